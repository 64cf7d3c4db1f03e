import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { ModelError } from "../../runtime/errors.js";
import { probesCsv } from "../../runtime/report/csv.js";
import { denseMatrixMarket, sparseMatrixMarket } from "../../runtime/report/matrix-market.js";
import type { Selection } from "../../runtime/report/states.js";
import { vtuPieces } from "../../runtime/report/vtu.js";
import type { Result } from "../../runtime/model/results/result.js";
import { type Content, destinationOf } from "../files.js";
import { UsageError } from "../usage-error.js";
import type { ModelFile } from "./model-file.js";
import { OUTPUT_FLAGS, type SolveFlags } from "./options.js";

const MATRIX_FILES = ["K.mtx", "M.mtx", "G.mtx", "f.mtx"];

/** Refuses, before the solution is paid for, outputs that cannot be written or would replace an input or each other. */
export function checkOutputs(flags: SolveFlags, { model, inputs }: ModelFile): void {
  if (flags.csv !== undefined && !model.probes?.length) {
    throw new UsageError("--csv writes the values at the probes, and the model has none; add probes: [[x, y]]");
  }
  const taken = new Map(inputs.filter((path) => path !== "-").map((path) => [identityOf(path), `the input ${path}`]));
  for (const flag of OUTPUT_FLAGS) {
    const given = flags[flag];
    if (given === undefined) continue;
    for (const path of flag === "matrices" ? MATRIX_FILES.map((name) => join(given, name)) : [given]) {
      const identity = identityOf(destinationOf(path));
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
  result: Result,
  remarks: string[],
): Promise<Map<string, Content>> {
  const files = new Map<string, Content>();
  if (flags.svg !== undefined) files.set(flags.svg, await renderSvg(flags, result));
  if (flags.html !== undefined) {
    const { htmlReport } = await import("../../runtime/report/html.js");
    files.set(
      flags.html,
      htmlReport(result, { name: inputs[0] === "-" ? undefined : basename(inputs[0]), source: text }),
    );
  }
  if (flags.vtu !== undefined) files.set(flags.vtu, vtuPieces(result));
  if (flags.csv !== undefined) files.set(flags.csv, probesCsv(result));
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

async function renderSvg(flags: SolveFlags, result: Result): Promise<string> {
  const { contourSvg } = await import("../../runtime/report/contour-figure.js");
  try {
    return contourSvg(result, {
      field: flags.field,
      case: flags.case,
      envelope: flags.envelope as Selection["envelope"],
      mode: flags.mode ? Number(flags.mode) : undefined,
    });
  } catch (error) {
    throw error instanceof ModelError ? new UsageError(`--${error.message}`) : error;
  }
}

function renderMatrices({ system, sketch }: Result, remarks: string[]): Map<string, Content> {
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
