import { describe, expect, test } from "vitest";
import { type Model, type StaticResult, loadElement, solve } from "../../../../runtime/index.js";
import { discMesh, mapNodes } from "../../../../scripts/papers/plates.js";
import { bend, expectNear, grid, plate, turn } from "../plate/models.js";
import { levy, rootOf, sumOverOdd } from "./beam-series.js";

type Point = [number, number];
type Beam = NonNullable<StaticResult["beams"]>[number];
type Station = Beam["stations"][number];
type Force = "w" | "moment" | "shear" | "torque";

const line = (...points: Point[]) => ({ line: points });

/** The largest error along a beam, as a part of the largest exact value. */
function errorOf({ stations }: Beam, key: Force, exact: (station: Station, index: number) => number): number {
  const values = stations.map(exact);
  return Math.max(...stations.map((each, i) => Math.abs(each[key] - values[i]))) / Math.max(...values.map(Math.abs));
}

/** The distance to the middle of a station's edge, which tells the two sides of a node apart. */
const sideOf = ({ stations }: Beam, index: number): number => stations[index - (index % 5) + 2].distance;

describe("Levy's series for a plate on elastic beams", () => {
  const lines = [
    { y: 0, EI: 2, GJ: 1 },
    { y: 0.5, EI: 1, GJ: 0.5 },
    { y: 1, EI: 0.3, GJ: 0 },
  ];
  const exact = levy(lines);
  const model = (changes: Partial<Model>, map = (x: number, y: number): Point => [x, y], scale = 1): Model =>
    plate({
      mesh: mapNodes(grid(8), map),
      supports: [{ on: ["left", "right"], type: "simple" }],
      beams: lines.map(({ y, EI, GJ }) => ({ on: line(map(0, y), map(1, y)), EI: EI * scale, GJ: GJ * scale })),
      ...changes,
    });

  test.each([
    ["bell", { w: 1e-5, moment: 2e-3, shear: 0.04, torque: 3e-3 }],
    ["argyris", { w: 1e-5, moment: 1e-3, shear: 0.02, torque: 5e-3 }],
    ["hct12", { w: 1e-3, moment: 0.015, shear: 0.11, torque: 0.05 }],
    ["hct9", { w: 0.015, moment: 0.015, shear: 0.11, torque: 0.1 }],
    ["trplt1", { w: 5e-3, moment: 0.015, shear: 0.11, torque: 0.05 }],
  ])("%s", async (element, bounds) => {
    const result = await bend(model({ element }));
    expectNear(result.at(0.5, 0.25).w, exact.w(0.5, 0.25), bounds.w);
    expectNear(result.reaction, 1, 1e-9);
    result.beams!.forEach((beam, i) => {
      const series = beam.stations.map(({ at }) => exact.beam(i, at[0]));
      const checks = (Object.entries(bounds) as [Force, number][]).filter(([key]) => key !== "torque" || lines[i].GJ);
      for (const [key, bound] of checks)
        expect(
          errorOf(beam, key, (_, k) => series[k][key]),
          `${key} of beam ${i}`,
        ).toBeLessThan(Math.max(bound, 1e-4));
      expectNear(beam.moment.max.value, exact.beam(i, 0.5).moment, bounds.moment);
      expect(beam.moment.max.at[0]).toBeCloseTo(0.5, 1);
    });
  });

  test("the plate's normal moment jumps across a beam that resists torsion", async () => {
    const result = await bend(model({}));
    for (const y of [0.5 - 1e-5, 0.5 + 1e-5])
      expectNear(result.at(0.5, y).Myy, -exact.w(0.5, y, 0, 2) - 0.3 * exact.w(0.5, y, 2), 5e-3);
  });

  test("slanted, mirrored into clockwise triangles, and in other units", async () => {
    const size = 1000;
    const result = await bend(model({}, (x, y) => turn(203)(size * x, -size * y), size));
    const [, beam] = result.beams!;
    const at = ({ distance }: Station) => exact.beam(1, distance / size);
    expect(errorOf(beam, "w", (station) => size ** 4 * at(station).w)).toBeLessThan(1e-4);
    expect(errorOf(beam, "moment", (station) => size ** 3 * at(station).moment)).toBeLessThan(2e-3);
    expect(errorOf(beam, "shear", (station) => size ** 2 * at(station).shear)).toBeLessThan(0.04);
    expect(errorOf(beam, "torque", (station) => -(size ** 3) * at(station).torque)).toBeLessThan(3e-3);
    expect(result.warnings).toEqual([]);
  });

  test("beams on one edge share by their stiffness, and one beam may have several names", async () => {
    const beams = [
      { on: ["top", "bottom"], EI: 1.5 },
      { on: "bottom", EI: 0.5, GJ: 1, name: "second" },
    ];
    const both = levy([lines[0], { y: 1, EI: 1.5 }]);
    const result = await bend(model({ beams }));
    const [first, second] = result.beams!;
    expect([first.name, second.name]).toEqual(["top, bottom", "second"]);
    const moment = ({ run, distance }: Station) => both.beam(run, distance).moment;
    expect(errorOf(first, "moment", (each) => moment(each) * (each.run === 0 ? 0.75 : 1))).toBeLessThan(2e-3);
    expect(errorOf(second, "moment", (each) => moment(each) / 4)).toBeLessThan(2e-3);
    expect(result.sketch.beams!.map(({ type, edges }) => [type, edges!.length])).toEqual([
      ["beam", 16],
      ["beam", 8],
    ]);
  });

  test("a combination has the factored forces", async () => {
    const cases = [{ name: "G", loads: [{ pressure: 1 }] }];
    const result = await bend(model({ loads: undefined, cases, combinations: [{ name: "U", factors: { G: 1.35 } }] }));
    expectNear(result.cases[1].beams![0].moment.max.value, 1.35 * exact.beam(0, 0.5).moment, 1e-3);
  });
});

// The plate is a millionth as stiff as the beams, so they follow from statics.
describe.each(["bell", "hct12"])("frames with %s", (element) => {
  const [EI, GJ] = [1e6, 4e5];

  test("a beam that turns a corner passes its moment on as torque", async () => {
    const { beams, probes, notes } = await bend(
      plate({
        element,
        mesh: grid(8),
        supports: [{ on: "left", type: "clamped" }],
        beams: [{ on: line([0, 0.25], [0.75, 0.25], [0.75, 0.75]), EI, GJ }],
        loads: [{ force: 1, at: [0.75, 0.75] }],
        probes: [[0.75, 0.75]],
      }),
    );
    const [beam] = beams!;
    const isRoot = (i: number) => sideOf(beam, i) < 0.75;
    expect(errorOf(beam, "moment", ({ distance }, i) => distance - (isRoot(i) ? 0.75 : 1.25))).toBeLessThan(1e-3);
    expect(errorOf(beam, "shear", () => 1)).toBeLessThan(5e-3);
    expect(errorOf(beam, "torque", (_, i) => (isRoot(i) ? -0.5 : 0))).toBeLessThan(1e-3);
    const isNoted = notes.join().includes("a little in torsion");
    expectNear(probes[0].w, (0.75 ** 3 + 0.5 ** 3) / (3 * EI) + (0.5 ** 2 * 0.75) / GJ, isNoted ? 0.03 : 1e-3);
  });

  test("a cantilever that leaves its clamp at a slant", async () => {
    const { beams } = await bend(
      plate({
        element,
        mesh: mapNodes(grid(8), (x, y) => [0.8 * x, y + 0.6 * x]),
        supports: [{ on: "left", type: "clamped" }],
        beams: [
          { on: "bottom", EI, GJ },
          { on: "right", EI, GJ },
        ],
        loads: [{ force: 1, at: [0.8, 1.6] }],
      }),
    );
    expect(errorOf(beams![0], "moment", ({ distance }) => distance - 1.6)).toBeLessThan(1e-3);
    expect(errorOf(beams![0], "torque", () => -0.8)).toBeLessThan(1e-3);
  });

  test("beams that cross share a force by their stiffness", async () => {
    const { beams } = await bend(
      plate({
        element,
        beams: [
          { on: line([0, 0.5], [1, 0.5]), EI: 3 * EI, GJ },
          { on: line([0.5, 1], [0.5, 0]), EI },
        ],
        loads: [{ force: 1, at: [0.5, 0.5] }],
      }),
    );
    beams!.forEach((beam, k) => {
      const reaction = [3 / 8, 1 / 8][k];
      expect(errorOf(beam, "moment", ({ distance: s }) => reaction * Math.min(s, 1 - s))).toBeLessThan(1e-3);
      expect(errorOf(beam, "shear", (_, i) => reaction * Math.sign(0.5 - sideOf(beam, i)))).toBeLessThan(2e-3);
    });
    expect(beams![1].stations[0].at).toEqual([0.5, 1]);
  });

  test("a beam over three columns, and one that is stiffer over half its span", async () => {
    const columns = (y: number, ...xs: number[]) => xs.map((x) => ({ at: [x, y] as Point, type: "column" as const }));
    const { beams, reactions, probes } = await bend(
      plate({
        element,
        mesh: grid(12, 4, 2, 1),
        supports: [...columns(0, 0, 1, 2), ...columns(1, 0, 2)],
        beams: [
          { on: ["bottom", "top"], EI },
          { on: line([0, 1], [1, 1]), EI },
        ],
        loads: [
          { lineForce: 1, on: "bottom" },
          { force: 1, at: [1, 1] },
        ],
        probes: [[1, 1]],
      }),
    );
    const [both, half] = beams!;
    const over = { ...both, stations: both.stations.filter(({ run }) => run === 0) };
    const fromEnd = ({ distance: s }: Station) => Math.min(s, 2 - s);
    expect(errorOf(over, "moment", (each) => (3 * fromEnd(each)) / 8 - fromEnd(each) ** 2 / 2)).toBeLessThan(1e-3);
    expect(errorOf(over, "shear", (each, i) => (3 / 8 - fromEnd(each)) * Math.sign(1 - sideOf(over, i)))).toBeLessThan(
      2e-3,
    );
    expectNear(reactions[1].force, 5 / 4, 1e-3);
    expect(errorOf(half, "moment", ({ distance }) => distance / 4)).toBeLessThan(1e-3);
    expectNear(probes[0].w, 1 / (8 * EI), 1e-3);
  });
});

describe("curved beams", () => {
  const disc = { outline: { circle: { radius: 1 } }, size: 0.135 };

  // A ring resists a uniform rotation with EI / R^2 per length, and is not twisted by it.
  test.each([
    [1, 0],
    [20, 0],
    [20, 20],
  ])("a disc on a ring beam with EI = %d and GJ = %d", async (EI, GJ) => {
    const result = await bend(plate({ mesh: disc, beams: [{ on: "boundary", EI, GJ }] }));
    const rotation = 1 / (8 * (1.3 + EI));
    expectNear(result.at(0, 0).w, 1 / 64 + rotation / 2, 7e-3);
    expect(errorOf(result.beams![0], "moment", () => EI * rotation)).toBeLessThan(5e-3);
    expect(result.warnings.join()).toMatch(/beams\[0\]: it follows the chords of a curve/);
  });

  test.each([0, 5])("a ring with GJ = %d inside a disc", async (GJ) => {
    const [a, EI] = [0.5, 2];
    // The slope is r^3 / 16 + A r inside and r^3 / 16 + B r + C / r outside, where C = -EI slope(a) / 2.
    const B = (C: number) => (0.7 * C - 3.3 / 16) / 1.3;
    const C = rootOf((C) => C + (EI / 2) * (a ** 3 / 16 + B(C) * a + C / a), 0, 1);
    const deflection = -(1 / 64 + B(C) / 2 + C / 2 - C * Math.log(a));
    const mesh = { ...disc, lines: { ring: { circle: { radius: a } } } };
    const result = await bend(plate({ mesh, beams: [{ on: "ring", EI, GJ }] }));
    expectNear(result.at(0, 0).w, deflection, 5e-3);
    expect(errorOf(result.beams![0], "moment", () => (2 * C) / a)).toBeLessThan(0.02);
  });

  test("a ring on four columns, whose curve is known from its nodes alone", async () => {
    const supports = [0, 90, 180, 270].map((angle) => ({ at: turn(angle)(1, 0), type: "column" as const }));
    const beams = [{ on: "boundary", EI: 1e5, GJ: 1e5 }];
    const loads = [{ lineForce: 1, on: "boundary" }];
    const [ring] = (await bend(plate({ mesh: discMesh(48), supports, beams, loads }))).beams!;
    const half = Math.PI / 4;
    // The angle from the middle of a span, anticlockwise.
    const angle = (i: number) => ((Math.floor(i / 5) % 12) + (i % 5) / 4 - 6) * (half / 6);
    const factor = half / Math.sin(half);
    expect(errorOf(ring, "moment", (_, i) => factor * Math.cos(angle(i)) - 1)).toBeLessThan(0.01);
    expect(errorOf(ring, "shear", (_, i) => -angle(i))).toBeLessThan(0.015);
    expect(errorOf(ring, "torque", (_, i) => angle(i) - factor * Math.sin(angle(i)))).toBeLessThan(0.09);
  });

  test("an element with slopes on its edges warns that a ring without torsion is too soft", async () => {
    const { warnings } = await bend(
      plate({ element: "hct12", mesh: discMesh(24), beams: [{ on: "boundary", EI: 9 }] }),
    );
    expect(warnings.join()).toMatch(/too soft/);
  });
});

describe("a stiffener along the middle of a simply supported square", () => {
  // Navier's series, with the line force that the beam puts on the plate.
  const EI = 0.5;
  const lowest = rootOf((k) => 1 / (2 * EI) + sumOverOdd((n) => 1 / ((1 + n * n) ** 2 - k)), 4.001, 99);
  const model = plate({ loads: [], beams: [{ on: line([0, 0.5], [1, 0.5]), EI }] });

  test("raises its buckling load", async () => {
    const { bucklingFactors } = await solve({ ...model, inPlane: { Nxx: -1 }, analysis: { type: "buckling" } });
    expectNear(bucklingFactors[0], lowest * Math.PI ** 2, 1e-4);
  });

  test("raises its frequency", async () => {
    const { frequencies } = await solve({ ...model, analysis: { type: "vibration", modes: 1 } });
    expectNear(frequencies[0], (Math.sqrt(lowest) * Math.PI) / 2, 1e-4);
  });
});

describe("what cannot be done", () => {
  const beams = [{ on: "top", EI: 1 }];

  test.each(["morley", "hhj2", "tdnns2", "trplt1-shear", "shallow-shell"])("%s is refused", async (element) => {
    const reason = expect.stringMatching(/cannot carry a beam.*bell/);
    await expect(solve(plate({ element, beams }))).rejects.toMatchObject({
      code: "unsupported",
      where: "beams",
      reason,
    });
  });

  test("an element without the form says so", async () => {
    const bell = await loadElement("bell");
    const { beam: _, ...forms } = bell.metadata.forms;
    const element = { ...bell, metadata: { ...bell.metadata, forms } };
    await expect(solve(plate({ element, beams }))).rejects.toThrow(/^beams: this needs the form beam/);
  });

  const holed = {
    outline: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    holes: [
      [
        [0.4, 0.4],
        [0.6, 0.4],
        [0.6, 0.6],
        [0.4, 0.6],
      ],
    ],
    size: 0.3,
  };
  const bowTie = {
    nodes: [
      [0, 0],
      [1, 0],
      [0, 1],
      [2, 0],
      [2, 1],
    ],
    triangles: [
      [0, 1, 2],
      [1, 3, 4],
    ],
  };
  test.each([
    [/beams\[0\]: it ends inside the plate at \(0.5, 0.5\)/, { beams: [{ on: line([0, 0.5], [0.5, 0.5]), EI: 1 }] }],
    [/loads\[0\].at: .* between two nodes/, { beams, loads: [{ force: 1, at: [0.4, 1] }] }],
    [/beams\[0\].on: a beam cannot span an opening/, { mesh: holed, beams: [{ on: line([0, 0.5], [1, 0.5]), EI: 1 }] }],
    [/has a hinge there/, { mesh: bowTie, beams: [{ on: line([0, 0], [2, 0]), EI: 1 }] }],
  ])("warns: %s", async (words, changes) => {
    expect((await bend(plate(changes as Partial<Model>))).warnings.join()).toMatch(words);
  });

  test("keeps the extremes of its shear force clear of a singular corner", async () => {
    const result = await bend(
      plate({ mesh: mapNodes(grid(3), (x, y) => [x + y / 2, y]), beams, thickness: 0.2 } as Partial<Model>),
    );
    expect(result.notes.join()).toMatch(/beams\[0\]: within 0.1 of singular points, as at \(0.5, 1\)/);
    for (const { at } of Object.values(result.beams![0].shear)) expect(at[0]).toBeGreaterThanOrEqual(0.6);
  });

  test("a beam without stiffness changes nothing, and a model without beams has no such key", async () => {
    const [bare, limp] = [await bend(plate()), await bend(plate({ beams: [{ on: "top", EI: 0 }] }))];
    expect(limp.strainEnergy).toBe(bare.strainEnergy);
    expect(limp.beams![0].moment.max.value).toBeCloseTo(0, 15);
    expect("beams" in bare || "beams" in bare.sketch).toBe(false);
  });
});
