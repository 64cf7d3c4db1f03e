/** The error of a quadrature kernel's rule, against a much finer one. */
import { tabled } from "../algebra/lists.js";
import { geometryOf } from "../language/placement.js";
import { axesOf, errorOf, GROSS } from "./forms.js";
import { isUsable } from "./grade.js";
import { physicalCell } from "./physical-cell.js";
import { integrate } from "./quadrature.js";
import { firstTrial, sampleOf } from "./samples.js";
import type { Resampling, Subject } from "./stations.js";
import { gaussRule, isExact } from "./stations.js";
import type { Reference } from "./trials.js";

/** The fine rule has twice the degree that the integrand is thought to need, and this much more. */
const FINER = 10;

/** In a solid, where that would be thousands of points, it has this much more than that degree. */
const FINER_IN_SOLIDS = 8;

/**
 * Undefined for a rule that is exact, or a form that cannot be tried; NaN if it has no value at the fine points. An
 * energy's is that of its gradient, which no constant in the energy can mask.
 */
export function ruleError(subject: Subject): number | undefined {
  const [{ form, traits }, geometry, { spread, grade }] = [subject, geometryOf(subject.element), sampleOf(subject)];
  if (!isUsable(grade) || subject.integrals.every((integral) => isExact(subject, integral))) return undefined;
  const [{ xy }, { cells, c }] = [form.sampleInputs ?? {}, firstTrial(subject)];
  const trial = { c, cells: xy && !traits.sides ? [physicalCell(geometry, xy)] : cells };
  // A sampled input becomes a smooth function that is no polynomial, and changes by its spread across the cell.
  const sampled: Resampling["sampled"] = (offset, [, a, b = 0, d = 0]) =>
    c[offset] * (1 + spread * Math.sin(a + b / 2 + d / 3 - 0.3));
  const [asked, order] = [typeof form.quadrature === "number" ? form.quadrature : 0, +(form.kind === "scalar")];
  const finer = (degree: number): number =>
    geometry.cell.dimension === 3 ? Math.max(degree, asked) + FINER_IN_SOLIDS : Math.max(2 * degree, asked) + FINER;
  const by = (rule: Resampling["rule"], rough = 0): Reference =>
    integrate(subject, trial, { order, rough, resampling: { sampled, rule } })[order];
  const fine = tabled((rough: number) => by((each) => gaussRule(subject, each, finer(each.degree)), rough));
  const error = errorOf(by(({ rule }) => rule).values, fine, axesOf(subject, trial, order), GROSS);
  return Number.isFinite(error) ? error : NaN;
}
