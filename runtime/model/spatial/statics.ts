import type { Progress } from "../../progress.js";
import { warnIfCoarse } from "../accuracy/coarseness.js";
import { withHidden } from "../results/result.js";
import { judgeLinear, tellOfPeaks } from "./caveats.js";
import { errorEstimator } from "./estimate.js";
import { findExtremes } from "./extremes.js";
import { createSolution } from "./fields.js";
import { linearSolver } from "./linear.js";
import type { SpatialCase, SpatialEnvelope, SpatialStaticResult } from "./result.js";
import { type Shell, equationsOf } from "./shell.js";
import { createTotals } from "./totals.js";

/** Over the combinations, or without any over the cases. */
function envelopeOf(all: readonly SpatialCase[]): SpatialEnvelope {
  const cases = all.some(({ factors }) => factors) ? all.filter(({ factors }) => factors) : all;
  const bound = (field: string, end: "min" | "max"): SpatialEnvelope["extremes"][string]["min"] =>
    cases
      .map(({ extremes, name }) => ({ ...extremes[field][end], case: name }))
      .reduce((best, next) => (Math.sign(next.value - best.value) === (end === "min" ? -1 : 1) ? next : best));
  const extremes = Object.keys(cases[0].extremes).map((field) => [
    field,
    { min: bound(field, "min"), max: bound(field, "max") },
  ]);
  return { cases: cases.map(({ name }) => name), extremes: Object.fromEntries(extremes) };
}

/** What a static result has of its own. */
export function statics(shell: Shell, progress?: Progress): Partial<SpatialStaticResult> {
  const [solve, totalsOf] = [linearSolver(shell, equationsOf(shell, progress)), createTotals(shell)];
  const errorOf = errorEstimator(shell);
  const cases = shell.cases.map(({ name, loads, factors }): SpatialCase => {
    const state = solve(loads);
    const { at, evaluate, probe, plies: pliesOf } = createSolution(shell, state);
    const [extremes, plies] = [findExtremes(shell, evaluate), pliesOf()];
    judgeLinear(shell, extremes);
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
      ...(cases.length > 1 && { envelope: envelopeOf(cases) }),
    },
    { at, evaluate },
  );
}
