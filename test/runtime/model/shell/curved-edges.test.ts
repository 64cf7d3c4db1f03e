import { expect, test } from "vitest";
import { type MeshData, type Model, solve } from "../../../../runtime/index.js";
import { discMesh, mapNodes } from "../../../../scripts/papers/plates.js";
import { CLAMPED, bend, expectNear, grid, turn } from "../plate/models.js";

const MIRRORS: Model["supports"] = [{ on: "boundary", type: "symmetry" }];

/** An eighth of a sphere of radius 10, in stereographic parameters, down to a circle that is the equator at 1. */
const sphere = (reach: number): Model => ({
  element: "curshl",
  mesh: { outline: [[0, 0], [reach, 0], { to: [0, reach], center: [0, 0] }], size: 0.2 },
  surface: { X: "20*x/(1+x^2+y^2)", Y: "20*y/(1+x^2+y^2)", Z: "10*(1-x^2-y^2)/(1+x^2+y^2)" },
  material: { E: 30e6, nu: 0, density: 1 },
  thickness: 0.1,
  supports: MIRRORS,
  loads: [{ pressure: 2 }],
});

const ring = (layers: number, sides: number): MeshData =>
  mapNodes(grid(layers, sides), (r, angle) => turn(90 * angle)(2 ** r, 0));

test("a sphere under pressure has the force p R / 2 everywhere, and its equator is a line of symmetry", async () => {
  const { extremes, warnings, reaction } = await bend(sphere(1));
  for (const { value } of [extremes.N1.max, extremes.N2.min]) expectNear(value, 10, 1e-3);
  expectNear(reaction, 50 * Math.PI, 1e-3);
  expect(warnings.join()).not.toMatch(/not symmetric|membrane forces/);
});

test.each([0.98, 1.02])("a parallel a degree from the equator, at %d, is none", async (reach) => {
  expect((await bend(sphere(reach))).warnings.join()).toContain("not symmetric about this line");
});

test("a sphere's lowest pair of modes has Lamb's frequency", async () => {
  const { frequencies } = await solve({ ...sphere(1), analysis: { type: "vibration", modes: 2 } });
  for (const frequency of frequencies)
    expectNear((20 * Math.PI * frequency) ** 2 / 30e6, (7 - Math.sqrt(33)) / 2, 2e-3);
});

const [nu, h, k] = [0.3, 0.03, 0.3];
const dome = (changes: Partial<Model>): Model => ({
  element: "shallow-shell",
  mesh: discMesh(48),
  curvature: { xx: -k, yy: -k },
  material: { E: 1, nu, density: 1 },
  thickness: h,
  supports: CLAMPED,
  loads: [{ pressure: 1 }],
  ...changes,
});

/**
 * The radial force at the rim of the clamped dome. With div u = c - (1 + nu) k w, the deflection is a constant and two of
 * Kelvin's functions, here as power series. The rim holds w, its slope and u, and its force is E h c / (1 - nu^2).
 */
function forceAtRim(): number {
  const rate = (12 * (1 - nu * nu) * k * k) / (h * h);
  const [ber, bei] = [0, 2].map((first) => {
    let [value, slope, mean] = [0, 0, 0];
    for (let n = first, term = 1; n < 80; term *= -rate / ((n + 2) * (n + 4)) ** 2, n += 4) {
      [value, slope, mean] = [value + term, slope + n * term, mean + (2 * term) / (n + 2)];
    }
    return { value, slope, mean };
  });
  const ratio = -ber.slope / bei.slope;
  const meanPerConstant = 1 - (ber.mean + ratio * bei.mean) / (ber.value + ratio * bei.value);
  const c = 1 / (h * (k / ((1 + nu) * meanPerConstant) + k / (1 - nu)));
  return (h * c) / (1 - nu * nu);
}

test("a clamped dome has the force of Kelvin's functions at its rim, in any parameters", async () => {
  const { at } = await bend(dome({}));
  for (const force of [at(1, 0).Nxx, at(0, 1).Nyy]) expectNear(force, forceAtRim(), 0.01);
  const sheared = await bend(
    dome({
      element: "curshl",
      mesh: mapNodes(discMesh(48), (X, Y) => [(X - Y / 2) / 2, Y]),
      curvature: undefined,
      surface: { X: "2*x + y/2", Y: "y", Z: `-${k / 2} * ((2*x + y/2)^2 + y^2)`, theory: "shallow" },
    }),
  );
  for (const force of [sheared.at(0.5, 0).Nxx, sheared.at(-0.25, 1).Nyy]) expectNear(force, forceAtRim(), 0.01);
});

test("a dome and its foundation share a pressure evenly up to a sliding rim", async () => {
  const stiffness = 0.01;
  const supports: Model["supports"] = [...MIRRORS, { type: "foundation", stiffness }];
  const { extremes } = await bend(dome({ mesh: ring(6, 12), supports }));
  const w = 1 / (stiffness + (2 * h * k * k) / (1 - nu));
  for (const end of ["min", "max"] as const) {
    expectNear(extremes.w[end].value, w, 1e-3);
    expectNear(extremes.Nxx[end].value, (h * k * w) / (1 - nu), 1e-3);
  }
});

test("a coarse hole leaves a very thin shell its stiffness, and a warning", async () => {
  const supports: Model["supports"] = [...CLAMPED, { on: "left", type: "displacement", ux: 0, uy: 0 }];
  const { warnings } = await bend(dome({ mesh: ring(12, 6), thickness: 1e-5, supports }));
  expect(warnings.join()).toMatch(/membrane forces .* give it more sides/);
});
