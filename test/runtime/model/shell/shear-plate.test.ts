import { expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { bend, expectNear, grid, plate } from "../plate/models.js";

const h = 0.2;
const material = { E: 10.92 / h ** 3, nu: 0.3, density: 1 / h, alpha: h };
const S = (((5 / 6) * material.E) / 2.6) * h;
const thick = (changes: Partial<Model> = {}): Model =>
  plate({ element: "trplt1", mesh: grid(8), material, thickness: h, shearThickness: (5 / 6) * h, ...changes });
const k2 = 2 * Math.PI ** 2;

test("a sine load deflects a thick square as Mindlin's theory says, and it vibrates and buckles to match", async () => {
  const compliance = 1 / k2 ** 2 + 1 / (k2 * S);
  const result = await bend(thick({ loads: [{ pressure: "sin(pi*x) * sin(pi*y)" }] }));
  expect(result.element).toBe("trplt1-shear");
  expectNear(result.at(0.5, 0.5).w, compliance, 0.01);
  expectNear(result.at(0.5, 0.5).Mxx, (1.3 * Math.PI ** 2) / k2 ** 2, 0.01);
  expectNear(result.at(0.25, 0.5).Qx, (Math.PI * Math.SQRT1_2) / k2, 0.03);
  expectNear(result.reaction, 4 / Math.PI ** 2, 1e-5);
  const { frequencies } = await solve({ ...thick(), analysis: { type: "vibration", modes: 1 } });
  expectNear(2 * Math.PI * frequencies[0], compliance ** -0.5, 0.01);
  const { bucklingFactors } = await solve({
    ...thick({ inPlane: { Nxx: -1 } }),
    analysis: { type: "buckling", modes: 1 },
  });
  expectNear(bucklingFactors[0], 1 / (compliance * Math.PI ** 2), 0.01);
});

test("only the sections with a shear thickness shear", async () => {
  const beam = thick({
    mesh: grid(8, 1, 1, 0.125),
    material: { E: 12 / h ** 3, nu: 0 },
    shearThickness: undefined,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ lineForce: 1, on: "right" }],
  });
  const tip = async (model: Model): Promise<number> => (await bend(model)).at(1, 0.0625).w;
  const sheared = await tip({ ...beam, sections: [{ region: { where: "x > 0.5" }, shearThickness: h / 10 }] });
  expectNear(sheared - (await tip(beam)), 0.5 / ((6 / h ** 3) * (h / 10)), 0.02);
});

test("under an end moment a thick cantilever tends to the beam, at nearly the second order", async () => {
  const errors: number[] = [];
  for (const n of [2, 4]) {
    const beam = thick({
      mesh: grid(4 * n, n, 1, 0.25),
      material: { E: 12 / h ** 3, nu: 0 },
      supports: [{ on: "left", type: "clamped" }],
      loads: [{ edgeMoment: -1, on: "right" }],
    });
    errors.push(Math.abs((await bend(beam)).at(1, 0.1).w / 0.5 - 1));
  }
  expect(errors[1]).toBeLessThan(1e-3);
  expect(errors[0] / errors[1]).toBeGreaterThan(3);
});

test("it warns that it fails the patch test, and the element that it names passes", async () => {
  const beam = thick({
    mesh: grid(4, 1, 1, 0.25),
    material: { E: 12 / h ** 3, nu: 0 },
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ edgeMoment: -1, on: "right" }],
  });
  expect((await bend(beam)).warnings).toContainEqual(expect.stringMatching(/fails the patch test.*tdnns3/));
  for (const element of ["tdnns3", "trplt1"]) {
    const result = await bend({ ...beam, element, shearThickness: undefined });
    expectNear(result.at(1, 0.1).w, 0.5, 1e-8);
    expect(result.warnings).toEqual([]);
  }
});

test.each([h, `${h} * (1 + x/1e9)`])(
  "a free plate of thickness %s curls without shear when one face is heated",
  async (thickness) => {
    const supports: Model["supports"] = [
      { on: ["left", "bottom"], type: "symmetry" },
      { at: [0, 0], type: "column" },
    ];
    const result = await bend(thick({ mesh: grid(2), thickness, supports, loads: [{ temperatureDifference: 1 }] }));
    expectNear(result.at(1, 1).w, -1, 1e-6);
    expect(Math.abs(result.at(0.3, 0.6).Mxx)).toBeLessThan(1e-6);
  },
);

test.each<[Partial<Model>, string]>([
  [{ element: "bell" }, "shearThickness: this is for a plate element that has a variant with transverse shear"],
  [{ element: "trplt1-shear", shearThickness: undefined }, "shearThickness: is missing"],
  [{ material: { E1: 1, E2: 1, nu12: 0, G12: 1 } }, "G13 and G23"],
  [{ supports: [{ at: [0.2, 0.3], type: "column" }] }, "supports[0].at: trplt1-shear has no support between its nodes"],
  [{ supports: [{ on: "boundary", type: "soft" }] }, "supports[0].type: trplt1-shear has no soft support"],
])("%j is refused", async (changes, message) => {
  await expect(solve(thick({ mesh: grid(2), ...changes }))).rejects.toThrow(message);
});
