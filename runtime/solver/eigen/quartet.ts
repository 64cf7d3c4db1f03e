import type { BlockMatrix } from "../block-matrix.js";

/** Four vectors, interleaved: entry i of vector k is at 4 i + k. Lanczos works on these, to read L once for four. */
export type Quartet = Float64Array;
export const FOUR = 4;

/** A X. */
export function multiplyQuartet(A: BlockMatrix, x: Quartet): Quartet {
  const { blockStart, rowStart, column, valueStart } = A.pattern;
  const { values } = A;
  const y = new Float64Array(x.length);
  const addRow = (block: number, i: number): void => {
    const row = FOUR * i;
    const [x0, x1, x2, x3] = [x[row], x[row + 1], x[row + 2], x[row + 3]];
    let [y0, y1, y2, y3] = [0, 0, 0, 0];
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) {
      const first = blockStart[column[stored]];
      const size = blockStart[column[stored] + 1] - first;
      const end = FOUR * Math.min(first + size, i);
      for (let j = FOUR * first, at = valueStart[stored] + (i - blockStart[block]) * size; j < end; j += FOUR) {
        const value = values[at++];
        y0 += value * x[j];
        y1 += value * x[j + 1];
        y2 += value * x[j + 2];
        y3 += value * x[j + 3];
        y[j] += value * x0;
        y[j + 1] += value * x1;
        y[j + 2] += value * x2;
        y[j + 3] += value * x3;
      }
    }
    const size = blockStart[block + 1] - blockStart[block];
    const diagonal = values[valueStart[rowStart[block + 1] - 1] + (i - blockStart[block]) * (size + 1)];
    y[row] = y0 + diagonal * x0;
    y[row + 1] = y1 + diagonal * x1;
    y[row + 2] = y2 + diagonal * x2;
    y[row + 3] = y3 + diagonal * x3;
  };
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let i = blockStart[block]; i < blockStart[block + 1]; i++) addRow(block, i);
  }
  return y;
}

/** Q^T X, a row-major 4 x 4 matrix. */
export function innerProducts(q: Quartet, x: Quartet): Float64Array {
  const products = new Float64Array(FOUR * FOUR);
  for (let k = 0; k < FOUR; k++) {
    let [s0, s1, s2, s3] = [0, 0, 0, 0];
    for (let at = 0; at < x.length; at += FOUR) {
      const entry = q[at + k];
      s0 += entry * x[at];
      s1 += entry * x[at + 1];
      s2 += entry * x[at + 2];
      s3 += entry * x[at + 3];
    }
    products.set([s0, s1, s2, s3], FOUR * k);
  }
  return products;
}

/** X -= Q C, for a row-major 4 x 4 matrix C. */
export function subtractCombination(x: Quartet, q: Quartet, c: Float64Array): void {
  for (let k = 0; k < FOUR; k++) {
    const [c0, c1, c2, c3] = [c[k], c[FOUR + k], c[2 * FOUR + k], c[3 * FOUR + k]];
    for (let at = 0; at < x.length; at += FOUR)
      x[at + k] -= c0 * q[at] + c1 * q[at + 1] + c2 * q[at + 2] + c3 * q[at + 3];
  }
}

/** The inner product of vector j of X and vector k of Y. */
export function dot(x: Quartet, j: number, y: Quartet, k: number): number {
  let sum = 0;
  for (let at = 0; at < x.length; at += FOUR) sum += x[at + j] * y[at + k];
  return sum;
}

/** Adds `factor` times vector j of X to vector k of Y. */
export function addMultiple(factor: number, x: Quartet, j: number, y: Quartet, k: number): void {
  for (let at = 0; at < x.length; at += FOUR) y[at + k] += factor * x[at + j];
}

/** Multiplies vector k by a factor. */
export function rescale(x: Quartet, k: number, factor: number): void {
  for (let at = k; at < x.length; at += FOUR) x[at] *= factor;
}
