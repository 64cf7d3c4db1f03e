/** How well some inputs test a form: whether it has a value there, and whether each of its parts shows in it. */
import { CELLS } from "../../runtime/cells.js";
import { memoise } from "../algebra/lists.js";
import { ruleOn } from "../derive/domain.js";
import type { Integrand } from "../derive/integrand.js";
import type { Term, Terms } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { evaluation, operandsOf } from "../program/expression.js";
import type { PhysicalTriangle } from "./physical-triangle.js";
import { inputValues } from "./quadrature.js";
import { worst } from "./trials.js";

/** From best to worst. */
export const GRADES = ["moderate", "extreme", "partly hidden", "underflow", "no value"] as const;
export type Grade = (typeof GRADES)[number];

export const isUsable = (grade: Grade): boolean => grade !== "underflow" && grade !== "no value";

/** Beyond this argument an exponential is extreme. */
const MODERATE_EXPONENT = 12;

/** A part that is less than this share of the terms beside it could be wrong unseen. */
const HIDDEN = 1e-7;

/** Products of a coefficient beyond this size, or its reciprocal, may lose their digits. */
const LARGEST = 1e200;

/** Trying each part takes the square of a form's size, so in a large form only the first so many are tried. */
const MOST_PARTS = 60;

export const nodesIn = memoise((e: Expression): readonly Expression[] => [
  ...new Set([e, ...operandsOf(e).flatMap(nodesIn)]),
]);

const isExponential = (e: Expression): e is Expression & { tag: "call" } => e.tag === "call" && e.name === "exp";

/** What may drown in its neighbours: a function's value or argument, a term, and either side of a sum. */
const partsOf = memoise((terms: Terms): Expression[] => {
  const coefficients = terms.map(({ coefficient }) => coefficient);
  const nodes = coefficients.slice(0, MOST_PARTS).flatMap(nodesIn);
  const calls = nodes.flatMap((e) => (e.tag === "call" ? [e, e.a] : []));
  const summands = nodes.flatMap((e) => (e.tag === "binary" && ["add", "sub"].includes(e.operator) ? [e.a, e.b] : []));
  return [...new Set([...calls, ...coefficients, ...summands])].slice(0, MOST_PARTS);
});

const blockOf = ({ test, trial }: Term): string => `${test?.field} ${trial?.field}`;

/** With `inParts` false, the grade tells only whether the inputs are usable. */
export function gradeOf(integrand: Integrand, triangle: PhysicalTriangle, c: Float64Array, inParts = true): Grade {
  const integrals = integrand.integrals.map(({ domain, terms, rule, firstPoint }) => ({
    terms,
    places: (rule.length > 0 ? rule : ruleOn(CELLS.triangle, domain, false, 2)).map(({ point }, q) => {
      const value = inputValues(integrand.inputs, c, triangle, point, (offset) => c[offset + firstPoint + q]);
      return { value, evaluate: evaluation(value) };
    }),
  }));
  const sizes = new Map<string, number>();
  for (const { terms, places } of integrals) {
    for (const term of terms) {
      const values = places.map(({ evaluate }) => evaluate(term.coefficient));
      sizes.set(blockOf(term), worst([sizes.get(blockOf(term)) ?? 0, ...values]));
    }
  }
  const size = worst([...sizes.values()]);
  if (size > LARGEST) return "no value";
  if (sizes.size > 0 && size < 1 / LARGEST) return "underflow";
  if (!inParts) return "moderate";

  const shows = ({ terms, places }: (typeof integrals)[number], part: Expression): boolean =>
    places.some(({ value, evaluate }) => {
      const halved = evaluation(value, [[part, evaluate(part) / 2]]);
      const unmoved = (term: Term): boolean =>
        Math.abs(halved(term.coefficient) - evaluate(term.coefficient)) <= HIDDEN * sizes.get(blockOf(term))!;
      return !terms.every(unmoved);
    });
  // What is zero on this edge, or for all inputs as sin(0) is, hides nothing. An underflow shows in its exponential.
  const isZero = ({ places }: (typeof integrals)[number], part: Expression): boolean =>
    !isExponential(part) && places.every(({ evaluate }) => evaluate(part) === 0);
  if (integrals.some((each) => partsOf(each.terms).some((part) => !isZero(each, part) && !shows(each, part))))
    return "partly hidden";
  const isExtreme = integrals.some(({ terms, places }) =>
    partsOf(terms)
      .filter(isExponential)
      .some(({ a }) => places.some(({ evaluate }) => Math.abs(evaluate(a)) > MODERATE_EXPONENT)),
  );
  return isExtreme ? "extreme" : "moderate";
}
