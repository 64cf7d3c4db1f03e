import { describe, expect, test } from "vitest";
import { hasCoupledLayers } from "../../../../runtime/model/sections/coupling.js";
import { laminateOf } from "../../../../runtime/model/sections/laminate.js";
import { FIBRE, freeStrains, stackOf, stiffnessOf } from "./navier.js";

const near = (values: readonly number[], digits = 10) => values.map((value) => expect.closeTo(value, digits));
const of = (angles: number[]) => laminateOf(stackOf(angles, 1), "layers");

describe("a laminate", () => {
  const angles = [20, -65, 90, 7];

  test("has the stiffness and the free thermal strains of lamination theory", () => {
    const { ABD, compliance, thermal } = laminateOf(stackOf(angles, 0.7), "layers");
    expect(ABD.flat()).toEqual(near(stiffnessOf(angles, 0.7).flat()));
    const strains = compliance.map((row) =>
      row.reduce((sum, c, i) => sum + c * (2 * thermal!.uniform[i] - 3 * thermal!.gradient[i]), 0),
    );
    expect(strains).toEqual(near(freeStrains(angles, 0.7, 2, -3)));
  });

  test("adds a ply's angle to its material's", () => {
    const { ABD, plies } = laminateOf([{ material: { ...FIBRE, angle: 50 }, thickness: 1, angle: -20 }], "layers");
    expect(ABD.flat()).toEqual(near(stiffnessOf([30], 1).flat()));
    expect(plies[0].angle).toBe(30);
  });

  test("has the moments of its density, the first ply being at -z", () => {
    const layers = [3, 1].map((density) => ({ material: { E: 1, nu: 0, density }, thickness: 1 }));
    expect(laminateOf(layers, "layers").mass).toEqual(near([4, -1, 4 / 3]));
  });

  test("shears with 5/6 G h as one material, however it is cut into plies", () => {
    const S = [0.75 * 0.5 + 0.25 * 0.2, (Math.sqrt(3) / 4) * 0.3, 0.25 * 0.5 + 0.75 * 0.2].map((G) => (5 / 6) * G);
    expect(of([30]).S).toEqual(near(S));
    expect(of([30, 30, 30]).S).toEqual(near(S));
  });

  test("has the shear factors of cross-plies in cylindrical bending, by Whitney's method", () => {
    expect([of([0, 90, 0]).S![0] / 0.4, of([0, 90, 0]).S![2] / 0.3, of([0, 90]).S![0] / 0.35]).toEqual(
      near([0.5828, 0.8028, 0.8212], 3),
    );
  });

  test("shears with G d^2 / c as a sandwich with thin faces", () => {
    const face = { material: { E: 1e8, nu: 0.3 }, thickness: 0.01 };
    const { S } = laminateOf([face, { material: { E: 2.5, nu: 0.25 }, thickness: 1 }, face], "layers");
    expect(S).toEqual(near([1.01 ** 2, 0, 1.01 ** 2], 3));
  });

  test.each([[angles], [[0, 90]]])("%j keeps its principal stiffnesses in shear as it turns", (own) => {
    const invariants = ([xx, xy, yy]: number[]) => [xx + yy, xx * yy - xy * xy];
    expect(invariants(of(own.map((angle) => angle + 33)).S!)).toEqual(near(invariants(of(own).S!)));
  });
});

test("coupling is found in the stiffness or the expansion, in any section, and never in a faulty model", () => {
  const bimetal = [1, 2].map((alpha) => ({ material: { E: 1, nu: 0, alpha }, thickness: 1 }));
  const coupled = [
    { layers: stackOf([0, 90], 1) },
    { sections: [null, { layers: stackOf([30, -30], 1e-6) }] },
    { layers: bimetal },
  ];
  expect(coupled.map(hasCoupledLayers)).toEqual([true, true, true]);
  const faulty = [{ material: { ...FIBRE, nu12: 9 }, thickness: 1 }];
  const others = [
    { layers: stackOf([10, 45, -45, 90, -45, 45, 10], 0.3) },
    null,
    3,
    { layers: 3 },
    { sections: 1 },
    { layers: faulty },
  ];
  expect(others.filter(hasCoupledLayers)).toEqual([]);
});
