import Delaunator from "delaunator";
import { Matrix } from "ml-matrix";
import {
  type BlockMatrix,
  type BlockPattern,
  lowerEntries,
  multiply,
  orderOf,
} from "../../../runtime/solver/block-matrix.js";
import { randomStream } from "../../../runtime/solver/random.js";

export const seeded = (seed: number) => randomStream(Math.imul(seed + 1, 0x9e3779b1));

/** The pattern that couples all the blocks of each clique. */
export function patternOf(sizes: number[], cliques: number[][]): BlockPattern {
  const rows = sizes.map((_, i) => new Set([i]));
  for (const clique of cliques) for (const i of clique) for (const j of clique) if (j < i) rows[i].add(j);
  const [blockStart, rowStart, column, valueStart] = [[0], [0], [] as number[], [0]];
  rows.forEach((row, i) => {
    for (const j of [...row].sort((a, b) => a - b))
      valueStart.push(valueStart[column.push(j) - 1] + sizes[i] * sizes[j]);
    blockStart.push(blockStart[i] + sizes[i]);
    rowStart.push(column.length);
  });
  return {
    blockStart: Int32Array.from(blockStart),
    rowStart: Int32Array.from(rowStart),
    column: Int32Array.from(column),
    valueStart: Int32Array.from(valueStart),
  };
}

/** The symmetric matrix with these entries, which are asked for once each, with j <= i. */
export function matrixOf(pattern: BlockPattern, entry: (i: number, j: number) => number): BlockMatrix {
  const { blockStart, rowStart, column, valueStart } = pattern;
  const values = new Float64Array(valueStart.at(-1)!);
  for (let block = 0; block + 1 < blockStart.length; block++) {
    for (let stored = rowStart[block]; stored < rowStart[block + 1]; stored++) {
      const [top, left] = [blockStart[block], blockStart[column[stored]]];
      const width = blockStart[column[stored] + 1] - left;
      for (let i = top; i < blockStart[block + 1]; i++) {
        for (let j = left; j < left + width && j <= i; j++) {
          const value = (values[valueStart[stored] + (i - top) * width + j - left] = entry(i, j));
          if (top === left) values[valueStart[stored] + (j - left) * width + i - top] = value;
        }
      }
    }
  }
  return { pattern, values };
}

export function dense(A: BlockMatrix) {
  const matrix = Matrix.zeros(orderOf(A.pattern), orderOf(A.pattern));
  lowerEntries(A, (i, j, value) => matrix.set(i, j, value).set(j, i, value));
  return matrix;
}

export function times(A: BlockMatrix, x: Float64Array) {
  const y = new Float64Array(x.length);
  multiply(A, x, y);
  return y;
}

export const largest = (x: ArrayLike<number>) => Array.from(x).reduce((most, v) => Math.max(most, Math.abs(v)), 0);
export const distance = (x: Float64Array, y: Float64Array) => largest(x.map((value, i) => value - y[i]));
export const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Random off-diagonal entries under a dominant diagonal: positive definite. */
export function dominant(pattern: BlockPattern, seed: number): BlockMatrix {
  const sums = new Float64Array(orderOf(pattern));
  const random = seeded(seed);
  lowerEntries(
    matrixOf(pattern, () => 1),
    (i, j) => (sums[i]++, sums[j]++),
  );
  return matrixOf(pattern, (i, j) => (i === j ? sums[i] : random()));
}

/** Blocks of 1 to `largestBlock` unknowns in random cliques; often disconnected. */
export function randomPattern(blocks: number, largestBlock: number, seed: number): BlockPattern {
  const random = seeded(seed);
  const below = (bound: number) => Math.floor(((random() + 1) / 2) * bound);
  const cliques = range(below(2 * blocks)).map(() => range(2 + below(2)).map(() => below(blocks)));
  return patternOf(
    range(blocks).map(() => 1 + below(largestBlock)),
    cliques,
  );
}

/** The triangles of a grid of nodes, numbered row by row. */
export function gridTriangles(columns: number, rows: number): number[][] {
  return range((columns - 1) * (rows - 1)).flatMap((cell) => {
    const v = cell + Math.floor(cell / (columns - 1));
    return [
      [v, v + 1, v + columns + 1],
      [v, v + columns + 1, v + columns],
    ];
  });
}

export function delaunayTriangles(positions: Float64Array): number[][] {
  const { triangles } = new Delaunator(positions);
  return range(triangles.length / 3).map((t) => [...triangles.subarray(3 * t, 3 * t + 3)]);
}

/** The five-point Laplacian of a grid, one unknown to a block: held all round, or free and so singular. */
export function laplacian(columns: number, rows: number, held = true): BlockMatrix {
  const pattern = patternOf(
    range(columns * rows).map(() => 1),
    gridTriangles(columns, rows),
  );
  const inner = (at: number, count: number) => Number(at > 0) + Number(at < count - 1);
  return matrixOf(pattern, (i, j) => {
    if (i === j) return held ? 4 : inner(i % columns, columns) + inner(Math.floor(i / columns), rows);
    return i - j === 1 || i - j === columns ? -1 : 0;
  });
}

/** The eigenvalues of the held Laplacian, ascending. */
export function laplacianEigenvalues(columns: number, rows: number): number[] {
  const line = (count: number) => range(count).map((k) => 4 * Math.sin((Math.PI * (k + 1)) / (2 * count + 2)) ** 2);
  return line(columns)
    .flatMap((a) => line(rows).map((b) => a + b))
    .sort((a, b) => a - b);
}

/** The square of the second difference: a simply supported beam, whose condition grows as n^4. */
export function beam(order: number): BlockMatrix {
  const pattern = patternOf(
    range(order).map(() => 1),
    range(order - 2).map((i) => [i, i + 1, i + 2]),
  );
  return matrixOf(pattern, (i, j) => (i === j && (i === 0 || i === order - 1) ? 5 : [6, -4, 1][i - j]));
}

/** S A S, for a change of units. */
export function rescaled(A: BlockMatrix, units: Float64Array): BlockMatrix {
  const factors = matrixOf(A.pattern, (i, j) => units[i] * units[j]).values;
  return { pattern: A.pattern, values: A.values.map((value, at) => value * factors[at]) };
}
