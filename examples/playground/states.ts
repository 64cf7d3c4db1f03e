import type { NonlinearResult, Result, Solution, TransientResult } from "bellwright";
import type { Selection } from "bellwright/report";

/** A case, a bound of the envelope, a mode or a step: how a plot selects it, its name in the menu, and its values. */
export type State = [Selection, string, Solution];

export function statesOf(result: Result): State[] {
  if ("steps" in result) return keptSteps(result);
  if (result.analysis === "static") {
    const { cases, envelope } = result;
    const bounds = envelope ? (["max", "min"] as const) : [];
    return [
      ...cases.map((each): State => [{ case: each.name }, each.name, each]),
      ...bounds.map((bound): State => [{ envelope: bound }, `envelope, ${bound}`, envelope![bound]]),
    ];
  }
  const reversed = result.analysis === "buckling" ? result.reversedModes : [];
  return [
    ...result.modes.map((mode, i): State => [{ mode: i + 1 }, `mode ${i + 1}`, mode]),
    ...reversed.map((mode, i): State => [{ mode: -i - 1 }, `reversed mode ${i + 1}`, mode]),
  ];
}

/** The last is chosen as -1, so that it stays chosen when an edit changes the number of steps. */
function keptSteps(result: NonlinearResult | TransientResult): State[] {
  const bifurcations = result.analysis === "nonlinear" ? result.bifurcations : [];
  const events = new Map([
    ...result.limitPoints.map(({ step }) => [step, ", limit point"] as const),
    ...bifurcations.map(({ step }) => [step, ", bifurcation"] as const),
  ]);
  return result.steps.flatMap(({ factor, time, solution }, step): State[] => {
    if (!solution) return [];
    const value = `${time === undefined ? "factor" : "time"} ${Number((time ?? factor)!.toPrecision(4))}`;
    const selection = { step: step === result.steps.length - 1 ? -1 : step };
    return [[selection, `${step}: ${value}${events.get(step) ?? ""}`, solution]];
  });
}
