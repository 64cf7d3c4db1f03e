/** A form by numerical quadrature on the physical triangle. */
import { CELLS } from "../../runtime/cells.js";
import { range } from "../algebra/lists.js";
import type { QuadraturePoint } from "../derive/domain.js";
import { ruleOn } from "../derive/domain.js";
import type { Inputs } from "../derive/inputs.js";
import type { ExpandedIntegral, Integrand } from "../derive/integrand.js";
import { isSplit } from "../derive/integrand.js";
import { collapsedRule } from "../../runtime/quadrature.js";
import type { Slot } from "../language/value.js";
import { slotKey } from "../language/value.js";
import { evaluation } from "../program/expression.js";
import type { PhysicalElement } from "./physical-element.js";
import type { PhysicalTriangle, Vector } from "./physical-triangle.js";
import { symbolValues } from "./physical-triangle.js";

/** The values of an integrand's symbols at a point. `sampled` gives those of the component that starts at an offset. */
export function inputValues(
  inputs: Inputs,
  c: Float64Array,
  triangle: PhysicalTriangle,
  point: Vector,
  sampled: (offset: number) => number,
): (name: string) => number {
  const symbols = symbolValues(triangle, point);
  return (name) => {
    const input = inputs.place(name);
    return !input ? symbols[name] : input.sampled ? sampled(input.offset) : c[input.offset];
  };
}

/** Whether a kernel's rule, if it has one, integrates this exactly. */
export const isExact = ({ form, polynomial }: Integrand, { degree }: ExpandedIntegral): boolean =>
  polynomial && !(typeof form.quadrature === "number" && form.quadrature < degree);

/** Other points than a kernel's, and the values there of the sampled component that starts at an offset in `c`. */
export interface Resampling {
  rule(integral: ExpandedIntegral): readonly QuadraturePoint[];
  sampled(offset: number, point: Vector): number;
}

/** The matrix on all dofs, or the vector as its one column. `sizes` sums the terms' magnitudes. */
export function integrate(
  physical: PhysicalElement,
  integrand: Integrand,
  c: Float64Array,
  resampling?: Resampling,
): { values: number[][]; sizes: number[][] } {
  const { form, integrals, inputs } = integrand;
  const { element, triangle, dofs } = physical;
  const zeros = (): number[][] => dofs.map(() => Array<number>(form.kind === "matrix" ? dofs.length : 1).fill(0));
  const [values, sizes] = [zeros(), zeros()];
  for (const integral of integrals) {
    const { domain, terms, degree, rule, firstPoint } = integral;
    // Where the kernel's rule is not exact, that rule is part of what was declared.
    const points =
      resampling?.rule(integral) ??
      (isExact(integrand, integral) ? ruleOn(CELLS.triangle, domain, isSplit(element), degree, collapsedRule) : rule);
    const measure =
      domain.kind === "cell"
        ? Math.abs(triangle.signedArea)
        : domain.kind === "facet"
          ? triangle.lengths[domain.facet]
          : 1;
    points.forEach(({ point, piece, weight }, q) => {
      const sampled = (offset: number): number => resampling?.sampled(offset, point) ?? c[offset + firstPoint + q];
      const evaluate = evaluation(inputValues(inputs, c, triangle, point, sampled));
      const known = new Map<string, number[]>([["", [1]]]);
      const at = (slot?: Slot): number[] =>
        known.get(slotKey(slot)) ?? known.set(slotKey(slot), physical.values(slot!, point, piece)).get(slotKey(slot))!;
      for (const term of terms) {
        const [factor, test, trial] = [measure * weight * evaluate(term.coefficient), at(term.test), at(term.trial)];
        for (const i of range(test.length).filter((k) => test[k] !== 0)) {
          for (let j = 0; j < trial.length; j++) {
            values[i][j] += factor * test[i] * trial[j];
            sizes[i][j] += Math.abs(factor * test[i] * trial[j]);
          }
        }
      }
    });
  }
  return { values, sizes };
}
