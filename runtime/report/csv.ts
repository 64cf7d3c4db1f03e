import type { SpatialReaction } from "../model/spatial/result.js";
import { type AnyResult, type AnyStep, type AnyStepped, coordinatesOf } from "./any-result.js";
import { statesOf } from "./states.js";
import { criticalSteps, instabilityOf, parameterOf, stepsOf } from "./steps/steps.js";
import { printable } from "./text.js";

const ROWS_PER_PIECE = 500;
const ENERGIES = ["strainEnergy", "kineticEnergy", "work", "dissipated"];
const TOTALS = ["load", "loadX", "loadY", "reaction", "reactionX", "reactionY"];
const FORCES = ["force", "forceX", "forceY"] as const;
const MOMENTS = ["momentX", "momentY", "momentZ"];

/** The values at the probes, in full precision: a row for each probe of each load case or mode. */
export function probesCsv(result: Exclude<AnyResult, AnyStepped>): string {
  const columns = [...coordinatesOf(result), ...result.fields.map(({ name }) => name)];
  const rows = statesOf(result).flatMap(({ name, solution }) =>
    solution.probes.map((probe) => [textCell(name), ...columns.map((column) => probe[column])].join(",")),
  );
  const head = [result.analysis === "static" ? "case" : "mode", ...columns].map(textCell).join(",");
  return `${[head, ...rows].join("\n")}\n`;
}

/** A column's name, and its cell in a step's row. */
type Column = readonly [string, (step: AnyStep, index: number) => number | string | undefined];

/** A row for each step, in full precision and in pieces of text. A partial result has the further column `partial`. */
export function* stepsCsv(result: AnyStepped): Iterable<string> {
  const [steps, columns] = [stepsOf(result), stepColumns(result)];
  yield `${columns.map(([name]) => textCell(name)).join(",")}\n`;
  for (let from = 0; from < steps.length; from += ROWS_PER_PIECE) {
    const some = steps.slice(from, from + ROWS_PER_PIECE);
    yield some.map((step, i) => `${columns.map(([, cell]) => cell(step, from + i)).join(",")}\n`).join("");
  }
}

function stepColumns(result: AnyStepped): Column[] {
  const last = stepsOf(result).at(-1)!;
  const critical = criticalSteps(result);
  const keys = [parameterOf(result), "iterations", "displacement", ...ENERGIES, ...TOTALS] as (keyof AnyStep)[];
  const stability: Column[] = [
    ["unstable", instabilityOf],
    ["critical", (_, index) => textCell(critical.get(index) ?? "")],
  ];
  const names = last.reactions.map(({ name }) => name);
  const supportName = (name: string, i: number): string =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (supports[${i}])`;
  return [
    ["step", (_, index) => index],
    ...keys.filter((key) => last[key] !== undefined).map((key): Column => [key, (step) => step[key] as number]),
    ...(result.analysis === "nonlinear" ? stability : []),
    ...last.reactions.flatMap((support, i) => [
      ...FORCES.filter((key) => support[key] !== undefined).map((key): Column => [
        `${supportName(support.name, i)}: ${key}`,
        ({ reactions }) => reactions[i][key],
      ]),
      ...("moment" in support ? MOMENTS : []).map((key, axis): Column => [
        `${supportName(support.name, i)}: ${key}`,
        ({ reactions }) => (reactions[i] as SpatialReaction).moment[axis],
      ]),
    ]),
    ...last.probes.flatMap((_, i) =>
      [...coordinatesOf(result), ...result.fields.map(({ name }) => name)].map((name): Column => [
        `probes[${i}].${name}`,
        ({ probes }) => probes[i][name],
      ]),
    ),
    ...(result.partial === undefined ? [] : [["partial", () => "true"] as const]),
  ];
}

/** An apostrophe keeps a spreadsheet from running a text as a formula, also where it splits cells at semicolons. */
function textCell(text: string): string {
  const inert = printable(text).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;']/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
