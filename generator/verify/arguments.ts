/** The inputs that a kernel adds to a form's own: the dofs of a state, the chosen facets, and an inner facet's corners. */
import { memoise, range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import { CORNERS } from "../derive/integrand.js";
import { FACETS } from "../derive/terms.js";
import { condensingForm } from "../language/element.js";
import { degreeOf } from "../language/field.js";
import type { IntegralForm } from "../language/form.js";
import { widthOf } from "./physical-cell.js";
import { physicalElement } from "./physical-element.js";
import type { Subject, Trial } from "./stations.js";
import { inputOf, subjectsOf } from "./stations.js";
import { tapeOf } from "./tape.js";
import type { TestCell } from "./test-cells.js";
import { neighboursOf, pairingsOf } from "./test-cells.js";

/** A solution: random about a mean. With an amplitude of one, its slopes are about a tenth. */
export interface State {
  readonly mean: number;
  readonly amplitude: number;
}

export interface Draw {
  /** The coefficients of one cell. */
  readonly c: Float64Array;
  /** How far each input may stray, as a part of its size. */
  readonly spread: number;
  readonly state: State;
}

const slotsOf = memoise(({ integrals }: Subject) =>
  integrals.flatMap(({ terms }) => [...tapeOf(terms).states.values()]),
);

function dofsAt(subject: Subject, cell: TestCell, { mean, amplitude }: State, random: () => number): number[] {
  const { element, dofs, scales } = physicalElement(subject.element)(cell);
  return range(subject.size).map((j) => {
    const { field, quantity, moment } = dofs[j];
    const own = slotsOf(subject).filter((slot) => slot.field === field);
    const slopes = own.some(({ derivative }) => derivative);
    const size = slopes
      ? (0.2 * Math.min(widthOf(cell), 1)) / Math.max(degreeOf(element.fields[field].basis), 1) ** 2
      : 0.2;
    const isValue = !quantity.derivative && !moment && own.some(({ derivative }) => !derivative);
    return scales[j] * ((isValue ? mean : 0) + amplitude * size * (random() - 0.5));
  });
}

/** Leaves out every second or third facet, and takes away the values of coefficients that only such a facet has. */
function leaveOutFacets(subject: Subject, c: Float64Array, variant: number): void {
  const facets = inputOf(subject, c, FACETS);
  facets.set(facets.map((_, k) => +((k + variant) % (variant > 2 ? 3 : 2) > 0)));
  for (const { name, edges } of subject.traits.facets === "alone" ? subject.inputs.layouts : []) {
    const values = inputOf(subject, c, name);
    if (edges) values.set(values.map((value, k) => (facets[edges[k % edges.length]] ? value : NaN)));
  }
}

/** The arguments on a test cell. Each variant has other dofs, facets and neighbour; the first has all facets. */
export function trialOn(subject: Subject, cell: TestCell, { c: given, spread, state }: Draw, variant = 0): Trial {
  const { traits, inputs, element } = subject;
  const [kind, random] = [cell.geometry.cell, seededRandom(1943 + 104729 * variant)];
  const pairing = variant % pairingsOf(kind).length;
  const cells = traits.sides ? [cell, neighboursOf(cell)(pairing)] : [cell];
  const c = new Float64Array(cells.length * inputs.count);
  cells.forEach((each, side) => {
    c.set(side === 0 ? given : given.map((value) => value * (1 + spread * (random() - 0.5))), side * inputs.count);
    if (traits.takesDofs) inputOf(subject, c, "dofs", side).set(dofsAt(subject, each, state, random));
    if (!traits.sides) return;
    const [corners, { vertices }] = [inputOf(subject, c, CORNERS, side), pairingsOf(kind)[pairing][side]];
    corners.set([...vertices, vertices.at(-1)!].flatMap((vertex) => kind.vertices[vertex]).slice(0, corners.length));
  });
  if (traits.facets) inputOf(subject, c, FACETS).fill(1);
  // A block that is condensed may be singular without some facet.
  const isCondensing =
    element.condense.length > 0 &&
    subjectsOf(element)(element.forms[condensingForm(element)] as IntegralForm)[0] === subject;
  if (traits.facets && variant > 0 && !isCondensing) leaveOutFacets(subject, c, variant);
  return { cells, c };
}
