import { type Graph, groupBy, type Groups, pick, placesIn } from "./graph.js";

/** The assembly tree. Supernodes are numbered in postorder, so children come before their parent. */
export interface Supernodes {
  readonly count: number;
  /** The blocks that each supernode eliminates; `items` is the order of elimination. */
  readonly pivots: Groups;
  /** The later blocks that each supernode's front holds, in order of elimination. */
  readonly boundary: Groups;
  readonly children: Groups;
  /** The unknowns in each supernode's pivots, and in its boundary. */
  readonly width: Int32Array;
  readonly depth: Int32Array;
  /** The entries of L, diagonal included, without the zeros that amalgamation adds. */
  readonly entries: number;
}

/**
 * The elimination tree and, for each column, the unknowns and the blocks below its diagonal block, all by place in
 * the order. Row i of L is the union of the tree's paths from the row's entries up to i (Liu 1990).
 */
function eliminationTree(
  { size, start, neighbours }: Graph,
  order: Int32Array,
  width: Int32Array,
): { parent: Int32Array; below: Int32Array; blocksBelow: Int32Array } {
  const place = placesIn(order);
  const parent = new Int32Array(size).fill(-1);
  const below = new Int32Array(size);
  const blocksBelow = new Int32Array(size);
  const lastRow = new Int32Array(size);
  const addRow = (i: number): void => {
    lastRow[i] = i;
    for (let at = start[order[i]], end = start[order[i] + 1]; at < end; at++) {
      for (let j = place[neighbours[at]]; j < i && lastRow[j] !== i; j = parent[j]) {
        lastRow[j] = i;
        below[j] += width[i];
        blocksBelow[j]++;
        if (parent[j] < 0) parent[j] = i;
      }
    }
  };
  for (let i = 0; i < size; i++) addRow(i);
  return { parent, below, blocksBelow };
}

/** Joining a child to its parent stores zeros, but saves a front and the passing on of `below` squared entries. */
function worthJoining(zeros: number, below: number): boolean {
  return zeros <= 32 + 0.03 * below * below;
}

/** Relaxed amalgamation: the last column of each column's supernode. Adds to `width` the columns that join. */
function amalgamate(parent: Int32Array, below: Int32Array, width: Int32Array): Int32Array {
  const { start, items } = groupBy(parent, parent.length);
  const top = new Int32Array(parent.length);
  const offer = (child: number, j: number): void => {
    if (!worthJoining(width[child] * (width[j] + below[j] - below[child]), below[child])) return;
    top[child] = j;
    width[j] += width[child];
  };
  for (let j = 0; j < parent.length; j++) {
    top[j] = j;
    if (start[j] === start[j + 1]) continue;
    let tallest = items[start[j]];
    for (let at = start[j]; at < start[j + 1]; at++) if (below[items[at]] > below[tallest]) tallest = items[at];
    offer(tallest, j);
    for (let at = start[j]; at < start[j + 1]; at++) if (items[at] !== tallest) offer(items[at], j);
  }
  for (let j = parent.length - 1; j >= 0; j--) top[j] = top[top[j]];
  return top;
}

/** The last columns of the supernodes, in postorder. */
function postorder(parent: Int32Array, top: Int32Array): Int32Array {
  const root = parent.length;
  const above = parent.map((p, j) => (top[j] !== j ? -1 : p < 0 ? root : top[p]));
  const { start, items } = groupBy(above, root + 1);
  const order = new Int32Array(items.length);
  let next = order.length;
  const pending = [root];
  for (let j = pending.pop(); j !== undefined; j = pending.pop()) {
    if (j !== root) order[--next] = j;
    for (let at = start[j]; at < start[j + 1]; at++) pending.push(items[at]);
  }
  return order;
}

function boundaries({ size, start, neighbours }: Graph, pivots: Groups, children: Groups, lengths: Int32Array): Groups {
  const place = placesIn(pivots.items);
  const first = new Int32Array(lengths.length + 1);
  for (let s = 0; s < lengths.length; s++) first[s + 1] = first[s] + lengths[s];
  const places = new Int32Array(first[lengths.length]);
  const listedBy = new Int32Array(size).fill(-1);
  const list = (s: number): void => {
    const end = pivots.start[s + 1];
    let next = first[s];
    const include = (at: number): void => {
      if (at < end || listedBy[at] === s) return;
      listedBy[at] = s;
      places[next++] = at;
    };
    for (let p = pivots.start[s]; p < end; p++) {
      const v = pivots.items[p];
      for (let at = start[v]; at < start[v + 1]; at++) include(place[neighbours[at]]);
    }
    for (let c = children.start[s]; c < children.start[s + 1]; c++) {
      const child = children.items[c];
      for (let at = first[child]; at < first[child + 1]; at++) include(places[at]);
    }
    places.subarray(first[s], next).sort();
  };
  for (let s = 0; s < lengths.length; s++) list(s);
  return { start: first, items: pick(pivots.items, places) };
}

/** The symbolic factorisation for an order of elimination, which it rearranges without changing the fill. */
export function findSupernodes(graph: Graph, order: Int32Array, blockStart: Int32Array): Supernodes {
  const width = order.map((block) => blockStart[block + 1] - blockStart[block]);
  const { parent, below, blocksBelow } = eliminationTree(graph, order, width);
  const entries = width.reduce((sum, w, j) => sum + w * below[j] + (w * (w + 1)) / 2, 0);
  const top = amalgamate(parent, below, width);
  const tops = postorder(parent, top);
  const count = tops.length;
  const supernodeOf = pick(placesIn(tops, graph.size), top);
  const columns = groupBy(supernodeOf, count);
  const pivots = { start: columns.start, items: pick(order, columns.items) };
  const children = groupBy(
    tops.map((j) => (parent[j] < 0 ? -1 : supernodeOf[parent[j]])),
    count,
  );
  const boundary = boundaries(graph, pivots, children, pick(blocksBelow, tops));
  return { count, pivots, boundary, children, width: pick(width, tops), depth: pick(below, tops), entries };
}
