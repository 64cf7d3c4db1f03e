/** What the derivation makes of one declared basis. */
import type { Expression } from "../program/expression.js";
import type { Piecewise } from "./span.js";

/** The coefficient of one reference function, from the physical dofs and from coefficients found before it. */
export interface MapStep {
  readonly target: number;
  readonly fromDofs: readonly (readonly [dof: number, weight: Expression])[];
  readonly fromEarlier: readonly (readonly [target: number, weight: Expression])[];
}

/** The geometry map V, from physical dofs to reference coefficients, as a forward substitution. */
export type GeometryMap = readonly MapStep[];

export interface ReferenceBasis {
  /** Exact, and the same for every cell. */
  readonly functions: readonly Piecewise[];
  readonly map: GeometryMap;
}
