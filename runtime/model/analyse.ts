/** One analysis on one mesh. */
import type { Progress } from "../progress.js";
import type { Estimate, Found } from "./accuracy/estimate.js";
import { lineworkOf, warnOfCurvedSteps } from "./accuracy/linework.js";
import { type Singularity, findSingularities } from "./accuracy/singular-points.js";
import { type Survey, isIdle, listed, zonesOf } from "./accuracy/survey.js";
import { sketchBeams } from "./beams/results.js";
import { placeModel, sketchLoads, sketchMass, sketchSupport } from "./placement.js";
import { envelopeOf } from "./results/envelope.js";
import { statics } from "./results/load-cases.js";
import { buckling, vibration } from "./results/modes.js";
import { type CaseResult, type ModeResult, type Result, withHidden } from "./results/result.js";
import { warnOfSingularProbes } from "./results/singular-peaks.js";
import { steppingOf } from "./scope.js";
import { type Site, extentOf } from "./site.js";
import type { Structure, Theory } from "./structure/structure.js";
import { System } from "./system.js";

export interface Analysed {
  /** Without its warnings and notes, which are still the structure's. */
  readonly result: Result;
  readonly structure: Structure;
  readonly survey: Survey;
  /** Each load case, or each mode that is no rigid motion. */
  readonly found: readonly Found<CaseResult | ModeResult>[];
}

/** A site with warnings and notes of its own, so that it can be given up. */
export const afresh = (site: Site): Site => ({ ...site, warnings: new Set(site.warnings), notes: new Set(site.notes) });

export async function structureOn(bare: Site, theory: Theory, progress?: Progress): Promise<Structure> {
  const { loads, supports, element } = bare.model.inPlane ?? {};
  const isSolved = loads ?? supports ?? element;
  const site = isSolved ? await (await import("./loads/plane-solution.js")).withSolvedForces(bare, progress) : bare;
  return theory(placeModel(site));
}

export function surveyOf(structure: Structure, singularities?: readonly Singularity[]): Survey {
  const lines = lineworkOf(structure);
  return { lines, zones: zonesOf(structure, singularities ?? findSingularities(structure, lines)) };
}

/** What an analysis found, with what every result has. Its warnings and notes are still the structure's. */
export function resultOf(system: System, survey: Survey, findings: object, hidden: object): Result {
  const { structure } = system;
  const { model, mesh, element, supports, cases, fields, surface } = structure;
  const data = {
    ...(model.title === undefined ? {} : { title: model.title }),
    element: element.metadata.name,
    nodes: mesh.nodes.length / 2,
    triangles: mesh.triangles.length / 3,
    dofs: system.constraints.size,
    ...findings,
    warnings: [],
    notes: [],
    vertices: system.restraints.decisions,
    singularPoints: listed(structure, survey.zones),
  };
  const sketch = {
    supports: supports.map(sketchSupport),
    loads: sketchLoads(model, steppingOf(model) ? [{ name: "", loads: cases.flatMap(({ loads }) => loads) }] : cases),
    ...sketchBeams(structure),
    ...(model.masses && { masses: structure.masses.map(sketchMass) }),
    ...(model.cuts && { cuts: model.cuts }),
  };
  const members = { mesh, fields, sketch, system: system.exported(), ...(surface && { surface }), ...hidden };
  return withHidden(data, members) as unknown as Result;
}

/** @param singularities Those of the model's own mesh, if this is a refinement of it. */
export function analyse(structure: Structure, singularities?: readonly Singularity[], progress?: Progress): Analysed {
  const { model, mesh, cases, fields, warnings, notes } = structure;
  const system = new System(structure, progress);
  let survey = surveyOf(structure, singularities);
  const { lines } = survey;

  function analysed(findings: object, found: Analysed["found"], hidden: object = {}): Analysed {
    const estimates = found.flatMap(({ estimate }): Estimate[] => (estimate ? [estimate] : []));
    const estimated = !(structure.bending && structure.stretching) && {
      estimatedError: Math.max(0, ...estimates.map(({ error }) => error)),
    };
    return { result: resultOf(system, survey, { ...findings, ...estimated }, hidden), structure, survey, found };
  }

  const { analysis = { type: "static" } } = model;
  if (analysis.type === "static") {
    const found = statics(system, survey);
    const extent = extentOf(mesh);
    const liftOffs = new Map(found.flatMap((each) => each.liftOffs!).map((zone) => [`${zone.at}`, zone]));
    survey = { lines, zones: [...survey.zones.filter((zone) => !isIdle(zone, extent, found)), ...liftOffs.values()] };
    for (const { warning } of survey.zones) if (warning) warnings.add(warning);
    warnOfCurvedSteps(structure, lines);
    warnOfSingularProbes(structure, survey.zones);
    const all = found.map(({ result }) => result);
    const { name: _, ...first } = all[0];
    const envelope = envelopeOf(
      all,
      fields.map((field) => field.name),
    );
    const findings = { analysis: analysis.type, ...first, cases: all, ...(envelope && { envelope }) };
    return analysed(findings, found, { at: all[0].at, evaluate: all[0].evaluate });
  }
  if (cases.some(({ loads }) => loads.length > 0)) notes.add(`the loads play no part in ${analysis.type}`);
  if (model.cuts) notes.add(`the cuts play no part in ${analysis.type}`);
  const { found, ...findings } =
    analysis.type === "vibration"
      ? vibration(system, analysis.modes ?? 6, survey)
      : buckling(system, ("modes" in analysis && analysis.modes) || 3, survey);
  return analysed({ analysis: analysis.type, ...findings }, found);
}
