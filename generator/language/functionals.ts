/** The dofs and constraints that a scalar field is declared with. */
import { parametersOf } from "../../runtime/cells.js";
import { dotProduct, inverse } from "../algebra/elimination.js";
import { compositions, range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { checkDegree } from "./error.js";
import type { Functional, Space } from "./field.js";
import type { Shape } from "./reference-cell.js";
import { meanInside } from "./reference-cell.js";
import { bubblesOf } from "./spaces.js";

/**
 * One derivative at a point: `""` is the value, `"xy"` the twist, and on an edge `"n"` is the slope along the outward
 * normal. `at` is the part of the way along an edge, or a point's coordinates in a face or the cell; a vertex needs none.
 */
export const pointValue = (derivative: string, at?: Functional["at"]): Functional[] => [{ derivative, at }];

/** The value and all Cartesian derivatives up to an order: w, w_x, w_y, w_xx, w_xy, w_yy, ... */
export function derivativesUpTo(order: number, at?: Functional["at"]): Functional[] {
  checkDegree("derivativesUpTo()", order, 0);
  return range(order + 1).flatMap((k) =>
    range(k + 1).flatMap((y) => pointValue("x".repeat(k - y) + "y".repeat(y), at)),
  );
}

/** The mean along an edge of a derivative, weighted by the Legendre polynomial of a degree. */
export function meanAlongEdge(derivative: string, degree: number): Functional[] {
  checkDegree("meanAlongEdge()", degree, 0);
  return [{ derivative, moment: degree }];
}

/** The mean of a derivative over the cell, in the cell's own coordinates. */
export const meanOverCell = (derivative: string): Functional[] => [{ derivative, weight: Polynomial.one }];

/** A list of functionals, or one that depends on the space, and on the shape of the entity that it is for. */
export type Functionals = readonly Functional[] | ((space: Space, shape: Shape) => readonly Functional[]);

/** The constraints that leave the normal slope a polynomial of this degree along an edge. */
export const normalSlopeOfDegree =
  (degree: number): Functionals =>
  (space) =>
    range(space.degree - 1 - degree).flatMap((k) => meanAlongEdge("n", degree + 1 + k));

/**
 * The constraints in the cell that leave no bubble free, and keep all polynomials up to a degree: the function is
 * orthogonal to what those polynomials cannot fit of each bubble.
 */
export function bubblesTiedToDegree(degree: number): Functionals {
  checkDegree("bubblesTiedToDegree()", degree, 0);
  return (space, shape) => {
    const names = parametersOf(shape).map(({ grows }) => `L${grows}`);
    const kept = compositions(degree, names.length + 1).map((exponents) => Polynomial.monomial(names, exponents));
    const products = (f: Polynomial): ReturnType<typeof meanInside>[] => kept.map((g) => meanInside(shape, f.mul(g)));
    const fit = inverse(kept.map(products));
    return bubblesOf(shape, space.degree).map((bubble) => {
      const fitted = kept.map((f, i) => f.scale(dotProduct(fit[i], products(bubble))));
      return { derivative: "", weight: bubble.sub(Polynomial.sum(fitted)) };
    });
  };
}
