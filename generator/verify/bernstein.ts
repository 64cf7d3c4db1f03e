/** Bernstein polynomials and their derivatives in floating point, by the recurrence of de Casteljau. */
import type { Cell } from "../../runtime/cells.js";
import { coordinatesByFactor } from "../../runtime/cells.js";
import { compositions, memoise, range, tabled } from "../algebra/lists.js";
import { exponentsOf, inEachFactor } from "../language/reference-cell.js";
import type { Vector } from "./vectors.js";

/** For each polynomial of a degree and each coordinate, the polynomial with one power of it less, or -1. */
const parents = tabled((degree: number, count: number): number[][] => {
  const lower = compositions(degree - 1, count).map(String);
  return compositions(degree, count).map((powers) =>
    range(count).map((i) => lower.indexOf(`${powers.with(i, powers[i] - 1)}`)),
  );
});

function onSimplex(degree: number, L: Vector, changes: readonly Vector[]): number[] {
  if (changes.length > degree) return parents(degree, L.length).map(() => 0);
  let values = [1];
  for (let n = 1; n <= degree; n++) {
    const [lower, change] = [values, changes[degree - n]];
    const [weights, factor] = change ? [change, n] : [L, 1];
    values = parents(n, L.length).map((from) => {
      let total = 0;
      for (let i = 0; i < from.length; i++) if (from[i] >= 0) total += weights[i] * lower[from[i]];
      return factor * total;
    });
  }
  return values;
}

const factorsOf = memoise((cell: Cell) => coordinatesByFactor(cell));

/** The polynomials of a degree at the point L, differentiated along some changes of L, each within one factor. */
export function bernstein(cell: Cell, degree: number, L: Vector, changes: readonly Vector[] = []): number[] {
  if (cell.factors.length === 1) return onSimplex(degree, L, changes);
  return factorsOf(cell)
    .map((numbers) => {
      const own = (vector: Vector): Vector => numbers.map((i) => vector[i]);
      return onSimplex(
        degree,
        own(L),
        changes.map(own).filter((change) => change.some(Boolean)),
      );
    })
    .reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head * tail)));
}

/** The point of the lattice that each polynomial belongs to. */
export const controlPoints = (cell: Cell, degree: number): Vector[] =>
  exponentsOf(cell, inEachFactor(cell, degree)).map((powers) => powers.map((power) => power / degree));

/** The number of the polynomial that belongs to each of some points of the lattice. */
export function polynomialsAt(cell: Cell, degree: number, points: readonly Vector[]): number[] {
  const key = (point: Vector): string => point.map((part) => Math.round(part * degree)).join();
  const keys = controlPoints(cell, degree).map(key);
  return points.map((point) => keys.indexOf(key(point)));
}
