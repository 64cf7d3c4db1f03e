import type { FieldInfo } from "../../model/results/result.js";
import type { AnyStepped, ResultOf } from "../any-result.js";
import { sizeOf } from "../fields.js";
import {
  type History,
  distinctReactions,
  energyHistories,
  forceHistories,
  greatestSize,
  historyOf,
  isDriven,
  probeHistories,
} from "../steps/histories.js";
import { criticalSteps, furthestOf, instabilityOf, mainCriticalSteps, parameterOf, stepsOf } from "../steps/steps.js";
import { formatCount, formatNumber, shorten } from "../text.js";
import { LEAST_AND_MOST, type Table, indexOfMost, placeFormat } from "./table.js";

/** The most probes, and the most reactions, that have a column. */
const MAX_COLUMNS = 2;

/** At most `most` steps: the first, the last, the critical ones, that which moves furthest, and others evenly spread. */
export function stepTable(result: AnyStepped, most: number): Table {
  const steps = stepsOf(result);
  const critical = criticalSteps(result);
  const last = steps.length - 1;
  const marked = new Set([0, last, furthestOf(result, [...steps.keys()]), ...mainCriticalSteps(result, most / 2)]);
  const parts = Math.max(1, most - marked.size + 1);
  const spread = steps.length > most ? Array.from({ length: parts }, (_, i) => Math.round((i * last) / parts)) : [];
  const listed = steps.length > most ? [...new Set([...marked, ...spread])].sort((a, b) => a - b) : [...steps.keys()];
  const energies = result.analysis === "transient" ? energyHistories(result).slice(0, 2) : [];
  const iterations = historyOf(result, "iterations", (step) => step.iterations);
  const columns = [
    ...responseOf(result),
    ...energies.map((energy) => ({ ...energy, name: `${energy.name} energy` })),
    ...(iterations.size > 1 ? [iterations] : []),
  ];
  const remark = (step: number): string => critical.get(step) ?? (instabilityOf(steps[step]) > 0 ? "unstable" : "");
  const counts = `${listed.length} of ${formatCount(steps.length)} steps are listed; the CSV and the JSON have them all.`;
  return {
    title: "Steps",
    ...rowsOf(columns, listed, remark),
    note: listed.length < steps.length ? counts : undefined,
  };
}

/** The limit points and bifurcations, `most` of them at most. */
export function criticalTable(result: AnyStepped, most: number): Table {
  const critical = criticalSteps(result);
  const listed = mainCriticalSteps(result, most);
  const { head, rows } = rowsOf(listed.length > 0 ? responseOf(result) : [], listed, () => "");
  return {
    title: "Critical points",
    head: ["critical point", ...head],
    rows: rows.map((row, i) => [critical.get(listed[i])!, ...row]),
    note: critical.size > most ? `${most} of ${formatCount(critical.size)} are listed.` : undefined,
  };
}

/** The factor or the time, and what follows from it. */
function responseOf(result: AnyStepped): History[] {
  const [parameter, { name: field }] = [parameterOf(result), result.fields[0]];
  const named = (histories: readonly History[], prefix: string): History[] =>
    histories
      .slice(0, MAX_COLUMNS)
      .map((each) => ({ ...each, name: `${prefix} ${shorten(each.name, 12 * result.mesh.dimension)}` }));
  const isPulled = result.analysis === "nonlinear" && isDriven(result);
  return [
    historyOf(result, parameter, (step) => step[parameter]!),
    historyOf(result, "displacement", ({ displacement }) => displacement),
    ...(isPulled ? named(distinctReactions(result), "reaction") : named(probeHistories(result, field), field)),
  ];
}

function rowsOf(
  columns: readonly History[],
  listed: readonly number[],
  remark: (step: number) => string,
): Pick<Table, "head" | "rows" | "words"> {
  const hasRemarks = listed.some(remark);
  const rows = listed.map((step) => [
    String(step),
    ...columns.map(({ values, size }) => formatNumber(values[step], size)),
    ...(hasRemarks ? [remark(step)] : []),
  ]);
  const head = ["step", ...columns.map(({ name }) => name), ...(hasRemarks ? [""] : [])];
  return { head, rows, words: [columns.length + 1] };
}

/** The least and the greatest value of some fields, over all places and times. */
export function peakTable(result: ResultOf<"transient">, fields: readonly FieldInfo[]): Table {
  const place = placeFormat(result);
  const rows = fields
    .filter(({ name }) => name in result.peaks)
    .map(({ name }) => [
      name,
      ...[result.peaks[name].min, result.peaks[name].max].flatMap(({ value, at, time }) => {
        const text = formatNumber(value, sizeOf(result.peaks, name));
        return text === "0" ? [text, "", ""] : [text, place(at), formatNumber(time)];
      }),
    ]);
  return { title: "Peaks", head: ["peak", "min", "at", "time", "max", "at", "time"], rows };
}

/** The range of some fields at each probe. */
export function probeRangeTable(result: AnyStepped, fields: readonly FieldInfo[]): Table {
  const histories = fields.flatMap(({ name }) =>
    probeHistories(result, name).map((each) => ({ ...each, name: `${name} ${each.name}` })),
  );
  return { title: "Probes over all steps", ...rangesOf(result, "probe", histories, 0) };
}

/** The range of each support's force, and of the totals. */
export function reactionRangeTable(result: AnyStepped): Table {
  const histories = Object.values(forceHistories(result)).flat();
  return { title: "Reactions over all steps", ...rangesOf(result, "support", histories, greatestSize(histories)) };
}

function rangesOf(
  result: AnyStepped,
  kind: string,
  histories: readonly History[],
  scale: number,
): Pick<Table, "head" | "rows"> {
  const parameter = parameterOf(result);
  const rows = histories.map(({ name, values }) => [
    name,
    ...LEAST_AND_MOST.map((score) => indexOfMost(values, score)).flatMap((step) => [
      formatNumber(values[step], scale),
      formatNumber(stepsOf(result)[step][parameter]!),
    ]),
    formatNumber(values.at(-1)!, scale),
  ]);
  return { head: [kind, "min", parameter, "max", parameter, "last"], rows };
}
