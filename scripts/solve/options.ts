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
  readonly step?: string;
  readonly view?: string;
  readonly scale?: string;
  readonly curve?: string;
  readonly quantity?: string;
  readonly vtu?: string;
  readonly csv?: string;
  readonly matrices?: string;
}

export const OUTPUT_FLAGS = ["html", "svg", "curve", "vtu", "csv", "matrices"] as const;

/** Refuses what is wrong with the options alone, before any work. */
export function checkFlags(flags: SolveFlags): void {
  for (const flag of ["field", "case", "envelope", "mode", "view", "scale"] as const) {
    if (flags[flag] !== undefined && flags.svg === undefined) throw new UsageError(`--${flag} goes with --svg`);
  }
  if (flags.mode !== undefined && !/^-?[1-9]\d*$/.test(flags.mode)) {
    throw new UsageError("--mode takes the number of a mode, from 1");
  }
  if (flags.view !== undefined && !/^(space|-?\d+(\.\d+)?, ?-?(\d|[1-8]\d|90(?!\.))(\.\d+)?)$/.test(flags.view)) {
    throw new UsageError("--view takes an azimuth and an elevation from -90 to 90, as in -55,25; or the word space");
  }
  if (flags.scale !== undefined && !(flags.scale.trim() !== "" && Number(flags.scale) >= 0)) {
    throw new UsageError("--scale takes the factor on the displacements, from 0");
  }
  if (flags.quantity !== undefined && flags.curve === undefined) throw new UsageError("--quantity goes with --curve");
  if (flags.step !== undefined) {
    if (!/^-?\d+(,-?\d+)*$/.test(flags.step)) throw new UsageError("--step takes numbers of steps, as in 0,12,-1");
    if ((flags.html ?? flags.svg ?? flags.vtu) === undefined)
      throw new UsageError("--step goes with --html, --svg or --vtu");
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

type Analysed = { readonly analysis?: { readonly type: string } };

export const hasSteps = ({ analysis }: Analysed): boolean => ["nonlinear", "transient"].includes(analysis?.type ?? "");

/** Refuses the options that the model's analysis has no use for. */
export function checkFlagsFor(flags: SolveFlags, model: Analysed): void {
  if (flags.matrices !== undefined && hasSteps(model)) {
    throw new UsageError("--matrices writes the equations of a static, vibration or buckling analysis alone");
  }
  const foreign = hasSteps(model) ? (["case", "envelope", "mode"] as const) : (["step", "curve"] as const);
  const flag = foreign.find((each) => flags[each] !== undefined);
  if (flag === undefined) return;
  const has = hasSteps(model) ? `steps, and no ${flag}s; use --step` : "no steps";
  throw new UsageError(`--${flag}: a ${model.analysis?.type ?? "static"} analysis has ${has}`);
}
