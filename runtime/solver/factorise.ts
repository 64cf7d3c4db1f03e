import { ModelError } from "../errors.js";
import type { Progress } from "../progress.js";
import { analyse, type Analysis, type Plan } from "./analysis.js";
import { type BlockMatrix, orderOf } from "./block-matrix.js";
import { Factor } from "./factor.js";
import { LuFactor } from "./lu-factor.js";
import { eliminateFronts } from "./multifrontal.js";
import { definiteScale, indefiniteScale, requireFinite } from "./scaling.js";
import { SingularMatrixError } from "./singular-matrix-error.js";
import { SymmetricElimination } from "./symmetric-elimination.js";

/** A factorised matrix. Its memory is freed when it is dropped. */
export interface Factorisation {
  /** The x of A x = b, as a new vector. */
  solve(b: Float64Array): Float64Array;
  /** The number of negative eigenvalues of a symmetric A. NaN for an unsymmetric one, whose pivots do not tell. */
  readonly negativePivots: number;
  /** The entries of L, and of U if there is one, with the diagonal once: the analysis's, and those of delayed pivots. */
  readonly entries: number;
  readonly analysis: Analysis;
  /** For the solver's own use. */
  readonly factor: Factor;
}

export interface FactoriseOptions {
  /** An analysis of the matrix's pattern object, to save making one. */
  readonly analysis?: Analysis;
  /** Pivot, so that the matrix need not be positive definite. An unsymmetric matrix is always pivoted. */
  readonly indefinite?: boolean;
  readonly progress?: Progress;
}

/** Pivots above this are not examined. */
const SUSPECT_PIVOT = 1e-5;

/**
 * The pivot of unknown i is the energy of the motion x = L^-T e_i, and round-off changes that by about eps |x|^2.
 * In a large singular matrix the zero pivot therefore comes out far above eps, and only this comparison tells it from
 * a pivot that is truly small.
 */
function rejectRoundOffPivot(factor: Factor): void {
  const { unknown, strength } = factor.weakest;
  if (strength > SUSPECT_PIVOT) return;
  const motion = new Float64Array(2 * factor.scale.length);
  motion[2 * unknown] = 1;
  factor.substitute("backward", motion, 2);
  let squared = 0;
  for (let at = 0; at < motion.length; at += 2) squared += motion[at] * motion[at];
  if (!(strength > 2 * Number.EPSILON * squared)) throw new SingularMatrixError(unknown);
}

function symmetricFactor(matrix: BlockMatrix, plan: Plan, pivoting: boolean, progress?: Progress): Factor {
  const scale = pivoting ? indefiniteScale(matrix) : definiteScale(matrix);
  const factor = new Factor(scale, plan.factorLength);
  const problem = { matrix, rowScale: scale, scale, plan };
  eliminateFronts(problem, (workspace) => new SymmetricElimination(workspace, factor, pivoting), progress);
  rejectRoundOffPivot(factor);
  return factor;
}

/** Refuses a vector of the wrong length, or with an entry that is NaN or infinite. */
function requireVector(name: string, vector: Float64Array, length: number): void {
  if (vector.length !== length) throw new RangeError(`The ${name} has ${vector.length} entries, not ${length}.`);
  for (let i = 0; i < length; i++) {
    if (Number.isFinite(vector[i])) continue;
    throw new ModelError("numerical", `${name} entry ${i}`, `${vector[i]} is not a finite number`);
  }
}

/**
 * Multifrontal LDL^T of a symmetric matrix, or LU of one with `transposed`, scaled so that the units of the unknowns do not matter.
 * @throws SingularMatrixError if A is singular to working precision or, if symmetric and unless `indefinite`, not
 * positive definite.
 */
export function factorise(A: BlockMatrix, options: FactoriseOptions = {}): Factorisation {
  const { indefinite = false, progress } = options;
  const analysis = options.analysis ?? analyse(A.pattern, { progress });
  if (analysis.pattern !== A.pattern) throw new RangeError("The analysis was made for another pattern object.");
  const { plan } = analysis;
  let factor: Factor;
  try {
    factor = A.transposed ? new LuFactor(A, plan, progress) : symmetricFactor(A, plan, indefinite, progress);
  } catch (error) {
    // An entry that is not finite always ends as a failed pivot, so only then is it worth looking for.
    if (error instanceof SingularMatrixError) requireFinite(A);
    throw error;
  }
  const entries = analysis.entries + factor.storedEntries - plan.storedEntries;
  return {
    solve(b: Float64Array): Float64Array {
      requireVector("right-hand side", b, orderOf(analysis.pattern));
      const x = factor.solve(b);
      requireVector("solution", x, b.length);
      return x;
    },
    negativePivots: factor.negativePivots,
    entries: A.transposed ? 2 * entries - orderOf(A.pattern) : entries,
    analysis,
    factor,
  };
}
