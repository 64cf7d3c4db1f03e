import type { Graph } from "./graph.js";

/** The three parts of a dissected graph. No edge joins LEFT to RIGHT. */
export const LEFT = 0;
export const RIGHT = 1;
export const SEPARATOR = 2;

// What a node is to the flow. Only the rims of the two ends take part; their insides are closed.
const CLOSED = 0;
const SOURCE = 1;
const BAND = 2;
const SINK = 3;

const UNUSED = -1;
const FROM_SOURCE = -2;

/**
 * Disjoint paths across a band of a graph. Each node v is split into an entrance, 2v, and an exit, 2v + 1, with room
 * for one path between them.
 */
class Paths {
  /** The node before each node on its path. */
  private readonly previous: Int32Array;
  /** The last round in which the search came to each entrance and exit. */
  private readonly seen: Int32Array;
  private readonly trail: Int32Array;
  private round = 0;

  constructor(
    private readonly graph: Graph,
    private readonly rank: Int32Array,
    private readonly role: Uint8Array,
  ) {
    const scratch = new Int32Array(5 * graph.size);
    this.previous = scratch.subarray(0, graph.size).fill(UNUSED);
    this.seen = scratch.subarray(graph.size, 3 * graph.size);
    this.trail = scratch.subarray(3 * graph.size);
  }

  /** Adds paths until no more fit. The searches of one round share their marks, so a round costs one sweep. */
  saturate(sources: readonly number[]): void {
    for (let grown = true; grown;) {
      grown = false;
      this.round++;
      for (const v of sources) if (this.previous[v] !== FROM_SOURCE && this.augment(v)) grown = true;
    }
  }

  /** The side of the smallest cut on which an open node lies, once saturated. */
  side(v: number): number {
    if (this.seen[2 * v + 1] === this.round) return LEFT;
    return this.seen[2 * v] === this.round || this.previous[v] === FROM_SOURCE ? SEPARATOR : RIGHT;
  }

  /** Depth first, and up the ranks where there is a choice, which keeps the paths straight. */
  private augment(source: number): boolean {
    const { previous, seen, trail, rank, role, round } = this;
    const { start, neighbours } = this.graph;
    if (seen[2 * source] === round) return false;
    seen[2 * source] = round;
    trail[0] = 2 * source;
    for (let depth = 0; depth >= 0;) {
      const v = trail[depth] >> 1;
      let next = -1;
      if ((trail[depth] & 1) === 0) {
        const exit = 2 * (previous[v] === UNUSED ? v : previous[v]) + 1;
        if (exit >= 0 && seen[exit] !== round) next = exit;
      } else if (role[v] === SINK) {
        this.reroute(depth);
        return true;
      } else {
        let highest = -1;
        for (let at = start[v], end = start[v + 1]; at < end; at++) {
          const w = neighbours[at];
          if (role[w] === CLOSED || seen[2 * w] === round || rank[w] < highest) continue;
          highest = rank[w];
          next = 2 * w;
        }
        if (next < 0 && seen[2 * v] !== round) next = 2 * v;
      }
      if (next < 0) depth--;
      else {
        seen[next] = round;
        trail[++depth] = next;
      }
    }
    return false;
  }

  private reroute(depth: number): void {
    const { previous, trail } = this;
    previous[trail[0] >> 1] = FROM_SOURCE;
    for (let at = 2; at < depth; at += 2) {
      const v = trail[at] >> 1;
      const from = trail[at - 1] >> 1;
      previous[v] = from === v ? UNUSED : from;
    }
  }
}

/**
 * The side of each node, for a smallest set of nodes that separates the ranks below `low` from those of `high` and
 * above. By Menger's theorem it has one node on each of a largest set of disjoint paths.
 */
export function minimumCut(graph: Graph, rank: Int32Array, low: number, high: number): Int32Array {
  const { size, start, neighbours } = graph;
  const role = new Uint8Array(size);
  const sources: number[] = [];
  for (let v = 0; v < size; v++) {
    if (rank[v] >= high) role[v] = SINK;
    else if (rank[v] >= low) role[v] = BAND;
    else {
      let at = start[v];
      while (at < start[v + 1] && rank[neighbours[at]] < low) at++;
      if (at === start[v + 1]) continue;
      role[v] = SOURCE;
      sources.push(v);
    }
  }
  const paths = new Paths(graph, rank, role);
  paths.saturate(sources);
  const side = new Int32Array(size);
  for (let v = 0; v < size; v++) side[v] = role[v] === CLOSED ? LEFT : paths.side(v);
  return side;
}
