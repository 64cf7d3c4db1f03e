import { type BlockMatrix, residual } from "./block-matrix.js";
import type { Factorisation } from "./factorise.js";

/** A solution with estimates of its relative error, in the largest-entry norm of the scaled unknowns. */
export interface RefinedSolution {
  readonly x: Float64Array;
  /** The error of `x`. Near one or above, refinement has failed and `x` means nothing. */
  readonly error: number;
  /** The error before refinement. Rounding the entries of A is not counted, and may do more harm. */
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

/** Solves A x = b, and corrects x with compensated residuals until it is good to twelve digits or stops improving. */
export function solveRefined(A: BlockMatrix, factorisation: Factorisation, b: Float64Array): RefinedSolution {
  const { scale } = factorisation.factor;
  const x = factorisation.solve(b);
  const r = new Float64Array(b.length);
  let [initialError, error, steps, previous] = [0, 0, 0, 1];
  while (steps < MOST_STEPS) {
    residual(A, x, b, r);
    const correction = factorisation.solve(r);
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
