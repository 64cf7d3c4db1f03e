import { describe, expect, test } from "vitest";
import { type Model, type VibrationResult, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { CLAMPED, bend, expectNear, grid, plate, turn } from "../plate/models.js";
import { rootOf, sumOverOdd } from "./beam-series.js";

const { PI } = Math;
const LIGHT = { E: 10.92, nu: 0.3 };

const vibrate = (changes: Partial<Model>, modes = 1, mass?: "lumped"): Promise<VibrationResult> =>
  solve({ ...plate({ loads: [], ...changes }), analysis: { type: "vibration", modes, mass } });

/** The square of the lowest circular frequency. */
const lowest = ({ frequencies }: VibrationResult): number => (2 * PI * frequencies[0]) ** 2;

/** Navier's series: the deflection under a unit force at the middle of the square, that varies at omega^2 = `square`. */
const receptance = (square: number): number =>
  sumOverOdd((m) => sumOverOdd((n) => 4 / (PI ** 4 * (m * m + n * n) ** 2 - square), 100), 100);

describe("effective mass", () => {
  test.each(["bell", "hhj3"])(
    "mode (m, n) of a simply supported plate has 64 / (m n pi^2)^2, with %s",
    async (element) => {
      const { mass, modes } = await vibrate({ element, mesh: grid(8), material: { ...LIGHT, density: 3 } }, 6);
      const shares = modes.map(({ effectiveMass }) => effectiveMass! / 3);
      expectNear(mass!, 3, 1e-9);
      expectNear(shares[0], 64 / PI ** 4, 1e-4);
      expect(shares[1] + shares[2] + shares[3]).toBeLessThan(1e-5);
      // Modes (1, 3) and (3, 1) come in any combination.
      expectNear(shares[4] + shares[5], (2 * 64) / (9 * PI ** 4), 3e-3);
      expect(modes[0]).not.toHaveProperty("effectiveMassX");
    },
  );

  test.each([
    ["bell", {}],
    ["morley", {}],
    ["tdnns2", {}],
    ["trplt1", { shearThickness: 1 }],
  ])("the rigid motions of a free plate carry all of it, with %s", async (element, more) => {
    const masses: Model["masses"] = [
      { mass: 2, at: [0.3, 0.6] },
      { mass: 3, on: "top" },
      {
        mass: 5,
        on: {
          line: [
            [0.1, 0.1],
            [0.4, 0.5],
          ],
        },
      },
      { mass: 7, region: { where: "x < 0.5" } },
    ];
    for (const density of [1, undefined]) {
      const { mass, modes } = await vibrate(
        { element, ...more, material: { ...LIGHT, density }, supports: [], masses },
        4,
      );
      expectNear(mass!, 11 + (density ?? 0), 1e-9);
      expectNear(modes[0].effectiveMass! + modes[1].effectiveMass! + modes[2].effectiveMass!, mass!, 1e-8);
    }
  });
});

describe("added masses on a simply supported square", () => {
  test("at its middle", async () => {
    const result = await vibrate({ mesh: grid(8), masses: [{ mass: 0.5, at: [0.5, 0.5] }] });
    expectNear(
      lowest(result),
      rootOf((square) => 0.5 * square * receptance(square) - 1, 1, 389),
      2e-3,
    );
  });

  test("along a line, which need not follow the mesh", async () => {
    const exact = rootOf((k) => 0.5 * k * sumOverOdd((n) => 2 / (PI ** 4 * (1 + n * n) ** 2 - k)) - 1, 1, 389);
    const map = (x: number, y: number) => turn(25)(x, -y);
    for (const cells of [6, 7]) {
      const masses = [{ mass: 0.5, on: { line: [map(0, 0.5), map(1, 0.5)] } }];
      expectNear(lowest(await vibrate({ mesh: mapNodes(grid(cells), map), masses })), exact, 1e-4);
    }
  });

  test("per area, on a material that has only a bending stiffness", async () => {
    const material: Model["material"] = {
      D: [
        [1, 0.3, 0],
        [0.3, 1, 0],
        [0, 0, 0.35],
      ],
    };
    const masses = [{ mass: 1 }, { mass: 3, region: { where: "x < 0.5" } }, { mass: 3, region: { where: "x > 0.5" } }];
    const result = await vibrate({ material, thickness: undefined, masses });
    expectNear(lowest(result), PI ** 4, 1e-5);
    expect(result.notes.join()).toMatch(/material has no density/);
  });

  test.each([undefined, 0])("one mass on a plate of density %s has one mode", async (density) => {
    const result = await vibrate(
      { mesh: grid(8), material: { ...LIGHT, density }, masses: [{ mass: 2, at: [0.5, 0.5] }] },
      3,
    );
    expect(result.frequencies).toHaveLength(1);
    expectNear(lowest(result), 1 / (2 * receptance(0)), 2e-3);
    expectNear(result.modes[0].effectiveMass!, 2, 1e-9);
    expect(result.warnings.join()).toMatch(/only 1 of the 3/);
  });

  test("a mass that sits on a support has no mode", async () => {
    const result = await vibrate({ material: LIGHT, masses: [{ mass: 2, at: [0, 0.5] }] });
    expect(result.frequencies).toEqual([]);
    expect(result.warnings.join()).toMatch(/only 0 of the 1/);
  });

  test("they are no load", async () => {
    const { load, notes } = await bend(plate({ masses: [{ mass: 5 }], loads: [{ selfWeight: 10 }] }));
    expectNear(load, 10, 1e-12);
    expect(notes.join()).toMatch(/masses .* are no load/);
  });

  test("a motion that nothing resists is refused", async () => {
    const masses = [{ mass: 1, on: "top" }];
    await expect(vibrate({ material: LIGHT, supports: [], masses })).rejects.toMatchObject({
      where: "material.density",
    });
    await expect(vibrate({ material: LIGHT, masses: [{ mass: 0 }] })).rejects.toMatchObject({ where: "masses" });
  });
});

describe("membranes and shells", () => {
  test.each([
    ["lagrange2", undefined],
    ["hermite", undefined],
    ["tdnns-plane", undefined],
    ["trim6", "lumped"],
  ] as const)("a bar with a mass at its end, with %s", async (element, lumped) => {
    const result = await vibrate(
      {
        element,
        mesh: grid(12, 1, 1, 0.1),
        material: { E: 1, nu: 0, density: 0.25 },
        supports: [
          { on: "left", type: "clamped" },
          { on: ["top", "bottom"], type: "symmetry" },
        ],
        masses: [{ mass: 0.75 }, { mass: 1, on: "right" }],
      },
      1,
      lumped,
    );
    // The mode is sin(k x), with k tan k = 1.
    const k = rootOf((k) => k * Math.tan(k) - 1, 0.1, 1.5);
    const [first, second] = [(1 - Math.cos(k)) / k + Math.sin(k), 0.5 - Math.sin(2 * k) / (4 * k) + Math.sin(k) ** 2];
    expectNear(lowest(result), k * k, 1e-3);
    expectNear(result.mass!, 0.2, 1e-9);
    expectNear(result.modes[0].effectiveMassX!, (0.1 * first ** 2) / second, 1e-3);
    expect(result.modes[0].effectiveMassY).toBeLessThan(1e-6);
  });

  const masses: Model["masses"] = [
    { mass: 2, at: [0.3, 0.6] },
    { mass: 3, on: "top" },
    {
      mass: 5,
      on: {
        line: [
          [0.1, 0.3],
          [0.6, 0.3],
        ],
      },
    },
    { mass: 7 },
  ];
  test.each([
    ["shallow-shell", {}, 1, undefined],
    ["trshl", {}, 1, "lumped"],
    ["curshl", { surface: { X: "2 * cos(x)", Y: "2 * sin(x)", Z: "y + x" } }, Math.sqrt(5), undefined],
  ] as const)("a free %s carries them along every axis", async (element, shape, stretch, lumped) => {
    const model = { element, ...shape, mesh: grid(4), thickness: 0.1, supports: [], masses };
    const { mass, modes } = await vibrate(model, 6, lumped);
    const exact = 2 + 5.5 * stretch + 7.1 * ("surface" in shape ? 2 : 1);
    expectNear(mass!, exact, 1e-4);
    for (const key of ["effectiveMass", "effectiveMassX", "effectiveMassY"] as const)
      expectNear(
        modes.reduce((sum, mode) => sum + mode[key]!, 0),
        exact,
        1e-3,
      );
  });

  test("a mass at a point of a membrane warns", async () => {
    const { warnings } = await vibrate({
      element: "lagrange2",
      supports: CLAMPED,
      masses: [{ mass: 1, at: [0.5, 0.5] }],
    });
    expect(warnings.join()).toMatch(/masses\[0\]: .* fall as the mesh is refined/);
  });
});
