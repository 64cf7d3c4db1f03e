/** The sections of a report that are drawn in space. */
import type { FieldInfo, ModeResult, Result } from "../../model/results/result.js";
import type { SpatialCase, SpatialResult, SpatialStaticResult } from "../../model/spatial/result.js";
import { leadingFields, mainField, tellingFields } from "../fields.js";
import type { Stills } from "../space/stills.js";
import { type State, envelopeState, envelopedCases, statesOf } from "../states.js";
import { isStepped } from "../steps/steps.js";
import { caseTable, extremeTable, factorTable, probeTable } from "../tables/field-tables.js";
import { modeTable } from "../tables/mode-table.js";
import { plyTable } from "../tables/ply-table.js";
import { reactionTable } from "../tables/reaction-table.js";
import { axesTable, momentTable } from "../tables/space-tables.js";
import { type Section, aside, figures, folded, listing, tables } from "./markup.js";
import { steppedSections } from "./steps.js";

/** Up to this many cases have a section each. */
const MAX_FULL_CASES = 4;
/** The most stills of cases or modes, and the most further ones that are folded away. The viewer has the others. */
const [MAX_STILLS, MAX_FOLDED_STILLS] = [12, 10];

export function spatialSections(
  result: SpatialResult,
  stills: Stills,
  source?: string,
  steps?: readonly number[],
): Section[] {
  const cases = result.analysis === "static" && result.cases.length > 1 ? result.cases : [];
  const isLoaded = cases.length === 0 && result.analysis !== "vibration" && result.sketch.loads.flat().length > 0;
  const loaded = cases
    .filter(({ factors }) => !factors)
    .slice(0, MAX_STILLS)
    .map(({ name }, i) => stills.layout(`${name}: loads`, i));
  const layout = isLoaded ? stills.layout("supports and loads", 0) : stills.layout("supports");
  return [
    ...findings(result, stills.paint, steps),
    { heading: "Model", parts: [figures([layout, listing(source)]), figures(loaded), tables([axesTable(result)])] },
    { heading: "Mesh", parts: [figures([stills.mesh()])] },
  ];
}

function findings(result: SpatialResult, paint: Stills["paint"], steps?: readonly number[]): Section[] {
  if (isStepped(result)) return steppedSections(result, paint, steps, MAX_FOLDED_STILLS);
  if (result.analysis === "static") return statics(result, paint);
  const states = statesOf(result);
  const shapes = states.slice(0, MAX_STILLS).flatMap((state) => paint(state, result.fields.slice(0, 1)));
  const more = states.length > MAX_STILLS ? aside(`The first ${MAX_STILLS} modes are drawn here.`) : "";
  return [{ heading: "Modes", parts: [tables([modeTable(result)]), figures(shapes), more] }];
}

function statics(result: SpatialStaticResult, paint: Stills["paint"]): Section[] {
  const { cases, envelope, fields } = result;
  const [leading, telling] = [leadingFields(fields), tellingFields(fields)];
  const [more, rest] = [
    leading.filter((field) => !telling.includes(field)),
    fields.filter((field) => !leading.includes(field)),
  ];
  const values = (some: readonly SpatialCase[]): string[] => [
    tables([extremeTable(result, some, fields), reactionTable(result, some), momentTable(result, some)]),
    tables([plyTable(some), probeTable(result, some, leading)]),
    folded("More fields at the probes", [tables(rest.length > 0 ? [probeTable(result, some, rest)] : [])]),
  ];
  // What is designed for is shown from behind and below too.
  const reversed = (state: State): string[] => paint(state, telling, "from the other side", true);
  const drawn = [telling, telling.slice(0, 1), []].find(({ length }) => length * cases.length <= MAX_STILLS)!;
  const others = more.length * cases.length <= MAX_FOLDED_STILLS ? more : [];
  const own = statesOf(result).map((state, i): Section => {
    const plots = paint(state, [...drawn, ...others]);
    const parts = [
      figures([...plots.slice(0, drawn.length), ...(envelope ? [] : reversed(state))]),
      folded(`More fields: ${others.map(({ name }) => name).join(", ")}`, [figures(plots.slice(drawn.length))]),
      ...values([cases[i]]),
    ];
    return {
      heading: envelope ? `${cases[i].factors ? "Combination" : "Load case"}: ${state.name}` : "Results",
      parts,
    };
  });
  if (!envelope) return own;

  const greatest = envelopeState(envelope, "max");
  const bounds = {
    heading: `Envelope of the ${cases.some(({ factors }) => factors) ? "combinations" : "load cases"}`,
    parts: [
      figures([...paint(greatest, telling), ...reversed(greatest)]),
      tables([factorTable(result)]),
      ...values(envelopedCases(cases, envelope)),
    ],
  };
  if (cases.length <= MAX_FULL_CASES) return [bounds, ...own];
  const parts = [tables([caseTable(result, leading)]), ...own.map(({ heading, parts }) => folded(heading, parts))];
  return [bounds, { heading: "Single cases", parts }];
}

/** The stills of a shell on a plane mesh, whose other plots are flat. */
export function shellStills(result: Result, { paint }: Stills): string[] {
  if (isStepped(result)) return [];
  const { fields } = result;
  const states = statesOf(result).slice(0, MAX_STILLS / 2);
  const fieldsOf = (solution: object): readonly FieldInfo[] =>
    result.analysis === "static" ? tellingFields(fields) : [fields[mainField(fields, solution as ModeResult)]];
  return [
    figures(states.flatMap((state) => paint(state, fieldsOf(state.solution)))),
    states.length > 0 ? aside("The plots and the places below are in the x and y of the mesh.") : "",
  ];
}
