export type Numbers = readonly number[];

/** A vector in space; or a strain, a stress or another symmetric tensor of the plane. */
export type Triple = number[];

export const ZERO: Numbers = [0, 0, 0];

export const dot = (a: Numbers, b: Numbers): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function cross(a: Numbers, b: Numbers): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** `p a + q b`. */
export function mix(p: number, a: Numbers, q: number = 0, b: Numbers = a): Triple {
  return [p * a[0] + q * b[0], p * a[1] + q * b[1], p * a[2] + q * b[2]];
}

/** A symmetric tensor, as xx, xy, yy, between two vectors of the plane. */
export function between(tensor: Numbers, p: Numbers, q: Numbers = p): number {
  return tensor[0] * p[0] * q[0] + tensor[1] * (p[0] * q[1] + p[1] * q[0]) + tensor[2] * p[1] * q[1];
}

/** The product of two vectors of the plane, as a strain xx, yy, 2 xy. */
export const strainOf = (a: Numbers, b: Numbers = a): Triple => [a[0] * b[0], a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
