/** Every check of one element's kernels. */
import type { Element } from "../../runtime/assembly/element.js";
import { derive } from "../derive/derive.js";
import type { DeclaredElement } from "../language/element.js";
import { disputedDofs, disputedIntegrals } from "./computer-algebra.js";
import type { Comparison } from "./forms.js";
import { formComparisons, integrandOf } from "./forms.js";
import { interpolantComparison } from "./interpolant.js";
import { nullSpaceOf } from "./null-space.js";
import { AXES } from "./physical-basis.js";
import { physicalElement } from "./physical-element.js";
import type { PhysicalTriangle } from "./physical-triangle.js";
import { slivers, testTriangles } from "./physical-triangle.js";
import { pointComparisons } from "./points.js";
import { reproduction } from "./reproduction.js";
import { claimedTraces, jumpBetweenNeighbours, jumpBetweenPieces, meanJump } from "./traces.js";

/** The outcome of one check. */
export interface Check {
  /** A kernel, such as `stiffness`, or a property, such as `rigid modes`. */
  readonly name: string;
  /** The worst relative error; for an exact check, the number of faults. */
  readonly error: number;
  readonly passed: boolean;
  /** Where the error was worst, or what was found. */
  readonly detail: string;
}

/** An element's kernels in each target, by the target's name. */
export type Targets = Readonly<Record<string, Element>>;

export const TOLERANCE = 1e-10;
const SLIVER_ASPECTS = [10, 100, 1000];
const ALGEBRA_SAMPLES = 2;

export const check = (name: string, error: number, detail: string): Check => ({
  name,
  error,
  passed: error <= TOLERANCE,
  detail,
});

/** The worst of the checks of each name, in order of first appearance. */
export function worstOf(checks: readonly Check[]): Check[] {
  const byName = new Map<string, Check>();
  for (const each of checks) if (each.error > (byName.get(each.name)?.error ?? -1)) byName.set(each.name, each);
  return [...byName.values()];
}

function comparisons(element: DeclaredElement, triangle: PhysicalTriangle): [string, Comparison][] {
  const physical = physicalElement(element)(triangle);
  const forms = Object.entries(element.forms).map(([name, form]) =>
    form.kind === "interpolant"
      ? { [name]: interpolantComparison(physical, name, form) }
      : formComparisons(physical, name, form),
  );
  return [...forms, pointComparisons(physical)].flatMap((named) => Object.entries(named));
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
  return worstOf(checks);
}

/** The highest derivative of a scalar field in a theory's stiffness; 0 where edge terms or condensed fields may mend its jumps. */
function energyOrder(element: DeclaredElement, field: string): number {
  const { stiffness } = element.forms;
  if (!element.theory || stiffness?.kind !== "matrix" || element.tiedBy) return 0;
  const { integrals } = integrandOf(element)(stiffness);
  if (element.fields[field].basis.kind !== "dual" || integrals.some(({ domain }) => domain.kind === "edge")) return 0;
  const slots = integrals.flatMap(({ terms }) => terms.flatMap(({ test }) => (test?.field === field ? [test] : [])));
  return Math.max(0, ...slots.map(({ dx, dy }) => dx + dy));
}

/** Rigid modes, rank, polynomial reproduction and continuity, as far as the declaration claims them. */
export function checkProperties(element: DeclaredElement, module: Element): Check[] {
  const physical = physicalElement(element)(testTriangles.scalene);
  const ofForms = Object.entries(element.forms).flatMap(([name, form]) => {
    if (form.kind !== "matrix" || !form.rigidModes) return [];
    const { force, declared, free } = nullSpaceOf(physical, module, name, form);
    const listed = form.rigidModes.length;
    const found = `${name} has ${free} modes without energy; rigidModes lists ${listed}, of which ${declared} are independent motions of its fields`;
    return [check("rigid modes", force, name), check("rank", Math.abs(free - declared) + listed - declared, found)];
  });
  const ofFields = Object.entries(element.fields).flatMap(([name, field]) => {
    const checks: Check[] = [];
    if (field.basis.kind === "dual") {
      const { degree, error } = reproduction(physical, module, name, field.basis);
      checks.push(check("polynomials", error, `${name}, up to degree ${degree}`));
      if (field.basis.space.split)
        checks.push(check("inner continuity", jumpBetweenPieces(element, module, name), name));
    }
    if (claimedTraces(field, { n: AXES[0], t: AXES[1] }).length > 0) {
      checks.push(check("continuity", jumpBetweenNeighbours(element, module, name), `${name}, between neighbours`));
    }
    const order = energyOrder(element, name);
    if (order > 0) {
      const detail = `${name}, whose ${order > 1 ? "gradient" : "value"} jumps in the mean between neighbours, so it may converge to a wrong answer`;
      checks.push(check("patch test", meanJump(element, module, name, order - 1), detail));
    }
    return checks;
  });
  return worstOf([...ofForms, ...ofFields]);
}

function checkAlgebra(element: DeclaredElement): Check[] {
  const { shapes } = derive(element);
  const [integrals, dofs] = [disputedIntegrals, disputedDofs].map((disputed) => disputed(shapes, ALGEBRA_SAMPLES));
  return [
    ...(integrals === undefined ? [] : [check("nerdamer", integrals, "entries of the reference tensors")]),
    ...(dofs === undefined ? [] : [check("algebrite", dofs, "dofs of shape functions")]),
  ];
}

/** Round-off grows on slivers in both methods, so this reports and does not judge. */
function reportSlivers(element: DeclaredElement, module: Element): Check[] {
  return SLIVER_ASPECTS.flatMap((aspect) => {
    const errors = slivers(aspect).flatMap((triangle) =>
      comparisons(element, triangle).map(([name, compare]) => check(`sliver ${aspect}:1`, compare(module), name)),
    );
    return worstOf(errors).map((each) => ({ ...each, passed: true }));
  });
}

/** All checks. The first target must have every kernel. */
export function verifyTargets(element: DeclaredElement, targets: Targets): Check[] {
  const [module] = Object.values(targets);
  return [
    ...checkKernels(element, targets),
    ...checkProperties(element, module),
    ...checkAlgebra(element),
    ...reportSlivers(element, module),
  ];
}
