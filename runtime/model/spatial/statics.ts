import type { Progress } from "../../progress.js";
import { warnIfCoarse } from "../accuracy/coarseness.js";
import { boundsOf } from "../results/envelope.js";
import { withHidden } from "../results/result.js";
import { judgeLinear, tellOfPeaks } from "./caveats.js";
import { errorEstimator } from "./estimate.js";
import { findExtremes } from "./extremes.js";
import { createSolution } from "./fields.js";
import { linearSolver } from "./linear.js";
import { edgeLayerJudge } from "./long-cells.js";
import type { SpatialCase, SpatialStaticResult } from "./result.js";
import { type Shell, equationsOf } from "./shell.js";
import { createTotals } from "./totals.js";

/** What a static result has of its own. */
export function statics(shell: Shell, progress?: Progress): Partial<SpatialStaticResult> {
  const [solve, totalsOf] = [linearSolver(shell, equationsOf(shell, progress)), createTotals(shell)];
  const errorOf = errorEstimator(shell);
  const judgeLayers = edgeLayerJudge(
    shell,
    shell.cases.flatMap(({ loads }) => loads),
  );
  const cases = shell.cases.map(({ name, loads, factors }): SpatialCase => {
    const state = solve(loads);
    const { at, evaluate, probe, plies: pliesOf } = createSolution(shell, state);
    const [extremes, plies] = [findExtremes(shell, evaluate), pliesOf()];
    judgeLinear(shell, extremes);
    judgeLayers(evaluate, extremes.vonMises.max.value);
    const found = {
      probes: shell.probes.map(probe),
      extremes,
      ...(plies && { plies }),
      ...totalsOf(state),
      strainEnergy: state.strainEnergy,
      estimatedError: errorOf(state, loads),
    };
    tellOfPeaks(shell, loads, found);
    return withHidden({ name, ...(factors && { factors }), ...found }, { at, evaluate });
  });
  const estimatedError = Math.max(...cases.map((each) => each.estimatedError!));
  warnIfCoarse(shell, estimatedError, "the strain energy", "refine it");
  const { name: _, ...first } = cases[0];
  const { at, evaluate } = cases[0];
  return withHidden(
    {
      analysis: "static" as const,
      ...first,
      estimatedError,
      cases,
      ...(cases.length > 1 && { envelope: boundsOf(cases, Object.keys(first.extremes)) }),
    },
    { at, evaluate },
  );
}
