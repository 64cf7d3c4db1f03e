import { ModelError } from "../errors.js";
import type { Mesh } from "./mesh.js";

/** Lists up to this long are sorted by insertion. */
const SHORT_LIST = 32;

/** Triangles with the labels that messages need. */
export type Triangulation = Pick<Mesh, "nodes" | "triangles" | "nodeLabels" | "triangleLabels">;

/** The edges of a mesh. */
export type Topology = Pick<Mesh, "edges" | "triangleEdges" | "edgeTriangles">;

/** Finds the edges, sorted by their lower node and then their higher one. */
export function connect(mesh: Triangulation): Topology {
  const { triangles } = mesh;
  // Side 3t + k is the side of triangle t that faces its vertex k. Each node has a list of the sides that it is the
  // lower end of: few passes matter here, because each runs unoptimised at first.
  const first = new Int32Array(mesh.nodes.length / 2).fill(-1);
  const next = new Int32Array(triangles.length);
  const higher = new Int32Array(triangles.length);
  for (let side = triangles.length - 1; side >= 0; side--) {
    const k = side % 3;
    const a = triangles[k === 2 ? side - 2 : side + 1];
    const b = triangles[k === 0 ? side + 2 : side - 1];
    const lower = a < b ? a : b;
    higher[side] = a + b - lower;
    next[side] = first[lower];
    first[lower] = side;
  }

  const triangleEdges = new Int32Array(triangles.length);
  const edges = new Int32Array(2 * triangles.length);
  const edgeTriangles = new Int32Array(2 * triangles.length);
  const sides = new Int32Array(triangles.length);
  let at = -2;
  for (let node = 0; node < first.length; node++) {
    const count = sortSides(first[node], next, higher, sides);
    for (let i = 0, other = -1; i < count; i++) {
      const side = sides[i];
      const triangle = (side / 3) | 0;
      if (higher[side] !== other) {
        at += 2;
        edges[at] = node;
        edges[at + 1] = other = higher[side];
        edgeTriangles[at] = triangle;
        edgeTriangles[at + 1] = -1;
      } else if (edgeTriangles[at + 1] < 0) edgeTriangles[at + 1] = triangle;
      else throw crowdedEdge(mesh, node, other, [edgeTriangles[at], edgeTriangles[at + 1], triangle]);
      triangleEdges[side] = at >> 1;
    }
  }
  return { edges: edges.slice(0, at + 2), triangleEdges, edgeTriangles: edgeTriangles.slice(0, at + 2) };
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

/** Writes a list of sides to `sorted`, stably by their higher node, and returns their number. */
function sortSides(first: number, next: Int32Array, higher: Int32Array, sorted: Int32Array): number {
  let count = 0;
  for (let side = first; side >= 0; side = next[side]) {
    let i = count++;
    if (count <= SHORT_LIST) for (; i > 0 && higher[sorted[i - 1]] > higher[side]; i--) sorted[i] = sorted[i - 1];
    sorted[i] = side;
  }
  if (count > SHORT_LIST) sorted.subarray(0, count).sort((s, t) => higher[s] - higher[t] || s - t);
  return count;
}

/** The edges that are in one triangle only, ascending. */
export function boundaryEdges({ edgeTriangles }: Topology): Int32Array {
  const boundary: number[] = [];
  for (let at = 1; at < edgeTriangles.length; at += 2) if (edgeTriangles[at] < 0) boundary.push(at >> 1);
  return new Int32Array(boundary);
}
