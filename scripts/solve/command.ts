import { ModelError, type ModelErrorCode } from "../../runtime/errors.js";
import type { Progress } from "../../runtime/progress.js";
import type { Remarks } from "../../runtime/mesh/read/remarks.js";
import { summaryText } from "../../runtime/report/summary.js";
import { printable } from "../../runtime/report/text.js";
import { AbortError, ConvergenceError } from "../../runtime/model/incomplete.js";
import { solve } from "../../runtime/model/solve.js";
import type { AnyResult } from "../../runtime/report/any-result.js";
import { FileError, writeAtomically } from "../files.js";
import { UsageError } from "../usage-error.js";
import { type Interruption, interruption } from "./interruption.js";
import { type ModelFile, loadModel } from "./model-file.js";
import { OUTPUT_FLAGS, type SolveFlags, checkFlags, checkFlagsFor } from "./options.js";
import { progressDisplay } from "./progress.js";
import { resultJson } from "./result-json.js";

/** The faults of a model that is well formed and still has no answer. */
const UNSOLVABLE: readonly ModelErrorCode[] = ["mechanism", "numerical"];
/** The stages that have something to save when they are stopped. */
const STOPPABLE = ["load steps", "time steps"];

/** What a run has to tell besides its result. */
interface Log {
  readonly remarks: string[];
  /** More than one if an analysis ended early, and its steps then could not be written. */
  readonly errors: unknown[];
}

/**
 * Runs `bellwright solve`, and gives its exit code: 0 done, 1 a bad file or model, 2 bad usage, 3 no solution, or 128
 * and the number of the signal that stopped it.
 */
export async function solveCommand(path: string, flags: SolveFlags): Promise<number> {
  const display = progressDisplay(process.stderr);
  const stop = interruption(() => {
    display.clear();
    if (!flags.quiet) console.error("stopping, to write the steps so far; Ctrl-C again ends at once");
  });
  const progress: Progress = (stage, fraction) => {
    if (STOPPABLE.includes(stage)) stop.listen();
    if (!flags.quiet) display.progress(stage, fraction);
  };
  const log: Log = { remarks: [], errors: [] };
  const read: Remarks = { notes: [], warnings: [] };
  try {
    checkFlags(flags);
    const file = await loadModel(path, read, flags.element);
    const result = await run(file, flags, log, progress, stop).finally(display.clear);
    for (const piece of flags.json ? resultJson(result) : [summaryText(result)]) process.stdout.write(piece);
    const warnings = flags.json ? result.warnings.map((warning) => `warning: ${warning}`) : [];
    if (!flags.quiet) for (const line of [...warnings, ...log.remarks]) console.error(printable(line));
    return tell(log.errors, stop);
  } catch (error) {
    const code = tell([...log.errors, error], stop);
    // What the reader left out is often the cause.
    for (const note of read.notes) console.error(`note: ${printable(note)}`);
    for (const warning of read.warnings) console.error(`warning: ${printable(warning)}`);
    return code;
  }
}

/** Prints some errors, and gives the exit code of the last. One that is not the user's is thrown. */
function tell(errors: readonly unknown[], stop: Interruption): number {
  for (const error of errors) {
    if (![ModelError, FileError, UsageError, AbortError].some((kind) => error instanceof kind)) throw error;
    console.error(`error: ${printable((error as Error).message)}`);
  }
  const error = errors.at(-1);
  if (error === undefined) return 0;
  if (error instanceof AbortError) return stop.exitCode();
  if (error instanceof UsageError) return 2;
  return error instanceof ModelError && UNSOLVABLE.includes(error.code) ? 3 : 1;
}

async function run(
  file: ModelFile,
  flags: SolveFlags,
  log: Log,
  progress: Progress,
  stop: Interruption,
): Promise<AnyResult> {
  const { element } = flags;
  checkFlagsFor(flags, file.model);
  const outputs = OUTPUT_FLAGS.some((flag) => flag in flags) ? await import("./outputs.js") : undefined;
  outputs?.checkOutputs(flags, file);

  const model = element === undefined ? file.model : { ...file.model, element };
  const result: AnyResult = await solve(model, { progress, signal: stop.signal })
    .catch((error: unknown) => {
      if (!(error instanceof ConvergenceError || error instanceof AbortError) || !error.partial)
        throw file.locate(error);
      log.errors.push(file.locate(error));
      return error.partial;
    })
    .finally(stop.release);
  Object.assign(result, { notes: [...file.notes, ...result.notes], warnings: [...file.warnings, ...result.warnings] });

  if (outputs) {
    progress("writing", 0);
    const files = await outputs.renderOutputs(flags, file, result, log.remarks);
    writeAtomically(files);
    const mark = log.errors.length > 0 ? ", with partial results" : "";
    log.remarks.push(`wrote ${outputs.listOutputs(flags, [...files.keys()])}${mark}`);
  }
  return result;
}
