/** Shape functions reproduce every polynomial that meets the constraints. */
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import type { DualBasis } from "../language/field.js";
import { applyFunctional, spanning } from "./physical-basis.js";
import type { PhysicalElement } from "./physical-element.js";
import { INNER_POINTS } from "./points.js";
import { kernelValues } from "./traces.js";
import { worst } from "./trials.js";

/** The highest degree whose polynomials all meet the constraints, and the error in interpolating those. */
export function reproduction(
  { element, triangle, dofs }: PhysicalElement,
  module: Element,
  field: string,
  { space, functionals }: DualBasis,
): { degree: number; error: number } {
  const applied = (degree: number): number[][] =>
    functionals.map((functional) => applyFunctional(triangle, functional, spanning(triangle, degree, false), degree));
  const degree = range(space.degree + 1).findLastIndex(
    (n) => worst(applied(n).flatMap((values, i) => (functionals[i].constraint ? values : []))) < 1e-9,
  );
  if (degree < 0) return { degree, error: 0 };
  const dofValues = applied(degree);
  const errors = range(element.fields[field].copies).flatMap((component) =>
    INNER_POINTS.flatMap((L) => {
      const shapes = kernelValues(element, module, triangle)({ field, component, derivative: "" }, L, 0);
      const own = (j: number): boolean => dofs[j].field === field && dofs[j].copy === component;
      return spanning(triangle, degree, false)(L, 0, []).map((exact, k) =>
        shapes.reduce((total, value, j) => (own(j) ? total + value * dofValues[dofs[j].index][k] : total), -exact),
      );
    }),
  );
  return { degree, error: worst(errors) };
}
