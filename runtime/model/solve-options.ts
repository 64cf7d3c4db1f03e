import type { Progress } from "../progress.js";

export interface SolveOptions {
  /** Called between the steps of long work. */
  readonly progress?: Progress;
  /** Stops the analysis with an `AbortError`: a nonlinear or transient one between its steps, any other before it starts. */
  readonly signal?: AbortSignal;
}
