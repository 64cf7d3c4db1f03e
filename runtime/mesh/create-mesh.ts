import { ModelError } from "../errors.js";
import { checkCells } from "./cell-checks.js";
import { type AnyMeshData, checkIndex, readCells } from "./cell-data.js";
import { checkConformity, measureTriangles } from "./conformity.js";
import { CELL_KEYS, type CellMeshData, formatPoint, type MeshData } from "./mesh-data.js";
import { type CellMesh, cellCount, type Mesh } from "./mesh.js";
import { connect, findFacet, outerFacets, type Topology } from "./topology.js";

/** A gap below this fraction of the triangles beside it is taken for rounding: files may hold only a few digits. */
const GAP = 1e-3;

/**
 * Checks a mesh and finds its topology. Nodes that are no cell's vertex are dropped, and the rest keep their order.
 *
 * @throws ModelError naming the node or cell at fault.
 */
export function createMesh(data: MeshData): Mesh;
export function createMesh(data: CellMeshData): CellMesh;
export function createMesh(data: AnyMeshData): CellMesh {
  return checkedMesh(data, GAP);
}

/** As `createMesh`, for coordinates that were never rounded, so that a slit is meant however narrow it is. */
export function createExactMesh(data: MeshData): Mesh {
  return checkedMesh(data, 0) as Mesh;
}

function checkedMesh(data: AnyMeshData, leastGap: number): CellMesh {
  const { mesh: cells, newIndex } = readCells(data);
  const { cell, dimension, curved } = cells;
  const plane = cell.name === "triangle" && dimension === 2 && !curved;
  const triangles = { ...cells, triangles: cells.cells, triangleLabels: cells.cellLabels };
  const shapes = plane ? measureTriangles(triangles) : undefined;
  const topology = connect(cells);
  const namedFacets = new Map([["boundary", outerFacets(topology)]]);
  const [namedPoints, regions] = [new Map<string, Int32Array>(), new Map<string, Int32Array>()];
  const mesh = { ...cells, ...topology, namedFacets, namedPoints, regions };
  const edgeMidpoints = new Map<number, readonly [number, number]>();
  const planeMesh = shapes && {
    ...mesh,
    ...triangles,
    ...planeTopology(topology),
    namedEdges: namedFacets,
    edgeMidpoints,
  };
  if (planeMesh) checkConformity(planeMesh, shapes, leastGap);
  else checkCells(mesh);

  const label = (node: number): number => data.nodeLabels?.[node] ?? node;
  const [key, otherKey] = cell.dimension === 3 ? (["faces", "edges"] as const) : (["edges", "faces"] as const);
  const facetOf = (nodes: readonly number[], where: string): number => {
    const facet = findFacet(
      mesh,
      nodes.map((node) => newIndex[checkIndex(node, newIndex.length, "node", where)]),
    );
    if (facet >= 0) return facet;
    const reason = `no ${key.slice(0, -1)} of the mesh joins ${nodes.map((node) => `node ${label(node)}`).join(" and ")}`;
    const advice = `the ${CELL_KEYS[cell.name]} must follow the ${key === "edges" ? "line" : "surface"}`;
    throw new ModelError("invalid-mesh", where, `${reason}; ${curved ? "give its vertices alone" : advice}`);
  };
  addGroups(namedPoints, data.points, "points", (node, where) => {
    if (newIndex[checkIndex(node, newIndex.length, "node", where)] >= 0) return newIndex[node];
    throw new ModelError(
      "invalid-mesh",
      where,
      `node ${label(node)} is ${curved ? "a vertex of" : "in"} no ${cell.name}`,
    );
  });
  addGroups(regions, data.regions, "regions", (t, where) => checkIndex(t, cellCount(cells), cell.name, where));
  if (Object.keys(data[otherKey] ?? {}).length > 0)
    throw new ModelError("invalid-mesh", `mesh.${otherKey}`, `a mesh of ${CELL_KEYS[cell.name]} names its ${key}`);
  nameFacets(namedFacets, key, () => addGroups(namedFacets, data[key], key, facetOf));

  data.midpoints?.forEach(([a, b, x, y], i) => {
    const where = `mesh.midpoints[${i}]`;
    if (!planeMesh) throw new ModelError("invalid-mesh", where, "is for triangles of three nodes in the plane");
    const edge = facetOf([a, b], where);
    const [[ax, ay], [bx, by]] = [data.nodes[a], data.nodes[b]];
    // Beyond the circle on the edge, the curve would turn through more than half a circle.
    if (!((x - ax) * (x - bx) + (y - ay) * (y - by) < 0)) {
      const reason = `${formatPoint(x, y)} is not near the middle of the edge from node ${label(a)} to node ${label(b)}`;
      throw new ModelError("invalid-mesh", where, reason);
    }
    edgeMidpoints.set(edge, [x, y]);
  });
  return planeMesh ?? mesh;
}

function planeTopology({ cellEdges, facetStart, facetSides }: Topology): Pick<Mesh, "triangleEdges" | "edgeTriangles"> {
  const edgeTriangles = new Int32Array(2 * (facetStart.length - 1));
  for (let edge = 0; edge + 1 < facetStart.length; edge++) {
    const first = facetStart[edge];
    edgeTriangles[2 * edge] = (facetSides[first] / 3) | 0;
    edgeTriangles[2 * edge + 1] = first + 1 < facetStart[edge + 1] ? (facetSides[first + 1] / 3) | 0 : -1;
  }
  return { triangleEdges: cellEdges, edgeTriangles };
}

/** Named sets of indices, each in its given order and without repeats. */
export function addGroups<T>(
  groups: Map<string, Int32Array>,
  named: Readonly<Record<string, readonly T[]>> | undefined,
  key: string,
  indexOf: (item: T, where: string) => number,
): void {
  for (const [name, items] of Object.entries(named ?? {})) {
    const where = `mesh.${key}.${name}`;
    if (items.length === 0) throw new ModelError("invalid-mesh", where, "is empty");
    const members = new Int32Array(items.map((item) => indexOf(item, where)));
    const ascending = members.every((member, i) => i === 0 || members[i - 1] < member);
    groups.set(name, ascending ? members : Int32Array.from(new Set(members)));
  }
}

/** Lets `add` put the user's names before `boundary`, which they may give only to the whole of it. */
export function nameFacets(named: Map<string, Int32Array>, key: string, add: () => void): void {
  const boundary = named.get("boundary")!;
  named.clear();
  add();
  const own = named.get("boundary")?.toSorted();
  if (own && (own.length !== boundary.length || own.some((facet, i) => facet !== boundary[i]))) {
    const reason = `"boundary" always means the whole boundary, and these ${key} are not that; give them another name`;
    throw new ModelError("invalid-mesh", `mesh.${key}.boundary`, reason);
  }
  named.set("boundary", boundary);
}
