import type { Sections } from "../plate/sections.js";
import { directionOf } from "../../supports/traces.js";
import type { HeldTrace } from "../../theory.js";
import type { Station } from "./rim-stations.js";
import { STRESS_PER_D } from "./sections.js";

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

/** The membrane forces, per length in the plane of x and y, of unit strains and of a unit temperature, times a factor. */
export function lawAt(
  sections: Sections,
  { triangle, L, chart }: Station,
  factor: number,
): { A: Matrix; perDegree: Numbers } {
  const { D, DchiT = [0, 0, 0], h } = sections.of(triangle);
  const [e, f] = chart.axes;
  const size = factor * chart.area * STRESS_PER_D * h.at(triangle, L);
  // Row i is unit strain i in the local axes.
  const strains = [
    [e[0] * e[0], f[0] * f[0], 2 * e[0] * f[0]],
    [e[1] * e[1], f[1] * f[1], 2 * e[1] * f[1]],
    [e[0] * e[1], f[0] * f[1], e[0] * f[1] + e[1] * f[0]],
  ];
  const local = [
    [D[0], D[1], D[2]],
    [D[1], D[3], D[4]],
    [D[2], D[4], D[5]],
  ];
  const resolved = (stress: Numbers): Numbers => multiply(strains, stress).map((force) => size * force);
  return { A: strains.map((strain) => resolved(multiply(local, strain))), perDegree: resolved(DchiT) };
}
