import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { Formulas } from "../expression/differentiate.js";
import { parseExpression } from "../expression/parse.js";
import type { Model } from "../schema.js";
import type { Chart } from "./chart.js";

export type SurfaceSpec = NonNullable<Model["surface"]>;

/** A vector in space. */
export type Triple = number[];

export function dot(a: readonly number[], b: readonly number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: readonly number[], b: readonly number[]): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** `p a + q b`. */
export function mix(p: number, a: readonly number[], q: number = 0, b: readonly number[] = a): Triple {
  return [p * a[0] + q * b[0], p * a[1] + q * b[1], p * a[2] + q * b[2]];
}

/** A symmetric tensor, as xx, xy, yy, between two vectors of the parameters' plane. */
export function between(tensor: readonly number[], p: readonly number[], q: readonly number[] = p): number {
  return tensor[0] * p[0] * q[0] + tensor[1] * (p[0] * q[1] + p[1] * q[0]) + tensor[2] * p[1] * q[1];
}

/**
 * A surface at one point. Symmetric tensors are xx, xy, yy, so the sum of their indices is their place. A displacement
 * d has the components `u_i = d . r_i` and `w = d . normal`. Shallow theory measures lengths in the plane of X and Y, and
 * its normal lies along Z and does not turn. The local axes run along the line of x, and square to it towards y.
 */
export interface SurfacePoint extends Chart {
  /** The place in space, r, and its derivatives by x, y, xx, xy, yy, xxx, xxy, xyy and yyy. */
  readonly r: readonly Triple[];
  readonly normal: Triple;
  /** The displacements that have a unit u_x, u_y or w, and nothing else. */
  readonly dual: readonly Triple[];
  /** The covariant metric, and its inverse. */
  readonly metric: readonly number[];
  readonly a: readonly number[];
  /** The Christoffel symbols, by their upper index. */
  readonly Gamma: readonly (readonly number[])[];
  /** The covariant curvature; negative where the normal points out of a dome. */
  readonly b: readonly number[];
  /** The covariant derivative of B, by its upper index. */
  readonly dB: readonly (readonly number[])[];
}

/** Throws where the surface is not finite, or has no tangent plane. */
export type Surface = (x: number, y: number) => SurfacePoint;

/** Each derivative in {@link SurfacePoint.r} but the first, as an earlier one and the axis to differentiate it along. */
const LINEAGE = [0, 1, 2, 3, 5, 6, 7, 9, 11].map((code) => [code >> 1, code & 1]);

/** Past this ratio of the sides of a small cell, or of its height to them, the parameters have collapsed. */
const COLLAPSED = 1e-9;

const AXES = ["X", "Y", "Z"] as const;

export function createSurface(spec: SurfaceSpec): Surface {
  const formulas = new Formulas();
  const terms = AXES.map((axis) => {
    const where = `surface.${axis}`;
    const given = spec[axis];
    const own = [
      formulas.add(typeof given === "number" ? { kind: "number", value: given } : parseExpression(given, where), where),
    ];
    for (const [from, along] of LINEAGE) own.push(formulas.derivative(own[from], along));
    return own;
  });
  const [X, Y, Z] = terms;
  const { values } = formulas;
  return (x, y) => {
    formulas.evaluate(x, y);
    const r: Triple[] = [];
    let sum = 0;
    for (let i = 0; i < X.length; i++) {
      r.push([values[X[i]], values[Y[i]], values[Z[i]]]);
      sum += r[i][0] + r[i][1] + r[i][2];
    }
    if (!Number.isFinite(sum)) {
      const axis = AXES.find((_, k) => r.some((each) => !Number.isFinite(each[k]))) ?? "X";
      const reason = `it and its first three derivatives must be finite, and are not at ${formatPoint(x, y)}`;
      throw new ModelError("invalid-model", `surface.${axis}`, reason);
    }
    const point = pointOf(r, spec.theory === "shallow");
    if (point.area > COLLAPSED * (point.metric[0] + point.metric[2])) return point;
    const remedy = "as at a pole; leave that point out of the mesh, or choose other parameters";
    throw new ModelError("invalid-model", "surface", `its parameters collapse at ${formatPoint(x, y)}, ${remedy}`);
  };
}

function pointOf(r: Triple[], shallow: boolean): SurfacePoint {
  const [rx, ry] = shallow ? [r[1], r[2]].map(([X, Y]) => [X, Y, 0]) : [r[1], r[2]];
  const metric = [dot(rx, rx), dot(rx, ry), dot(ry, ry)];
  const across = cross(rx, ry);
  const square = dot(across, across);
  const area = Math.sqrt(square);
  const normal = mix(1 / area, across);
  const a = [metric[2] / square, -metric[1] / square, metric[0] / square];
  const gx = mix(a[0], rx, a[1], ry);
  const gy = mix(a[1], rx, a[2], ry);
  const lift = shallow ? mix(1, normal, -1, mix(dot(normal, r[1]), gx, dot(normal, r[2]), gy)) : normal;
  const second = (along: Triple): number[] => [dot(along, r[3]), dot(along, r[4]), dot(along, r[5])];
  const [G0, G1, b] = [second(gx), second(gy), second(lift)];
  const length = Math.sqrt(metric[0]);
  const point = {
    axes: [
      [1 / length, 0],
      [-metric[1] / (length * area), length / area],
    ],
    r,
    normal,
    dual: [gx, gy, lift],
    area,
    metric,
    a,
    Gamma: [G0, G1],
    b,
    B: [0, 0, 0, 0],
    dB: [
      [0, 0, 0],
      [0, 0, 0],
    ],
  };
  if (shallow) return point;

  // By Codazzi's equations, the derivative of b is symmetric in all three indices.
  const bent = (pair: number, single: number): number => G0[pair] * b[single] + G1[pair] * b[single + 1];
  const db = [
    dot(normal, r[6]) - 3 * bent(0, 0),
    dot(normal, r[7]) - 2 * bent(1, 0) - bent(0, 1),
    dot(normal, r[8]) - 2 * bent(1, 1) - bent(2, 0),
    dot(normal, r[9]) - 3 * bent(2, 1),
  ];
  for (let upper = 0; upper < 2; upper++) {
    for (let i = 0; i < 2; i++) point.B[2 * i + upper] = a[upper] * b[i] + a[upper + 1] * b[i + 1];
    for (let i = 0; i < 3; i++) point.dB[upper][i] = a[upper] * db[i] + a[upper + 1] * db[i + 1];
  }
  return point;
}

/** The length on the surface of a vector of the parameters' plane. */
export function lengthOf({ metric }: SurfacePoint, vector: readonly number[]): number {
  return Math.sqrt(between(metric, vector));
}
