import { CholeskyDecomposition, EigenvalueDecomposition, inverse } from "ml-matrix";
import { expect, it } from "vitest";
import { orderOf } from "../../../runtime/solver/block-matrix.js";
import { type BlockMatrix, combine } from "../../../runtime/solver/block-matrix.js";
import { factorise } from "../../../runtime/solver/factorise.js";
import { lowestEigenpairs } from "../../../runtime/solver/eigen/eigenpairs.js";
import { SingularMatrixError } from "../../../runtime/solver/singular-matrix-error.js";
import { onEveryEngine } from "./engines.js";
import {
  beam,
  dense,
  distance,
  dominant,
  laplacian,
  laplacianEigenvalues,
  largest,
  matrixOf,
  patternOf,
  randomPattern,
  range,
  rescaled,
  seeded,
  times,
} from "./matrices.js";

const diagonal = (K: BlockMatrix, entry: (i: number) => number) =>
  matrixOf(K.pattern, (i, j) => (i === j ? entry(i) : 0));

/** The positive eigenvalues by a dense method, ascending. */
function denseEigenvalues(K: BlockMatrix, B: BlockMatrix) {
  const G = inverse(new CholeskyDecomposition(dense(K)).lowerTriangularMatrix);
  const inverses = new EigenvalueDecomposition(G.mmul(dense(B)).mmul(G.transpose()), { assumeSymmetric: true })
    .realEigenvalues;
  return inverses
    .filter((value) => value > 1e-13 * largest(inverses))
    .map((value) => 1 / value)
    .sort((a, b) => a - b);
}

function expectModes(K: BlockMatrix, B: BlockMatrix, count: number, all: number[], tolerance = 1e-9) {
  const { values, vectors, residuals } = lowestEigenpairs(K, B, count);
  expect(values).toHaveLength(Math.min(count, all.length));
  expect(largest(values.map((value, k) => value / all[k] - 1))).toBeLessThan(tolerance);
  expect(largest(residuals)).toBeLessThan(Math.sqrt(tolerance));
  vectors.forEach((x, k) => {
    const Bx = times(B, x);
    const products = vectors.map((y, j) => y.reduce((sum, entry, i) => sum + entry * Bx[i], 0) - Number(j === k));
    expect(largest(products)).toBeLessThan(Math.sqrt(tolerance));
  });
  return { values, vectors };
}

it("finds the double eigenvalues of a square membrane for every count", () => {
  const K = laplacian(20, 20);
  for (const count of range(14))
    expectModes(
      K,
      diagonal(K, () => 1),
      count,
      laplacianEigenvalues(20, 20),
    );
});

onEveryEngine(() => {
  it("gives vectors that satisfy the equations, the same on every run", () => {
    const K = laplacian(30, 17);
    const B = dominant(K.pattern, 1);
    const result = lowestEigenpairs(K, B, 6);
    result.vectors.forEach((x, k) => {
      const force = times(K, x);
      expect(
        distance(
          force,
          times(B, x).map((entry) => entry * result.values[k]),
        ) / largest(force),
      ).toBeLessThan(1e-6);
    });
    expect(lowestEigenpairs(K, B, 6, { factorisation: factorise(K) })).toEqual(result);
  });
});

it("finds every copy of an eigenvalue that is repeated eleven times", () => {
  const length = 30;
  const links = range(11 * length).flatMap((i) => (i % length > 0 ? [[i - 1, i]] : []));
  const K = matrixOf(
    patternOf(
      range(11 * length).map(() => 1),
      links,
    ),
    (i, j) => (i === j ? 4 : -1),
  );
  const all = range(11 * length).map((k) => 4 - 2 * Math.cos((Math.PI * (1 + Math.floor(k / 11))) / (length + 1)));
  for (const count of [1, 5, 11, 12, 25])
    expectModes(
      K,
      diagonal(K, () => 1),
      count,
      all,
    );
  expectModes(
    K,
    K,
    9,
    all.map(() => 1),
  );
});

it("finds more modes than one run holds", () => {
  const K = laplacian(18, 18);
  expectModes(
    K,
    diagonal(K, () => 1),
    130,
    laplacianEigenvalues(18, 18),
  );
});

it("separates the close modes of a long strip", () => {
  const K = laplacian(1500, 3);
  expectModes(
    K,
    diagonal(K, () => 1),
    5,
    laplacianEigenvalues(1500, 3),
    1e-11,
  );
});

it("does not depend on the scale of B, nor on units", () => {
  const K = laplacian(15, 15);
  const random = seeded(1);
  const units = new Float64Array(225).map(() => 10 ** (12 * random()));
  for (const factor of [1e-30, 1e-6, 1e6, 1e30]) {
    const all = laplacianEigenvalues(15, 15).map((value) => value / factor);
    expectModes(
      rescaled(K, units),
      rescaled(
        diagonal(K, () => factor),
        units,
      ),
      6,
      all,
    );
  }
});

it("agrees with a dense method on tiny systems, with B definite, singular and indefinite", () => {
  for (const seed of range(120)) {
    const pattern = randomPattern(1 + (seed % 20), 1 + (seed % 4), seed);
    const random = seeded(seed);
    const K = dominant(pattern, seed);
    const B = [dominant(pattern, seed + 1), diagonal(K, () => Math.max(0, random())), matrixOf(pattern, random)][
      seed % 3
    ];
    for (const count of [2, orderOf(pattern) + 3]) expectModes(K, B, count, denseEigenvalues(K, B));
  }
});

it("returns as many modes as there are masses", () => {
  const K = laplacian(13, 13);
  const B = diagonal(K, (i) => [1, 1e-4, 1e-8][[20, 77, 140].indexOf(i)] ?? 0);
  expectModes(K, B, 8, denseEigenvalues(K, B), 1e-6);
});

it("finds nothing under pure tension, or without load", () => {
  const K = laplacian(60, 60);
  const free = laplacian(60, 60, false);
  expectModes(K, { pattern: K.pattern, values: free.values.map((value) => -0.1 * value) }, 3, []);
  expectModes(
    K,
    diagonal(K, (i) => -(i % 2)),
    3,
    [],
  );
  expectModes(
    K,
    diagonal(K, () => 0),
    3,
    [],
  );
});

it.each([1e-1, 1e-3, 1e-6])("finds a little compression (%s) amid tension", (compression) => {
  const K = laplacian(14, 14);
  const B = diagonal(K, (i) => (i % 14 < 3 && i < 42 ? compression : -1));
  for (const count of [1, 4, 12]) expectModes(K, B, count, denseEigenvalues(K, B), 1e-7);
});

it("finds compressions that differ by orders of magnitude", () => {
  const K = laplacian(14, 14);
  const B = diagonal(K, (i) => [1, 1e-3, 1e-6][[20, 77, 140].indexOf(i)] ?? -1);
  expectModes(K, B, 5, denseEigenvalues(K, B), 1e-7);
});

it("finds the rigid and elastic modes of a free membrane through a small shift", () => {
  const free = laplacian(12, 12, false);
  const M = diagonal(free, () => 1);
  const line = range(12).map((k) => 4 * Math.sin((Math.PI * k) / 24) ** 2);
  const all = line.flatMap((a) => line.map((b) => a + b + 1e-8)).sort((a, b) => a - b);
  expectModes(combine(1, free, 1e-8, M), M, 6, all, 1e-6);
  expect(() => lowestEigenpairs(free, M, 2)).toThrow(SingularMatrixError);
});

it("copes with the condition of a long beam", () => {
  const K = beam(2000);
  const all = range(10).map((k) => 16 * Math.sin((Math.PI * (k + 1)) / 4002) ** 4);
  for (const count of [1, 10])
    expectModes(
      K,
      diagonal(K, () => 1),
      count,
      all,
      1e-5,
    );
});

it("estimates how far rounding the stiffness moves an eigenvalue", () => {
  const exact = 16 * Math.sin(Math.PI / 6002) ** 4;
  // Any factor but a power of two rounds the entries, and all rows alike.
  const shares = [0.1, 0.7, 1.1, 1.7, 2.3].map((factor) => {
    const A = beam(3000);
    const K = combine(factor, A, 0, A);
    const { values, roundOff } = lowestEigenpairs(
      K,
      diagonal(K, () => factor),
      1,
    );
    return (values[0] / exact - 1) / roundOff[0];
  });
  expect(largest(shares)).toBeLessThan(1);
  expect(largest(shares)).toBeGreaterThan(0.1);
});

it("refuses a bad count or matrix", () => {
  const K = laplacian(3, 3);
  expect(() => lowestEigenpairs(K, K, 1.5)).toThrow(RangeError);
  expect(() => lowestEigenpairs(K, laplacian(3, 3), 1)).toThrow("one pattern");
  expect(() =>
    lowestEigenpairs(
      K,
      diagonal(K, () => NaN),
      1,
    ),
  ).toThrow("not a finite number");
});
