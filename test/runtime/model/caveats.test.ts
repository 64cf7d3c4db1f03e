import { expect, test } from "vitest";
import type { Model } from "../../../runtime/index.js";
import { hyperboloid } from "../../../scripts/papers/shells.js";
import { bend, expectNear, grid, plate } from "./plate/models.js";
import { regularPolygon } from "../mesh/measures.js";

const remarks = async (model: Model): Promise<string> => {
  const { warnings, notes } = await bend(model);
  return [...warnings, ...notes].join("\n");
};

// The values are from a Ritz series of 24 Legendre polynomials along the meridian, in Koiter and Sanders's theory.
test.each([
  [0.1, 0.185504],
  [1, 0.72876],
])("a hyperboloid %d thick follows thin theory, and warns if it is not thin", async (thickness, exact) => {
  const { at, warnings } = await bend(hyperboloid(8, thickness));
  expectNear(at(0, 0).w, exact, 1e-3);
  expect(/least radius of curvature/.test(warnings.join())).toBe(thickness > 0.1);
});

test("a radius given as a shallow shell's curvature brings a warning", async () => {
  const roof = (xx: number): Model => plate({ element: "shallow-shell", thickness: 0.001, curvature: { xx } });
  expect(await remarks(roof(25))).toMatch(/slope of 1[23]/);
  expect(await remarks(roof(1 / 25))).not.toMatch(/slope|radius/);
});

test("the peak on a coarse hole comes with a warning", async () => {
  const panel = (sides: number): Model => ({
    element: "lagrange2",
    mesh: {
      outline: { rectangle: { center: [0, 0], width: 10, height: 10 } },
      holes: [regularPolygon(sides)],
      size: 3,
    },
    material: { E: 1, nu: 0 },
    thickness: 1,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [1, 0], on: "right" }],
  });
  expect(await remarks(panel(24))).toMatch(/two straight sides meet/);
  expect(await remarks(panel(90))).not.toMatch(/two straight sides meet/);
});

test("mixed units are noted", async () => {
  const slab = plate({
    mesh: grid(3, 2, 6, 4),
    material: { E: 30e9, nu: 0.2 },
    thickness: 0.2,
    loads: [{ pressure: 5000 }],
  });
  expect(await remarks(slab)).toBe("");
  expect(await remarks({ ...slab, material: { E: 30e3, nu: 0.2 } })).toMatch(/deflection exceeds the thickness/);
  expect(await remarks({ ...slab, thickness: 200 })).toMatch(/thicker than a tenth/);
  expect(await remarks({ ...slab, thickness: 1, element: "tdnns2" })).toBe("");
});

test("supports that meet are noted, and those that do not are not", async () => {
  const held = (on: string): Model =>
    plate({
      supports: [
        { on: "left", type: "clamped" },
        { on, type: "simple" },
      ],
    });
  expect(await remarks(held("top"))).toMatch(/as supports\[0\] and supports\[1\] do/);
  expect(await remarks(held("right"))).not.toMatch(/supports meet/);
});

test("a uniform stress has no peak to warn of", async () => {
  const bar: Model = {
    element: "lagrange2",
    mesh: grid(4),
    material: { E: 1, nu: 0 },
    thickness: 1,
    supports: [
      { on: "left", type: "clamped" },
      { on: "right", type: "displacement", ux: 0.001 },
    ],
  };
  expect(await remarks(bar)).not.toContain("peak");
});
