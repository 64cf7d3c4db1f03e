import { describe, expect, test } from "vitest";
import { solve } from "../../../../runtime/index.js";
import type { SpatialStaticResult } from "../../../../runtime/model/spatial/result.js";
import type { SpatialModel } from "../../../../runtime/model/spatial/schema.js";
import { solveRegular } from "../../../../runtime/mesh/small-systems.js";
import { facesOf, freeStrains, misfit, navier, plyStressesOf, stackOf, stiffnessOf } from "./navier.js";

const ratio = (found: number, expected: number) => Math.abs(found / expected - 1);
const solved = (model: object) => solve(model as SpatialModel) as Promise<SpatialStaticResult>;
const rectangle = (width: number, height: number, ...cells: number[]) => ({ rectangle: { width, height, cells } });

describe("a shell follows Navier's solution", () => {
  const plate = {
    element: "hhj-shell3",
    mesh: rectangle(1.5, 1, 6, 6),
    supports: [{ on: "boundary", type: "diaphragm" }],
    loads: [{ pressure: "sin(pi * x / 1.5) * sin(pi * y)" }],
    probes: [
      [0.75, 0.5],
      [0, 0],
    ],
  };

  test.each([
    ["cross", [0, 90], { type: "diaphragm" }],
    ["angle", [30, -30], { type: "displacement", deflection: 0, un: 0 }],
  ] as const)("for an antisymmetric %s-ply plate", async (kind, [...angles], support) => {
    const { probes, plies } = await solved({
      ...plate,
      layers: stackOf(angles, 0.01),
      supports: [{ on: "boundary", ...support }],
    });
    const { w, centre, corner } = navier(stiffnessOf(angles, 0.01), [1.5, 1], kind);
    expect(ratio(probes[0].w, w)).toBeLessThan(1e-3);
    const expected = [centre, corner].flatMap((strains) => plyStressesOf(angles, 0.01, strains));
    expect(misfit(plies!.probes.flatMap(facesOf), expected)).toBeLessThan(0.02);
  });

  test("for a thick cross-ply plate that shears", async () => {
    const layers = stackOf([0, 90], 0.1);
    const { probes } = await solved({ ...plate, element: "tdnns-shell3", layers, mesh: rectangle(1.5, 1, 4, 4) });
    // Whitney's factor, times the mean of G13 and G23.
    const S = 0.8212 * 0.35 * 0.1;
    expect(ratio(probes[0].w, navier(stiffnessOf([0, 90], 0.1), [1.5, 1], "cross", [S, S]).w)).toBeLessThan(1e-3);
  });

  test("for a sandwich with unlike faces", async () => {
    const [t1, c, t2, E] = [0.001, 0.05, 0.002, 1e5];
    const layers = [t1, c, t2].map((thickness, i) => ({ material: { E: i === 1 ? 2.6 : E, nu: 0.3 }, thickness }));
    const { probes } = await solved({ ...plate, element: "tdnns-shell3", layers, mesh: rectangle(1.5, 1, 4, 4) });
    // Allen's (1969) thin faces, a distance d apart.
    const [d, k] = [c + (t1 + t2) / 2, Math.PI ** 2 * (1 + 1 / 1.5 ** 2)];
    const [D, S] = [(E * d * d * t1 * t2) / (t1 + t2) / 0.91, (d * d) / c];
    expect(ratio(probes[0].w, 1 / (D * k * k) + 1 / (S * k))).toBeLessThan(2e-3);
    const { warnings } = await solved({ ...plate, layers });
    expect(warnings).toEqual([expect.stringMatching(/^layers: transverse shear.*use tdnns-shell3$/)]);
    expect(ratio(Number(/about (\d+)%/.exec(warnings[0])![1]), (100 * D * k) / S)).toBeLessThan(0.05);
  });
});

describe("heat", () => {
  const free = {
    element: "hhj-shell2",
    mesh: rectangle(1, 0.2, 2, 1),
    supports: [
      { at: [0, 0], type: "simple" },
      { at: [1, 0], type: "displacement", uy: 0, uz: 0 },
      { at: [0, 0.2], type: "column" },
    ],
    probes: [
      [0.5, 0],
      [1, 0.2],
    ],
  };

  test("curls a bimetal strip as Timoshenko (1925) found", async () => {
    const [m, n, h] = [0.5, 3, 0.003];
    const layers = [
      { material: { E: 300, nu: 0.3, alpha: 1e-5 }, thickness: 0.001 },
      { material: { E: 100, nu: 0.3, alpha: 3e-5 }, thickness: 0.002 },
    ];
    const { probes } = await solved({ ...free, layers, loads: [{ temperature: 1 }] });
    const curvature = (6 * 2e-5 * (1 + m) ** 2) / (h * (3 * (1 + m) ** 2 + (1 + m * n) * (m * m + 1 / (m * n))));
    expect(ratio(probes[0].w, curvature / 8)).toBeLessThan(1e-8);
  });

  test("twists any stack, and stresses its plies", async () => {
    const angles = [20, -65, 90];
    const loads = [{ temperature: 2e-3 }, { temperatureDifference: -3e-3 }];
    const { probes, plies, warnings } = await solved({ ...free, layers: stackOf(angles, 0.01), loads });
    const strains = freeStrains(angles, 0.01, 2e-3, -3e-3);
    expect(ratio(probes[1].w, -0.1 * strains[5])).toBeLessThan(1e-8);
    expect(misfit(facesOf(plies!.probes[1]), plyStressesOf(angles, 0.01, strains, 2e-3, -3e-3))).toBeLessThan(1e-7);
    expect(warnings.join()).not.toMatch(/transverse shear/);
  });
});

test("a closed, filament-wound tube carries its pressure by membrane theory", async () => {
  const [angles, h] = [[55, -55, -55, 55], 0.004];
  const { probes, plies, axes } = await solved({
    mesh: rectangle(1, 1, 32, 2),
    surface: { X: "cos(2 * pi * x)", Y: "sin(2 * pi * x)", Z: "y" },
    direction: [0, 0, 1],
    layers: stackOf(angles, h),
    supports: [
      { on: "bottom", type: "symmetry" },
      { at: [1, 0, 0], type: "displacement", uy: 0 },
      { at: [-1, 0, 0], type: "displacement", uy: 0 },
      { at: [0, 1, 0], type: "displacement", ux: 0 },
    ],
    loads: [{ pressure: 1e-5 }, { normalTraction: 0.5e-5, on: "top" }],
    probes: [[0, -1, 0.5]],
  });
  expect(axes.probes[0].x[2]).toBeCloseTo(1, 9);
  const strains = [...solveRegular(stiffnessOf(angles, h), [0.5e-5, 1e-5, 0, 0, 0, 0])];
  expect(ratio(probes[0].w, strains[1])).toBeLessThan(5e-3);
  expect(misfit(facesOf(plies!.probes[0]), plyStressesOf(angles, h, strains))).toBeLessThan(0.01);
});
