import { describe, expect, test } from "vitest";
import { solve } from "../../../../runtime/index.js";

const ELEMENTS = ["hhj-shell2", "hhj-shell3", "tdnns-shell2", "tdnns-shell3"];
const grid = (width, height, across, up) => ({ rectangle: { width, height, cells: [across, up] } });
const run = (model) => solve({ element: "hhj-shell2", ...model });
const isWarned = ({ warnings }) => warnings.some((each) => each.startsWith("the mesh is too coarse"));
const material = { E: 1e6, nu: 0, alpha: 1e-5, density: 1 };

function expectNear(estimate, value, exact) {
  const error = Math.abs(value - exact) / Math.max(value, exact);
  expect(estimate).toBeGreaterThan(error / 2);
  expect(estimate).toBeLessThan(error * 5);
}

/** A sector of a long cylinder of radius 1, whose boundary layers decay at the rate `BETA`. */
const [t, ANGLE] = [0.01, 0.25];
const BETA = 3 ** 0.25 / Math.sqrt(t);
const pipe = (cells, more) => ({
  mesh: grid(ANGLE, 2, 2, cells),
  surface: { X: "cos(x)", Y: "sin(x)", Z: "y" },
  material,
  thickness: t,
  supports: [
    { on: "left", type: "symmetry", normal: [0, 1, 0] },
    { on: "right", type: "symmetry", normal: [-Math.sin(ANGLE), Math.cos(ANGLE), 0] },
    { on: "bottom", type: "symmetry" },
  ],
  ...more,
});
const RING = { lineForce: 1, on: { where: "abs(y - 1) < 1e-6" } };

const strip = (more) => ({
  mesh: grid(4, 1, 4, 2),
  material,
  thickness: 0.1,
  supports: [{ on: "left", type: "clamped" }],
  ...more,
});

describe.each(ELEMENTS)("%s", (element) => {
  test("follows the error in the boundary layer of a ring load", async () => {
    // The beam on an elastic foundation (Timoshenko and Woinowsky-Krieger, 1959). Shear adds 0.7%.
    const exact = (ANGLE * BETA) / (4 * material.E * t);
    for (const cells of element.endsWith("2") ? [8, 16] : [4, 8]) {
      const result = await run(pipe(cells, { element, loads: [RING] }));
      expectNear(result.estimatedError, result.strainEnergy, exact);
      expect(isWarned(result)).toBe(true);
    }
  });

  test.each([
    ["a moment that grows linearly", { loads: [{ lineForce: 1, on: "right" }] }],
    ["a load on an inner line", { loads: [{ traction: [1, 0, 1], on: { where: "abs(x - 2) < 1e-6" } }] }],
    [
      "a step in a section",
      { sections: [{ region: { where: "x < 2" }, thickness: 0.2 }], loads: [{ edgeMoment: 1, on: "right" }] },
    ],
    ["a step in an expression", { thickness: "0.1 + 0.1 * (x < 2)", loads: [{ traction: [1, 0, 0], on: "right" }] }],
    [
      "a free thermal curvature",
      {
        supports: [
          { on: ["left", "bottom"], type: "symmetry" },
          { at: [0, 0], type: "column" },
        ],
        loads: [{ temperatureDifference: 9 }],
      },
    ],
    ["a rigid motion", { supports: [{ on: "left", type: "clamped", deflection: 1, slope: 0.1 }] }],
  ])("finds no error in %s", async (_, more) => {
    expect((await run(strip({ element, ...more }))).estimatedError).toBeLessThan(1e-9);
  });

  test("finds no error in a folded strip whose moment is constant", async () => {
    const nodes = [0, 1].flatMap((y) => [
      [0, y, 0],
      [1, y, 0],
      [2, y, 0],
      [2, y, 1],
      [2, y, 2],
    ]);
    const mesh = {
      nodes,
      quadrilaterals: [0, 1, 2, 3].map((i) => [i, i + 1, i + 6, i + 5]),
      edges: { left: [[0, 5]], tip: [[4, 9]] },
    };
    const result = await run(strip({ element, mesh, loads: [{ edgeMoment: 1, on: "tip" }] }));
    expect(result.strainEnergy).toBeCloseTo(4 / (2 * (1e3 / 12)), 10);
    expect(result.estimatedError).toBeLessThan(1e-12);
  });
});

test("sees the error of a coarse geometry, in a sphere under pressure", async () => {
  const top = 0.4 * Math.PI;
  let before = 1;
  for (const n of [1, 2, 4]) {
    const { estimatedError, strainEnergy } = await run({
      mesh: grid(Math.PI / 2, top, n, n),
      surface: { X: "cos(y)*cos(x)", Y: "cos(y)*sin(x)", Z: "sin(y)" },
      material,
      thickness: 0.004,
      supports: [
        { on: ["left", "right", "bottom"], type: "symmetry" },
        { on: "top", type: "displacement", un: 0, slope: 0 },
      ],
      loads: [{ pressure: 1 }],
    });
    // Here errors of both signs cancel in the energy, so the estimate is only a bound; but it falls at their rate.
    const exact = ((Math.PI / 2) * Math.sin(top)) / (4 * material.E * 0.004);
    expect(estimatedError).toBeGreaterThan(Math.abs(strainEnergy / exact - 1));
    expect(estimatedError).toBeLessThan(before / 4);
    before = estimatedError;
  }
});

test("sees the error of cells that turn far, although their strains are smooth", async () => {
  const bent = { thickness: 0.001, loads: [{ edgeMoment: 1, on: "right" }] };
  for (const n of [1, 2, 4]) {
    const ring = await run(
      strip({ ...bent, mesh: grid(1.5, 0.25, n, 1), surface: { X: "cos(x)", Y: "sin(x)", Z: "y" } }),
    );
    expectNear(ring.estimatedError, ring.strainEnergy, (1.5 * 0.25 * 6) / (material.E * 0.001 ** 3));
  }
  const a = Math.SQRT1_2;
  const nodes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [a, a, 0],
    [0, a, a],
    [a, 0, a],
  ];
  const supports = [0, 1, 2].map((k) => ({ on: { where: `${"xyz"[k]} < 1e-6` }, type: "symmetry", normal: nodes[k] }));
  const octant = await run({
    mesh: { nodes, triangles: [[0, 1, 2, 3, 4, 5]] },
    material,
    thickness: 0.01,
    supports,
    loads: [{ pressure: 1 }],
  });
  expect(isWarned(octant)).toBe(true);
  const rolled = (cells) =>
    strip({
      mesh: grid(12, 1, cells, 1),
      loads: [{ edgeMoment: (Math.PI * 1e3) / 72, on: "right" }],
      analysis: { type: "nonlinear" },
    });
  expect([await run(rolled(6)), await run(rolled(10))].map(isWarned)).toEqual([true, false]);
});

test("sees that slender cells hardly feel a clamp at their end", async () => {
  const supports = [{ on: "boundary", type: "clamped" }];
  const plate = { mesh: grid(6, 1, 2, 1), material, thickness: 0.01, supports, loads: [{ pressure: 1 }] };
  const [result, fine] = [
    await run({ ...plate, element: "hhj-shell3" }),
    await run({ ...plate, mesh: grid(6, 1, 24, 4), element: "argyris" }),
  ];
  expectNear(result.estimatedError, result.strainEnergy, fine.strainEnergy);
});

test("does not depend on the units, or on how the shell is turned", async () => {
  const of = async (surface, thickness) =>
    (await run(strip({ surface, thickness, loads: [{ pressure: 1 }] }))).estimatedError;
  const plain = await of({ X: "x", Y: "sin(y)", Z: "cos(y)" }, 0.02);
  const turned = await of({ X: "600*x+800*cos(y)", Y: "800*x-600*cos(y)", Z: "1000*sin(y)" }, 20);
  expect(plain).toBeGreaterThan(1e-3);
  expect(turned / plain).toBeCloseTo(1, 2);
});

test("gives each case its own, and the worst at the top", async () => {
  const cases = [
    { name: "even", loads: [{ pressure: 1 }] },
    { name: "ring", loads: [RING] },
    { name: "none", loads: [] },
  ];
  const result = await run(pipe(8, { cases }));
  const [even, ring, none] = result.cases.map((each) => each.estimatedError);
  expect(even).toBeLessThan(1e-4);
  expect([ring, none]).toEqual([result.estimatedError, 0]);
  expect(isWarned(await run(pipe(64, { cases })))).toBe(false);
});

test("estimates the errors of eigenvalues", async () => {
  const D = (1e6 * 0.01 ** 3) / 12;
  const square = (n, more) => run({ mesh: grid(1, 1, n, n), material, thickness: 0.01, ...more });
  const supports = [
    { on: "boundary", type: "displacement", uz: 0 },
    { on: "left", type: "displacement", ux: 0 },
    { on: "bottom", type: "displacement", uy: 0 },
  ];
  for (const n of [2, 6]) {
    const shaken = await square(n, { supports, analysis: { type: "vibration", modes: 1 } });
    expectNear(shaken.estimatedError, shaken.frequencies[0] ** 2, (Math.PI ** 2 * D) / 0.01);
    const pressed = await square(n, {
      supports,
      loads: [{ normalTraction: -1, on: "right" }],
      analysis: { type: "buckling", modes: 1 },
    });
    expectNear(pressed.modes[0].estimatedError, pressed.bucklingFactors[0], 4 * Math.PI ** 2 * D);
    expect([shaken, pressed].map(isWarned)).toEqual([false, n === 2]);
  }
  expect(isWarned(await square(2, { supports, analysis: { type: "vibration", modes: 3 } }))).toBe(true);
  const free = await square(6, { analysis: { type: "vibration", modes: 7 } });
  expect(free.modes.map((mode) => mode.estimatedError > 0)).toEqual([...Array(6).fill(false), true]);
});

test("warns of a coarse mesh in an analysis in steps", async () => {
  const analysis = { type: "nonlinear", steps: 1 };
  expect(isWarned(await run(pipe(8, { loads: [RING], analysis })))).toBe(true);
  expect(isWarned(await run(pipe(8, { loads: [{ pressure: 1 }, { temperature: 9 }], analysis })))).toBe(false);
  const flying = { type: "transient", duration: 1, step: 0.5, initial: { velocity: [1, 2, 3] } };
  expect(isWarned(await run(strip({ supports: [], analysis: flying })))).toBe(false);
});
