/** Functions that span a declared space. Neither kind of space depends on the triangle's shape. */
import { nullSpace, transpose } from "../algebra/elimination.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Rational } from "../algebra/rational.js";
import { coefficientsOf, derivativeAlong, monomials, restrict } from "../algebra/simplex.js";
import type { Space } from "../language/field.js";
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

export function spanOf({ degree, split }: Space): Piecewise[] {
  if (!split) return monomials(degree, 3).map((monomial) => [monomial]);
  const broken = corners.flatMap((piece) =>
    monomials(degree, 3).map((monomial) => corners.map((k) => (k === piece ? monomial : Polynomial.zero))),
  );
  const conditions = transpose(broken.map((f) => innerJumps(f, degree)));
  return nullSpace(conditions, broken.length).map((weights) => combination(weights, broken));
}
