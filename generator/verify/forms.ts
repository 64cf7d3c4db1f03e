/** The kernels of each form against quadrature. */
import { range, tabled } from "../algebra/lists.js";
import { condensingForm } from "../language/element.js";
import { TOLERANCE } from "./check.js";
import { condensed } from "./condensation.js";
import { physicalElement } from "./physical-element.js";
import { integrate, rankOfForm } from "./quadrature.js";
import type { Subject, Trial } from "./stations.js";
import type { Axis, Comparisons, Reference } from "./trials.js";
import { blockError, call, dofAxis, single, withRoundOff } from "./trials.js";
import type { Vector } from "./vectors.js";

/** The names of a form's kernel and of its derivatives. */
export function kernelNames(name: string, subject: Subject): string[] {
  const suffixes = subject.traits.takesDofs ? [["Gradient", "Hessian"], ["Tangent"]][rankOfForm(subject)] : [];
  return ["", ...suffixes].map((suffix) => name + suffix);
}

/** The rows and columns of a form's derivative of an order. */
export function axesOf(subject: Subject, { cells }: Trial, order: number): [Axis, Axis] {
  const dofs = dofAxis(cells.map(physicalElement(subject.element)), subject.size);
  const rank = rankOfForm(subject) + order;
  return [rank > 0 ? dofs : single, rank > 1 ? dofs : single];
}

/** A result's error. One above `doubtful` is measured again, against what cancels inside the integrand. */
export function errorOf(
  actual: readonly Vector[],
  reference: (rough: number) => Reference,
  [rows, columns]: readonly Axis[],
  doubtful = TOLERANCE / 100,
): number {
  let known = reference(0);
  // The errors of one rough run may cancel by chance.
  for (const rough of [1, 2, 3]) {
    const error = blockError(actual, known, rows, columns);
    if (error <= doubtful) return error;
    known = withRoundOff(known, reference(rough));
  }
  return blockError(actual, known, rows, columns);
}

/** Where an error is only reported, one above this may be that of a form that cancels to nothing. */
export const GROSS = 0.01;

/** How the errors on a cell are used. A singular condensation is refused on the `first`; a `sliver` is not judged. */
export type Role = "first" | "other" | "sliver";

/** The comparisons of the kernels that a form's integrals within a cell, or over inner facets, give rise to. */
export function formComparisons(name: string, subject: Subject, trial: Trial, role: Role): Comparisons {
  const [{ element }, names] = [subject, kernelNames(name, subject)];
  const references = tabled((rough: number) => integrate(subject, trial, { order: names.length - 1, rough }));
  if (element.condense.length > 0 && name === condensingForm(element))
    return condensed(physicalElement(element)(trial.cells[0]), trial.c, references(0)[0].values, role === "first");
  return range(names.length).map((k) => [
    names[k],
    (module) =>
      errorOf(
        call(module, names[k], trial.cells, trial.c),
        (rough) => references(rough)[k],
        axesOf(subject, trial, k),
        role === "sliver" ? GROSS : undefined,
      ),
  ]);
}
