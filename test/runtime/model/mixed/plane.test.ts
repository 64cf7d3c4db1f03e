import { describe, expect, test } from "vitest";
import { type Model, type StaticResult, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { errorOf, expectRate, expectValues, expectWithin, irregular } from "./models.js";

const { PI, sin, cos } = Math;
const element = "tdnns-plane";
const statics = (model: Model): Promise<StaticResult> => solve({ element, ...model, analysis: { type: "static" } });
const mesh = irregular([4, 4]);
const clamped = (on: string): Model["supports"] => [{ on, type: "clamped" }];
const mirrors: Model["supports"] = [{ on: ["left", "bottom"], type: "symmetry" }];

test("it passes the patch test on skew edges, with tractions and prescribed values", async () => {
  const result = await statics({
    mesh: mapNodes(mesh, (x, y) => [x + 0.5 * y, y]),
    material: { E: 100, nu: 0.25 },
    thickness: 0.5,
    supports: [
      { on: "left", type: "displacement", ux: "0.02*x + 0.05*y" },
      { on: "bottom", type: "displacement", ux: "0.02*x + 0.05*y", uy: "-0.005*y" },
    ],
    // Nxx = 1 and Nxy = 1. The skew edges have the normals (2, -1) and (-2, 1), over the root of 5.
    loads: [
      { traction: ["1/sqrt(5)", "2/sqrt(5)"], on: "right" },
      { traction: [0, "-2/sqrt(5)"], on: "left" },
      { traction: [1, 0], on: "top" },
    ],
  });
  expectValues(result.at(0.7, 0.4), { ux: 0.034, uy: -0.002, Nxx: 1, Nyy: 0, Nxy: 1, sxy: 2 });
  expect(result.strainEnergy).toBeCloseTo(0.035, 9);
  expect(result.reactionX).toBeCloseTo(1.5, 9);
  expect(result.reactionY).toBeCloseTo(0, 9);
});

test("an orthotropic material at an angle follows Hooke's law in its own axes", async () => {
  const material = { E1: 100, E2: 20, nu12: 0.25, G12: 10, angle: 30 };
  const [c, s] = [cos(PI / 6), sin(PI / 6)];
  const turned = (a: number, b: number, ab: number): number[] => [
    c * c * a + s * s * b - 2 * c * s * ab,
    s * s * a + c * c * b + 2 * c * s * ab,
    c * s * (a - b) + (c * c - s * s) * ab,
  ];
  // The stresses 1, 2 and 3 in the material's axes, and the strain tensor that goes with them.
  const [Nxx, Nyy, Nxy] = turned(0.5 * 1, 0.5 * 2, 0.5 * 3);
  const [xx, yy, xy] = turned(1 / 100 - (0.25 * 2) / 100, 2 / 20 - 0.25 / 100, 3 / 10 / 2);
  const supports: Model["supports"] = [
    { on: "boundary", type: "displacement", ux: (x, y) => xx * x + xy * y, uy: (x, y) => xy * x + yy * y },
  ];
  expectValues((await statics({ mesh, material, thickness: 0.5, supports })).at(0.7, 0.4), { Nxx, Nyy, Nxy });
});

describe.each([0.3, 0.49999])("in plane strain at Poisson's ratio %f", (nu) => {
  const model = { plane: "strain", material: { E: 2 + 2 * nu, nu } } as const;

  test("it converges at its rates to a flow without divergence", async () => {
    // The curl of (sin(pi x) sin(pi y))^2 / pi, with a shear modulus of 1.
    const flow = (x: number, y: number): number => sin(PI * x) ** 2 * sin(2 * PI * y);
    const force = (x: number, y: number): number => 2 * PI * PI * sin(2 * PI * y) * (1 - 2 * cos(2 * PI * x));
    const loads: Model["loads"] = [{ bodyForce: [force, (x, y) => -force(y, x)] }];
    const results = await Promise.all(
      [16, 32].map((n) => statics({ ...model, mesh: irregular([n, n]), supports: clamped("boundary"), loads })),
    );
    const errors = results.map((result) => errorOf(result, "ux", flow));
    expectRate(errors, 2);
    expect(errors[1]).toBeLessThan(0.01);
    const stress = (x: number, y: number): number => 2 * PI * sin(2 * PI * x) * sin(2 * PI * y);
    expectRate(
      results.map((result) => errorOf(result, "sxx", stress)),
      1,
    );
  });

  test("a thick pipe under pressure is Lame's", async () => {
    const pipe = mapNodes(irregular([16, 24]), (r, a) => [(1 + r) * cos((a * PI) / 2), (1 + r) * sin((a * PI) / 2)]);
    const supports: Model["supports"] = [{ on: ["bottom", "top"], type: "symmetry" }];
    const result = await statics({ ...model, mesh: pipe, supports, loads: [{ normalTraction: -3, on: "left" }] });
    const probe = result.at(0.9, 1.2);
    expectWithin(0.005, probe.u, ((1 - 2 * nu) * 1.5 + 4 / 1.5) / 2);
    expectWithin(0.03, probe.s1, 1 + 4 / 1.5 ** 2);
    expect(result.reactionY).toBeCloseTo(3, 6);
    expect(result.warnings).toEqual([]);
  });

  test("heat expands it freely in the plane, and stresses it across", async () => {
    const material = { ...model.material, alpha: 0.01 };
    const result = await statics({ ...model, material, mesh, supports: mirrors, loads: [{ temperature: 2 }] });
    expectValues(result.at(0.5, 1), { uy: 0.02 * (1 + nu), sxx: 0, szz: -0.02 * material.E }, 7);
  });
});

test("a ring slides in a round bore", async () => {
  const result = await statics({
    mesh: { outline: { circle: { radius: 2 } }, holes: [{ circle: { radius: 1 } }], size: 0.15 },
    material: { E: 2.6, nu: 0.3 },
    thickness: 1,
    supports: [
      { on: "outline", type: "displacement", un: 0 },
      { on: "hole1", type: "displacement", ux: "-y", uy: "x" },
    ],
  });
  expectValues(result.at(1.5, 0), { uy: 1.5, sxy: 0 }, 6);
});

test("points hold a deep beam, and share its weight", async () => {
  const { reactions } = await statics({
    mesh,
    material: { E: 1, nu: 0.3, density: 2 },
    thickness: 1,
    supports: [
      { at: [0, 0], type: "clamped" },
      { at: [0.8, 0.1], type: "displacement", uy: 0 },
    ],
    loads: [{ selfWeight: [0, -1] }],
  });
  reactions.forEach(({ forceY }, i) => expect(forceY).toBeCloseTo([-0.75, -1.25][i], 8));
});

test("a bar vibrates at rate 2", async () => {
  const errors = [];
  for (const n of [8, 16]) {
    const { frequencies } = await solve({
      element,
      mesh: { rectangle: { width: 1, height: 0.25, cells: [n, n / 4] } },
      material: { E: 1, nu: 0, density: 1 },
      thickness: 0.1,
      supports: [...clamped("left")!, { on: ["bottom", "top"], type: "symmetry" }],
      analysis: { type: "vibration", modes: 1 },
    });
    errors.push(frequencies[0] - 0.25);
  }
  expectRate(errors, 2);
});

test.each([
  [{ supports: [{ on: "left", type: "symmetry" }] }, /free to slide along \(0, 1\)/],
  [{ thickness: "1 + x" }, /^thickness: cannot vary/],
  [{ loads: [{ pressure: 1 }] }, /^loads\[0\]\.pressure: .* not for the element tdnns-plane/],
  [{ plane: "strain", material: { E: 1, nu: 0.5 } }, /^material\.nu: must be less than 0\.5/],
] as [Partial<Model>, RegExp][])("it refuses %j", async (change, message) => {
  const model = { mesh, material: { E: 1, nu: 0.3 }, thickness: 1, supports: mirrors, ...change };
  await expect(statics(model)).rejects.toThrow(message);
});
