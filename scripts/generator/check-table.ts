/** Checks as a table, with a row for each kernel or property and a column for each element. */
import type { Check } from "../../generator/verify/verify.js";

export type Columns = readonly (readonly [element: string, checks: readonly Check[]])[];

const MOST_COLUMNS = 7;

function cell(check?: Check): string {
  if (!check) return "-";
  const error = check.error === 0 ? "exact" : check.error.toExponential(0);
  return check.passed ? error : `FAIL ${error}`;
}

export function checkTable(title: string, columns: Columns): string {
  if (columns.length > MOST_COLUMNS) {
    return [columns.slice(0, MOST_COLUMNS), columns.slice(MOST_COLUMNS)]
      .map((part) => checkTable(title, part))
      .join("\n");
  }
  // A name that only a later element has goes in after the name that it follows there.
  const names: string[] = [];
  for (const [, checks] of columns) {
    checks.forEach(
      ({ name }, k) => names.includes(name) || names.splice(names.indexOf(checks[k - 1]?.name) + 1, 0, name),
    );
  }
  const rows = [
    [title, ...columns.map(([element]) => element)],
    ...names.map((name) => [`  ${name}`, ...columns.map(([, checks]) => cell(checks.find((c) => c.name === name)))]),
  ];
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows
    .map((row) => `${row.map((text, j) => (j ? text.padStart(widths[j]) : text.padEnd(widths[j]))).join("  ")}\n`)
    .join("");
}

/** A line for each check that failed. */
export const failures = (columns: Columns): string[] =>
  columns.flatMap(([element, checks]) =>
    checks
      .filter(({ passed }) => !passed)
      .map(({ name, error, detail }) => `${element} fails "${name}" by ${error.toPrecision(2)}: ${detail}`),
  );
