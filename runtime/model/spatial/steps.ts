/** The nonlinear and the transient analysis of a shell in space. */
import { LARGE_ERROR, warnIfCoarse } from "../accuracy/coarseness.js";
import { withHidden } from "../results/result.js";
import type { SolveOptions } from "../solve-options.js";
import { loadSteps } from "../stepping/load-steps.js";
import { type Stage, runSteps } from "../stepping/stage.js";
import { timeSteps } from "../stepping/time-steps.js";
import { applyMatrices } from "../../assembly/assemble.js";
import { ModelError } from "../../errors.js";
import { judgeLinear, judgeStrain, tellOfPeaks } from "./caveats.js";
import { errorEstimator } from "./estimate.js";
import { findExtremes } from "./extremes.js";
import { createSolution } from "./fields.js";
import { edgeLayerJudge, spuriousBuckling } from "./long-cells.js";
import { interpolate } from "./nodes.js";
import { Recorder } from "./recorder.js";
import type { SpatialNonlinearResult, SpatialResult } from "./result.js";
import type { Stepping } from "./schema.js";
import { selectCells } from "./selection.js";
import { type Shell, massOf } from "./shell.js";
import { alongNormalOr } from "./site.js";
import { stageShell } from "./stage.js";

/** What moves is the mass of the region's cells, and what is added to those. */
function momentumOf(
  shell: Shell,
  { velocity, region }: NonNullable<Extract<Stepping, { type: "transient" }>["initial"]> = {},
): Float64Array {
  if (velocity === undefined) return new Float64Array(shell.dofs.size);
  const cells = selectCells(shell, region, "analysis.initial.region");
  const only = cells && new Uint8Array(shell.energy.cells);
  for (const t of cells ?? []) only![t] = 1;
  return applyMatrices(
    shell.dofs,
    massOf(shell, false),
    interpolate(shell, alongNormalOr(shell, velocity, "analysis.initial.velocity")),
    only,
  );
}

/** `complete` adds what every result has. */
export function analyseInSteps(
  shell: Shell,
  analysis: Stepping,
  options: SolveOptions,
  complete: (own: object) => SpatialResult,
): Promise<SpatialResult> {
  if (analysis.type === "transient" && analysis.method === "explicit")
    throw new ModelError(
      "unsupported",
      "analysis.method",
      "explicit steps need a mass in every dof, and the rotations of a shell's edges have none; use an implicit method",
    );
  const staged = stageShell(shell, analysis);
  const stage: Stage<Recorder> = {
    ...staged,
    log: shell,
    mechanism: shell.mechanism,
    mass: () => massOf(shell, !staged.isLarge),
    momentum: () => momentumOf(shell, "initial" in analysis ? analysis.initial : undefined),
    recorder: (_, plan) => new Recorder(shell, staged, plan),
  };
  const run = analysis.type === "nonlinear" ? loadSteps(stage, analysis) : timeSteps(stage, analysis);
  /** What makes the mesh a likely cause of an early end. */
  let doubt: string | undefined;

  function finish(partial?: string): SpatialResult {
    const { recorder } = run;
    const { steps, kept, followed } = recorder;
    const { at, evaluate, plies: pliesOf } = createSolution(shell, kept.last!);
    const [extremes, plies] = [findExtremes(shell, evaluate), pliesOf()];
    tellOfPeaks(shell, staged.loads, { extremes, reactions: steps.at(-1)!.reactions });
    if (staged.isLarge) judgeStrain(shell, kept.greatest!);
    else if (!shell.mechanism)
      judgeLinear(shell, findExtremes(shell, createSolution(shell, kept.greatest!).evaluate, 5));
    // A shell that rolls up is not furthest from its start at the end.
    const judged = new Set([kept.greatest!, ...(analysis.type === "nonlinear" ? [kept.last!] : [])]);
    const errorOf = errorEstimator(shell, { isLarge: staged.isLarge });
    const error = Math.max(...Array.from(judged, (state) => errorOf(state, staged.loads)));
    warnIfCoarse(shell, error, "the strain energy at the greatest deformation", "refine it");
    recorder.finish();
    const states = [...new Set([kept.last!, kept.greatest!])].map((state) => createSolution(shell, state).evaluate);
    const stress = states.length > 1 ? findExtremes(shell, states[1]).vonMises : extremes.vonMises;
    edgeLayerJudge(shell, staged.loads)(states.at(-1)!, stress.max.value);
    const findings = run.findings() as Partial<SpatialNonlinearResult>;
    const critical = [findings.limitPoints?.[0], findings.bifurcations?.[0]].flatMap(
      (point) => (point && steps[point.step].solution?.evaluate) ?? [],
    );
    const spurious = staged.isLarge ? spuriousBuckling(shell, [...states, ...critical]) : undefined;
    if (spurious) shell.warnings.add(spurious);
    doubt = spurious ?? (error > LARGE_ERROR ? "it is too coarse for this deformation" : undefined);
    const { probes, loadX, loadY, load, reactionX, reactionY, reaction, reactions, strainEnergy } = steps.at(-1)!;
    const totals = { loadX, loadY, load, reactionX, reactionY, reaction, reactions, strainEnergy };
    const data = {
      ...(partial && { partial }),
      ...findings,
      ...(followed && { displacementAt: followed.at }),
      probes,
      extremes,
      ...(plies && { plies }),
      ...totals,
      steps,
    };
    return complete(withHidden(data, { at, evaluate }));
  }
  return runSteps(run, finish, options, () => doubt);
}
