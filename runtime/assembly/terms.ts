import type { FormMetadata } from "../element.js";
import { ModelError } from "../errors.js";
import { type Choice, chooseCells, chooseFacets, requireSides } from "../mesh/selection.js";
import { type CoefficientValues, resolveCoefficients } from "./coefficient-values.js";
import { type Condensation, createCondensation } from "./condensation.js";
import type { Discretisation } from "./discretisation.js";
import { localValues } from "./dof-map.js";
import { requireEitherSide } from "./either-side.js";
import { type CellArrays, type Coefficients, formOf, integrate, kernelArrays } from "./integrate.js";
import type { Tables } from "./kernel-inputs.js";
import { requireKeys } from "./position-functions.js";

/** A part of a mesh. */
export interface Over {
  /** Regions by name, or the cells whose middles pass a test. */
  readonly region?: Choice;
  /** Facets by name, or the outer ones whose vertices all pass a test. */
  readonly on?: Choice;
}

/** A form with its coefficients, over a part of a mesh. */
export interface Term {
  readonly form: string;
  /** Its local arrays, for the assembler. A form that depends on the solution needs the `values` of all dofs. */
  arrays(values?: Float64Array): CellArrays;
  /** @internal */
  readonly space: Discretisation;
  /** @internal The arrays of another kernel of the form, such as its derivative. */
  kernel(name: string, values?: Float64Array, tables?: Tables): CellArrays;
  /** @internal The cells of its region, if it has one. */
  readonly cells?: ArrayLike<number>;
  /** @internal Only if this term is the one that the condensed dofs are eliminated by. */
  readonly condensation?: () => Condensation;
}

export function createTerm(space: Discretisation, form: string, given: CoefficientValues = {}, over: Over = {}): Term {
  const { mesh, element, dofs } = space;
  const { forms } = element.metadata;
  const own = formOf(element, form);
  const where = `form ${form}`;
  requireKeys(over, ["region", "on"], where, "option");
  if (own.outputs)
    throw new ModelError("unsupported", where, "gives values at a point; pass it to a solution's with()");
  const cells = over.region === undefined ? undefined : chooseCells(mesh, over.region, where);
  const facets = over.on === undefined ? undefined : chooseFacets(mesh, over.on, where, own.sides ? "inner" : "outer");
  const shared = facets ? requireSides(mesh, facets, cells, where).filter((sides) => sides.length > 1) : [];

  const family = (kernel: FormMetadata): FormMetadata[] => [
    kernel,
    ...[kernel.inner, kernel.derivative].flatMap((name) => (name ? family(forms[name]) : [])),
  ];
  const recovery = form === "stiffness" && !cells ? forms.recovery : undefined;
  const coefficients = resolveCoefficients(space, [...family(own), ...(recovery ? [recovery] : [])], given, form);

  function inputs(name: string, values?: Float64Array): Coefficients {
    if (!forms[name].takesDofs) return coefficients;
    if (values?.length !== dofs.size)
      throw new ModelError(
        "invalid-model",
        where,
        `depends on the solution, and needs the values of its ${dofs.size} dofs`,
      );
    const gather = localValues(dofs, values);
    return { ...coefficients, dofs: (t, _, out) => gather(t, out) };
  }
  function checkSides(name: string, values?: Float64Array): void {
    if (shared.length === 0) return;
    // Near a solution a residual is all round-off, so the sides are compared a little way off.
    const near = values?.map((value, i) => value * (1 + 1e-4 * Math.sin(i * i)));
    requireEitherSide(space, name, inputs(name, near), shared, where);
  }
  function kernel(name: string, values?: Float64Array, tables?: Tables): CellArrays {
    if (tables) return kernelArrays(mesh, element, name, inputs(name, values), { cells }, tables);
    const arrays = integrate(mesh, element, name, inputs(name, values), { cells, facets });
    checkSides(name, values);
    return arrays;
  }
  function condense(): Condensation {
    checkSides(form);
    return createCondensation(dofs, element, coefficients, { facets });
  }
  return { form, space, arrays: (values) => kernel(form, values), kernel, cells, condensation: recovery && condense };
}
