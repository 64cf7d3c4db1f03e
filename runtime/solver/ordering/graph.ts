import type { BlockPattern } from "../block-matrix.js";

/** An undirected graph without loops: node v touches `neighbours[start[v]]` up to `neighbours[start[v + 1]]`. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** One node per block, joined where the matrix stores a block. */
export function blockGraph({ rowStart, column }: BlockPattern): Graph {
  const size = rowStart.length - 1;
  const start = new Int32Array(size + 1);
  for (let stored = 0; stored < rowStart[size]; stored++) start[column[stored] + 1]++;
  // Each row's diagonal block has been counted twice: in its column, and in the row's length.
  for (let v = 0; v < size; v++) start[v + 1] += start[v] + rowStart[v + 1] - rowStart[v] - 2;
  const next = start.slice(0, size);
  const neighbours = new Int32Array(start[size]);
  for (let v = 0; v < size; v++) {
    for (let stored = rowStart[v]; stored < rowStart[v + 1] - 1; stored++) {
      neighbours[next[v]++] = column[stored];
      neighbours[next[column[stored]]++] = v;
    }
  }
  return { size, start, neighbours };
}

/** The graph among `nodes`, renumbered in that order. `local` is scratch, all -1 before and after. */
export function inducedGraph({ start, neighbours }: Graph, nodes: Int32Array, local: Int32Array): Graph {
  const size = nodes.length;
  let bound = 0;
  for (let i = 0; i < size; i++) {
    local[nodes[i]] = i;
    bound += start[nodes[i] + 1] - start[nodes[i]];
  }
  const induced = { size, start: new Int32Array(size + 1), neighbours: new Int32Array(bound) };
  let count = 0;
  for (let i = 0; i < size; i++) {
    for (let at = start[nodes[i]], end = start[nodes[i] + 1]; at < end; at++) {
      const w = local[neighbours[at]];
      if (w >= 0) induced.neighbours[count++] = w;
    }
    induced.start[i + 1] = count;
  }
  for (let i = 0; i < size; i++) local[nodes[i]] = -1;
  return induced;
}

/**
 * Breadth-first search from `root` through the nodes whose `distance` is still -1. Lists them in `queue` from
 * `first` on, and returns where the list ends.
 */
export function breadthFirst(graph: Graph, root: number, distance: Int32Array, queue: Int32Array, first = 0): number {
  const { start, neighbours } = graph;
  let end = first;
  queue[end++] = root;
  distance[root] = 0;
  for (let head = first; head < end; head++) {
    const v = queue[head];
    for (let at = start[v], stop = start[v + 1]; at < stop; at++) {
      const w = neighbours[at];
      if (distance[w] >= 0) continue;
      distance[w] = distance[v] + 1;
      queue[end++] = w;
    }
  }
  return end;
}

/** Items grouped by key: group k is `items[start[k]]` up to `items[start[k + 1]]`, ascending. */
export interface Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Counting sort of the indices of `keys`, which lie below `groups`. Negative keys are left out. */
export function groupBy(keys: Int32Array, groups: number): Groups {
  const start = new Int32Array(groups + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i]]++;
  for (let k = 0; k < groups; k++) start[k + 1] += start[k];
  const items = new Int32Array(start[groups]);
  for (let i = keys.length - 1; i >= 0; i--) if (keys[i] >= 0) items[--start[keys[i]]] = i;
  return { start, items };
}

/** The members of one group, as a view. */
export function membersOf({ start, items }: Groups, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1]);
}

/** values[indices[0]], values[indices[1]], ... */
export function pick(values: Int32Array, indices: Int32Array): Int32Array {
  const picked = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
  return picked;
}

/** Where each of the numbers below `size` stands in `order`, or -1. */
export function placesIn(order: Int32Array, size = order.length): Int32Array {
  const place = new Int32Array(size).fill(-1);
  for (let i = 0; i < order.length; i++) place[order[i]] = i;
  return place;
}
