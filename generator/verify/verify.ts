/** Every check of one element's kernels. */
import type { Element, FormMetadata } from "../../runtime/element.js";
import { memoise } from "../algebra/lists.js";
import { derive } from "../derive/derive.js";
import type { DeclaredElement } from "../language/element.js";
import type { DualBasis } from "../language/field.js";
import type { Form } from "../language/form.js";
import { geometryOf } from "../language/placement.js";
import { assumedComparisons, assumedSubject } from "./assumed-strains.js";
import type { Check } from "./check.js";
import { check, reported, untested, worstOf } from "./check.js";
import { checkAlgebra } from "./computer-algebra.js";
import { checkDifferences } from "./differences.js";
import type { Role } from "./forms.js";
import { formComparisons, GROSS, kernelNames } from "./forms.js";
import { checkGeometry } from "./geometry.js";
import { isUsable } from "./grade.js";
import { interpolantComparison } from "./interpolant.js";
import { lawComparisons } from "./laws.js";
import { checkNullSpace } from "./null-space.js";
import { checkObjectivity } from "./objectivity.js";
import { checkPatch } from "./patch-test.js";
import { independenceOfDofs } from "./physical-basis.js";
import { physicalElement } from "./physical-element.js";
import { regularTriangles } from "./physical-triangle.js";
import { pointComparisons, pointwiseComparison, pointwiseSubject } from "./points.js";
import { reproduction } from "./reproduction.js";
import { ruleError } from "./rule-error.js";
import { branchTrials, sampleOf, trialsOn } from "./samples.js";
import type { Subject } from "./stations.js";
import { subjectsOf } from "./stations.js";
import type { TestCell } from "./test-cells.js";
import { slivers, testCells } from "./test-cells.js";
import { claimedTraces, jumpBetweenNeighbours, jumpBetweenPieces } from "./traces.js";
import type { Comparisons } from "./trials.js";

/** An element's kernels in each target, by the target's name. */
export type Targets = Readonly<Record<string, Element>>;

const SLIVER_ASPECTS = [10, 100, 1000];

interface Part {
  readonly name: string;
  readonly form: Form;
  readonly subject: Subject;
}

/** A form's integrals within a cell or over inner facets, or its values at a point, by the name of their kernel. */
const partsOf = memoise((element: DeclaredElement): Part[] =>
  Object.entries(element.forms).flatMap(([name, form]): Part[] => {
    if (form.kind === "interpolant") return [];
    if (form.kind === "assumed strain") return [{ name, form, subject: assumedSubject(element)(form) }];
    const subjects = form.kind === "pointwise" ? [pointwiseSubject(element)(form)] : subjectsOf(element)(form);
    return subjects.map((subject, k) => ({ name: k === 0 ? name : `${name}Inner`, form, subject }));
  }),
);

function comparisons(element: DeclaredElement, cell: TestCell, variant: number, role: Role): Comparisons {
  const physical = physicalElement(element)(cell);
  const ofForms = partsOf(element).flatMap(({ name, form, subject }) =>
    trialsOn(subject, cell, variant).flatMap((trial): Comparisons => {
      if (form.kind === "pointwise") return [[name, pointwiseComparison(name, pointwiseSubject(element)(form), trial)]];
      if (form.kind === "assumed strain")
        return assumedComparisons(name, form, subject, trial, role === "sliver" ? GROSS : undefined);
      const ofLaw = form.kind === "energy" && form.law ? lawComparisons(name, form.law, subject, trial) : [];
      return [...formComparisons(name, subject, trial, role), ...ofLaw];
    }),
  );
  const interpolants = Object.entries(element.forms).flatMap(([name, form]): Comparisons =>
    form.kind === "interpolant" ? [[name, interpolantComparison(physical, name, form)]] : [],
  );
  return [...ofForms, ...interpolants, ...pointComparisons(physical)];
}

/** The forms that the inputs on hand do not test, or not in full. */
function checkSamples(element: DeclaredElement): Check[] {
  return partsOf(element).flatMap(({ name, subject }) => {
    const { grade } = sampleOf(subject);
    const where = subject.form.sampleInputs
      ? "near its sampleInputs"
      : "for any inputs that were tried; state some with the form's option sampleInputs";
    if (!isUsable(grade))
      return [untested(name, `it ${grade === "underflow" ? "comes to zero" : "has no value"} ${where}`)];
    if (grade === "partly hidden")
      return [reported(`${name}, in full`, NaN, `a part of it is too small to show ${where}`)];
    return branchTrials(subject).missed > 0
      ? [reported(`${name}, in full`, NaN, `a branch of it is not taken ${where}`)]
      : [];
  });
}

/** Each kernel of each target against quadrature. The first target has all kernels, and the others may lack some. */
export function checkKernels(element: DeclaredElement, targets: Targets): Check[] {
  const geometry = geometryOf(element);
  const checks = Object.entries(testCells(geometry)).flatMap(([shape, cell], k) =>
    comparisons(element, cell, k, k === 0 ? "first" : "other").flatMap(([name, compare]) =>
      Object.entries(targets)
        .filter(([, module]) => Object.hasOwn(module.kernels, name))
        .map(([target, module]) =>
          check(name, compare(module), `${target}, on the ${geometry.cell.name} that is ${shape}`),
        ),
    ),
  );
  const found = worstOf([...checks, ...checkSamples(element)]);
  const left = Object.keys(Object.values(targets)[0].kernels).filter(
    (name) => !found.some((each) => each.name === name),
  );
  return [...found, ...left.map((name) => untested(name, "no form of the element gave a value to compare it with"))];
}

/** Dofs that are derivatives may determine the space on most triangles, and not on the commonest. */
function checkUnisolvence(field: string, basis: DualBasis, scalene: TestCell): Check {
  const usual = independenceOfDofs(scalene, basis);
  const singular = Object.entries(regularTriangles).flatMap(([shape, triangle]) =>
    independenceOfDofs(triangle, basis) > 1e-7 * usual ? [] : [shape],
  );
  const shapes = singular.join(", ") || "none";
  return check("unisolvence", singular.length, `the dofs of ${field} are dependent on these triangles: ${shapes}`);
}

/** What a declaration claims of its forms and fields, and the geometry that they rest on. */
export function checkProperties(element: DeclaredElement, module: Element): Check[] {
  const geometry = geometryOf(element);
  const { scalene } = testCells(geometry);
  const physical = physicalElement(element)(scalene);
  const ofForms = partsOf(element).flatMap(({ name, form, subject }) => {
    if (form.kind === "pointwise" || form.kind === "assumed strain" || !isUsable(sampleOf(subject).grade)) return [];
    const hasModes = (form.kind === "matrix" || form.kind === "energy") && form.rigidModes;
    return [
      ...(subject.traits.takesDofs ? checkDifferences(module, name, subject) : []),
      ...(form.kind === "energy" && form.objective ? checkObjectivity(module, name, subject, form.objective) : []),
      ...(hasModes ? checkNullSpace(module, kernelNames(name, subject).at(-1)!, subject) : []),
    ];
  });
  const ofFields = Object.entries(element.fields).flatMap(([name, field]) => {
    const [{ basis, family }, checks] = [field, [] as Check[]];
    if (basis.kind === "dual" || family) {
      const { degree, error } = reproduction(physical, module, name);
      if (degree >= 0) checks.push(check("polynomials", error, `${name}, up to degree ${degree}`));
    }
    if (basis.kind === "dual" && basis.functionals.some(({ derivative }) => derivative))
      checks.push(checkUnisolvence(name, basis, scalene));
    if (basis.kind === "dual" && basis.space.split)
      checks.push(check("inner continuity", jumpBetweenPieces(physical, module, name), name));
    if (claimedTraces(field, { n: [1, 0], t: [0, 1] }).length > 0)
      checks.push(check("continuity", jumpBetweenNeighbours(element, module, name), `${name}, between neighbours`));
    return checks;
  });
  return worstOf([...checkGeometry(geometry), ...ofForms, ...ofFields, ...checkPatch(element, module)]);
}

/** A rule may be coarse on purpose, and its error hangs on the inputs, so this reports and does not judge. */
const reportRules = (element: DeclaredElement): Check[] =>
  partsOf(element).flatMap(({ name, form, subject }) => {
    const error = form.kind === "pointwise" || form.kind === "assumed strain" ? undefined : ruleError(subject);
    if (error === undefined) return [];
    const detail = Number.isNaN(error)
      ? "the form has no value at some points of a finer rule"
      : "against a much finer rule, on the sample inputs; the form's option quadrature sets the degree";
    return [reported(`${name} rule`, error, detail)];
  });

/** Round-off grows on slivers in both methods, so this too only reports. */
function reportSlivers(element: DeclaredElement, module: Element): Check[] {
  return SLIVER_ASPECTS.flatMap((aspect) => {
    const errors = slivers(geometryOf(element), aspect).flatMap((cell, k) =>
      comparisons(element, cell, k, "sliver").map(([name, compare]) =>
        reported(`sliver ${aspect}:1`, compare(module), name),
      ),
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
