/** Shells in large rotations: the problems of Sze, Liu and Lo (2004), and two of Neunteufel and Schoeberl (2024). */
import type { SpatialModel } from "../../../runtime/index.js";
import { pinchedHemisphere } from "./linear-models.js";
import { grid, spaced, walls } from "./meshes.js";

export type Nonlinear = SpatialModel & { analysis: { type: "nonlinear" } };

const { PI } = Math;

/** The sources' tables are at twentieths of the load. */
const TWENTIETHS = { type: "nonlinear", steps: 20 } as const;

function cantilever(length: number, n: number, load: NonNullable<SpatialModel["loads"]>[number]): Nonlinear {
  return {
    mesh: { rectangle: { width: length, height: 1, cells: [n, 1] } },
    material: { E: 1.2e6, nu: 0 },
    thickness: 0.1,
    supports: [{ on: "left", type: "clamped" }],
    loads: [load],
    probes: [[length, 0.5, 0]],
    analysis: TWENTIETHS,
  };
}

/** M L / (E I) is 2 pi, so the full moment closes a circle. */
export const rolledCantilever = (n: number): Nonlinear =>
  cantilever(12, n, { edgeMoment: (-50 * PI) / 3, on: "right" });

export const shearedCantilever = (n: number): Nonlinear => cantilever(10, n, { traction: [0, 0, 4], on: "right" });

/** Three faces meet where the web carries the flange. The probes are on the flange's loaded edge and its free one. */
export function tCantilever(n: number): Nonlinear {
  const width = [0, 1, 0] as const;
  return {
    mesh: walls(
      [
        [[0, 0, 0], [0, 0, 1], width],
        [[0, 0, 1], [-0.5, 0, 0], width],
        [[0, 0, 1], [0.5, 0, 0], width],
      ],
      1 / n,
    ),
    material: { E: 6e6, nu: 0 },
    thickness: 0.1,
    supports: [{ on: { where: "z < 1e-9" }, type: "clamped" }],
    loads: [{ traction: [3000, 0, 3000], on: { where: "x < -0.499999" } }],
    probes: [
      [-0.5, 0, 1],
      [0.5, 0, 1],
    ],
    analysis: TWENTIETHS,
  };
}

/** x is the radius, with n cells. The probes are the inner and the outer end of the lifted lip. */
export function slitAnnulus(n: number): Nonlinear {
  return {
    mesh: grid(spaced(6, 10, n), spaced(0, 2 * PI, 8 * n)),
    surface: { X: "x * cos(y)", Y: "x * sin(y)", Z: 0 },
    material: { E: 21e6, nu: 0 },
    thickness: 0.03,
    supports: [
      { on: "bottom", type: "clamped" },
      { on: "top", type: "free" },
    ],
    loads: [{ traction: [0, 0, 0.8], on: "top" }],
    probes: [
      [6, 2 * PI],
      [10, 2 * PI],
    ],
    analysis: TWENTIETHS,
  };
}

export const openHemisphere = (n: number): Nonlinear => ({ ...pinchedHemisphere(n, 18, 200), analysis: TWENTIETHS });

/** An eighth, graded towards the force. The probes are A under the force, and B and C a quarter turn from it. */
export function pulledCylinder(n: number): Nonlinear {
  const [R, half] = [4.953, 10.35 / 2];
  return {
    mesh: grid(spaced(0, PI / 2, Math.round(1.5 * n), 1.5), spaced(0, half, n, 1.5)),
    surface: { X: `${R} * cos(x)`, Y: `${R} * sin(x)`, Z: "y" },
    material: { E: 10.5e6, nu: 0.3125 },
    thickness: 0.094,
    supports: [{ on: ["left", "right", "bottom"], type: "symmetry" }],
    loads: [{ force: [10000, 0, 0], at: [R, 0, 0] }],
    probes: [
      [R, 0, 0],
      [0, R, 0],
      [0, R, half],
    ],
    analysis: { type: "nonlinear", control: "arc-length", steps: 10 },
  };
}

/** Half of it: x is the angle from the crown, and y runs from the free end to the clamped one. */
export function pinchedSemicylinder(n: number): Nonlinear {
  return {
    mesh: grid(spaced(0, PI / 2, n), spaced(0, 304.8, n, 1.25)),
    surface: { X: "101.6 * sin(x)", Y: "y", Z: "101.6 * cos(x)" },
    material: { E: 2068.5, nu: 0.3 },
    thickness: 3,
    supports: [
      { on: ["left", "right"], type: "symmetry" },
      { on: "top", type: "clamped" },
    ],
    loads: [{ force: [0, 0, -1000], at: [0, 0] }],
    probes: [[0, 0]],
    analysis: TWENTIETHS,
  };
}

/** A quarter, in millimetres and newtons, under a quarter of 3000. */
export function hingedRoof(n: number, thickness: number): Nonlinear {
  return {
    mesh: grid(spaced(0, 0.1, n, 1.5), spaced(0, 254, n, 1.5)),
    surface: { X: "2540 * sin(x)", Y: "y", Z: "2540 * cos(x)" },
    material: { E: 3102.75, nu: 0.3 },
    thickness,
    supports: [
      { on: ["left", "bottom"], type: "symmetry" },
      { on: "right", type: "simple" },
    ],
    loads: [{ force: [0, 0, -750], at: [0, 0] }],
    probes: [[0, 0]],
    analysis: { type: "nonlinear", control: "arc-length" },
  };
}
