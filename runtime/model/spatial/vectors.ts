import { plus, scaled } from "../../mesh/surface/vectors.js";
import type { Vector } from "./result.js";

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const ORIGIN: Vector = [0, 0, 0];

/** Three numbers of a list, from a place on. Adding zero leaves no negative zero. */
export const tripleAt = (list: ArrayLike<number>, at: number = 0): Vector => [
  list[at] + 0,
  list[at + 1] + 0,
  list[at + 2] + 0,
];
export const meanOf = (points: readonly Vector[]): Vector =>
  scaled(
    1 / points.length,
    points.reduce((sum, each) => plus(sum, each), ORIGIN),
  );

/** The upper triangle of a vector's dyad, row by row. */
export const dyadOf = ([x, y, z]: Vector): number[] => [x * x, x * y, x * z, y * y, y * z, z * z];

/** For messages: without the digits that mean nothing beside a `size`. */
export const formatVector = (v: Vector, size: number = 1): string =>
  `(${v.map((part) => Number((Math.abs(part) < 1e-6 * size ? 0 : part).toPrecision(5))).join(", ")})`;
