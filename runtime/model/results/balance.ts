import type { Zone } from "../accuracy/survey.js";
import type { Springs } from "../structure/structure.js";
import type { System } from "../system.js";
import type { Solution } from "./result.js";

/** One load case in equilibrium: what its totals and reactions are read from. */
export interface Balance {
  readonly system: System;
  /** Its place among the structure's `cases` and `loadings`. */
  readonly index: number;
  /** All dofs, condensed ones included. */
  readonly u: Float64Array;
  readonly solution: Solution;
  /** Its singular points. */
  readonly zones: readonly Zone[];
  /** The force in each of `system.restraints.conditions`, along its weights. */
  readonly multipliers: Float64Array;
  /** By support: the springs, foundations and contacts as they act in this case. */
  readonly springs: ReadonlyMap<number, Springs>;
}
