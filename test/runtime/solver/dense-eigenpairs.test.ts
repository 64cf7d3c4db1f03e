import { Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { denseEigenpairs } from "../../../runtime/solver/eigen/dense-eigenpairs.js";
import { range, seeded } from "./matrices.js";

const random = seeded(1);

it.each<[string, (i: number, j: number) => number]>([
  ["random", random],
  ["zero", () => 0],
  ["rank one", () => 1],
  ["hollow tridiagonal", (i, j) => Number(i === j + 1)],
  ["graded", (i, j) => random() * 10 ** -(i + j)],
  ["tiny", () => 1e-200 * random()],
  ["nearly identity", (i, j) => Number(i === j) + 1e-15 * random()],
])("decomposes a %s matrix into orthonormal eigenvectors", (_, entry) => {
  for (const size of [1, 2, 3, 10, 60]) {
    const lower = range(size).map((i) => range(i + 1).map((j) => entry(i, j)));
    const A = new Matrix(range(size).map((i) => range(size).map((j) => lower[Math.max(i, j)][Math.min(i, j)])));
    const pairs = denseEigenpairs(lower);
    const V = new Matrix(pairs.map(({ vector }) => [...vector]));
    const rebuilt = V.transpose()
      .mmul(Matrix.diag(pairs.map(({ value }) => value)))
      .mmul(V);
    expect(rebuilt.sub(A).abs().max()).toBeLessThanOrEqual(2e-13 * A.abs().max());
    expect(V.mmul(V.transpose()).sub(Matrix.eye(size)).abs().max()).toBeLessThan(1e-13);
  }
});
