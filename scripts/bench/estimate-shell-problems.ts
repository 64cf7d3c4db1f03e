/** Shells in space on which the estimated error is compared with the true one. */
import type { SpatialModel } from "../../runtime/model/spatial/schema.js";
import {
  ARC,
  CYLINDER,
  STEEL,
  dome,
  grid,
  hyperboloid,
  octant,
  panel,
  plate,
  prism,
  roof,
  tank,
} from "./estimate-shell-shapes.js";

export interface ShellProblem {
  readonly name: string;
  /** The model on a mesh with about n cells along a side. */
  readonly model: (n: number) => SpatialModel;
  /** The mesh that stands in for the true solution. */
  readonly finest: number;
}

const { PI, ceil } = Math;

const STATIC: Record<string, ShellProblem["model"]> = {
  roof: (n) => roof(grid(25, ARC, n, n)),
  "roof, irregular": (n) =>
    roof({
      outline: [
        [0, 0],
        [25, 0],
        [25, ARC],
        [0, ARC],
      ],
      size: 25 / n,
    }),
  "roof, from flat triangles": (n) => {
    const arc = (k: number): number[] => [25 * Math.sin((ARC * k) / n / 75), 25 * Math.cos((ARC * k) / n / 75)];
    const walls = Array.from({ length: 3 * n }, (_, k) => [...arc(k), ...arc(k + 1)]);
    return {
      mesh: prism(walls, 25, 1, ceil(n / 2)),
      material: STEEL,
      thickness: 0.25,
      supports: [
        { on: { where: "x < 1e-6" }, type: "symmetry" },
        { on: { where: "z < 1e-6" }, type: "symmetry" },
        { on: { where: "z > 24.999999" }, type: "diaphragm" },
      ],
      loads: [{ bodyForce: [0, -1, 0] }],
    };
  },
  "thin hyperboloid": (n) => hyperboloid(n, 0.001),
  "thick hyperboloid": (n) => hyperboloid(n, 0.1),
  "pinched cylinder": (n) => ({
    mesh: grid(PI / 2, 1, n, n),
    surface: CYLINDER,
    material: STEEL,
    thickness: 0.01,
    supports: [
      { on: ["left", "right", "bottom"], type: "symmetry" },
      { on: "top", type: "diaphragm" },
    ],
    loads: [{ force: [-1, 0, 0], at: [1, 0, 0] }],
  }),
  "pinched hemisphere": (n) => ({
    ...dome(n),
    supports: [
      { on: ["left", "right"], type: "symmetry" },
      { at: [10, 0, 0], type: "displacement", uz: 0 },
    ],
    loads: [
      { force: [1, 0, 0], at: [10, 0, 0] },
      { force: [0, -1, 0], at: [0, 10, 0] },
    ],
  }),
  "sphere under pressure": (n) => ({
    ...dome(n),
    supports: [{ on: "boundary", type: "symmetry" }],
    loads: [{ pressure: 1 }],
  }),
  "sphere, from flat triangles": (n) => ({
    ...STATIC["sphere under pressure"](n),
    mesh: octant(n + 2),
    surface: undefined,
    thickness: 0.01,
  }),
  "bent ring": (n) => ({
    mesh: grid(PI / 2, 0.25, n, 1),
    surface: CYLINDER,
    material: { ...STEEL, nu: 0 },
    thickness: 0.001,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ edgeMoment: 1, on: "right" }],
  }),
  "twisted strip": (n) => ({
    mesh: grid(12, 1.1, 2 * n, ceil(n / 4)),
    surface: { X: "x", Y: "(y-.55)*cos(pi*x/24)", Z: "(y-.55)*sin(pi*x/24)" },
    material: STEEL,
    thickness: 0.0032,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [0, 0, 1], on: "right" }],
  }),
  saddle: (n) => ({
    mesh: grid(1, 1, n, n),
    surface: { X: "x-.5", Y: "y-.5", Z: "(x-.5)^2-(y-.5)^2" },
    material: STEEL,
    thickness: 0.001,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ bodyForce: [0, 0, -1] }],
  }),
  "box girder": (n) => ({
    mesh: prism(
      [
        [0, 0, 1, 0],
        [1, 0, 1, 0.5],
        [1, 0.5, 0, 0.5],
        [0, 0.5, 0, 0],
      ],
      4,
      ceil(n / 4),
      n,
    ),
    material: STEEL,
    thickness: 0.02,
    supports: [{ on: { where: "z < 1e-6" }, type: "clamped" }],
    loads: [{ bodyForce: [0, -1, 0], region: { where: "y > 0.499999" } }],
  }),
  "stiffened panel": panel,
  "clamped plate": (n) => plate(grid(1, 1, n, n)),
  "long plate": (n) => plate(grid(6, 1, n, ceil(n / 4))),
  "twisted plate": (n) => ({
    ...plate(grid(1, 1, n, n)),
    thickness: 0.05,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ lineForce: "y - 0.5", on: "right" }],
  }),
  "deep beam": (n) => ({
    ...plate(grid(2, 1, n, ceil(n / 2))),
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [0, 1, 0], on: "right" }],
  }),
  "laminated panel": (n) => ({
    mesh: grid(1, 1, n, n),
    surface: { X: "x", Y: "2*sin(y/2)", Z: "2*cos(y/2)" },
    layers: [0, 60].map((angle) => ({
      material: { E1: 25e9, E2: 1e9, nu12: 0.25, G12: 5e8, G13: 5e8, G23: 2e8 },
      thickness: 0.01,
      angle,
    })),
    supports: [{ on: "boundary", type: "clamped" }],
    loads: [{ pressure: 1 }],
  }),
};

/** These have a boundary layer, and few cells around. */
const LAYERED: Record<string, ShellProblem["model"]> = {
  tank: (n) => ({ ...tank(n, 0.01, "clamped"), loads: [{ pressure: "1 - y" }] }),
  "thin tank": (n) => ({ ...tank(n, 0.001, "clamped"), loads: [{ pressure: 1 }] }),
  "ring load": (n) => ({
    ...tank(n, 0.01, "symmetry"),
    loads: [{ lineForce: 1, on: { where: "abs(y - 0.5) < 1e-6" } }],
  }),
  "step in thickness": (n) => ({
    ...tank(n, 0.01, "symmetry"),
    sections: [{ region: { where: "y < 0.5" }, thickness: 0.03 }],
    loads: [{ pressure: 1 }],
  }),
  "step in temperature": (n) => ({
    ...tank(n, 0.01, "symmetry"),
    loads: [{ temperature: 1, region: { where: "y < 0.5" } }],
  }),
};

const MODAL: Record<string, ShellProblem["model"]> = {
  "roof, vibration": (n) => ({ ...STATIC.roof(n), analysis: { type: "vibration", modes: 4 } }),
  "panel, vibration": (n) => ({ ...panel(n), analysis: { type: "vibration", modes: 3 } }),
  "dome, vibration": (n) => ({ ...STATIC["pinched hemisphere"](n), analysis: { type: "vibration", modes: 3 } }),
  "plate, vibration": (n) => ({ ...plate(grid(1, 1, n, n)), analysis: { type: "vibration", modes: 2 } }),
  "tower, vibration": (n) => ({
    ...hyperboloid(n, 0.01),
    supports: [
      { on: ["left", "right"], type: "symmetry" },
      { on: "bottom", type: "clamped" },
    ],
    analysis: { type: "vibration", modes: 2 },
  }),
  "roof, buckling": (n) => ({ ...STATIC.roof(n), analysis: { type: "buckling", modes: 1 } }),
  "cylinder, buckling": (n) => ({
    ...STATIC["pinched cylinder"](n),
    loads: [{ pressure: -1 }],
    analysis: { type: "buckling", modes: 1 },
  }),
};

const listed = (models: typeof STATIC, finest: number): ShellProblem[] =>
  Object.entries(models).map(([name, model]) => ({ name, model, finest }));

export const STATIC_SHELLS: readonly ShellProblem[] = [...listed(STATIC, 24), ...listed(LAYERED, 32)];
export const MODAL_SHELLS: readonly ShellProblem[] = listed(MODAL, 20);
