/** What the analyses that go step by step give. */
import type { CaseResult, Common, Extreme, Probe, Solution } from "./result-parts.js";

type Totals = "load" | "loadX" | "loadY" | "reaction" | "reactionX" | "reactionY" | "reactions" | "strainEnergy";

/** One converged state. Its `reactions` have each support's total alone. */
export interface Step extends Pick<CaseResult, Totals> {
  /** The multiple of the loads, in a nonlinear analysis. */
  readonly factor?: number;
  /** In a transient analysis. */
  readonly time?: number;
  /** Newton's iterations since the last step, those of failed attempts included; 0 where none were needed. */
  readonly iterations: number;
  readonly probes: readonly Probe[];
  /** The length of the displacement: at the result's `displacementAt`, or else the greatest at the nodes. */
  readonly displacement: number;
  /** The fields, if this step is among those that are kept whole. The last always is. Not enumerable. */
  readonly solution?: Solution;
}

export interface LoadStep extends Step {
  readonly factor: number;
  /** The number of ways in which this state is unstable under its loads, if there are any. */
  readonly unstable?: number;
  /** The size of the residual after each iteration, relative to that of the forces. */
  readonly residuals: readonly number[];
}

export interface TimeStep extends Step {
  readonly time: number;
  readonly kineticEnergy: number;
  /** What the loads and the moving supports have put in since the start, and what damping has taken out. */
  readonly work: number;
  readonly dissipated: number;
}

/** Where the load turns back, or another path branches off. */
export interface CriticalPoint extends Pick<LoadStep, "factor" | "displacement" | "probes"> {
  /** Its index among the `steps`. */
  readonly step: number;
}

/** The top level holds the last step. */
interface Stepped extends Common, Solution, Pick<CaseResult, Totals | "probes" | "extremes" | "governing" | "plies"> {
  /** Only on the `partial` of an error: why the analysis ended before its end. */
  readonly partial?: string;
  /** The point whose `displacement` the steps give, if the analysis names one. */
  readonly displacementAt?: readonly [number, number];
}

export interface NonlinearResult extends Stepped {
  readonly analysis: "nonlinear";
  readonly factor: number;
  /** Without the unloaded state, from which the path starts. */
  readonly steps: readonly LoadStep[];
  /** The maxima and minima of the load along the path. */
  readonly limitPoints: readonly CriticalPoint[];
  /** `followed` if the steps after it are on the new branch. */
  readonly bifurcations: readonly (CriticalPoint & { readonly followed: boolean })[];
}

export interface TransientResult extends Stepped {
  readonly analysis: "transient";
  readonly time: number;
  readonly kineticEnergy: number;
  /** From the time 0 on. */
  readonly steps: readonly TimeStep[];
  /** Always empty. */
  readonly limitPoints: readonly CriticalPoint[];
  /** By field: its least and greatest value over all steps, at the nodes and the probes, but not beside a singular point. */
  readonly peaks: Readonly<Record<string, Readonly<Record<"min" | "max", Extreme & { readonly time: number }>>>>;
  /** For the explicit method: the least stable step that was estimated. */
  readonly stableStep?: number;
}

export type SteppedResult = NonlinearResult | TransientResult;
