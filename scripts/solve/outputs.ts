import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ModelError } from "../../runtime/errors.js";
import type { AnyResult } from "../../runtime/report/any-result.js";
import { probesCsv, stepsCsv } from "../../runtime/report/csv.js";
import { denseMatrixMarket, sparseMatrixMarket } from "../../runtime/report/matrix-market.js";
import type { Selection } from "../../runtime/report/states.js";
import { isStepped, keptStep } from "../../runtime/report/steps/steps.js";
import { vtuPieces } from "../../runtime/report/vtu.js";
import { type Content, destinationOf } from "../files.js";
import { UsageError } from "../usage-error.js";
import type { ModelFile } from "./model-file.js";
import { OUTPUT_FLAGS, type SolveFlags, hasSteps } from "./options.js";
import { seriesFiles, seriesPaths } from "./series.js";

const MATRIX_FILES = ["K.mtx", "M.mtx", "G.mtx", "f.mtx"];

/** Refuses, before the solution is paid for, outputs that cannot be written or would replace an input or each other. */
export function checkOutputs(flags: SolveFlags, { model, inputs }: ModelFile): void {
  if (flags.csv !== undefined && !model.probes?.length && !hasSteps(model)) {
    throw new UsageError(
      "--csv writes the values at the probes, and the model has none; add probes: [[x, y]], or [[x, y, z]] in space",
    );
  }
  const series = flags.vtu !== undefined && hasSteps(model) ? seriesPaths(flags.vtu) : undefined;
  const pathsOf = (flag: string, given: string): string[] => {
    if (flag === "matrices") return MATRIX_FILES.map((name) => join(given, name));
    return flag === "vtu" && series ? [...new Set([given, series.list])] : [given];
  };
  const taken = new Map(inputs.filter((path) => path !== "-").map((path) => [identityOf(path), `the input ${path}`]));
  const stepFolder = series && dirname(destinationOf(join(series.folder, "step.vtu")));
  for (const flag of OUTPUT_FLAGS) {
    const given = flags[flag];
    if (given === undefined) continue;
    for (const path of pathsOf(flag, given)) {
      const destination = destinationOf(path);
      if (stepFolder === destination || stepFolder === dirname(destination)) {
        throw new UsageError(`--${flag} ${path}: --vtu needs the folder ${series!.folder} for its steps alone`);
      }
      const identity = identityOf(destination);
      if (taken.has(identity)) throw new UsageError(`--${flag} ${path} would overwrite ${taken.get(identity)}`);
      taken.set(identity, `the output of --${flag}`);
    }
  }
}

/** The same for every name of one file. */
function identityOf(path: string): string {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status?.ino ? `${status.dev}:${status.ino}` : path;
}

/** The files that the options ask for, by path. `remarks` gains a sentence for each that is left out. */
export async function renderOutputs(
  flags: SolveFlags,
  { text, inputs }: ModelFile,
  result: AnyResult,
  remarks: string[],
): Promise<Map<string, Content>> {
  const files = new Map<string, Content>();
  const steps = chosenSteps(flags, result, remarks);
  if (flags.svg !== undefined) files.set(flags.svg, await renderSvg(flags, result, steps?.[0]));
  if (flags.curve !== undefined) {
    const { curveSvg } = await import("../../runtime/report/steps/curve-figure.js");
    files.set(
      flags.curve,
      asOption(() => curveSvg(result, flags.quantity)),
    );
  }
  if (flags.html !== undefined) {
    const { htmlReport } = await import("../../runtime/report/html.js");
    files.set(
      flags.html,
      htmlReport(result, { name: inputs[0] === "-" ? undefined : basename(inputs[0]), source: text, steps }),
    );
  }
  if (flags.vtu !== undefined) {
    if (!isStepped(result)) files.set(flags.vtu, vtuPieces(result));
    else for (const [path, content] of seriesFiles(flags.vtu, result, steps?.[0])) files.set(path, content);
  }
  if (flags.csv !== undefined) files.set(flags.csv, isStepped(result) ? stepsCsv(result) : probesCsv(result));
  if (flags.matrices !== undefined) {
    const matrices = renderMatrices(result, remarks);
    for (const name of MATRIX_FILES) {
      const [path, content] = [join(flags.matrices, name), matrices.get(name)];
      if (content) files.set(path, content);
      else if (existsSync(path)) throw new UsageError(`${path} is of another model, and this one has none; remove it`);
    }
  }
  return files;
}

/** The steps that `--step` names. A run that ended early gives its last in place of any that it does not have. */
function chosenSteps({ step }: SolveFlags, result: AnyResult, remarks: string[]): number[] | undefined {
  if (step === undefined || !isStepped(result)) return undefined;
  return step.split(",").map((wanted) => {
    if (result.partial === undefined || result.steps.at(Number(wanted))?.solution)
      return asOption(() => keptStep(result, Number(wanted)));
    remarks.push(`the partial result has no fields of step ${wanted}, so its last step is shown`);
    return -1;
  });
}

/** Blames a selection that the result has nothing for on its option, which has the same name. */
function asOption<Output>(work: () => Output): Output {
  try {
    return work();
  } catch (error) {
    throw error instanceof ModelError ? new UsageError(`--${error.message}`) : error;
  }
}

async function renderSvg(flags: SolveFlags, result: AnyResult, step?: number): Promise<string> {
  const { contourSvg } = await import("../../runtime/report/contour-figure.js");
  const [envelope, mode] = [flags.envelope as Selection["envelope"], flags.mode ? Number(flags.mode) : undefined];
  const view = (flags.view?.includes(",") ? flags.view.split(",").map(Number) : flags.view) as Selection["view"];
  const scale = flags.scale === undefined ? undefined : Number(flags.scale);
  return asOption(() =>
    contourSvg(result, { field: flags.field, case: flags.case, envelope, mode, step, view, scale }),
  );
}

function renderMatrices({ system, sketch }: AnyResult, remarks: string[]): Map<string, Content> {
  const loads = sketch.loads.map((_, index) => system.load(index));
  const files = new Map<string, Content>([
    ["K.mtx", sparseMatrixMarket(system.stiffness(), "stiffness, with the supports eliminated")],
    ["f.mtx", denseMatrixMarket(loads, "loads, a column for each load case")],
  ]);
  const geometric = system.geometricStiffness?.();
  if (geometric) files.set("G.mtx", sparseMatrixMarket(geometric, "stiffness that the in-plane forces add"));
  try {
    files.set("M.mtx", sparseMatrixMarket(system.mass(), "consistent mass"));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    remarks.push(`M.mtx is left out: ${error.message}`);
  }
  return files;
}

/** The names of the files that were written; those of a series' steps by their count. */
export function listOutputs({ vtu }: SolveFlags, paths: readonly string[]): string {
  const folder = vtu === undefined ? undefined : join(seriesPaths(vtu).folder);
  const others = paths.filter((path) => dirname(path) !== folder);
  const count = paths.length - others.length;
  return [...others, ...(count > 0 ? [`${count} step${count > 1 ? "s" : ""} in ${folder}`] : [])].join(", ");
}
