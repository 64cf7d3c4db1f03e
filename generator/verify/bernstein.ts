/** Bernstein polynomials and their derivatives in floating point, by the recurrence of de Casteljau. */
import { compositions, range, tabled } from "../algebra/lists.js";
import type { Vector } from "./physical-triangle.js";

/** For each polynomial of a degree and each coordinate, the polynomial with one power of it less, or -1. */
const parents = tabled((degree: number): number[][] => {
  const lower = compositions(degree - 1, 3).map(String);
  return compositions(degree, 3).map((powers) =>
    range(3).map((i) => lower.indexOf(`${powers.with(i, powers[i] - 1)}`)),
  );
});

/** The polynomials of a degree at the point L, differentiated once along each of the given changes of L. */
export function bernstein(degree: number, L: Vector, changes: readonly Vector[] = []): number[] {
  if (changes.length > degree) return parents(degree).map(() => 0);
  let values = [1];
  for (let n = 1; n <= degree; n++) {
    const [lower, change] = [values, changes[degree - n]];
    const [weights, factor] = change ? [change, n] : [L, 1];
    values = parents(n).map((from) => factor * from.reduce((t, k, i) => (k < 0 ? t : t + weights[i] * lower[k]), 0));
  }
  return values;
}
