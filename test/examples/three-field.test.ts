import { readFileSync } from "node:fs";
import { rectangleMesh } from "bellwright";
import { add, dot, identity, subtract, tensor, times } from "bellwright/generator";
import { describe, expect, test } from "vitest";
import { cooksMembrane, rolledBeam, shearedSquare } from "../../examples/three-field/benchmarks.js";
import { bend } from "../../examples/three-field/cantilever.js";
import { type StoredEnergy, neoHookean, quadraticNeoHookean } from "../../examples/three-field/materials.js";
import type { Support, ThreeFieldOptions } from "../../examples/three-field/options.js";
import { picture } from "../../examples/three-field/picture.js";
import { solveThreeField } from "../../examples/three-field/solve.js";
import { COOK } from "../../scripts/papers/three-field.js";

const cells = rectangleMesh({ width: 2, height: 1, cells: [2, 1], diagonals: "alternating" });
/** Every other triangle is clockwise. */
const block = { ...cells, triangles: cells.triangles.map((nodes, k) => (k % 2 ? nodes.toReversed() : nodes)) };
const material = { mu: 3, lambda: 5 };
const rollers = [{ on: ["left", "bottom"], type: "symmetry" }] as const;
const off = (ours: number, exact: number): number => Math.abs(ours / exact - 1);

// The kernels of degree 2 take seconds to compile, so only FC has them here. `npm run papers` runs all three.
describe.each([
  ["F", 1],
  ["C", 1],
  ["FC", 2],
] as const)("variant %s of degree %i", (variant, degree) => {
  test("the sheared square converges at the rates k + 1 and k", async () => {
    // The motion keeps the volume, so it suits the energy that the other tests compile too.
    const changes = { variant, degree, storedEnergy: neoHookean, steps: 1 };
    const n = degree === 1 ? 4 : 2;
    const [coarse, fine] = [await shearedSquare(n, changes), await shearedSquare(2 * n, changes)];
    expect(Math.abs(Math.log2(coarse.u / fine.u) - (degree + 1))).toBeLessThan(0.3);
    expect(Math.abs(Math.log2(coarse.F / fine.F) - degree)).toBeLessThan(0.3);
  });

  test.each([false, true])("a uniform stretch is exact; updated Lagrangian: %s", async (updatedLagrangian) => {
    const [a, b] = [1.6, 0.9];
    const stress = (stretch: number): number => 3 * (stretch - 1 / stretch) + (5 * Math.log(a * b)) / stretch;
    const { solution } = await solveThreeField(block, {
      variant,
      degree,
      material,
      supports: rollers,
      loads: [
        { on: "right", traction: [stress(a), 0] },
        { on: "top", traction: [0, stress(b)] },
      ],
      steps: 3,
      updatedLagrangian,
    });
    expect(solution.norm("L2", { ux: (x) => (a - 1) * x, uy: (_, y) => (b - 1) * y, J: a * b })).toBeLessThan(1e-6);
    if (variant !== "F") expect(solution.at(0.3, 0.4).Sxx).toBeCloseTo(stress(a) / a, 5);
  });

  test("a support that turns by 150 degrees takes the body along without strain", async () => {
    const turned = (angle: number) => (x: number, y: number) => [
      x * Math.cos(angle) - y * Math.sin(angle) - x,
      x * Math.sin(angle) + y * Math.cos(angle) - y,
    ];
    const angle = (5 * Math.PI) / 6;
    const { solution } = await solveThreeField(block, {
      variant,
      degree,
      material,
      supports: (factor) => [{ on: "left", type: "clamped", displacement: turned(factor * angle) }],
      steps: 5,
      updatedLagrangian: true,
    });
    const { ux, uy } = solution.at(2, 1);
    turned(angle)(2, 1).forEach((part, i) => expect([ux, uy][i]).toBeCloseTo(part, 6));
    expect(solution.norm("L2", { Cxx: 1, Cxy: 0, Cyy: 1 })).toBeLessThan(1e-6);
  });
});

test("a beam of 20 cells closes into a circle under the moment of beam theory, in the paper's 7 iterations a step", async () => {
  const { moment, steps } = await rolledBeam(20);
  expect(off(moment, (4 * Math.PI * 1e4) / 1200)).toBeLessThan(0.003);
  const { ux, uy } = steps.at(-1)!.solution.at(100, 0.5);
  expect(Math.hypot(100 + ux, uy)).toBeLessThan(1);
  expect(steps.filter(({ iterations }) => iterations <= 7)).toHaveLength(13);
});

test("Cook's membrane is within 2% on 4 x 4 cells, where the paper's quadratic elements lock by 14%", async () => {
  const { rises } = await cooksMembrane(4, { steps: 4 });
  COOK.FC.forEach((theirs, k) => expect(off(rises[k], Number(theirs))).toBeLessThan(0.02));
});

test("the manual's cantilever follows the extensible elastica", async () => {
  const [ux, uy] = await bend();
  expect(Math.max(off(ux, -3.2893), off(uy, 6.6999))).toBeLessThan(0.001);
  expect(readFileSync("docs/three-field.md", "utf8")).toContain(
    readFileSync("examples/three-field/cantilever.ts", "utf8"),
  );
});

test("the half of a hanging block that has a plane of symmetry moves as the whole does", async () => {
  const sag = async (halves: number, supports: readonly Support[]) => {
    const mesh = rectangleMesh({ width: halves, height: 1, cells: [halves, 1], diagonals: "crossed" });
    const { solution } = await solveThreeField(mesh, {
      material,
      supports: [{ on: "left", type: "clamped" }, ...supports],
      loads: [{ bodyForce: [0, -2] }],
      steps: 2,
      updatedLagrangian: true,
    });
    return solution.at(0.9, 0.2).uy;
  };
  const whole = await sag(2, [{ on: "right", type: "clamped" }]);
  expect(whole).toBeLessThan(-0.2);
  expect(await sag(1, [{ on: "right", type: "symmetry" }])).toBeCloseTo(whole, 6);
});

test("a stored energy of one's own takes its constants by region, at degree 1", async () => {
  // St Venant and Kirchhoff's, plus the shipped one that no other test has.
  const storedEnergy: StoredEnergy = (C, J, { stiffness, lambda }) => {
    const E = times(0.5, subtract(C, identity(2)));
    return add(times(0.5, stiffness, dot(E, E)), quadraticNeoHookean(C, J, { mu: tensor(0), lambda }));
  };
  // Two blocks in a row, stretched by 1.5 and 1.2 between rollers, under one nominal stress.
  const nominal = (stiffness: number, a: number): number => (stiffness * a * (a * a - 1)) / 2 + 2 * (a - 1);
  const stiff = (nominal(1, 1.5) - nominal(0, 1.2)) / (nominal(1, 1.2) - nominal(0, 1.2));
  const { solution, steps } = await solveThreeField(
    { ...block, regions: { soft: [0, 1], stiff: [2, 3] } },
    {
      variant: "F",
      degree: 1,
      storedEnergy,
      material: { stiffness: { soft: 1, stiff }, lambda: 2 },
      supports: [
        { on: ["left", "bottom", "top"], type: "symmetry" },
        { on: "right", type: "clamped", displacement: [0.7, 0] },
      ],
      steps: 2,
    },
  );
  expect(solution.at(0.5, 0.3).Fxx).toBeCloseTo(1.5, 6);
  expect(solution.at(1.5, 0.3).Fxx).toBeCloseTo(1.2, 6);
  expect(steps[0].solution.at(2, 0.5).ux).toBeCloseTo(0.35, 6);
});

test("a step that would turn the body inside out is halved", async () => {
  const loads = [{ on: "right", traction: [3 * (0.4 - 1 / 0.4), 0] }];
  const { solution, steps } = await solveThreeField(rectangleMesh({ width: 0.1, height: 1, cells: [1, 1] }), {
    variant: "F",
    degree: 1,
    material: { mu: 3, lambda: 0 },
    supports: [{ on: ["left", "bottom", "top"], type: "symmetry" }],
    loads,
  });
  expect(steps.map(({ factor }) => factor)).toEqual([0.5, 1]);
  expect(solution.at(0.05, 0.5).Fxx).toBeCloseTo(0.4, 6);
});

test.each<[object, RegExp]>([
  [{ variant: "E" }, /variant: must be F, C or FC/],
  [{ steps: 0 }, /steps: must be a whole number/],
  [{ degree: 2, quadrature: 3 }, /quadrature: must be a whole number, 4 or more/],
  [{ updated: true }, /updated: is no option/],
  [{ material: undefined }, /material: needs the constants/],
  [{ material: { mu: 1 } }, /lambda/],
  [{ stabilisation: { c1: -1 } }, /no negative penalty/],
  [{ supports: [{ on: "left", type: "simple" }] }, /clamped or symmetry, not simple/],
  [{ loads: [{ on: "top", pressure: 1 }] }, /a traction or a bodyForce/],
  [{ supports: [], loads: [{ bodyForce: [0, 1] }] }, /singular/],
  [{ supports: [{ on: "boundary", type: "clamped", displacement: (x: number) => [-1.1 * x, 0] }] }, /no equilibrium/],
])("%j is refused", async (changes, message) => {
  const options = { variant: "F", degree: 1, material, supports: rollers, ...changes } as ThreeFieldOptions;
  await expect(solveThreeField(block, options)).rejects.toThrow(message);
});

test("the picture has contours", async () => {
  expect(await picture(2)).toMatch(/^<svg[^]*class="bands"/);
});
