import type { Progress } from "../../progress.js";
import { analyse, type Analysis } from "../analysis.js";
import { type BlockMatrix, orderOf } from "../block-matrix.js";
import { type Factorisation, factorise } from "../factorise.js";
import { requireFinite } from "../scaling.js";
import { definitePencil } from "./definite-pencil.js";
import { LowestSearch } from "./lowest-search.js";
import { NearestSearch } from "./nearest-search.js";
import { type Mode, Pencil } from "./pencil.js";

/** Eigenpairs of K x = lambda B x, ascending. */
export interface Eigenpairs {
  readonly values: number[];
  /** Scaled so that x^T B x = 1 (or -1, which takes a shift and an indefinite B), and orthogonal in both K and B. */
  readonly vectors: Float64Array[];
  /** |K x - lambda B x| in the norm of K^-1, over |x| in that of K: a bound on the value's relative error. */
  readonly residuals: number[];
  /**
   * How far rounding the entries of K can move each value, relative to it: an estimate. The residuals cannot see this
   * error, which is far the larger one on a slender or very finely meshed structure.
   */
  readonly roundOff: number[];
}

export interface EigenOptions {
  /** A factorisation of K, or else an analysis of its pattern, to save making one. */
  readonly factorisation?: Factorisation;
  readonly analysis?: Analysis;
  /** Find the eigenvalues nearest this one, of either sign. K may then be singular or indefinite, if B is semidefinite. */
  readonly shift?: number;
  readonly progress?: Progress;
}

function lowestModes(K: BlockMatrix, B: BlockMatrix, count: number, options: EigenOptions): Mode[] {
  const { progress } = options;
  let { factorisation } = options;
  if (factorisation?.negativePivots !== 0 || factorisation.factor.couplings.length > 0) {
    factorisation = factorise(K, { analysis: options.analysis ?? factorisation?.analysis, progress });
  }
  return count === 0
    ? []
    : new LowestSearch(new Pencil(K, B, factorisation), orderOf(K.pattern), count, progress).modes();
}

function nearestModes(K: BlockMatrix, B: BlockMatrix, count: number, shift: number, options: EigenOptions): Mode[] {
  if (!Number.isFinite(shift)) throw new RangeError(`The shift must be a finite number, not ${shift}.`);
  requireFinite(K);
  if (count === 0) return [];
  const { progress } = options;
  const analysis = options.analysis ?? options.factorisation?.analysis ?? analyse(K.pattern, { progress });
  return new NearestSearch(
    definitePencil(K, B, shift, analysis, progress),
    shift,
    orderOf(K.pattern),
    count,
    progress,
  ).modes();
}

/**
 * The `count` smallest positive eigenvalues of K x = lambda B x, or with a `shift` those nearest it, or as many as
 * exist. K is positive definite; B is symmetric, has the same pattern object, and may be singular or indefinite. An
 * inertia count confirms that none was skipped. The same input always gives the same output.
 * @throws SingularMatrixError if K is not positive definite, and with a shift, if no multiple of B makes it so.
 */
export function lowestEigenpairs(
  K: BlockMatrix,
  B: BlockMatrix,
  count: number,
  options: EigenOptions = {},
): Eigenpairs {
  if (!Number.isInteger(count) || count < 0) throw new RangeError(`Cannot find ${count} eigenvalues.`);
  if (K.pattern !== B.pattern) throw new RangeError("The two matrices must share one pattern object.");
  if (K.transposed || B.transposed) {
    throw new RangeError(`Eigenvalues need symmetric matrices, and ${K.transposed ? "K" : "B"} is not symmetric.`);
  }
  requireFinite(B);
  const { shift, progress } = options;
  const wanted = Math.min(count, orderOf(K.pattern));
  const modes = shift === undefined ? lowestModes(K, B, wanted, options) : nearestModes(K, B, wanted, shift, options);
  progress?.("eigenvalues", 1);
  return {
    values: modes.map(({ value }) => value),
    vectors: modes.map(({ vector }) => vector),
    residuals: modes.map(({ residual }) => residual),
    roundOff: modes.map(({ blur }) => blur),
  };
}
