/** The implicit methods. Each solves for the unknowns at a step's end. */
import { ModelError, isFault } from "../../errors.js";
import { type BlockMatrix, combine, diagonalOf } from "../../solver/block-matrix.js";
import { type Factorised, type Inertia, inertiaOf, moreNegative } from "../linear-solver.js";
import { addSizes, blend } from "../vectors.js";
import { type Linearisation, correct } from "./corrector.js";
import { Measure } from "./measure.js";
import type { Forces, State } from "./mechanics.js";
import type { Advance, Instant, Method, Motion } from "./motion.js";
import type { NewtonSettings } from "./path-points.js";
import { partWay } from "./terms.js";

/** Newmark's beta and gamma; and the weights of a step's start in the inertia, and in all other forces. */
export interface Scheme {
  readonly beta: number;
  readonly gamma: number;
  readonly inertia: number;
  readonly forces: number;
  /** The forces are those that conserve energy, and the acceleration is the step's mean. */
  readonly conserves?: boolean;
}

export const newmark = (beta: number, gamma: number): Scheme => ({ beta, gamma, inertia: 0, forces: 0 });

/** Chung and Hulbert (1993). The highest frequencies keep the part `radius` of their amplitude in each step. */
export function generalisedAlpha(radius: number = 0.8): Scheme {
  const [inertia, forces] = [(2 * radius - 1) / (radius + 1), radius / (radius + 1)];
  return { beta: (1 - inertia + forces) ** 2 / 4, gamma: 0.5 - inertia + forces, inertia, forces };
}

/** Leonetti and Kiendl (2023). With these weights the acceleration is constant, and the velocity's mean gives the move. */
export const ENERGY_CONSERVING: Scheme = { beta: 0.5, gamma: 1, inertia: 0, forces: 0.5, conserves: true };

const TOO_LONG = new ModelError(
  "numerical",
  "the step",
  "is far too long for a structure that buckles or snaps, as it does then",
);

interface Iterate extends Forces {
  readonly end: Instant;
  readonly damped: Float64Array;
  /** The derivative of the forces other than damping. */
  stiffness(): BlockMatrix;
}

export function implicitMethod(motion: Motion, scheme: Scheme, settings: NewtonSettings): Method {
  const { mechanics, mass } = motion;
  const { beta, gamma, inertia, forces: early, conserves } = scheme;
  const { terms, actions } = mechanics.parts;
  const { reduce } = mechanics.constraints;
  let measure: Measure | undefined;
  /** That of a step's matrix in a stable state. One with more negative pivots has a motion that grows faster than its step can follow. */
  let stable: Inertia | undefined;
  /** The mean rate of the last step. In steps longer than a period, the velocity swings, and would be a poor guess. */
  let trend: Float64Array | undefined;
  /** The last factorisation, and what it was made for. */
  let last: { key: string; factorised: Factorised } | undefined;
  /** Whether the last step outgrew its first factorisation. A thin shell that turns does, and an old one then leads it astray. */
  let isChanging = false;

  /** Only a mixed form has negative pivots of its own, and its diagonal shows it. */
  const stableInertia = (matrix: BlockMatrix): Inertia =>
    diagonalOf(matrix).every((entry) => entry > 0)
      ? { negativePivots: 0, isSymmetric: true }
      : inertiaOf(mechanics.factorise(matrix, "time step"));

  const midway = (start: State, end: State): State =>
    mechanics.state(partWay(start.unknowns, end.unknowns, 0.5), end.amplitudes);

  /** Damping stops the highest modes in far less than a step. Their acceleration at the start would carry a method that dissipates far off. */
  function calmed(start: Instant, step: number): Instant {
    if (!motion.damping.stiffness || gamma === 2 * beta) return start;
    const { state, rate, rateOfRate } = start;
    const { solve } = mechanics.factorise(motion.withDamping(mass.matrix, gamma * step, state), "the start");
    return motion.instant(0, step, state, rate, solve(reduce(mass.times(mechanics.constraints.expand(rateOfRate)))));
  }

  function attempt(from: Instant, step: number, time: number): Advance {
    const amplitudes = motion.amplitudesAt(time);
    const scale = 1 / (beta * step * step);

    /** Newmark's formulas. */
    function endAt(unknowns: Float64Array): Pick<Iterate, "end" | "damped"> {
      const { rate, rateOfRate } = from;
      const move = blend([1, unknowns], [-1, from.state.unknowns]);
      const acceleration = blend([scale, move], [-scale * step, rate], [1 - 0.5 / beta, rateOfRate]);
      const velocity = blend([1, rate], [step * (1 - gamma), rateOfRate], [step * gamma, acceleration]);
      const end = motion.instant(time, step, mechanics.state(unknowns, amplitudes), velocity, acceleration);
      if (!conserves) return { end, damped: blend([1 - early, end.damped], [early, from.damped]) };
      // Half way through a rigid rotation, the mean velocity strains nothing.
      const middle = motion.damping.stiffness && terms.length > 0 ? midway(from.state, end.state) : end.state;
      const rates = end.amplitudeRates.map((rate, k) => (rate + from.amplitudeRates[k]) / 2);
      return { end, damped: motion.damped(middle, partWay(from.velocity, end.velocity, 0.5), rates, step) };
    }

    /** `earlier` is the state whose stresses the mixed points go on from. */
    function at(unknowns: Float64Array, earlier: State): Iterate {
      const { end, damped } = endAt(unknowns);
      const { state } = end;
      const inert = mass.times(
        conserves
          ? blend([1 / step, end.velocity], [-1 / step, from.velocity])
          : blend([1 - inertia, end.acceleration], [inertia, from.acceleration]),
      );
      const mean = conserves ? mechanics.between(from.state, state) : undefined;
      const resisting = mean?.unbalanced ?? blend([1 - early, state.unbalanced], [early, from.state.unbalanced]);
      function stiffness(): BlockMatrix {
        const stresses = settings.mixed ? mechanics.predict(earlier, unknowns, amplitudes) : undefined;
        const tangent = mean?.tangent(stresses) ?? mechanics.tangent(state, stresses);
        return combine(mean ? 1 : 1 - early, tangent, (1 - inertia) * scale, mass.matrix);
      }
      const gross = addSizes(addSizes(state.gross.slice(), inert), damped);
      return { end, damped, unbalanced: blend([1, resisting], [1, inert], [1, damped]), gross, stiffness };
    }

    const key = [step, ...amplitudes.filter((_, k) => terms.length === 0 && actions[k].stiffness?.length)].join();
    function factorise(iterate: Iterate): Factorised {
      const matrix = motion.withDamping(iterate.stiffness(), ((1 - early) * gamma) / (beta * step), iterate.end.state);
      last = { key, factorised: mechanics.factorise(matrix, "time step") };
      return last.factorised;
    }
    const guess = at(blend([1, from.state.unknowns], [step, trend ?? from.rate]), from.state);
    const factorised = last?.key === key && !isChanging ? last.factorised : factorise(guess);
    if (terms.length === 0) {
      const change = factorised.solve(reduce(guess.unbalanced));
      return { ...endAt(blend([1, guess.end.state.unknowns], [-1, change])), iterations: 1 };
    }

    stable ??= stableInertia(combine(1 - early, mechanics.tangent(from.state), (1 - inertia) * scale, mass.matrix));
    const judge = (measure ??= new Measure(mechanics, factorised.scale));
    const linearisationOf =
      ({ solve }: Factorised): Linearisation<Iterate> =>
      (iterate) => {
        const { state } = iterate.end;
        const residual = reduce(iterate.unbalanced);
        const change = solve(residual);
        const apply = (part: number): Iterate => at(blend([1, state.unknowns], [-part, change]), state);
        return { ...judge.judge(state, iterate, residual, change), apply };
      };
    const linearisation = linearisationOf(factorised);
    const linearise = (iterate: Iterate): Linearisation<Iterate> => linearisationOf(factorise(iterate));
    const { state, residuals, fault } = correct({
      ...settings,
      first: linearisation(guess),
      linearisation,
      linearise,
      thrifty: true,
    });
    isChanging = last!.factorised !== factorised;
    const isUnstable = state && moreNegative(last!.factorised, stable) > 0;
    if (!state || isUnstable) {
      last = undefined;
      return { iterations: residuals.length, fault: isUnstable ? TOO_LONG : fault };
    }
    // A long step can leap across a state in which a cell is crushed, which throws.
    midway(from.state, state.end.state);
    judge.include(state.end.state);
    trend = blend([1 / step, state.end.state.unknowns], [-1 / step, from.state.unknowns]);
    return { end: state.end, damped: state.damped, iterations: residuals.length };
  }

  return {
    longest: () => Infinity,
    advance(from, step, time) {
      try {
        return attempt(from.time === 0 ? calmed(from, step) : from, step, time);
      } catch (fault) {
        if (!isFault(fault, "numerical", "mechanism")) throw fault;
        return { iterations: 0, fault };
      }
    },
  };
}
