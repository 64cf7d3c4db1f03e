import { ModelError } from "../../errors.js";
import type { Result } from "../../model/results/result.js";
import type { SpatialResult } from "../../model/spatial/result.js";
import { quote, suggest } from "../../nearest.js";
import { type AnyStepped, coordinatesOf } from "../any-result.js";
import { describeField } from "../fields.js";
import { type Line, lineChart } from "../line-chart.js";
import { placeFormat } from "../tables/table.js";
import {
  type History,
  distinctReactions,
  energyHistories,
  greatestSize,
  historyOf,
  isDriven,
  looksLike,
  probeHistories,
} from "./histories.js";
import { criticalSteps, instabilityOf, isStepped, parameterOf, stepsOf, titleOf } from "./steps.js";

/** Probes that move less than this part of the greatest displacement do not show the response. */
const STILL = 0.01;

/**
 * The curve of a nonlinear or transient analysis, as a whole SVG document: the load against a quantity, or that
 * quantity in time. A nonlinear analysis has its reactions and its energy against the displacement.
 * @param quantity `displacement`, `reactions`, `energy`, or the name of a field, which is read at the probes. The default
 * is the reactions if supports drive a nonlinear analysis, or else the first field, or without probes the displacement.
 * @throws ModelError if the result has no steps, or no such quantity.
 */
export function curveSvg(result: Result | SpatialResult, quantity?: string): string {
  if (!isStepped(result)) {
    throw new ModelError("invalid-model", "analysis", `a ${result.analysis} analysis has no steps, and so no curve`);
  }
  const fields = result.fields.map(({ name }) => name);
  const names = ["displacement", "reactions", "energy", ...fields];
  const wanted = quantity ?? leadingQuantities(result)[0];
  if (!names.includes(wanted)) {
    throw new ModelError("invalid-model", "quantity", `there is no ${quote(wanted)}; ${suggest(wanted, names)}`);
  }
  if (fields.includes(wanted) && result.probes.length === 0) {
    const reason = `${wanted} is read at the probes, and the model has none; add probes: [[${coordinatesOf(result).join(", ")}]]`;
    throw new ModelError("invalid-model", "quantity", reason);
  }
  return curveFigure(result, wanted, result.title);
}

/** The quantities that are worth a curve, the most telling first. */
export function leadingQuantities(result: AnyStepped): string[] {
  const { name } = result.fields[0];
  const [probes, displacement] = [probeHistories(result, name), displacementOf(result)];
  const moves = greatestSize(probes) > STILL * displacement.size;
  const isShown = probes.some((probe) => looksLike(displacement, probe));
  const motions = [...(moves ? [name] : []), ...(isShown ? [] : ["displacement"])];
  if (result.analysis === "nonlinear") return isDriven(result) ? ["reactions", ...(moves ? [name] : [])] : motions;
  return [...motions, ...(distinctReactions(result).length > 0 ? ["reactions"] : []), "energy"];
}

export function curveFigure(result: AnyStepped, quantity: string, heading?: string): string {
  const displacement = displacementOf(result);
  const parameter = historyOf(result, "", (step) => step[parameterOf(result)]!).values;
  const { caption, histories, isMotion } = contentOf(result, quantity, displacement);
  if (result.analysis === "transient") {
    const lines = histories.map(({ name, values }) => ({ name, x: parameter, y: values }));
    return lineChart(titleOf(result, [heading, `${caption} in time`]), ["time", caption], lines);
  }

  // The path starts from the unloaded state, which is no step.
  const line = (name: string, x: readonly number[], y: readonly number[]): Line => ({
    name,
    x: [0, ...x],
    y: [0, ...y],
  });
  const lines = histories.map(({ name, values }) =>
    isMotion ? line(name, values, parameter) : line(name, displacement.values, values),
  );
  const [x, y] = isMotion ? [caption, "load factor"] : [displacement.name, caption];
  const points = (some: readonly { step: number }[]): number[] => some.map(({ step }) => step + 1);
  return lineChart(titleOf(result, [heading, `${y} against ${x}`]), [x, y], lines, {
    dashed: { name: "unstable", stretches: unstableStretches(result) },
    rings: { name: "limit point", points: points(result.limitPoints) },
    diamonds: { name: "bifurcation", points: points(result.bifurcations) },
  });
}

function displacementOf(result: AnyStepped): History {
  const at = result.displacementAt;
  const name = at ? `displacement at ${placeFormat(result)(at)}` : "greatest displacement";
  return historyOf(result, name, ({ displacement }) => displacement);
}

/** `isMotion` if the load is drawn against the quantity, and not the quantity against the displacement. */
function contentOf(
  result: AnyStepped,
  quantity: string,
  displacement: History,
): { caption: string; histories: History[]; isMotion?: boolean } {
  if (quantity === "reactions") return { caption: "reaction", histories: distinctReactions(result) };
  if (quantity === "energy") return { caption: "energy", histories: energyHistories(result) };
  const field = result.fields.find(({ name }) => name === quantity);
  if (!field) return { caption: displacement.name, histories: [{ ...displacement, name: "" }], isMotion: true };
  return { caption: describeField(field), histories: probeHistories(result, field.name), isMotion: true };
}

/** For each step, whether the way to it is unstable. A critical point is on the verge, so its neighbour decides. */
function unstableStretches(result: AnyStepped): boolean[] {
  const [steps, critical] = [stepsOf(result), criticalSteps(result)];
  return steps.map((_, step) => {
    const ends = [step - 1, step].filter((end) => !critical.has(end));
    return (ends.length > 0 ? ends : [step - 1, step]).some((end) => end >= 0 && instabilityOf(steps[end]) > 0);
  });
}
