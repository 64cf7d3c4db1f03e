/** Spaces of scalar functions. */
import type { Polynomial } from "../algebra/polynomial.js";
import { checkDegree } from "./error.js";
import type { Space } from "./field.js";
import type { Shape } from "./reference-cell.js";
import { coordinatesOf, inEachFactor, monomialsOf } from "./reference-cell.js";

/** All polynomials up to a degree; on a quadrilateral or a prism, up to that degree in each factor. */
export function polynomials(degree: number): Space {
  checkDegree("polynomials()", degree, 0);
  return { degree, split: false };
}

/** Polynomials on each of the three pieces that meet at the centroid, with a continuous gradient. */
export function splitPolynomials(degree: number): Space {
  checkDegree("splitPolynomials()", degree, 2);
  return { degree, split: true };
}

/** Monomials that span the polynomials up to a degree that vanish on the whole boundary. */
export const bubblesOf = (shape: Shape, degree: number): Polynomial[] =>
  monomialsOf(shape, inEachFactor(shape, degree)).filter((m) => m.variables().length === coordinatesOf(shape).length);
