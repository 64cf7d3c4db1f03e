/** A form by numerical quadrature on the physical triangle. */
import { range } from "../algebra/lists.js";
import { ruleOn } from "../derive/domain.js";
import type { Integrand } from "../derive/integrand.js";
import { isSplit } from "../derive/integrand.js";
import { collapsedRule } from "../derive/quadrature-rules.js";
import type { Slot } from "../language/value.js";
import { slotKey } from "../language/value.js";
import { evaluation } from "../program/expression.js";
import type { PhysicalElement } from "./physical-element.js";
import { symbolValues } from "./physical-triangle.js";

/** The matrix on all dofs, or the vector as its one column. `sizes` sums the terms' magnitudes. */
export function integrate(
  physical: PhysicalElement,
  { form, integrals, inputs, polynomial }: Integrand,
  c: Float64Array,
): { values: number[][]; sizes: number[][] } {
  const { element, triangle, dofs } = physical;
  const zeros = (): number[][] => dofs.map(() => Array<number>(form.kind === "matrix" ? dofs.length : 1).fill(0));
  const [values, sizes] = [zeros(), zeros()];
  for (const { domain, terms, degree, rule, firstPoint } of integrals) {
    // Where the kernel's rule is not exact, that rule is part of what was declared.
    const exact = polynomial && !(typeof form.quadrature === "number" && form.quadrature < degree);
    const points = exact ? ruleOn(domain, isSplit(element), degree, collapsedRule) : rule;
    const measure =
      domain.kind === "cell"
        ? Math.abs(triangle.signedArea)
        : domain.kind === "edge"
          ? triangle.lengths[domain.edge]
          : 1;
    points.forEach(({ point, piece, weight }, q) => {
      const symbols = symbolValues(triangle, point);
      const evaluate = evaluation((name) => {
        const input = inputs.place(name);
        return input ? c[input.offset + (input.sampled ? firstPoint + q : 0)] : symbols[name];
      });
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
