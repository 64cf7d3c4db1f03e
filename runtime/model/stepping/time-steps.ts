/** The analysis `transient`. */
import { type Moment, driftWarnings, march } from "../../analysis/stepping/march.js";
import { Mechanics } from "../../analysis/stepping/mechanics.js";
import { type Damping, Motion } from "../../analysis/stepping/motion.js";
import { methodOf, newtonSettings, refuseMisfits, stepCount } from "../../analysis/stepping/settings.js";
import { staticStart } from "../../analysis/stepping/static-start.js";
import { blend } from "../../analysis/vectors.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import type { TimeStep } from "../results/stepped-result.js";
import type { Transient } from "../schema/analysis.js";
import { Resolution, Stability, warnOfQuickHistories } from "./resolution.js";
import { type Recording, type Run, type Stage, isDriven } from "./stage.js";

/** The stage gives the initial velocity its meaning. */
type March = Omit<Transient, "initial" | "imperfection"> & {
  readonly initial?: { readonly static?: boolean; readonly velocity?: unknown };
};

const DEFAULT_STEPS = 200;

export function timeSteps<R extends Recording>(stage: Stage<R>, analysis: March): Run<R> {
  const { log, mechanism, histories, parts } = stage;
  const { duration, step = duration / DEFAULT_STEPS, initial = {}, keep } = analysis;
  refuseMisfits(analysis, "analysis.");
  const count = stepCount(duration, step, "analysis.");
  if (Math.abs(count * step - duration) > 1e-6 * duration)
    log.notes.add(`the step is ${formatLength(duration / count, 5)}, so that ${count} of them make up the duration`);
  if (!isDriven(parts) && initial.velocity === undefined)
    throw new ModelError(
      "invalid-model",
      "loads",
      "a transient analysis needs a load, a support that moves, or an initial velocity",
    );
  if (
    mechanism &&
    (initial.static || parts.actions.some(({ stiffness }) => stiffness?.length && parts.terms.length === 0))
  )
    throw mechanism.error;
  if (mechanism) log.notes.add(`${mechanism.error.reason}; only its inertia resists that`);
  warnOfQuickHistories(stage, duration, count, initial.static);

  const mechanics = new Mechanics(parts);
  const recorder = stage.recorder(mechanics, { keep, count: count + 1, watchesPeaks: true });
  const damping = dampingOf(analysis);
  const amplitudesAt = (time: number): number[] => histories.map(({ at }) => at(time));
  const motion = new Motion(mechanics, stage.mass(), damping, amplitudesAt, duration);
  if (damping.mass && motion.hasMovingSupports)
    log.notes.add(
      "the damping of the mass resists the absolute velocity, with what the supports' own motion adds to it",
    );
  const method = methodOf(motion, analysis);
  const momentum = stage.momentum();
  const resolution = new Resolution(motion, duration / count);
  // A free body without loads has nothing to buckle under, though the stresses of its spin may look like that.
  const stability =
    parts.terms.length > 0 && (!mechanism || isDriven(parts)) ? new Stability(motion, count) : undefined;
  /** The last moment; and the energies that the analysis does not see, in the springs' far ends, rims and initial strains. */
  let [last, unseen, inDampers]: [Moment?, number?, number?] = [];

  function record(moment: Moment): void {
    const { state, time, iterations, velocity, amplitudeRates, kineticEnergy, energy } = moment;
    const lag = damping.stiffness ?? 0;
    const amplitudes = state.amplitudes.map((each, k) => each + lag * (amplitudeRates[k] ?? 0));
    const felt = lag > 0 ? { u: blend([1, state.u], [lag, velocity]), amplitudes } : undefined;
    const since = last?.state ?? state;
    const move = {
      u: blend([1, state.u], [-1, since.u]),
      amplitudes: state.amplitudes.map((each, k) => each - since.amplitudes[k]),
    };
    inDampers = (inDampers ?? 0) + (lag > 0 ? (lag * count * (stage.settling?.(move) ?? 0)) / duration : 0);
    const own = (extra: number): Partial<TimeStep> & Pick<TimeStep, "iterations"> => ({
      time,
      iterations,
      kineticEnergy,
      work: moment.work + extra - (unseen ??= extra) + inDampers!,
      dissipated: moment.dissipated + inDampers!,
    });
    recorder.record({ ...state, unbalanced: moment.unbalanced, felt }, energy, own, { time });
    resolution.include(moment);
    stability?.include(moment);
    last = moment;
  }

  function* work(): Generator<number> {
    const amplitudes = motion.amplitudesAt(0);
    const isMoved = parts.actions.some(({ offset }, k) => offset && amplitudes[k] !== 0);
    if (isMoved && !initial.static)
      log.notes.add("the motion starts from the equilibrium under the supports' values at the time 0");
    const unknowns = yield* staticStart(
      mechanics,
      amplitudes,
      newtonSettings(analysis),
      initial.static ? "all" : "supports",
    );
    for (const moment of march(motion, method, motion.start(unknowns, momentum, duration / count), count)) {
      if (moment) record(moment);
      yield last!.time / duration;
    }
  }

  function findings(): object {
    const { time, kineticEnergy } = recorder.steps.at(-1)!;
    const stableStep = method.stableStep?.();
    resolution.warn(log, stableStep !== undefined);
    if (stableStep !== undefined && stableStep < duration / count)
      log.notes.add(
        `the stable step is ${formatLength(stableStep, 2)}, so each of the listed steps is taken in shorter ones`,
      );
    for (const warning of driftWarnings(last!)) log.warnings.add(warning);
    stability?.warn(log);
    return {
      analysis: "transient",
      time,
      kineticEnergy,
      limitPoints: [],
      peaks: recorder.peaks(),
      ...(Number.isFinite(stableStep) && { stableStep }),
    };
  }
  return { recorder, stage: "time steps", work: work(), findings };
}

function dampingOf({ damping = {} }: March): Damping {
  const { ratio, frequencies, ...multiples } = damping;
  if (ratio === undefined && !frequencies) return multiples;
  const refuse = (key: string, reason: string): never => {
    throw new ModelError("invalid-model", `analysis.damping${key}`, reason);
  };
  if ((multiples.mass ?? multiples.stiffness) !== undefined)
    refuse("", "give either mass and stiffness, or a ratio and its frequencies");
  if (!frequencies)
    refuse(".frequencies", "is missing: give the two, in cycles per unit time, at which the ratio holds");
  const [low, high] = frequencies!.map((frequency) => 2 * Math.PI * frequency);
  const stiffness = (2 * (ratio ?? refuse(".ratio", "is missing"))) / (low + high);
  return { mass: low * high * stiffness, stiffness };
}
