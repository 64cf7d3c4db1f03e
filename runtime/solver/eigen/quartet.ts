import type { BlockMatrix } from "../block-matrix.js";
import { withWorkspace } from "../workspace.js";

/** Four vectors, interleaved: entry i of vector k is at 4 i + k. Lanczos works on these, to read L once for four. */
export type Quartet = Float64Array;
export const FOUR = 4;

/** Adds to Y what row i of A's lower triangle, and its mirror image, make of X. */
function multiplyRow({ pattern, values }: BlockMatrix, block: number, i: number, x: Quartet, y: Quartet): void {
  const { blockStart, rowStart, column, valueStart } = pattern;
  const row = FOUR * i;
  const within = i - blockStart[block];
  // Scalars, since the engine does not keep a small array in registers.
  const x0 = x[row],
    x1 = x[row + 1],
    x2 = x[row + 2],
    x3 = x[row + 3];
  let y0 = 0,
    y1 = 0,
    y2 = 0,
    y3 = 0;
  let at = 0;
  for (let stored = rowStart[block], last = rowStart[block + 1]; stored < last; stored++) {
    const first = blockStart[column[stored]];
    const size = blockStart[column[stored] + 1] - first;
    const end = FOUR * Math.min(first + size, i);
    at = valueStart[stored] + within * size;
    for (let j = FOUR * first; j < end; j += FOUR) {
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
  // The last block has stopped at the diagonal, and no earlier row has touched this one.
  y[row] = y0 + values[at] * x0;
  y[row + 1] = y1 + values[at] * x1;
  y[row + 2] = y2 + values[at] * x2;
  y[row + 3] = y3 + values[at] * x3;
}

/** A X, written over Y if that is given. */
export function multiplyQuartet(A: BlockMatrix, x: Quartet, y: Quartet = new Float64Array(x.length)): Quartet {
  const { blockStart } = A.pattern;
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let i = blockStart[block]; i < blockStart[block + 1]; i++) multiplyRow(A, block, i, x, y);
  }
  return y;
}

/**
 * X -= Q C for each quartet Q in turn, and returns the row-major 4 x 4 matrices C. Unless `weights` gives them, they
 * are Q^T X, which takes the parts along orthonormal quartets out of X.
 */
export function subtractAlong(
  x: Quartet,
  quartets: readonly Quartet[],
  weights?: readonly Float64Array[],
): Float64Array[] {
  if (quartets.length === 0) return [];
  const { length } = x;
  return withWorkspace(2 * length + FOUR * FOUR, ({ heap, kernels }) => {
    heap.set(x);
    const parts = quartets.map((q, index) => {
      heap.set(q, length);
      if (weights) heap.set(weights[index], 2 * length);
      else kernels.innerProducts(length, 0, length, 2 * length);
      kernels.subtractCombination(length, 0, length, 2 * length);
      return heap.slice(2 * length, 2 * length + FOUR * FOUR);
    });
    x.set(heap.subarray(0, length));
    return parts;
  });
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
