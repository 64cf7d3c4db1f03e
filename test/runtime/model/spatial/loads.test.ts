import { describe, expect, test } from "vitest";
import { E, EI, FOOT, PI, STEEL, STRIP, TEE, TIP, alpha, cross, density, displacement, gap, h } from "./shapes.js";
import { nu, off, rectangle, run, tube, walls } from "./shapes.js";

describe("loads and supports", () => {
  const tee = { ...STEEL, element: "hhj-shell2", mesh: TEE, probes: [[1, 0.2, 1]] };

  test("a free body grows with its temperature, without stress", async () => {
    const supports = [
      { at: [0, 0, 0], type: "simple" },
      { at: [0, 0.2, 0], type: "displacement", ux: 0, uz: 0 },
      { at: [0, 0, 1], type: "displacement", ux: 0 },
    ];
    const { probes, extremes, strainEnergy, warnings } = await run({ ...tee, supports, loads: [{ temperature: 50 }] });
    expect(
      gap(
        displacement(probes[0]),
        [1, 0.2, 1].map((x) => 50 * alpha * x),
      ),
    ).toBeLessThan(1e-11);
    expect(extremes.vonMises.max.value).toBeLessThan(1e-7 * E * alpha * 50);
    expect(strainEnergy).toBeLessThan(1e-15);
    expect(warnings).toEqual([]);
  });

  test.each(["hhj-shell2", "tdnns-shell3"])(
    "%s: heat opens no arch, and a hinged one has the thrust of beam theory",
    async (element) => {
      const arch = {
        ...STRIP,
        ...tube(1, 0.2, [12, 1], PI),
        element,
        loads: [{ temperature: 100 }],
        probes: [
          [-1, 0, 0],
          [0, 1, 0.1],
        ],
      };
      const free = [
        { on: "left", type: "displacement", ux: 0, uy: 0, slope: 0 },
        { at: [1, 0, 0], type: "displacement", uz: 0 },
      ];
      const grown = await run({ ...arch, supports: free });
      expect(gap(displacement(grown.probes[0]), [-200 * alpha, 0, 0])).toBeLessThan(1e-4 * 200 * alpha);
      expect(grown.extremes.vonMises.max.value).toBeLessThan(1e-7 * E * alpha * 100);
      const large = await run({ ...arch, supports: free }, { type: "nonlinear", steps: 1 });
      expect(gap(displacement(large.probes[0]), [-200 * alpha, 0, 0])).toBeLessThan(2e-3 * 200 * alpha);
      // Fibres that alone expand, around the arch.
      const material = { E1: E, E2: E, nu12: 0, G12: E / 2, G13: E, G23: E, alpha1: alpha, alpha2: 0 };
      const hinged = await run({ ...arch, material, supports: [{ on: ["left", "right"], type: "simple" }] });
      expect(off(hinged.probes[1].Mxx, (4 * EI * 100 * alpha) / PI)).toBeLessThan(0.02);
    },
  );

  test("a condition picks every line that meets it, inside or not", async () => {
    const beam = {
      ...STRIP,
      element: "hhj-shell3",
      mesh: rectangle(2, 0.2, 4, 1),
      loads: [{ pressure: 1 }],
      probes: [[1, 0.1]],
    };
    const { probes } = await run({ ...beam, supports: [{ on: { where: "abs(sin(pi * x)) < 1e-6" }, type: "simple" }] });
    expect(off(probes[0].Mxx, -1 / 8)).toBeLessThan(1e-3);
  });

  test("a plate that is held has the stress and the energy of its heat", async () => {
    const model = {
      ...STEEL,
      element: "hhj-shell2",
      mesh: rectangle(1, 2, 2, 2),
      supports: [{ on: "boundary", type: "clamped" }],
    };
    const { extremes, strainEnergy, warnings } = await run({ ...model, loads: [{ temperature: 50 }] });
    const stress = (-E * alpha * 50) / (1 - nu);
    expect(off(extremes.sxxMinus.min.value, stress)).toBeLessThan(1e-9);
    expect(off(strainEnergy, -2 * h * stress * alpha * 50)).toBeLessThan(1e-9);
    expect(warnings).toEqual([]);
  });

  test("weight follows the sections and a thickness that varies, and combinations add up", async () => {
    const { cases, envelope } = await run({
      ...tee,
      supports: [FOOT],
      sections: [{ region: { where: "x > 0" }, thickness: "0.02 - 0.01 * x" }],
      cases: [
        { name: "G", loads: [{ selfWeight: [0, 0, -10] }] },
        { name: "Q", loads: [{ force: [0, 0.3, 0], at: [0.63, 0.07, 1] }] },
      ],
      combinations: [{ name: "both", factors: { G: 2, Q: -3 } }],
    });
    const [G, Q, both] = cases;
    expect(off(G.reaction, -10 * density * 0.2 * (2 * h + 0.015))).toBeLessThan(1e-9);
    expect(off(G.reactions[0].moment[1], 10 * density * 0.2 * (0.01 - 0.01 / 3 - h / 2))).toBeLessThan(1e-8);
    expect(gap(Q.reactions[0].moment, cross([0.63, -0.03, 1], [0, 0.3, 0]))).toBeLessThan(1e-8);
    expect(off(both.probes[0].uz, 2 * G.probes[0].uz - 3 * Q.probes[0].uz)).toBeLessThan(1e-8);
    expect(envelope.extremes.u.max).toMatchObject({ case: "both", value: both.extremes.u.max.value });
  });

  test("springs and a foundation take what statics says", async () => {
    const [k, r] = [1e3, 0.05];
    const spring = { on: FOOT.on, type: "spring", stiffness: [k, k, k], rotationalStiffness: r };
    const model = {
      ...tee,
      ...STRIP,
      element: "hhj-shell3",
      supports: [spring],
      loads: [{ traction: [0, 0, -1e-3], on: TIP }],
    };
    const { probes, reactions } = await run(model);
    expect(off(-probes[0].uz, 1e-3 * (4 / (3 * EI) + 1 / (E * h) + 1 / k + 1 / r))).toBeLessThan(1e-7);
    expect(gap([reactions[0].force, reactions[0].moment[1]], [-2e-4, 2e-4])).toBeLessThan(1e-10);

    const bed = await run({
      ...STEEL,
      ...tube(1, 0.2, [2, 1], 0.2),
      supports: [
        { on: ["left", "right", "bottom"], type: "symmetry" },
        { type: "foundation", stiffness: 3000 },
      ],
      loads: [{ pressure: 1 }],
      probes: [[0.1, 0]],
    });
    expect(off(bed.probes[0].w, 1 / (E * h + 3000))).toBeLessThan(1e-3);
  });

  test("a support that moves and turns carries the body along", async () => {
    const support = { on: FOOT.on, type: "displacement", ux: 0.1, uy: 0, uz: "0.2 * y", slope: 0 };
    const { probes, strainEnergy } = await run({ ...tee, supports: [support] });
    expect(gap(displacement(probes[0]), [0.1, -0.2, 0.04])).toBeLessThan(1e-8);
    expect(strainEnergy).toBeLessThan(1e-12);
  });

  test("a mirror that is oblique to the shell takes its normal from the model", async () => {
    const model = { ...STRIP, element: "hhj-shell3", loads: [{ bodyForce: [0, 0, -1e-3] }], probes: [[0, 0, 0.5]] };
    const eaves = { on: { where: "z < 1e-9" }, type: "simple" };
    const whole = await run({
      ...model,
      mesh: walls(
        [
          [
            [-1, 0],
            [0, 0.5],
          ],
          [
            [0, 0.5],
            [1, 0],
          ],
        ],
        0.2,
      ),
      supports: [eaves],
    });
    const ridge = { on: { where: "x < 1e-9" }, type: "symmetry" };
    const half = {
      ...model,
      mesh: walls(
        [
          [
            [0, 0.5],
            [1, 0],
          ],
        ],
        0.2,
      ),
    };
    const { probes } = await run({ ...half, supports: [eaves, { ...ridge, normal: [1, 0, 0] }] });
    expect(off(probes[0].uz, whole.probes[0].uz)).toBeLessThan(1e-6);
    const { warnings } = await run({ ...half, supports: [eaves, ridge] });
    expect(warnings).toContainEqual(
      expect.stringMatching(
        /supports\[1\]: a plane of symmetry is taken to have the normal \(-0.894\d*, 0, 0.447\d*\)/,
      ),
    );
  });

  test("units and the place in space change nothing", async () => {
    const [unit, small, far] = await Promise.all(
      [
        [1, 0],
        [1e-5, 0],
        [1e3, 1e8],
      ].map(async ([scale, shift]) => {
        const { probes } = await run({
          element: "tdnns-shell2",
          mesh: rectangle(PI / 2, 1, 3, 3),
          surface: { X: `${shift} + ${scale} * cos(x)`, Y: `${scale} * sin(x)`, Z: `${scale} * y` },
          material: { E, nu },
          thickness: 0.02 * scale,
          supports: [
            { on: "bottom", type: "diaphragm" },
            { on: ["left", "right", "top"], type: "symmetry" },
          ],
          loads: [{ pressure: "cos(2 * x)" }],
          probes: [[0, 1]],
        });
        return probes[0].w / scale;
      }),
    );
    expect(Math.max(off(small, unit), off(far, unit))).toBeLessThan(1e-7);
  });
});
