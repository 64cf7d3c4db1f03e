/** The analysis `nonlinear`. */
import { displacementGoal, factorGoal } from "../../analysis/stepping/goals.js";
import { Mechanics } from "../../analysis/stepping/mechanics.js";
import { Equilibria } from "../../analysis/stepping/path-points.js";
import { followPath } from "../../analysis/stepping/path.js";
import { newtonSettings, pathSettings } from "../../analysis/stepping/settings.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import type { Survey } from "../accuracy/survey.js";
import type { CriticalPoint, LoadStep, NonlinearResult } from "../results/stepped-result.js";
import type { Nonlinear } from "../schema/analysis.js";
import { placePoint } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { judgeRoundOff } from "../system.js";
import { Recorder, type Run } from "./recorder.js";
import { type Subject, isDriven } from "./subject.js";

export function loadSteps(subject: Subject, survey: Survey, analysis: Nonlinear): Run {
  const { structure, restraints } = subject.system;
  const { until = { factor: 1 }, keep, tolerance = 0 } = analysis;
  const settings = pathSettings(analysis, "analysis.");
  if (restraints.mechanism) throw restraints.mechanism.error;
  if (!isDriven(subject))
    throw new ModelError("invalid-model", "loads", "a nonlinear analysis needs a load, or a support that moves");
  const followed = "at" in until ? placePoint(structure, until.at, "analysis.until.at") : undefined;
  const mechanics = new Mechanics(subject.parts);
  const recorder = new Recorder<LoadStep>(subject, mechanics, survey, { keep, count: settings.steps, followed });
  const [limitPoints, bifurcations]: [CriticalPoint[], NonlinearResult["bifurcations"][number][]] = [[], []];
  let [roundOff, isLopsided] = [0, false];

  function* work(): Generator<number> {
    const path = new Equilibria(
      mechanics,
      subject.histories.map(() => 1),
      newtonSettings(analysis),
    );
    const goal =
      "at" in until
        ? displacementGoal(path, subject.components(followed!), until.displacement, "analysis.until.at")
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
    judgeRoundOff(structure, roundOff);
    if (isLopsided)
      structure.notes.add(
        "a load that follows the body makes the stiffness unsymmetric, so flutter is not detected, nor are two bifurcations within one step",
      );
    tellOfStability(structure, recorder.steps, limitPoints, bifurcations);
    return { analysis: "nonlinear", factor: recorder.steps.at(-1)!.factor, limitPoints, bifurcations };
  }
  return { recorder, stage: "load steps", work: work(), findings };
}

function tellOfStability(
  { warnings, notes }: Structure,
  steps: readonly LoadStep[],
  limitPoints: readonly CriticalPoint[],
  bifurcations: NonlinearResult["bifurcations"],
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
