/** The point kernels against the basis of the physical triangle. */
import { seededRandom } from "../algebra/random.js";
import { quantitiesOf } from "../derive/point-kernels.js";
import { pieceHolding } from "../language/triangle.js";
import { evaluation } from "../program/expression.js";
import type { Comparison } from "./forms.js";
import { dofAxis } from "./forms.js";
import type { PhysicalElement } from "./physical-element.js";
import type { Vector } from "./physical-triangle.js";
import { dot, symbolValues } from "./physical-triangle.js";
import type { Axis } from "./trials.js";
import { blockError, call, single, worst } from "./trials.js";

/** One in each piece of a split triangle. */
export const INNER_POINTS: readonly Vector[] = [
  [0.125, 0.3125, 0.5625],
  [0.625, 0.0625, 0.3125],
  [0.28125, 0.53125, 0.1875],
];

export function pointComparisons(physical: PhysicalElement): Record<string, Comparison> {
  const { element, triangle, scales } = physical;
  const quantities = quantitiesOf(element);
  if (quantities.length === 0) return {};
  const rows: Axis = {
    groups: quantities.map(({ quantity }) => `${quantity.field} ${quantity.derivative.length}`),
    scales: quantities.map(() => 1),
  };
  const random = seededRandom(1968);
  const dofs = scales.map((scale) => scale * (random() - 0.5));
  const cases = INNER_POINTS.map((L) => {
    const symbols = symbolValues(triangle, L);
    const evaluate = evaluation((name) => symbols[name]);
    const values = quantities.map(({ terms }) => {
      const weights = terms.map(({ coefficient }) => evaluate(coefficient));
      const slots = terms.map(({ test }) => physical.values(test!, L, pieceHolding(L)));
      return dofs.map((_, j) => slots.reduce((total, slot, k) => total + weights[k] * slot[j], 0));
    });
    const sizes = values.map((row) => [1000 * worst(row.map((value, j) => value * dofs[j]))]);
    return { L, shapes: { values }, field: { values: values.map((row) => [dot(row, dofs)]), sizes } };
  });
  return {
    shapes: (module) =>
      worst(
        cases.map(({ L, shapes }) => blockError(call(module, "shapes", triangle, L), shapes, rows, dofAxis(physical))),
      ),
    field: (module) =>
      worst(
        cases.map(({ L, field }) => blockError(call(module, "field", triangle, [...L, ...dofs]), field, rows, single)),
      ),
  };
}
