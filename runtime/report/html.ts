import type { BucklingResult, ModeResult, Result, VibrationResult } from "../model/results/result.js";
import type { SpatialResult } from "../model/spatial/result.js";
import { isSpatial } from "./any-result.js";
import { contourPainter } from "./contour-figure.js";
import { convergenceFigure } from "./convergence-figure.js";
import { hasMoments, mainField } from "./fields.js";
import { Frame } from "./frame.js";
import { type Section, aside, figures, listing, tables } from "./html/markup.js";
import { pageHead } from "./html/page.js";
import { shellStills, spatialSections } from "./html/space.js";
import { staticSections } from "./html/statics.js";
import { steppedSections } from "./html/steps.js";
import { STYLE } from "./html/style.js";
import { layoutFigure, loadFigure, meshFigure } from "./model-figure.js";
import { bodyOf } from "./space/body.js";
import { Stills } from "./space/stills.js";
import { VIEWER_POLICY, VIEWER_STYLE, viewerMarkup } from "./space/viewer-markup.js";
import { statesOf } from "./states.js";
import { isStepped, keptStep, titleOf } from "./steps/steps.js";
import { convergenceTable, headlines, partialRemarks, singularTable } from "./tables/accuracy-tables.js";
import { modeTable } from "./tables/mode-table.js";
import { escapeMarkup } from "./text.js";

/** The most load cases whose loads are drawn. */
const MAX_LOAD_FIGURES = 24;

export interface ReportOptions {
  /** The heading, if the model has no title. */
  readonly name?: string;
  /** The text of the model, to be shown beside its picture. */
  readonly source?: string;
  /**
   * The steps whose fields are drawn, in a nonlinear or transient analysis: indices among the result's `steps`, or
   * negative from the end. The default is the limit points, the greatest displacement and the last.
   */
  readonly steps?: readonly number[];
}

/**
 * A whole HTML page with the results, the model and the mesh. It loads nothing, and has no script but the viewer of
 * a shell.
 * @throws ModelError if the fields of one of the `steps` were not kept.
 */
export function htmlReport(
  result: Result | SpatialResult,
  { name = "Results", source, steps }: ReportOptions = {},
): string {
  const title = titleOf(result, [result.title?.trim() || name]);
  const body = bodyOf(result);
  const stills = body && new Stills(result, body);
  const chosen = isStepped(result) ? steps?.map((step) => keptStep(result, step, "steps")) : undefined;
  const viewer = body ? viewerMarkup(result, body, chosen) : "";
  const remarks = (kind: string, texts: readonly string[]): string[] =>
    texts.map((text) => `<p class="${kind.toLowerCase()}"><b>${kind}:</b> ${escapeMarkup(text)}</p>`);
  const sections = [
    {
      heading: "Deformed shape",
      parts: [viewer, ...(stills && !isSpatial(result) ? shellStills(result, stills) : [])],
    },
    ...(isSpatial(result) ? spatialSections(result, stills!, source, chosen) : planeSections(result, source, chosen)),
  ].filter(({ parts }) => parts.some(Boolean));
  const links = sections.map(({ heading }, i) => `<a href="#section-${i + 1}">${escapeMarkup(heading)}</a>`);
  return [
    ...(viewer ? pageHead(title, STYLE + VIEWER_STYLE, VIEWER_POLICY) : pageHead(title, STYLE)),
    `<header><h1>${escapeMarkup(title)}</h1>`,
    ...headlines(result).map((line) => `<p>${escapeMarkup(line)}</p>`),
    `<nav>${links.join("")}</nav></header>\n<main>`,
    ...remarks("Partial", partialRemarks(result)),
    ...remarks("Warning", result.warnings),
    ...remarks("Note", result.notes),
    ...sections.flatMap(({ heading, parts }, i) => [
      `<h2 id="section-${i + 1}">${escapeMarkup(heading)}</h2>`,
      ...parts,
    ]),
    "</main>\n<footer>Made by bellwright, in the units of the model.",
    signsOf(result),
    "A reaction is positive against positive load. Contours are not smoothed; a pointed end of a legend stands for a",
    "narrow peak beyond the last level.</footer>\n</html>\n",
  ].join("\n");
}

function signsOf(result: Result | SpatialResult): string {
  if (!hasMoments(result.fields)) return "Tension is positive.";
  if (!isSpatial(result)) return "Deflection is positive along positive pressure, and sagging moments are positive.";
  return "Places are those at rest. Tension is positive, and a positive moment stretches the face that the normal points to.";
}

function planeSections(result: Result, source?: string, steps?: readonly number[]): Section[] {
  const frame = new Frame(result.mesh);
  return [...resultSections(result, frame, steps), modelSection(result, frame, source), meshSection(result, frame)];
}

function resultSections(result: Result, frame: Frame, steps?: readonly number[]): Section[] {
  if (isStepped(result)) return steppedSections(result, contourPainter(result, frame), steps);
  return result.analysis === "static" ? staticSections(result, frame) : [modeSection(result, frame)];
}

function modeSection(result: VibrationResult | BucklingResult, frame: Frame): Section {
  const paint = contourPainter(result, frame);
  const { fields } = result;
  const shapes = statesOf(result).flatMap((state) =>
    paint(state, [fields[mainField(fields, state.solution as ModeResult)]]),
  );
  return { heading: "Modes", parts: [tables([modeTable(result)]), figures(shapes)] };
}

function modelSection(result: Result, frame: Frame, source?: string): Section {
  const { loads, masses = [] } = result.sketch;
  const cases = result.analysis === "static" && result.cases.length > 1 ? result.cases : [];
  const hasInertia = result.analysis === "vibration" || result.analysis === "transient";
  const shared = cases.length > 0 ? [] : [...(loads[0] ?? []), ...(hasInertia ? masses : [])];
  const layout = layoutFigure(result, frame, shared, shared.length > 0 ? "supports and loads" : "supports");
  const loaded = cases
    .filter(({ factors }) => !factors)
    .slice(0, MAX_LOAD_FIGURES)
    .map(({ name }, i) => loadFigure(result, frame, loads[i], `${name}: loads`));
  return { heading: "Model", parts: [figures([layout, listing(source)]), figures(loaded)] };
}

function meshSection(result: Result, frame: Frame): Section {
  const { convergence } = result;
  return {
    heading: "Mesh and accuracy",
    parts: [
      figures([meshFigure(result, frame), convergence ? convergenceFigure(convergence) : ""]),
      tables([convergenceTable(result), singularTable(result)]),
      convergence || isStepped(result)
        ? ""
        : aside("One mesh was solved. Give the model a tolerance to have it refined, and to see the convergence."),
    ],
  };
}
