/** An analysis in steps, from the model on its mesh to the result. */
import { blend } from "../../analysis/vectors.js";
import { ModelError, isFault } from "../../errors.js";
import type { Progress } from "../../progress.js";
import { warnIfCoarse } from "../accuracy/coarseness.js";
import { warnOfCurvedSteps } from "../accuracy/linework.js";
import { refinementOf } from "../accuracy/refinement.js";
import { type Survey, zonesUnder } from "../accuracy/survey.js";
import { afresh, resultOf, structureOn, surveyOf } from "../analyse.js";
import { largeElementNames, largeName, loadCompanion } from "../elements.js";
import { placeModel } from "../placement.js";
import { findExtremes } from "../results/extremes.js";
import { governingOf } from "../results/governing.js";
import { statics } from "../results/load-cases.js";
import { vibration } from "../results/modes.js";
import { judgeLaminates, pliesOf } from "../results/plies.js";
import { noteSharedNodes } from "../results/reactions.js";
import type { ConstrainedSystem, Extremes, Solution } from "../results/result.js";
import { isUnstrained } from "../results/scales.js";
import { warnOfSingularPeaks, warnOfSingularProbes } from "../results/singular-peaks.js";
import type { SteppedResult } from "../results/stepped-result.js";
import type { Stepping } from "../schema/analysis.js";
import { hasInertia, isLarge, steppingOf } from "../scope.js";
import type { Site } from "../site.js";
import type { Theory } from "../structure/structure.js";
import { System } from "../system.js";
import { imperfectionOf } from "./imperfection.js";
import { momentumOf } from "./initial-velocity.js";
import { loadSteps } from "./load-steps.js";
import { Recorder } from "./recorder.js";
import type { Frame } from "./share.js";
import { type Run, type Stage, runSteps } from "./stage.js";
import { type LargeTheory, type Subject, linearSubject } from "./subject.js";
import { timeSteps } from "./time-steps.js";

/** The theories of large deformations, by the `metadata.theory` of an element's companion. */
const LARGE_THEORIES = new Map<string, () => Promise<{ theory: LargeTheory }>>([
  ["von-karman", () => import("../theories/von-karman.js")],
  ["finite-strain", () => import("../theories/finite-strain.js")],
]);

export async function analyseInSteps(
  given: Site,
  theory: Theory,
  { progress, signal }: { progress?: Progress; signal?: AbortSignal },
): Promise<SteppedResult> {
  const { model, element } = given;
  const analysis = steppingOf(model)!;
  refuseMisfits(given, analysis);
  const large = isLarge(model) ? await loadCompanion(largeName(element.metadata.name)) : undefined;
  if (isLarge(model) && !large) {
    const reason = `${element.metadata.name} has no theory of large deformations; there is one for ${largeElementNames.join(", ")}`;
    throw new ModelError("unsupported", "element", reason);
  }
  // Tiny triangles would be crushed at a singular point, or would shorten an explicit step.
  const grades =
    !(large && "u" in element.metadata.degrees) && !("method" in analysis && analysis.method === "explicit");
  const refinement = grades && "outline" in model.mesh ? refinementOf(given, theory, progress) : undefined;
  const site = refinement?.current() ?? afresh(given);
  const structure = large ? theory(placeModel(site)) : await structureOn(site, theory, progress);
  const system = new System(structure);
  const survey = surveyOf(structure, refinement?.singularities);
  let subject = large ? undefined : linearSubject(system);
  if (!subject) {
    const subjectWith = await (await LARGE_THEORIES.get(large!.metadata.theory!)!()).theory(system, large!, site);
    subject = subjectWith(
      analysis.imperfection === undefined ? undefined : imperfectionOf(subjectWith(), analysis.imperfection),
    );
  }
  const stage = stageOf(subject, survey, analysis);
  const run = analysis.type === "nonlinear" ? loadSteps(stage, analysis) : timeSteps(stage, analysis);
  judgeMesh(system, survey);
  return runSteps(run, (partial) => finish(run, subject, survey, partial), { progress, signal });
}

function stageOf(subject: Subject, survey: Survey, analysis: Stepping): Stage<Recorder> {
  const { system } = subject;
  return {
    ...subject,
    log: system.structure,
    mechanism: system.restraints.mechanism,
    momentum: () => subject.widen(momentumOf(system, ("initial" in analysis && analysis.initial) || {})),
    recorder: (mechanics, plan) => new Recorder(subject, mechanics, survey, plan),
  };
}

function refuseMisfits({ model, notes }: Site, analysis: Stepping): void {
  const { tolerance, cuts, beams, inPlane = {} } = model;
  if (tolerance !== undefined) {
    const reason = `the mesh is not refined in a ${analysis.type} analysis; compare two meshes, or see analysis.tolerance for Newton's method`;
    throw new ModelError("unsupported", "tolerance", reason);
  }
  if (cuts) notes.add(`the cuts play no part in a ${analysis.type} analysis`);
  if (beams?.length)
    notes.add(`in a ${analysis.type} analysis the beams only bend and twist, and have no results of their own`);
  if (isLarge(model)) return;
  const timed = (["loads", "supports"] as const).flatMap((key) =>
    (inPlane[key] ?? []).flatMap((each, i) =>
      "history" in each && each.history !== undefined ? [`inPlane.${key}[${i}].history`] : [],
    ),
  );
  const [first] = [...timed, ...(analysis.imperfection === undefined ? [] : ["analysis.imperfection"])];
  if (first) throw new ModelError("unsupported", first, "needs large deformations; give the analysis nonlinear: true");
}

/** There is no estimate of the error in steps. But a mesh that is too coarse for the linear theory is so here too. */
function judgeMesh({ structure, restraints }: System, survey: Survey): void {
  if (structure.bending && structure.stretching) return;
  const linear = {
    ...structure,
    prestress: undefined,
    model: { ...structure.model, cuts: undefined },
    warnings: new Set<string>(),
    notes: new Set<string>(),
  };
  try {
    const system = new System(linear);
    const loaded = restraints.mechanism ? [] : statics(system, survey);
    const error = Math.max(0, ...loaded.map(({ estimate }) => estimate?.error ?? 0));
    warnIfCoarse(structure, error, "the strain energy under these loads, taken as linear and static,", "refine it");
    if (!hasInertia(structure.model) || (structure.cases.length > 1 && !restraints.mechanism)) return;
    const [mode] = vibration(system, 1 + (restraints.mechanism?.count ?? 0), survey).found;
    warnIfCoarse(structure, mode?.estimate?.error, "the lowest eigenvalue", "refine it");
  } catch (error) {
    if (!isFault(error, "numerical", "mechanism")) throw error;
  }
}

/** The linear equations, with one load: that of all groups in full. Each of those has what the supports bring, as the first does alone. */
function exportedBy(system: System): ConstrainedSystem {
  const own = system.exported();
  const count = system.structure.cases.length;
  const groups = (): [number, Float64Array][] =>
    system.structure.cases.map((_, k) => [k === 0 ? 2 - count : 1, own.load(k)]);
  return { ...own, load: () => blend(...groups()) };
}

function finish(
  { recorder, findings }: Run<Recorder>,
  subject: Subject,
  survey: Survey,
  partial?: string,
): SteppedResult {
  const { system, fields, parts } = subject;
  const { structure, steps, followed } = recorder;
  const { last, greatest } = recorder.kept;
  const zones = zonesUnder(
    survey.zones,
    structure.cases.flatMap(({ loads }) => loads),
  );
  function read(frame: Frame): { solution: Solution; extremes: Extremes; governing?: Extremes } {
    const solution = recorder.solutionOf(frame);
    const extremes = findExtremes(system.dofs, fields, solution);
    const governing = zones.length > 0 ? governingOf(system.dofs, fields, solution, zones, extremes) : undefined;
    judgeLaminates(structure, solution.evaluate);
    subject.judge(solution.evaluate, extremes);
    if (!isUnstrained(structure, extremes)) warnOfSingularPeaks(structure, survey, zones, { extremes, governing });
    return { solution, extremes, governing };
  }
  const { solution, extremes, governing } = read(last!);
  if (greatest!.u !== last!.u) read(greatest!);
  for (const { warning } of zones) if (warning) structure.warnings.add(warning);
  warnOfCurvedSteps(structure, survey.lines);
  warnOfSingularProbes(structure, zones);
  noteSharedNodes(structure, zones);
  recorder.finish();
  const data = {
    dofs: parts.constraints.size,
    ...(partial && { partial }),
    ...findings(),
    ...(followed && { displacementAt: followed.at }),
    probes: steps.at(-1)!.probes,
    extremes,
    ...(governing && { governing }),
    ...(subject.straining &&
      pliesOf(structure, subject.evaluator(last!.u, last!.amplitudes), subject.straining(last!.amplitudes), zones)),
    ...last!.totals,
    steps,
  };
  const result = resultOf(system, survey, data, {
    fields,
    system: exportedBy(system),
    at: solution.at,
    evaluate: solution.evaluate,
  });
  return Object.assign(result, { warnings: [...structure.warnings], notes: [...structure.notes] }) as SteppedResult;
}
