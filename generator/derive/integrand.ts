/** What one kernel integrates, by which rule, and from which inputs. */
import { numbers } from "../language/coefficients.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError } from "../language/error.js";
import type { Coefficients, FormOptions, IntegralForm, NonlinearForm } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { coordinatesOf } from "../language/reference-cell.js";
import { stateSlotsIn } from "../language/symbols.js";
import type { Slot, Terms } from "../language/value.js";
import { slotKey } from "../language/value.js";
import { allowanceForShape, degreeOfSlot, degreesOn } from "./degree.js";
import type { Traits } from "./derived-kernel.js";
import { isCondensed, localDofs } from "./dofs.js";
import type { QuadraturePoint } from "./domain.js";
import { ruleOn } from "./domain.js";
import type { Inputs } from "./inputs.js";
import { layOut, withInputs } from "./inputs.js";
import type { TermsOn } from "./terms.js";
import { FACETS, fingerprint, termsOf } from "./terms.js";

export interface ExpandedIntegral extends TermsOn {
  /** The integrand's degree, with an allowance for the factors that are no polynomials. */
  readonly degree: number;
  /** The rule of a quadrature kernel, and the number of its first point among the form's. */
  readonly rule: readonly QuadraturePoint[];
  readonly firstPoint: number;
}

export interface Integrand {
  /** The form's options, with what this kernel gives and all of its inputs. */
  readonly form: FormOptions & { readonly kind: "scalar" | "vector" | "matrix"; readonly coefficients: Coefficients };
  readonly integrals: readonly ExpandedIntegral[];
  readonly inputs: Inputs;
  /** The number of a cell's dofs that it covers: the condensed ones too, if it involves a field that has some. */
  readonly size: number;
  readonly symmetric: boolean;
  /** Whether the integrand is a polynomial on an affine cell, so that it has an exact rule. */
  readonly polynomial: boolean;
  readonly quadrature: boolean;
  readonly traits: Traits;
}

/** The input that places an inner facet in each of its cells. */
export const CORNERS = "corners";

/** Past this degree a rule has thousands of points. */
const HIGHEST_RULE = 40;

export const isSplit = (element: DeclaredElement): boolean =>
  Object.values(element.fields).some(({ basis }) => basis.kind === "dual" && basis.space.split);

export function isSymmetric(terms: Terms): boolean {
  const key = (a?: Slot, b?: Slot): string => `${slotKey(a)}|${slotKey(b)}`;
  const prints = new Map(terms.map((term) => [key(term.trial, term.test), fingerprint(term.coefficient).key]));
  return terms.every(({ trial, test }) => prints.get(key(trial, test)) === prints.get(key(test, trial)));
}

const slotsIn = (terms: Terms): Slot[] => [
  ...terms.flatMap(({ trial, test }) => [trial ?? [], test ?? []].flat()),
  ...stateSlotsIn(terms.map(({ coefficient }) => coefficient)),
];

function degreeOfTerms(element: DeclaredElement, terms: Terms, nonlinear: boolean): number {
  const degreeOf = (slot?: Slot): number => degreeOfSlot(element, slot);
  const highest = Math.max(0, ...slotsIn(terms).map(degreeOf));
  const degrees = terms.map(({ trial, test, coefficient }) => {
    const { alone, beside } = degreesOn(element)(coefficient);
    const functions = degreeOf(trial) + degreeOf(test);
    // Where it is no polynomial, a function of the solution counts as at least a quadratic in it, and at most a quartic.
    const guessed = Math.max(2 * highest + 2, Math.min(functions + beside, 4 * highest));
    if (nonlinear) return Math.max(functions + alone, beside < 0 ? 0 : guessed);
    // A load keeps the order of its element only if its data is integrated like a second function of the space.
    return functions + Math.max(alone, beside + (trial ? 2 : Math.max(2, degreeOf(test))));
  });
  return Math.max(0, ...degrees) + allowanceForShape(geometryOf(element));
}

function integrandOf(
  element: DeclaredElement,
  form: IntegralForm | NonlinearForm,
  parts: TermsOn[],
  traits: Traits,
): Integrand {
  const { cell, affine } = geometryOf(element);
  const nonlinear = form.kind === "energy" || form.kind === "residual";
  const polynomial =
    affine && parts.every(({ terms }) => terms.every((term) => degreesOn(element)(term.coefficient).beside < 0));
  const quadrature = !polynomial || form.quadrature !== undefined || nonlinear || traits.sides === 2;

  let points = 0;
  const integrals = parts.map(({ domain, terms }): ExpandedIntegral => {
    const degree = degreeOfTerms(element, terms, nonlinear);
    const asked = typeof form.quadrature === "number" ? form.quadrature : degree;
    if (nonlinear && asked > HIGHEST_RULE)
      throw new DeclarationError(`its exact rule would have degree ${degree}; choose one with the option quadrature`);
    // More points than an exact rule's would change nothing, unless the user reads or supplies values at them.
    const enough = nonlinear && polynomial && !form.law ? Math.min(asked, degree) : asked;
    const rule = quadrature ? ruleOn(cell, domain, isSplit(element), enough) : [];
    points += rule.length;
    return { domain, terms, degree, rule, firstPoint: points - rule.length };
  });

  const dofs = localDofs(element);
  const involved = parts.flatMap(({ terms }) => slotsIn(terms));
  const coversAll = involved.some(({ field }) => element.condense.includes(field));
  const size = dofs.filter((dof) => coversAll || !isCondensed(dof)).length;
  const coefficients = withInputs(form.coefficients, {
    ...(traits.facets && { [FACETS]: numbers(cell.facets.length) }),
    ...(traits.sides && { [CORNERS]: numbers(integrals[0].rule[0].point.length * coordinatesOf(cell).length) }),
    ...(nonlinear && { dofs: numbers(size) }),
  });
  const edges = integrals.flatMap(({ domain, rule }) => (domain.kind === "facet" ? rule.map(() => domain.facet) : []));
  return {
    form: {
      ...form,
      kind: form.kind === "energy" ? "scalar" : form.kind === "residual" ? "vector" : form.kind,
      coefficients,
    },
    integrals,
    inputs: layOut(cell, coefficients, {
      points: integrals.flatMap(({ rule }) => rule.map(({ point }) => point)),
      ...(edges.length === points && { edges }),
      ...(traits.sides && { onCorners: true }),
    }),
    size,
    symmetric: form.kind === "matrix" && parts.every(({ terms }) => isSymmetric(terms)),
    polynomial,
    quadrature,
    traits: { ...traits, ...(nonlinear && { takesDofs: true }) },
  };
}

/** What a form integrates within one cell, and then what it does over inner facets; or one of the two. */
export function expandForm(element: DeclaredElement, form: IntegralForm | NonlinearForm): Integrand[] {
  const { parts, facets } = termsOf(element, form);
  const [own, inner] = [false, true].map((isInner) =>
    parts.filter(({ domain }) => (domain.kind === "inner") === isInner),
  );
  return [
    ...(own.length > 0 || inner.length === 0 ? [integrandOf(element, form, own, facets ? { facets } : {})] : []),
    ...(inner.length > 0 ? [integrandOf(element, form, inner, { sides: 2 })] : []),
  ];
}
