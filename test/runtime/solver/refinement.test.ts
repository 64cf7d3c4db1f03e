import { expect, it } from "vitest";
import { factorise, solveRefined } from "../../../runtime/solver/index.js";
import { beam, distance, laplacian, largest, times } from "./matrices.js";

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
