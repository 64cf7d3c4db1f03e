// Small shells in space, for the tests of their outputs.

/** Along y, a web of height 1 that is clamped at its foot, under a flange from x = -1 to 1. */
export const TEE = {
  title: "Tee",
  element: "hhj-shell2",
  mesh: {
    nodes: [0, 1].flatMap((y) => [
      [0, y, 0],
      [0, y, 1],
      [-1, y, 1],
      [1, y, 1],
    ]),
    quadrilaterals: [
      [0, 1, 5, 4],
      [2, 1, 5, 6],
      [1, 3, 7, 5],
    ],
    edges: { foot: [[0, 4]], tip: [[3, 7]] },
  },
  material: { E: 12e6, nu: 0, density: 1 },
  thickness: 0.01,
  supports: [{ on: "foot", type: "clamped" }],
  loads: [{ traction: [0, 0, -0.3], on: "tip" }],
  probes: [[1, 0.5, 1]],
};

/** With D = 1, the flange bends by P / 3, and the web turns it by P. The web shortens by P / (E h). */
export const TEE_SAG = 0.3 * (1 / 3 + 1 + 1 / 12e4);

export const TEE_CASES = {
  ...TEE,
  loads: undefined,
  cases: [
    { name: "G", loads: TEE.loads },
    { name: "W", loads: [{ force: [0.1, 0, 0], at: [0, 0, 1] }] },
  ],
  combinations: [
    { name: "with", factors: { G: 1, W: 1 } },
    { name: "against", factors: { G: 2, W: -1 } },
  ],
};

export const ANALYSES = {
  static: { type: "static" },
  vibration: { type: "vibration", modes: 2 },
  buckling: { type: "buckling", modes: 1 },
  nonlinear: { type: "nonlinear", steps: 3 },
  transient: { type: "transient", duration: 0.3, step: 0.1 },
};
