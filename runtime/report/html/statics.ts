import type { CaseResult, Envelope, FieldInfo, StaticResult } from "../../model/results/result.js";
import { type Painter, contourPainter } from "../contour-figure.js";
import { designBound, designFields, leadingFields, listedFields } from "../fields.js";
import type { Frame } from "../frame.js";
import { MAX_DIAGRAMS, beamFigures, wallFigures } from "../line-figures.js";
import { layoutFigure } from "../model-figure.js";
import { type Bound, SIGNS } from "../bounds.js";
import { envelopeState, envelopedCases, statesOf } from "../states.js";
import { caseTable, extremeTable, factorTable, probeTable } from "../tables/field-tables.js";
import { beamTable, cornerTable, cutTable } from "../tables/line-tables.js";
import { plyTable } from "../tables/ply-table.js";
import { reactionTable } from "../tables/reaction-table.js";
import { type Section, aside, figures, folded, tables } from "./markup.js";

/** Up to this many load cases without combinations are shown in full, ahead of their envelope. */
const MAX_FULL_CASES = 4;
/** The most contour plots that the folded cases share. */
const MAX_FOLDED_PLOTS = 32;
/** A bound that reaches less than this part of the other is not plotted. */
const SLIGHT = 0.05;

/** The envelope first if it is what the structure is designed for, and otherwise each case. */
export function staticSections(result: StaticResult, frame: Frame): Section[] {
  const { cases, envelope } = result;
  const paint = contourPainter(result, frame);
  if (!envelope)
    return [{ heading: "Results", parts: fullCase(result, 0, paint) }, ...memberSections(result, cases, frame)];
  const members = memberSections(result, envelopedCases(cases, envelope), frame);
  const bounds = envelopeParts(result, envelope, paint);
  const isCombined = cases.some(({ factors }) => factors);
  if (isCombined || cases.length > MAX_FULL_CASES) {
    const heading = `Envelope of the ${isCombined ? "combinations" : "load cases"}`;
    return [
      { heading, parts: bounds },
      ...members,
      { heading: "Single cases", parts: foldedCases(result, envelope, paint) },
    ];
  }
  return [
    ...cases.map((each, i) => ({
      heading: `Load case: ${each.name}`,
      parts: [...fullCase(result, i, paint), memberTables(result, each)],
    })),
    { heading: "Envelope of the load cases", parts: [folded("Plots and extremes", bounds)] },
    ...members,
  ];
}

function envelopeParts(result: StaticResult, envelope: Envelope, paint: Painter): string[] {
  const { extremes, governing = extremes } = envelope;
  const design = designFields(result.fields);
  const matters = ({ name }: FieldInfo, bound: Bound): boolean => {
    if (designBound(name)) return designBound(name) === bound;
    const { min, max } = governing[name];
    const reach = SIGNS[bound] * governing[name][bound].value;
    // The least bearing pressure shows where the plate is near to lifting off.
    return name === "bearing" || reach > SLIGHT * Math.max(-min.value, max.value);
  };
  const plots = (["max", "min"] as const).flatMap((bound) => {
    const own = design.filter((field) => matters(field, bound));
    return paint(envelopeState(envelope, bound), own).map((svg, i) => ({ svg, order: design.indexOf(own[i]) }));
  });
  const cases = envelopedCases(result.cases, envelope);
  const listed = [...new Set([...design, ...leadingFields(result.fields)])];
  return [
    tables([extremeTable(result, cases, listed), factorTable(result)]),
    figures(plots.sort((a, b) => a.order - b.order).map(({ svg }) => svg)),
    aside(
      "Each point has its own worst case. Numbers in the plans are local peaks, read outside the rings around singular points." +
        (design.some(({ name }) => designBound(name))
          ? " Design moments are Wood and Armer's, per length; the bottom is the +z face."
          : ""),
    ),
    tables([probeTable(result, cases, listed)]),
  ];
}

/** The supports, cuts and beams over some cases. */
function memberSections(result: StaticResult, cases: readonly CaseResult[], frame: Frame): Section[] {
  const diagrams = (all: readonly (() => string[])[], remark: string = ""): string[] => {
    const drawn = figures(all.slice(0, MAX_DIAGRAMS).flatMap((draw) => draw()));
    const more = all.length > MAX_DIAGRAMS ? `${all.length - MAX_DIAGRAMS} more are not drawn. ` : "";
    const band = cases.length > 1 ? "The band lies between the least and the greatest value over the cases. " : "";
    return drawn ? [drawn, aside(more + band + remark)] : [];
  };
  const walls = diagrams(
    wallFigures(result, cases),
    "Forces that are concentrated at ends and corners are in the totals, but not in the diagrams, which are cut off at singular points.",
  );
  const hasCuts = Object.keys(cases[0].cuts ?? {}).length > 0;
  const plan = figures(hasCuts ? [layoutFigure(result, frame, [], "cuts")] : []);
  return [
    { heading: "Plies", parts: [tables([plyTable(cases)])] },
    { heading: "Supports", parts: [tables([reactionTable(result, cases), cornerTable(result, cases)]), ...walls] },
    { heading: "Cuts", parts: [tables([cutTable(result, cases)]), plan] },
    { heading: "Beams", parts: [tables([beamTable(result, cases)]), ...diagrams(beamFigures(result, cases))] },
  ];
}

function memberTables(result: StaticResult, each: CaseResult): string {
  return tables([plyTable([each]), ...[reactionTable, cutTable, beamTable].map((table) => table(result, [each]))]);
}

function fullCase(result: StaticResult, index: number, paint: Painter): string[] {
  const { fields, cases } = result;
  const leading = leadingFields(fields);
  const others = fields.filter((field) => !leading.includes(field));
  const plots = paint(statesOf(result)[index], [...leading, ...others]);
  return [
    figures(plots.slice(0, leading.length)),
    folded(`More fields: ${others.map(({ name }) => name).join(", ")}`, [
      figures(plots.slice(leading.length)),
      tables([probeTable(result, [cases[index]], others)]),
    ]),
    tables([extremeTable(result, [cases[index]], fields), probeTable(result, [cases[index]], listedFields(fields))]),
  ];
}

/** The load cases that only enter combinations have tables alone, since plots take most of a report's time. */
function foldedCases(result: StaticResult, envelope: Envelope, paint: Painter): string[] {
  const { fields, cases } = result;
  const [leading, design] = [leadingFields(fields), designFields(fields)];
  const plotted = [leading, leading.slice(0, 1), []].find(
    ({ length }) => length * envelope.cases.length <= MAX_FOLDED_PLOTS,
  )!;
  const listed = listedFields(fields);
  return [
    tables([caseTable(result, design)]),
    ...statesOf(result).map((state, i) =>
      folded(`${cases[i].factors ? "Combination" : "Load case"}: ${state.name}`, [
        figures(paint(state, envelope.cases.includes(state.name) ? plotted : [])),
        tables([extremeTable, probeTable].map((table) => table(result, [cases[i]], listed))),
        memberTables(result, cases[i]),
      ]),
    ),
  ];
}
