import { ModelError } from "../errors.js";
import { buildMesh } from "../mesh/build.js";
import { emptyLog } from "../mesh/schema.js";
import { warnIfCoarse } from "./accuracy/coarseness.js";
import { analyse, structureOn } from "./analyse.js";
import { groundOf } from "./edge-finder.js";
import { elementOf, loadTheory } from "./elements.js";
import { deckNumberWarnings } from "./expression/deck-number.js";
import { AbortError } from "./incomplete.js";
import { parseModel } from "./parse.js";
import { requiredGeometry } from "./required-geometry.js";
import type { BucklingResult, Result, StaticResult, VibrationResult } from "./results/result.js";
import type { NonlinearResult, TransientResult } from "./results/stepped-result.js";
import type { Model } from "./schema.js";
import { steppingOf } from "./scope.js";
import type { Site } from "./site.js";
import type { SolveOptions } from "./solve-options.js";
import { isSpatial } from "./spatial/recognise.js";
import type { SpatialResult, SpatialStaticResult } from "./spatial/result.js";
import type { SpatialModel } from "./spatial/schema.js";
import { noteUnused } from "./unused.js";

/**
 * Analyses a model. The deflection w is positive along positive pressure, sagging moments are positive, and units are
 * any consistent set. docs/model.md describes the model, and docs/results.md the result.
 * @throws ModelError, by rejecting, with the key, node or triangle at fault. A `ConvergenceError` carries the steps that
 * did converge.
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
export function solve(
  model: Model & { analysis: { type: "nonlinear" } },
  options?: SolveOptions,
): Promise<NonlinearResult>;
export function solve(
  model: Model & { analysis: { type: "transient" } },
  options?: SolveOptions,
): Promise<TransientResult>;
export function solve(model: Model, options?: SolveOptions): Promise<Result>;
/** The same for a shell in space, which docs/space-shells.md describes. */
export function solve(
  model: SpatialModel & { analysis?: { type: "static" } },
  options?: SolveOptions,
): Promise<SpatialStaticResult>;
export function solve<Type extends SpatialResult["analysis"]>(
  model: SpatialModel & { analysis: { type: Type } },
  options?: SolveOptions,
): Promise<Extract<SpatialResult, { analysis: Type }>>;
export function solve(model: SpatialModel, options?: SolveOptions): Promise<SpatialResult>;
export function solve(model: Model | SpatialModel, options?: SolveOptions): Promise<Result | SpatialResult>;
export async function solve(input: unknown, { progress, signal }: SolveOptions = {}): Promise<Result | SpatialResult> {
  if (signal?.aborted) throw new AbortError("the analysis was stopped before it began", signal.reason);
  if (isSpatial(input)) return (await import("./spatial/solve.js")).solveInSpace(input, { progress, signal });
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
  noteUnused(site);
  if (steppingOf(model)) return (await import("./stepping/run.js")).analyseInSteps(site, theory, { progress, signal });
  const { result, structure } = refines(model)
    ? await (await import("./accuracy/refinement.js")).analyseRefined(site, theory, progress)
    : analyse(await structureOn(site, theory, progress), undefined, progress);
  if (!result.convergence)
    warnIfCoarse(
      structure,
      result.estimatedError,
      result.analysis === "static" ? "the strain energy" : "the worst eigenvalue",
    );
  return Object.assign(result, { warnings: [...structure.warnings], notes: [...structure.notes] });
}

/** A mesh that the user gives stays as it is, unless there is a tolerance. */
function refines({ mesh, tolerance }: Model): boolean {
  return tolerance !== undefined || ("outline" in mesh && mesh.graded !== false);
}
