/** The inputs on which a form is checked: the same on every run, and such that it has a value that shows. */
import { memoise, range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import { CORNERS } from "../derive/integrand.js";
import { FACETS } from "../derive/terms.js";
import { geometryOf } from "../language/placement.js";
import type { Draw, State } from "./arguments.js";
import { trialOn } from "./arguments.js";
import type { Grade } from "./grade.js";
import { branchesOf, branchesTaken, dependsOnPosition, gradeOf, GRADES, isUsable } from "./grade.js";
import { physicalCell } from "./physical-cell.js";
import type { Subject, Trial } from "./stations.js";
import { tapeOf } from "./tape.js";
import type { Ball, TestCell } from "./test-cells.js";
import { ballIn, movedInto, pairingsOf, testCells } from "./test-cells.js";
import { randomInputs, worst } from "./trials.js";

export interface Sample extends Draw {
  /** On the scalene cell. */
  readonly grade: Grade;
  /** A test cell, moved to where the form has a value. */
  readonly place: (cell: TestCell) => TestCell;
}

/** Where to look if a form has no value on the test cells as they lie: near the origin, then far from it. */
const BALLS: readonly Ball[] = [
  { centre: [0.3, 0.2, 0.25], radius: 0.1 },
  { centre: [0.003, 0.002, 0.0025], radius: 0.001 },
  { centre: [-3, -2, -2.5], radius: 1 },
  { centre: [300, 200, 250], radius: 100 },
];

/** The states to try: all with the first coefficients, and with the others until the form has a value. */
const STATES: readonly State[] = [1, 5, 0.01].flatMap((amplitude) =>
  [0, 0.5, 2, 300, -0.5].map((mean) => ({ mean, amplitude: amplitude * Math.max(1, mean / 10) })),
);

/** Further states, to reach the other side of a branch. */
const FAR_STATES: readonly State[] = [-1, 4, -4, 15, -15, 1e-4, 1e-7].map((amplitude) => ({ mean: 0, amplitude }));

const declaredInputs = ({ layouts }: Subject["inputs"]): number =>
  layouts.filter(({ name }) => ![FACETS, CORNERS, "dofs"].includes(name)).length;

/** The sizes to try for a coefficient that has no stated sample. */
const SCALES = [10, 1e3, 0.1, 1e-3, 1e6, 1e-6, 1e9, 1e-9, -1];

const DRAWS = 16;
const MIXTURES = 60;

/** Values near a half come first; then all of another size; then each of its own size. Stated ones stray ever less. */
function* candidates({ form, inputs }: Subject): Generator<Pick<Draw, "c" | "spread">> {
  const random = seededRandom(1889);
  const stated = form.sampleInputs?.c ?? {};
  for (const k of range(declaredInputs(inputs) === 0 ? 1 : DRAWS + SCALES.length + MIXTURES)) {
    const c = randomInputs(form.coefficients, inputs, 1969 + 7919 * k);
    const spread = [0.1, 1e-3, 1e-6][Object.keys(stated).length > 0 ? k % 3 : 0];
    for (const { name, offset, components, points } of inputs.layouts) {
      const scale = k < DRAWS ? 1 : (SCALES[k - DRAWS] ?? [1, ...SCALES][Math.floor(random() * (SCALES.length + 1))]);
      const given = Object.hasOwn(stated, name) ? [stated[name]].flat() : undefined;
      const places = points?.length ?? 1;
      for (const i of range(components * places)) {
        const middle = given?.[Math.floor(i / places) % given.length];
        if (middle === undefined) c[offset + i] *= scale;
        else c[offset + i] = middle + spread * (random() - 0.5) * (Math.abs(middle) || worst(given!) || 1);
      }
    }
    yield { c, spread };
  }
}

const scaleneOf = ({ element }: Subject): TestCell => testCells(geometryOf(element)).scalene;

const placesOf = memoise(({ element, form }: Subject): Sample["place"][] => {
  const { xy } = form.sampleInputs ?? {};
  const balls = xy ? [ballIn(physicalCell(geometryOf(element), xy))] : [undefined, ...BALLS];
  return balls.map((ball) => memoise((cell: TestCell) => (ball ? movedInto(cell, ball) : cell)));
});

/** The first inputs of the best grade that can be found. */
export const sampleOf = memoise((subject: Subject): Sample => {
  const enough = Object.keys(subject.form.sampleInputs?.c ?? {}).length === declaredInputs(subject.inputs) ? 1 : 0;
  let best: Sample | undefined;
  for (const place of placesOf(subject)) {
    let isFirst = true;
    for (const candidate of candidates(subject)) {
      for (const state of subject.traits.takesDofs ? STATES : STATES.slice(0, 1)) {
        const grade = gradeOf(subject, trialOn(subject, place(scaleneOf(subject)), { ...candidate, state }));
        if (!best || GRADES.indexOf(grade) < GRADES.indexOf(best.grade)) best = { ...candidate, state, grade, place };
        if (GRADES.indexOf(grade) <= enough) return best;
        if (isUsable(grade) && !isFirst) break;
      }
      isFirst = false;
    }
    // Elsewhere a form may have a value, but its parts are no more alike in size.
    if (isUsable(best!.grade)) break;
  }
  return best!;
});

/** The sample's arguments on the scalene cell. */
export const firstTrial = (subject: Subject, sample = sampleOf(subject)): Trial =>
  trialOn(subject, sample.place(scaleneOf(subject)), sample);

/** Trials that take the branches which the first does not, and the number of those that none could be found for. */
export const branchTrials = memoise((subject: Subject): { trials: Trial[]; missed: number } => {
  const [sample, missed, trials] = [sampleOf(subject), new Set(branchesOf(subject)), [] as Trial[]];
  function* others(): Generator<Partial<Sample>> {
    yield {};
    if (subject.traits.takesDofs) yield* [...FAR_STATES, ...STATES].map((state) => ({ state }));
    yield* placesOf(subject).map((place) => ({ place }));
    yield* candidates(subject);
  }
  for (const other of missed.size > 0 ? others() : []) {
    const trial = firstTrial(subject, { ...sample, ...other });
    const found = branchesTaken(subject, trial).filter((branch) => missed.has(branch));
    if (found.length === 0 || gradeOf(subject, trial, false) === "no value") continue;
    for (const branch of found) missed.delete(branch);
    trials.push(trial);
    if (missed.size === 0) break;
  }
  return { trials, missed: missed.size };
});

/** A function of the position overflows far from the origin, or has lost its digits there. */
const needsNearCells = memoise(({ integrals }: Subject): boolean =>
  integrals.some(({ terms }) =>
    tapeOf(terms).steps.some(
      ({ node }) =>
        (node.tag === "call" || (node.tag === "binary" && ["pow", "atan2"].includes(node.operator))) &&
        dependsOnPosition(node),
    ),
  ),
);

/** The usable arguments on a test cell. The scalene one has every pairing of an inner facet, and every branch. */
export function trialsOn(subject: Subject, cell: TestCell, variant: number): Trial[] {
  const [sample, cells] = [sampleOf(subject), testCells(cell.geometry)];
  if (!isUsable(sample.grade) || (cell === cells["far from the origin"] && needsNearCells(subject))) return [];
  const [isFirst, { sides, takesDofs }] = [cell === cells.scalene, subject.traits];
  const variants = !sides ? [variant] : isFirst ? range(pairingsOf(cell.geometry.cell).length) : [7 * variant];
  const trials = variants.flatMap((each) => {
    for (const factor of takesDofs ? [1, 0.1, 0.01] : [1]) {
      const state = { ...sample.state, amplitude: factor * sample.state.amplitude };
      const trial = trialOn(subject, sample.place(cell), { ...sample, state }, each);
      if (isUsable(gradeOf(subject, trial, false))) return [trial];
    }
    return [];
  });
  return isFirst ? [...trials, ...branchTrials(subject).trials] : trials;
}
