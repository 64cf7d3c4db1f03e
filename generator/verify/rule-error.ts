/** The error of a quadrature kernel's rule, against a much finer one. */
import { CELLS } from "../../runtime/cells.js";
import { ruleOn } from "../derive/domain.js";
import { isSplit } from "../derive/integrand.js";
import { collapsedRule } from "../../runtime/quadrature.js";
import type { DeclaredElement } from "../language/element.js";
import type { IntegralForm } from "../language/form.js";
import { dofAxis } from "./forms.js";
import { isUsable } from "./grade.js";
import { physicalElement } from "./physical-element.js";
import { testTriangles, triangleOf } from "./physical-triangle.js";
import type { Resampling } from "./quadrature.js";
import { integrate, isExact } from "./quadrature.js";
import { integrandOf, sampleOf } from "./samples.js";
import { blockError, single } from "./trials.js";

/** The fine rule has twice the degree that the integrand is thought to need, and this much more. */
const FINER = 10;

/** Undefined for a rule that is exact, or a form that cannot be tried; NaN if it has no value at the fine points. */
export function ruleError(element: DeclaredElement, form: IntegralForm): number | undefined {
  const integrand = integrandOf(element)(form);
  const { c, spread, grade, place } = sampleOf(integrand);
  if (!isUsable(grade) || integrand.integrals.every((integral) => isExact(integrand, integral))) return undefined;
  const { xy } = form.sampleInputs ?? {};
  const physical = physicalElement(element)(xy ? triangleOf(xy) : place(testTriangles.scalene));
  // A sampled input becomes a smooth function that is no polynomial, and changes by its spread across the triangle.
  const sampled: Resampling["sampled"] = (offset, L) => c[offset] * (1 + spread * Math.sin(L[1] + L[2] / 2 - 0.3));
  const asked = typeof form.quadrature === "number" ? form.quadrature : 0;
  const own = integrate(physical, integrand, c, { sampled, rule: ({ rule }) => rule });
  const fine = integrate(physical, integrand, c, {
    sampled,
    rule: ({ domain, degree }) =>
      ruleOn(CELLS.triangle, domain, isSplit(element), Math.max(2 * degree, asked) + FINER, collapsedRule),
  });
  const axis = dofAxis(physical);
  const error = blockError(own.values, fine, axis, form.kind === "matrix" ? axis : single);
  return Number.isFinite(error) ? error : NaN;
}
