import { range } from "./lists.js";
import { Rational } from "./rational.js";

export type RationalMatrix = readonly (readonly Rational[])[];

export const transpose = <T>(matrix: readonly (readonly T[])[]): T[][] =>
  range(matrix[0]?.length ?? 0).map((j) => matrix.map((row) => row[j]));

export const dotProduct = (a: readonly Rational[], b: readonly Rational[]): Rational =>
  Rational.sum(a.map((value, i) => value.mul(b[i])));

/** The reduced row echelon form. Its pivots are the first columns that are independent. */
export function rowReduce(matrix: RationalMatrix): { readonly rows: RationalMatrix; readonly pivots: number[] } {
  const rows = [...matrix];
  const pivots: number[] = [];
  for (const column of range(rows[0]?.length ?? 0)) {
    const top = pivots.length;
    const found = rows.findIndex((row, i) => i >= top && !row[column].isZero);
    if (found < 0) continue;
    const pivotRow = rows[found].map((value) => value.div(rows[found][column]));
    rows[found] = rows[top];
    rows.forEach((row, i) => {
      if (!row[column].isZero) rows[i] = row.map((value, j) => value.sub(row[column].mul(pivotRow[j])));
    });
    rows[top] = pivotRow;
    pivots.push(column);
  }
  return { rows, pivots };
}

/** A basis of the vectors of the given length that the matrix sends to zero. */
export function nullSpace(matrix: RationalMatrix, length: number): Rational[][] {
  const { rows, pivots } = rowReduce(matrix);
  return range(length)
    .filter((free) => !pivots.includes(free))
    .map((free) =>
      range(length).map((j) => {
        if (j === free) return Rational.one;
        return pivots.includes(j) ? rows[pivots.indexOf(j)][free].neg() : Rational.zero;
      }),
    );
}

export function inverse(matrix: RationalMatrix): Rational[][] {
  const n = matrix.length;
  const { rows, pivots } = rowReduce(matrix.map((row, i) => [...row, ...range(n).map((j) => Rational.of(+(i === j)))]));
  if (matrix[0].length !== n || pivots[n - 1] !== n - 1) throw new RangeError("the matrix has no inverse");
  return rows.map((row) => row.slice(n));
}
