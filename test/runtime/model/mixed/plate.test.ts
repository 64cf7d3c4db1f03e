import { describe, expect, test } from "vitest";
import { type Model, type StaticResult, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { THICK, THIN, expectValues, expectWithin, irregular, unitPlate } from "./models.js";

const { PI } = Math;
const statics = (model: Model): Promise<StaticResult> => solve({ ...model, analysis: { type: "static" } });
const mesh = irregular([4, 4]);
const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
const turned = (x: number, y: number): [number, number] => [c * x - s * y, s * x + c * y];

describe.each([...THIN, ...THICK])("%s", (element) => {
  const { plate } = unitPlate(element);

  test("passes the patch test, with values prescribed on skew edges", async () => {
    const deflection = "x^2 + 3*x*y - 2*y^2 + x";
    const slope: [string, string] = ["2*x + 3*y + 1", "3*x - 4*y"];
    const supports = [{ on: "boundary", type: "clamped" as const, deflection, slope }];
    const result = await statics({ ...plate, mesh: mapNodes(mesh, turned), supports });
    const [Mxx, Myy, Mxy] = [-2 + 0.3 * 4, 4 - 0.3 * 2, -0.7 * 3];
    expectValues(result.at(...turned(0.3, 0.6)), { Mxx, Myy, Mxy, sxx: (6 * Mxx) / 0.2 ** 2 });
    expect(result.strainEnergy).toBeCloseTo((-2 * Mxx + 4 * Myy - 6 * Mxy) / 2, 8);
  });

  test("a temperature difference bends a free plate, and stresses a clamped one", async () => {
    const loads = [{ temperatureDifference: 2 }];
    const supports = [
      { on: ["left", "bottom"], type: "symmetry" as const },
      { at: [0, 0] as [number, number], type: "column" as const },
    ];
    const free = await statics({ ...plate, mesh, loads, supports });
    expectValues(free.at(1, 1), { w: -2, Mxx: 0, Myy: 0, Mxy: 0 });
    expect(free.strainEnergy).toBeCloseTo(0, 8);
    const held = await statics({ ...plate, mesh, loads, supports: [{ on: "boundary", type: "clamped" }] });
    expectValues(held.at(0.4, 0.3), { w: 0, Mxx: -2.6, Myy: -2.6, Mxy: 0 });
    expect(held.strainEnergy).toBeCloseTo(5.2, 8);
  });

  test("an edge moment turns a rotational spring", async () => {
    const result = await statics({
      ...unitPlate(element, 0.2, 0).plate,
      mesh,
      supports: [
        { on: "left", type: "simple" },
        { on: "left", type: "spring", rotationalStiffness: 4 },
      ],
      loads: [{ edgeMoment: -2, on: "right" }],
    });
    expectValues(result.at(1, 1), { w: 2 / 4 + 1, Mxx: -2 });
  });

  test("a free plate has three zero frequencies, and a hinged one is a mechanism", async () => {
    const { frequencies } = await solve({ ...plate, mesh, analysis: { type: "vibration", modes: 4 } });
    expect(frequencies.slice(0, 3)).toEqual([0, 0, 0]);
    expect(frequencies[3]).toBeGreaterThan(1.5);
    const hinged = statics({ ...plate, mesh, supports: [{ on: "left", type: "simple" }] });
    await expect(hinged).rejects.toThrow(/free to rotate about the line through \(0, /);
  });

  test("gives shear forces only if its moments vary", async () => {
    const result = await statics({ ...plate, mesh, supports: [{ on: "left", type: "clamped" }] });
    expect("Qx" in result.at(0.5, 0.5)).toBe(!element.endsWith("1"));
    expect(result.notes.some((note) => note.includes("no shear forces"))).toBe(element.endsWith("1"));
  });
});

describe.each(["hhj3", "tdnns3"])("%s as a beam", (element) => {
  const { plate, S } = unitPlate(element, 0.2, 0);
  const grid = { rectangle: { width: 2, height: 1, cells: [8, 2] as [number, number] } };
  const tip = [{ lineForce: 1, on: "right" }];

  test("a cantilever on a skew edge is Timoshenko's", async () => {
    const supports = [{ on: "left", type: "clamped" as const }];
    const result = await statics({ ...plate, mesh: mapNodes(mesh, turned), supports, loads: tip });
    expectValues(result.at(...turned(1, 0.4)), { w: 1 / 3 + 1 / S, Qx: c, Qy: s, wx: c * (0.5 + 1 / S) });
    expectValues(result.at(...turned(0, 0.4)), { M2: -1 });
    expect(result.reaction).toBeCloseTo(1, 9);
  });

  test("a stepped cantilever adds the flexibilities of its sections", async () => {
    const sections = [{ region: { where: "x < 1" }, thickness: 0.4 }];
    const result = await statics({
      ...plate,
      mesh: grid,
      sections,
      supports: [{ on: "left", type: "clamped" }],
      loads: tip,
    });
    expectValues(result.at(2, 0.3), { w: 1 / 3 + 7 / 24 + 1.5 / S });
    expectValues(result.at(0.5, 0.3), { Mxx: -1.5, sxx: -9 / 0.4 ** 2 });
  });

  test("an overhang rests on a wall and on a spring", async () => {
    const supports: Model["supports"] = [
      { on: "left", type: "spring", stiffness: 5 },
      {
        on: {
          line: [
            [1, 0],
            [1, 1],
          ],
        },
        type: "simple",
      },
    ];
    const result = await statics({ ...plate, mesh: grid, supports, loads: tip });
    expectValues(result.at(2, 0.3), { w: 2 / 3 + 2 / S + 1 / 5 });
    result.reactions.forEach(({ force }, i) => expect(force).toBeCloseTo([-1, 2][i], 8));
  });

  test("a foundation and a tension share the load", async () => {
    const result = await statics({
      ...plate,
      mesh: irregular([10, 2]),
      supports: [
        { on: ["left", "right"], type: "simple" },
        { type: "foundation", stiffness: 50 },
      ],
      inPlane: { Nxx: 3 },
      loads: [{ pressure: "sin(pi*x)" }],
    });
    expectWithin(1e-4, result.at(0.5, 0.5).w, 1 / (1 / (PI ** -4 + PI ** -2 / S) + 50 + 3 * PI * PI));
  });
});

test.each(["hhj3", "tdnns3"])("%s, thin, agrees with Argyris on columns and under point loads", async (element) => {
  const model: Model = {
    ...unitPlate(element, 1e-3).plate,
    mesh: { rectangle: { width: 1, height: 1, cells: [10, 10] } },
    supports: [
      { at: [0, 0], type: "column" },
      { at: [1, 0], type: "column", deflection: 0.01 },
      { at: [0.83, 0.86], type: "column" },
      { at: [0, 1], type: "spring", stiffness: 30 },
    ],
    loads: [
      { selfWeight: 1 },
      { force: 1, at: [0.3, 0.4] },
      { moment: [0.2, -0.1], at: [0.7, 0.3] },
      {
        lineForce: 1,
        on: {
          line: [
            [0.1, 0.15],
            [0.4, 0.9],
          ],
        },
      },
    ],
  };
  const [mixed, argyris] = await Promise.all([statics(model), statics({ ...model, element: "argyris" })]);
  expectWithin(2e-3, mixed.at(0.5, 0.6).w, argyris.at(0.5, 0.6).w);
  mixed.reactions.forEach(({ force }, i) => expectWithin(2e-3, force, argyris.reactions[i].force));
});

describe("a thick plate", () => {
  const { plate } = unitPlate("tdnns3");
  const cantilever: Model = { ...plate, mesh, supports: [{ on: "left", type: "clamped" }] };
  const D: [[number, number, number], [number, number, number], [number, number, number]] = [
    [2, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const orthotropic = { E1: 3000, E2: 100, nu12: 0, G12: 50 };

  test.each([
    { ...orthotropic, G13: 60, G23: 7 },
    { D, S: [10, 3] as [number, number] },
  ])("shears along the material's own axes", async (material) => {
    const result = await statics({
      ...cantilever,
      material: { ...material, angle: 90 / PI },
      mesh: mapNodes(mesh, turned),
      loads: [{ lineForce: 1, on: "right" }],
    });
    expectValues(result.at(...turned(1, 0.5)), { w: 1 / 6 + 1 / 10, thetax: c / 4, thetay: s / 4 });
  });

  test.each([2, 0.2, 1e-8])("a quarter of it, %f thick, stands for the whole", async (thickness) => {
    const unit = unitPlate("tdnns3", thickness);
    const result = await statics({
      ...unit.plate,
      mesh: irregular([8, 8], 0.5, 0.5),
      supports: [
        { on: ["left", "bottom"], type: "simple" },
        { on: ["right", "top"], type: "symmetry" },
      ],
      loads: [{ pressure: "sin(pi*x) * sin(pi*y)" }],
    });
    expectWithin(1e-4, result.at(0.5, 0.5).w, 1 / (4 * PI ** 4) + 1 / (2 * PI * PI * unit.S));
  });

  test("a point moment works on the section's rotation", async () => {
    const [a, b]: [number, number][] = [
      [0.61, 0.33],
      [1, 1],
    ];
    const { cases } = await statics({
      ...cantilever,
      cases: [
        { name: "moment", loads: [{ moment: [0, -1], at: a }] },
        { name: "force", loads: [{ force: 1, at: b }] },
      ],
    });
    expectWithin(1e-9, cases[0].at(...b).w, cases[1].at(...a).thetax);
  });

  test("warns of a force or a column at a point", async () => {
    const { warnings } = await statics({ ...cantilever, loads: [{ force: 1, at: [1, 1] }] });
    expect(warnings.join()).toMatch(/loads\[0\]: .* shears without bound/);
    expect((await statics({ ...cantilever, loads: [{ pressure: 1 }] })).warnings).toEqual([]);
  });

  test.each([
    [{ material: orthotropic }, /^material: .*G13 and G23/],
    [{ material: { D } }, /^material: .*S beside D/],
    [{ thickness: "0.2 + x / 10" }, /^thickness: cannot vary .* tdnns3/],
    [{ sections: [{ region: { where: "x < 2" }, thickness: "0.2 + x" }] }, /^sections\[0\]\.thickness: cannot vary/],
    [{ supports: [{ on: "boundary", type: "simple", zeroNormalCurvature: true }] }, /tdnns3 has no curvature/],
  ] as [Partial<Model>, RegExp][])("refuses %j", async (change, message) => {
    await expect(solve({ ...cantilever, ...change })).rejects.toThrow(message);
  });
});
