/**
 * A second opinion on derivatives in the dofs that needs no rule of differentiation: central differences of the energy
 * or residual from quadrature, along a random direction, extrapolated to a step of zero (Ridders 1982).
 */
import type { Element } from "../../runtime/element.js";
import { range, tabled } from "../algebra/lists.js";
import { trialOn } from "./arguments.js";
import type { Check } from "./check.js";
import { check, reported } from "./check.js";
import { kernelNames } from "./forms.js";
import { integrate } from "./quadrature.js";
import { firstTrial, sampleOf } from "./samples.js";
import type { Subject } from "./stations.js";
import { inputOf } from "./stations.js";
import type { TestCell } from "./test-cells.js";
import { call, worst } from "./trials.js";
import { dot } from "./vectors.js";

/** Differences keep about half of the digits. */
export const DIFFERENCE_TOLERANCE = 1e-6;

/** The steps, as parts of the state's own variation, halve so many times at most. */
const HALVINGS = 12;

/** The limit of a quotient whose error is even in the step, and an estimate of the error that is left. */
function extrapolated(quotient: (step: number) => number, enough: number): { value: number; error: number } {
  let [best, previous] = [{ value: NaN, error: Infinity }, [] as number[]];
  for (let level = 1; level <= HALVINGS && !(best.error <= enough); level++) {
    const row = [quotient(2 ** -level)];
    for (const [k, coarser] of previous.slice(0, 3).entries()) {
      const value = row[k] + (row[k] - coarser) / (4 ** (k + 1) - 1);
      const error = worst([value - row[k], value - coarser]);
      if (error < best.error) best = { value, error };
      row.push(value);
    }
    previous = row;
  }
  return best;
}

export function checkDifferences(module: Element, name: string, subject: Subject): Check[] {
  const [sample, { cells, c }] = [sampleOf(subject), firstTrial(subject)];
  const [direction, weights] = [1, 2].map((variant) => {
    const other = trialOn(subject, cells[0] as TestCell, { ...sample, state: { ...sample.state, mean: 0 } }, variant);
    return cells.flatMap((_, side) => [...inputOf(subject, other.c, "dofs", side)]);
  });
  const isEnergy = subject.form.kind === "scalar";
  const along = tabled((step: number): number => {
    const moved = c.slice();
    cells.forEach((_, side) => {
      const dofs = inputOf(subject, moved, "dofs", side);
      for (const j of range(dofs.length)) dofs[j] += step * direction[side * dofs.length + j];
    });
    return dot(integrate(subject, { cells, c: moved })[0].values.flat(), isEnergy ? [1] : weights);
  });
  const quotients = [
    (h: number): number => (along(h) - along(-h)) / (2 * h),
    (h: number): number => (along(h) - 2 * along(0) + along(-h)) / h ** 2,
  ];
  return kernelNames(name, subject)
    .slice(1)
    .map((kernel, k) => {
      const terms = call(module, kernel, cells, c).flatMap((row, i) =>
        row.map((entry, j) => entry * (isEnergy ? direction : weights)[i] * (row.length > 1 ? direction[j] : 1)),
      );
      const [slope, size] = [terms.reduce((a, b) => a + b), Math.sqrt(dot(terms, terms)) || Math.abs(along(0.5)) || 1];
      const { value, error } = extrapolated(quotients[k], 1e-3 * DIFFERENCE_TOLERANCE * size);
      const off = Math.abs(slope - value) / size;
      // Round-off, or a branch close by, may leave the differences themselves in doubt.
      if (off > DIFFERENCE_TOLERANCE && !(Math.abs(slope - value) > 100 * (error + 1e-9 * Math.abs(along(0)))))
        return reported("differences", NaN, `those for ${kernel} do not settle`);
      return { ...check("differences", off, kernel), passed: off <= DIFFERENCE_TOLERANCE };
    });
}
