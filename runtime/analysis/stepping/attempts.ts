/** Single steps along a path. Each gives nothing if it is too long to be trusted. */
import type { Goal } from "./goals.js";
import { type Control, type Equilibria, type Point, type Position } from "./path-points.js";
import { advanceOf, moved, onPlane, scaled } from "./path-points.js";

/**
 * A step's chord may differ from the tangent at either end by these parts: more, and it may have jumped to another path.
 * After a jump through a snap, the part is 2/3 or more at the far end. Arcs are kept shorter, so that they draw the path.
 */
export const MOST_BEND = { value: 0.55, arc: 0.35 };

/** A change of less than this part of the way so far is round-off, and has no direction. */
const STILL = 1e-6;

/** A state that has converged, and the greatest part by which a tangent at an end of its step differs from the chord. */
export interface Attempt {
  readonly point: Point;
  readonly bend: number;
}

/** To where a goal has the `wanted` value. */
export function towards(path: Equilibria, goal: Goal, from: Point, wanted: number, most: number): Attempt | undefined {
  const length = goal.reach(from, from.direction, wanted);
  if (!Number.isFinite(length)) return undefined;
  return attempt(path, from, scaled(length, from.direction), goal.control(wanted), most, goal.name === "load factor");
}

/** The path's direction, with a length of 1 in its metric. */
export const unitOf = (path: Equilibria, { direction }: Point): Position =>
  scaled(1 / Math.sqrt(path.metric().product(direction, direction)), direction);

/** To the plane that is square to the tangent, at a length along it (Riks 1979). */
export function alongArc(path: Equilibria, from: Point, length: number): Attempt | undefined {
  const unit = unitOf(path, from);
  const control = onPlane(moved(from, length, unit), path.metric().lower(unit));
  return attempt(path, from, scaled(length, unit), control, MOST_BEND.arc, false);
}

/** The state within a step at which a goal has the `wanted` value, which the step has passed. */
export function backTo(path: Equilibria, goal: Goal, start: Point, end: Point, wanted: number): Point | undefined {
  const landed = towards(path, goal, end, wanted, Infinity)?.point;
  if (landed?.unstable !== end.unstable) return undefined;
  const [{ product }, chord] = [path.metric(end), moved(end, -1, start)];
  const part = product(moved(landed, -1, start), chord) / product(chord, chord);
  if (!(part > 0 && part < 1.001)) return undefined;
  return product(landed.direction, chord) > 0 ? landed : { ...landed, direction: scaled(-1, landed.direction) };
}

/** Where the load `isGiven`, only the unknowns can bend. */
function attempt(
  path: Equilibria,
  from: Point,
  move: Position,
  control: Control,
  most: number,
  isGiven: boolean,
): Attempt | undefined {
  const point = path.solve(from, move, control);
  if (!point) return undefined;
  const { product } = path.metric(from, point);
  const lengthOf = (a: Position): number => Math.sqrt(product(a, { ...a, factor: isGiven ? 0 : a.factor }));
  const [chord, equation] = [moved(point, -1, from), control(point)];
  const parts = (from.isRough ? [point] : [from, point]).map(({ direction }) => {
    const tangent = scaled(advanceOf(equation, chord) / advanceOf(equation, direction), direction);
    return lengthOf(moved(chord, -1, tangent)) / Math.max(lengthOf(chord), lengthOf(tangent), STILL);
  });
  const bend = Math.max(...parts);
  return bend <= most ? { point, bend } : undefined;
}
