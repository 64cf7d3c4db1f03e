// Floors that textbook meshes get wrong. The references are closed forms, statics, or independent graded bicubics.
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { type Model, type StaticResult, solve } from "../../../../runtime/index.js";
import { expectNear } from "../plate/models.js";

const FOLDER = "test/fixtures/slabs";
const warnings = (result: StaticResult) => result.warnings.join("\n");
const kinds = (result: StaticResult) => result.singularPoints.map(({ kind }) => kind);
const run = (model: object) => solve(model as Model) as Promise<StaticResult>;

const CHECKS: Record<string, (result: StaticResult, model: Record<string, object[]>) => unknown> = {
  "core-wall-deflection"(result) {
    expectNear(result.probes[0].w, 0.00946, 0.01);
    expect(warnings(result)).toMatch(/smaller than the thickness.*tdnns3/);
    expect(result.dofs).toBeLessThan(10_000);
  },
  "drop-corner-no-warning"(result) {
    expect(kinds(result)).toEqual(Array(4).fill("step in stiffness"));
    expect(warnings(result)).toMatch(/moments peak at \(-?1, -?1\).*without bound/);
    expect(result.governing!.M1.max.value).toBeLessThan(result.extremes.M1.max.value / 2);
  },
  async "footing-uplift-silent"(result, model) {
    expect(result.notes.join()).toMatch(/foundation pulls.*tension: false/);
    // P / A (1 +- 6 e / L)
    expectNear(result.probes[0].bearing, 333.3, 0.02);
    const lifted = await run({ ...model, supports: [{ ...model.supports[0], tension: false }] });
    expectNear(lifted.probes[0].bearing, 444.4, 0.01);
    expect([lifted.probes[1].bearing, lifted.extremes.bearing.min.value]).toEqual([0, 0]);
    expect(lifted.notes.join()).not.toMatch(/pulls/);
  },
  "held-curved-edge": (result) => expectNear(result.probes[0].Nxx, -0.25, 0.005),
  kirsch: (result) => expectNear(result.extremes.sxx.max.value, 3, 0.02),
  "l-plate-simple": (result) => expectNear(result.probes[0].w, 0.00874, 0.01),
  "line-load-shear": (result) => expectNear(result.extremes.Qx.max.value, 10, 1e-6),
  "morley-skew": (result) => expectNear(result.probes[0].w, 0.408e-3, 0.005),
  "refused-column-on-slanted-edge": (result) => expectNear(result.reaction, 450, 1e-9),
  "refused-probe-on-rim": (result) => expectNear(result.probes[0].M2, -11.25, 0.01),
  "refused-wall-across-opening": (result) => expectNear(result.reaction, 440, 1e-9),
  async "round-column-shear"(result, model) {
    expectNear(result.probes[0].Qx, 178.75, 0.02);
    expectNear(result.extremes.Qx.max.value, 178.75, 0.02);
    expect(result.warnings).toEqual([]);
    // These are clamped along the chords, which spoils the moments that the shear is recovered from.
    for (const element of ["argyris", "hhj3"])
      expect(warnings(await run({ ...model, element }))).toMatch(/shear force.* at \(0.25, 0\), may be off/);
  },
  async "round-thickening"(result, model) {
    for (const { Mxx, Qx } of result.probes) {
      expectNear(Mxx, 23.79, 0.005);
      expectNear(Qx, -5, 0.03);
    }
    expectNear(result.extremes.M1.max.value, 25.79, 0.005);
    expectNear(result.extremes.Qx.max.value, 15, 0.01);
    expect(result.warnings).toEqual([]);
    expect(warnings(await run({ ...model, element: "argyris" }))).toMatch(/moments at a curved step/);
  },
  async "settlement-in-every-case"(result, model) {
    expect(result.notes.join()).toMatch(/deflection acts in every load case.*settlement/);
    const [edges, { deflection, ...wall }] = model.supports as Record<string, unknown>[];
    const { cases } = await run({
      ...model,
      supports: [edges, { ...wall, name: "wall" }],
      cases: [...model.cases, { name: "S", loads: [{ settlement: deflection, support: "wall" }] }],
      combinations: [{ name: "all", factors: { G: 1, Q: 1, S: 1 } }],
    });
    // Two spans of 4: -q L^2 / 8 from each load, and 3 EI d / L^2 from the settlement, over the width of 6.
    const settled = (3 * ((30e6 * 0.25 ** 3) / 12) * 0.005) / 16;
    [-20, -20, settled].forEach((M, i) => expectNear(cases[i].probes[0].Mxx, M, i < 2 ? 0.02 : 0.07));
    expectNear(cases[3].probes[0].Mxx, 2 * cases[0].probes[0].Mxx + cases[2].probes[0].Mxx, 1e-6);
    expect(cases.map(({ probes }) => Number(probes[0].w.toFixed(9)) + 0)).toEqual([0, 0, 0.005, 0.005]);
  },
  "sphere-membrane"({ extremes: { N1, N2 } }) {
    for (const { value } of [N1.max, N2.min]) expectNear(value, 10, 0.02);
  },
  "square-column-face-moment"({ probes, governing }) {
    expectNear(probes[0].Mxx, -48.8, 0.02);
    expectNear(probes[1].w, 1.557e-3, 0.003);
    expect(governing!.Mxx.min.value).toBeLessThan(-48);
  },
  "t-wall-junction"(result) {
    expectNear(result.probes[0].w, 3.397e-4, 0.002);
    expect(result.singularPoints).toMatchObject([{ at: [4, 6], kind: "wall junction", probes: [1] }]);
    expect(warnings(result)).toMatch(/split of the reaction.*does not settle/);
    expect(warnings(result)).toMatch(/probes\[1\] is on the singular point/);
  },
  async "tdnns-plane-long"(result, model) {
    expect(warnings(result)).toMatch(/too coarse for it[^]*estimated error/);
    expect(Math.abs(Math.log(result.estimatedError! / (1 - result.probes[0].uy / 2670.7)))).toBeLessThan(Math.log(3));
    expectNear((await run({ ...model, tolerance: 0.2, probes: [] })).at(20, 0.5).uy, 2670.7, 0.2);
  },
  "trplt1-shear-clamped": (result) => expect(warnings(result)).toMatch(/fails the patch test.*tdnns3/),
  "trplt1-shear-patch": (result) => expect(warnings(result)).toMatch(/fails the patch test.*tdnns3/),
};

test.each(readdirSync(FOLDER))("%s", async (file) => {
  const model = parse(readFileSync(`${FOLDER}/${file}`, "utf8"));
  await CHECKS[file.replace(".yaml", "")](await run(model), model);
});
