/** Every check of one element's kernels. */
import type { Element, FormMetadata } from "../../runtime/element.js";
import { derive } from "../derive/derive.js";
import type { DeclaredElement } from "../language/element.js";
import type { DualBasis } from "../language/field.js";
import type { IntegralForm } from "../language/form.js";
import type { Check } from "./check.js";
import { check, reported, untested, worstOf } from "./check.js";
import { checkAlgebra } from "./computer-algebra.js";
import type { Comparison } from "./forms.js";
import { formComparisons } from "./forms.js";
import { isUsable } from "./grade.js";
import { interpolantComparison } from "./interpolant.js";
import { nullSpaceOf } from "./null-space.js";
import { checkPatch } from "./patch-test.js";
import { AXES, independenceOfDofs } from "./physical-basis.js";
import { physicalElement } from "./physical-element.js";
import type { PhysicalTriangle } from "./physical-triangle.js";
import { regularTriangles, slivers, testTriangles } from "./physical-triangle.js";
import { pointComparisons } from "./points.js";
import { reproduction } from "./reproduction.js";
import { ruleError } from "./rule-error.js";
import { integrandOf, sampleOf } from "./samples.js";
import { claimedTraces, jumpBetweenNeighbours, jumpBetweenPieces } from "./traces.js";

/** An element's kernels in each target, by the target's name. */
export type Targets = Readonly<Record<string, Element>>;

const SLIVER_ASPECTS = [10, 100, 1000];

const integralForms = ({ forms }: DeclaredElement): [string, IntegralForm][] =>
  Object.entries(forms).flatMap(([name, form]) =>
    form.kind === "matrix" || form.kind === "vector" ? [[name, form]] : [],
  );

function comparisons(element: DeclaredElement, triangle: PhysicalTriangle): [string, Comparison][] {
  const physical = physicalElement(element)(triangle);
  const forms = Object.entries(element.forms).map(([name, form]) =>
    form.kind === "interpolant"
      ? { [name]: interpolantComparison(physical, name, form) }
      : form.kind === "matrix" || form.kind === "vector"
        ? formComparisons(element, triangle, name, form)
        : {},
  );
  return [...forms, pointComparisons(physical)].flatMap((named) => Object.entries(named));
}

/** The forms that the inputs on hand do not test, or not in full. */
function checkSamples(element: DeclaredElement): Check[] {
  return integralForms(element).flatMap(([name, form]) => {
    const { grade } = sampleOf(integrandOf(element)(form));
    const where = form.sampleInputs
      ? "near its sampleInputs"
      : "for any inputs that were tried; state some with the form's option sampleInputs";
    if (grade === "partly hidden")
      return [reported(`${name}, in full`, NaN, `a part of it is too small to show ${where}`)];
    return isUsable(grade)
      ? []
      : [untested(name, `it ${grade === "underflow" ? "comes to zero" : "has no value"} ${where}`)];
  });
}

/** Each kernel of each target against quadrature. A target may lack some kernels. */
export function checkKernels(element: DeclaredElement, targets: Targets): Check[] {
  const checks = Object.entries(testTriangles).flatMap(([shape, triangle]) =>
    comparisons(element, triangle).flatMap(([name, compare]) =>
      Object.entries(targets)
        .filter(([, module]) => Object.hasOwn(module.kernels, name))
        .map(([target, module]) => check(name, compare(module), `${target}, on the triangle that is ${shape}`)),
    ),
  );
  return worstOf([...checks, ...checkSamples(element)]);
}

/** Dofs that are derivatives may determine the space on most triangles, and not on the commonest. */
function checkUnisolvence(field: string, basis: DualBasis): Check {
  const usual = independenceOfDofs(testTriangles.scalene, basis);
  const singular = Object.entries(regularTriangles).flatMap(([shape, triangle]) =>
    independenceOfDofs(triangle, basis) > 1e-7 * usual ? [] : [shape],
  );
  const shapes = singular.join(", ") || "none";
  return check("unisolvence", singular.length, `the dofs of ${field} are dependent on these triangles: ${shapes}`);
}

/** Rigid modes, rank, polynomial reproduction, continuity and the patch test, as far as the declaration claims them. */
export function checkProperties(element: DeclaredElement, module: Element): Check[] {
  const ofForms = integralForms(element).flatMap(([name, form]) => {
    const { grade, place } = sampleOf(integrandOf(element)(form));
    if (form.kind !== "matrix" || !form.rigidModes || !isUsable(grade)) return [];
    const physical = physicalElement(element)(place(testTriangles.scalene));
    const { force, declared, free } = nullSpaceOf(physical, module, name, form);
    const listed = form.rigidModes.length;
    const found = `${name} has ${free} modes without energy; rigidModes lists ${listed}, of which ${declared} are independent motions of its fields`;
    const rank = check("rank", Math.abs(free - declared) + listed - declared, found);
    return declared === 0 ? [rank] : [check("rigid modes", force, name), rank];
  });
  const ofFields = Object.entries(element.fields).flatMap(([name, field]) => {
    const checks: Check[] = [];
    if (field.basis.kind === "dual") {
      const { degree, error } = reproduction(
        physicalElement(element)(testTriangles.scalene),
        module,
        name,
        field.basis,
      );
      if (degree >= 0) checks.push(check("polynomials", error, `${name}, up to degree ${degree}`));
      if (field.basis.functionals.some(({ derivative }) => derivative))
        checks.push(checkUnisolvence(name, field.basis));
      if (field.basis.space.split)
        checks.push(check("inner continuity", jumpBetweenPieces(element, module, name), name));
    }
    if (claimedTraces(field, { n: AXES[0], t: AXES[1] }).length > 0) {
      checks.push(check("continuity", jumpBetweenNeighbours(element, module, name), `${name}, between neighbours`));
    }
    return checks;
  });
  return worstOf([...ofForms, ...ofFields, ...checkPatch(element, module)]);
}

/** A rule may be coarse on purpose, and its error hangs on the inputs, so this reports and does not judge. */
const reportRules = (element: DeclaredElement): Check[] =>
  integralForms(element).flatMap(([name, form]) => {
    const error = ruleError(element, form);
    if (error === undefined) return [];
    const detail = Number.isNaN(error)
      ? "the form has no value at some points of a finer rule"
      : "against a much finer rule, on the sample inputs; the form's option quadrature sets the degree";
    return [reported(`${name} rule`, error, detail)];
  });

/** Round-off grows on slivers in both methods, so this too only reports. */
function reportSlivers(element: DeclaredElement, module: Element): Check[] {
  return SLIVER_ASPECTS.flatMap((aspect) => {
    const errors = slivers(aspect).flatMap((triangle) =>
      comparisons(element, triangle).map(([name, compare]) => reported(`sliver ${aspect}:1`, compare(module), name)),
    );
    return worstOf(errors);
  });
}

/** The kernels that a module lacks, or has in another size than the declaration gives them. */
function checkLayouts(element: DeclaredElement, { metadata, kernels }: Element): Check[] {
  const layout = ({ rows, columns, inputs }: FormMetadata): string => `${rows} x ${columns} from ${inputs} inputs`;
  return Object.entries(derive(element).metadata.forms).flatMap(([name, form]) => {
    if (!Object.hasOwn(kernels, name) || !Object.hasOwn(metadata.forms, name))
      return [untested(name, "the module has no such kernel")];
    const [found, wanted] = [metadata.forms[name], form].map(layout);
    return found === wanted ? [] : [untested(name, `the module gives ${found}, not ${wanted}; generate it again`)];
  });
}

/** All checks. The first target must have every kernel. */
export function verifyTargets(element: DeclaredElement, targets: Targets): Check[] {
  const [module] = Object.values(targets);
  const misfits = checkLayouts(element, module);
  if (misfits.length > 0) return misfits;
  return [
    ...checkKernels(element, targets),
    ...checkProperties(element, module),
    ...checkAlgebra(derive(element).shapes),
    ...reportRules(element),
    ...reportSlivers(element, module),
  ];
}
