import { type BlockMatrix, residual } from "./block-matrix.js";
import type { Factorisation } from "./factorise.js";
import { randomStream } from "./random.js";
import { rowSums } from "./scaling.js";

/** A solution with estimates of its relative error, in the largest-entry norm of the scaled unknowns. */
export interface RefinedSolution {
  readonly x: Float64Array;
  /** The error of `x`. Near one or above, refinement has failed and `x` means nothing. */
  readonly error: number;
  /** The error before refinement. Rounding the entries of A can move the solution ten times as much. */
  readonly initialError: number;
  /** The corrections made. */
  readonly steps: number;
}

const MOST_STEPS = 20;
const GOOD_ENOUGH = 1e-12;

function scaledSize(x: Float64Array, scale: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]) / scale[i]);
  return largest;
}

function compensatedResidual(A: BlockMatrix, b: Float64Array): (x: Float64Array) => Float64Array {
  const r = new Float64Array(b.length);
  return (x) => {
    residual(A, x, b, r);
    return r;
  };
}

/**
 * Solves A x = b, and corrects x until it is good to twelve digits or stops improving.
 * @param residualOf Gives b - A x. The default does so in compensated arithmetic. A caller that knows the operator
 * better than the rounded entries of A do can supply its own, and then gets the solution for that operator.
 */
export function solveRefined(
  A: BlockMatrix,
  factorisation: Factorisation,
  b: Float64Array,
  residualOf = compensatedResidual(A, b),
): RefinedSolution {
  const { scale } = factorisation.factor;
  const x = factorisation.solve(b);
  let [initialError, error, steps, previous] = [0, 0, 0, 1];
  while (steps < MOST_STEPS) {
    const correction = factorisation.solve(residualOf(x));
    const size = scaledSize(correction, scale);
    const change = size === 0 ? 0 : size / scaledSize(x, scale);
    if (steps === 0) initialError = change;
    const contraction = change / previous;
    if (!(contraction < 0.9)) return { x, error: change, initialError, steps };
    for (let i = 0; i < x.length; i++) x[i] += correction[i];
    steps++;
    // The corrections still to come form a geometric series.
    error = Math.max(Number.EPSILON, (change * contraction) / (1 - contraction));
    if (error <= GOOD_ENOUGH) break;
    previous = change;
  }
  return { x, error, initialError, steps };
}

/**
 * The condition number of the scaled matrix, usually within a factor of a few, for the price of three solves: its
 * largest row sum, times the norm of its inverse as inverse iteration finds it.
 */
export function estimateCondition(A: BlockMatrix, factorisation: Factorisation): number {
  const { scale } = factorisation.factor;
  if (scale.length === 0) return 1;
  const lengthOf = (vector: Float64Array): number => Math.sqrt(vector.reduce((sum, entry) => sum + entry * entry, 0));
  let x: Float64Array = scale.map(randomStream());
  for (let step = 0; step < 3; step++) {
    const length = lengthOf(x);
    x = factorisation.solve(x.map((entry, i) => entry / length / scale[i])).map((entry, i) => entry / scale[i]);
  }
  return lengthOf(x) * rowSums(A, scale).reduce((largest, sum) => Math.max(largest, sum));
}
