import { ModelError } from "../errors.js";
import type { Mesh } from "./mesh.js";

/** Triangles with the labels that messages need. */
export type Triangulation = Pick<Mesh, "nodes" | "triangles" | "nodeLabels" | "triangleLabels">;

/** The edges of a mesh. */
export type Topology = Pick<Mesh, "edges" | "triangleEdges" | "edgeTriangles">;

/** Finds the edges in linear time, sorted by their lower node and then their higher one. */
export function connect(mesh: Triangulation): Topology {
  const { triangles } = mesh;
  const nodeCount = mesh.nodes.length / 2;
  // Side 3t + k is the side of triangle t that faces its vertex k.
  const lower = new Int32Array(triangles.length);
  const higher = new Int32Array(triangles.length);
  const unsorted = new Int32Array(triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    const k = side % 3;
    const a = triangles[k === 2 ? side - 2 : side + 1];
    const b = triangles[k === 0 ? side + 2 : side - 1];
    lower[side] = a < b ? a : b;
    higher[side] = a < b ? b : a;
    unsorted[side] = side;
  }
  const sides = sortByKey(sortByKey(unsorted, higher, nodeCount), lower, nodeCount);

  const triangleEdges = unsorted;
  let count = 0;
  for (let i = 0, a = -1, b = -1; i < sides.length; i++) {
    const side = sides[i];
    if (lower[side] !== a || higher[side] !== b) count++;
    a = lower[side];
    b = higher[side];
    triangleEdges[side] = count - 1;
  }

  const edges = new Int32Array(2 * count);
  const edgeTriangles = new Int32Array(2 * count).fill(-1);
  for (let side = 0; side < triangles.length; side++) {
    const at = 2 * triangleEdges[side];
    const triangle = (side / 3) | 0;
    edges[at] = lower[side];
    edges[at + 1] = higher[side];
    if (edgeTriangles[at] < 0) edgeTriangles[at] = triangle;
    else if (edgeTriangles[at + 1] < 0) edgeTriangles[at + 1] = triangle;
    else throw crowdedEdge(mesh, lower[side], higher[side], [edgeTriangles[at], edgeTriangles[at + 1], triangle]);
  }
  return { edges, triangleEdges, edgeTriangles };
}

/** The edge that joins nodes `a` and `b` among a mesh's `edges`, or -1. */
export function findEdge(edges: Int32Array, a: number, b: number): number {
  const lower = Math.min(a, b);
  const higher = Math.max(a, b);
  for (let from = 0, to = edges.length / 2; from < to;) {
    const edge = (from + to) >> 1;
    const order = edges[2 * edge] - lower || edges[2 * edge + 1] - higher;
    if (order === 0) return edge;
    if (order < 0) from = edge + 1;
    else to = edge;
  }
  return -1;
}

/** The error for two triangles with the same three nodes, if these two are such. */
export function duplicateTriangle(mesh: Triangulation, first: number, second: number): ModelError | undefined {
  const corners = (t: number): Int32Array => mesh.triangles.subarray(3 * t, 3 * t + 3);
  if (!corners(first).every((node) => corners(second).includes(node))) return undefined;
  const reason = `is a duplicate of triangle ${mesh.triangleLabels[first]}`;
  return new ModelError("invalid-mesh", `triangle ${mesh.triangleLabels[second]}`, reason);
}

function crowdedEdge(mesh: Triangulation, a: number, b: number, sharing: number[]): ModelError {
  const [s, t, u] = sharing;
  const labels = sharing.map((triangle) => mesh.triangleLabels[triangle]);
  const edge = `the edge from node ${mesh.nodeLabels[a]} to node ${mesh.nodeLabels[b]}`;
  return (
    duplicateTriangle(mesh, s, t) ??
    duplicateTriangle(mesh, s, u) ??
    duplicateTriangle(mesh, t, u) ??
    new ModelError("invalid-mesh", `triangle ${labels[2]}`, `${edge} is in three triangles: ${labels.join(", ")}`)
  );
}

/** A stable counting sort. */
function sortByKey(items: Int32Array, keys: Int32Array, keyCount: number): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) next[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[next[keys[items[i]]]++] = items[i];
  return sorted;
}

/** The edges that are in one triangle only, ascending. */
export function boundaryEdges({ edgeTriangles }: Topology): Int32Array {
  const boundary: number[] = [];
  for (let at = 1; at < edgeTriangles.length; at += 2) if (edgeTriangles[at] < 0) boundary.push(at >> 1);
  return new Int32Array(boundary);
}
