import { describe, expect, test } from "vitest";
import { E, EI, FOOT, PI, STEEL, STRIP, TEE, TIP, alpha, cross, density, displacement, gap, h } from "./shapes.js";
import { off, rectangle, run, tube, turned } from "./shapes.js";

const tee = {
  ...STEEL,
  element: "hhj-shell2",
  mesh: TEE,
  probes: [
    [1, 0, 1],
    [1, 0.2, 1],
  ],
};
const sector = {
  ...STRIP,
  ...tube(1, 0.1, [1, 1], 0.1),
  supports: [{ on: "boundary", type: "symmetry" }],
  probes: [[1, 0, 0]],
};

describe("nonlinear", () => {
  test.each(["hhj-shell2", "tdnns-shell2"])(
    "%s: a branched shell turns more than a full circle without strain",
    async (element) => {
      const { steps, probes, extremes } = await run(
        { ...tee, element, supports: [{ ...FOOT, slope: 7 }] },
        { type: "nonlinear", steps: 14 },
      );
      const { normal } = (await run({ ...tee, supports: [FOOT], probes: [[0, 0.1, 0]] })).axes.probes[0];
      // The foot's outward direction is -z, and tips towards the normal.
      const moved = turned([1, 0, 1], cross([0, 0, -1], normal), 7);
      expect(gap(displacement(probes[0]), [moved[0] - 1, 0, moved[2] - 1])).toBeLessThan(1e-7);
      expect(Math.max(...steps.map(({ strainEnergy }) => strainEnergy))).toBeLessThan(1e-12);
      expect(extremes.vonMises.max.value).toBeLessThan(1e-3);
    },
  );

  test("the answer does not depend on the steps, and the reactions balance the deformed shell", async () => {
    const force = [-0.001, 0.004, -0.003];
    const model = { ...tee, supports: [FOOT], loads: [{ force, at: [1, 0, 1] }] };
    const [few, many] = await Promise.all([2, 9].map((steps) => run(model, { type: "nonlinear", steps })));
    const tip = displacement(few.probes[0]);
    expect(few.probes[0].u).toBeGreaterThan(0.8);
    expect(gap(tip, displacement(many.probes[0]))).toBeLessThan(1e-7);
    expect(off(few.strainEnergy, many.strainEnergy)).toBeLessThan(1e-7);
    expect(gap(few.reactions[0].moment, cross([1 + tip[0], tip[1] - 0.1, 1 + tip[2]], force))).toBeLessThan(1e-9);
    // Newton's method converges quadratically, so the tangent is the exact one.
    const [before, last] = many.steps.at(-1).residuals.slice(-3);
    expect(last).toBeLessThan(1e3 * before ** 1.7);
  });

  test("an edge moment stays about its edge as that swings", async () => {
    const model = {
      ...tee,
      supports: [FOOT],
      loads: [
        { edgeMoment: 0.005, on: TIP },
        { force: [0, 0.01, 0], at: [0, 0, 1] },
        { force: [0, 0.01, 0], at: [1, 0, 1] },
      ],
    };
    const [few, many] = await Promise.all([2, 7].map((steps) => run(model, { type: "nonlinear", steps })));
    expect(gap(displacement(few.probes[0]), displacement(many.probes[0]))).toBeLessThan(1e-7);
  });

  test("pressure follows a ring, and acts on its stretched length", async () => {
    const p = 0.1 * E * h;
    const { probes, warnings } = await run(
      { ...sector, mesh: rectangle(0.1, 0.1, 3, 1), loads: [{ pressure: p }] },
      { type: "nonlinear", steps: 2 },
    );
    // The hoop force E h stretch (stretch^2 - 1) / 2 is p times the stretched radius.
    expect(off(1 + probes[0].ux, Math.sqrt(1.2))).toBeLessThan(1e-5);
    expect(warnings.filter((each: string) => !/stretches/.test(each))).toEqual([]);
  });

  test("a difference of temperature curls a strip into a half circle", async () => {
    const model = { ...STRIP, element: "hhj-shell3", mesh: rectangle(1, 0.1, 6, 1), probes: [[1, 0]] };
    const supports = [
      { on: "left", type: "clamped" },
      { on: ["bottom", "top"], type: "symmetry" },
    ];
    const { probes, strainEnergy } = await run(
      { ...model, supports, loads: [{ temperatureDifference: (PI * h) / alpha }] },
      { type: "nonlinear" },
    );
    expect(gap(displacement(probes[0]), [-1, 0, -2 / PI])).toBeLessThan(1e-4);
    // But for that of the curvature across it, which the mirrors hold.
    expect(off(strainEnergy, (0.1 * EI * PI ** 2) / 2)).toBeLessThan(1e-3);
  });

  test("a post branches at Euler's load, and an imperfection grows by the factor of Southwell", async () => {
    const euler = (PI ** 2 * EI) / 4;
    const loads = (part: number) => [
      {
        traction: [0, 0, -part * euler],
        on: {
          line: [
            [0, 0, 1],
            [0, 0.2, 1],
          ],
        },
      },
    ];
    const model = { ...tee, ...STRIP, element: "hhj-shell3", supports: [FOOT], probes: [[0, 0.1, 1]] };
    const perfect = await run({ ...model, loads: loads(1.015) }, { type: "nonlinear", steps: 2, branch: true });
    expect(off(perfect.bifurcations[0].factor, 1 / 1.015)).toBeLessThan(1e-3);
    // The elastica of Timoshenko and Gere, for a tip that turns by 20 degrees.
    expect(off(Math.abs(perfect.probes[0].ux), 0.22)).toBeLessThan(0.03);
    const imperfection = [`1e-4 * (1 - cos(pi * z / 2))`, 0, 0];
    const bowed = await run({ ...model, loads: loads(0.5) }, { type: "nonlinear", steps: 1, imperfection });
    expect(off(bowed.probes[0].ux, 1e-4)).toBeLessThan(5e-3);
    const byMode = await run(
      { ...model, loads: loads(0.5) },
      { type: "nonlinear", steps: 1, imperfection: { amplitude: 1e-4 } },
    );
    // The mode peaks at the arms' tips, which also turn by pi / 2 times the sway.
    expect(off(Math.abs(byMode.probes[0].ux), 1e-4 / Math.hypot(1, PI / 2))).toBeLessThan(5e-3);
  });
});

describe("transient", () => {
  const period = 2 * PI * Math.sqrt(density / E);

  test.each([false, true])(
    "a ring under a sudden pressure and heat swings to twice its static size; nonlinear %s",
    async (nonlinear) => {
      const loads = [{ pressure: 1e-4 * E * h }, { temperature: 10, history: "t >= 0" }];
      const supports = [{ on: ["left", "right", "bottom"], type: "symmetry" }];
      const { probes, peaks, steps } = await run(
        { ...sector, element: "hhj-shell2", supports, loads },
        { type: "transient", duration: period / 2, step: period / 80, nonlinear },
      );
      expect(off(probes[0].ux, 4e-4)).toBeLessThan(3e-3);
      expect(off(peaks.u.max.time, period / 2)).toBeLessThan(0.03);
      expect(off(steps[0].loadX, 1e-5 * E * h * Math.sin(0.1))).toBeLessThan(1e-4);
    },
  );

  test("a free shell tumbles through a full turn, and keeps its energy", async () => {
    const spin = 0.2;
    const initial = { velocity: [`${spin} * (z - 5 / 6)`, 0, `${-spin} * x`] };
    const { steps, probes } = await run(
      { ...tee, thickness: 0.1 },
      {
        type: "transient",
        nonlinear: true,
        method: "energy-conserving",
        duration: (2 * PI) / spin,
        step: PI / spin / 20,
        initial,
      },
    );
    const energies = steps.map((step) => step.kineticEnergy + step.strainEnergy);
    const inertia = 0.2 * density * 0.1 * (2 / 3 + 2 / 36 + 1 / 12 + 1 / 9);
    expect(off(energies[0], (inertia * spin ** 2) / 2)).toBeLessThan(1e-3);
    expect(off(energies.at(-1), energies[0])).toBeLessThan(1e-5);
    expect(off(steps[20].probes[0].ux, -2)).toBeLessThan(0.01);
    expect(probes[0].u).toBeLessThan(0.03);
  });
});
