import type { Graph } from "./graph.js";

/** The three parts of a dissected graph. No edge joins LEFT to RIGHT. */
export const LEFT = 0;
export const RIGHT = 1;
export const SEPARATOR = 2;

// What a node is to the flow. Only the rim of the low end takes part; its inside is closed.
const CLOSED = 0;
const SOURCE = 1;
const BAND = 2;
const SINK = 3;

const UNUSED = -1;
const FROM_SOURCE = -2;

/** The side of each node, and the sizes of the two sides. */
export interface Cut {
  /** Valid until the next cut is made. */
  readonly side: Int32Array;
  readonly left: number;
  readonly right: number;
}

/**
 * Smallest vertex cuts. By Menger's theorem such a cut has one node on each of a largest set of disjoint paths. To
 * find those, each node v is split into an entrance, 2v, and an exit, 2v + 1, with room for one path between them.
 */
export class MinimumCut {
  private readonly role: Uint8Array;
  private readonly sources: Int32Array;
  /** The node before each node on its path. */
  private readonly previous: Int32Array;
  /** The last round in which the search came to each entrance and exit. */
  private readonly seen: Int32Array;
  private readonly trail: Int32Array;
  private readonly side: Int32Array;
  private round = 0;

  constructor(capacity: number) {
    this.role = new Uint8Array(capacity);
    this.sources = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
    this.seen = new Int32Array(2 * capacity);
    this.trail = new Int32Array(2 * capacity);
    this.side = new Int32Array(capacity);
  }

  /** A smallest set of nodes that separates the ranks below `low` from those of `high` and above. */
  between(graph: Graph, rank: Int32Array, low: number, high: number): Cut {
    const sources = this.assignRoles(graph, rank, low, high);
    this.previous.fill(UNUSED, 0, graph.size);
    // The searches of one round share their marks, so a round costs one sweep. The last one marks the left side.
    for (let grown = true; grown;) {
      grown = false;
      this.round++;
      for (let at = 0; at < sources; at++) {
        const v = this.sources[at];
        if (this.previous[v] !== FROM_SOURCE && this.augment(graph, rank, v)) grown = true;
      }
    }
    const side = this.side.subarray(0, graph.size);
    this.assignSides(side);
    return { side, left: countOf(side, LEFT), right: countOf(side, RIGHT) };
  }

  /** Returns the number of sources. */
  private assignRoles({ size, start, neighbours }: Graph, rank: Int32Array, low: number, high: number): number {
    const { role } = this;
    let sources = 0;
    for (let v = 0; v < size; v++) {
      role[v] = rank[v] >= high ? SINK : rank[v] >= low ? BAND : CLOSED;
      for (let at = start[v], end = start[v + 1]; at < end && role[v] === CLOSED; at++) {
        if (rank[neighbours[at]] < low) continue;
        role[v] = SOURCE;
        this.sources[sources++] = v;
      }
    }
    return sources;
  }

  private assignSides(side: Int32Array): void {
    const { role, seen, round, previous } = this;
    for (let v = 0; v < side.length; v++) {
      if (role[v] === CLOSED || seen[2 * v + 1] === round) side[v] = LEFT;
      else side[v] = seen[2 * v] === round || previous[v] === FROM_SOURCE ? SEPARATOR : RIGHT;
    }
  }

  /** Depth first, and up the ranks where there is a choice, which keeps the paths straight. */
  private augment({ start, neighbours }: Graph, rank: Int32Array, source: number): boolean {
    const { previous, seen, trail, role, round } = this;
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

function countOf(side: Int32Array, which: number): number {
  let count = 0;
  for (let v = 0; v < side.length; v++) if (side[v] === which) count++;
  return count;
}
