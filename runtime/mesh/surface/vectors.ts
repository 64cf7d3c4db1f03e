/** Vectors in space. */

export type Vector = readonly [number, number, number];

type Triple = ArrayLike<number>;

export const vectorAt = (all: ArrayLike<number>, i: number): Vector => [all[3 * i], all[3 * i + 1], all[3 * i + 2]];

/** From point `a` of a list of coordinates to point `b`. */
export const chord = (all: ArrayLike<number>, a: number, b: number): Vector => [
  all[3 * b] - all[3 * a],
  all[3 * b + 1] - all[3 * a + 1],
  all[3 * b + 2] - all[3 * a + 2],
];

export function span(all: ArrayLike<number>, a: number, b: number): number {
  const x = all[3 * b] - all[3 * a];
  const y = all[3 * b + 1] - all[3 * a + 1];
  const z = all[3 * b + 2] - all[3 * a + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

export const dot = (u: Triple, v: Triple): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
export const norm = (u: Triple): number => Math.sqrt(dot(u, u));
export const scaled = (by: number, u: Triple): Vector => [by * u[0], by * u[1], by * u[2]];
export const unit = (u: Triple): Vector => scaled(1 / norm(u), u);

/** u + times v. */
export const plus = (u: Triple, v: Triple, times: number = 1): Vector => [
  u[0] + times * v[0],
  u[1] + times * v[1],
  u[2] + times * v[2],
];

export const cross = (u: Triple, v: Triple): Vector => [
  u[1] * v[2] - u[2] * v[1],
  u[2] * v[0] - u[0] * v[2],
  u[0] * v[1] - u[1] * v[0],
];

/** In radians. */
export const angleBetween = (u: Triple, v: Triple): number => Math.atan2(norm(cross(u, v)), dot(u, v));

export const DEGREE = Math.PI / 180;
