import type { Vector } from "./traces.js";

/** How a curve passes one end of a chord. Angles and distances are positive to the left of the chord's direction. */
export interface Passage {
  /** The angle from the chord to the curve's tangent. */
  readonly turn: number;
  readonly curvature: number;
  /** The distance from the chord's end to the curve. */
  readonly offset: number;
}

/** What is known beforehand of a line's vertices and chords. */
export interface Evidence {
  /** The largest turn, in radians, at which a vertex may stand for a curve, between sides that are single chords or not. */
  readonly largestTurn: (subdivided: boolean) => number;
  /** True or false for each vertex that the model declares smooth or a corner. */
  readonly smooth: readonly (boolean | undefined)[];
}

const STRAIGHT: Passage = { turn: 0, curvature: 0, offset: 0 };

/** The fewest vertices in a row that make a curve. One or two slight bends are corners. */
const SHORTEST_CURVE = 3;

/** The angle from one direction to another, from -pi to pi. */
export function angleBetween(a: Vector, b: Vector): number {
  return Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
}

export function difference(to: Vector, from: Vector): Vector {
  return [to[0] - from[0], to[1] - from[1]];
}

/**
 * Finds the curves that a line of chords stands for, and gives the passage at the start and the end of each chord.
 * Collinear chords are first joined into sides, as a mesher may have subdivided a polygon.
 */
export function recogniseCurves(points: readonly Vector[], evidence: Evidence): [Passage, Passage][] {
  const turnAt = (a: number, b: number, c: number): number =>
    angleBetween(difference(points[b], points[a]), difference(points[c], points[b]));
  const last = points.length - 1;
  const turns = points.map((_, i) => (i === 0 || i === last ? 0 : Math.abs(turnAt(i - 1, i, i + 1))));
  // Rounded coordinates bend a straight side a little.
  const noise = Math.max(1e-7, Math.min(2e-3, 0.02 * turns.reduce((a, b) => Math.max(a, b))));
  const breaks = [...points.keys()].filter((i) => i === 0 || i === last || turns[i] > noise);

  const sides = breaks.length - 1;
  const length = breaks.slice(1).map((end, s) => Math.hypot(...difference(points[end], points[breaks[s]])));
  const turn = breaks.map((at, v) => (v === 0 || v === sides ? 0 : turnAt(breaks[v - 1], at, breaks[v + 1])));
  const declared = breaks.map((at, v) => (v === 0 || v === sides ? false : evidence.smooth[at]));
  const slight = turn.map(
    (angle, v) => declared[v] ?? Math.abs(angle) <= evidence.largestTurn(breaks[v + 1] - breaks[v - 1] > 2),
  );
  const smooth = inRuns(
    slight.map((is, v) => is && [v - 1, v + 1].some((w) => slight[w] && turn[w] / turn[v] > 0.2)),
  ).map((is, v) => declared[v] ?? is);

  /** The circle through a vertex and its neighbours: its curvature, and the angle that it makes with a side. */
  const curvature = breaks.map((_, v) =>
    smooth[v] ? (2 * Math.sin(turn[v])) / Math.hypot(...difference(points[breaks[v + 1]], points[breaks[v - 1]])) : 0,
  );
  const halfAngle = (k: number, side: number): number => Math.asin(Math.max(-1, Math.min(1, (k * length[side]) / 2)));

  /** A long side is straight if the curve beside it already points along it. */
  const straight = length.map((own, s) => {
    const ends = [
      { vertex: s, side: s - 1, far: s - 1 },
      { vertex: s + 1, side: s + 1, far: s + 2 },
    ].filter(({ vertex }) => smooth[vertex]);
    if (ends.length === 0) return true;
    if (ends.every(({ side, far }) => smooth[far] && own > 4 * length[side])) return true;
    return ends.some(({ vertex, side, far }) => {
      if (!smooth[far] || own < 1.5 * length[side]) return false;
      return Math.abs(turn[vertex] - halfAngle(curvature[far], side)) < 0.4 * Math.abs(halfAngle(curvature[far], s));
    });
  });

  return length.flatMap((own, s) => {
    const chords = breaks[s + 1] - breaks[s];
    if (straight[s]) return Array.from({ length: chords }, (): [Passage, Passage] => [STRAIGHT, STRAIGHT]);
    // Where a curve ends, its last side keeps the curvature of the vertex before.
    const within = (v: number): boolean => smooth[v] && !straight[v - 1] && !straight[v];
    const source = (v: number, other: number): number => (within(v) || (smooth[v] && !within(other)) ? v : other);
    const [k0, k1] = [curvature[source(s, s + 1)], curvature[source(s + 1, s)]];
    const a0 = smooth[s] && straight[s - 1] ? -turn[s] : -halfAngle(k0, s);
    const a1 = smooth[s + 1] && straight[s + 1] ? turn[s + 1] : halfAngle(k1, s);
    const passage = (i: number): Passage => {
      const u = i === chords ? 1 : Math.hypot(...difference(points[breaks[s] + i], points[breaks[s]])) / own;
      return {
        turn: a0 * (1 - u) * (1 - 3 * u) + a1 * u * (3 * u - 2),
        curvature: k0 + (k1 - k0) * u,
        offset: own * u * (1 - u) * (a0 * (1 - u) - a1 * u),
      };
    };
    return Array.from({ length: chords }, (_, i): [Passage, Passage] => [passage(i), passage(i + 1)]);
  });
}

/** Keeps the flags that stand in long enough runs. */
function inRuns(flags: readonly boolean[]): boolean[] {
  const kept = flags.map(() => false);
  for (let end = 0, start = 0; end <= flags.length; end++) {
    if (flags[end]) continue;
    if (end - start >= SHORTEST_CURVE) kept.fill(true, start, end);
    start = end + 1;
  }
  return kept;
}
