/** A state of a result on its effigy: the deformed shape, and the plots of some fields. */
import type { FieldInfo, Solution } from "../../model/results/result.js";
import type { AnyExtremes, AnyResult } from "../any-result.js";
import { colourScale } from "../colour-scale.js";
import { endsOf } from "../ends.js";
import { sizeOf } from "../fields.js";
import { sampledEnds } from "../legend.js";
import { type State, envelopedCases } from "../states.js";
import { furthestOf, isStepped, keptSteps, noiseOf } from "../steps/steps.js";
import { withoutRoundOff } from "../text.js";
import type { Plot } from "../view/scene.js";
import type { Effigy } from "./effigy.js";

/** A displacement that is magnified is drawn as at most this part of the structure's size. */
const SHOWN = 0.08;

export interface Pose {
  readonly motion: Float64Array;
  /** The factor that the motion is drawn with, unless another is asked for. */
  readonly magnification: number;
  readonly plots: readonly Plot[];
}

export interface Poser {
  pose(state: State, fields: readonly FieldInfo[]): Pose;
  /** The motion of the kept step that moves furthest, if there are steps. */
  readonly furthest?: Float64Array;
}

export function poserOf(result: AnyResult, effigy: Effigy): Poser {
  const furthest = isStepped(result)
    ? effigy.read(result.steps[furthestOf(result, keptSteps(result))].solution!, []).motion
    : undefined;
  // Steps share one factor, so that they can be compared.
  const shared = result.analysis === "nonlinear" ? 1 : furthest && Math.max(1, magnificationOf(furthest));

  function pose({ solution }: State, fields: readonly FieldInfo[]): Pose {
    const indices = fields.map((field) => result.fields.indexOf(field));
    const { motion, values } = effigy.read("bound" in solution ? boundOf(result, solution.bound) : solution, indices);
    const ranges = Object.fromEntries(fields.map(({ name }, i) => [name, rangeOf(values[i])]));
    const plots = fields.map(({ name }, i): Plot => {
      const { min, max } =
        "extremes" in solution ? endsOf(solution, name, values[i], () => true) : sampled(ranges, name);
      const highest = max.value - min.value > noiseOf(result, name) ? max.value : min.value;
      const scale = colourScale(values[i], effigy.areas, min.value, highest);
      const ends = [min, max].map(({ value, at, ...end }) => {
        // The zero along a support is no peak, and its place is chance.
        const matters = at && scale.levels.length > 0 && Math.abs(value) > 1e-3 * (max.value - min.value);
        return { ...end, vertex: matters ? effigy.nearest(effigy.body.place(at)) : undefined };
      });
      return { values: values[i], scale, ends };
    });
    // The bounds of the displacements are those of different cases, and make no shape.
    if ("bound" in solution) return { motion: motion.fill(0), magnification: 0, plots };
    return { motion, magnification: shared ?? magnificationOf(motion), plots };
  }
  return { pose, furthest };
}

function rangeOf(values: Float64Array): AnyExtremes[string] {
  const [min, max] = [Math.min, Math.max].map((pick) => ({ value: values.reduce((a, b) => pick(a, b)), at: [] }));
  return { min, max };
}

function sampled(ranges: AnyExtremes, field: string): ReturnType<typeof endsOf> {
  const [min, max] = [ranges[field].min, ranges[field].max].map(({ value }) =>
    withoutRoundOff(value, sizeOf(ranges, field)),
  );
  const [low, high] = sampledEnds(min, max);
  return { min: { ...low, value: min }, max: { ...high, value: max } };
}

/** 1, 2 or 5 times a power of ten. */
function magnificationOf(motion: Float64Array): number {
  let most = 0;
  for (let i = 0; i < motion.length; i += 3)
    most = Math.max(most, motion[i] ** 2 + motion[i + 1] ** 2 + motion[i + 2] ** 2);
  if (!(most > 0)) return 1;
  const [digit, power] = (SHOWN / Math.sqrt(most)).toExponential(6).split("e").map(Number);
  return Number(`${[5, 2, 1].find((round) => round <= digit)}e${power}`);
}

/** The least or the greatest value of each field over the cases of the envelope. */
function boundOf(result: AnyResult, bound: "min" | "max"): Pick<Solution, "evaluate"> {
  const cases = result.analysis === "static" ? envelopedCases(result.cases, result.envelope!) : [];
  const [own, pick] = [new Float64Array(result.fields.length), Math[bound]];
  return {
    evaluate(cell, L, out) {
      cases.forEach((each, k) => {
        each.evaluate(cell, L, own);
        for (let i = 0; i < own.length; i++) out[i] = k === 0 ? own[i] : pick(out[i], own[i]);
      });
    },
  };
}
