import { ModelError } from "../errors.js";
import { type BlockMatrix, diagonalOf, lowerEntries } from "./block-matrix.js";
import { SingularMatrixError } from "./singular-matrix-error.js";

const MOST_SWEEPS = 12;

/** Refuses a matrix with an entry that is NaN or infinite. */
export function requireFinite(A: BlockMatrix): void {
  lowerEntries(A, (row, column, value) => {
    if (Number.isFinite(value)) return;
    throw new ModelError("numerical", `matrix entry (${row}, ${column})`, `${value} is not a finite number`);
  });
}

/** The diagonal S that gives S A S a unit diagonal, for A positive definite. */
export function definiteScale(A: BlockMatrix): Float64Array {
  const scale = diagonalOf(A);
  for (let i = 0; i < scale.length; i++) {
    if (!(scale[i] > 0 && scale[i] < Infinity)) throw new SingularMatrixError(i);
    scale[i] = 1 / Math.sqrt(scale[i]);
  }
  return scale;
}

/** The largest magnitude in each row of A S. */
export function rowMaxima(A: BlockMatrix, scale: Float64Array): Float64Array {
  const largest = new Float64Array(scale.length);
  lowerEntries(A, (i, j, value) => {
    largest[i] = Math.max(largest[i], Math.abs(value) * scale[j]);
    largest[j] = Math.max(largest[j], Math.abs(value) * scale[i]);
  });
  return largest;
}

/**
 * A diagonal S for which the largest entry in each row of S A S is near one (Ruiz 2001). Many such S exist, and the
 * sweeps find one near their start. So they start from one that follows the units of the unknowns: from the diagonal,
 * and for a zero there, from the neighbours that have been scaled already.
 */
export function indefiniteScale(A: BlockMatrix): Float64Array {
  const scale = diagonalOf(A).map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  for (let sweep = 0; sweep < 3 && scale.includes(0); sweep++) {
    rowMaxima(A, scale).forEach((largest, i) => {
      if (scale[i] === 0 && largest > 0) scale[i] = 1 / largest;
    });
  }
  for (let i = 0; i < scale.length; i++) scale[i] ||= 1;
  for (let sweep = 0, balanced = false; sweep < MOST_SWEEPS && !balanced; sweep++) {
    balanced = true;
    rowMaxima(A, scale).forEach((unscaled, i) => {
      const largest = unscaled * scale[i];
      if (!(largest > 0 && largest < Infinity)) throw new SingularMatrixError(i);
      if (largest < 0.5 || largest > 2) balanced = false;
      scale[i] /= Math.sqrt(largest);
    });
  }
  return scale;
}
