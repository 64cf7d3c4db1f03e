import { ModelError } from "../errors.js";
import { type BlockMatrix, diagonalOf, lowerEntries } from "./block-matrix.js";
import { SingularMatrixError } from "./singular-matrix-error.js";

/** Scaling by the diagonal is good enough if it leaves no entry above this. */
const TOLERABLE_ENTRY = 10;
const MOST_SWEEPS = 100;
/** The share of each sweep's step that the next repeats, since a whole field may have far to drift. */
const MOMENTUM = 0.6;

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
function rowMaxima(A: BlockMatrix, scale: Float64Array): Float64Array {
  const largest = new Float64Array(scale.length);
  lowerEntries(A, (i, j, value) => {
    largest[i] = Math.max(largest[i], Math.abs(value) * scale[j]);
    largest[j] = Math.max(largest[j], Math.abs(value) * scale[i]);
  });
  return largest;
}

/** The sum of the magnitudes in each row of S A S. */
function rowSums(A: BlockMatrix, scale: Float64Array): Float64Array {
  const sums = new Float64Array(scale.length);
  lowerEntries(A, (i, j, value) => {
    const magnitude = Math.abs(value) * scale[i] * scale[j];
    sums[i] += magnitude;
    if (i !== j) sums[j] += magnitude;
  });
  return sums;
}

/**
 * Rescales until every row of S A S sums to about one (Sinkhorn and Knopp 1967). Balancing the largest entries would
 * not do: many rows could then lean on one unknown with a nearly zero diagonal, and lose their other entries.
 */
function balance(A: BlockMatrix, scale: Float64Array): void {
  const step = new Float64Array(scale.length);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const excess = rowSums(A, scale).map(Math.log);
    if (excess.every((value) => Math.abs(value) < 0.1)) return;
    // The first sweeps take out the gross excess, and must not be repeated.
    const momentum = sweep < 8 ? 0 : MOMENTUM;
    for (let i = 0; i < scale.length; i++) scale[i] *= Math.exp((step[i] = momentum * step[i] - excess[i] / 2));
  }
}

/**
 * A diagonal S that makes the rows of S A S of order one. It follows the units of the unknowns, since it starts from
 * the diagonal, and for a zero there, from the neighbours that have been scaled already.
 */
export function indefiniteScale(A: BlockMatrix): Float64Array {
  const scale = diagonalOf(A).map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  for (let sweep = 0; sweep < 3 && scale.includes(0); sweep++) {
    rowMaxima(A, scale).forEach((largest, i) => {
      if (scale[i] === 0 && largest > 0) scale[i] = 1 / largest;
    });
  }
  for (let i = 0; i < scale.length; i++) scale[i] ||= 1;
  const maxima = rowMaxima(A, scale).map((largest, i) => largest * scale[i]);
  const empty = maxima.findIndex((largest) => !(largest > 0 && largest < Infinity));
  if (empty >= 0) throw new SingularMatrixError(empty);
  if (maxima.some((largest) => largest > TOLERABLE_ENTRY || largest < 1 / TOLERABLE_ENTRY)) balance(A, scale);
  return scale;
}
