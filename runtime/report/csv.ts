import type { Result } from "../model/results/result.js";
import { statesOf } from "./states.js";
import { printable } from "./text.js";

/** The values at the probes, in full precision: a row for each probe of each load case or mode. */
export function probesCsv(result: Result): string {
  const columns = ["x", "y", ...result.fields.map(({ name }) => name)];
  const rows = statesOf(result).flatMap(({ name, solution }) =>
    solution.probes.map((probe) => [textCell(name), ...columns.map((column) => probe[column])].join(",")),
  );
  const head = [result.analysis === "static" ? "case" : "mode", ...columns].map(textCell).join(",");
  return `${[head, ...rows].join("\n")}\n`;
}

/** An apostrophe keeps a spreadsheet from running a text as a formula, also where it splits cells at semicolons. */
function textCell(text: string): string {
  const inert = printable(text).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;']/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
