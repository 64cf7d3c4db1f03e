/** A motion, step by step. */
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { blend, dot } from "../vectors.js";
import { MOST_SUBSTEPS } from "./limits.js";
import type { Instant, Method, Motion } from "./motion.js";

export interface Moment extends Instant {
  readonly iterations: number;
  /** The forces that the supports take, on all dofs: inertia and damping are among them. */
  readonly unbalanced: Float64Array;
  /** That of the stiffness and the terms. */
  readonly energy: number;
  readonly kineticEnergy: number;
  /** What the actions and the supports have put in since the start, and what the damping has taken out. */
  readonly work: number;
  readonly dissipated: number;
  /** The most energy that the method has added so far, or if negative lost, as a part of the most that has changed hands. */
  readonly drift: number;
}

const MOST_DRIFT = 0.1;
const ROUND_OFF = 1e-6;

export function driftWarnings({ drift }: Moment): string[] {
  const what = `${drift > 0 ? "added" : "lost"} ${formatLength(100 * Math.abs(drift), 2)}% of the energy`;
  return Math.abs(drift) > MOST_DRIFT ? [`the method has ${what}, so the steps are too long for this motion`] : [];
}

/** A step that fails is halved, this many times at most. */
const MOST_CUTS = 12;

/**
 * Yields the start and the end of each of `count` equal steps, and nothing after the shorter steps that they may need.
 *
 * @throws ModelError with the code `numerical`, the time reached and the likely cause, if it finds no next state.
 */
export function* march(motion: Motion, method: Method, start: Instant, count: number): Generator<Moment | undefined> {
  const { mechanics, mass, duration, hasMovingSupports } = motion;
  const interval = duration / count;
  let [here, iterations, work, dissipated, cuts, calm] = [start, 0, 0, 0, 0, 0];
  const kineticOf = ({ velocity }: Instant): number => dot(velocity, mass.times(velocity)) / 2;
  const [stored, kinetic] = [mechanics.energy(start.state), kineticOf(start)];
  // The work of a temperature that a term takes is not counted.
  const isBalanced = !mechanics.parts.terms.some(({ driven }) => driven);
  let [scale, drift] = [0, 0];
  function moment(): Moment {
    const { state, acceleration, damped } = here;
    const [energy, kineticEnergy] = [mechanics.energy(state), kineticOf(here)];
    const gain = energy - stored + kineticEnergy - kinetic + dissipated - work;
    scale = Math.max(
      scale,
      Math.abs(energy - stored),
      kineticEnergy,
      Math.abs(work),
      dissipated,
      ROUND_OFF * Math.abs(stored),
    );
    if (isBalanced && Math.abs(gain) > Math.abs(drift)) drift = gain;
    const unbalanced = blend([1, state.unbalanced], [1, mass.times(acceleration)], [1, damped]);
    return { ...here, iterations, unbalanced, energy, kineticEnergy, work, dissipated, drift: drift && drift / scale };
  }
  yield moment();

  for (let k = 1; k <= count; k++) {
    const end = k === count ? duration : (k * duration) / count;
    iterations = 0;
    /** The interval is taken in equal `parts`, of which some are `left`. Equal steps share a factorisation. */
    for (let [parts, left] = [1, 1]; left > 0;) {
      const longest = Math.min(method.longest(here), interval / 2 ** cuts);
      const more = Math.ceil(interval / parts / longest - 1e-9);
      if (more > 1) [parts, left] = [parts * more, left * more];
      if ((count - k) * parts + left > MOST_SUBSTEPS) throw tooMany(here, interval / parts);
      const step = interval / parts;
      const taken = method.advance(here, step, end - (left - 1) * step);
      iterations += taken.iterations;
      if (!taken.end) {
        if (++cuts > MOST_CUTS) throw stalled(here, taken.fault);
        [parts, left, calm] = [2 * parts, 2 * left, 0];
        yield;
        continue;
      }
      const [from, to] = [here.state, taken.end.state];
      const move = blend([1, to.u], [-1, from.u]);
      work += (dot(move, from.applied) + dot(move, to.applied)) / 2;
      dissipated += dot(move, taken.damped!);
      if (hasMovingSupports) {
        const shift = mechanics.offset(to.amplitudes.map((each, i) => each - from.amplitudes[i]));
        const inert = mass.times(blend([1 / step, taken.end.velocity], [-1 / step, here.velocity]));
        work += dot(shift, blend([0.5, from.unbalanced], [0.5, to.unbalanced], [1, inert], [1, taken.damped!]));
      }
      const state = mechanics.accept(to);
      here = state === to ? taken.end : { ...taken.end, state };
      if (cuts > 0 && ++calm >= 4) [cuts, calm] = [cuts - 1, 0];
      if (--left > 0) yield;
      if (left % 2 === 0 && parts % 2 === 0 && 2 * step <= Math.min(method.longest(here), interval / 2 ** cuts))
        [parts, left] = [parts / 2, left / 2];
    }
    yield moment();
  }
}

function stalled({ time }: Instant, fault?: ModelError): ModelError {
  const cause =
    fault?.code === "numerical"
      ? `${fault.where}: ${fault.reason}`
      : "Newton's method does not converge, however short the step: the motion may be growing without bound, as it can after steps that were too long, or the mesh may be too distorted";
  return new ModelError(
    "numerical",
    "analysis",
    `it found no state beyond the time ${formatLength(time, 5)}; ${cause}`,
  );
}

function tooMany({ time }: Instant, step: number): ModelError {
  const reason = `a stable step is ${formatLength(step, 2)}, so it would take more than ${MOST_SUBSTEPS} steps`;
  const advice = "use an implicit method, or a mesh without small cells";
  return time === 0
    ? new ModelError("too-large", "analysis.method", `${reason}; ${advice}`)
    : new ModelError("numerical", "analysis", `at the time ${formatLength(time, 5)} ${reason}; ${advice}`);
}
