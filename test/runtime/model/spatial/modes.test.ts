import { describe, expect, test } from "vitest";
import {
  D,
  E,
  EI,
  FOOT,
  PI,
  STEEL,
  STRIP,
  TEE,
  TIP,
  alpha,
  density,
  h,
  nu,
  off,
  rectangle,
  run,
  tube,
} from "./shapes.js";
import { thickPlate } from "./thick-plate.js";

const quarterRing = { ...STRIP, ...tube(1, 0.2, [6, 1], PI / 2), supports: [{ on: "boundary", type: "symmetry" }] };

describe("vibration", () => {
  test("a ring has Hoppe's frequencies", async () => {
    const { frequencies, mass, modes } = await run(
      { ...quarterRing, probes: [[1, 0, 0]] },
      { type: "vibration", modes: 2 },
    );
    [2, 4].forEach((n, k) => {
      const omega = (Math.sqrt(EI / (density * h)) * n * (n * n - 1)) / Math.sqrt(n * n + 1);
      expect(off(2 * PI * frequencies[k], omega)).toBeLessThan(1e-3);
    });
    expect(off(mass, (density * h * 0.2 * PI) / 2)).toBeLessThan(1e-5);
    expect(Math.abs(modes[0].probes[0].ux)).toBeCloseTo(1, 3);
  });

  test("a free branched shell has six rigid motions, which carry all its mass, added masses too", async () => {
    const masses = [
      { mass: 0.01, at: [1, 0, 1] },
      { mass: 0.1, on: TIP },
      { mass: 0.05, region: { where: "x < 0" } },
    ];
    const { frequencies, mass, modes, notes } = await run(
      { ...STEEL, element: "hhj-shell2", mesh: TEE, masses },
      { type: "vibration", modes: 7 },
    );
    expect(frequencies.slice(0, 6)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(frequencies[6]).toBeGreaterThan(0.05);
    expect(off(mass, 0.6 * density * h + 0.01 + 0.02 + 0.01)).toBeLessThan(1e-12);
    expect(
      off(
        modes.slice(0, 6).reduce((sum, mode) => sum + mode.effectiveMassY, 0),
        mass,
      ),
    ).toBeLessThan(1e-6);
    expect(notes).toContainEqual(expect.stringMatching(/nothing holds it; so 6 of the frequencies are zero/));
  });

  test("a thick flat shell has the rotary inertia of Mindlin's plate", async () => {
    const model = {
      ...STEEL,
      thickness: 0.15,
      mesh: rectangle(1, 1, 2, 2),
      supports: [{ on: "boundary", type: "simple" }],
    };
    const [plate, shell] = await Promise.all(
      [await thickPlate(2), "tdnns-shell2"].map((element) =>
        run({ ...model, element }, { type: "vibration", modes: 1 }),
      ),
    );
    expect(off(shell.frequencies[0], plate.frequencies[0])).toBeLessThan(1e-8);
  });
});

describe("buckling", () => {
  test("a ring buckles at 3 EI / R^3 under a pressure that follows it, and at 4 under one that does not", async () => {
    const following = await run({ ...quarterRing, loads: [{ pressure: -1 }] }, { type: "buckling", modes: 1 });
    const dead = await run({ ...quarterRing, loads: [{ bodyForce: ["-X", "-Y", 0] }] }, { type: "buckling", modes: 1 });
    expect(off(following.bucklingFactors[0], 3 * EI)).toBeLessThan(1e-3);
    expect(off(dead.bucklingFactors[0], 4 * EI)).toBeLessThan(1e-3);
    expect(following.reversedBucklingFactors).toEqual([]);
  });

  test("a tube buckles at the classical axial stress, whatever the size of the load", async () => {
    const halfWave = (PI * Math.sqrt(h)) / (12 * (1 - nu * nu)) ** 0.25;
    const model = {
      ...STEEL,
      ...tube(1, halfWave, [1, 4], 0.03),
      supports: [
        { on: ["left", "right", "bottom"], type: "symmetry" },
        { on: "top", type: "displacement", slope: 0 },
      ],
    };
    for (const force of [1e-6, 1e6]) {
      const { bucklingFactors } = await run(
        { ...model, loads: [{ normalTraction: -force, on: "top" }] },
        { type: "buckling", modes: 1 },
      );
      expect(off(force * bucklingFactors[0], (E * h * h) / Math.sqrt(3 * (1 - nu * nu)))).toBeLessThan(0.01);
    }
  });

  test("heat buckles a held plate, and tension or bending alone nothing", async () => {
    const plate = {
      ...STEEL,
      element: "hhj-shell3",
      mesh: rectangle(1, 1, 3, 3),
      supports: [{ on: "boundary", type: "simple" }],
    };
    const buckle = (load: object) => run({ ...plate, loads: [load] }, { type: "buckling", modes: 1 });
    const critical = (2 * PI ** 2 * D * (1 - nu)) / (E * h * alpha);
    expect(off((await buckle({ temperature: 1 })).bucklingFactors[0], critical)).toBeLessThan(1e-3);
    const cooled = await buckle({ temperature: -1 });
    expect(cooled.bucklingFactors).toEqual([]);
    expect(off(cooled.reversedBucklingFactors[0], -critical)).toBeLessThan(1e-3);
    expect((await buckle({ pressure: 1 })).notes).toContainEqual(expect.stringMatching(/does not buckle/));
  });

  test("a post buckles at Euler's load, in the case that is named", async () => {
    const cases = ["down", "up"].map((name, k) => ({
      name,
      loads: [
        {
          traction: [0, 0, 2 * k - 1],
          on: {
            line: [
              [0, 0, 1],
              [0, 0.2, 1],
            ],
          },
        },
      ],
    }));
    const model = { ...STRIP, mesh: TEE, supports: [FOOT], cases };
    const { bucklingFactors } = await run(model, { type: "buckling", modes: 1, case: "down" });
    expect(off(bucklingFactors[0], (PI ** 2 * EI) / 4)).toBeLessThan(1e-3);
    await expect(run(model, { type: "buckling" })).rejects.toThrow(/analysis.case: is missing/);
  });
});
