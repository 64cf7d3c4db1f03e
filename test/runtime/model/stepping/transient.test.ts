import { describe, expect, test } from "vitest";
import {
  AbortError,
  type TransientResult,
  type VibrationResult,
  elementNames,
  solve,
} from "../../../../runtime/index.js";
import { modalSeries, suddenPlate } from "../../../../scripts/papers/large-deflection.js";
import { A, D, E, PI, STEEL, alpha, density, h, nonlinear, nu, off, rectangle, strip, transient } from "./models.js";

const METHODS = ["generalised-alpha", "newmark", "energy-conserving", "explicit"];
const m = density * h;
/** The strip's first circular frequency, and its deflection under a unit sine load. */
const [omega, unit] = [PI ** 2 * Math.sqrt(D / m), 1 / (D * PI ** 4)];
const period = (2 * PI) / omega;
const bent = (more: object) => strip({ inPlane: undefined, ...more }, 8);
const SINE = "sin(pi * x)";

/** The greatest difference of a probe's field from a function of time, as a part of that function's peak. */
function gap(steps: TransientResult["steps"], exact: (t: number) => number, field = "w") {
  const peak = Math.max(...steps.map(({ time }) => Math.abs(exact(time))));
  return Math.max(...steps.map(({ time, probes }) => Math.abs(probes[0][field] - exact(time)))) / peak;
}
const imbalance = (steps: TransientResult["steps"]) => {
  const totals = steps.map((s) => s.strainEnergy + s.kineticEnergy + s.dissipated - s.work);
  return (Math.max(...totals) - Math.min(...totals)) / Math.max(...steps.map((s) => s.strainEnergy));
};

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

describe("with large deformations", () => {
  test("a strip swings with the period of Duffing's oscillator, and conserves its energy", async () => {
    const [amplitude, cubic] = [h, (A * PI ** 4) / (4 * m)];
    const velocity = Math.sqrt((omega * amplitude) ** 2 + (cubic * amplitude ** 4) / 2);
    const parts = Array.from({ length: 200 }, (_, i) => Math.sin(((i + 0.5) * PI) / 400) ** 2);
    const quarter = parts.reduce(
      (sum, part) => sum + PI / 400 / Math.sqrt(omega ** 2 + (cubic * amplitude ** 2 * (1 + part)) / 2),
      0,
    );
    const analysis = {
      nonlinear: true,
      duration: 2 * quarter,
      step: quarter / 20,
      initial: { velocity: `${velocity} * ${SINE}` },
    };
    const { steps } = await transient(strip({}), { ...analysis, method: "energy-conserving" });
    expect(off(steps[20].probes[0].w, amplitude)).toBeLessThan(2e-3);
    expect(Math.abs(steps[40].probes[0].w)).toBeLessThan(0.01 * amplitude);
    expect(imbalance(steps)).toBeLessThan(1e-8);
  });

  const block = {
    mesh: rectangle(2, 0.5, 3, 1),
    material: { law: "neo-hookean", E: 30, nu: 0.4, density: 1 },
    thickness: 1,
    probes: [
      [1, 0.25],
      [2, 0.25],
    ],
  };
  const spin = { velocity: ["1 - 3 * (y - 0.25)", "3 * (x - 1)"] };

  test("a rubber block that spins and flies keeps its energy in long steps, which Newmark's method does not", async () => {
    const run = (method: string) => transient(block, { method, duration: 4, step: 0.1, initial: spin });
    const { steps, probes } = await run("energy-conserving");
    expect(imbalance(steps)).toBeLessThan(1e-6);
    expect(Math.max(...steps.map((s) => s.probes[1].sxx))).toBeGreaterThan(0);
    expect(probes[0].ux).toBeCloseTo(4, 1);
    const newmark = await run("newmark").catch((error) => error.partial);
    expect(imbalance(newmark.steps)).toBeGreaterThan(0.01);
  });

  test("explicit and implicit steps agree", async () => {
    const analysis = { duration: 0.5, step: 0.01, initial: spin };
    const [explicit, implicit] = await Promise.all(
      ["explicit", "generalised-alpha"].map((method) => transient(block, { ...analysis, method })),
    );
    for (const key of ["ux", "uy"]) expect(explicit.probes[1][key]).toBeCloseTo(implicit.probes[1][key], 2);
  });

  test.each(["generalised-alpha", "newmark", "energy-conserving"])(
    "with %s, damping of the stiffness does not brake a rotation",
    async (method) => {
      const stiff = { ...block, material: { ...block.material, E: 3e6 } };
      const { steps } = await transient(stiff, {
        method,
        duration: 0.5,
        step: 0.02,
        initial: spin,
        damping: { stiffness: 1e-3 },
      });
      expect(off(steps.at(-1)!.kineticEnergy, steps[0].kineticEnergy)).toBeLessThan(5e-3);
    },
  );

  const critical = (PI ** 2 * D * (1 - nu)) / (E * h * alpha);
  const heated = (history: string) =>
    strip(
      {
        inPlane: {
          supports: [{ on: ["left", "right"], type: "clamped" }],
          loads: [{ temperature: 3 * critical, history }],
        },
      },
      3,
    );

  test.each([20, 50])(
    "a strip that is heated slowly, in %d steps, bows to the side of its imperfection",
    async (count) => {
      const duration = 1e4 * period;
      const analysis = { nonlinear: true, duration, step: duration / count, imperfection: `1e-5 * ${SINE}` };
      const { probes } = await transient(heated(`sin(pi * t / ${2 * duration})^2`), analysis);
      expect(off(probes[0].w, (2 / PI) * Math.sqrt(2 * (1 + nu) * alpha * critical))).toBeLessThan(0.02);
    },
  );

  test("a perfect one stays flat, and is said to be unstable", async () => {
    const { warnings } = await transient(heated(`t / ${period}`), {
      nonlinear: true,
      duration: period,
      step: period / 20,
    });
    expect(warnings.join()).toMatch(/the structure is unstable.*give the analysis an imperfection/);
  });
});

test("a step that is too long for the motion or for a load is warned of", async () => {
  const loads = [
    { pressure: SINE },
    {
      pressure: SINE,
      history: [
        [0.3 * period, 0],
        [0.31 * period, 1],
        [0.32 * period, 0],
      ],
    },
  ];
  const { warnings } = await transient(bent({ loads }), { duration: 2 * period, step: period / 4 });
  expect(warnings).toEqual([
    expect.stringMatching(/^loads\[1\].history: .*100% of its impulse/),
    expect.stringMatching(/step is too long.*peaks are missed/),
  ]);
  expect(
    (await transient(bent({ loads: [loads[0]] }), { duration: 20 * period, step: period / 15 })).warnings.join(),
  ).toMatch(/lags/);
});

test("only some steps keep their fields: the last, the greatest, and no more than asked besides", async () => {
  const { steps } = await transient(bent({ loads: [{ pressure: SINE }] }), {
    duration: 0.9 * period,
    step: period / 100,
    keep: 4,
  });
  const kept = steps.flatMap((step, i) => (step.solution ? [i] : []));
  expect(kept).toEqual([0, 32, 50, 64, 90]);
  for (const i of kept) expect(steps[i].solution!.at(0.5, 0.1)).toEqual(steps[i].probes[0]);
  expect(JSON.stringify(steps[0])).not.toContain("solution");
});

test.each(["transient", "nonlinear"])(
  "a %s analysis tells of its progress, and a signal stops it with the steps so far",
  async (type) => {
    const [controller, fractions] = [new AbortController(), [] as number[]];
    const progress = (stage: string, fraction: number) => {
      if (stage.endsWith(" steps") && fractions.push(fraction) === 3) setTimeout(() => controller.abort("enough"));
    };
    const [model, options] = [strip({ loads: [{ pressure: 1e-3 }] }), { progress, signal: controller.signal }];
    const error = await (
      type === "transient"
        ? transient(model, { duration: 1, step: 2e-5 }, options)
        : nonlinear(model, { steps: 50_000 }, options)
    ).catch((error) => error);
    expect(error).toBeInstanceOf(AbortError);
    expect(error).toMatchObject({
      cause: "enough",
      partial: { analysis: type, partial: expect.stringMatching(/stopped at/) },
    });
    expect(error.partial.steps).toHaveLength(fractions.length);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    await expect(solve(model as never, options)).rejects.toThrow(/before it began/);
  },
);

test.each([
  [{ material: { E, nu } }, {}, /material.density: is missing, and a transient analysis needs it/],
  [{}, { step: 1e-9 }, /analysis.step: .* the limit is 100000/],
  [{}, { method: "explicit", duration: 1e6, step: 1e3 }, /analysis.method: a stable step is/],
  [{ element: "hhj1" }, { method: "explicit" }, /explicit steps need a mass in every dof/],
  [{}, { beta: 0.3 }, /analysis.beta: is for the method newmark/],
  [{}, { method: "newmark", beta: 0.1 }, /analysis.beta: .*stable/],
  [{}, { damping: { ratio: 0.05 } }, /analysis.damping.frequencies: is missing/],
  [{ loads: [{ pressure: "sin(t)" }] }, {}, /time belongs in a history/],
  [{}, { imperfection: "x" }, /analysis.imperfection: needs large deformations/],
  [{}, { initial: { velocity: [1, 0] } }, /analysis.initial.velocity: a vector of 2/],
  [{ loads: [{ pressure: 1, history: "sin(x)" }] }, {}, /loads\[0\].history: /],
  [
    { loads: [{ pressure: 1, history: "1 / t" }] },
    {},
    /loads\[0\].history: must be finite, but is Infinity at the time 0/,
  ],
  [
    {
      loads: [
        {
          pressure: 1,
          history: [
            [1, 0],
            [0, 1],
          ],
        },
      ],
    },
    {},
    /loads\[0\].history\[1\]: .*order of time/,
  ],
  [{ loads: [] }, {}, /needs a load, a support that moves, or an initial velocity/],
  [{ supports: [{ on: "boundary", type: "simple", history: "t" }] }, {}, /supports\[0\].history: multiplies/],
  [{ supports: [{ on: "boundary", type: "simple", tension: false }] }, {}, /cannot lift off in a transient/],
  [{ inPlane: { Nxx: -1 } }, {}, /inPlane: the plate buckles at/],
])("%j with %j is refused", async (change, analysis, message) => {
  await expect(transient(bent({ loads: [{ pressure: 1 }], ...change }), { duration: 1, ...analysis })).rejects.toThrow(
    message,
  );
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

test("a support that jumps, and a load that the steps never see, are warned of", async () => {
  const supports = [{ on: "left", type: "clamped", deflection: 1e-3, history: "t > 0.5" }];
  const loads = [{ pressure: 1e-3, history: "sin(20 * pi * t)" }];
  const { warnings } = await transient(strip({ inPlane: undefined, supports, loads }, 2), { duration: 1, step: 0.1 });
  expect(warnings.join()).toMatch(
    /supports\[0\].history: it makes a support jump.*loads\[0\].history: .*100%.*the method has lost/,
  );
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
