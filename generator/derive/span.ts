/** Functions that span a declared space. No kind of space depends on the cell's shape. */
import type { Cell } from "../../runtime/cells.js";
import { nullSpace, rowReduce, transpose } from "../algebra/elimination.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Rational } from "../algebra/rational.js";
import { coefficientsOf, derivativeAlong, monomials, restrict } from "../algebra/simplex.js";
import type { Space } from "../language/field.js";
import { coefficientsIn, homogenise, inEachFactor, monomialsOf } from "../language/reference-cell.js";
import { bubblesOf } from "../language/spaces.js";
import { centroid, corners, endOf, frameOf, startOf, vertexPoint } from "../language/triangle.js";

/** A function as one homogeneous polynomial, or as three: the k-th holds on edge k and on the piece beside it. */
export type Piecewise = readonly Polynomial[];

export const pieceOf = (f: Piecewise, piece: number): Polynomial => f[piece % f.length];

export const combination = (weights: readonly Rational[], functions: readonly Piecewise[]): Piecewise =>
  functions[0].map((_, piece) => Polynomial.sum(functions.map((f, i) => f[piece].scale(weights[i]))));

/** The jumps of value and slope across the three inner edges, as the coefficients of polynomials along them. */
const innerJumps = (f: Piecewise, degree: number): Rational[] =>
  corners.flatMap((vertex) => {
    const jump = pieceOf(f, startOf(vertex)).sub(pieceOf(f, endOf(vertex)));
    const [across] = frameOf({ kind: "edge", index: vertex }).directions;
    const line = [vertexPoint(vertex), centroid];
    return [
      ...coefficientsOf(restrict(jump, line), degree, 2),
      ...coefficientsOf(restrict(derivativeAlong(jump, across), line), degree - 1, 2),
    ];
  });

export function spanOf(cell: Cell, { degree, split, complete }: Space): Piecewise[] {
  const degrees = inEachFactor(cell, degree);
  if (complete !== undefined) {
    const whole = monomialsOf(cell, inEachFactor(cell, complete)).map((monomial) => homogenise(cell, monomial, degree));
    const all = [...whole, ...bubblesOf(cell, degree)];
    return rowReduce(transpose(all.map((f) => coefficientsIn(cell, f, degrees)))).pivots.map((k) => [all[k]]);
  }
  if (!split) return monomialsOf(cell, degrees).map((monomial) => [monomial]);
  const broken = corners.flatMap((piece) =>
    monomials(degree, 3).map((monomial) => corners.map((k) => (k === piece ? monomial : Polynomial.zero))),
  );
  const conditions = transpose(broken.map((f) => innerJumps(f, degree)));
  return nullSpace(conditions, broken.length).map((weights) => combination(weights, broken));
}
