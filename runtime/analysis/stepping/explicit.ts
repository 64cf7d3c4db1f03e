/** Central differences, with the mass as it is given: one factorisation of it serves the whole run. */
import { ModelError, isFault } from "../../errors.js";
import { multiply } from "../../solver/block-matrix.js";
import { lowestEigenpairs } from "../../solver/eigen/eigenpairs.js";
import { blend, dot } from "../vectors.js";
import type { Instant, Method, Motion } from "./motion.js";

/** The part of the stable step that is taken: where the stiffness is constant, and where it may grow. */
const SAFETY = { linear: 0.95, nonlinear: 0.8 };
/** A stiffness that changes is looked at again after this many steps, with a few powers of it. */
const REVIEW = 25;
const POWERS = 4;

export interface ExplicitMethod extends Method {
  /** The least stable step so far. */
  stableStep(): number;
}

export function explicitMethod(motion: Motion): ExplicitMethod {
  const { mechanics, mass, inverseMass } = motion;
  if (inverseMass instanceof ModelError) {
    const which = /nothing determines (.*?);/.exec(inverseMass.reason)?.[1];
    const reason = `explicit steps need a mass in every dof, and ${which} has none; use an implicit method`;
    throw new ModelError("unsupported", "analysis.method", reason);
  }
  const { solve } = inverseMass;
  const { reduce, size } = mechanics.constraints;
  const { terms, actions } = mechanics.parts;
  const varies = terms.length > 0 || actions.some(({ stiffness }) => stiffness?.length);
  const { mass: alpha = 0, stiffness: beta = 0 } = motion.damping;
  let [square, age, least] = [0, Infinity, Infinity];
  let mode: Float64Array | undefined;

  function unit(x: Float64Array): Float64Array {
    const product = new Float64Array(size);
    multiply(mass.matrix, x, product);
    return blend([1 / (Math.sqrt(dot(x, product)) || 1), x]);
  }

  /** The square of the highest frequency. A mode that is becoming unstable shows first in the acceleration. */
  function review({ state, rateOfRate }: Instant): number {
    const tangent = mechanics.tangent(state);
    if (!mode) {
      const { pattern, values } = tangent;
      const highest = lowestEigenpairs(mass.matrix, { pattern, values }, 1);
      mode = highest.vectors[0];
      return mode ? 1 / highest.values[0] : 0;
    }
    const forces = new Float64Array(size);
    let quotient = 0;
    mode = blend([1, unit(mode)], [0.3, unit(rateOfRate)]);
    for (let k = 0; k < POWERS; k++) {
      multiply(tangent, unit(mode), forces);
      mode = solve(forces);
      quotient = Math.sqrt(dot(mode, forces));
    }
    return Math.max(square, quotient);
  }

  return {
    stableStep: () => least,
    longest(from) {
      if (age >= (varies ? REVIEW : Infinity) && size > 0) [square, age] = [review(from), 0];
      // The limit with damping at the last half step's velocity, for the ratio of damping in the highest mode.
      const half = (alpha + beta * square) / 2;
      least = Math.min(least, 2 / (Math.sqrt(square + half ** 2) + half));
      return least * SAFETY[varies ? "nonlinear" : "linear"];
    },
    advance(from, step, time) {
      age++;
      const half = blend([1, from.rate], [step / 2, from.rateOfRate]);
      try {
        const state = mechanics.state(blend([1, from.state.unknowns], [step, half]), motion.amplitudesAt(time));
        const coasting = motion.instant(time, step, state, half, new Float64Array(size));
        const { damped } = coasting;
        const forces = blend([-1, state.unbalanced], [-1, damped]);
        const own = solve(
          reduce(motion.hasMovingSupports ? blend([1, forces], [-1, mass.times(coasting.acceleration)]) : forces),
        );
        return {
          end: motion.instant(time, step, state, blend([1, half], [step / 2, own]), own),
          damped,
          iterations: 0,
        };
      } catch (fault) {
        if (!isFault(fault, "numerical")) throw fault;
        return { iterations: 0, fault };
      }
    },
  };
}
