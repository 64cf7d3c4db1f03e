/** The analysis `transient`. */
import { march } from "../../analysis/stepping/march.js";
import { Mechanics } from "../../analysis/stepping/mechanics.js";
import { type Damping, Motion } from "../../analysis/stepping/motion.js";
import { staticStart } from "../../analysis/stepping/static-start.js";
import { methodOf, newtonSettings, refuseMisfits, stepCount } from "../../analysis/stepping/settings.js";
import { sumVectors } from "../../assembly/assemble.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import type { Survey } from "../accuracy/survey.js";
import { createField } from "../field.js";
import { overArea } from "../loads/forces.js";
import type { TimeStep, TransientResult } from "../results/stepped-result.js";
import type { Transient } from "../schema/analysis.js";
import { sampleAt } from "../sections/properties.js";
import { pointIn, selectTriangles } from "../site.js";
import { concentratedMomentum } from "../structure/added-masses.js";
import { chartOf } from "../structure/body.js";
import { massPerArea } from "../structure/inertia.js";
import { resolved } from "../surface/chart.js";
import type { System } from "../system.js";
import { Recorder, type Run, type Watcher } from "./recorder.js";
import { Resolution, warnOfQuickHistories } from "./resolution.js";
import { type Subject, isDriven } from "./subject.js";

const DEFAULT_STEPS = 200;

export function timeSteps(subject: Subject, survey: Survey, analysis: Transient): Run {
  const { system, histories, fields, parts } = subject;
  const { structure, restraints } = system;
  const { duration, step = duration / DEFAULT_STEPS, initial = {}, keep } = analysis;
  refuseMisfits(analysis, "analysis.");
  const count = stepCount(duration, step, "analysis.");
  if (Math.abs(count * step - duration) > 1e-6 * duration)
    structure.notes.add(
      `the step is ${formatLength(duration / count, 5)}, so that ${count} of them make up the duration`,
    );
  if (!isDriven(subject) && initial.velocity === undefined)
    throw new ModelError(
      "invalid-model",
      "loads",
      "a transient analysis needs a load, a support that moves, or an initial velocity",
    );
  if (
    restraints.mechanism &&
    (initial.static || parts.actions.some(({ stiffness }) => stiffness?.length && parts.terms.length === 0))
  )
    throw restraints.mechanism.error;
  if (restraints.mechanism) structure.notes.add(`${restraints.mechanism.error.reason}; only its inertia resists that`);
  warnOfQuickHistories(structure, histories, duration, count);

  const mechanics = new Mechanics(parts);
  const recorder = new Recorder<TimeStep>(subject, mechanics, survey, { keep, count: count + 1 });
  const motion = new Motion(
    mechanics,
    subject.mass(),
    dampingOf(analysis),
    (time) => histories.map(({ at }) => at(time)),
    duration,
  );
  const method = methodOf(motion, analysis);
  const momentum = subject.widen(momentumOf(system, initial));
  const resolution = new Resolution(motion, duration / count);
  const peaks = fields.map(() => ({
    min: { value: Infinity, at: [0, 0], time: 0 },
    max: { value: -Infinity, at: [0, 0], time: 0 },
  }));

  function* work(): Generator<number> {
    const amplitudes = motion.amplitudesAt(0);
    const isMoved = parts.actions.some(({ offset }, k) => offset && amplitudes[k] !== 0);
    if (isMoved && !initial.static)
      structure.notes.add("the motion starts from the equilibrium under the supports' values at the time 0");
    const unknowns = yield* staticStart(
      mechanics,
      amplitudes,
      newtonSettings(analysis),
      initial.static ? "all" : "supports",
    );
    let done = 0;
    for (const moment of march(motion, method, motion.start(unknowns, momentum, duration / count), count)) {
      if (moment) {
        const { state, unbalanced, time, iterations, kineticEnergy, work, dissipated } = moment;
        const watch: Watcher = (values, at) => {
          for (let i = 0; i < peaks.length; i++) {
            if (values[i] < peaks[i].min.value) peaks[i].min = { value: values[i], at, time };
            if (values[i] > peaks[i].max.value) peaks[i].max = { value: values[i], at, time };
          }
        };
        recorder.record(state, unbalanced, { time, iterations, kineticEnergy, work, dissipated }, { watch });
        resolution.include(moment);
        done = time / duration;
      }
      yield done;
    }
  }

  function findings(): Partial<TransientResult> {
    const { time, kineticEnergy } = recorder.steps.at(-1)!;
    const stableStep = method.stableStep?.();
    resolution.warn(structure, stableStep !== undefined);
    if (stableStep !== undefined && stableStep < duration / count)
      structure.notes.add(
        `the stable step is ${formatLength(stableStep, 2)}, so each of the listed steps is taken in shorter ones`,
      );
    const seen = fields.flatMap(({ name }, i) => (Number.isFinite(peaks[i].min.value) ? [[name, peaks[i]]] : []));
    return {
      analysis: "transient",
      time,
      kineticEnergy,
      limitPoints: [],
      peaks: Object.fromEntries(seen),
      ...(Number.isFinite(stableStep) && { stableStep }),
    };
  }
  return { recorder, stage: "time steps", work: work(), findings };
}

function dampingOf({ damping = {} }: Transient): Damping {
  if (!("ratio" in damping)) return damping;
  const [low, high] = damping.frequencies.map((frequency) => 2 * Math.PI * frequency);
  const stiffness = (2 * damping.ratio) / (low + high);
  return { mass: low * high * stiffness, stiffness };
}

/** That of the initial velocity, on all dofs. */
function momentumOf(system: System, { velocity, region }: NonNullable<Transient["initial"]>): Float64Array {
  const { structure, dofs } = system;
  const where = "analysis.initial";
  if (velocity === undefined && region !== undefined)
    throw new ModelError("invalid-model", `${where}.velocity`, "is missing");
  if (velocity === undefined) return new Float64Array(dofs.size);
  const fields = [velocity]
    .flat()
    .map((spec, i) => createField(spec, `${where}.velocity${Array.isArray(velocity) ? `[${i}]` : ""}`));
  const triangles = region === undefined ? undefined : selectTriangles(structure, region, `${where}.region`);
  const inside = triangles && new Set(triangles);
  const velocityAt = (t: number, L: ArrayLike<number>): number[] =>
    fields.map(({ at }) => (inside?.has(t) === false ? 0 : at(...pointIn(structure.mesh, t, L))));
  const [perArea, here] = [massPerArea(structure), new Float64Array(1)];
  const spread = overArea(structure, { key: "velocity", fields }, triangles, (t, L, out) => {
    sampleAt(perArea, t, L, here);
    out.set(velocityAt(t, L).map((part) => here[0] * part));
  });
  const concentrated = concentratedMomentum(structure, ({ triangle, L }) =>
    resolved(chartOf(structure, triangle, L), velocityAt(triangle, L)),
  );
  return system.folded(sumVectors(dofs, [spread, concentrated]));
}
