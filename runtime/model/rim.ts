import type { Point } from "../mesh/mesh-data.js";
import { nodePoint } from "../mesh/mesh.js";
import type { EdgeFinder, Foot, Ground } from "./edge-finder.js";
import { angleBetween, difference } from "./supports/curves.js";
import { type End, normalSide, tangentOf } from "./supports/edge-ends.js";

/** A chord is short if the curve turns no more than this along it: a twelfth of a circle, with room for rounding. */
const SHORT_TURN = (31 * Math.PI) / 180;
/** Nor may it be more than this many allowances from the curve, which is a hundredth of the plate's width. */
const SHORT_RISE = 20;

/** The stretch of a leg, from `t0` to `t1`, that runs along a mesh edge. */
export interface Run {
  readonly edge: number;
  readonly t0: number;
  readonly t1: number;
  /** The same two points as fractions of the edge, from its lower node. */
  readonly s0: number;
  readonly s1: number;
  /** The greater of their distances from the edge. */
  readonly offset: number;
}

/** The boundary's edges that a short chord of a curved boundary stands for. */
export interface Rim {
  /** In order, from 0 to 1 of the chord. */
  readonly runs: readonly Run[];
  /** Whether the chord lies deeper in the plate than the mesh's own chords and the allowance account for. */
  readonly isDeep: boolean;
  /** Whether it is close enough to the curve to be moved there whole. */
  readonly isClose: boolean;
}

/** A stretch of a mesh edge, between two fractions from its lower node. */
type Step = Pick<Run, "edge" | "s0" | "s1">;

/** The foot of a point that is on the true boundary, on the mesh's, between the two, or a hair beside them. */
export function footOnRim({ locator, boundary }: Ground, p: Point): Foot | undefined {
  const foot = boundary.nearest(p);
  const band = Math.max(0, locator.locate(...p) ? -foot.bulge : foot.bulge);
  return foot.distance <= band + foot.reach ? foot : undefined;
}

/** The way along a curved boundary between two of its points, if it turns little. */
export function rimBetween(ground: Ground, from: Point, to: Point): Rim | undefined {
  const { mesh, boundary } = ground;
  const first = footOnRim(ground, from);
  const last = first && footOnRim(ground, to);
  if (!first || !last) return undefined;
  const chord = difference(to, from);
  const length = Math.hypot(...chord);
  const longest = 1.1 * length + 2 * (first.distance + last.distance);
  const steps = walk(boundary, first, last, 0, longest) ?? walk(boundary, first, last, 1, longest);
  if (!steps) return undefined;
  const bulge = steps.reduce((most, { edge }) => Math.max(most, Math.abs(boundary.bulgeAt(edge, 0.5))), 0);
  if (bulge <= 1e-6 * boundary.allowance()) return undefined;

  /** How far the chord is outside a point of the boundary. */
  function outside(edge: number, s: number): number {
    const [start] = boundary.endsOf(edge);
    const [x, y] = difference(nodePoint(mesh, start.node), from);
    const [tx, ty] = start.chord;
    const left = (chord[0] * (y + s * start.length * ty) - chord[1] * (x + s * start.length * tx)) / length;
    return -left * normalSide(start) * Math.sign(chord[0] * tx + chord[1] * ty);
  }
  const lengths = steps.map(({ edge, s0, s1 }) => Math.abs(s1 - s0) * boundary.endsOf(edge)[0].length);
  const whole = lengths.reduce((a, b) => a + b);
  let [t, height, depth] = [0, 0, 0];
  const runs = steps.map((step, i): Run => {
    const [a, b] = [outside(step.edge, step.s0), outside(step.edge, step.s1)];
    [height, depth] = [Math.max(height, a, b), Math.max(depth, -a, -b)];
    const t0 = t;
    t = i === steps.length - 1 ? 1 : t + (lengths[i] / whole || 0);
    return { ...step, t0, t1: t, offset: Math.max(Math.abs(a), Math.abs(b)) };
  });
  const farthest = bulge + SHORT_RISE * boundary.allowance();
  if (height > farthest) return undefined;
  return { runs, isDeep: depth > bulge + boundary.allowance(), isClose: depth <= farthest };
}

/** The boundary from one foot to another, setting out away from the lower (0) or the higher (1) node of its edge. */
function walk(boundary: EdgeFinder, first: Foot, last: Foot, side: number, longest: number): Step[] | undefined {
  const steps: Step[] = [];
  let [length, turn] = [0, 0];
  for (let start: End | undefined = boundary.endsOf(first.edge)[side]; start;) {
    const { edge } = start;
    const ends = boundary.endsOf(edge);
    const behind = ends.indexOf(start);
    const end = ends[1 - behind];
    const s0 = steps.length === 0 ? first.s : behind;
    const arrives = edge === last.edge && (behind === 0 ? last.s >= s0 : last.s <= s0);
    const s1 = arrives ? last.s : 1 - behind;
    steps.push({ edge, s0, s1 });
    length += Math.abs(s1 - s0) * start.length;
    turn += Math.abs((s1 - s0) * (end.turn - start.turn));
    if (length > longest || turn > SHORT_TURN) return undefined;
    if (arrives) return steps;
    start = boundary.onwardFrom(end);
    // A corner at either foot is no part of the way.
    const toGo = start?.edge === last.edge ? Math.abs(last.s - boundary.endsOf(last.edge).indexOf(start)) : 1;
    if (start && length > first.reach && toGo * start.length > last.reach)
      turn += Math.PI - Math.abs(angleBetween(tangentOf(end), tangentOf(start)));
  }
  return undefined;
}
