/**
 * The symmetric sparsity of a matrix whose unknowns come in small dense blocks, one per mesh entity.
 * Only blocks (i, j) with j <= i are stored, row by row, with j ascending, so each row ends with its diagonal block.
 */
export interface BlockPattern {
  /** Block i holds the unknowns from `blockStart[i]` up to `blockStart[i + 1]`. No block is empty. */
  readonly blockStart: Int32Array;
  /** Block row i holds the stored blocks from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  /** The block column j of each stored block. */
  readonly column: Int32Array;
  /** Where each stored block starts among the values; the last entry is the number of values. */
  readonly valueStart: Int32Array;
}

/** A sparse matrix with a symmetric pattern. Each stored block is dense and row-major; diagonal blocks are stored whole. */
export interface BlockMatrix {
  readonly pattern: BlockPattern;
  readonly values: Float64Array;
  /** Only if the matrix is not symmetric: the `values` of its transpose. */
  readonly transposed?: Float64Array;
}

/** The number of unknowns. */
export function orderOf(pattern: BlockPattern): number {
  return pattern.blockStart[pattern.blockStart.length - 1];
}

/** y = A x. The two vectors must be distinct. */
export function multiply(A: BlockMatrix, x: Float64Array, y: Float64Array): void {
  const { blockStart, rowStart, column, valueStart } = A.pattern;
  const { values, transposed = values } = A;
  y.fill(0);
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) {
      const first = blockStart[column[stored]];
      const end = blockStart[column[stored] + 1];
      const mirrored = column[stored] !== block;
      let at = valueStart[stored];
      for (let i = blockStart[block]; i < blockStart[block + 1]; i++) {
        const xi = mirrored ? x[i] : 0;
        let sum = 0;
        for (let j = first; j < end; j++, at++) {
          sum += values[at] * x[j];
          y[j] += transposed[at] * xi;
        }
        y[i] += sum;
      }
    }
  }
}

/** a A + b B, for matrices that share one pattern object. */
export function combine(a: number, A: BlockMatrix, b: number, B: BlockMatrix): BlockMatrix {
  if (A.pattern !== B.pattern) throw new RangeError("The two matrices must share one pattern object.");
  const sum = (first: Float64Array, second: Float64Array): Float64Array => {
    const values = new Float64Array(first.length);
    for (let at = 0; at < values.length; at++) values[at] = a * first[at] + b * second[at];
    return values;
  };
  const lower = { pattern: A.pattern, values: sum(A.values, B.values) };
  if (!A.transposed && !B.transposed) return lower;
  return { ...lower, transposed: sum(A.transposed ?? A.values, B.transposed ?? B.values) };
}

/** A^T, which shares the arrays of A. */
export function transposeOf(A: BlockMatrix): BlockMatrix {
  return A.transposed ? { pattern: A.pattern, values: A.transposed, transposed: A.values } : A;
}

/** Visits every stored entry of a symmetric matrix with column <= row, zeros included. */
export function lowerEntries(A: BlockMatrix, visit: (row: number, column: number, value: number) => void): void {
  if (A.transposed) {
    throw new RangeError(
      "The matrix is not symmetric, so its lower entries are only half of it. " +
        "Visit { pattern, values } for those, and { pattern, values: transposed } for those of its transpose.",
    );
  }
  const { blockStart, rowStart, column, valueStart } = A.pattern;
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) {
      const end = blockStart[column[stored] + 1];
      let at = valueStart[stored];
      for (let i = blockStart[block]; i < blockStart[block + 1]; i++) {
        for (let j = blockStart[column[stored]]; j < end; j++, at++) if (j <= i) visit(i, j, A.values[at]);
      }
    }
  }
}

/** Visits the entries that define a matrix: those of `lowerEntries`, and if it is not symmetric the others too. */
export function storedEntries(A: BlockMatrix, visit: (row: number, column: number, value: number) => void): void {
  const { pattern, values, transposed } = A;
  lowerEntries({ pattern, values }, visit);
  if (transposed) lowerEntries({ pattern, values: transposed }, (i, j, value) => i !== j && visit(j, i, value));
}

/** Where each diagonal entry is among the values. */
function diagonalPlaces(pattern: BlockPattern): Int32Array {
  const { blockStart, rowStart, valueStart } = pattern;
  const places = new Int32Array(orderOf(pattern));
  for (let block = 0; block + 1 < blockStart.length; block++) {
    const size = blockStart[block + 1] - blockStart[block];
    const start = valueStart[rowStart[block + 1] - 1];
    for (let i = 0; i < size; i++) places[blockStart[block] + i] = start + i * (size + 1);
  }
  return places;
}

/** The diagonal entries. */
export function diagonalOf({ pattern, values }: BlockMatrix): Float64Array {
  const places = diagonalPlaces(pattern);
  const diagonal = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) diagonal[i] = values[places[i]];
  return diagonal;
}

/** A plus a diagonal matrix. */
export function withDiagonal(A: BlockMatrix, diagonal: Float64Array): BlockMatrix {
  const values = new Float64Array(A.values.length);
  diagonalPlaces(A.pattern).forEach((place, i) => (values[place] = diagonal[i]));
  return combine(1, A, 1, { pattern: A.pattern, values });
}
