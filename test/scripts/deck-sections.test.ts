import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type StaticResult, type VibrationResult, solve } from "../../runtime/index.js";
import { loadModel } from "../../scripts/solve/model-file.js";
import { expectNear } from "../runtime/model/plate/models.js";
import { folderWith } from "./sample.js";

/** A square of side 2 in two triangles, whose first sides point along x and at 45 degrees. */
function deck(kind: string, cards: string, angles = [0, 0]): string {
  const grids = Array.from({ length: 9 }, (_, i) => `GRID,${i + 1},,${i % 3}.,${Math.floor(i / 3)}.`);
  const elements = ["1,7,1,2,3,6,9,5", "2,7,1,5,9,8,7,4"].map((fields, i) => `${kind},${fields}\n,${angles[i]}.`);
  return ["BEGIN BULK", ...grids, ...elements, cards, "ENDDATA", ""].join("\n");
}

const [LEFT, RIGHT] = [0, 2].map((x) => `{ line: [[${x}, 0], [${x}, 2]] }`);

async function run<Kind = StaticResult>(bulk: string, keys: string): Promise<Kind & { read: string }> {
  const path = folderWith({ "deck.bdf": bulk, "model.yaml": `mesh: { file: deck.bdf }\n${keys}` });
  const { model, notes, warnings, locate } = await loadModel(path("model.yaml"));
  const result = await solve(model).catch((error: unknown) => Promise.reject(locate(error)));
  return Object.assign(result as Kind & object, { read: [...notes, ...warnings].join("\n") });
}

const PULLED = `supports: [{ on: ${LEFT}, type: displacement, ux: 0 }, { at: [0, 0], type: displacement, uy: 0 }]
loads: [{ traction: [1, 0], on: ${RIGHT} }]`;
const BENT = `supports: [{ on: ${LEFT}, type: clamped }]\nloads: [{ lineForce: 1, on: ${RIGHT} }]`;
const STEEL = "MAT1,1,1000.,,.25,2.,1.-3";

test("CTRIM6 turns its MAT2 from the first side of each triangle", async () => {
  const cards = "PTRIM6,7,1,.5\nMAT2,1,100.,0.,0.,10.,0.,5.";
  const along = await run(deck("CTRIM6", cards, [0, -45]), PULLED);
  expect(along.element).toBe("trim6");
  expectNear(along.at(2, 1).ux, 2 / 50, 1e-9);
  expectNear((await run(deck("CTRIM6", cards, [90, 45]), PULLED)).at(2, 1).ux, 2 / 5, 1e-9);
  const mixed = await run(deck("CTRIM6", cards, [0, 45]), PULLED);
  expect([...mixed.mesh.regions.keys()]).toEqual(["7", "7 at 0 degrees", "7 at 90 degrees"]);
});

test("CTRPLT1 and CTRSHL give what the same sections do in a model", async () => {
  const mesh = "mesh: { nodes: [[0, 0], [2, 0], [2, 2], [0, 2]], triangles: [[0, 1, 2], [0, 2, 3]] }";
  async function compare(bulk: string, own: string, common: string): Promise<void> {
    const path = folderWith({ "model.yaml": `${mesh}\n${own}\n${common}` });
    const expected = (await solve((await loadModel(path("model.yaml"))).model)) as StaticResult;
    expectNear((await run(bulk, common)).at(2, 1).w, expected.at(2, 1).w, 1e-9);
  }
  const material = "material: { E: 1000, nu: 0.25 }";
  const tapered = `element: trplt1\n${material}\nthickness: [0.6, 1.2, 0.6]`;
  await compare(deck("CTRPLT1", `PTRPLT1,7,1,.018,.144\n${STEEL}`), tapered, BENT);
  await compare(
    deck("CTRPLT1", `PTRPLT1,7,1,.018,.144,,2,.5\n${STEEL}\nMAT1,2,,100.`),
    `${tapered}\nshearThickness: 0.125`,
    BENT,
  );
  await compare(
    deck("CTRSHL", `PTRSHL,7,2,.1,,,1,.018\n${STEEL}\nMAT1,2,300.,,.1`),
    `element: trshl\n${material}\nthickness: 0.6\nmembraneThickness: 0.1\nmembraneMaterial: { E: 300, nu: 0.1 }`,
    `${BENT}\ncurvature: { yy: -0.5 }`,
  );
});

test("NSM adds to the mass, and the model's sections prevail", async () => {
  const keys = `supports: [{ on: ${LEFT}, type: clamped }]\nanalysis: { type: vibration, modes: 1 }`;
  const lowest = async (mass: string): Promise<number> =>
    (await run<VibrationResult>(deck("CTRIM6", `PTRIM6,7,1,.5,,,${mass}\n${STEEL}`), keys)).frequencies[0];
  expectNear(await lowest("3."), (await lowest("0.")) / 2, 1e-9);
  const thicker = await run(
    deck("CTRIM6", `PTRIM6,7,1,.5\n${STEEL}`),
    `${PULLED}\nthickness: 9\nsections: [{ region: "7", thickness: 2 }]`,
  );
  expectNear(thicker.at(2, 1).ux, 1e-3, 1e-9);
  expect(thicker.read).toContain("take the place of the model's thickness");
});

test("WTMASS multiplies the deck's density and NSM, but not the model's", async () => {
  const bulk = deck("CTRIM6", `PARAM,WTMASS,.01\nPTRIM6,7,1,.5,,,3.\n${STEEL}`);
  const held = `supports: [{ on: ${LEFT}, type: clamped }]`;
  const weighed = `${held}\nloads: [{ selfWeight: [10, 0] }]`;
  const own = "sections: [{ region: 7, material: { E: 1, nu: 0, density: 2 } }]";
  const [scaled, unscaled] = [await run(bulk, weighed), await run(bulk, `${weighed}\n${own}`)];
  // Gravity, area, and mass per area.
  expectNear(scaled.reactionX!, 10 * 4 * 0.01 * (2 * 0.5 + 3), 1e-9);
  expectNear(unscaled.reactionX!, 10 * 4 * (2 * 0.5), 1e-9);
  expect(scaled.read).not.toContain("not applied");
  expect(unscaled.read).toContain("multiply it by 0.01");
});

test("WTMASS divides the frequencies by its square root", async () => {
  const keys = `supports: [{ on: ${LEFT}, type: clamped }]\nanalysis: { type: vibration, modes: 1 }`;
  const lowest = async (param: string): Promise<number> =>
    (await run<VibrationResult>(deck("CTRPLT1", `${param}\nPTRPLT1,7,1,.018\n${STEEL}`), keys)).frequencies[0];
  expectNear(await lowest("PARAM,WTMASS,.00259"), (await lowest("")) / Math.sqrt(0.00259), 1e-9);
});

test("faults name the property entry, or the model's own section and its line", async () => {
  const bare = deck("CTRIM6", "PTRIM6,7,1,.5\nMAT1,1,1000.,,.25");
  await expect(run(bare, "analysis: { type: vibration }")).rejects.toThrow(
    "deck.bdf: PTRIM6 7: material.density: is missing",
  );
  await expect(run(bare, "sections: [{ region: rim, thickness: 1 }]")).rejects.toThrow(
    /model.yaml:2.*sections\[0\].region/,
  );
  await expect(run(readFileSync("test/fixtures/meshes/tapered.bdf", "utf8"), "")).rejects.toThrow(
    "mixes CTRPLT1 and CTRSHL and CTRIM6",
  );
});
