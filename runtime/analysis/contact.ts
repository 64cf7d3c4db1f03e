/** Springs that push but cannot pull, on a structure that is otherwise linear. */
import { dot, solveRegular } from "../mesh/small-systems.js";
import { denseEigenpairs } from "../solver/eigen/dense-eigenpairs.js";

type Numbers = readonly number[];

/** The springs in contact are right when the others press, and they pull, by no more than this part of their force. */
const SETTLED = 1e-7;
/** Whole steps are quick but may cycle. After so many, each is cut to where the energy is least, which cannot. */
const WHOLE_STEPS = 25;
const MOST_STEPS = 200;

/** Softened springs stiffen by this factor from one stage to the next, and each stage takes at most so many steps. */
const STIFFENING = 40;
const STAGE_STEPS = 3;

export interface Contacts {
  readonly stiffness: Numbers;
  /**
   * How many times stiffer each spring is than the structure. The border of contact moves by about one wave of the
   * structure on its springs in a step, so stiff springs, whose waves are short, start out soft.
   */
  readonly hardness: Numbers;
  /** How far each spring is compressed by each of the rigid motions that nothing else resists. */
  readonly motions: readonly Numbers[];
  /** Solves with a part of each spring's stiffness, 0 where it has lifted, and gives the compression of them all. */
  compression(parts: Float64Array): Float64Array;
}

/** A structure that `rocks` is in equilibrium, but could be tilted without any force. */
type Outcome = "found" | "rocks" | "tips" | "unsettled";

interface State {
  readonly depth: Float64Array;
  readonly force: Float64Array;
}

/**
 * Finds the springs that touch, by Newton's method on the energy, which is convex. Unless it is `unsettled`, the last
 * call of `compression` is the solution; where the structure `tips`, that is the one with all springs.
 */
export function findContact({ stiffness, hardness, motions, compression }: Contacts): Outcome {
  function stateOf(touching: Uint8Array, hardest: number): State & { isRight: boolean; gross: number } {
    const parts = Float64Array.from(hardness, (own) => Math.min(1, hardest / own));
    const depth = compression(parts.map((part, i) => part * touching[i]));
    const force = depth.map((value, i) => touching[i] * parts[i] * stiffness[i] * value);
    let [wrong, gross] = [0, 0];
    depth.forEach((value, i) => {
      wrong += Math.abs(parts[i] * stiffness[i] * Math.max(0, value) - force[i]);
      gross += Math.abs(force[i]);
    });
    return { depth, force, gross, isRight: wrong <= SETTLED * gross };
  }
  const whole = new Uint8Array(stiffness.length).fill(1);
  const first = stateOf(whole, Infinity);
  if (first.isRight) return "found";
  if (!canPush(motions, first.force, first.gross)) return "tips";

  const greatest = hardness.reduce((a, b) => Math.max(a, b));
  let touching = greatest > 1 ? whole : stable(first.depth, motions);
  for (let hardest = 1; hardest < greatest; hardest *= STIFFENING) {
    for (let step = 0; step < (hardest === 1 ? WHOLE_STEPS : STAGE_STEPS); step++) {
      const { depth, isRight } = stateOf(touching, hardest);
      if (isRight) break;
      touching = stable(depth, motions);
    }
  }
  let state: State = first;
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = stateOf(touching, Infinity);
    if (next.isRight) {
      const bearing = next.force.map((force) => force - SETTLED * next.gross);
      return stable(bearing, motions).some((touches, i) => touches && bearing[i] <= 0) ? "rocks" : "found";
    }
    state = step < WHOLE_STEPS ? next : leastBetween(state, next, stiffness);
    touching = stable(state.depth, motions);
  }
  return "unsettled";
}

/** Both states balance the loads with their own forces, so the slope of the energy between them needs nothing else. */
function leastBetween(from: State, to: State, stiffness: Numbers): State {
  const mixed = (part: number, key: keyof State): Float64Array =>
    from[key].map((value, i) => value + part * (to[key][i] - value));
  function slope(part: number): number {
    const force = mixed(part, "force");
    return mixed(part, "depth").reduce(
      (sum, depth, i) => sum + (to.depth[i] - from.depth[i]) * (stiffness[i] * Math.max(0, depth) - force[i]),
      0,
    );
  }
  let part = 1;
  if (slope(1) > 0) for (let half = 0.5; half > 1e-12; half /= 2) part += slope(part) > 0 ? -half : half;
  return { depth: mixed(part, "depth"), force: mixed(part, "force") };
}

/** The springs that are compressed, and as many of the nearest others as it takes to stop every rigid motion. */
function stable(depth: Float64Array, motions: readonly Numbers[]): Uint8Array {
  const touching = Uint8Array.from(depth, (value) => Number(value > 0));
  const count = motions[0].length;
  if (count === 0) return touching;
  const holds = (): boolean => {
    const held = motions.filter((_, i) => touching[i]);
    const gram = motions[0].map((_, a) =>
      Array.from({ length: a + 1 }, (_, b) => held.reduce((sum, each) => sum + each[a] * each[b], 0)),
    );
    const values = denseEigenpairs(gram).map(({ value }) => value);
    return Math.min(...values) > 1e-8 * Math.max(...values);
  };
  if (holds()) return touching;
  const nearest = [...depth.keys()].filter((i) => !touching[i]).sort((a, b) => depth[b] - depth[a]);
  for (let added = 0, more = 1; added < nearest.length && !holds(); more = Math.ceil(1.5 * more)) {
    for (const i of nearest.slice(added, (added += more))) touching[i] = 1;
  }
  return touching;
}

/**
 * Whether springs that only push can do the same work in the free motions as the given forces: the least squares with
 * positive unknowns of Lawson and Hanson (1974). Forces that do no work leave the structure floating.
 */
function canPush(motions: readonly Numbers[], force: Float64Array, gross: number): boolean {
  const goal = motions[0].map((_, a) => motions.reduce((sum, each, i) => sum + (force[i] * each[a]) / gross, 0));
  if (goal.length === 0) return true;
  if (Math.hypot(...goal) < SETTLED) return false;
  let used: { motion: Numbers; size: number }[] = [];
  for (let round = 0; round < 100 * goal.length; round++) {
    const rest = goal.map((value, a) => used.reduce((sum, { motion, size }) => sum - size * motion[a], value));
    if (Math.hypot(...rest) < SETTLED) return true;
    const best = motions.reduce((a, b) => (dot(b, rest) > dot(a, rest) ? b : a));
    if (dot(best, rest) <= 1e-7 * Math.hypot(...rest)) return false;
    used.push({ motion: best, size: 0 });
    for (let part = 0; part < 1;) {
      const wanted = solveRegular(
        used.map((a) => used.map((b) => dot(a.motion, b.motion))),
        used.map(({ motion }) => dot(motion, goal)),
      );
      const parts = used.map(({ size }, i) => (wanted[i] < 0 ? size / (size - wanted[i]) : 1));
      part = Math.min(1, ...parts);
      used = used
        .map(({ motion, size }, i) => ({ motion, size: size + part * (wanted[i] - size) }))
        .filter((_, i) => part === 1 || parts[i] > part);
    }
  }
  return false;
}
