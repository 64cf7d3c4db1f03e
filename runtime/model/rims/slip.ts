import type { HeldTrace } from "../structure/structure.js";
import { directionOf } from "../supports/traces.js";
import type { Station } from "./stations.js";

export type Numbers = readonly number[];

/** Row by row. */
export type Matrix = readonly Numbers[];

const dot = (a: Numbers, b: Numbers): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

export const multiply = (matrix: Matrix, vector: Numbers): number[] => matrix.map((row) => dot(row, vector));

export const transpose = (matrix: Matrix): Matrix => matrix[0].map((_, j) => matrix.map((row) => row[j]));

/** The strain vector of the product of two vectors. */
const strainOf = (a: Numbers, b: Numbers): number[] => [a[0] * b[0], a[1] * b[1], a[0] * b[1] + a[1] * b[0]];

/** What the forms `rim` and `rimLoad` are told of the support at a station. */
export interface Slip {
  /** The slip of a displacement on the curve, and that of u_ntt. */
  readonly H: Matrix;
  readonly J: Matrix;
  /** The projector onto the directions in which the membrane is joined to the one across the curve, and not held. */
  readonly joined: Matrix;
  /** The slip of the prescribed displacement. */
  prescribed(): Numbers;
}

/** The directions that a support holds are square to each other. */
export function slipAt(held: readonly HeldTrace[], { side, frame, normal, bulge, onCurve }: Station): Slip {
  const directions = [0, 1].map((axis) => held.map(({ component }) => directionOf(component, frame)[axis]));
  const fixed = directions.map((row) => multiply(directions, row));
  const joined = fixed.map((row, i) => row.map((entry, j) => (side.joined ? Number(i === j) - entry : 0)));
  return {
    H: transpose(fixed.map((row) => strainOf(normal, row))),
    J: transpose(joined.map((row) => strainOf([bulge * normal[0], bulge * normal[1]], row))),
    joined,
    prescribed() {
      const values = held.map(({ value }) => value?.(...onCurve, frame) ?? 0);
      return strainOf(normal, multiply(directions, values));
    },
  };
}
