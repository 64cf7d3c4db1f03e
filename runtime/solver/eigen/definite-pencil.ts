import type { Progress } from "../../progress.js";
import type { Analysis } from "../analysis.js";
import { type BlockMatrix, combine, diagonalOf } from "../block-matrix.js";
import { factorise } from "../factorise.js";
import { rowSizes } from "../scaling.js";
import { SingularMatrixError } from "../singular-matrix-error.js";
import { Pencil } from "./pencil.js";

/** Eigenvalues beyond this multiple of the typical ratio of K to B are round-off's. */
const RANGE = 1e9;

/** The pencil of K - origin B and B, whose first matrix is positive definite. Its eigenvalues are less by `origin`. */
export interface DefinitePencil {
  readonly pencil: Pencil;
  readonly origin: number;
  /** Where its eigenvalues start to count as infinite. */
  readonly horizon: number;
}

/** The harmonic mean and the median of the rows' ratios of K to B, which do not depend on the unknowns' units. */
function ratiosOf(K: BlockMatrix, B: BlockMatrix): { mean: number; median: number } | undefined {
  const scale = diagonalOf(K).map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  const inverses = rowSizes(B, scale)
    .sums.map((sum, i) => sum * scale[i])
    .filter((inverse) => inverse > 0)
    .sort();
  if (inverses.length === 0) return undefined;
  return { mean: inverses.length / inverses.reduce((a, b) => a + b), median: 1 / inverses[inverses.length >> 1] };
}

/**
 * Moves the spectrum until K is positive definite. The first try lifts a free body's zero eigenvalues well clear of
 * round-off, and is yet too small to cost the eigenvalues near the shift any digits.
 * @throws SingularMatrixError if no origin that it tries will do.
 */
export function definitePencil(
  K: BlockMatrix,
  B: BlockMatrix,
  shift: number,
  analysis: Analysis,
  progress?: Progress,
): DefinitePencil {
  const { mean, median } = ratiosOf(K, B) ?? { mean: Math.abs(shift) || 1, median: Math.abs(shift) || 1 };
  const lift = Math.max(1e-10 * mean, 1e-3 * Math.min(shift, mean));
  const origins = new Set([-lift, 0, shift]);
  for (let more = 100 * lift; more < 1e4 * median; more *= 100) origins.add(-more);
  let fault: SingularMatrixError | undefined;
  for (const origin of origins) {
    try {
      const moved = combine(1, K, -origin, B);
      const pencil = new Pencil(moved, B, factorise(moved, { analysis, progress }));
      return { pencil, origin, horizon: RANGE * Math.max(median, Math.abs(origin)) };
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      fault ??= error;
    }
  }
  throw fault;
}
