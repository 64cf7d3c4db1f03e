import { describe, expect, test } from "vitest";
import { type Model, type NonlinearResult, type StaticResult, solve } from "../../../../runtime/index.js";
import { laminateOf } from "../../../../runtime/model/sections/laminate.js";
import { htmlReport, summaryText } from "../../../../runtime/report/index.js";
import { FIBRE, facesOf, freeStrains, misfit, navier, plyStressesOf, stackOf, stiffnessOf } from "./navier.js";

const [CROSS, OBLIQUE, H] = [[0, 90, 90, 0], [30, -60, 10, -60, 30], 0.01];
const grid = (n: number, width = 1) => ({ rectangle: { width, height: 1, cells: [n, n] as [number, number] } });
const plate = (changes: object = {}) =>
  ({
    mesh: grid(6),
    layers: stackOf(CROSS, H),
    supports: [{ on: "boundary", type: "simple" }],
    loads: [{ pressure: "1e-6 * sin(pi * x) * sin(pi * y)" }],
    probes: [
      [0.5, 0.5],
      [0, 0],
    ],
    ...changes,
  }) as Model & { analysis?: { type: "static" } };
const ratio = (found: number, expected: number) => Math.abs(found / expected - 1);
const scaled = (strains: number[], factor: number) => strains.map((each) => factor * each);
const ABD = stiffnessOf(CROSS, H);
const exact = navier(ABD, [1, 1], "cross");

describe("a symmetric cross-ply plate follows Navier's solution", () => {
  test.each([
    ["bell", 5e-3],
    ["hhj3", 2e-2],
  ])("with %s", async (element, error) => {
    const result = await solve(plate({ element }));
    expect(ratio(result.probes[0].w, 1e-6 * exact.w)).toBeLessThan(error / 10);
    const expected = [exact.centre, exact.corner].map((strains) => plyStressesOf(CROSS, H, scaled(strains, 1e-6)));
    expect(misfit(result.plies!.probes.flatMap(facesOf), expected.flat())).toBeLessThan(error);
    const { min } = result.plies!.laminates[0].plies[0].extremes.s11;
    expect(ratio(min.value, expected[0][0].s11)).toBeLessThan(error);
    expect(min).toMatchObject({ face: "bottom", at: [expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)] });
    expect(result.fields.filter(({ name }) => /^(s|von)/.test(name))).toEqual([]);
    expect(result.warnings).toEqual([]);
  });

  test("in vibration and in buckling", async () => {
    const { frequencies } = await solve({ ...plate(), analysis: { type: "vibration", modes: 1 } });
    expect(ratio((2 * Math.PI * frequencies[0]) ** 2, 1 / (exact.w * H))).toBeLessThan(1e-4);
    const { bucklingFactors } = await solve({
      ...plate({ inPlane: { Nxx: -1 } }),
      analysis: { type: "buckling", modes: 1 },
    });
    expect(ratio(bucklingFactors[0], 1 / (exact.w * Math.PI ** 2))).toBeLessThan(1e-4);
  });

  test("and buckles under heat between held edges by its stiffness in stretching", async () => {
    const inPlane = { loads: [{ temperature: 1 }], supports: [{ on: "boundary", type: "clamped" }] };
    const [xx, yy] = freeStrains(CROSS, H, 1);
    const N = ABD[0][0] * xx + ABD[0][1] * yy;
    const { bucklingFactors } = await solve({
      ...plate({ mesh: grid(4), inPlane }),
      analysis: { type: "buckling", modes: 1 },
    });
    expect(ratio(bucklingFactors[0], 1 / (2 * exact.w * N * Math.PI ** 2))).toBeLessThan(1e-3);
    const heated = await solve(
      plate({ mesh: grid(2), loads: [], inPlane: { ...inPlane, loads: [{ temperature: 1e-3 }] } }),
    );
    expect(misfit(facesOf(heated.plies!.probes[0]), plyStressesOf(CROSS, H, [0, 0, 0, 0, 0, 0], 1e-3))).toBeLessThan(
      1e-8,
    );
  });
});

describe("a sandwich", () => {
  const [face, core] = [
    { E: 1e5, nu: 0.3, density: 30 },
    { E: 10, nu: 0.25, density: 1 },
  ];
  const [t, c] = [0.001, 0.05];
  const layers = [face, core, face].map((material, i) => ({ material, thickness: i === 1 ? c : t }));
  const D = (1e5 / 0.91) * ((t * (c + t) ** 2) / 2 + t ** 3 / 6) + (10 / 0.9375) * (c ** 3 / 12);
  const [S, k] = [(4 * (c + t) ** 2) / c, 2 * Math.PI ** 2];

  test("bends and shears as Allen (1969) has it, and vibrates with its rotary inertia", async () => {
    const { probes, warnings } = await solve(plate({ layers, element: "tdnns3" }));
    expect(ratio(probes[0].w, 1e-6 / (D * k * k) + 1e-6 / (S * k))).toBeLessThan(2e-3);
    expect(warnings).toEqual([]);
    const { frequencies } = await solve({
      ...plate({ layers, element: "tdnns3" }),
      analysis: { type: "vibration", modes: 1 },
    });
    const [m, I, own] = [60 * t + c, 30 * ((t * (c + t) ** 2) / 2) + c ** 3 / 12, laminateOf(layers, "").S![0]];
    // Mindlin's equation for the square of the circular frequency.
    const [b, last] = [m * (D * k + own) + I * own * k, D * own * k * k];
    expect(
      ratio((2 * Math.PI * frequencies[0]) ** 2, (2 * last) / (b + Math.sqrt(b * b - 4 * m * I * last))),
    ).toBeLessThan(1e-4);
  });

  test("is warned of on an element that does not shear, with the right figure", async () => {
    const { warnings } = await solve(plate({ layers }));
    expect(warnings).toEqual([expect.stringMatching(/^layers: transverse shear.*use tdnns3$/)]);
    expect(ratio(Number(/about (\d+)%/.exec(warnings[0])![1]), (100 * D * k) / S)).toBeLessThan(0.05);
  });
});

describe("an oblique symmetric laminate", () => {
  const layers = stackOf(OBLIQUE, H);
  const columns = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map((at) => ({ at, type: "column" }));

  test.each(["bell", "tdnns3"])("curls freely under a difference in temperature with %s", async (element) => {
    const loads = [{ temperatureDifference: 1e-3 }];
    const result = await solve(plate({ element, mesh: grid(2), layers, loads, supports: columns, probes: [[1, 1]] }));
    const strains = freeStrains(OBLIQUE, H, 0, 1e-3);
    expect(ratio(result.probes[0].w, -strains[5] / 2)).toBeLessThan(1e-8);
    expect(misfit(facesOf(result.plies!.probes[0]), plyStressesOf(OBLIQUE, H, strains, 0, 1e-3))).toBeLessThan(1e-7);
    expect(result.warnings.join()).not.toMatch(/transverse shear/);
  });

  test.each(["lagrange2", "tdnns-plane", "shallow-shell"])("stretches by A, and expands, with %s", async (element) => {
    const shell = element === "shallow-shell";
    const supports = [
      { on: "boundary", type: "displacement", ux: "0.002 * x + 0.003 * y", uy: "-0.001 * y" },
      ...(shell ? columns : []),
    ];
    const result = await solve(plate({ element, mesh: grid(2), layers, supports, loads: [{ temperature: 0.1 }] }));
    const expected = plyStressesOf(OBLIQUE, H, [0.002, -0.001, 0.003, 0, 0, 0], 0.1);
    expect(misfit(facesOf(result.plies!.probes[0]), expected)).toBeLessThan(1e-8);
    expect(result.fields.filter(({ name }) => /^(s|von)/.test(name))).toEqual([]);
    expect(summaryText(result)).toMatch(/Nxx[^]*layers\[4\] +30 /);
  });
});

test("a pinned cross-ply strip stretches by A as it deflects far", async () => {
  // Under a sine load, w = W sin(pi x) and N = A W^2 pi^2 / 4.
  const [W, A, D, pi] = [2 * H, ABD[0][0], ABD[3][3], Math.PI];
  const sides = ["left", "right"];
  const result = (await solve({
    ...plate({
      mesh: { rectangle: { width: 1, height: 0.1, cells: [8, 1] } },
      supports: [
        { on: sides, type: "simple" },
        { on: ["top", "bottom"], type: "symmetry" },
      ],
      inPlane: { supports: [{ on: sides, type: "clamped" }] },
      loads: [{ pressure: `${pi ** 4 * W * (D + (A * W * W) / 4)} * sin(pi * x)` }],
      probes: [[0.5, 0.05]],
    }),
    analysis: { type: "nonlinear", steps: 2 },
  })) as NonlinearResult;
  expect(ratio(result.probes[0].w, W)).toBeLessThan(1e-4);
  const strains = [(W * pi) ** 2 / 4, 0, 0, W * pi * pi, 0, 0];
  expect(misfit(facesOf(result.plies!.probes[0]), plyStressesOf(CROSS, H, strains))).toBeLessThan(2e-3);
  expect(result.probes[0].vonMises).toBeUndefined();
});

describe("sections, cases and singular points", () => {
  const model = plate({
    mesh: grid(4),
    layers: undefined,
    material: FIBRE,
    thickness: H,
    sections: [{ region: { where: "x < 0.75" }, layers: stackOf([0, 0], H) }],
    loads: undefined,
    cases: [{ name: "Q", loads: [{ force: 1e-6, at: [0.5, 0.5] }] }],
    combinations: [
      { name: "up", factors: { Q: -2 } },
      { name: "down", factors: { Q: 1 } },
    ],
    probes: [
      [0.3, 0.4],
      [0.9, 0.5],
    ],
  });

  test("like plies give the stresses of their material, in each case", async () => {
    const [layered, plain]: StaticResult[] = [await solve(model), await solve({ ...model, sections: undefined })];
    layered.cases.forEach(({ plies }, i) => {
      const { sxx, syy, sxy } = plain.cases[i].probes[0];
      expect(misfit([plies!.probes[0].plies[1].top], [{ sxx, syy, sxy }])).toBeLessThan(1e-9);
      expect(plies!.probes.map(({ laminate }) => laminate)).toEqual(["sections[0].layers", undefined]);
    });
    const { extremes, governing } = layered.plies!.laminates[0].plies[1];
    expect(ratio(extremes.s11.max.value, plain.extremes.sxx.max.value)).toBeLessThan(1e-6);
    expect(ratio(governing!.s11.max.value, plain.governing!.sxx.max.value)).toBeLessThan(1e-2);
    expect(governing!.s11.max.value).toBeLessThan(extremes.s11.max.value);
    expect(plain.plies).toBeUndefined();
    expect(layered.notes.join()).toMatch(/give each as one layer/);
    expect(summaryText(layered)).toMatch(/sections\[0\]\.layers\[1\] +0 +-[\d.e-]+ \[1\] +[\d.e-]+ \[2\]/);
    expect(htmlReport(layered)).toContain("<caption>Ply stresses</caption>");
  });
});

const bare = [{ material: { E1: 25, E2: 1, nu12: 0.25, G12: 0.5 }, thickness: H }];
const partly = [...stackOf([0], H), ...bare, ...stackOf([0], H)];
const left = { where: "x < 0.5" };
const held = { supports: [{ on: "left", type: "clamped" }], loads: [] };
test.each<[object, string, RegExp]>([
  [{ thickness: 1 }, "thickness", /either layers/],
  [{ sections: [{ region: left, layers: bare, material: FIBRE }] }, "sections[0].material", /either layers/],
  [{ sections: [{ region: left, thickness: 1 }] }, "sections[0].thickness", /a part of layers/],
  [{ sections: [{ region: left, material: FIBRE }] }, "sections[0].material", /a part of layers/],
  [{ layers: [] }, "layers", /1/],
  [{ layers: [{ material: FIBRE, thickness: 0 }] }, "layers[0].thickness", /greater than 0/],
  [{ layers: [{ material: { law: "neo-hookean", E: 1, nu: 0 }, thickness: 1 }] }, "layers[0].material.law", /key/],
  [
    {
      layers: [
        {
          material: {
            D: [
              [1, 0, 0],
              [0, 1, 0],
              [0, 0, 1],
            ],
          },
          thickness: 1,
        },
      ],
    },
    "layers[0].material.D",
    /stretching/,
  ],
  [{ layers: stackOf([0, 90], H), element: "bell" }, "layers", /leave out element, or use hhj-shell3/],
  [{ layers: partly, element: "tdnns3" }, "layers[1].material", /G13/],
  [{ layers: partly, loads: [{ temperatureDifference: 1 }] }, "layers[1].material.alpha", /missing/],
  [{ layers: partly, analysis: { type: "vibration" }, masses: [{ mass: 1 }] }, "layers[1].material.density", /missing/],
  [{ element: "trplt1", shearThickness: 1 }, "shearThickness", /beside layers/],
  [{ element: "shallow-shell", membraneThickness: 1 }, "membraneThickness", /beside layers/],
  [{ element: "lagrange2", plane: "strain", ...held }, "layers", /plane stress/],
  [{ element: "lagrange2", analysis: { type: "nonlinear" }, ...held }, "layers", /linear analyses/],
  [{ element: "curshl", surface: { X: "x", Y: "y", Z: "x * x" } }, "layers", /hhj-shell3/],
])("refusal %# names its key", async (changes, where, reason) => {
  await expect(solve(plate({ mesh: grid(2), ...changes }))).rejects.toMatchObject({
    where,
    reason: expect.stringMatching(reason),
  });
});
