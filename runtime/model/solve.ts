import { ModelError } from "../errors.js";
import { formatLength } from "../mesh/allowance.js";
import { buildMesh } from "../mesh/build.js";
import { emptyLog } from "../mesh/schema.js";
import type { Progress } from "../progress.js";
import { analyse, structureOn } from "./analyse.js";
import { groundOf } from "./edge-finder.js";
import { elementOf, loadTheory } from "./elements.js";
import { deckNumberWarnings } from "./expression/deck-number.js";
import { parseModel } from "./parse.js";
import { requiredGeometry } from "./required-geometry.js";
import type { BucklingResult, Result, StaticResult, VibrationResult } from "./results/result.js";
import type { Model } from "./schema.js";
import type { Site } from "./site.js";

/** With this error in the energy, moments are about a fifth off. */
const LARGE_ERROR = 0.04;

export interface SolveOptions {
  /** Called between the steps of long work. */
  readonly progress?: Progress;
  /** Stops the analysis with an {@link AbortError}: a nonlinear or transient one between its steps, any other before it starts. */
  readonly signal?: AbortSignal;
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

  const site: Site = { model, element, ...groundOf(mesh, model.corners?.curveAngle), ...log };
  const { result, structure } = refines(model)
    ? await (await import("./accuracy/refinement.js")).analyseRefined(site, theory, progress)
    : analyse(await structureOn(site, theory, progress), undefined, progress);
  const { estimatedError = 0, convergence } = result;
  if (estimatedError > LARGE_ERROR && !convergence) {
    const what = result.analysis === "static" ? "the strain energy" : "the worst eigenvalue";
    structure.warnings.add(
      `the mesh is too coarse: the estimated error of ${what} is ${formatLength(100 * estimatedError, 2)}%, and that ` +
        "of moments and stresses is greater; refine it, or give a tolerance, such as 0.005",
    );
  }
  return Object.assign(result, { warnings: [...structure.warnings], notes: [...structure.notes] });
}

/** A mesh that the user gives stays as it is, unless there is a tolerance. */
function refines({ mesh, tolerance }: Model): boolean {
  return tolerance !== undefined || ("outline" in mesh && mesh.graded !== false);
}
