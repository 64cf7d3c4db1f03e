import { type BlockMatrix, orderOf, storedEntries } from "./block-matrix.js";

/**
 * A function that writes A x into y, for a matrix that is multiplied often. It keeps the entries that are not zero, row
 * by row, which is several times quicker than small or mostly empty blocks. The vectors may be longer than A.
 */
export function rowProduct(A: BlockMatrix): (x: Float64Array, y: Float64Array) => void {
  const each = (visit: (row: number, column: number, value: number) => void): void =>
    storedEntries(A, (row, column, value) => {
      if (value === 0) return;
      visit(row, column, value);
      if (row !== column && !A.transposed) visit(column, row, value);
    });
  const start = new Int32Array(orderOf(A.pattern) + 1);
  each((row) => start[row + 1]++);
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  const [next, columns, values] = [start.slice(), new Int32Array(start.at(-1)!), new Float64Array(start.at(-1)!)];
  each((row, column, value) => {
    columns[next[row]] = column;
    values[next[row]++] = value;
  });
  return (x, y) => multiplyRows(start, columns, values, x, y);
}

/** Two sums at a time, so that neither waits for its last addition. */
function multiplyRows(
  start: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0, k = 0; i + 1 < start.length; i++) {
    const end = start[i + 1];
    let even = 0;
    let odd = 0;
    for (; k + 1 < end; k += 2) {
      even += values[k] * x[columns[k]];
      odd += values[k + 1] * x[columns[k + 1]];
    }
    if (k < end) even += values[k] * x[columns[k++]];
    y[i] = even + odd;
  }
}
