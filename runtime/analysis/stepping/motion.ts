/** What the methods of time stepping share: inertia, damping, moving supports, and the state at the start. */
import { applyMatrices, sumVectors } from "../../assembly/assemble.js";
import type { CellArrays } from "../../assembly/integrate.js";
import { ModelError, isFault } from "../../errors.js";
import { type BlockMatrix, combine } from "../../solver/block-matrix.js";
import type { Factorised } from "../linear-solver.js";
import { addTimes, blend } from "../vectors.js";
import type { Mechanics, Operator, State } from "./mechanics.js";
import type { Amplitudes } from "./terms.js";

/** Rayleigh's damping: these multiples of the mass and of the stiffness. */
export interface Damping {
  readonly mass?: number;
  readonly stiffness?: number;
}

/** A state in time. Rates are of the unknowns; those of the prescribed dofs come from their amplitudes. */
export interface Instant {
  readonly time: number;
  readonly state: State;
  readonly rate: Float64Array;
  readonly rateOfRate: Float64Array;
  /** Those of all dofs. */
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  /** Those of the amplitudes, if supports move. */
  readonly amplitudeRates: Amplitudes;
  /** The forces that damp, on all dofs. */
  readonly damped: Float64Array;
}

/** A moment: this part of a step. Dofs without mass find their place in it, and a rate of strain is a difference over it. */
const SETTLING = 1e-2;

export class Motion {
  readonly mass: Operator;
  /** The mass alone, factorised; or the fault that names a dof without any. */
  readonly inverseMass: Factorised | ModelError;
  readonly hasMovingSupports: boolean;

  /** The amplitudes are known from the time 0 up to the `duration`. */
  constructor(
    readonly mechanics: Mechanics,
    mass: readonly CellArrays[],
    readonly damping: Damping,
    readonly amplitudesAt: (time: number) => Amplitudes,
    readonly duration: number,
  ) {
    this.mass = mechanics.operator(mass);
    this.hasMovingSupports = mechanics.parts.actions.some(({ offset, carried }) => offset ?? carried);
    try {
      this.inverseMass = mechanics.factorise(this.mass.matrix, "mass");
    } catch (error) {
      if (!isFault(error, "mechanism")) throw error;
      this.inverseMass = error;
    }
  }

  /** The rates of the amplitudes, by differences over a step. Those keep the impulse of a kink in a support's way. */
  private ratesAt(time: number, step: number): [Amplitudes, Amplitudes] {
    if (!this.hasMovingSupports) return [[], []];
    const span = Math.min(step, this.duration / 2);
    const middle = Math.min(Math.max(time, span), this.duration - span);
    const [a, b, c] = [-span, 0, span].map((shift) => this.amplitudesAt(Math.max(0, middle + shift)));
    const second = b.map((each, k) => (a[k] - 2 * each + c[k]) / span ** 2);
    return [a.map((each, k) => (c[k] - each) / (2 * span) + (time - middle) * second[k]), second];
  }

  instant(time: number, step: number, state: State, rate: Float64Array, rateOfRate: Float64Array): Instant {
    const [amplitudeRates, second] = this.ratesAt(time, step);
    const velocity = this.mechanics.expand(rate, amplitudeRates);
    const acceleration = this.mechanics.expand(rateOfRate, second);
    let known: Float64Array | undefined;
    const damped = (): Float64Array => (known ??= this.damped(state, velocity, amplitudeRates, step));
    return {
      time,
      state,
      rate,
      rateOfRate,
      velocity,
      acceleration,
      amplitudeRates,
      get damped(): Float64Array {
        return damped();
      },
    };
  }

  /** The stiffness that damps is that of the material in the given state, so that no rigid rotation is damped. */
  damped({ strained }: State, velocity: Float64Array, amplitudeRates: Amplitudes, step: number): Float64Array {
    const { constraints, stiffness, parts } = this.mechanics;
    const { mass: alpha = 0, stiffness: beta = 0 } = this.damping;
    const forces = new Float64Array(velocity.length);
    if (alpha > 0) addTimes(forces, alpha, this.mass.times(velocity));
    if (beta === 0) return forces;
    addTimes(forces, beta, stiffness.times(velocity));
    parts.actions.forEach(({ carried }, k) => carried && addTimes(forces, -beta * amplitudeRates[k], carried));
    for (const { resist, material } of strained) {
      const { dofs } = constraints;
      addTimes(
        forces,
        beta,
        resist ? sumVectors(dofs, [resist(velocity, SETTLING * step)]) : applyMatrices(dofs, [material()], velocity),
      );
    }
    return forces;
  }

  /** A matrix, plus a multiple of that of the damping in a state. */
  withDamping(matrix: BlockMatrix, factor: number, { strained }: State): BlockMatrix {
    const { mechanics, mass } = this;
    const { mass: alpha = 0, stiffness: beta = 0 } = this.damping;
    const sum = alpha > 0 ? combine(1, matrix, factor * alpha, mass.matrix) : matrix;
    if (beta === 0) return sum;
    const material = mechanics.matrix(strained.map((each) => each.material()));
    return combine(1, sum, factor * beta, combine(1, mechanics.stiffness.matrix, 1, material));
  }

  /** The instant 0, from the unknowns and from the momentum on all dofs. Dofs without mass follow the loads at once. */
  start(unknowns: Float64Array, momentum: Float64Array, step: number): Instant {
    const { mechanics, mass } = this;
    const { reduce } = mechanics.constraints;
    let state = mechanics.state(unknowns, this.amplitudesAt(0));
    let { inverseMass } = this;
    if (inverseMass instanceof ModelError) {
      const slight = (SETTLING * step) ** 2;
      inverseMass = mechanics.factorise(combine(1, mass.matrix, slight, mechanics.tangent(state)), "the start");
      state = mechanics.state(
        blend([1, unknowns], [-slight, inverseMass.solve(reduce(state.unbalanced))]),
        state.amplitudes,
      );
    }
    const zero = new Float64Array(unknowns.length);
    const held = this.instant(0, step, state, zero, zero);
    const rate = inverseMass.solve(reduce(blend([1, momentum], [-1, mass.times(held.velocity)])));
    const { damped } = this.instant(0, step, state, rate, zero);
    const forces = blend([-1, state.unbalanced], [-1, mass.times(held.acceleration)], [-1, damped]);
    return this.instant(0, step, state, rate, inverseMass.solve(reduce(forces)));
  }
}

/** One step of a method. */
export interface Advance {
  /** Absent if it failed. */
  readonly end?: Instant;
  /** The mean of the forces that damp, on all dofs. */
  readonly damped?: Float64Array;
  readonly iterations: number;
  readonly fault?: ModelError;
}

export interface Method {
  /** The longest step that it may take from an instant. */
  longest(from: Instant): number;
  advance(from: Instant, step: number, time: number): Advance;
}
