import { AXES } from "../supports/traces.js";
import type { Numbers } from "../tensors.js";

/** How the plane of x and y lies on a surface, at one point. */
export interface Chart {
  /** The contravariant components of the two local axes, in which vectors and tensors are given and reported. */
  readonly axes: readonly Numbers[];
  /** The area on the surface per area of the plane. */
  readonly area: number;
  /** The vectors in space whose products with a force are its components. */
  readonly dual?: readonly Numbers[];
  /** The mixed curvature, row by lower index, by which a tangential displacement turns the normal. */
  readonly B: Numbers;
}

export const PLANE: Chart = { axes: [AXES.t, AXES.n], area: 1, B: [0, 0, 0, 0] };

/** The contravariant and normal components of a multiple of a vector of one (normal), two (local) or three (spatial). */
export function resolved({ axes: [e, f], dual }: Chart, vector: Numbers, factor: number = 1): number[] {
  const [p, q, r] = vector.map((component) => factor * component);
  if (vector.length === 1) return [0, 0, p];
  if (vector.length === 2) return [p * e[0] + q * f[0], p * e[1] + q * f[1], 0];
  return dual!.map(([X, Y, Z]) => p * X + q * Y + r * Z);
}

/** The normal of a line in the local axes. It is longer than the one in the plane by as much as the line is. */
export function localNormal({ axes, area }: Chart, [nx, ny]: Numbers): number[] {
  return axes.map(([x, y]) => area * (x * nx + y * ny));
}

/** The length on the surface of a line that is as long in the plane as its normal. */
export const stretchOf = (chart: Chart, normal: Numbers): number => Math.hypot(...localNormal(chart, normal));
