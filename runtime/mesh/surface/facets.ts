/** The flat triangles of a surface, with their topology and names. */
import { CELLS } from "../../cells.js";
import { ModelError } from "../../errors.js";
import { FLAT } from "../conformity.js";
import { addGroups, nameFacets } from "../create-mesh.js";
import { formatPlace, roundOff } from "../mesh-data.js";
import type { CellMesh, Cells } from "../mesh.js";
import { connect, findEdge, outerFacets, type Topology } from "../topology.js";
import { faceName, type Faces } from "./faces.js";
import { span, type Vector, vectorAt } from "./vectors.js";

export type Facets = Cells &
  Topology & {
    /** The unit normal of each flat triangle, and its area. */
    readonly normals: Float64Array;
    readonly areas: Float64Array;
    /** For each node of the faces, its number here, or -1. */
    readonly newIndex: Int32Array;
    readonly faces: Faces;
  };

/** The next corner of a triangle, and the one before. A side faces the corner in its own place, so it runs between these. */
export const following = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const preceding = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);

/** The node at which a side begins, as its triangle runs round, and that at which it ends. */
export const startOf = (cells: ArrayLike<number>, side: number): number => cells[following(side)];
export const endOf = (cells: ArrayLike<number>, side: number): number => cells[preceding(side)];

export const triangleOf = (side: number): number => (side / 3) | 0;

/** The other side at an edge of two triangles, or -1 at any other edge. */
export function opposite({ cellEdges, facetStart, facetSides }: Topology, side: number): number {
  const from = facetStart[cellEdges[side]];
  return facetStart[cellEdges[side] + 1] === from + 2 ? facetSides[from] + facetSides[from + 1] - side : -1;
}

/** The face that a triangle is part of, as messages name it. */
export const nameOf = ({ faces }: Facets, t: number): string => faceName(faces, faces.parents[t]);

export function middleOfEdge({ nodes, edges }: Pick<Facets, "nodes" | "edges">, edge: number): Vector {
  const [a, b] = [vectorAt(nodes, edges[2 * edge]), vectorAt(nodes, edges[2 * edge + 1])];
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];
}

/** Keeps the nodes that are vertices, in their order, and refuses a triangle without area. Their topology may be `known`. */
export function connectFaces(faces: Faces, known?: Topology): Facets {
  const { triangles, parents, faceLabels } = faces;
  const newIndex = new Int32Array(faces.nodeLabels.length).fill(-1);
  for (let i = 0; i < triangles.length; i++) newIndex[triangles[i]] = 0;
  const [kept, labels] = [new Float64Array(faces.nodes.length), new Float64Array(newIndex.length)];
  let count = 0;
  for (let node = 0; node < newIndex.length; node++) {
    if (newIndex[node] < 0) continue;
    for (let i = 0; i < 3; i++) kept[3 * count + i] = faces.nodes[3 * node + i];
    labels[count] = faces.nodeLabels[node];
    newIndex[node] = count++;
  }
  const [cells, cellLabels] = [new Int32Array(triangles.length), new Float64Array(parents.length)];
  for (let i = 0; i < cells.length; i++) cells[i] = newIndex[triangles[i]];
  for (let t = 0; t < parents.length; t++) cellLabels[t] = faceLabels[parents[t]];
  const nodes = kept.slice(0, 3 * count);
  const mesh = { cell: CELLS.triangle, dimension: 3, nodes, nodeLabels: labels.slice(0, count), cells, cellLabels };
  return { ...(known ?? connect(mesh)), ...mesh, ...measure(nodes, cells, faces), newIndex, faces };
}

function measure(nodes: Float64Array, cells: Int32Array, faces: Faces): Pick<Facets, "normals" | "areas"> {
  const [normals, areas] = [new Float64Array(cells.length), new Float64Array(cells.length / 3)];
  for (let at = 0; at < cells.length; at += 3) {
    const a = 3 * cells[at],
      b = 3 * cells[at + 1],
      c = 3 * cells[at + 2];
    const ux = nodes[b] - nodes[a],
      uy = nodes[b + 1] - nodes[a + 1],
      uz = nodes[b + 2] - nodes[a + 2];
    const vx = nodes[c] - nodes[a],
      vy = nodes[c + 1] - nodes[a + 1],
      vz = nodes[c + 2] - nodes[a + 2];
    const x = uy * vz - uz * vy,
      y = uz * vx - ux * vz,
      z = ux * vy - uy * vx;
    const twice = Math.sqrt(x * x + y * y + z * z);
    const size = Math.sqrt(Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz));
    if (!(twice > size * (FLAT * size + roundOff(Math.abs(nodes[a]) + Math.abs(nodes[a + 2]), nodes[a + 1])))) {
      const corners = faces.triangles.slice(at, at + 3).map((node) => faces.nodeLabels[node]);
      const reason = `has no area: the nodes ${corners.join(", ")} lie in a line, at ${formatPlace(vectorAt(nodes, cells[at]))}`;
      throw new ModelError("invalid-mesh", faceName(faces, faces.parents[at / 3]), reason);
    }
    normals[at] = x / twice;
    normals[at + 1] = y / twice;
    normals[at + 2] = z / twice;
    areas[at / 3] = twice / 2;
  }
  return { normals, areas };
}

export const edgeLength = ({ nodes, edges }: Facets, edge: number): number =>
  span(nodes, edges[2 * edge], edges[2 * edge + 1]);

/** The mesh with its named edges, points and regions. */
export function namedMesh(facets: Facets): CellMesh {
  const { faces, newIndex, normals: _normals, areas: _areas, ...mesh } = facets;
  const label = (node: number): string => `node ${faces.nodeLabels[node]}`;
  const namedFacets = new Map([["boundary", outerFacets(mesh)]]);
  nameFacets(namedFacets, "edges", () =>
    addGroups(namedFacets, faces.edges, "edges", ([a, b], where) => {
      const edge = findEdge(mesh.edges, newIndex[a], newIndex[b]);
      if (edge >= 0) return edge;
      const reason = `no edge of the mesh joins ${label(a)} and ${label(b)}; the faces must follow the line`;
      throw new ModelError("invalid-mesh", where, reason);
    }),
  );
  const [namedPoints, regions] = [new Map<string, Int32Array>(), new Map<string, Int32Array>()];
  addGroups(namedPoints, faces.points, "points", (node, where) => {
    if (newIndex[node] >= 0) return newIndex[node];
    throw new ModelError("invalid-mesh", where, `${label(node)} is in no face`);
  });
  const named = Object.entries(faces.regions);
  const parts: number[][] = [];
  if (named.length > 0) faces.parents.forEach((face, t) => (parts[face] ??= []).push(t));
  const cellsByName = named.map(([name, members]) => [name, members.flatMap((face) => parts[face] ?? [])]);
  addGroups<number>(regions, Object.fromEntries(cellsByName), "regions", (t) => t);
  return { ...mesh, namedFacets, namedPoints, regions };
}
