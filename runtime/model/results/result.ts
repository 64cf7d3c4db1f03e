import type { CaseResult, Common, Envelope, ModeResult } from "./result-parts.js";
import type { SteppedResult } from "./stepped-result.js";

export type * from "./result-parts.js";

/** The top level holds the first load case, and `cases` all of them. */
export interface StaticResult extends Common, Omit<CaseResult, "name"> {
  readonly analysis: "static";
  /** The load cases, and then the combinations. */
  readonly cases: readonly CaseResult[];
  /** If there are combinations, or several cases. */
  readonly envelope?: Envelope;
}

export interface VibrationResult extends Common {
  readonly analysis: "vibration";
  /** In cycles per unit time, ascending. Motions that the supports leave free come first, as zeros. */
  readonly frequencies: readonly number[];
  /** The whole mass, added masses included. */
  readonly mass?: number;
  readonly modes: readonly ModeResult[];
}

export interface BucklingResult extends Common {
  readonly analysis: "buckling";
  /** The positive multiples of the in-plane forces at which the plate buckles, ascending. */
  readonly bucklingFactors: readonly number[];
  readonly modes: readonly ModeResult[];
  /** The negative multiples, nearest to zero first. */
  readonly reversedBucklingFactors: readonly number[];
  readonly reversedModes: readonly ModeResult[];
}

/** What `solve` gives: plain data for JSON, and members that are not enumerable for pictures and export. */
export type Result = StaticResult | VibrationResult | BucklingResult | SteppedResult;

/** Adds members that JSON, spreading and `console.log` leave out. */
export function withHidden<Data extends object, Hidden extends object>(data: Data, hidden: Hidden): Data & Hidden {
  for (const [key, value] of Object.entries(hidden)) Object.defineProperty(data, key, { value });
  return data as Data & Hidden;
}
