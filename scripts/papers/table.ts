/** A published value beside ours. */
export interface Comparison {
  /** As it is printed in the source. */
  readonly theirs: string;
  readonly ours: number;
  /** The largest difference that counts as agreement. */
  readonly tolerance: number;
}

export type Cell = string | Comparison;

export interface Table {
  readonly title: string;
  /** The model, the scales, and any tolerance other than one unit of the last printed digit. */
  readonly note: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** The tables of one source. */
export interface TableSet {
  readonly title: string;
  /** Too slow for `npm test`, which then only looks for its title in docs/papers.md. */
  readonly slow?: boolean;
  tables(): Promise<Table[]>;
}

/** The digits after the point of a printed number, and its exponent if it has one. */
function formatOf(printed: string): { decimals: number; exponent?: number } {
  const [mantissa, exponent] = printed.split("e");
  return { decimals: mantissa.split(".")[1]?.length ?? 0, exponent: exponent ? Number(exponent) : undefined };
}

/** By default the values must agree to one unit of the last printed digit. */
export function compare(theirs: string, ours: number, tolerance?: number): Comparison {
  const { decimals, exponent = 0 } = formatOf(theirs);
  return { theirs, ours, tolerance: tolerance ?? 10 ** (exponent - decimals) };
}

/** The values must agree to a part of the printed one. */
export function within(part: number, theirs: string, ours: number): Comparison {
  return compare(theirs, ours, part * Math.abs(Number(theirs)));
}

function agrees(cell: Cell): boolean {
  return typeof cell === "string" || Math.abs(cell.ours - Number(cell.theirs)) <= cell.tolerance;
}

function show(cell: Cell): string {
  if (typeof cell === "string") return cell;
  const { decimals, exponent } = formatOf(cell.theirs);
  const extra = cell.tolerance === 0 && Number.isInteger(cell.ours) ? 0 : 1;
  const ours =
    exponent === undefined
      ? cell.ours.toFixed(decimals + extra).replace(/^-(?=[0.]+$)/, "")
      : `${(cell.ours / 10 ** exponent).toFixed(decimals)}e${exponent}`;
  return `${cell.theirs} / ${ours}${agrees(cell) ? "" : " DIFFERS"}`;
}

/** A line for each value that does not agree. */
export function disagreements(tables: readonly Table[]): string[] {
  return tables.flatMap(({ title, columns, rows }) =>
    rows.flatMap((row, i) =>
      row.flatMap((cell, j) => (agrees(cell) ? [] : [`${title}, row ${i + 1}, ${columns[j]}: ${show(cell)}`])),
    ),
  );
}

/** Markdown, aligned so that it reads well in a terminal too. */
export function render(title: string, tables: readonly Table[]): string {
  return [`## ${title}\n`, ...tables.map(renderTable)].join("\n");
}

function renderTable({ title, note, columns, rows }: Table): string {
  const text = [columns, ...rows.map((row) => row.map(show))];
  const widths = columns.map((_, j) => Math.max(3, ...text.map((row) => row[j].length)));
  const line = (row: readonly string[]): string => `| ${row.map((cell, j) => cell.padEnd(widths[j])).join(" | ")} |\n`;
  const rule = widths.map((width) => "-".repeat(width));
  return `### ${title}\n\n${note}\n\n${[text[0], rule, ...text.slice(1)].map(line).join("")}`;
}
