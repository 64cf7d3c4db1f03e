import { ModelError } from "../errors.js";
import { cellTree } from "./box-tree.js";
import { checkConformity, measureTriangles } from "./conformity.js";
import { checkTriangleCount, formatPoint, type MeshData } from "./mesh-data.js";
import type { Mesh } from "./mesh.js";
import { boundaryEdges, connect, findEdge, type Triangulation } from "./topology.js";

/** A gap below this fraction of the triangles beside it is taken for rounding: files may hold only a few digits. */
const GAP = 1e-3;

/**
 * Checks a mesh and finds its topology. Nodes that are in no triangle are dropped, and the rest keep their order.
 *
 * @throws ModelError naming the node or triangle at fault.
 */
export function createMesh(data: MeshData): Mesh {
  return checkedMesh(data, GAP);
}

/** As `createMesh`, for coordinates that were never rounded, so that a slit is meant however narrow it is. */
export function createExactMesh(data: MeshData): Mesh {
  return checkedMesh(data, 0);
}

function checkedMesh(data: MeshData, leastGap: number): Mesh {
  checkTriangleCount(data.triangles.length, "mesh.triangles");
  if (data.triangles.length === 0) throw new ModelError("invalid-mesh", "mesh.triangles", "the mesh has no triangles");
  checkLabels(data.nodeLabels, data.nodes.length, "node");
  checkLabels(data.triangleLabels, data.triangles.length, "triangle");

  const { triangulation, newIndex } = compact(data);
  const shapes = measureTriangles(triangulation);
  const topology = connect(triangulation);
  const boundary = boundaryEdges(topology);
  checkConformity(triangulation, topology, shapes, boundary, leastGap);

  const label = (node: number): number => data.nodeLabels?.[node] ?? node;
  const edgeOf = ([a, b]: readonly number[], where: string): number => {
    for (const node of [a, b]) checkIndex(node, newIndex.length, "node", where);
    const edge = findEdge(topology.edges, newIndex[a], newIndex[b]);
    if (edge >= 0) return edge;
    const reason = `no edge of the mesh joins node ${label(a)} and node ${label(b)}; the triangles must follow the line`;
    throw new ModelError("invalid-mesh", where, reason);
  };
  const namedPoints = groups(data.points, "points", (node, where) => {
    checkIndex(node, newIndex.length, "node", where);
    if (newIndex[node] < 0) throw new ModelError("invalid-mesh", where, `node ${label(node)} is in no triangle`);
    return newIndex[node];
  });
  const regions = groups(data.regions, "regions", (t, where) =>
    checkIndex(t, data.triangles.length, "triangle", where),
  );
  const namedEdges = withBoundary(groups(data.edges, "edges", edgeOf), boundary);

  const edgeMidpoints = new Map<number, readonly [number, number]>();
  data.midpoints?.forEach((entry, i) => {
    const where = `mesh.midpoints[${i}]`;
    const edge = edgeOf(entry, where);
    const [a, b, x, y] = entry;
    const [[ax, ay], [bx, by]] = [data.nodes[a], data.nodes[b]];
    // Beyond the circle on the edge, the curve would turn through more than half a circle.
    if (!((x - ax) * (x - bx) + (y - ay) * (y - by) < 0)) {
      const reason = `${formatPoint(x, y)} is not near the middle of the edge from node ${label(a)} to node ${label(b)}`;
      throw new ModelError("invalid-mesh", where, reason);
    }
    edgeMidpoints.set(edge, [x, y]);
  });
  return { ...triangulation, ...topology, namedEdges, namedPoints, regions, edgeMidpoints };
}

/** Merges nodes and drops the unused. `newIndex` is -1 for those. */
function compact(data: MeshData): { triangulation: Triangulation; newIndex: Int32Array } {
  const count = data.nodes.length;
  const given = coordinates(data);
  const survivor = data.merge === undefined ? indices(count) : mergeNodes(given, data.merge);
  const triangleLabels = data.triangleLabels ?? indices(data.triangles.length);
  const triangles = new Int32Array(3 * data.triangles.length);
  const newIndex = new Int32Array(count).fill(-1);
  for (let t = 0; t < data.triangles.length; t++) {
    const corners = data.triangles[t];
    if (corners.length !== 3)
      throw new ModelError("invalid-mesh", `triangle ${triangleLabels[t]}`, "needs three nodes");
    for (let k = 0; k < 3; k++) {
      const node = corners[k];
      if (!isIndex(node, count)) checkIndex(node, count, "node", `triangle ${triangleLabels[t]}`);
      triangles[3 * t + k] = survivor[node];
      newIndex[survivor[node]] = 0;
    }
    if (data.merge !== undefined) checkCollapse(corners, survivor, triangleLabels[t]);
  }

  const nodes = new Float64Array(2 * count);
  const nodeLabels = new Float64Array(count);
  let kept = 0;
  for (let node = 0; node < count; node++) {
    if (survivor[node] !== node) newIndex[node] = newIndex[survivor[node]];
    else if (newIndex[node] === 0) {
      nodes[2 * kept] = given[2 * node];
      nodes[2 * kept + 1] = given[2 * node + 1];
      nodeLabels[kept] = data.nodeLabels ? data.nodeLabels[node] : node;
      newIndex[node] = kept++;
    }
  }
  if (kept < count) for (let i = 0; i < triangles.length; i++) triangles[i] = newIndex[triangles[i]];
  const used = { nodes: nodes.slice(0, 2 * kept), nodeLabels: nodeLabels.slice(0, kept) };
  return { triangulation: { ...used, triangles, triangleLabels }, newIndex };
}

function coordinates({ nodes, nodeLabels }: MeshData): Float64Array {
  const xy = new Float64Array(2 * nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node.length !== 2 || !Number.isFinite(node[0]) || !Number.isFinite(node[1])) {
      const reason = `needs two finite coordinates, not (${node.join(", ")})`;
      throw new ModelError("invalid-mesh", `node ${nodeLabels?.[i] ?? i}`, reason);
    }
    xy[2 * i] = node[0];
    xy[2 * i + 1] = node[1];
  }
  return xy;
}

/** For each node, the first node within `distance` of it that is not itself merged away. */
function mergeNodes(xy: Float64Array, distance: number): Int32Array {
  if (!(distance >= 0 && distance < Infinity)) {
    throw new ModelError("invalid-mesh", "mesh.merge", "must be a finite distance, zero or more");
  }
  const survivor = indices(xy.length / 2);
  const tree = cellTree(xy, survivor, 1, 0);
  for (let node = 0; node < survivor.length; node++) {
    if (survivor[node] !== node) continue;
    const [x, y] = [xy[2 * node], xy[2 * node + 1]];
    for (const other of tree.overlapping(x - distance, y - distance, x + distance, y + distance)) {
      const free = other > node && survivor[other] === other;
      if (free && Math.hypot(xy[2 * other] - x, xy[2 * other + 1] - y) <= distance) survivor[other] = node;
    }
  }
  return survivor;
}

function checkCollapse(corners: readonly number[], survivor: Int32Array, label: number): void {
  for (let k = 0; k < 3; k++) {
    const [a, b] = [corners[k], corners[(k + 1) % 3]];
    if (a === b || survivor[a] !== survivor[b]) continue;
    throw new ModelError("invalid-mesh", "mesh.merge", `joins two nodes of triangle ${label}; use a smaller distance`);
  }
}

/** Named sets of indices, each in its given order and without repeats. */
function groups<T>(
  named: Record<string, T[]> | undefined,
  key: string,
  indexOf: (item: T, where: string) => number,
): Map<string, Int32Array> {
  const result = new Map<string, Int32Array>();
  for (const [name, items] of Object.entries(named ?? {})) {
    const where = `mesh.${key}.${name}`;
    if (items.length === 0) throw new ModelError("invalid-mesh", where, "is empty");
    const members = new Int32Array(items.map((item) => indexOf(item, where)));
    const ascending = members.every((member, i) => i === 0 || members[i - 1] < member);
    result.set(name, ascending ? members : Int32Array.from(new Set(members)));
  }
  return result;
}

function withBoundary(named: Map<string, Int32Array>, boundary: Int32Array): Map<string, Int32Array> {
  const own = named.get("boundary")?.toSorted();
  if (own && (own.length !== boundary.length || own.some((edge, i) => edge !== boundary[i]))) {
    const reason = `"boundary" always means the whole boundary, and these edges are not that; give them another name`;
    throw new ModelError("invalid-mesh", "mesh.edges.boundary", reason);
  }
  return named.set("boundary", boundary);
}

function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

function checkIndex(value: number, count: number, kind: string, where: string): number {
  if (isIndex(value, count)) return value;
  throw new ModelError("invalid-mesh", where, `there is no ${kind} ${value}: indices run from 0 to ${count - 1}`);
}

function checkLabels(labels: number[] | undefined, count: number, kind: string): void {
  if (!labels || labels.length === count) return;
  throw new ModelError("invalid-mesh", `mesh.${kind}Labels`, `has ${labels.length} labels for ${count} ${kind}s`);
}

function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}
