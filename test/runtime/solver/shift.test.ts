import { CholeskyDecomposition, EigenvalueDecomposition, inverse } from "ml-matrix";
import { expect, it } from "vitest";
import { type BlockMatrix, combine, orderOf } from "../../../runtime/solver/block-matrix.js";
import { lowestEigenpairs } from "../../../runtime/solver/eigen/eigenpairs.js";
import { SingularMatrixError } from "../../../runtime/solver/singular-matrix-error.js";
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

const identityOn = ({ pattern }: BlockMatrix) => matrixOf(pattern, (i, j) => Number(i === j));
const inner = (x: Float64Array, y: Float64Array) => x.reduce((sum, entry, i) => sum + entry * y[i], 0);

/** The answer has the right distances from the shift, which allows either side of a tie, and independent true vectors. */
function expectNearest(
  K: BlockMatrix,
  B: BlockMatrix,
  spectrum: number[],
  shift: number,
  count: number,
  error = 1e-10,
) {
  const { values, vectors } = lowestEigenpairs(K, B, count, { shift });
  const within = Math.max(Math.min(...spectrum), Math.min(Math.max(...spectrum), shift));
  const distances = (all: number[]) => all.map((value) => Math.abs(value - within)).sort((a, b) => a - b);
  const expected = distances(spectrum).slice(0, count);
  const size = largest(spectrum);
  expect(values).toHaveLength(expected.length);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(largest(distances(values).map((each, k) => each - expected[k]))).toBeLessThan(error * size);
  vectors.forEach((x, k) => {
    const inertial = times(B, x);
    const misfit = distance(
      times(K, x),
      inertial.map((entry) => values[k] * entry),
    );
    expect(misfit).toBeLessThan(1e-6 * size * largest(inertial));
    expect(largest(vectors.map((y, j) => Math.abs(inner(y, inertial)) - Number(j === k)))).toBeLessThan(1e-6);
  });
}

function freeEigenvalues(columns: number, rows: number) {
  const line = (count: number) => range(count).map((k) => 4 * Math.sin((Math.PI * k) / (2 * count)) ** 2);
  return line(columns).flatMap((a) => line(rows).map((b) => a + b));
}

it.each([-1e7, -1, 0, 0.3, 2.1, 7.9, 50, 1e30])("finds the modes of a square membrane nearest %s", (shift) => {
  const K = laplacian(16, 16);
  for (const count of [1, 7]) expectNearest(K, identityOn(K), laplacianEigenvalues(16, 16), shift, count);
});

it("takes a shift that hits an eigenvalue, or all but: simple, double or sixteenfold", () => {
  const K = laplacian(16, 16);
  const spectrum = laplacianEigenvalues(16, 16);
  for (const hit of [spectrum[0], spectrum[1], 4]) {
    for (const miss of [0, 1e-13, -1e-9, 1e-6]) {
      for (const count of [1, 19]) expectNearest(K, identityOn(K), spectrum, hit + miss, count);
    }
  }
});

it("finds more modes than one run holds", () => {
  const K = laplacian(19, 14);
  expectNearest(K, identityOn(K), laplacianEigenvalues(19, 14), 3, 70);
});

it.each([-0.5, 0, 1e-9, 0.05, 2])("finds the modes of a free membrane nearest %s", (shift) => {
  const K = laplacian(20, 20, false);
  for (const count of [1, 6]) expectNearest(K, identityOn(K), freeEigenvalues(20, 20), shift, count);
});

it("finds all seven rigid motions of seven free chains, whatever the units", () => {
  const [chains, links] = [7, 30];
  const cliques = range(chains * links).flatMap((i) => (i % links > 0 ? [[i - 1, i]] : []));
  const pattern = patternOf(
    range(chains * links).map(() => 1),
    cliques,
  );
  const K = matrixOf(pattern, (i, j) => (i !== j ? -1 : (i + 1) % links < 2 ? 1 : 2));
  const spectrum = range(chains).flatMap(() => freeEigenvalues(links, 1));
  for (const count of [3, 7, 8, 16]) expectNearest(K, identityOn(K), spectrum, 0, count);

  const random = seeded(1);
  const units = new Float64Array(chains * links).map(() => 10 ** (10 * random()));
  const heavy = combine(1e20, rescaled(identityOn(K), units), 0, K);
  const { values, roundOff } = lowestEigenpairs(rescaled(K, units), heavy, 8, { shift: 0 });
  expect(largest(values.map((value, k) => 1e20 * value - (k < 7 ? 0 : spectrum[1])))).toBeLessThan(1e-12);
  expect(roundOff[0]).toBeGreaterThan(0.1);
  expect(roundOff[7]).toBeLessThan(1e-12);
});

it("keeps the relative accuracy of a beam's lowest modes under a shift far above them", () => {
  const K = beam(300);
  const exact = range(300).map((k) => 16 * Math.sin((Math.PI * (k + 1)) / 602) ** 4);
  const { values, residuals, roundOff } = lowestEigenpairs(K, identityOn(K), 14, { shift: exact[11] });
  values.forEach((value, k) => {
    expect(Math.abs(value / exact[k] - 1)).toBeLessThan(4 * roundOff[k] + residuals[k]);
    expect(roundOff[k] + residuals[k]).toBeLessThan(1e-5);
  });
});

it("finds the negative eigenvalues of an indefinite K", () => {
  const K = laplacian(12, 9);
  const spectrum = laplacianEigenvalues(12, 9).map((value) => value - 1.5);
  for (const shift of [-9, -1, 0, 1])
    expectNearest(combine(1, K, -1.5, identityOn(K)), identityOn(K), spectrum, shift, 5);
});

it("agrees with a dense method, with B definite, singular and indefinite", () => {
  for (const seed of range(45)) {
    const random = seeded(seed);
    const K = dominant(randomPattern(1 + (seed % 16), 1 + (seed % 5), seed), seed);
    const singular = (i: number, j: number) => Number(i === j && i % 3 === 0);
    const B = [dominant(K.pattern, seed + 99), matrixOf(K.pattern, singular), matrixOf(K.pattern, random)][seed % 3];
    const root = inverse(new CholeskyDecomposition(dense(K)).lowerTriangularMatrix);
    const reduced = root.mmul(dense(B)).mmul(root.transpose());
    const inverses = new EigenvalueDecomposition(reduced, { assumeSymmetric: true }).realEigenvalues;
    const spectrum = inverses.filter((value) => Math.abs(value) > 1e-12).map((value) => 1 / value);
    for (const shift of [spectrum[seed % spectrum.length], 30 * random()]) {
      for (const count of [3, orderOf(K.pattern) + 1]) expectNearest(K, B, spectrum, shift, count);
    }
  }
});

it("finds none without mass, and only zeros without stiffness", () => {
  const K = laplacian(5, 5);
  const zero = combine(0, K, 0, K);
  expect(lowestEigenpairs(K, zero, 3, { shift: 1 }).values).toEqual([]);
  const { values } = lowestEigenpairs(zero, K, 3, { shift: 0 });
  expect(values).toHaveLength(3);
  expect(largest(values)).toBeLessThan(1e-20);
});

it("refuses a motion with neither stiffness nor mass, and a shift that is no number", () => {
  const K = laplacian(6, 6, false);
  expect(() => lowestEigenpairs(K, K, 2, { shift: 0.5 })).toThrow(SingularMatrixError);
  expect(() => lowestEigenpairs(K, identityOn(K), 2, { shift: NaN })).toThrow("finite number, not NaN");
});
