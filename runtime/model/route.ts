import { keyOf, reachOf } from "../mesh/allowance.js";
import type { TracePiece } from "../mesh/locate.js";
import { type Point, distance } from "../mesh/mesh-data.js";
import { type Mesh, nodePoint } from "../mesh/mesh.js";
import type { Ground } from "./edge-finder.js";
import { type Rim, type Run, footOnRim, rimBetween } from "./rim.js";
import { alongEdge, pointIn } from "./site.js";

/** The sine of the largest angle between a line and an edge that it runs along. */
const PARALLEL = 0.25;
/** Less than this part of the allowance is round-off. */
export const NEGLIGIBLE = 0.01;

/** A straight part of a line, and the pieces of it that the mesh carries. */
export interface Leg {
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  readonly pieces: readonly TracePiece[];
  /** The farthest that it runs from an edge that carries it. */
  readonly offset: number;
  /** Where it is a short chord of a curved boundary, and no edges of the mesh lie under it. */
  readonly rim?: Rim;
}

export function edgeLength(mesh: Mesh, edge: number): number {
  return distance(nodePoint(mesh, mesh.edges[2 * edge]), nodePoint(mesh, mesh.edges[2 * edge + 1]));
}

/**
 * The way between two distinct points. The boundary carries what runs a hair outside it, what is between it and the true
 * curve, and a short chord of that curve unless it is well inside the plate. The rest is cut off.
 */
export function legBetween(ground: Ground, from: Point, to: Point): Leg {
  const { mesh, locator } = ground;
  const { pieces } = locator.trace(from, to);
  const leg = { from, to, length: Math.hypot(to[0] - from[0], to[1] - from[1]), pieces, offset: 0 };
  const curve = rimBetween(ground, from, to);
  const rim = curve && !liesOnEdges(ground, leg) ? curve : undefined;
  const isOnRim = rim && !rim.isDeep;
  const inside = isOnRim ? [] : pieces;
  const runs = isOnRim ? rim.runs : gapsIn(pieces).flatMap(([t0, t1]) => runsBeside(ground, leg, t0, t1));
  const beside = runs.map(({ edge, t0, t1, s0, s1 }): TracePiece => {
    const triangle = mesh.edgeTriangles[2 * edge];
    const [start, end] = [s0, s1].map((s) => alongEdge(mesh, edge, triangle, s).L);
    return { triangle, t0, t1, start, end };
  });
  const offset = runs.reduce((most, run) => Math.max(most, run.offset), 0);
  return { ...leg, pieces: [...inside, ...beside].sort((a, b) => a.t0 - b.t0), offset, rim };
}

/** The stretches of a leg that its pieces leave out. */
export function gapsIn(pieces: readonly TracePiece[]): number[][] {
  return [...pieces, { t0: 1 }].map(({ t0 }, i) => [pieces[i - 1]?.t1 ?? 0, t0]).filter(([t0, t1]) => t0 < t1);
}

function liesOnEdges(ground: Ground, leg: Leg): boolean {
  const roundOff = NEGLIGIBLE * ground.boundary.allowance();
  const under = edgesAlong(ground, leg).runs.filter(({ offset }) => offset <= roundOff);
  const bare = under.reduce((rest, { t0, t1 }) => rest - (t1 - t0), 1);
  return Math.max(bare * leg.length, leg.length - carriedLength([leg])) <= roundOff;
}

/** Where the boundary carries a stretch of a leg that is off the mesh. */
function runsBeside(ground: Ground, leg: Leg, low: number, high: number): Run[] {
  const [start, middle, end] = [low, (low + high) / 2, high].map((t) => pointAlong(leg, t));
  const rim = keyOf([start]) !== keyOf([end]) && footOnRim(ground, middle) && rimBetween(ground, start, end);
  if (!rim) return runsAlong(ground, leg, ground.boundary.around(leg.from, leg.to), low, high);
  const onLeg = (t: number): number => (1 - t) * low + t * high;
  return rim.runs.map((run) => ({ ...run, t0: onLeg(run.t0), t1: onLeg(run.t1) }));
}

export function pointAlong({ from, to }: Leg, t: number): Point {
  return [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
}

export function carriedLength(legs: readonly Leg[]): number {
  return legs.reduce((sum, { length, pieces }) => pieces.reduce((s, { t0, t1 }) => s + (t1 - t0) * length, sum), 0);
}

/** A place where a line crosses triangles, if it does. */
export function crossingOf(ground: Ground, legs: readonly Leg[]): Point | undefined {
  let along = 0;
  for (const leg of legs) {
    const { runs, astray } = edgesAlong(ground, leg);
    if (astray) return astray;
    for (const { t0, t1 } of runs) along += (t1 - t0) * leg.length;
  }
  // Legs as short as a hair go unnoticed one by one.
  return along < carriedLength(legs) / 2 ? legs.find(({ pieces }) => pieces.length > 0)!.from : undefined;
}

/** The mesh edges that a leg runs along, and a place where it leaves them to cross a triangle, if it does. */
export function edgesAlong(ground: Ground, leg: Leg): { runs: readonly Run[]; astray?: Point } {
  if (leg.rim && !leg.rim.isDeep) return { runs: leg.rim.runs };
  const { mesh, boundary } = ground;
  const edgesOf = (triangle: number): number[] => [...mesh.triangleEdges.subarray(3 * triangle, 3 * triangle + 3)];
  const runs = runsAlong(ground, leg, [...new Set(leg.pieces.flatMap(({ triangle }) => edgesOf(triangle)))], 0, 1);
  let first = 0;
  const stray = leg.pieces.find(({ triangle, t0, t1 }) => {
    while (first < runs.length && runs[first].t1 <= t0) first++;
    let bare = t1 - t0;
    for (let i = first; i < runs.length && runs[i].t0 < t1; i++) {
      bare -= Math.min(t1, runs[i].t1) - Math.max(t0, runs[i].t0);
    }
    // A line that passes a node at a hair's distance clips the corners of the triangles there.
    const longest = Math.max(...edgesOf(triangle).map((edge) => edgeLength(mesh, edge)));
    return bare * leg.length > Math.min(4 * boundary.allowance(), reachOf(longest));
  });
  return { runs, astray: stray && pointIn(mesh, stray.triangle, stray.start) };
}

/** Where a leg runs along any of some edges between `low` and `high`, in order; along the nearer, if along two. */
function runsAlong({ mesh, boundary }: Ground, leg: Leg, edges: readonly number[], low: number, high: number): Run[] {
  const { from, to, length } = leg;
  const [cos, sin] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const found = edges.flatMap((edge): Run[] => {
    const [a, b] = [0, 1].map((k) => {
      const [x, y] = nodePoint(mesh, mesh.edges[2 * edge + k]);
      return {
        t: ((x - from[0]) * cos + (y - from[1]) * sin) / length,
        side: (y - from[1]) * cos - (x - from[0]) * sin,
      };
    });
    const [t0, t1] = [Math.max(low, Math.min(a.t, b.t)), Math.min(high, Math.max(a.t, b.t))];
    const own = edgeLength(mesh, edge);
    if (!(t0 < t1) || Math.abs(b.side - a.side) > PARALLEL * own) return [];
    const [s0, s1] = [t0, t1].map((t) => (t - a.t) / (b.t - a.t));
    const offset = Math.max(...[s0, s1].map((s) => Math.abs(a.side + s * (b.side - a.side))));
    return offset <= Math.min(boundary.allowance(), reachOf(own)) ? [{ edge, t0, t1, s0, s1, offset }] : [];
  });
  const runs: Run[] = [];
  for (const run of found.sort((a, b) => a.t0 - b.t0)) {
    const last = runs.at(-1);
    if (!last || run.t0 >= last.t1) runs.push(run);
    else if (run.offset < last.offset) runs[runs.length - 1] = run;
  }
  return runs;
}
