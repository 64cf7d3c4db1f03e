/** Linear benchmarks of shells in space. `n` counts cells, and the first probe is the point that the sources report. */
import type { SpatialModel } from "../../../runtime/index.js";
import { grid, spaced, walls } from "./meshes.js";

export type Linear = SpatialModel & { analysis?: { type: "static" } };

const { PI } = Math;

/**
 * An eighth of X^2 + Y^2 = 1 + Z^2 with free ends, under a pressure that goes as cos 2x. With shear, the free end has
 * a boundary layer as wide as the shell is thick, which `layers` of cells resolve.
 */
export function hyperboloid(n: number, thickness: number, layers: number = 0): Linear {
  const rim = layers > 0 ? spaced(1, 1 - Math.min(2 * thickness, 0.5), layers, 1.5) : [1];
  return {
    mesh: grid(spaced(0, PI / 2, n), [...rim, ...spaced(rim.at(-1)!, 0, n, 1.5)]),
    surface: { X: "sqrt(1 + y^2) * cos(x)", Y: "sqrt(1 + y^2) * sin(x)", Z: "y" },
    material: { E: 2.85e4, nu: 0.3 },
    thickness,
    supports: [{ on: ["left", "right", "bottom"], type: "symmetry" }],
    loads: [{ pressure: `${1e4 * thickness ** 3} * cos(2 * x)` }],
    probes: [[1, 0, 0]],
  };
}

/** A quarter circle that is clamped at its top, and curled by a moment. Its tip moves inwards by 12 M R^2 / (E t^3). */
export function bentStrip(cells: [number, number], thickness: number): Linear {
  return {
    mesh: { rectangle: { width: PI / 2, height: 0.025, cells } },
    surface: { X: "0.1 * sin(x)", Y: "y", Z: "0.1 * cos(x)" },
    material: { E: 2e5, nu: 0 },
    thickness,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ edgeMoment: (thickness / 0.1) ** 3, on: "right" }],
    probes: [[0.1, 0.0125, 0]],
  };
}

/** An eighth of the cylinder between diaphragms, graded towards the force. */
export function pinchedCylinder(n: number): Linear {
  return {
    mesh: grid(spaced(0, PI / 2, n, 2), spaced(0, 300, n, 2)),
    surface: { X: "300 * cos(x)", Y: "300 * sin(x)", Z: "y" },
    material: { E: 3e6, nu: 0.3 },
    thickness: 3,
    supports: [
      { on: ["left", "right", "bottom"], type: "symmetry" },
      { on: "top", type: "diaphragm" },
    ],
    loads: [{ force: [-0.25, 0, 0], at: [300, 0, 0] }],
    probes: [[300, 0, 0]],
  };
}

/** A quarter of the hemisphere, with a `hole` of some degrees from the pole. It is pulled along x and pushed along y. */
export function pinchedHemisphere(n: number, hole: number, force: number = 1): Linear {
  const probes = [
    [10, 0, 0],
    [0, 10, 0],
  ];
  return {
    mesh: grid(spaced(0, PI / 2, n), spaced(0, ((90 - hole) * PI) / 180, n)),
    surface: { X: "10 * cos(y) * cos(x)", Y: "10 * cos(y) * sin(x)", Z: "10 * sin(y)" },
    material: { E: 6.825e7, nu: 0.3 },
    thickness: 0.04,
    supports: [
      { on: ["left", "right"], type: "symmetry" },
      { at: probes[0], type: "displacement", uz: 0 },
    ],
    loads: [
      { force: [force, 0, 0], at: probes[0] },
      { force: [0, -force, 0], at: probes[1] },
    ],
    probes,
  };
}

/** The beam of MacNeal and Harder (1985), with n cells across. Its two load cases are along z and along y. */
export function twistedBeam(n: number, thickness: number): Linear {
  const traction = (thickness / 0.32) ** 3 / 1.1;
  return {
    mesh: { rectangle: { width: 12, height: 1.1, cells: [6 * n, n] } },
    surface: { X: "x", Y: "(y - 0.55) * cos(pi * x / 24)", Z: "(y - 0.55) * sin(pi * x / 24)" },
    material: { E: 29e6, nu: 0.22 },
    thickness,
    supports: [{ on: "left", type: "clamped" }],
    cases: [
      { name: "z", loads: [{ traction: [0, 0, traction], on: "right" }] },
      { name: "y", loads: [{ traction: [0, traction, 0], on: "right" }] },
    ],
    probes: [[12, 0, 0]],
  };
}

/** Raasch's hook, with n cells across and x along its two arcs. `layers` of cells line its long edges. */
export function raaschHook(n: number, thickness: number, layers: number = 0): Linear {
  const [joint, end] = [(14 * PI) / 3, (14 * PI) / 3 + (46 * 5 * PI) / 6];
  const [left, right] = [`min(x, ${joint}) / 14`, `(pi / 3 - max(x - ${joint}, 0) / 46)`];
  const rim = layers > 0 ? spaced(0, Math.min(Math.max(thickness, 0.2), 5), layers, 1.5) : [0];
  const across = [...rim, ...spaced(rim.at(-1)!, 20 - rim.at(-1)!, n), ...rim.map((y) => 20 - y)];
  return {
    mesh: grid([...spaced(0, joint, n, 1.5), ...spaced(joint, end, 4 * n)], across),
    surface: {
      X: `14 * sin(${left}) + 46 * (sin(pi / 3) - sin${right})`,
      Y: `14 * (1 - cos(${left})) + 46 * (cos${right} - cos(pi / 3))`,
      Z: "y",
    },
    material: { E: 3300, nu: 0.35 },
    thickness,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [0, 0, (thickness / 2) ** 3 / 20], on: "right" }],
    probes: [[end, 10]],
  };
}

/** NAFEMS LE5, in metres and newtons, with n cells across a flange. The second probe is a corner of the loaded end. */
export function zSection(n: number): Linear {
  const flange = (y: number): NonNullable<Linear["loads"]>[number] => ({
    traction: [0, 0, 0.6e6 * y],
    on: {
      line: [
        [10, y, 0],
        [10, y, y],
      ],
    },
  });
  const length = [10, 0, 0] as const;
  return {
    mesh: walls(
      [
        [[0, -1, -1], length, [0, 0, 1]],
        [[0, -1, 0], length, [0, 2, 0]],
        [[0, 1, 0], length, [0, 0, 1]],
      ],
      1 / n,
    ),
    material: { E: 210e9, nu: 0.3 },
    thickness: 0.1,
    direction: [1, 0, 0],
    supports: [{ on: { where: "x < 1e-9" }, type: "clamped" }],
    loads: [flange(1), flange(-1)],
    probes: [
      [2.5, 1, 1],
      [10, 1, 1],
    ],
  };
}

/** Half the hyperbolic paraboloid of Bathe, Iosilevich and Chapelle (2000), graded towards the clamp and the free side. */
export function hyperbolicParaboloid(n: number, thickness: number): Linear {
  return {
    mesh: grid(spaced(-0.5, 0.5, 2 * n, 1.5), spaced(0.5, 0, n, 1.5)),
    surface: { X: "x", Y: "y", Z: "x^2 - y^2" },
    material: { E: 2e11, nu: 0.3 },
    thickness,
    supports: [
      { on: "left", type: "clamped" },
      { on: "bottom", type: "symmetry" },
    ],
    loads: [{ bodyForce: [0, 0, -8000 * thickness] }],
    probes: [[0.5, 0]],
  };
}
