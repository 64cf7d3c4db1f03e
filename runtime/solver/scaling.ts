import { ModelError } from "../errors.js";
import { type BlockMatrix, diagonalOf, orderOf, storedEntries, transposeOf } from "./block-matrix.js";
import { SingularMatrixError } from "./singular-matrix-error.js";

/** Scaling by the diagonal is good enough if it leaves no entry above this. */
const TOLERABLE_ENTRY = 10;
const MOST_SWEEPS = 100;
/** The share of each sweep's step that the next repeats, since a whole field may have far to drift. */
const MOMENTUM = 0.6;

/** Refuses a matrix with an entry that is NaN or infinite. */
export function requireFinite(A: BlockMatrix): void {
  storedEntries(A, (row, column, value) => {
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

/** The largest magnitude in each row of A S, and the sum of the magnitudes. */
export function rowSizes(A: BlockMatrix, scale: Float64Array): { largest: Float64Array; sums: Float64Array } {
  const { blockStart, rowStart, column, valueStart } = A.pattern;
  const { values, transposed = values } = A;
  const largest = new Float64Array(scale.length);
  const sums = new Float64Array(scale.length);
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) {
      const first = blockStart[column[stored]];
      const end = blockStart[column[stored] + 1];
      let at = valueStart[stored];
      for (let i = blockStart[block]; i < blockStart[block + 1]; i++) {
        const mirror = column[stored] === block ? 0 : scale[i];
        let most = largest[i];
        let sum = 0;
        for (let j = first; j < end; j++, at++) {
          const below = Math.abs(values[at]) * scale[j];
          const above = Math.abs(transposed[at]) * mirror;
          if (below > most) most = below;
          if (above > largest[j]) largest[j] = above;
          sum += below;
          sums[j] += above;
        }
        largest[i] = most;
        sums[i] += sum;
      }
    }
  }
  return { largest, sums };
}

/** `rowSizes` of some symmetric matrix. */
type Measure = (scale: Float64Array) => ReturnType<typeof rowSizes>;

/**
 * Rescales until every row of S A S sums to about one (Sinkhorn and Knopp 1967). Balancing the largest entries would
 * not do: many rows could then lean on one unknown with a nearly zero diagonal, and lose their other entries.
 */
function balance(measure: Measure, scale: Float64Array): void {
  const step = new Float64Array(scale.length);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const excess = measure(scale).sums.map((sum, i) => Math.log(sum * scale[i]));
    if (excess.every((value) => Math.abs(value) < 0.1)) return;
    // The first sweeps take out the gross excess, and must not be repeated.
    const momentum = sweep < 8 ? 0 : MOMENTUM;
    for (let i = 0; i < scale.length; i++) scale[i] *= Math.exp((step[i] = momentum * step[i] - excess[i] / 2));
  }
}

/**
 * A diagonal S that makes the rows of S A S of order one. It follows the units of the unknowns, since it starts from
 * the diagonal, and for a zero there, from the neighbours that have been scaled already. Row i is that of unknown
 * i modulo `order`.
 */
function equilibrate(measure: Measure, diagonal: Float64Array, order: number): Float64Array {
  const scale = diagonal.map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  for (let sweep = 0; sweep < 3 && scale.includes(0); sweep++) {
    measure(scale).largest.forEach((largest, i) => {
      if (scale[i] === 0 && largest > 0) scale[i] = 1 / largest;
    });
  }
  for (let i = 0; i < scale.length; i++) scale[i] ||= 1;
  const { largest, sums } = measure(scale);
  const empty = sums.findIndex((sum, i) => !(sum * scale[i] > 0 && sum * scale[i] < Infinity));
  if (empty >= 0) throw new SingularMatrixError(empty % order);
  const maxima = largest.map((most, i) => most * scale[i]);
  if (maxima.some((most) => most > TOLERABLE_ENTRY || most < 1 / TOLERABLE_ENTRY)) balance(measure, scale);
  return scale;
}

/** A diagonal S that makes the rows of S A S of order one, for any symmetric A. */
export function indefiniteScale(A: BlockMatrix): Float64Array {
  return equilibrate((scale) => rowSizes(A, scale), diagonalOf(A), orderOf(A.pattern));
}

/** Diagonal R and S that make the rows and columns of R A S of order one. They are the scale of [0 A^T; A 0]. */
export function unsymmetricScales(A: BlockMatrix): { rowScale: Float64Array; scale: Float64Array } {
  const order = orderOf(A.pattern);
  const joined = (first: Float64Array, second: Float64Array): Float64Array => {
    const both = new Float64Array(2 * order);
    both.set(first);
    both.set(second, order);
    return both;
  };
  const measure: Measure = (both) => {
    const [columns, rows] = [rowSizes(transposeOf(A), both.subarray(order)), rowSizes(A, both.subarray(0, order))];
    return { largest: joined(columns.largest, rows.largest), sums: joined(columns.sums, rows.sums) };
  };
  const diagonal = diagonalOf(A);
  const both = equilibrate(measure, joined(diagonal, diagonal), order);
  return { rowScale: both.subarray(order), scale: both.subarray(0, order) };
}
