import { expect, it } from "vitest";
import { estimateCondition, factorise, residual, solveRefined } from "../../../runtime/solver/index.js";
import { beam, distance, laplacian, laplacianEigenvalues, largest, rescaled, seeded, times } from "./matrices.js";

it.each([100, 1000, 6000])("refines a beam of %s unknowns, and knows its error before and after", (order) => {
  const A = beam(order);
  // Whole numbers, so that the right-hand side is exact.
  const exact = new Float64Array(order).map((_, i) => (i + 1) * (order - i));
  const b = times(A, exact);
  const factorisation = factorise(A);
  const errorOf = (x: Float64Array) => distance(x, exact) / largest(exact);
  const { x, error, initialError, steps } = solveRefined(A, factorisation, b);
  expect(errorOf(x)).toBeLessThan(1e-11);
  expect(error).toBeLessThan(1e-11);
  expect(steps).toBeGreaterThan(0);
  expect(Math.abs(Math.log(initialError / errorOf(factorisation.solve(b))))).toBeLessThan(0.2);
});

it("converges to the solution for the operator behind a caller's residual", () => {
  const A = beam(300);
  const exact = new Float64Array(300).map((_, i) => (i + 1) * (300 - i));
  const b = times(A, exact);
  const rounded = { pattern: A.pattern, values: A.values.map((value) => (value === 6 ? 6 + 1e-11 : value)) };
  const factorisation = factorise(rounded);
  const residualOf = (x: Float64Array) => {
    const r = new Float64Array(300);
    residual(A, x, b, r);
    return r;
  };
  expect(distance(solveRefined(rounded, factorisation, b).x, exact) / largest(exact)).toBeGreaterThan(1e-4);
  expect(distance(solveRefined(rounded, factorisation, b, residualOf).x, exact) / largest(exact)).toBeLessThan(1e-11);
});

it("says so when refinement fails", () => {
  const A = laplacian(6, 6);
  const wrong = factorise({ pattern: A.pattern, values: A.values.map((value) => value / 3) });
  expect(solveRefined(A, wrong, new Float64Array(36).fill(1)).error).toBeGreaterThan(0.5);
});

it("solves a zero load exactly", () => {
  const A = laplacian(3, 3);
  const { x, error, initialError } = solveRefined(A, factorise(A), new Float64Array(9));
  expect([largest(x), initialError]).toEqual([0, 0]);
  expect(error).toBeLessThan(1e-15);
});

it("estimates the condition of the scaled matrix, in any units", () => {
  const values = laplacianEigenvalues(30, 20);
  const random = seeded(1);
  const A = rescaled(
    laplacian(30, 20),
    new Float64Array(600).map(() => 10 ** (9 * random())),
  );
  const ratio = estimateCondition(A, factorise(A)) / (values.at(-1)! / values[0]);
  expect(ratio).toBeGreaterThan(0.4);
  expect(ratio).toBeLessThan(1.1);
});
