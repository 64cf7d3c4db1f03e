import { describe, expect, test } from "vitest";
import { type VibrationResult, elementNames, solve } from "../../../../runtime/index.js";
import { modalSeries, suddenPlate } from "../../../../scripts/papers/large-deflection.js";
import { D, E, PI, STEEL, alpha, density, h, nu, off, rectangle, strip, transient } from "./models.js";
import { SINE, bent, gap, imbalance, m, omega, period, unit } from "./motions.js";

const METHODS = ["generalised-alpha", "newmark", "energy-conserving", "explicit"];

describe.each(METHODS)("%s", (method) => {
  test("a suddenly loaded plate follows its modal series within 0.3%", async () => {
    const { steps, warnings, peaks } = await transient(suddenPlate(3), {
      method,
      duration: 1 / PI,
      step: 1 / PI / 400,
    });
    expect(gap(steps, modalSeries)).toBeLessThan(0.003);
    expect([steps.length, steps[0].time, warnings]).toEqual([401, 0, []]);
    expect(peaks.w.max).toMatchObject({ at: [0.5, 0.5], time: expect.closeTo(0.5 / PI, 2) });
  });

  test("it converges with the square of the step, under a load in time and with damping", async () => {
    const [zeta, drive] = [0.05, 0.6 * omega];
    const [damped, across] = [omega * Math.sqrt(1 - zeta ** 2), [omega ** 2 - drive ** 2, 2 * zeta * omega * drive]];
    const [a, b] = [across[0], -across[1]].map(
      (part) => (unit * omega ** 2 * part) / (across[0] ** 2 + across[1] ** 2),
    );
    const exact = (t: number) =>
      a * Math.sin(drive * t) +
      b * Math.cos(drive * t) -
      Math.exp(-zeta * omega * t) *
        (b * Math.cos(damped * t) + ((a * drive + zeta * omega * b) / damped) * Math.sin(damped * t));
    const model = strip({ inPlane: undefined, loads: [{ pressure: SINE, history: `sin(${drive} * t)` }] }, 6);
    const damping =
      method === "explicit" ? { mass: 2 * zeta * omega } : { ratio: zeta, frequencies: [1 / period, 7 / period] };
    const [coarse, fine] = await Promise.all(
      [20, 40].map((n) => transient(model, { method, damping, duration: 2 * period, step: period / n })),
    );
    expect(gap(fine.steps, exact)).toBeLessThan(method === "explicit" ? 1e-3 : 0.015);
    if (method !== "explicit") expect(gap(coarse.steps, exact) / gap(fine.steps, exact)).toBeCloseTo(4, 0);
    expect(imbalance(fine.steps)).toBeLessThan(0.01);
  });

  test("supports that move shake a strip as a pressure of its inertia would", async () => {
    const [shake, analysis] = [
      (t: number) => 1 - Math.cos(0.5 * omega * t),
      { method, duration: period, step: period / 100 },
    ];
    const supports = [
      { on: ["left", "right"], type: "simple", deflection: 1e-3, history: shake },
      { on: ["bottom", "top"], type: "symmetry" },
    ];
    const pressure = { pressure: -m * 1e-3 * 0.25 * omega ** 2, history: `cos(${0.5 * omega} * t)` };
    const [moved, pressed] = await Promise.all(
      [{ supports }, { loads: [pressure] }].map((more) =>
        transient(strip({ inPlane: undefined, ...more }, 3), analysis),
      ),
    );
    const relative = (t: number) => pressed.steps.find(({ time }) => time === t)!.probes[0].w + 1e-3 * shake(t);
    expect(gap(moved.steps, relative)).toBeLessThan(2e-3);
    expect(off(moved.steps[50].reaction, pressed.steps[50].reaction)).toBeLessThan(0.02);
    expect(imbalance(moved.steps)).toBeLessThan(0.02);
  });
});

test.each(elementNames.filter((name) => !name.endsWith("-shear")))(
  "%s, released from a static load, swings about zero, and settles to statics when damped",
  async (element) => {
    const isPlane = /lagrange|hermite|trim6|plane/.test(element);
    const model = {
      ...STEEL,
      element,
      mesh: rectangle(1, 0.5, 2, 1),
      ...(element === "curshl" && { surface: { X: "x", Y: "y", Z: "0.1 * x^2" } }),
      ...(/shallow|trshl/.test(element) && { curvature: { xx: 0.2 } }),
      supports: [{ on: "left", type: "clamped" }],
      loads: isPlane
        ? [{ bodyForce: [0.3, 1] }, { temperature: "x" }]
        : [{ pressure: 1e-3 }, { temperatureDifference: "0.5 * x" }],
      probes: [[0.6, 0.4]],
    };
    const [field, stress] = isPlane ? ["uy", "sxx"] : ["w", "Mxx"];
    const statics = await solve(model as never);
    const [frequency] = (
      (await solve({ ...model, analysis: { type: "vibration", modes: 1 } } as never)) as never as VibrationResult
    ).frequencies;
    const settled = await transient(model, {
      duration: 6 / frequency,
      step: 0.1 / frequency,
      spectralRadius: 0,
      damping: { mass: 4 * PI * frequency },
    });
    for (const key of [field, stress]) expect(off(settled.probes[0][key], statics.probes[0][key])).toBeLessThan(1e-5);
    expect(off(settled.strainEnergy, statics.strainEnergy)).toBeLessThan(1e-5);
    const reaction = isPlane ? "reactionY" : "reaction";
    expect(off(settled[reaction]!, statics[reaction]!)).toBeLessThan(1e-5);

    const loads = [{ ...model.loads[0], history: "t <= 0" }];
    const { steps } = await transient(
      { ...model, loads },
      { duration: 0.5 / frequency, step: 0.01 / frequency, initial: { static: true }, method: "newmark" },
    );
    expect(steps.at(-1)!.probes[0][field] / steps[0].probes[0][field]).toBeLessThan(-0.85);
    expect(steps.at(-1)!.probes[0][field] / steps[0].probes[0][field]).toBeGreaterThan(-1.1);
    expect(imbalance(steps.slice(1))).toBeLessThan(1e-7);
  },
);

test.each(["bell", "hhj2", "tdnns2"])(
  "an initial velocity starts the first mode of %s, under in-plane forces too",
  async (element) => {
    const inPlane = { Nxx: 3 * PI ** 2 * D };
    const { steps } = await transient(bent({ element, inPlane }), {
      duration: period / 2,
      step: period / 400,
      initial: { velocity: SINE },
    });
    expect(gap(steps, (t) => Math.sin(2 * omega * t) / (2 * omega))).toBeLessThan(3e-3);
    expect(off(steps[0].kineticEnergy, (0.2 * m) / 4)).toBeLessThan(1e-3);
  },
);

test("a free plate with an added mass flies as a rigid body", async () => {
  const model = {
    ...STEEL,
    mesh: rectangle(1, 1, 2, 2),
    masses: [{ mass: m, at: [0.5, 0.5] }],
    loads: [{ pressure: -m }, { force: -m, at: [0.5, 0.5] }],
    probes: [[0.1, 0.9]],
  };
  const { steps, notes } = await transient(model, { duration: 1, step: 0.1, initial: { velocity: 2 } });
  expect(gap(steps, (t) => 2 * t - (t * t) / 2)).toBeLessThan(1e-8);
  expect(notes.join()).toMatch(/only its inertia resists/);
});

test("a table is straight between its rows, keeps the impulse of a jump, and adds to other histories", async () => {
  const [T, duration] = [period / 4, period];
  const loads = [
    {
      pressure: SINE,
      history: [
        [0, 1],
        [T, 1],
        [T, 0],
      ],
    },
    {
      pressure: SINE,
      history: [
        [0, 0],
        [2 * period, 2],
      ],
    },
  ];
  const step = (t: number) => (t > 0 ? 1 - Math.cos(omega * t) : 0);
  const { steps, warnings } = await transient(bent({ loads }), { duration, step: period / 200, method: "newmark" });
  expect(gap(steps, (t) => unit * (step(t) - step(t - T) + (t - Math.sin(omega * t) / omega) / period))).toBeLessThan(
    1e-3,
  );
  expect(warnings).toEqual([]);
});

test("a temperature that rises slowly gives the static moments of each moment", async () => {
  const supports = [{ on: "boundary", type: "clamped" }];
  const loads = [{ temperatureDifference: 2, history: "t" }, { temperatureDifference: 1 }];
  const { steps } = await transient(bent({ supports, loads }), { duration: 1, step: 0.25 });
  expect(gap(steps, (t) => (-D * (1 + nu) * alpha * (2 * t + 1)) / h, "Mxx")).toBeLessThan(1e-9);
});

test("a wave runs along a bar, in explicit steps whose limit is that of its highest frequency", async () => {
  const model = {
    element: "trim6",
    mesh: rectangle(1, 0.05, 20, 1),
    material: { E, nu: 0, density },
    thickness: 1,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [1, 0], on: "right" }],
    probes: [[1, 0.025]],
  };
  const speed = Math.sqrt(E / density);
  const result = await transient(model, {
    method: "explicit",
    mass: "lumped",
    duration: 1.5 / speed,
    step: 0.05 / speed,
  });
  expect(gap(result.steps, (t) => (speed * t) / E, "ux")).toBeLessThan(0.02);
  const small = { ...model, mesh: rectangle(1, 0.05, 4, 1) };
  const { frequencies } = (await solve({
    ...small,
    analysis: { type: "vibration", modes: 48 },
  } as never)) as never as VibrationResult;
  const { stableStep } = await transient(small, { method: "explicit", duration: 0.1 / speed, step: 0.1 / speed });
  expect(off(stableStep!, 1 / (PI * frequencies.at(-1)))).toBeLessThan(1e-6);
});

test("the dampers of springs move with their far ends, as on shaken ground", async () => {
  const [size, rate] = [1e-3, 4];
  const slab = {
    ...STEEL,
    mesh: rectangle(1, 1, 1, 1),
    supports: [{ on: "boundary", type: "spring", stiffness: 0.5, name: "bed" }],
    probes: [[0.5, 0.5]],
  };
  const analysis = { duration: 2, step: 0.005, damping: { stiffness: 0.05 } };
  const shaken = await transient(
    { ...slab, loads: [{ settlement: size, support: "bed", history: `1 - cos(${rate} * t)` }] },
    analysis,
  );
  const { steps } = await transient(
    { ...slab, loads: [{ selfWeight: -size * rate ** 2, history: `cos(${rate} * t)` }] },
    analysis,
  );
  const at = (t: number) => steps.find(({ time }) => time === t)!;
  expect(gap(shaken.steps, (t) => at(t).probes[0].w + size * (1 - Math.cos(rate * t)))).toBeLessThan(1e-3);
  for (const key of ["reaction", "dissipated", "strainEnergy"] as const)
    expect(off(shaken.steps[300][key], steps[300][key])).toBeLessThan(0.01);
  expect(imbalance(shaken.steps)).toBeLessThan(1e-3);
});

test("a disc that its curved edge moves as a whole takes no work", async () => {
  const supports = [{ on: "boundary", type: "displacement", ux: 1e-3, uy: 0, history: "t" }];
  const model = { ...STEEL, element: "hermite", mesh: { outline: { circle: { radius: 1 } }, size: 1 }, supports };
  const { steps, kineticEnergy } = await transient(model, {
    duration: 1,
    step: 0.25,
    initial: { velocity: [1e-3, 0] },
    damping: { stiffness: 0.1 },
  });
  expect(Math.abs(steps.at(-1)!.work)).toBeLessThan(1e-3 * kineticEnergy);
});

test("the peaks in time are read beside a point load, and not on it", async () => {
  const model = {
    ...STEEL,
    thickness: 0.05,
    mesh: rectangle(1, 1, 4, 4),
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ force: 1, at: [0.5, 0.5] }],
    probes: [[0.5, 0.5]],
  };
  const { peaks, warnings } = await transient(model, { duration: 0.1, step: 0.002 });
  expect(Math.hypot(peaks.Mxx.max.at[0] - 0.5, peaks.Mxx.max.at[1] - 0.5)).toBeCloseTo(0.025, 3);
  expect(peaks.w.max.at).toEqual([0.5, 0.5]);
  expect(warnings.join()).toMatch(/design from the peaks in time/);
});

test("a struck plate, whose highest modes are damped within a step, has the moments that shorter steps give", async () => {
  const model = {
    ...STEEL,
    mesh: rectangle(1, 1, 4, 4),
    supports: [{ on: "boundary", type: "clamped" }],
    probes: [[0, 0.5]],
  };
  const analysis = { duration: period / 25, initial: { velocity: 1e-3 }, damping: { stiffness: 0.2 / omega } };
  const [long, short] = await Promise.all(
    [10, 160].map((count) => transient(model, { ...analysis, step: period / 25 / count })),
  );
  expect(off(long.peaks.Mxx.min.value, short.peaks.Mxx.min.value)).toBeLessThan(0.1);
});
