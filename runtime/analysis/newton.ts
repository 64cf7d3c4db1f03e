import { ModelError, isFault } from "../errors.js";
import { largest } from "../mesh/small-systems.js";
import { type BlockMatrix, diagonalOf } from "../solver/block-matrix.js";
import { hasSettled } from "./convergence.js";
import type { Inverse } from "./linear-solver.js";
import { addTimes, dot } from "./vectors.js";
import type { NonlinearSystem } from "./weak-form.js";

export interface NewtonOptions {
  /** The residual's norm must fall to this part of the load's; 1e-8 by default. */
  readonly tolerance?: number;
  /** The most iterations; 25 by default. */
  readonly iterations?: number;
}

/** A state of equilibrium, and the residual's norm at the start and after each iteration. */
export interface Converged {
  readonly values: Float64Array;
  readonly residuals: readonly number[];
}

const WHERE = "Newton's method";
const ADVICE = "apply the load in steps, each from the last solution as its start";

const normOf = (x: Float64Array): number => Math.sqrt(dot(x, x));

/**
 * Newton's method from `start`, which need not meet the conditions: the first step makes up the difference, through the
 * tangent, so that the cells beside a moved boundary are not crushed. It ends when both the residual and each
 * field's next correction are small, since fields in other units can hide in the residual's norm.
 *
 * @throws ModelError if it does not converge, with the cause.
 */
export function newton(
  system: NonlinearSystem,
  start: Float64Array,
  { tolerance = 1e-8, iterations = 25 }: NewtonOptions = {},
): Converged {
  if (!(tolerance > 0 && tolerance < 1))
    throw new ModelError("invalid-model", "tolerance", `must be between 0 and 1, not ${tolerance}`);
  if (!(Number.isInteger(iterations) && iterations > 0))
    throw new ModelError("invalid-model", "iterations", `must be a whole number, 1 or more, not ${iterations}`);
  const { constraints, loads } = system;
  const { expand, reduce, offset } = constraints;
  const residuals: number[] = [];
  const history = (): string =>
    `the residuals were ${residuals
      .slice(-8)
      .map((size) => size.toPrecision(2))
      .join(", ")}`;

  function residualAt(u: Float64Array): Float64Array {
    try {
      return addTimes(system.forces(u), -1, loads);
    } catch (error) {
      if (!isFault(error, "numerical")) throw error;
      const when =
        residuals.length > 0
          ? `, after iteration ${residuals.length} of ${WHERE}; ${ADVICE}`
          : `, at the start of ${WHERE}`;
      throw new ModelError("numerical", error.where, error.reason + when);
    }
  }

  function invert(tangent: BlockMatrix, iteration: number): Inverse {
    try {
      return system.factorise(tangent, `${WHERE}, iteration ${iteration}`).solve;
    } catch (error) {
      if (!(error instanceof ModelError && iteration === 1 && largest(start) === 0)) throw error;
      throw new ModelError(
        error.code,
        error.where,
        `${error.reason}; if only the tangent at zero is singular, give a start`,
      );
    }
  }

  const unknowns = constraints.unknownsOf(start);
  const state = (): Float64Array => addTimes(expand(unknowns), 1, offset);
  const gap = addTimes(state(), -1, start);
  let u = start;
  let residual = residualAt(u);
  if (largest(gap) > 0) addTimes(residual, 1, system.lift(u, gap));
  residual = reduce(residual);
  residuals.push(normOf(residual));
  if (residuals[0] === 0 && largest(gap) === 0) return { values: state(), residuals };
  const reference = Math.max(residuals[0], normOf(reduce(loads)));

  for (let iteration = 1; iteration <= iterations; iteration++) {
    const tangent = system.tangent(u);
    const inverse = invert(tangent, iteration);
    addTimes(unknowns, -1, inverse(residual));
    u = state();
    residual = reduce(residualAt(u));
    const size = normOf(residual);
    const roundOff = 100 * Number.EPSILON * normOf(diagonalOf(tangent).map((entry, i) => entry * unknowns[i]));
    const stalled = size <= Math.sqrt(tolerance) * reference && size > residuals.at(-1)! / 2;
    residuals.push(size);
    if (!Number.isFinite(size)) throw new ModelError("numerical", WHERE, `it diverges: ${history()}; ${ADVICE}`);
    if (size > Math.max(tolerance * reference, roundOff) && !stalled) continue;
    const correctionAt = (at: Float64Array): Float64Array =>
      expand(inverse(at === u ? residual : reduce(residualAt(at))));
    if (hasSettled(constraints.dofs, correctionAt, u, start, 100 * tolerance)) return { values: u, residuals };
  }
  const cause = `there may be no solution near the start, or the tolerance may be below round-off; ${ADVICE}`;
  throw new ModelError("numerical", WHERE, `it has not converged in ${iterations} iterations: ${history()}; ${cause}`);
}
