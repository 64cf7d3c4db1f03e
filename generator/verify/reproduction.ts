/** Shape functions reproduce every polynomial in the cell's coordinates that meets the constraints. */
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import type { Basis } from "../language/field.js";
import { applyFunctional, bezierOrder, spanning, weightsOf } from "./physical-basis.js";
import type { PhysicalCell } from "./physical-cell.js";
import type { PhysicalElement } from "./physical-element.js";
import { innerPointsOf } from "./points.js";
import { kernelValues } from "./traces.js";
import { worst } from "./trials.js";
import { dot } from "./vectors.js";

/** The highest degree whose polynomials are all in the space, and each dof of each of Bernstein's of that degree. */
function polynomialsIn(cell: PhysicalCell, basis: Basis): { degree: number; dofValues: number[][] } {
  if (basis.kind === "template")
    return {
      degree: basis.degree,
      dofValues: bezierOrder(basis).map((own, _, all) => all.map((__, k) => +(k === own))),
    };
  const { space, functionals } = basis;
  const applied = (degree: number): number[][] =>
    functionals.map((functional) =>
      applyFunctional(cell, functional, spanning(basis.cell, degree), { degree, split: false }),
    );
  const degree = range((space.complete ?? space.degree) + 1).findLastIndex(
    (n) => worst(applied(n).flatMap((values, i) => (functionals[i].constraint ? values : []))) < 1e-9,
  );
  return { degree, dofValues: degree < 0 ? [] : applied(degree) };
}

/** That degree, and the error in interpolating those. A rational field has them over the cell's weight. */
export function reproduction(
  physical: PhysicalElement,
  module: Element,
  field: string,
): { degree: number; error: number } {
  const { element, cell, dofs } = physical;
  const { basis, copies, family } = element.fields[field];
  const { degree, dofValues } = polynomialsIn(cell, basis);
  if (degree < 0) return { degree, error: 0 };
  const weights = family === "rational" ? weightsOf(cell) : undefined;
  const errors = innerPointsOf(basis.cell).flatMap((L) => {
    const [values, polynomials] = [kernelValues(physical, module, L, 0), spanning(basis.cell, degree)(L, 0, [])];
    const exact = weights ? polynomials.map((p, k) => (p * weights[k]) / dot(weights, polynomials)) : polynomials;
    return range(copies).flatMap((component) => {
      const shapes = values({ field, component, derivative: "" });
      const own = (j: number): boolean => dofs[j].field === field && dofs[j].copy === component;
      return exact.map((wanted, k) =>
        shapes.reduce((total, value, j) => (own(j) ? total + value * dofValues[dofs[j].index][k] : total), -wanted),
      );
    });
  });
  return { degree, error: worst(errors) };
}
