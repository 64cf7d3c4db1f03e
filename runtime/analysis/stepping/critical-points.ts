/** Where, within a step, the tangent is singular. */
import { randomStream } from "../../solver/random.js";
import { blend, weightedDot } from "../vectors.js";
import { type Equilibria, type Point, type Position, moved, onPlane, scaled } from "./path-points.js";

export interface Critical {
  readonly kind: "limit point" | "bifurcation";
  readonly factor: number;
  /** The states just before and just after it. */
  readonly before: Point;
  readonly after: Point;
  /** The motion that the tangent does not resist. */
  readonly mode: Float64Array;
}

/** The two states end within this part of their distance from the start of the path. */
const PRECISION = 2e-5;
/** States that are further apart than this part of it, beyond what their places on the way explain, are on two paths. */
const SAME_PATH = 1e-3;
/** The cosine of a mode and the path is 1 at a limit point, and 0 where a symmetry breaks. */
const ALONG = 0.2;
const MOST_TRIALS = 60;
const INVERSE_ITERATIONS = 6;

const turns = (a: Point, b: Point): boolean => a.direction.factor * b.direction.factor < 0;

/** Whether the load turns between two states; or, if that is `watched`, the number of negative pivots changes. */
export const isCritical = (a: Point, b: Point, watched: boolean): boolean =>
  turns(a, b) || (watched && a.unstable !== b.unstable);

/** The tangent's eigenvalue nearest zero, and its vector, by inverse iteration. */
function softest(
  { measure }: Equilibria,
  { factorised }: Point,
  guess?: Float64Array,
): { value: number; mode: Float64Array } {
  const { weights } = measure;
  const random = randomStream();
  const noise = weights.map((weight) => random() / Math.sqrt(weight * weights.length));
  let [mode, value] = [guess ? blend([1, guess], [1e-2, noise]) : noise, NaN];
  for (let k = 0; k < INVERSE_ITERATIONS; k++) {
    const next = factorised.solve(mode.map((each, i) => weights[i] * each));
    const length = measure.norm(next);
    value = weightedDot(weights, next, mode) / length ** 2;
    mode = blend([1 / length, next]);
  }
  return { value, mode };
}

/**
 * The first critical point between two states, by false position on that eigenvalue, within a bracket that the pivots'
 * signs keep. There is none if the second state proves to be on another path.
 */
export function locate(path: Equilibria, start: Point, end: Point, watched: boolean): Critical | undefined {
  const chord = moved(end, -1, start);
  let { value, mode } = softest(path, start);
  let low = { point: start, value, pull: 1 };
  let high = { point: end, value: softest(path, end, mode).value, pull: 1 };
  const { product, lower } = path.metric(start, end);
  const normal = lower(chord);
  const lengthOf = (a: Position): number => Math.sqrt(product(a, a));
  const along = (a: Position): number => product(a, chord) / lengthOf(chord);
  const root = (a: number, b: number): number => (a * b < 0 ? a / (a - b) : 0.5);

  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const gap = moved(high.point, -1, low.point);
    const [width, distance] = [along(gap), lengthOf(high.point)];
    if (lengthOf(gap) > 3 * width + SAME_PATH * distance) return undefined;
    const least = PRECISION * distance;
    if (width <= least) break;
    // A little past the estimate, towards the farther end: that closes the bracket, and avoids a singular matrix.
    const estimate = root(low.pull * low.value, high.pull * high.value);
    const advance = estimate * width + (estimate < 0.5 ? 0.4 : -0.4) * least;
    const { direction } = low.point;
    const move = scaled(advance / along(direction), direction);
    const point = path.solve(low.point, move, onPlane(moved(low.point, 1, move), normal));
    if (!point) {
      if (width > SAME_PATH * distance) return undefined;
      break;
    }
    ({ value, mode } = softest(path, point, mode));
    // An end that stays has its value halved each time (the Illinois rule).
    if (isCritical(start, point, watched))
      [low, high] = [
        { ...low, pull: low.pull / 2 },
        { point, value, pull: 1 },
      ];
    else
      [low, high] = [
        { point, value, pull: 1 },
        { ...high, pull: high.pull / 2 },
      ];
  }
  const [before, after] = [low.point, high.point];
  const factor = before.factor + root(low.value, high.value) * (after.factor - before.factor);
  // So near a bifurcation the tangent says little of the path. At a limit point, the path goes the way of the mode.
  const [own, way] = [mode, chord.unknowns].map((unknowns) => ({ unknowns, factor: 0 }));
  const isAlong = Math.abs(product(own, way)) > ALONG * lengthOf(own) * lengthOf(way);
  if (isAlong && turns(before, after)) return { kind: "limit point", factor, before, after, mode };
  const secant = moved(after, -1, start);
  const direction = lengthOf(secant) > SAME_PATH * lengthOf(after) ? secant : start.direction;
  return { kind: "bifurcation", factor, before, after: { ...after, direction, isRough: true }, mode };
}
