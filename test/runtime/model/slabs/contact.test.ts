import { describe, expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { bend, expectNear, grid, plate } from "../plate/models.js";

/** A beam of unit width with EI = 1. */
const strip = (length: number, changes: object): Model =>
  plate({ mesh: grid(4 * length, 2, length, 1), material: { E: 12, nu: 0, density: 1 }, thickness: 1, ...changes });
const wall = (x: number, more = {}) => ({
  on: {
    line: [
      [x, 0],
      [x, 1],
    ],
  },
  type: "simple",
  ...more,
});
const footing = (changes: object): Model =>
  plate({
    mesh: grid(6, 6, 3, 3),
    material: { E: 1e12, nu: 0.2, density: 1 },
    supports: [{ type: "foundation", stiffness: 1e4, tension: false }],
    loads: undefined,
    ...changes,
  });

describe("supports that cannot pull", () => {
  test.each(["bell", "hct9", "hhj2"])("let the end of an unloaded span lift, with %s", async (element) => {
    const supports = [wall(0), wall(1), wall(2, { tension: false })];
    const result = await bend(strip(2, { element, supports, loads: [{ pressure: 1, region: { where: "x < 1" } }] }));
    expect(result.reactions.map(({ force }) => Number(force.toFixed(6)))).toEqual([0.5, 0.5, 0]);
    expectNear(result.at(2, 0.5).w, -1 / 24, 0.01);
  });

  test("let the corners of a square lift, and hold a disc as a rigid support does", async () => {
    const supports: Model["supports"] = [{ on: "boundary", type: "simple", tension: false }];
    // The published deflection of the square whose corners are free to rise; held down, it has 0.00406.
    const square = await bend(plate({ mesh: grid(8), supports }));
    expectNear(square.at(0.5, 0.5).w, 0.0044, 0.01);
    expect(square.at(0, 0).w).toBeLessThan(0);
    const disc = await bend(plate({ mesh: { outline: { circle: { radius: 1 } }, size: 0.3 }, supports }));
    expectNear(disc.at(0, 0).w, 5.3 / 1.3 / 64, 0.002);
    for (const angle of [0, 0.05, 1]) expectNear(disc.at(Math.cos(angle), Math.sin(angle)).M1, 0.7 / 8, 0.01);
    expect(square.singularPoints.map(({ kind }) => kind)).toEqual(Array(8).fill("end of contact"));
  });

  test("leave one of four columns unloaded, so that statics gives the others", async () => {
    const supports = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map((at) => ({ at, type: "column", tension: false }));
    const { reactions } = await bend(
      plate({
        supports,
        loads: [
          { force: 1, at: [0.1, 0.2] },
          { force: 1, at: [0, 0] },
        ],
      } as Model),
    );
    const forces = reactions.map(({ force }) => force);
    expect(Math.min(...forces)).toBeGreaterThanOrEqual(0);
    expectNear(forces[1] + forces[2], 0.1, 1e-6);
    expectNear(forces[2] + forces[3], 0.2, 1e-6);
  });

  test("close a gap before they bear", async () => {
    const supports = [{ on: "left", type: "clamped" }, wall(1, { tension: false, deflection: 0.1 })];
    const cases = [0.5, 2].map((pressure) => ({ name: `q${pressure}`, loads: [{ pressure }] }));
    const result = await bend(strip(1, { supports, loads: undefined, cases }));
    expect(result.cases[0].reactions[1].force).toBe(0);
    expectNear(result.cases[1].reactions[1].force, 3 * (2 / 8 - 0.1), 1e-4);
  });

  test("give a rigid footing its triangle of pressure, under a corner too", async () => {
    const result = await bend(footing({ loads: [{ force: 100, at: [2.5, 2.5] }] }));
    // A tetrahedron of pressure with legs of 4 times 0.5.
    expectNear(result.at(3, 3).bearing, (6 * 100) / 2 ** 2, 0.002);
    expectNear(result.reaction, 100, 1e-6);
  });

  test("are solved for a combination, and not summed", async () => {
    const { cases, warnings } = await bend(
      footing({
        cases: [
          { name: "G", loads: [{ pressure: 100 }] },
          {
            name: "W",
            loads: [
              { force: 300, at: [3, 1.5] },
              { force: -300, at: [0, 1.5] },
            ],
          },
        ],
        combinations: [{ name: "both", factors: { G: 1, W: 1 } }],
      }),
    );
    expectNear(cases[2].at(3, 1.5).bearing, (2 * 900) / (3 * 3 * 0.5), 0.002);
    expectNear(cases[1].at(0, 1.5).bearing, -200, 0.002);
    expect(warnings.join()).toMatch(
      /cases\[1\]: under "W" alone the plate would lift off.*as if the supports could pull/,
    );
  });

  test("give an error for a plate that would tip over, or lift off", async () => {
    const loads = [
      { force: 2, at: [3, 1.5] },
      { force: -1, at: [2, 1.5] },
    ];
    await expect(bend(footing({ loads }))).rejects.toMatchObject({ code: "mechanism", reason: /tip over.*\(4, 1.5\)/ });
    await expect(bend(footing({ loads: [{ pressure: -1 }] }))).rejects.toThrow(/lift off/);
    const overhang = strip(3, { supports: [wall(0, { tension: false }), wall(1)] });
    await expect(bend(overhang)).rejects.toThrow(/tip over/);
  });

  test("warn of a plate that is balanced on one of them", async () => {
    const supports = [wall(1, { tension: false }), wall(0, { tension: false }), wall(2, { tension: false })];
    const { warnings, reactions } = await bend(
      strip(2, {
        supports,
        loads: [{ lineForce: 1, on: wall(1).on }, { temperatureDifference: 1 }],
        material: { E: 12, nu: 0, alpha: 0.01 },
      }),
    );
    expectNear(reactions[0].force, 1, 1e-6);
    expect(warnings.join()).toMatch(/could rock/);
  });

  test("stay in contact in vibration, and must hold a deflection", async () => {
    const { frequencies, notes } = await solve({ ...footing({}), analysis: { type: "vibration", modes: 1 } });
    expectNear(frequencies[0], 100 / (2 * Math.PI), 1e-4);
    expect(notes.join()).toMatch(/stay in contact/);
    const supports = [wall(0), wall(1), { on: "top", type: "symmetry", tension: false }];
    await expect(bend(strip(1, { supports }))).rejects.toMatchObject({ where: "supports[2].tension" });
  });
});

describe("a settlement", () => {
  const spans = (middle: object, loads: object[]): Model =>
    strip(2, { supports: [{ on: ["left", "right"], type: "simple" }, middle], loads });

  test.each([
    ["a named wall", wall(1, { name: "mid" }), { support: "mid" }, 0.01],
    ["a line", wall(1), { on: wall(1).on }, 0.01],
    ["one of two named edges", wall(1), { on: "right" }, -0.005],
  ])("of %s bends two spans as beam theory says", async (_, middle, place, sag) => {
    const result = await bend(spans(middle, [{ settlement: 0.01, ...place }]));
    expectNear(result.at(1, 0.5).Mxx, 3 * sag, 1e-6);
    expectNear(result.reactions[1].force, -6 * sag, 1e-6);
    expectNear(result.strainEnergy, 3 * sag * sag, 1e-6);
  });

  test("of a spring moves its far end", async () => {
    const result = await bend(
      spans({ ...wall(1), type: "spring", stiffness: 6, name: "s" }, [{ settlement: 0.01, support: "s" }]),
    );
    expectNear(result.at(1, 0.5).w, 0.005, 1e-6);
    expectNear(result.reactions[1].force, -0.03, 1e-6);
    expectNear(result.strainEnergy, 6 * 0.005 ** 2, 1e-6);
  });

  test("of one corner column twists a square", async () => {
    const supports = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map((at) => ({ at, type: "column" }));
    const result = await bend(plate({ supports, loads: [{ settlement: 0.01, at: [1, 1] }] } as Model));
    expectNear(result.at(0.3, 0.6).Mxy, -0.7 * 0.01, 1e-8);
  });

  test("is refused where nothing holds the plate, or where it would make a step", async () => {
    const refused = (load: object, model = spans(wall(1), [])) =>
      expect(bend({ ...model, loads: [{ settlement: 1, ...load }] } as Model)).rejects;
    await refused({ support: "mid" }).toThrow(/loads\[0\].support: there is no support/);
    await refused({ on: "top" }).toThrow(/loads\[0\].on: not all of this line/);
    await refused({ at: [0.5, 0.5] }).toThrow(/no column or spring at/);
    await refused({ on: "left" }, plate()).toThrow(/loads\[0\].settlement: supports that meet at/);
  });
});

describe("combinations", () => {
  const patterned = strip(2, {
    supports: [wall(0), wall(1), wall(2)],
    loads: undefined,
    cases: [
      { name: "G", loads: [{ selfWeight: 1 }] },
      { name: "left", loads: [{ pressure: 1, region: { where: "x < 1" } }] },
      { name: "right", loads: [{ pressure: "1 + 0 * x", region: { where: "x > 1" } }] },
    ],
    combinations: [
      { name: "all", factors: { G: 1.35, left: 1.5, right: 1.5 } },
      { name: "one", factors: { G: 1, left: 1.5 } },
    ],
    probes: [[1, 0.5]],
  });

  test("follow the cases, and the envelope bounds them alone", async () => {
    const { cases, envelope } = await bend(patterned);
    expect(cases.map(({ name }) => name)).toEqual(["G", "left", "right", "all", "one"]);
    expect(envelope!.probes[0].Mxx).toMatchObject({ min: { case: "all" }, max: { case: "one" } });
    expectNear(envelope!.extremes.Mxx.min.value, -2.85 / 8, 1e-6);
    expectNear(envelope!.max.at(1, 0.5).Mxx, -1 / 8 - 1.5 / 16, 1e-6);
    expectNear(envelope!.reactions[2].force.min.value, 3 / 8 - 1.5 / 16, 1e-6);
    expect(JSON.parse(JSON.stringify(envelope))).not.toHaveProperty("min");
  });

  test.each([
    [{ name: "G", factors: { G: 1 } }, /combinations\[0\].name: "G" is used twice/],
    [{ name: "U", factors: { g: 1 } }, /no load case "g"; did you mean/],
    [{ name: "U", factors: {} }, /factors: is empty/],
  ])("refuse %j", (combination, message) =>
    expect(bend({ ...patterned, combinations: [combination] } as Model)).rejects.toThrow(message),
  );
});

test.each([
  // Mxx, Myy, Mxy; then bottom x and y, and top x and y, by Wood's (1968) rules.
  [
    [3, 2, 1],
    [4, 3, 0, 0],
  ],
  [
    [0, 0, -2],
    [2, 2, -2, -2],
  ],
  [
    [3, -4, 2],
    [4, 0, 0, -4 - 4 / 3],
  ],
  [
    [-5, 1, 1],
    [0, 1.2, -6, 0],
  ],
  [
    [0, 0, 0],
    [0, 0, 0, 0],
  ],
])("the design moments of %j are %j", async ([xx, yy, xy], expected) => {
  const deflection = `-(${xx}) * x^2 / 2 - (${yy}) * y^2 / 2 - (${xy}) * x * y`;
  const slope = [`-(${xx}) * x - (${xy}) * y`, `-(${yy}) * y - (${xy}) * x`];
  const at = (
    await bend(strip(1, { supports: [{ on: "boundary", type: "clamped", deflection, slope }], loads: [] }))
  ).at(0.4, 0.4);
  [at.MxBottom, at.MyBottom, at.MxTop, at.MyTop].forEach((value, i) => expect(value).toBeCloseTo(expected[i], 6));
});
