import { describe, expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { C1, ELEMENTS, SOFT_TAPER, bend, expectNear, grid, jittered, plate, strip, turn } from "./models.js";

const { PI, sin, cos, cosh } = Math;
const WAVE = "sin(pi*x) * sin(pi*y)";
const CANTILEVER: Model["supports"] = [{ on: "left", type: "clamped" }];
const SPAN: Model["supports"] = [{ on: ["left", "right"], type: "simple" }];
const MIDDLE = {
  line: [
    [0.5, 0],
    [0.5, 0.25],
  ] as [number, number][],
};

/** Each element's cells, and its error on them. */
const ACCURACY: Record<string, [number, number]> = {
  argyris: [6, 1e-5],
  bell: [8, 2e-5],
  hct12: [16, 3e-4],
  hct9: [24, 5e-3],
  morley: [40, 1e-2],
  trplt1: [20, 5e-3],
};

describe.each(ELEMENTS)("%s", (element) => {
  const [cells, error] = ACCURACY[element];

  test("an orthotropic rectangle at an angle: deflection, frequency and buckling load", async () => {
    const material = { E1: 120, E2: 30, nu12: 0.4, G12: 12, density: 2, angle: 25 };
    const [D1, D2, D12] = [120, 30, 12].map((E) => E / 12 / 0.96);
    const stiffness = PI ** 4 * (D1 / 16 + (2 * (D12 + 2)) / 4 + D2);
    const mesh = mapNodes(grid(cells, cells, 2, 1), turn(25));
    const pressure = (x: number, y: number): number =>
      sin((PI * turn(-25)(x, y)[0]) / 2) * sin(PI * turn(-25)(x, y)[1]);
    const model = plate({ element, material, mesh, loads: [{ pressure }] });
    expectNear((await bend(model)).at(...turn(25)(1, 0.5)).w, 1 / stiffness, error);
    const { frequencies } = await solve({ ...model, analysis: { type: "vibration", modes: 1 } });
    expectNear((2 * PI * frequencies[0]) ** 2, stiffness / 2, error);
    const inPlane = { Nxx: -1, Nyy: -1 };
    const { bucklingFactors } = await solve({ ...model, inPlane, analysis: { type: "buckling", modes: 1 } });
    expectNear(bucklingFactors[0], stiffness / (1.25 * PI ** 2), error);
  });

  test("a wave of temperature, and of pressure on a foundation under tension", async () => {
    const mesh = grid(cells);
    const heated = await bend(plate({ element, mesh, loads: [{ temperatureDifference: WAVE }] }));
    expectNear(heated.at(0.5, 0.5).w, 1.3 / (2 * PI ** 2), 3 * error);
    const supports: Model["supports"] = [
      { on: "boundary", type: "simple" },
      { type: "foundation", stiffness: 200 },
    ];
    const bedded = await bend(plate({ element, mesh, supports, inPlane: { Nxx: 10 }, loads: [{ pressure: WAVE }] }));
    const w = 1 / (4 * PI ** 4 + 200 + 10 * PI ** 2);
    expectNear(bedded.at(0.5, 0.5).w, w, error);
    expectNear(bedded.reactions[1].force, (800 * w) / PI ** 2, 2 * error);
    expectNear(bedded.reaction, bedded.load, 1e-10);
  });
});

test("every field of a wave, with its extremes between the nodes", async () => {
  const { at, extremes } = await bend(plate({ element: "argyris", mesh: jittered(11), loads: [{ pressure: WAVE }] }));
  const [x, y, a] = [0.21 * PI, 0.37 * PI, 1 / (4 * PI ** 4)];
  const [M, Mxy] = [1.3 * PI ** 2 * a * sin(x) * sin(y), -0.7 * PI ** 2 * a * cos(x) * cos(y)];
  const exact = {
    wx: PI * a * cos(x) * sin(y),
    wy: PI * a * sin(x) * cos(y),
    Mxx: M,
    Myy: M,
    Mxy,
    M1: M - Mxy,
    M2: M + Mxy,
    Qx: (cos(x) * sin(y)) / (2 * PI),
    Qy: (sin(x) * cos(y)) / (2 * PI),
    sxx: 6 * M,
    sxy: 6 * Mxy,
    vonMises: 6 * Math.sqrt(M * M + 3 * Mxy * Mxy),
  };
  for (const [name, value] of Object.entries(exact)) expectNear(at(0.21, 0.37)[name], value, 1e-3);
  expectNear(extremes.w.max.value, a, 1e-6);
  for (const coordinate of extremes.w.max.at) expectNear(coordinate, 0.5, 1e-3);
});

test("on a fine mesh too, the extremes lie between the nodes and on the right side of a step", async () => {
  const sections = [{ region: { where: "x > 1/3" }, thickness: 0.5 }];
  const { extremes } = await bend(strip({ mesh: grid(45, 25), supports: SPAN, sections }));
  expectNear(extremes.Mxx.max.value, 1 / 8, 1e-6);
  const stepped = await bend(strip({ mesh: grid(45, 25), supports: CANTILEVER, sections }));
  expectNear(stepped.extremes.sxx.min.value, -24 * (2 / 9), 1e-6);
});

test("a simple square under a uniform temperature difference follows Poisson's equation", async () => {
  let series = 1 / 8;
  for (let m = 1; m < 30; m += 2) series -= (4 * sin((m * PI) / 2)) / (PI * m) ** 3 / cosh((m * PI) / 2);
  const { at } = await bend(plate({ mesh: grid(12), loads: [{ temperatureDifference: 1 }] }));
  expectNear(at(0.5, 0.5).w, 1.3 * series, 1e-4);
  expectNear(at(0.5, 0.5).Mxx, -0.91 / 2, 1e-4);
});

test("a bending stiffness needs no thickness", async () => {
  const material: Model["material"] = {
    D: [
      [1, 0.3, 0],
      [0.3, 1, 0],
      [0, 0, 0.35],
    ],
    angle: 40,
  };
  const result = await bend(plate({ material, thickness: undefined }));
  expectNear(result.at(0.5, 0.5).w, 0.00406235, 1e-5);
  expect(result.extremes.vonMises).toBeUndefined();
});

describe.each(C1)("%s as a beam", (element) => {
  const tip = async (changes: Partial<Model>): Promise<number> =>
    (await bend(strip({ element, supports: CANTILEVER, ...changes }))).at(1, 0.1).w;

  test("a step in thickness or temperature leaves the curvature free to jump", async () => {
    const sections = [{ region: { where: "x < 0.5" }, thickness: 2 }];
    expectNear(await tip({ sections, loads: [{ edgeMoment: -1, on: "right" }] }), 0.375 / 8 + 0.125, 1e-9);
    expectNear(await tip({ loads: [{ temperatureDifference: 1, region: { where: "x < 0.5" } }] }), -0.375, 1e-9);
  });

  test("a taper under a temperature difference and its own weight", async () => {
    const tapered = { mesh: grid(32, 2, 1, 0.25), thickness: "2 - x" };
    expectNear(await tip({ ...tapered, loads: [{ temperatureDifference: 1 }] }), Math.LN2 - 1, 1e-3);
    expectNear(await tip({ ...tapered, loads: [{ edgeMoment: -1, on: "right" }] }), 1 / 8, 1e-3);
    expectNear((await bend(strip({ element, ...tapered, loads: [{ selfWeight: 2 }] }))).reaction, 0.75, 1e-9);
  });

  test("a taper on a soft foundation bounces and rocks as a rigid body", async () => {
    const supports: Model["supports"] = [{ type: "foundation", stiffness: SOFT_TAPER.stiffness }];
    const tapered = strip({ element, thickness: SOFT_TAPER.thickness, supports });
    const { frequencies } = await solve({ ...tapered, analysis: { type: "vibration", modes: 3 } });
    SOFT_TAPER.frequencies.forEach((exact, i) => expectNear(frequencies[i], exact, 1e-4));
  });

  test("line forces, springs and settlement", async () => {
    const loads = [{ lineForce: 1, on: "right" }];
    const close = element === "hct9" ? 1e-2 : 1e-9;
    expectNear(await tip({ loads }), 1 / 3, close);
    expectNear(await tip({ loads: [{ lineForce: 1, on: MIDDLE }] }), 5 / 48, close);
    const root: Model["supports"] = [{ on: "left", type: "spring", stiffness: 4, rotationalStiffness: 2 }];
    expectNear(await tip({ loads, supports: root }), 1 / 3 + 1 / 4 + 1 / 2, close);
    const supports: Model["supports"] = [...CANTILEVER, { on: "right", type: "simple", deflection: 1 }];
    const settled = await bend(strip({ element, supports, loads: [] }));
    expectNear(settled.reactions[0].force, 0.75, close);
    expectNear(settled.strainEnergy, 0.375, close);
  });
});

test("a wall takes five eighths of two spans, and a clamped one keeps them apart", async () => {
  const { reactions, at } = await bend(strip({ supports: [...SPAN, { on: MIDDLE, type: "simple" }] }));
  expectNear(reactions[1].force, 0.25 * (5 / 8), 1e-9);
  expectNear(at(0.5, 0.1).Mxx, -1 / 32, 1e-9);
  const loads = [{ pressure: 1, region: { where: "x > 0.5" } }];
  const apart = await bend(strip({ supports: [{ on: MIDDLE, type: "clamped" }], loads }));
  expectNear(apart.at(1, 0.1).w, 1 / 128, 1e-9);
  expect(Math.abs(apart.at(0, 0.1).w)).toBeLessThan(1e-14);
});

test("three columns between nodes carry what statics says, and a spring yields to its share", async () => {
  const supports: Model["supports"] = [
    { at: [0.1, 0.1], type: "column" },
    { at: [0.9, 0.1], type: "column" },
    { at: [0.1, 0.9], type: "spring", stiffness: 5 },
  ];
  const cases: Model["cases"] = [
    { name: "force", loads: [{ force: 8, at: [0.3, 0.4] }] },
    { name: "moment", loads: [{ moment: [0.8, 1.6], at: [0.5, 0.5] }] },
  ];
  const [force, moment] = (await bend(plate({ supports, cases, loads: undefined }))).cases;
  [3, 2, 3].forEach((share, i) => expectNear(force.reactions[i].force, share, 1e-9));
  [1, -2, 1].forEach((share, i) => expectNear(moment.reactions[i].force, share, 1e-9));
  expectNear(force.at(0.1, 0.9).w, 0.6, 1e-9);
});

test("a free square has three zero frequencies, and then Leissa's 13.468", async () => {
  const { frequencies } = await solve({ ...plate({ supports: [] }), analysis: { type: "vibration", modes: 4 } });
  expect(frequencies.slice(0, 3)).toEqual([0, 0, 0]);
  expectNear(2 * PI * frequencies[3], 13.468, 1e-4);
});

test("round-off is corrected on a strip of 2,000 cells, and reported for its modes", async () => {
  const model = strip({ mesh: grid(2000, 1, 1, 1 / 2000), supports: CANTILEVER });
  expectNear((await bend(model)).at(1, 0).w, 1 / 8, 1e-6);
  const { frequencies, warnings } = await solve({ ...model, analysis: { type: "vibration", modes: 1 } });
  expectNear(2 * PI * frequencies[0], 1.87510407 ** 2, 1e-5);
  expect(warnings.join()).toMatch(/round-off/);
});

test("progress is reported, and the result is plain data", async () => {
  const stages = new Set<string>();
  const result = await bend(plate({ probes: [[0.5, 0.5]] }), { progress: (stage: string) => stages.add(stage) });
  expect([...stages]).toEqual(expect.arrayContaining(["mesh", "assembly", "load cases"]));
  expect(JSON.parse(JSON.stringify(result)).probes[0].w).toBe(result.at(0.5, 0.5).w);
});
