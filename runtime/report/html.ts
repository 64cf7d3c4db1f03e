import type { ModeResult, Result, StaticResult } from "../model/results/result.js";
import { contourPainter } from "./contour-figure.js";
import { Frame } from "./frame.js";
import { modelFigure } from "./model-figure.js";
import { hasMoments, leadingFields, mainField, statesOf } from "./states.js";
import { type Table, caseTables, headline, modeTable } from "./tables.js";
import { escapeMarkup } from "./text.js";

/** With more load cases than this, only the leading fields are plotted. */
const MAX_FULL_CASES = 4;
/** The longest model, in characters, that the report repeats. */
const MAX_SOURCE = 20_000;

const STYLE = `
body { margin: 0 auto; max-width: 1320px; padding: 24px; font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #1b2430; background: #fff; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 32px 0 12px; padding-bottom: 4px; border-bottom: 1px solid #d5dae1; font-size: 18px; break-after: avoid; }
header p, footer { margin: 4px 0 16px; color: #5b6675; }
footer { margin-top: 32px; font-size: 13px; }
.warning, .note { margin: 6px 0; padding: 6px 12px; border-left: 4px solid #94a3b8; background: #f1f5f9; }
.warning { border-color: #d97706; background: #fef6e4; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)); gap: 16px 24px; align-items: start; }
svg { display: block; width: 100%; max-width: 720px; height: auto; break-inside: avoid; }
.tables { display: flex; flex-wrap: wrap; gap: 16px 48px; align-items: start; margin: 16px 0; }
.tables div { max-width: 100%; overflow-x: auto; }
table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 10px; text-align: right; white-space: pre; }
th:first-child { text-align: left; }
thead th { border-bottom: 1px solid #1b2430; }
tbody th { font-weight: 400; }
tbody tr:nth-child(even) { background: #f4f6f9; }
summary { margin: 12px 0; cursor: pointer; color: #1d4ed8; }
pre { margin: 0; padding: 12px 16px; background: #f4f6f9; font-size: 12.5px; overflow: auto; max-height: 640px; }
@media (max-width: 600px) { body { padding: 12px; } }
@media print { pre { max-height: none; white-space: pre-wrap; } details:not([open]) { display: none; } }
`;

export interface ReportOptions {
  /** The heading, if the model has no title. */
  readonly name?: string;
  /** The text of the model, to be shown beside its picture. */
  readonly source?: string;
}

/** A whole HTML page with the model, contour plots and tables. It has no script, and loads nothing. */
export function htmlReport(result: Result, { name = "Results", source }: ReportOptions = {}): string {
  const frame = new Frame(result.mesh);
  const title = escapeMarkup(result.title?.trim() || name);
  const remarks = (kind: string, texts: readonly string[]): string[] =>
    texts.map((text) => `<p class="${kind.toLowerCase()}"><b>${kind}:</b> ${escapeMarkup(text)}</p>`);
  const [loads = [], ...otherLoads] = result.sketch.loads;
  const oneCase = otherLoads.length === 0;
  const model = [
    modelFigure(result, frame, oneCase ? loads : [], oneCase ? "mesh, supports and loads" : "mesh and supports"),
  ];
  if (source !== undefined && source.length <= MAX_SOURCE) {
    const lines = source.trimEnd().replaceAll("\t", "  ").split(/\r?\n/);
    model.push(`<pre tabindex="0">${lines.map(escapeMarkup).join("\n")}</pre>`);
  }
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${title}</title>\n<style>${STYLE}</style>`,
    `<header><h1>${title}</h1><p>${escapeMarkup(headline(result))}</p></header>\n<main>`,
    ...remarks("Warning", result.warnings),
    ...remarks("Note", result.notes),
    "<h2>Model</h2>",
    figures(model),
    ...(result.analysis === "static" ? caseSections(result, frame) : modeSection(result, frame)),
    "</main>\n<footer>Made by bellwright, in the units of the model.",
    hasMoments(result.fields)
      ? "Deflection is positive along positive pressure, and sagging moments are positive."
      : "Tension is positive.",
    "A reaction is positive against positive load. Contours show the element's own field, without smoothing; a",
    "pointed end of a legend stands for a narrow peak beyond the last level.</footer>\n</html>\n",
  ].join("\n");
}

function caseSections(result: StaticResult, frame: Frame): string[] {
  const paint = contourPainter(result, frame);
  const { fields, cases, sketch } = result;
  const leading = leadingFields(fields);
  const others = cases.length > MAX_FULL_CASES ? [] : fields.filter((field) => !leading.includes(field));
  const indices = [...leading, ...others].map((field) => fields.indexOf(field));
  return statesOf(result).flatMap((state, i) => {
    const plots = paint(state, indices);
    const loads = cases.length > 1 ? [modelFigure(result, frame, sketch.loads[i], `${state.name}: loads`)] : [];
    const more = `<summary>More fields: ${escapeMarkup(others.map((field) => field.name).join(", "))}</summary>`;
    return [
      `<h2>${cases.length > 1 ? `Load case: ${escapeMarkup(state.name)}` : "Results"}</h2>`,
      figures([...loads, ...plots.slice(0, leading.length)]),
      others.length > 0 ? `<details>${more}${figures(plots.slice(leading.length))}</details>` : "",
      tables(caseTables(result, cases[i], fields)),
    ];
  });
}

function modeSection(result: Result, frame: Frame): string[] {
  const paint = contourPainter(result, frame);
  return [
    "<h2>Modes</h2>",
    tables([modeTable(result)]),
    figures(
      statesOf(result).flatMap((state) => paint(state, [mainField(result.fields, state.solution as ModeResult)])),
    ),
  ];
}

function figures(list: readonly string[]): string {
  return `<div class="figures">\n${list.join("")}</div>`;
}

function tables(list: readonly Table[]): string {
  const cells = (texts: readonly string[], tag: string): string =>
    texts.map((text) => `<${tag}>${escapeMarkup(text)}</${tag}>`).join("");
  const table = ({ head, rows }: Table): string => {
    const body = rows.map((row) => `<tr>${cells(row.slice(0, 1), "th")}${cells(row.slice(1), "td")}</tr>`).join("\n");
    return `<div tabindex="0"><table><thead><tr>${cells(head, "th")}</tr></thead><tbody>\n${body}</tbody></table></div>`;
  };
  return `<div class="tables">${list.map(table).join("\n")}</div>`;
}
