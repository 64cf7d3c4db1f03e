import { ModelError } from "../errors.js";
import { latticeOf } from "../mesh/cell-points.js";
import { cellCount } from "../mesh/mesh.js";
import type { CoefficientValues, SolutionPart } from "./coefficient-values.js";
import type { Discretisation } from "./discretisation.js";
import { type Evaluation, fieldEvaluation, placeOfName, placesOfName, withOutputs } from "./evaluation.js";
import { integral, type IntegralOptions, norm, requireDegree } from "./integrals.js";
import { type OfPosition, unknownName } from "./position-functions.js";
import { locateIn, solutionPart } from "./solution-part.js";

/** Values by the names of quantities, such as `u`, `u_x` or `Mxy`. */
export type Quantities = Readonly<Record<string, number>>;

/** An element's fields on a mesh, as functions. It can be a coefficient of a term. */
export interface FieldSolution extends SolutionPart {
  /** The names of its quantities: each component of each field, and derivatives of those. */
  readonly names: readonly string[];
  /** All dofs. */
  readonly values: Float64Array;
  /** From Newton's method: the norm of the residual at the start, and after each iteration. Otherwise empty. */
  readonly residuals: readonly number[];
  /** What `solve` had to assume, and its user should know. */
  readonly warnings: readonly string[];
  /** The quantities at a point. Where they jump between cells, those of one of the cells. */
  at(...point: number[]): Quantities;
  /** The same solution, with the outputs of a `pointwise` form as further quantities. */
  with(form: string, coefficients?: CoefficientValues): FieldSolution;
  /** Some fields or quantities, as the components of a coefficient. */
  pick(...names: string[]): SolutionPart;
  /** An integral over the mesh, a region, or facets. On a facet the integrand is also told the outward normal. */
  integrate(
    integrand: (quantities: Quantities, point: number[], normal: readonly number[]) => number,
    options?: IntegralOptions,
  ): number;
  /** The norm of the difference from `exact`, in the fields or quantities that it names; without it, of all fields. */
  norm(
    kind: "L2" | "H1",
    exact?: Readonly<Record<string, OfPosition | SolutionPart>>,
    options?: IntegralOptions,
  ): number;
  /** The least and the greatest value of a quantity, on a lattice in each cell: by default, of twice the element's degree. */
  range(name: string, degree?: number): { min: number; max: number };
  /** @internal */
  readonly evaluation: Evaluation;
}

export function createSolution(
  space: Discretisation,
  values: Float64Array,
  { residuals = [], warnings = [] }: Partial<Pick<FieldSolution, "residuals" | "warnings">> = {},
  evaluation: Evaluation = fieldEvaluation(space, values),
): FieldSolution {
  const { mesh, element } = space;
  const names = evaluation.quantities.map(({ name }) => name);
  const fields = [...new Set(element.metadata.quantities.map(({ field }) => field))];

  function pick(...picked: string[]): SolutionPart {
    const places = picked.flatMap((name) => placesOfName(evaluation, name, "pick"));
    return solutionPart(evaluation, places);
  }

  /** The only field, or the one of that name. */
  function partFor(name: string, where: string): SolutionPart {
    if (fields.length === 1 || fields.includes(name)) return pick(fields.length === 1 ? fields[0] : name);
    throw new ModelError("invalid-model", where, `the solution has the fields ${fields.join(", ")}; pick() one`);
  }

  return {
    names,
    values,
    residuals,
    warnings,
    evaluation,
    pick,
    asCoefficient: (other, name, components, where) =>
      partFor(name, where).asCoefficient(other, name, components, where),
    asGradient: (other, name, where) => partFor(name, where).asGradient(other, name, where),
    at(...point) {
      const { cell, L } = locateIn(space, point, "at");
      const all = evaluation.evaluate(cell, L);
      return Object.fromEntries(names.map((name, i) => [name, all[i]]));
    },
    with: (form, coefficients = {}) =>
      createSolution(space, values, { residuals, warnings }, withOutputs(evaluation, values, form, coefficients)),
    integrate(integrand, options = {}) {
      const refuse = (_: object, name: string | symbol): undefined => {
        if (typeof name === "string") throw unknownName("integrate", "quantity", name, names);
      };
      const quantities: Record<string, number> = Object.create(new Proxy({}, { get: refuse }));
      return integral(
        evaluation,
        (all, map, _, normal) => {
          for (let i = 0; i < names.length; i++) quantities[names[i]] = all[i];
          return integrand(quantities, map.point(), normal);
        },
        options,
        "integrate",
      );
    },
    norm: (kind, exact, options = {}) => norm(evaluation, kind, exact, options),
    range(name, degree = 2 * Math.max(1, ...Object.values(element.metadata.degrees))) {
      requireDegree(degree, 1, "range");
      const place = placeOfName(evaluation, name, "range");
      const points = latticeOf(mesh.cell, degree);
      let [min, max] = [Infinity, -Infinity];
      for (let t = 0; t < cellCount(mesh); t++) {
        for (const L of points) {
          const value = evaluation.evaluate(t, L)[place];
          min = Math.min(min, value);
          max = Math.max(max, value);
        }
      }
      return { min, max };
    },
  };
}
