/** An objective energy is the same after a large rigid motion: at rest, and in a deformed state. */
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import type { Check } from "./check.js";
import { check } from "./check.js";
import { fitted, positionFrom } from "./motions.js";
import { physicalElement } from "./physical-element.js";
import { integrate } from "./quadrature.js";
import { firstTrial } from "./samples.js";
import type { Subject, Trial } from "./stations.js";
import { inputOf } from "./stations.js";
import { blockError, call, CANCELLED, single, withRoundOff } from "./trials.js";
import { turned } from "./vectors.js";

const ANGLES = [1.9, -1.1];
const SHIFT = [0.7, -0.4, 0.9];

/** The trial with a multiple of its displacement, and then perhaps a rigid motion of the deformed cells. */
function displaced(subject: Subject, { cells, c: given }: Trial, field: string, share: number, moves: boolean): Trial {
  const c = given.slice();
  cells.forEach((cell, side) => {
    const [physical, dofs] = [physicalElement(subject.element)(cell), inputOf(subject, c, "dofs", side)];
    const own = range(dofs.length).filter((j) => physical.dofs[j].field === field);
    for (const j of own) dofs[j] *= share;
    if (!moves) return;
    const moved = fitted(physical, field, (point) => {
      const X = positionFrom(cells[0], cell, point);
      const x = X.map((part, component) =>
        own.reduce((total, j) => total + dofs[j] * point.values({ field, component, derivative: "" })[j], part),
      );
      return [turned(x, ANGLES).map((part, i) => part + SHIFT[i] * cells[0].size - X[i])];
    });
    for (const j of own) dofs[j] = moved.get(j, 0);
  });
  return { cells, c };
}

export function checkObjectivity(module: Element, name: string, subject: Subject, field: string): Check[] {
  const trial = firstTrial(subject);
  const energy = ({ cells, c }: Trial): number[][] => call(module, name, cells, c);
  const deformed = energy(trial);
  return [0, 1].flatMap((share) => {
    const [still, moved] = [false, true].map((moves) => displaced(subject, trial, field, share, moves));
    const values = energy(still);
    // Some energies have no value at rest.
    if (share === 0 && !Number.isFinite(values[0][0])) return [];
    const [[exact], [rough]] = [0, 1].map((run) => integrate(subject, moved, { rough: run }));
    const sizes = [[withRoundOff(exact, rough).sizes![0][0] + Math.abs(deformed[0][0]) / CANCELLED]];
    const state = share === 0 ? "at rest" : "in a deformed state";
    const error = blockError(energy(moved), { values, sizes }, single, single);
    return [check("objectivity", error, `a large rigid motion of ${field} changes ${name} ${state}`)];
  });
}
