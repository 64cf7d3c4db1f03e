import { describe, expect, it } from "vitest";
import { areaOf, build, grid, joined, samples } from "../../mesh/surface/surfaces.js";
import { PI, rectangle, run, STEEL } from "./shapes.js";

const { sin, cos, hypot, abs, max } = Math;
const held = {
  ...STEEL,
  element: "hhj-shell2",
  loads: [{ pressure: 1e-3 }],
  supports: [{ on: "boundary", type: "clamped" }],
};
const warningsOf = async (mesh, more = {}) => (await run({ ...held, mesh, ...more })).warnings.join("\n");

describe("the misfit of a recovered surface", () => {
  const torus = (u, v) => [(2 + cos(PI * v)) * cos(u / 2), (2 + cos(PI * v)) * sin(u / 2), sin(PI * v)];

  it.each([12, 24])("is about the true distance from a torus with %i cells over the half", async (cells) => {
    const { mesh } = await build(grid(cells / 4, cells, torus));
    const distance = max(...samples(mesh).map(({ x: [x, y, z] }) => abs(hypot(hypot(x, y) - 2, z) - 1)));
    expect(abs(Math.log(max(...mesh.misfits) / distance))).toBeLessThan(Math.log(2.5));
  });

  it("is warned of on a thin torus, but not on a thick one, a sphere, or faces of second order", async () => {
    const sphere = (u, v) => [cos(v) * sin(u), cos(v) * cos(u), sin(v)];
    expect(await warningsOf(grid(3, 12, torus))).toContain("false bending");
    expect(await warningsOf(grid(3, 12, torus), { thickness: 0.2 })).not.toContain("false bending");
    expect(await warningsOf(grid(4, 4, sphere), { thickness: 1e-4 })).not.toContain("false bending");
    expect(await warningsOf(grid(2, 6, torus, 2))).not.toContain("false bending");
  });
});

describe("separate parts", () => {
  const plate = grid(2, 2, (u, v) => [u, v, 0]);
  const rib = (foot) => grid(1, 1, (u, v) => [0.4, 0.1 + 0.8 * u, foot + 0.3 * v]);
  const tube = (cells, R) => grid(cells, 1, (u, v) => [R * cos(2 * PI * u), R * sin(2 * PI * u), v]);

  it("are warned of where they cross, or are within a thickness", async () => {
    expect(await warningsOf(joined(plate, rib(-0.1)))).toMatch(
      /2 separate parts, and two cross near \(0.4, 0.\d+, 0\)/,
    );
    expect(await warningsOf(joined(plate, rib(0.03)), { thickness: 0.06 })).toContain("within a thickness");
  });

  it("get a note if they are clear of each other, though their facets cross", async () => {
    const { notes, warnings } = await run({ ...held, mesh: joined(tube(10, 1), tube(11, 1.02)) });
    expect(notes.join()).toContain("2 separate parts");
    expect(warnings.join()).not.toContain("separate");
  });
});

describe("a mapped mesh", () => {
  const surface = { X: "cos(x)", Y: "sin(x)", Z: "y" };

  it.each([0.35, 1])("joins its seam with a hole at %f from it", async (x) => {
    const outline = { rectangle: { corner: [0, 0], width: 2 * PI, height: 2 } };
    const spec = { outline, holes: [{ circle: { center: [x, 1], radius: 0.3 } }], size: 0.7 };
    const { mesh, notes } = await build(spec, { mapping: (s, y) => [cos(s), sin(s), y] });
    expect(notes).toContain("closes on itself");
    expect(areaOf(mesh)).toBeCloseTo(4 * PI - 0.09 * PI, 2);
  });

  it("gives hints for degrees, a short turn, and a root of round-off", async () => {
    await expect(warningsOf(rectangle(90, 1, 12, 2), { surface, element: "hhj-shell3" })).rejects.toThrow("radians");
    expect(await warningsOf(rectangle(6.28, 1, 12, 1), { surface })).toContain("2 pi");
    const dome = { X: "x", Y: "y", Z: "sqrt(0.9999999 - x)" };
    await expect(warningsOf(rectangle(1, 1, 2, 2), { surface: dome })).rejects.toThrow("max(0,");
  });
});
