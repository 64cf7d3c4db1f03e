import type { FieldInfo, Result } from "../model/results/result.js";
import type { SpatialResult } from "../model/spatial/result.js";
import { type AnyCase, type AnyResult, type AnyStepped, type ResultOf, isSpatial } from "./any-result.js";
import { designFields, isDisplacement, leadingFields, listedFields } from "./fields.js";
import { envelopedCases } from "./states.js";
import { isStepped, lastCase } from "./steps/steps.js";
import { convergenceTable, headlines, partialRemarks, singularTable } from "./tables/accuracy-tables.js";
import { caseTable, extremeTable, factorTable, probeTable } from "./tables/field-tables.js";
import { beamTable, cutTable } from "./tables/line-tables.js";
import { modeTable } from "./tables/mode-table.js";
import { plyTable } from "./tables/ply-table.js";
import { reactionTable } from "./tables/reaction-table.js";
import { axesTable, momentTable } from "./tables/space-tables.js";
import { criticalTable, peakTable, probeRangeTable, reactionRangeTable, stepTable } from "./tables/step-tables.js";
import type { Cell, Table } from "./tables/table.js";
import { printable, shorten } from "./text.js";

/** A longer table loses its middle. */
const MAX_ROWS = 30;
/** With more cases and combinations than this, each has one row. */
const MAX_FULL_CASES = 3;
const LISTED_PLACES = 3;
/** The most rows of a table of steps. */
const LISTED_STEPS = 10;

/** A short account of a result in plain text, for reading. Its layout may change; programs read the result itself. */
export function summaryText(result: Result | SpatialResult): string {
  const paragraphs = [
    [...(result.title ? [result.title] : []), ...headlines(result)],
    partialRemarks(result).map((remark) => `PARTIAL: ${remark}`),
    ...findings(result),
    isSpatial(result) && !("modes" in result) ? layOut(axesTable(result), undefined, LISTED_STEPS) : [],
    layOut(singularTable(result, LISTED_PLACES)),
    layOut(convergenceTable(result)),
    [...result.notes.map((note) => `note: ${note}`), ...result.warnings.map((warning) => `warning: ${warning}`)],
  ];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.map(printable).join("\n"));
  return `${texts.join("\n\n")}\n`;
}

function findings(result: AnyResult): string[][] {
  if (isStepped(result)) return stepped(result);
  return result.analysis === "static" ? statics(result) : [layOut(modeTable(result))];
}

function stepped(result: AnyStepped): string[][] {
  const leading = leadingFields(result.fields);
  const short = (table: Table): string[] => layOut(table, undefined, LISTED_STEPS);
  const steps = layOut(stepTable(result, LISTED_STEPS));
  if (result.analysis === "transient") {
    const ranges = [reactionRangeTable(result), probeRangeTable(result, leading.slice(0, 1))];
    return [steps, layOut(peakTable(result, leading)), ...ranges.map(short)];
  }
  const last = [lastCase(result)];
  return [
    steps,
    layOut(criticalTable(result, LISTED_STEPS / 2)),
    ["the last step"],
    layOut(extremeTable(result, last, leading)),
    layOut(plyTable(last)),
    ...[reactionTable(result, last), momentTable(result, last), ...probeTables(result, last, leading)].map(short),
  ];
}

function statics(result: ResultOf<"static">): string[][] {
  const { cases, envelope, fields } = result;
  const leading = leadingFields(fields);
  const tablesOf = (some: readonly AnyCase[], listed: readonly FieldInfo[]): Table[] => [
    extremeTable(result, some, listed),
    plyTable(some),
    reactionTable(result, some),
    momentTable(result, some),
    cutTable(result, some),
    beamTable(result, some),
    ...probeTables(result, some, leading),
  ];
  if (!envelope) return tablesOf(cases, leading).map((table) => layOut(table));

  // Names beside every value would make the tables too wide, so the envelope cites its cases by number.
  const width = String(envelope.cases.length).length + 2;
  const tags = new Map(envelope.cases.map((name, i) => [name, `[${i + 1}]`.padStart(width)]));
  const factors = factorTable(result);
  const isCombined = factors.rows.length > 0;
  const key = isCombined ? factors : { title: "", head: ["case"], rows: envelope.cases.map((name) => [name]) };
  const tagged = key.rows.map(([name, ...rest], i) => [`${tags.get(envelope.cases[i])} ${name as string}`, ...rest]);
  const design = designFields(fields);
  const bounds = [
    [`envelope of the ${isCombined ? "combinations" : "load cases"}`],
    layOut({ ...key, rows: tagged }, undefined, Infinity),
    ...tablesOf(envelopedCases(cases, envelope), listedFields(fields)).map((table) => layOut(table, tags)),
  ];
  if (cases.length > MAX_FULL_CASES) return [...bounds, ["single cases"], layOut(caseTable(result, design))];
  const full = cases
    .filter((each) => !(each.factors && envelope.cases.length === 1))
    .flatMap((each) => [[`case ${each.name}`], ...tablesOf([each], leading).map((table) => layOut(table))]);
  return isCombined ? [...bounds, ...full] : [...full, ...bounds];
}

/** In space there are too many fields for one line. */
function probeTables(result: AnyResult, cases: readonly AnyCase[], fields: readonly FieldInfo[]): Table[] {
  const motions = fields.filter(({ name }) => isDisplacement(name));
  const groups = isSpatial(result) ? [motions, fields.filter((field) => !motions.includes(field))] : [fields];
  return groups.map((group) => probeTable(result, cases, group));
}

function layOut(
  { head, rows, words = [0], note }: Table,
  tags?: ReadonlyMap<string, string>,
  most: number = MAX_ROWS,
): string[] {
  if (rows.length === 0) return [];
  const hidden = rows.length - most + 1;
  const shown = hidden > 1 ? [...rows.slice(0, most - 3), [`(${hidden} more)`], ...rows.slice(-2)] : rows;
  const tagOf = (cell: Cell = ""): string => (typeof cell === "string" ? "" : ` ${tags?.get(cell.case)}`);
  const tagWidths = head.map((_, column) => Math.max(...shown.map((row) => tagOf(row[column]).length)));
  const textOf = (cell: Cell, column: number): string =>
    shorten(printable(typeof cell === "string" ? cell : cell.text), 72) + tagOf(cell).padEnd(tagWidths[column]);
  const lines = [head, ...shown.map((row) => row.map(textOf))];
  const widths = head.map((_, column) => Math.max(...lines.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, i: number): string =>
    words.includes(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return [...lines.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd()), ...(note ? [`  ${note}`] : [])];
}
