import { ModelError } from "../errors.js";
import { buildMesh } from "../mesh/build.js";
import { emptyLog } from "../mesh/schema.js";
import type { Progress } from "../progress.js";
import { sketchBeams } from "./beams/results.js";
import { groundOf } from "./edge-finder.js";
import { elementOf, loadTheory } from "./elements.js";
import { deckNumberWarnings } from "./expression/deck-number.js";
import { parseModel } from "./parse.js";
import { placeModel, sketchLoads, sketchSupport } from "./placement.js";
import { requiredGeometry } from "./required-geometry.js";
import { statics } from "./results/load-cases.js";
import { buckling, vibration } from "./results/modes.js";
import {
  type BucklingResult,
  type Result,
  type StaticResult,
  type VibrationResult,
  withHidden,
} from "./results/result.js";
import type { Model } from "./schema.js";
import type { Site } from "./site.js";
import { System } from "./system.js";

export interface SolveOptions {
  /** Called between the steps of long work. */
  readonly progress?: Progress;
}

/**
 * Analyses a model. The deflection w is positive along positive pressure, sagging moments are positive, and units are
 * any consistent set. docs/model.md describes the model, and docs/results.md the result.
 * @throws ModelError, by rejecting, with the key, node or triangle at fault.
 */
export function solve(model: Model & { analysis?: { type: "static" } }, options?: SolveOptions): Promise<StaticResult>;
export function solve(
  model: Model & { analysis: { type: "vibration" } },
  options?: SolveOptions,
): Promise<VibrationResult>;
export function solve(
  model: Model & { analysis: { type: "buckling" } },
  options?: SolveOptions,
): Promise<BucklingResult>;
export function solve(model: Model, options?: SolveOptions): Promise<Result>;
export async function solve(input: unknown, { progress }: SolveOptions = {}): Promise<Result> {
  const model = parseModel(input);
  if ("file" in model.mesh) {
    const reason = "only the command line reads files; give the nodes and triangles themselves";
    throw new ModelError("unsupported", "mesh.file", reason);
  }
  const element = await elementOf(model);
  const theory = await loadTheory(element, model);
  progress?.("mesh", 0);
  const log = emptyLog();
  for (const warning of deckNumberWarnings(model)) log.warnings.add(warning);
  const mesh = await buildMesh(model.mesh, requiredGeometry(model, element.metadata), log);
  progress?.("mesh", 1);

  const bare: Site = { model, element, ...groundOf(mesh, model.corners?.curveAngle), ...log };
  const { loads: planeLoads, supports: planeSupports, element: planeElement } = model.inPlane ?? {};
  const solved = planeLoads ?? planeSupports ?? planeElement;
  const site = solved ? await (await import("./loads/plane-solution.js")).withSolvedForces(bare, progress) : bare;
  const structure = theory(placeModel(site));
  const { supports, cases, probes } = structure;
  const { name, failsPatchTest } = element.metadata;
  if (failsPatchTest) site.warnings.add(`${name} fails the patch test: ${failsPatchTest}`);
  const system = new System(structure, progress);

  const result = <Findings extends object>(findings: Findings) =>
    withHidden(
      {
        ...(model.title === undefined ? {} : { title: model.title }),
        element: name,
        nodes: mesh.nodes.length / 2,
        triangles: mesh.triangles.length / 3,
        dofs: system.constraints.size,
        ...findings,
        warnings: [...site.warnings],
        notes: [...site.notes],
        vertices: system.restraints.decisions,
      },
      {
        mesh,
        fields: structure.fields,
        sketch: { supports: supports.map(sketchSupport), loads: sketchLoads(model, cases), ...sketchBeams(structure) },
        system: system.exported(),
      },
    );

  const { analysis = { type: "static" } } = model;
  if (analysis.type !== "vibration" && model.masses?.length) {
    site.notes.add("the masses act only in vibration, and are no load; give their weight among the loads");
  }
  if (analysis.type === "static") {
    const all = statics(system);
    const { name: _, ...first } = all[0];
    return withHidden(result({ analysis: analysis.type, ...first, cases: all }), {
      at: all[0].at,
      evaluate: all[0].evaluate,
    });
  }
  if (cases.some(({ loads }) => loads.length > 0)) site.notes.add(`the loads play no part in ${analysis.type}`);
  return analysis.type === "vibration"
    ? result({ analysis: analysis.type, ...vibration(system, analysis.modes ?? 6, probes) })
    : result({ analysis: analysis.type, ...buckling(system, analysis.modes ?? 3, probes) });
}
