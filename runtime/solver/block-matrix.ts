/**
 * The sparsity of a symmetric matrix whose unknowns come in small dense blocks, one per mesh entity.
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

/** A sparse symmetric matrix. Each stored block is dense and row-major; diagonal blocks are stored whole. */
export interface BlockMatrix {
  readonly pattern: BlockPattern;
  readonly values: Float64Array;
}

/** The number of unknowns. */
export function orderOf(pattern: BlockPattern): number {
  return pattern.blockStart[pattern.blockStart.length - 1];
}

/** y = A x. The two vectors must be distinct. */
export function multiply(A: BlockMatrix, x: Float64Array, y: Float64Array): void {
  const { blockStart, rowStart, column, valueStart } = A.pattern;
  const values = A.values;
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
          y[j] += values[at] * xi;
        }
        y[i] += sum;
      }
    }
  }
}

/** a A + b B, for matrices that share one pattern object. */
export function combine(a: number, A: BlockMatrix, b: number, B: BlockMatrix): BlockMatrix {
  if (A.pattern !== B.pattern) throw new RangeError("The two matrices must share one pattern object.");
  const values = new Float64Array(A.values.length);
  for (let at = 0; at < values.length; at++) values[at] = a * A.values[at] + b * B.values[at];
  return { pattern: A.pattern, values };
}

/** The leading 26 bits of a double, so that products of such halves are exact (Dekker 1971). */
function upperHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** The rounding error of `difference`, the computed a - b (Knuth's two-sum). */
function differenceError(a: number, b: number, difference: number): number {
  const taken = a - difference;
  return a - (difference + taken) + (taken - b);
}

/**
 * r = b - A x, in compensated arithmetic: the leading parts of the products are summed without error, so the result
 * is good to about 2^-78 of |A| |x| however much cancels. `r` may be `b`, but not `x`.
 */
export function residual(A: BlockMatrix, x: Float64Array, b: Float64Array, r: Float64Array): void {
  const { blockStart, rowStart, column, valueStart } = A.pattern;
  const values = A.values;
  const upper = new Float64Array(x.length);
  const tail = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) upper[i] = upperHalf(x[i]);
  r.set(b);
  const subtractBlock = (block: number, stored: number): void => {
    const first = blockStart[column[stored]];
    const end = blockStart[column[stored] + 1];
    const mirrored = column[stored] !== block;
    let at = valueStart[stored];
    for (let i = blockStart[block]; i < blockStart[block + 1]; i++) {
      const xi = x[i];
      const upperI = upper[i];
      let sum = r[i];
      let error = 0;
      for (let j = first; j < end; j++, at++) {
        const high = upperHalf(values[at]);
        const low = values[at] - high;
        const product = high * upper[j];
        const next = sum - product;
        error += differenceError(sum, product, next) - (high * (x[j] - upper[j]) + low * x[j]);
        sum = next;
        if (!mirrored) continue;
        const mirror = high * upperI;
        const before = r[j];
        const after = before - mirror;
        r[j] = after;
        tail[j] += differenceError(before, mirror, after) - (high * (xi - upperI) + low * xi);
      }
      r[i] = sum;
      tail[i] += error;
    }
  };
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) subtractBlock(block, stored);
  }
  for (let i = 0; i < r.length; i++) r[i] += tail[i];
}

/** Visits every stored entry with column <= row, zeros included. */
export function lowerEntries(A: BlockMatrix, visit: (row: number, column: number, value: number) => void): void {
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

/** The diagonal entries. */
export function diagonalOf(A: BlockMatrix): Float64Array {
  const { blockStart, rowStart, valueStart } = A.pattern;
  const diagonal = new Float64Array(orderOf(A.pattern));
  for (let block = 0; block + 1 < blockStart.length; block++) {
    const size = blockStart[block + 1] - blockStart[block];
    const start = valueStart[rowStart[block + 1] - 1];
    for (let i = 0; i < size; i++) diagonal[blockStart[block] + i] = A.values[start + i * (size + 1)];
  }
  return diagonal;
}
