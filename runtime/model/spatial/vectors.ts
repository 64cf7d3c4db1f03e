import type { Vector } from "./result.js";

type Triple = ArrayLike<number>;

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const ORIGIN: Vector = [0, 0, 0];

/** Three numbers of a list, from a place on. Adding zero leaves no negative zero. */
export const vectorAt = (list: Triple, at: number = 0): Vector => [list[at] + 0, list[at + 1] + 0, list[at + 2] + 0];
export const inner = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Triple): number => Math.sqrt(inner(a, a));
export const scaled = (factor: number, a: Triple): Vector => [factor * a[0], factor * a[1], factor * a[2]];
export const unit = (a: Triple): Vector => scaled(1 / lengthOf(a), a);
/** a + factor b. */
export const plus = (a: Triple, b: Triple, factor: number = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const cross = (a: Triple, b: Triple): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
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
