import { ModelError } from "../errors.js";
import { type CellMesh, type Cells, cellName, sideNodes } from "./mesh.js";
import { CELL_KEYS } from "./mesh-data.js";

/** Lists up to this long are sorted by insertion. */
const SHORT_LIST = 32;

/** The edges and facets of a mesh. */
export type Topology = Pick<CellMesh, "edges" | "cellEdges" | "cellFacets" | "facetStart" | "facetSides">;

/** Edges or faces. Entity i is at the places `sides[start[i]..start[i + 1])` of `ofSide`. */
interface Entities {
  readonly ofSide: Int32Array;
  readonly start: Int32Array;
  readonly sides: Int32Array;
  /** The lowest node of each, and for an edge the other one. */
  readonly ends: Int32Array;
}

/** Finds the edges and the faces, each sorted by their lowest nodes. Refuses a facet with too many cells. */
export function connect(mesh: Cells): Topology {
  const { cell, dimension } = mesh;
  const edges = findEntities(listSides(mesh, cell.edges));
  const { ofSide, start, sides } = cell.dimension === 3 ? findEntities(listSides(mesh, cell.faces)) : edges;
  for (let f = 0; cell.dimension === dimension && f + 1 < start.length; f++) {
    if (start[f + 1] - start[f] > 2) throw crowdedFacet(mesh, Array.from(sides.subarray(start[f], start[f] + 3)));
  }
  return { edges: edges.ends, cellEdges: edges.ofSide, cellFacets: ofSide, facetStart: start, facetSides: sides };
}

/** Each node has a list of the sides that it is the lowest of. A side's key stands for its next one or two nodes. */
interface SideLists {
  readonly first: Int32Array;
  readonly next: Int32Array;
  readonly key: Float64Array;
}

// Few passes matter here, because each runs unoptimised at first.
function listSides({ cell, cells, nodes, dimension }: Cells, lists: readonly (readonly number[])[]): SideLists {
  const nodeCount = nodes.length / dimension;
  const corners = cell.vertices.length;
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array((cells.length / corners) * lists.length);
  const key = new Float64Array(next.length);
  for (let side = next.length - 1; side >= 0; side--) {
    const list = lists[side % lists.length];
    const from = ((side / lists.length) | 0) * corners;
    let lowest = cells[from + list[0]];
    let second = nodeCount;
    let third = nodeCount;
    for (let i = 1; i < list.length; i++) {
      const node = cells[from + list[i]];
      if (node < third) third = node < second ? second : node;
      if (node < second) second = node < lowest ? lowest : node;
      if (node < lowest) lowest = node;
    }
    key[side] = list.length === 2 ? second : second * nodeCount + third;
    next[side] = first[lowest];
    first[lowest] = side;
  }
  return { first, next, key };
}

function findEntities({ first, next, key }: SideLists): Entities {
  const ofSide = new Int32Array(next.length);
  const sides = new Int32Array(next.length);
  const start = new Int32Array(next.length + 1).fill(next.length);
  const ends = new Int32Array(2 * next.length);
  let count = 0;
  for (let node = 0, at = 0; node < first.length; node++) {
    for (let end = sortSides(first[node], next, key, sides, at), last = -1; at < end; at++) {
      const side = sides[at];
      if (key[side] !== last) {
        ends[2 * count] = node;
        ends[2 * count + 1] = last = key[side];
        start[count++] = at;
      }
      ofSide[side] = count - 1;
    }
  }
  return { ofSide, sides, start: start.slice(0, count + 1), ends: ends.slice(0, 2 * count) };
}

const ascending = (a: number, b: number): number => a - b;

/** Writes a list of sides to `sorted` from `from`, stably by their keys, and returns where they end. */
function sortSides(first: number, next: Int32Array, key: Float64Array, sorted: Int32Array, from: number): number {
  let end = from;
  for (let side = first; side >= 0; side = next[side]) {
    let i = end++;
    if (end - from <= SHORT_LIST) for (; i > from && key[sorted[i - 1]] > key[side]; i--) sorted[i] = sorted[i - 1];
    sorted[i] = side;
  }
  if (end - from > SHORT_LIST) sorted.subarray(from, end).sort((s, t) => key[s] - key[t] || s - t);
  return end;
}

/** The number below `count` at which an ascending `order` is zero, or -1. */
function bisect(count: number, order: (i: number) => number): number {
  for (let from = 0, to = count; from < to;) {
    const middle = (from + to) >> 1;
    const sign = order(middle);
    if (sign === 0) return middle;
    if (sign < 0) from = middle + 1;
    else to = middle;
  }
  return -1;
}

/** The edge that joins nodes `a` and `b` among a mesh's `edges`, or -1. */
export function findEdge(edges: Int32Array, a: number, b: number): number {
  return bisect(edges.length / 2, (edge) => edges[2 * edge] - Math.min(a, b) || edges[2 * edge + 1] - Math.max(a, b));
}

/** The facet with these nodes, in any order, or -1. */
export function findFacet(mesh: Cells & Topology, nodes: readonly number[]): number {
  if (mesh.cell.dimension === 2) return nodes.length === 2 ? findEdge(mesh.edges, nodes[0], nodes[1]) : -1;
  const wanted = nodes.toSorted(ascending);
  return bisect(mesh.facetStart.length - 1, (facet) => {
    const own = sideNodes(mesh, mesh.facetSides[mesh.facetStart[facet]]).sort(ascending);
    return own.reduce((order, node, i) => order || node - (wanted[i] ?? -1), 0) || own.length - wanted.length;
  });
}

/** The facets that are in one cell only, ascending. */
export function outerFacets({ facetStart }: Topology): Int32Array {
  const outer: number[] = [];
  for (let f = 0; f + 1 < facetStart.length; f++) if (facetStart[f + 1] - facetStart[f] === 1) outer.push(f);
  return new Int32Array(outer);
}

/** A side, as messages name it. */
export function sideName(mesh: Cells, side: number): string {
  const labels = sideNodes(mesh, side)
    .sort(ascending)
    .map((node) => mesh.nodeLabels[node]);
  if (labels.length === 2) return `the edge from node ${labels[0]} to node ${labels[1]}`;
  return `the face with the nodes ${labels.join(", ")}`;
}

/** The error for two cells with the same vertices, if these two are such. */
export function duplicateCell(mesh: Cells, first: number, second: number): ModelError | undefined {
  const { length } = mesh.cell.vertices;
  const corners = (t: number): Int32Array => mesh.cells.subarray(length * t, length * (t + 1));
  if (!corners(first).every((node) => corners(second).includes(node))) return undefined;
  return new ModelError("invalid-mesh", cellName(mesh, second), `is a duplicate of ${cellName(mesh, first)}`);
}

/** The error for two cells that lie on the same side of their common facet. */
export function foldedCell(mesh: Cells, first: number, second: number): ModelError {
  const facet = mesh.cell.dimension === 3 ? "face" : "edge";
  const reason = `overlaps ${cellName(mesh, first)}: the mesh is folded, with both on the same side of their common ${facet}`;
  return duplicateCell(mesh, first, second) ?? new ModelError("invalid-mesh", cellName(mesh, second), reason);
}

function crowdedFacet(mesh: Cells, sides: number[]): ModelError {
  const [s, t, u] = sides.map((side) => Math.floor(side / mesh.cell.facets.length));
  const labels = [s, t, u].map((cell) => mesh.cellLabels[cell]).join(", ");
  const reason = `${sideName(mesh, sides[0])} is in three ${CELL_KEYS[mesh.cell.name]}: ${labels}`;
  return (
    duplicateCell(mesh, s, t) ??
    duplicateCell(mesh, s, u) ??
    duplicateCell(mesh, t, u) ??
    new ModelError("invalid-mesh", cellName(mesh, u), reason)
  );
}
