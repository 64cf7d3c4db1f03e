import { ModelError, type ModelErrorCode } from "../../runtime/errors.js";
import type { Progress } from "../../runtime/progress.js";
import type { Remarks } from "../../runtime/mesh/read/remarks.js";
import { summaryText } from "../../runtime/report/summary.js";
import { printable } from "../../runtime/report/text.js";
import type { Result } from "../../runtime/model/results/result.js";
import { solve } from "../../runtime/model/solve.js";
import { FileError, writeAtomically } from "../files.js";
import { UsageError } from "../usage-error.js";
import { type ModelFile, loadModel } from "./model-file.js";
import { OUTPUT_FLAGS, type SolveFlags, checkFlags } from "./options.js";
import { progressDisplay } from "./progress.js";

/** The faults of a model that is well formed and still has no answer. */
const UNSOLVABLE: readonly ModelErrorCode[] = ["mechanism", "numerical"];

/** Runs `bellwright solve`, and gives its exit code: 0 done, 1 a bad file or model, 2 bad usage, 3 no solution. */
export async function solveCommand(path: string, flags: SolveFlags): Promise<number> {
  const display = progressDisplay(process.stderr);
  const remarks: string[] = [];
  const read: Remarks = { notes: [], warnings: [] };
  try {
    checkFlags(flags);
    const file = await loadModel(path, read);
    const result = await run(file, flags, remarks, flags.quiet ? undefined : display.progress).finally(display.clear);
    process.stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : summaryText(result));
    const warnings = flags.json ? result.warnings.map((warning) => `warning: ${warning}`) : [];
    if (!flags.quiet) for (const line of [...warnings, ...remarks]) console.error(printable(line));
    return 0;
  } catch (error) {
    if (!(error instanceof ModelError || error instanceof FileError || error instanceof UsageError)) throw error;
    console.error(`error: ${printable(error.message)}`);
    // What the reader left out is often the cause.
    for (const note of read.notes) console.error(`note: ${printable(note)}`);
    for (const warning of read.warnings) console.error(`warning: ${printable(warning)}`);
    if (error instanceof UsageError) return 2;
    return error instanceof ModelError && UNSOLVABLE.includes(error.code) ? 3 : 1;
  }
}

async function run(file: ModelFile, flags: SolveFlags, remarks: string[], progress?: Progress): Promise<Result> {
  const { element } = flags;
  const outputs = OUTPUT_FLAGS.some((flag) => flag in flags) ? await import("./outputs.js") : undefined;
  outputs?.checkOutputs(flags, file);

  const model = element === undefined ? file.model : { ...file.model, element };
  const result: Result = await solve(model, { progress }).catch((error: unknown) => {
    throw file.locate(error);
  });
  Object.assign(result, { notes: [...file.notes, ...result.notes], warnings: [...file.warnings, ...result.warnings] });

  if (outputs) {
    progress?.("writing", 0);
    const files = await outputs.renderOutputs(flags, file, result, remarks);
    writeAtomically(files);
    remarks.push(`wrote ${[...files.keys()].join(", ")}`);
  }
  return result;
}
