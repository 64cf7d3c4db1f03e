/** The analysis `nonlinear`. */
import { displacementGoal, factorGoal } from "../../analysis/stepping/goals.js";
import { Mechanics } from "../../analysis/stepping/mechanics.js";
import { Equilibria } from "../../analysis/stepping/path-points.js";
import { followPath } from "../../analysis/stepping/path.js";
import { newtonSettings, pathSettings } from "../../analysis/stepping/settings.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import type { Nonlinear } from "../schema/analysis.js";
import { judgeRoundOff } from "../system.js";
import { type Log, type Recorded, type Recording, type Run, type Stage, isDriven } from "./stage.js";

/** With a point of two coordinates or three. */
type Path = Omit<Nonlinear, "until" | "imperfection"> & {
  readonly until?: { readonly factor: number } | { readonly at: readonly number[]; readonly displacement: number };
};

interface CriticalPoint extends Pick<Recorded, "displacement" | "probes"> {
  readonly factor: number;
  readonly step: number;
  readonly followed?: boolean;
}

export function loadSteps<R extends Recording>(stage: Stage<R>, analysis: Path): Run<R> {
  const { log, mechanism, parts, histories } = stage;
  const { until = { factor: 1 }, keep, tolerance = 0 } = analysis;
  const settings = pathSettings(analysis, "analysis.");
  if (mechanism) throw mechanism.error;
  if (!isDriven(parts))
    throw new ModelError("invalid-model", "loads", "a nonlinear analysis needs a load, or a support that moves");
  const mechanics = new Mechanics(parts);
  const recorder = stage.recorder(mechanics, { keep, count: settings.steps, at: "at" in until ? until.at : undefined });
  const [limitPoints, bifurcations]: CriticalPoint[][] = [[], []];
  let [roundOff, isLopsided] = [0, false];

  function* work(): Generator<number> {
    const path = new Equilibria(
      mechanics,
      histories.map(() => 1),
      newtonSettings(analysis),
    );
    const goal =
      "at" in until
        ? displacementGoal(path, recorder.components(), until.displacement, "analysis.until.at")
        : factorGoal(until.factor);
    let done = 0;
    for (const step of followPath(path, goal, settings)) {
      if (step) {
        const { point, iterations, critical } = step;
        const { factor, state, residuals, unstable } = point;
        const own = { factor, iterations, residuals, ...(unstable > 0 && { unstable }) };
        const { displacement, probes } = recorder.record(state, mechanics.energy(state), () => own, {
          marked: Boolean(critical),
        });
        const found = critical && { factor: critical.factor, displacement, probes, step: recorder.steps.length - 1 };
        if (critical?.kind === "limit point") limitPoints.push(found!);
        else if (critical) bifurcations.push({ ...found!, followed: critical.followed });
        else if (point.error > tolerance) roundOff = Math.max(roundOff, point.error);
        isLopsided ||= !point.factorised.isSymmetric;
        done = Math.max(done, step.done);
      }
      yield done;
    }
  }

  function findings(): object {
    judgeRoundOff(log, roundOff);
    if (isLopsided)
      log.notes.add(
        "a load that follows the body makes the stiffness unsymmetric, so flutter is not detected, nor are two bifurcations within one step",
      );
    tellOfStability(log, recorder.steps, limitPoints, bifurcations);
    return { analysis: "nonlinear", factor: recorder.steps.at(-1)!.factor, limitPoints, bifurcations };
  }
  return { recorder, stage: "load steps", work: work(), findings };
}

function tellOfStability(
  { warnings, notes }: Log,
  steps: readonly Recorded[],
  limitPoints: readonly CriticalPoint[],
  bifurcations: readonly CriticalPoint[],
): void {
  const at = ({ factor }: CriticalPoint): string => `a load factor of ${formatLength(factor, 5)}`;
  for (const point of bifurcations.filter(({ followed, step }) => followed && step + 1 < steps.length).slice(0, 3))
    notes.add(`the path branches at ${at(point)}, and the steps after that follow the branch`);
  const passed = bifurcations.find(
    ({ followed, step }) => !followed && steps[step].unstable && !steps[step - 1]?.unstable,
  );
  if (passed) {
    warnings.add(
      `the structure buckles at ${at(passed)}, a bifurcation; the steps after it are unstable, and a real structure ` +
        "would leave them: give the analysis branch: true, or an imperfection",
    );
  } else if (steps.at(-1)!.unstable) {
    warnings.add("the last step is unstable under its loads, so the structure would not stay in it");
  }
  if (limitPoints.length > 0)
    notes.add(
      `the load has a limit point at ${at(limitPoints[0])}; under a growing load, the structure snaps or collapses there`,
    );
}
