import { describe, expect, test } from "vitest";
import { A, D, E, PI, alpha, h, nu, off, rectangle, strip, transient } from "./models.js";
import { SINE, imbalance, m, omega, period } from "./motions.js";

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
