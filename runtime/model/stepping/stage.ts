/** What the analyses in steps ask of a structure, whether it is a plate or lies in space, and how they are run. */
import type { Mechanics, Parts, State } from "../../analysis/stepping/mechanics.js";
import type { CellArrays } from "../../assembly/integrate.js";
import { type ModelError, isFault } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { largest } from "../../mesh/small-systems.js";
import { AbortError, ConvergenceError } from "../incomplete.js";
import type { Step, SteppedResult } from "../results/stepped-result.js";
import type { Site } from "../site.js";
import type { SolveOptions } from "../solve-options.js";
import type { History } from "./history.js";
import type { Balanced, Frame } from "./share.js";

/** What every step has, and what the analyses read back. */
export interface Recorded {
  readonly displacement: number;
  readonly probes: readonly object[];
  readonly factor?: number;
  readonly unstable?: number;
  readonly time?: number;
  readonly kineticEnergy?: number;
}

export interface Plan {
  readonly keep?: number;
  /** The least number of steps. */
  readonly count: number;
  /** The point whose displacement the steps give. Without it they give the greatest. */
  readonly at?: readonly number[];
  readonly watchesPeaks?: boolean;
}

export interface Recording {
  readonly steps: readonly Recorded[];
  /** The weights on all dofs that give each component of the displacement at the plan's point. */
  components(): Float64Array[];
  /**
   * `energy` is that of the mechanics. `own` gives what the kind of analysis adds, and is told what the structure adds to
   * that energy. A step that is `marked` keeps its fields, and one with a `time` counts among the peaks.
   */
  record(
    state: Balanced & Pick<State, "applied">,
    energy: number,
    own: (extra: number) => Pick<Step, "iterations">,
    options: { marked?: boolean; time?: number },
  ): Recorded;
  peaks(): object;
}

export type Log = Pick<Site, "warnings" | "notes">;

export interface Stage<R extends Recording> {
  readonly log: Log;
  readonly mechanism?: { readonly error: ModelError };
  readonly parts: Parts;
  /** One for each action. */
  readonly histories: readonly History[];
  mass(): readonly CellArrays[];
  /** That of the initial velocity, on all dofs. */
  momentum(): Float64Array;
  /** The work of springs' forces in the motion of their far ends. */
  settling?(frame: Frame): number;
  recorder(mechanics: Mechanics, plan: Plan): R;
}

/** One kind of analysis, ready to go. */
export interface Run<R extends Recording> {
  readonly recorder: R;
  readonly stage: string;
  /** Records the steps, and yields the part of the work that is done. */
  readonly work: Generator<number>;
  /** What the result has beside the last step's values. It also warns. */
  findings(): object;
}

/** Whether anything acts. */
export const isDriven = ({ terms, actions }: Parts): boolean =>
  terms.some(({ driven }) => driven) ||
  actions.some(
    ({ forces, offset, stiffness, follower }) => offset || follower || stiffness?.length || largest(forces) > 0,
  );

/** Other work, such as a signal, has its turn after this many milliseconds. */
const TURN = 50;

/**
 * Does a run's work. `finish` makes the result, and is told why if the work ended early. After that, `doubt` may say
 * what is wrong with the mesh.
 */
export async function runSteps<Result>(
  run: Run<Recording>,
  finish: (partial?: string) => Result,
  { progress, signal }: SolveOptions,
  doubt?: () => string | undefined,
): Promise<Result> {
  const { steps } = run.recorder;
  const partial = (reason: string): SteppedResult | undefined =>
    steps.length > 0 ? (finish(reason) as SteppedResult) : undefined;
  try {
    let since = Date.now();
    for (const done of run.work) {
      progress?.(run.stage, Math.min(1, done));
      if (Date.now() - since > TURN) since = await new Promise((resume) => setTimeout(() => resume(Date.now())));
      if (!signal?.aborted) continue;
      const last = steps.at(-1);
      const reached =
        last?.time !== undefined
          ? `the time ${formatLength(last.time, 5)}`
          : `a load factor of ${formatLength(last?.factor ?? 0, 5)}`;
      const reason = `the analysis was stopped at ${reached}`;
      throw new AbortError(reason, signal.reason, partial(reason));
    }
  } catch (error) {
    if (!isFault(error, "numerical")) throw error;
    const reason = error.where === "analysis" ? error.reason : error.message;
    const [result, fault] = [partial(reason), doubt?.()];
    throw new ConvergenceError(fault ? `${reason}. But the mesh may be the cause: ${fault}` : reason, result);
  }
  return finish();
}
