import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { Formulas } from "../expression/differentiate.js";
import { parseExpression } from "../expression/parse.js";
import type { Model } from "../schema.js";
import { type Numbers, type Triple, ZERO, between, cross, dot, mix } from "../tensors.js";
import { type Chart, PLANE } from "./chart.js";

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
  readonly metric: Numbers;
  readonly a: Numbers;
  /** The Christoffel symbols, by their upper index. */
  readonly Gamma: readonly Numbers[];
  /** The covariant curvature; negative where the normal points out of a dome. */
  readonly b: Numbers;
  /** The covariant derivative of B, by its upper index. */
  readonly dB: readonly Numbers[];
}

/** Throws where the surface is not finite, or has no tangent plane. */
export type Surface = (x: number, y: number) => SurfacePoint;

/** Each derivative in {@link SurfacePoint.r} but the first, as an earlier one and the axis to differentiate it along. */
const LINEAGE = [0, 1, 2, 3, 5, 6, 7, 9, 11].map((code) => [code >> 1, code & 1]);

/** Past this ratio of the sides of a small cell, or of its height to them, the parameters have collapsed. */
const COLLAPSED = 1e-9;

/** Only in the theory of Koiter and Sanders does the tangential displacement bend the shell. */
export const UNTURNED = { B: PLANE.B, dB: [ZERO, ZERO] };

const AXES = ["X", "Y", "Z"] as const;

export function createSurface(spec: NonNullable<Model["surface"]>): Surface {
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
    B: UNTURNED.B,
    dB: UNTURNED.dB,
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
  const raised = (tensor: Numbers, upper: number, i: number): number =>
    a[upper] * tensor[i] + a[upper + 1] * tensor[i + 1];
  point.B = [raised(b, 0, 0), raised(b, 1, 0), raised(b, 0, 1), raised(b, 1, 1)];
  point.dB = [0, 1].map((upper) => [raised(db, upper, 0), raised(db, upper, 1), raised(db, upper, 2)]);
  return point;
}

/** The length on the surface of a vector of the parameters' plane. */
export function lengthOf({ metric }: SurfacePoint, vector: Numbers): number {
  return Math.sqrt(between(metric, vector));
}
