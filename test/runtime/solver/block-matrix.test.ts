import { Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { combine, diagonalOf, lowerEntries, orderOf } from "../../../runtime/solver/block-matrix.js";
import { dense, distance, matrixOf, patternOf, randomPattern, seeded, times } from "./matrices.js";

const pattern = randomPattern(30, 6, 3);
const A = matrixOf(pattern, seeded(1));
const x = new Float64Array(orderOf(pattern)).map(seeded(2));

it("visits each stored entry of the lower triangle once", () => {
  const visited: number[][] = [];
  const small = { pattern: patternOf([2, 1], [[0, 1]]), values: Float64Array.of(1, 2, 2, 3, 4, 5, 6) };
  lowerEntries(small, (...entry) => visited.push(entry));
  expect(visited.join(" ")).toBe("0,0,1 1,0,2 1,1,3 2,0,4 2,1,5 2,2,6");
  expect([...diagonalOf(small)]).toEqual([1, 3, 6]);
});

it("multiplies like a dense matrix", () => {
  const expected = dense(A)
    .mmul(Matrix.columnVector([...x]))
    .to1DArray();
  expect(distance(times(A, x), Float64Array.from(expected))).toBeLessThan(1e-14);
});

it("combines matrices of one pattern, and no others", () => {
  const B = matrixOf(pattern, seeded(3));
  expect(dense(combine(2, A, -3, B))).toEqual(dense(A).mul(2).sub(dense(B).mul(3)));
  expect(() => combine(1, A, 1, { ...B, pattern: { ...pattern } })).toThrow("one pattern");
});
