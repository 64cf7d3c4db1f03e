import { expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { expectNear, grid, plate } from "../plate/models.js";

async function coefficient(inPlane: Model["inPlane"], changes: Partial<Model> = {}): Promise<number> {
  const model = plate({ inPlane, loads: [], ...changes });
  return (await solve({ ...model, analysis: { type: "buckling", modes: 1 } })).bucklingFactors[0] / Math.PI ** 2;
}

const SQUEEZE: Model["loads"] = [{ normalTraction: -1, on: ["left", "right"] }];

test.each(["bell", "hct12", "hhj3"])("edge loads in balance buckle a square of %s at k = 4", async (element) => {
  expectNear(await coefficient({ loads: SQUEEZE }, { element, mesh: grid(10) }), 4, 1e-3);
});

test("sides that cannot spread add Poisson's compression", async () => {
  const supports: Model["supports"] = [{ on: ["left", "bottom", "top"], type: "symmetry" }];
  expectNear(await coefficient({ supports, loads: [{ traction: [-1, 0], on: "right" }] }), 4 / 1.3, 1e-5);
});

test("a held plate buckles when it is heated", async () => {
  const inPlane: Model["inPlane"] = { supports: [{ on: "boundary", type: "clamped" }], loads: [{ temperature: 1 }] };
  expectNear(await coefficient(inPlane), (2 * 0.7) / 10.92, 1e-5);
});

test("a plate that is free to expand does not", async () => {
  const model = plate({ inPlane: { loads: [{ temperature: 1 }] } });
  const { bucklingFactors, warnings } = await solve({ ...model, analysis: { type: "buckling" } });
  expect([bucklingFactors, warnings]).toEqual([[], []]);
});

test("a column buckles under its own weight at Greenhill's 7.837", async () => {
  const supports: Model["supports"] = [{ on: "left", type: "clamped" }];
  const column = { mesh: grid(8, 1, 1, 0.1), material: { E: 12, nu: 0, density: 1 }, supports };
  expectNear(Math.PI ** 2 * (await coefficient({ supports, loads: [{ selfWeight: [-1, 0] }] }, column)), 7.8373, 1e-4);
});

test.each<[Model["inPlane"], string]>([
  [{ loads: [{ traction: [-1, 0], on: "right" }] }, "inPlane.supports: is missing, and the loads are not in balance"],
  [{ loads: [{ traction: [0, "x - 0.5"], on: ["left", "right"] }] }, "they have a moment"],
  [{ loads: SQUEEZE, Nxx: -1 }, "inPlane.Nxx: give either"],
  [{ loads: SQUEEZE, element: "bell" }, "inPlane.element: bell is not a plane element"],
  [{ loads: [{ pressure: 1 }] }, "inPlane.loads[0].pressure"],
  [{ loads: SQUEEZE, supports: [{ on: "left", type: "symmetry" }] }, "inPlane.supports: the plate is free to slide"],
])("%j is refused", async (inPlane, message) => {
  await expect(coefficient(inPlane)).rejects.toThrow(message);
});
