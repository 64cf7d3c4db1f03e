import { SQUARE } from "./sample.js";

/** A shallow cap under pressure. It snaps through, and so has two limit points. */
export const CAP = `mesh:
  rectangle: { width: 1, height: 1, cells: [2, 2] }
material: { E: 1e7, nu: 0.3 }
thickness: 0.01
supports:
  - { on: boundary, type: simple }
inPlane: { supports: [{ on: boundary, type: clamped }] }
loads:
  - { pressure: 10 }
probes: [[0.5, 0.5]]
analysis:
  type: nonlinear
  control: arc-length
  until: { at: [0.5, 0.5], displacement: 0.045 }
  imperfection: "-0.02*sin(pi*x)*sin(pi*y)"
`;

/** A strip of rubber that is pulled evenly to twice its length. */
export const STRIP = `mesh:
  rectangle: { width: 2, height: 1, cells: [2, 1] }
element: lagrange2
material: { law: neo-hookean, E: 1000, nu: 0.3 }
thickness: 1
supports:
  - { on: left, type: displacement, ux: 0 }
  - { on: bottom, type: displacement, uy: 0 }
  - { on: right, type: displacement, ux: 2 }
analysis: { type: nonlinear, steps: 4 }
`;

/** The square under a sudden pressure, in some steps of a two-hundredth. Its period is 1 / pi. */
export const ringing = (steps: number): string =>
  `${SQUARE.replace("[6, 6]", "[2, 2]")}analysis: { type: transient, duration: ${steps / 200}, step: 0.005, keep: 4 }\n`;

/** The strip, pushed by more than its length. */
export const FAILING = STRIP.replace("ux: 2", "ux: -3");
