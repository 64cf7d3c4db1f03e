/** The inputs on which a form is checked: the same on every run, and such that it has a value that shows. */
import { memoise, range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import type { Integrand } from "../derive/integrand.js";
import { expandForm } from "../derive/integrand.js";
import type { DeclaredElement } from "../language/element.js";
import type { IntegralForm } from "../language/form.js";
import type { Grade } from "./grade.js";
import { gradeOf, GRADES, isUsable } from "./grade.js";
import type { Disc, PhysicalTriangle } from "./physical-triangle.js";
import { incircle, movedInto, testTriangles, triangleOf } from "./physical-triangle.js";
import { randomInputs, worst } from "./trials.js";

export const integrandOf = memoise((element: DeclaredElement) =>
  memoise((form: IntegralForm) => expandForm(element, form)[0]),
);

export interface Sample {
  readonly c: Float64Array;
  /** How far each input may stray, as a part of its size. */
  readonly spread: number;
  /** On the scalene triangle. */
  readonly grade: Grade;
  /** A test triangle, moved to where the form has a value. */
  readonly place: (triangle: PhysicalTriangle) => PhysicalTriangle;
}

/** Where to look if a form has no value on the test triangles as they lie: near the origin, then far from it. */
const DISCS: readonly Disc[] = [
  { centre: [0.3, 0.2], radius: 0.1 },
  { centre: [0.003, 0.002], radius: 0.001 },
  { centre: [-3, -2], radius: 1 },
  { centre: [300, 200], radius: 100 },
];

/** The sizes to try for a coefficient that has no stated sample. */
const SCALES = [10, 1e3, 0.1, 1e-3, 1e6, 1e-6, 1e9, 1e-9, -1];

const DRAWS = 16;
const MIXTURES = 60;

/** Values near a half come first; then all of another size; then each of its own size. Stated ones stray ever less. */
function* candidates({ form, inputs }: Integrand): Generator<Pick<Sample, "c" | "spread">> {
  const random = seededRandom(1889);
  const stated = form.sampleInputs?.c ?? {};
  for (const k of range(inputs.count === 0 ? 1 : DRAWS + SCALES.length + MIXTURES)) {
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

/** The first inputs of the best grade that can be found. */
export const sampleOf = memoise((integrand: Integrand): Sample => {
  const { c: stated = {}, xy } = integrand.form.sampleInputs ?? {};
  const enough = Object.keys(stated).length === integrand.inputs.layouts.length ? 1 : 0;
  let best: Sample | undefined;
  for (const disc of xy ? [incircle(triangleOf(xy))] : [undefined, ...DISCS]) {
    const place = memoise((triangle: PhysicalTriangle) => (disc ? movedInto(triangle, disc) : triangle));
    for (const candidate of candidates(integrand)) {
      const grade = gradeOf(integrand, place(testTriangles.scalene), candidate.c);
      if (!best || GRADES.indexOf(grade) < GRADES.indexOf(best.grade)) best = { ...candidate, grade, place };
      if (GRADES.indexOf(grade) <= enough) return best;
    }
    // Elsewhere a form may have a value, but its parts are no more alike in size.
    if (isUsable(best!.grade)) break;
  }
  return best!;
});
