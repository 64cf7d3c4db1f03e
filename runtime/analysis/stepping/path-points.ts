/** States of equilibrium under a multiple of the loads, and the way from one to another. */
import { ModelError, isFault } from "../../errors.js";
import { withDiagonal } from "../../solver/block-matrix.js";
import { type Factorised, type Inertia, inertiaOf, moreNegative } from "../linear-solver.js";
import { addTimes, blend, dot, weightedDot } from "../vectors.js";
import { type Linearisation, type Outcome, correct } from "./corrector.js";
import { Measure } from "./measure.js";
import type { Mechanics, State, Stresses } from "./mechanics.js";
import type { Amplitudes } from "./terms.js";

/** A place, or a direction, in the space of the unknowns and the load factor. */
export interface Position {
  readonly unknowns: Float64Array;
  readonly factor: number;
}

export const moved = (from: Position, length: number, along: Position): Position => ({
  unknowns: blend([1, from.unknowns], [length, along.unknowns]),
  factor: from.factor + length * along.factor,
});

export const scaled = (length: number, { unknowns, factor }: Position): Position => ({
  unknowns: blend([length, unknowns]),
  factor: length * factor,
});

export interface Point extends Position {
  readonly state: State;
  readonly factorised: Factorised;
  /** The path's tangent, pointing onwards. Its length is arbitrary. */
  readonly direction: Position;
  /** Set at a bifurcation, where the direction is only roughly known. */
  readonly isRough?: boolean;
  /** How many pivots are negative, beyond those at the start. Where the tangent is not symmetric, 1 stands for any odd number. */
  readonly unstable: number;
  readonly residuals: readonly number[];
  /** Its relative error. */
  readonly error: number;
}

/** The equation that picks one state from the path: by how much a place misses it, and its gradient there. */
export type Control = (at: Position) => {
  readonly gap: number;
  readonly normal?: Float64Array;
  readonly weight: number;
};

/** How far a move goes, by the gradient of a control. */
export const advanceOf = ({ normal, weight }: ReturnType<Control>, { unknowns, factor }: Position): number =>
  weight * factor + (normal ? dot(normal, unknowns) : 0);

export interface NewtonSettings {
  readonly tolerance: number;
  readonly iterations: number;
  readonly mixed: boolean;
}

/** The part of its diagonal that is added to a singular tangent. */
const NUDGE = 1e-14;

interface Iterate extends Position {
  readonly state: State;
  readonly stresses?: Stresses;
}

export class Equilibria {
  readonly origin: Point;
  readonly measure: Measure;
  /** The greatest load factor so far, in size. */
  reach = 0;
  /** Newton's iterations so far, and what spoilt the last attempt that failed, if that is known. */
  iterations = 0;
  fault?: ModelError;
  private readonly baseline: Inertia;

  /** `loads` are the amplitudes at a factor of 1. */
  constructor(
    readonly mechanics: Mechanics,
    readonly loads: Amplitudes,
    readonly settings: NewtonSettings,
    start: Float64Array = new Float64Array(mechanics.constraints.size),
  ) {
    let iterate = this.iterateAt({ unknowns: start, factor: 0 });
    let factorised = mechanics.factorise(mechanics.tangent(iterate.state), "the start");
    this.measure = new Measure(mechanics, factorised.scale);
    // A stress that no load causes, or a start that is given, need not be in balance.
    const linearisation = this.linearisation(iterate, factorised, ({ factor }) => ({ gap: -factor, weight: 1 }));
    if (linearisation(iterate).error > settings.tolerance) {
      const { state } = this.iterate(linearisation(iterate), linearisation, () => ({ gap: 0, weight: 1 }));
      if (!state) throw new ModelError("numerical", "the start", "no state near it is in balance without the loads");
      iterate = state;
      factorised = mechanics.factorise(mechanics.tangent(state.state), "the start");
    }
    this.baseline = inertiaOf(factorised);
    this.origin = this.pointAt(iterate, factorised, [], 0);
    this.include(this.origin);
  }

  include(point: Point): void {
    this.measure.include(point.state);
    this.reach = Math.max(this.reach, Math.abs(point.factor));
  }

  /** A product of directions in which the unknowns and the factor count alike, each by how far it has come. */
  metric(...points: readonly Point[]): { product(a: Position, b: Position): number; lower(a: Position): Position } {
    const { measure } = this;
    const length = Math.max(measure.length, ...points.map(({ state }) => measure.lengthOf(state))) || 1;
    const reach = Math.max(this.reach, ...points.map(({ factor }) => Math.abs(factor))) || 1;
    return {
      product: (a, b) =>
        weightedDot(measure.weights, a.unknowns, b.unknowns) / length ** 2 + (a.factor * b.factor) / reach ** 2,
      lower: ({ unknowns, factor }) => ({
        unknowns: unknowns.map((each, i) => (measure.weights[i] * each) / length ** 2),
        factor: factor / reach ** 2,
      }),
    };
  }

  /** The state that meets a control, by Newton's method from a point and a first move. Its direction is that of the move. */
  solve(from: Point, move: Position, control: Control): Point | undefined {
    const first = {
      size: Math.hypot(this.measure.norm(move.unknowns), this.asLength(move.factor, from.factor + move.factor)),
      apply: (part: number): Iterate => this.iterateAt(moved(from, part, move), from.state),
    };
    const {
      state,
      residuals,
      error = NaN,
    } = this.iterate(first, this.linearisation(from, from.factorised, control), control);
    if (!state) return undefined;
    try {
      const point = this.pointAt(state, this.factorise(state.state), residuals, error);
      const isBackwards = this.metric(point).product(point.direction, moved(point, -1, from)) < 0;
      return isBackwards ? { ...point, direction: scaled(-1, point.direction) } : point;
    } catch (fault) {
      if (!(fault instanceof ModelError)) throw fault;
      this.fault = fault;
      return undefined;
    }
  }

  /** Beside a critical point, a slender body's tangent is singular but for round-off. The control then governs its mode. */
  private factorise(state: State, stresses?: Stresses): Factorised {
    const tangent = this.mechanics.tangent(state, stresses);
    try {
      return this.mechanics.factorise(tangent, "path");
    } catch (error) {
      if (!isFault(error, "mechanism")) throw error;
      return this.mechanics.factorise(withDiagonal(tangent, blend([NUDGE, this.measure.weights])), "path");
    }
  }

  private iterate(
    first: Parameters<typeof correct<Iterate>>[0]["first"],
    linearisation: Linearisation<Iterate>,
    control: Control,
  ): Outcome<Iterate> {
    const linearise = (at: Iterate): Linearisation<Iterate> =>
      this.linearisation(at, this.factorise(at.state, at.stresses), control);
    const outcome = correct({ ...this.settings, first, linearisation, linearise });
    this.iterations += outcome.residuals.length;
    if (!outcome.state) this.fault = outcome.fault;
    return outcome;
  }

  private iterateAt({ unknowns, factor }: Position, from?: State): Iterate {
    const amplitudes = this.loads.map((each) => factor * each);
    const state = this.mechanics.state(unknowns, amplitudes);
    let stresses: Stresses | undefined;
    const predict = (): Stresses => this.mechanics.predict(from!, unknowns, amplitudes);
    const isMixed = from !== undefined && this.settings.mixed;
    return {
      unknowns,
      factor,
      state,
      get stresses(): Stresses | undefined {
        return isMixed ? (stresses ??= predict()) : undefined;
      },
    };
  }

  private pointAt(
    { unknowns, factor, state }: Iterate,
    factorised: Factorised,
    residuals: readonly number[],
    error: number,
  ): Point {
    const direction = { unknowns: factorised.solve(this.mechanics.rate(state, this.loads)), factor: 1 };
    const unstable = moreNegative(factorised, this.baseline);
    return { unknowns, factor, state, factorised, direction, unstable, residuals, error };
  }

  /** A change of the factor, as a length of the unknowns. */
  private asLength(change: number, factor: number): number {
    return change === 0 ? 0 : (this.measure.length * Math.abs(change)) / Math.max(this.reach, Math.abs(factor));
  }

  /** The control borders the tangent, which so takes two solutions: for the residual, and for more load. */
  private linearisation(at: Iterate, { solve }: Factorised, control: Control): Linearisation<Iterate> {
    const { mechanics, measure } = this;
    let perFactor: Position | undefined;
    return (iterate) => {
      const { state } = iterate;
      const residual = mechanics.constraints.reduce(state.unbalanced);
      const unknowns = solve(blend([-1, residual]));
      const equation = control(iterate);
      const gap = equation.gap - advanceOf(equation, { unknowns, factor: 0 });
      let factor = 0;
      if (gap !== 0) {
        perFactor ??= { unknowns: solve(mechanics.rate(at.state, this.loads, at.stresses)), factor: 1 };
        factor = gap / advanceOf(equation, perFactor);
        addTimes(unknowns, factor, perFactor.unknowns);
      }
      const judged = measure.judge(state, state, residual, unknowns);
      return {
        ...judged,
        size: Math.hypot(judged.size, this.asLength(factor, iterate.factor)),
        error: Math.max(judged.error, factor && Math.abs(factor) / Math.max(this.reach, Math.abs(iterate.factor))),
        apply: (part) => this.iterateAt(moved(iterate, part, { unknowns, factor }), state),
      };
    };
  }
}

/** The states on the plane through a place, square to a `normal` that the metric has lowered. */
export function onPlane(through: Position, normal: Position): Control {
  const equation = { normal: normal.unknowns, weight: normal.factor };
  return (at) => ({ ...equation, gap: advanceOf({ ...equation, gap: 0 }, moved(through, -1, at)) });
}
