import { elementNames } from "../../runtime/model/elements.js";
import { quote, suggest } from "../../runtime/nearest.js";
import { UsageError } from "../usage-error.js";

/** The options of `bellwright solve`, as they were typed. */
export interface SolveFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly element?: string;
  readonly html?: string;
  readonly svg?: string;
  readonly field?: string;
  readonly case?: string;
  readonly envelope?: string;
  readonly mode?: string;
  readonly vtu?: string;
  readonly csv?: string;
  readonly matrices?: string;
}

export const OUTPUT_FLAGS = ["html", "svg", "vtu", "csv", "matrices"] as const;

/** Refuses what is wrong with the options alone, before any work. */
export function checkFlags(flags: SolveFlags): void {
  for (const flag of ["field", "case", "envelope", "mode"] as const) {
    if (flags[flag] !== undefined && flags.svg === undefined) throw new UsageError(`--${flag} goes with --svg`);
  }
  if (flags.mode !== undefined && !/^-?[1-9]\d*$/.test(flags.mode)) {
    throw new UsageError("--mode takes the number of a mode, from 1");
  }
  if (flags.envelope !== undefined) {
    if (!["min", "max"].includes(flags.envelope)) throw new UsageError("--envelope takes min or max");
    if (flags.case !== undefined) throw new UsageError("--envelope takes the place of --case; give one of them");
  }
  for (const flag of OUTPUT_FLAGS) {
    const path = flags[flag];
    if (path === undefined) continue;
    if (path === "" || path.startsWith("-")) throw new UsageError(`--${flag} needs a path to write to`);
    // In `solve --html *.yaml`, the shell makes a model the output.
    if (/\.(ya?ml|jsonc?|msh|bdf|nas|geo)$/i.test(path)) {
      throw new UsageError(`--${flag} ${path}: that is the name of a model or a mesh; choose another`);
    }
  }
  const { element } = flags;
  if (element !== undefined && !elementNames.includes(element)) {
    throw new UsageError(`--element: there is no element ${quote(element)}; ${suggest(element, elementNames)}`);
  }
}
