import type { Progress } from "../../progress.js";
import { breadthFirst, type Graph, groupBy, inducedGraph, membersOf, pick, placesIn } from "./graph.js";
import { LEFT, RIGHT, SEPARATOR } from "./minimum-cut.js";
import { minimumDegree } from "./minimum-degree.js";
import { Separators } from "./separator.js";

/** Parts of this many nodes or fewer are ordered by minimum degree. */
const LEAF_SIZE = 64;
/** A node follows only one whose degree is within this ratio of its own, or a hub would gather a dense block. */
const FOLLOWING_RATIO = 8;

// What a node is to the dissection.
const LEADER = 0;
const FOLLOWER = 1;
const HUB = 2;

function dissect(graph: Graph, separators: Separators, progress: Progress | undefined): Int32Array {
  const order = new Int32Array(graph.size).map((_, v) => v);
  const local = new Int32Array(graph.size).fill(-1);
  // Each part is a view of `order`, which is rearranged in place.
  const parts = [order];
  let placed = 0;
  for (let nodes = parts.pop(); nodes; nodes = parts.pop()) {
    if (nodes.length <= LEAF_SIZE) {
      nodes.set(minimumDegree(graph, nodes, local));
      placed += nodes.length;
      continue;
    }
    if (nodes.length * 50 > graph.size) progress?.("ordering", placed / graph.size);
    const part = inducedGraph(graph, nodes, local);
    const distance = new Int32Array(part.size).fill(-1);
    const queue = new Int32Array(part.size);
    let end = breadthFirst(part, 0, distance, queue);
    if (end === part.size) {
      const sides = groupBy(pick(separators.separate(part, nodes, queue[end - 1]), queue), 3);
      // Each side keeps the order of the search, so that neighbours lie close together in memory.
      nodes.set(pick(nodes, pick(queue, sides.items)));
      for (const side of [LEFT, RIGHT]) parts.push(nodes.subarray(sides.start[side], sides.start[side + 1]));
      placed += membersOf(sides, SEPARATOR).length;
      continue;
    }
    parts.push(nodes.subarray(0, end));
    for (let v = 0; v < part.size; v++) {
      if (distance[v] < 0) parts.push(nodes.subarray(end, (end = breadthFirst(part, v, distance, queue, end))));
    }
    nodes.set(pick(nodes, queue));
  }
  return order;
}

/**
 * Sets aside the nodes that need no dissecting. Hubs, which touch a large share of the graph, go last. A follower
 * touches nothing that some leader next to it does not, as with the edges and cells around a mesh vertex, so it adds
 * no fill when it goes just before that leader. Lists (follower, leader) for every such pair.
 */
function classify({ size, start, neighbours }: Graph): { kind: Int32Array; following: number[] } {
  const degree = new Int32Array(size);
  const kind = new Int32Array(size);
  const hubDegree = Math.max(100, 10 * Math.sqrt(size));
  for (let v = 0; v < size; v++) {
    degree[v] = start[v + 1] - start[v];
    if (degree[v] > hubDegree) kind[v] = HUB;
  }
  const following: number[] = [];
  const touches = new Int32Array(size).fill(-1);
  const settled = new Uint8Array(size);
  const lead = (v: number): void => {
    settled[v] = 1;
    touches[v] = v;
    for (let at = start[v]; at < start[v + 1]; at++) touches[neighbours[at]] = v;
    for (let at = start[v]; at < start[v + 1]; at++) {
      const w = neighbours[at];
      if (settled[w] || kind[w] === HUB || degree[w] * FOLLOWING_RATIO < degree[v]) continue;
      let other = start[w];
      while (other < start[w + 1] && touches[neighbours[other]] === v) other++;
      if (other < start[w + 1]) continue;
      kind[w] = FOLLOWER;
      following.push(w, v);
    }
  };
  const byDegree = groupBy(degree, size).items;
  for (let i = size - 1; i >= 0; i--) if (kind[byDegree[i]] === LEADER) lead(byDegree[i]);
  return { kind, following };
}

/** The nodes in an order of elimination that keeps fill low: nested dissection (George 1973). */
export function nestedDissection(
  graph: Graph,
  unknowns: number,
  positions?: Float64Array,
  progress?: Progress,
): Int32Array {
  const { kind, following } = classify(graph);
  const leaders = membersOf(groupBy(kind, 3), LEADER);
  const dimension = positions?.length === 3 * graph.size ? 3 : 2;
  const leaderPositions =
    positions &&
    new Float64Array(dimension * leaders.length).map(
      (_, at) => positions[dimension * leaders[Math.floor(at / dimension)] + (at % dimension)],
    );
  const separators = new Separators(leaders.length, unknowns / leaders.length, leaderPositions);
  const reduced = inducedGraph(graph, leaders, new Int32Array(graph.size).fill(-1));
  const place = placesIn(pick(leaders, dissect(reduced, separators, progress)), graph.size);

  const last = 2 * leaders.length;
  const turn = place.map((at) => (at < 0 ? last : 2 * at + 1));
  for (let at = 0; at < following.length; at += 2) {
    turn[following[at]] = Math.min(turn[following[at]], 2 * place[following[at + 1]]);
  }
  return groupBy(turn, last + 1).items;
}
