// What `solve` makes of the forms that an element has, or lacks.
import { expect, test } from "vitest";
import * as lagrange2 from "../../../generated/kernels/lagrange2.js";
import * as morley from "../../../generated/kernels/morley.js";
import { planeStress } from "../../../generator/index.js";
import { type Element, type Kernel, type Model, solve } from "../../../runtime/index.js";
import { bend as stretch, expectNear, grid, plate } from "./plate/models.js";

/** A bar of unit length and width with E = 1, pulled by a unit force: its end moves by the integral of 1 / h. */
const bar = (element: Element, thickness: Model["thickness"]): Model => ({
  element,
  mesh: grid(8, 1),
  material: { E: 1, nu: 0 },
  thickness,
  supports: [{ on: ["left", "bottom", "top"], type: "symmetry" }],
  loads: [{ traction: [1, 0], on: "right" }],
});

test.each([
  { thickness: 2, stretched: 1 / 2, uniform: 16 },
  { thickness: "1 + (x > 0.5)", stretched: 3 / 4, uniform: 16 },
  { thickness: "max(1, 2 * x)", stretched: (1 + Math.LN2) / 2, uniform: 8 },
  { thickness: "1 + x", stretched: Math.LN2, uniform: 0 },
])("with a thickness of $thickness, $uniform triangles take the uniform stiffness", async (given) => {
  const seen = { stiffness: new Set<string>(), uniformStiffness: new Set<string>() };
  const watched = Object.entries(seen).map(([form, triangles]): [string, Kernel] => [
    form,
    (xy, c, out) => {
      triangles.add(xy.join());
      lagrange2.kernels[form as keyof typeof seen](xy, c, out);
    },
  ]);
  const element = { ...lagrange2, kernels: { ...lagrange2.kernels, ...Object.fromEntries(watched) } };
  expectNear((await stretch(bar(element, given.thickness))).at(1, 0.5).ux, given.stretched, 1e-4);
  expect([seen.uniformStiffness.size, seen.stiffness.size]).toEqual([given.uniform, 16 - given.uniform]);
});

test("an element with the theory's forms alone has its own stiffness used, and gets all the results", async () => {
  const names = [...Object.keys(planeStress.forms), "field", "shapes"];
  const forms = Object.fromEntries(Object.entries(lagrange2.metadata.forms).filter(([name]) => names.includes(name)));
  const doubled: Kernel = (xy, c, out) => {
    lagrange2.stiffness(xy, c, out);
    out.set(out.map((entry) => 2 * entry));
  };
  const element = { metadata: { ...lagrange2.metadata, forms }, kernels: { ...lagrange2.kernels, stiffness: doubled } };
  const { ux, Nxx, vonMises } = (await stretch(bar(element, 2))).at(1, 0.5);
  expectNear(ux, 1 / 4, 1e-12);
  expectNear(Nxx, 1 / 2, 1e-12);
  expectNear(vonMises, 1 / 4, 1e-12);
});

test("a plate that has a lumped mass vibrates with it when asked to", async () => {
  const fourfold: Kernel = (xy, c, out) => morley.mass(xy, Float64Array.of(4 * c[0]), out);
  const element = {
    metadata: { ...morley.metadata, forms: { ...morley.metadata.forms, lumpedMass: morley.metadata.forms.mass } },
    kernels: { ...morley.kernels, lumpedMass: fourfold },
  };
  const lowest = async (mass: "consistent" | "lumped"): Promise<number> =>
    (await solve({ ...plate({ element }), analysis: { type: "vibration", modes: 1, mass } })).frequencies[0];
  expectNear(await lowest("lumped"), (await lowest("consistent")) / 2, 1e-9);
});
