import type { AnyStepped } from "../any-result.js";
import type { Painter } from "../contour-figure.js";
import { leadingFields, tellingFields } from "../fields.js";
import { stepState } from "../states.js";
import { curveFigure, leadingQuantities } from "../steps/curve-figure.js";
import { isDeformed } from "../steps/deformed-canvas.js";
import { criticalSteps, lastCase, notableSteps } from "../steps/steps.js";
import { extremeTable, probeTable } from "../tables/field-tables.js";
import { plyTable } from "../tables/ply-table.js";
import { reactionTable } from "../tables/reaction-table.js";
import { momentTable } from "../tables/space-tables.js";
import { criticalTable, peakTable, probeRangeTable, reactionRangeTable, stepTable } from "../tables/step-tables.js";
import { type Section, aside, figures, folded, subheading, tables } from "./markup.js";

const MAX_ROWS = 25;
/** The most contour plots that the steps share, beyond the two that each has. */
const MAX_FOLDED_PLOTS = 32;

/**
 * The curves and tables of all steps, the fields of some, and the values of the last.
 * @param chosen Kept steps, counted from the start.
 * @param room For plots that are folded away.
 */
export function steppedSections(
  result: AnyStepped,
  paint: Painter,
  chosen?: readonly number[],
  room: number = MAX_FOLDED_PLOTS,
): Section[] {
  const { fields } = result;
  const leading = leadingFields(fields);
  const steps = chosen ? [...new Set(chosen)] : notableSteps(result);
  const last = [lastCase(result)];
  const overall = [
    figures(leadingQuantities(result).map((quantity) => curveFigure(result, quantity))),
    tables([
      result.analysis === "transient" ? peakTable(result, fields) : criticalTable(result, MAX_ROWS),
      stepTable(result, MAX_ROWS),
    ]),
    tables([reactionRangeTable(result), probeRangeTable(result, leading.slice(0, 1))]),
    folded("More fields at the probes", [tables([probeRangeTable(result, leading.slice(1))])]),
  ];
  return [
    { heading: result.analysis === "transient" ? "Time history" : "Load path", parts: overall },
    { heading: "Fields", parts: fieldParts(result, paint, steps, room) },
    {
      heading: "Last step",
      parts: [
        tables([
          extremeTable(result, last, fields),
          reactionTable(result, last),
          momentTable(result, last),
          probeTable(result, last, leading),
        ]),
        tables([plyTable(last)]),
      ],
    },
  ];
}

function fieldParts(result: AnyStepped, paint: Painter, steps: readonly number[], room: number): string[] {
  if (steps.length === 0) return [];
  const critical = criticalSteps(result);
  const leading = leadingFields(result.fields);
  const shown = tellingFields(result.fields);
  const more = leading.filter((field) => !shown.includes(field));
  const others = more.length * steps.length > room ? [] : more;
  const parts = steps.flatMap((step) => {
    const state = stepState(result, step);
    const plots = paint(state, [...shown, ...others]);
    const event = critical.get(step) ?? (step === result.steps.length - 1 ? "the last" : "");
    return [
      subheading(state.caption.replace("step", "Step") + (event && `: ${event}`)),
      figures(plots.slice(0, shown.length)),
      folded(`More fields: ${others.map(({ name }) => name).join(", ")}`, [figures(plots.slice(shown.length))]),
    ];
  });
  const remark = "The body is drawn as it has deformed, true to scale. The dashed outline is its shape at rest.";
  return [isDeformed(result) ? aside(remark) : "", ...parts];
}
