import type { Result } from "../model/results/result.js";
import { leadingFields } from "./states.js";
import { type Table, caseTables, headline, modeTable } from "./tables.js";
import { printable, shorten } from "./text.js";

/** A longer table loses its middle. */
const MAX_ROWS = 30;

/** A short account of a result in plain text, for reading. Its layout may change; programs read the result itself. */
export function summaryText(result: Result): string {
  const fields = leadingFields(result.fields);
  const findings =
    result.analysis === "static"
      ? result.cases.flatMap((solution) => [
          result.cases.length > 1 ? [`case ${solution.name}`] : [],
          ...caseTables(result, solution, fields).map(layOut),
        ])
      : [layOut(modeTable(result))];
  const paragraphs = [
    [...(result.title ? [result.title] : []), headline(result)],
    ...findings,
    [...result.notes.map((note) => `note: ${note}`), ...result.warnings.map((warning) => `warning: ${warning}`)],
  ];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.map(printable).join("\n"));
  return `${texts.join("\n\n")}\n`;
}

function layOut({ head, rows }: Table): string[] {
  const hidden = rows.length - MAX_ROWS + 1;
  const shown = hidden > 1 ? [...rows.slice(0, MAX_ROWS - 3), [`(${hidden} more)`], ...rows.slice(-2)] : rows;
  const lines = [head, ...shown].map((row) => row.map((cell) => shorten(printable(cell), 60)));
  const widths = head.map((_, column) => Math.max(...lines.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, i: number): string => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return lines.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd());
}
