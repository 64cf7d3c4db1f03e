/** The steps of a nonlinear or transient result. A step's number is its index among the result's `steps`. */
import { ModelError } from "../../errors.js";
import type { LoadStep } from "../../model/results/stepped-result.js";
import type { AnyCase, AnyResult, AnyStep, AnyStepped } from "../any-result.js";
import { sizeOf } from "../fields.js";
import { indexOfMost } from "../tables/table.js";

/** The most critical points whose fields are shown unasked, and the most runs of steps that a message lists. */
const MAX_CRITICAL = 4;
const MAX_RUNS = 60;

export const isStepped = <Of extends AnyResult>(result: Of): result is Extract<Of, AnyStepped> => "steps" in result;

export const stepsOf = ({ steps }: AnyStepped): readonly AnyStep[] => steps;

/** What the steps advance in. */
export const parameterOf = ({ analysis }: AnyStepped): "factor" | "time" =>
  analysis === "nonlinear" ? "factor" : "time";

export const instabilityOf = (step: AnyStep): number => (step as Partial<LoadStep>).unstable ?? 0;

/** The greatest size that is known of a field and its fellow components. */
export function fieldSize(result: AnyStepped, field: string): number {
  return sizeOf(result.analysis === "transient" ? result.peaks : result.extremes, field);
}

/** The least range of a field that means something. Less is what the iterations left. */
export function noiseOf(result: AnyResult, field: string): number {
  return isStepped(result) ? 1e-7 * fieldSize(result, field) : 0;
}

/** The steps that have their fields. */
export function keptSteps(result: AnyStepped): number[] {
  return stepsOf(result).flatMap(({ solution }, step) => (solution ? [step] : []));
}

/** What happens at the limit points and bifurcations, by step and in order. */
export function criticalSteps(result: AnyStepped): Map<number, string> {
  if (result.analysis !== "nonlinear") return new Map();
  const events = [
    ...result.limitPoints.map(({ step }) => ({ step, text: "limit point" })),
    ...result.bifurcations.map(({ step, followed }) => ({ step, text: `bifurcation${followed ? ", followed" : ""}` })),
  ].sort((a, b) => a.step - b.step);
  const texts = new Map<number, string>();
  for (const { step, text } of events) texts.set(step, texts.has(step) ? `${texts.get(step)} and ${text}` : text);
  return texts;
}

/** At most `most` of those steps, in order. The limit points are the last to be left out. */
export function mainCriticalSteps(result: AnyStepped, most: number): number[] {
  const all = new Set([...result.limitPoints.map(({ step }) => step), ...criticalSteps(result).keys()]);
  return [...all].slice(0, most).sort((a, b) => a - b);
}

/** The one among some steps that has moved furthest. */
export function furthestOf({ steps }: AnyStepped, some: readonly number[]): number {
  return some[indexOfMost(some, (step) => steps[step].displacement)];
}

/** The kept steps that are worth a look: the first limit points, the greatest displacement, and the last. */
export function notableSteps(result: AnyStepped): number[] {
  const kept = keptSteps(result);
  const limits = result.limitPoints.map(({ step }) => step).filter((step) => kept.includes(step));
  const steps = [...limits.slice(0, MAX_CRITICAL), furthestOf(result, kept), kept.at(-1)!];
  return [...new Set(steps)].sort((a, b) => a - b);
}

/**
 * The index of a step that has its fields. A negative number counts from the end.
 * @throws ModelError at `key`, with the steps that were kept.
 */
export function keptStep(result: AnyStepped, wanted: number, key: string = "step"): number {
  const { steps } = result;
  const step = wanted < 0 ? steps.length + wanted : wanted;
  if (steps[step]?.solution) return step;
  const fault = steps[step] ? `the fields of step ${step} were not kept` : `there is no step ${wanted}`;
  const kept = `the steps with fields are ${inRuns(keptSteps(result))}, and analysis.keep sets how many`;
  throw new ModelError("invalid-model", key, `${fault}; ${kept}`);
}

/** Ascending numbers as `0 to 4, 8, 12`. */
function inRuns(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  const runs = starts.map((from, i) => [...new Set([from, ends[i]])].join(ends[i] > from + 1 ? " to " : ", "));
  return (runs.length > MAX_RUNS ? [...runs.slice(0, MAX_RUNS - 1), "…", runs.at(-1)] : runs).join(", ");
}

/** The last step, in the form that the tables of a load case read. */
export function lastCase(result: AnyStepped): AnyCase {
  const { at, evaluate } = result;
  return { ...result, name: `step ${result.steps.length - 1}`, residual: 0, at, evaluate } as AnyCase;
}

/** The title of a figure. That of a partial result says so first, where it cannot be cut off. */
export function titleOf(result: AnyResult, parts: readonly (string | undefined)[]): string {
  const mark = isStepped(result) && result.partial !== undefined ? "PARTIAL" : "";
  return [mark, ...parts].filter(Boolean).join(": ");
}
