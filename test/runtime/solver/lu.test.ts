import { solve as solveDense, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { sparseMatrixMarket } from "../../../runtime/report/matrix-market.js";
import {
  type BlockMatrix,
  type BlockPattern,
  combine,
  lowerEntries,
  orderOf,
} from "../../../runtime/solver/block-matrix.js";
import { lowestEigenpairs } from "../../../runtime/solver/eigen/eigenpairs.js";
import { factorise } from "../../../runtime/solver/factorise.js";
import { SingularMatrixError } from "../../../runtime/solver/singular-matrix-error.js";
import { onEveryEngine } from "./engines.js";
import {
  distance,
  gridTriangles,
  laplacian,
  largest,
  matrixOf,
  patternOf,
  randomPattern,
  range,
  seeded,
  times,
} from "./matrices.js";

type Entry = (i: number, j: number) => number;

/** A matrix in the solver's form, and as a list of entries that is independent of that form. */
function unsymmetric(pattern: BlockPattern, entry: Entry) {
  const order = orderOf(pattern);
  const known = new Map<number, number>();
  const at: Entry = (i, j) => known.get(i * order + j) ?? known.set(i * order + j, entry(i, j)).get(i * order + j)!;
  const { blockStart, rowStart, column } = pattern;
  const unknowns = (block: number) =>
    range(blockStart[block + 1] - blockStart[block]).map((k) => blockStart[block] + k);
  const valuesOf = (read: Entry) =>
    Float64Array.from(
      range(blockStart.length - 1).flatMap((block) =>
        [...column.subarray(rowStart[block], rowStart[block + 1])].flatMap((other) =>
          unknowns(block).flatMap((i) => unknowns(other).map((j) => read(i, j))),
        ),
      ),
    );
  const A: BlockMatrix = { pattern, values: valuesOf(at), transposed: valuesOf((i, j) => at(j, i)) };
  const entries = [...known].map(([key, value]) => [Math.floor(key / order), key % order, value]);
  return { A, entries, order, at: ((i, j) => known.get(i * order + j) ?? 0) as Entry };
}
type Case = ReturnType<typeof unsymmetric>;

function product({ entries }: Case, x: Float64Array, map = (value: number) => value) {
  const y = new Float64Array(x.length);
  for (const [i, j, value] of entries) y[i] += map(value * x[j]);
  return y;
}

/** The backward error is that of Oettli and Prager, entry by entry, which no scaling changes. */
function solveKnown(matrix: Case) {
  const expected = new Float64Array(matrix.order).map(seeded(5));
  const b = product(matrix, expected);
  const factorisation = factorise(matrix.A);
  const x = factorisation.solve(b);
  const sizes = product(matrix, x, Math.abs);
  const backward = largest(product(matrix, x).map((value, i) => (value - b[i]) / (sizes[i] + Math.abs(b[i]))));
  const symmetricFill = 2 * factorisation.analysis.entries - matrix.order;
  return { error: distance(x, expected), backward, fill: factorisation.entries / symmetricFill };
}

const gridPattern = (side: number, size = 1) =>
  patternOf(
    range(side * side).map(() => size),
    gridTriangles(side, side),
  );

/** Central differences for the wind (1, 0.6), with this much diffusion. */
function advection(side: number, diffusion: number): Entry {
  return (i, j) => {
    const wind = Math.abs(i - j) === 1 ? 1 : Math.abs(i - j) === side ? 0.6 : 0;
    return i === j ? 4 * diffusion : wind && Math.sign(j - i) * wind - diffusion;
  };
}

/** Oseen's equations on a staggered grid: u, v and p in each cell, with no pressure on the diagonal. */
function oseen(side: number, viscosity: number) {
  const transport = advection(side, viscosity);
  return unsymmetric(gridPattern(side, 3), (i, j) => {
    const [a, b, p, q] = [Math.floor(i / 3), Math.floor(j / 3), i % 3, j % 3];
    if (p === q) return p === 2 ? 0 : transport(a, b);
    if (p < 2 && q < 2) return 0;
    const [face, cell, stride] = q === 2 ? [a, b, p ? side : 1] : [b, a, q ? side : 1];
    return cell === face ? -1 : Number(cell === face + stride);
  });
}

onEveryEngine(() => {
  it("agrees with a dense solver, whatever the diagonal holds", () => {
    for (const seed of range(48)) {
      const random = seeded(seed);
      const diagonal = [10, 1, 1e-7][seed % 3];
      const matrix = unsymmetric(
        randomPattern(1 + (seed % 30), 1 + (seed % 7), seed),
        (i, j) => random() * (i === j ? diagonal : 1),
      );
      const { A, order, at } = matrix;
      const b = new Float64Array(order).map(random);
      expect(distance(times(A, b), product(matrix, b))).toBeLessThan(1e-13);
      const full = new Matrix(range(order).map((i) => range(order).map((j) => at(i, j))));
      const expected = Float64Array.from(solveDense(full, Matrix.columnVector([...b])).to1DArray());
      expect(distance(factorise(A).solve(b), expected) / largest(expected)).toBeLessThan(1e-8);
    }
  });

  it("solves a front of many panels whose whole diagonal is zero", () => {
    const random = seeded(3);
    const pattern = patternOf(
      range(50).map(() => 4),
      [range(50)],
    );
    expect(solveKnown(unsymmetric(pattern, (i, j) => (i === j ? 0 : random()))).backward).toBeLessThan(1e-14);
  });

  it.each([1, 1e-4])("solves Oseen's equations at a viscosity of %s", (viscosity) => {
    const { backward, error, fill } = solveKnown(oseen(20, viscosity));
    expect(backward).toBeLessThan(1e-13);
    expect(error).toBeLessThan(1e-9);
    expect(fill).toBeLessThan(1.5);
  });
});

it.each([1, 1e-2, 1e-6, 1e-17, 0])("solves advection with a diffusion of %s", (diffusion) => {
  const { backward, error, fill } = solveKnown(unsymmetric(gridPattern(50), advection(50, diffusion)));
  expect(backward).toBeLessThan(1e-13);
  expect(error).toBeLessThan(1e-9);
  expect(fill).toBeLessThan(2);
});

it("solves a cyclic shift, which has no pivot of order one or two on its diagonal", () => {
  const order = 301;
  const pattern = patternOf(
    range(order).map(() => 1),
    range(order).map((i) => [i, (i + 1) % order]),
  );
  expect(solveKnown(unsymmetric(pattern, (i, j) => Number(j === (i + 1) % order))).error).toBeLessThan(1e-15);
});

it("keeps the last column of Wilkinson's matrix from growing", () => {
  const wilkinson = (order: number, below: number) =>
    unsymmetric(patternOf([order], []), (i, j) =>
      j === order - 1 ? 1 + 0.1 * Math.sin(i) : i === j ? 1 : j < i ? below : 0,
    );
  expect(solveKnown(wilkinson(40, -0.9)).error).toBeLessThan(1e-13);
  expect(solveKnown(wilkinson(200, -0.9)).error).toBeLessThan(1e-13);
});

it("solves a periodic recurrence with a growing and a decaying mode, on which partial pivoting fails", () => {
  // Wright (1993): x[k + 1] = exp(h M) x[k], with M = [-1/6 1; 1 -1/6] and h = 0.3, and x[0] + x[last] given.
  const steps = 400;
  const pattern = patternOf(
    range(steps).map(() => 2),
    range(steps).map((k) => [k, (k + 1) % steps]),
  );
  const matrix = unsymmetric(pattern, (i, j) => {
    if (i >> 1 === (j >> 1) + 1) return -Math.exp(-0.05) * ((i + j) % 2 ? Math.sinh(0.3) : Math.cosh(0.3));
    return Number(i === j || j === i + 2 * steps - 2);
  });
  expect(solveKnown(matrix).error).toBeLessThan(1e-13);
});

it.each([
  ["advection", () => unsymmetric(gridPattern(20), advection(20, 0.1))],
  ["Oseen", () => oseen(12, 0.01)],
])("does not depend on the units of equations or unknowns: %s", (_, make) => {
  const { A, at, order } = make();
  const random = seeded(4);
  const b = new Float64Array(order).map(random);
  const [rows, columns] = [0, 1].map(() => b.map(() => 10 ** (20 * random())));
  const scaled = unsymmetric(A.pattern, (i, j) => rows[i] * at(i, j) * columns[j]);
  const x = factorise(scaled.A)
    .solve(b.map((value, i) => value * rows[i]))
    .map((value, i) => value * columns[i]);
  expect(distance(x, factorise(A).solve(b)) / largest(x)).toBeLessThan(1e-11);
});

it("shares an analysis with a symmetric matrix, and keeps its answer when the matrix is overwritten", () => {
  const K = laplacian(15, 15);
  const matrix = unsymmetric(K.pattern, advection(15, 0.01));
  const { analysis } = factorise(K);
  const factorisation = factorise(matrix.A, { analysis });
  expect(factorisation.analysis).toBe(analysis);
  expect(factorisation.negativePivots).toBeNaN();
  matrix.A.values.fill(7);
  const x = new Float64Array(225).map(seeded(1));
  expect(distance(factorisation.solve(product(matrix, x)), x)).toBeLessThan(1e-12);
  expect(largest(factorisation.solve(new Float64Array(225)))).toBe(0);
});

describe("a singular matrix", () => {
  it.each([0.02, 0.3, 0.9])("is refused when its rows or its columns sum to zero (wind %s)", (wind) => {
    for (const side of [2, 3, 7, 20, 45]) {
      const pattern = gridPattern(side);
      const { entries, at, order } = unsymmetric(pattern, (i, j) => (i === j ? 0 : advection(side, 1 / wind)(i, j)));
      const sums = new Float64Array(order);
      for (const [i, , value] of entries) sums[i] += value;
      const free: Entry = (i, j) => (i === j ? -sums[i] : at(i, j));
      expect(() => factorise(unsymmetric(pattern, free).A)).toThrow(SingularMatrixError);
      expect(() => factorise(unsymmetric(pattern, (i, j) => free(j, i)).A)).toThrow(SingularMatrixError);
    }
  });

  it("is refused when it is skew and of odd order", () => {
    for (const side of [3, 11, 41]) {
      expect(() => factorise(unsymmetric(gridPattern(side), advection(side, 0)).A)).toThrow(SingularMatrixError);
    }
  });

  it("is refused with an unknown that no equation holds", () => {
    const { A } = unsymmetric(gridPattern(6), (i, j) => (j === 17 ? 0 : advection(6, 1)(i, j)));
    expect(() => factorise(A)).toThrow("at unknown 17");
  });

  it("is told from one that is only ill-conditioned", () => {
    const { A } = unsymmetric(patternOf([2], []), (i, j) => [1, 2, 0.5, 1 + 2 ** -40][2 * i + j]);
    expect(distance(factorise(A).solve(Float64Array.of(0, 2 ** -40)), Float64Array.of(-2, 1))).toBeLessThan(1e-3);
  });
});

describe("what else takes a matrix", () => {
  const { A } = unsymmetric(patternOf([2, 1], [[0, 1]]), (i, j) => [1, 2, 3, 4, 5, 0, 7, 8, 9][3 * i + j]);
  const identity = matrixOf(A.pattern, (i, j) => Number(i === j));

  it("combines it with a symmetric one", () => {
    expect([...times(combine(10, identity, 2, A), Float64Array.of(0, 0, 1))]).toEqual([6, 0, 28]);
  });

  it("writes all of it in Matrix Market's format", () => {
    const [banner, , sizes, ...lines] = [...sparseMatrixMarket(A, "A")].join("").trim().split("\n");
    expect([banner, sizes]).toEqual(["%%MatrixMarket matrix coordinate real general", "3 3 8"]);
    expect(lines.sort()).toEqual(["1 1 1", "1 2 2", "1 3 3", "2 1 4", "2 2 5", "3 1 7", "3 2 8", "3 3 9"]);
  });

  it("refuses to read it as symmetric", () => {
    expect(() => lowerEntries(A, () => undefined)).toThrow("not symmetric");
    expect(() => lowestEigenpairs(A, identity, 1)).toThrow("K is not symmetric");
    expect(() => lowestEigenpairs(identity, A, 1)).toThrow("B is not symmetric");
  });

  it("names bad entries on either side of the diagonal", () => {
    for (const bad of [NaN, Infinity]) {
      for (const [row, column] of [
        [7, 8],
        [8, 7],
        [8, 8],
      ]) {
        const matrix = unsymmetric(gridPattern(6), (i, j) => (i === row && j === column ? bad : advection(6, 1)(i, j)));
        expect(() => factorise(matrix.A)).toThrow(`matrix entry (${row}, ${column})`);
      }
    }
    expect(() => factorise({ ...A, transposed: new Float64Array(2) })).toThrow("7 values, but 2 transposed");
  });
});
