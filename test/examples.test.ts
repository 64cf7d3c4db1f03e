import { expect, test } from "vitest";
import {
  type BucklingResult,
  type Model,
  type NonlinearResult,
  type Result,
  type StaticResult,
  type TransientResult,
  solve,
} from "../runtime/index.js";
import type { SpatialNonlinearResult, SpatialStaticResult } from "../runtime/model/spatial/result.js";
import { loadModel } from "../scripts/solve/model-file.js";

async function example<Kind = StaticResult>(name: string, changes: Partial<Model> = {}): Promise<Kind> {
  const { model } = await loadModel(`examples/${name}.yaml`);
  const result: Result = await solve({ ...model, ...changes });
  return result as Kind;
}

test("the flat slab carries its loads, and its punching perimeter the force of the column", async () => {
  const { cases, envelope, warnings } = await example("flat-slab");
  const area = 18 * 13 - 2.5 * 3 - Math.PI * (4 * 0.2 ** 2 + 2 * 0.25 ** 2);
  const pressure = 1.35 * (2.5 * 0.25 * 9.81 + 1.5) + 1.5 * 3;
  const full = cases.find(({ name }) => name === "ULS all")!;
  expect(full.reaction / (area * pressure + 1.35 * 18 * (2 * 6 + 2.5))).toBeCloseTo(1, 4);
  // The column also takes the load between its face and the octagon.
  const within = (2 * Math.SQRT2 * 0.67 ** 2 - Math.PI * 0.25 ** 2) * pressure;
  const column = full.reactions.find(({ name }) => name === "C2")!;
  expect((full.cuts!["punching C2"].force + within) / column.force).toBeCloseTo(1, 3);
  expect(envelope!.cuts!["column strip"].moment.max.value).toBeLessThan(0);
  expect(envelope!.cuts!["span strip"].moment.max.case).toBe("ULS inner");
  // The corners of the opening are singular.
  expect(warnings).toEqual([expect.stringMatching(/peak at \((1\.5|4), (8|11)\), a corner/)]);
}, 60_000);

test("the skew deck's reactions follow from statics, and it has the symmetry of a half turn", async () => {
  const [permanent, traffic] = (await example("skew-deck")).cases;
  const weight = 14 * 9 * 0.75 * 2.5 * 9.81 + 2 * 14 * 8;
  for (const { force } of permanent.reactions) expect(force / weight).toBeCloseTo(0.5, 6);
  expect(permanent.probes[1].w / permanent.probes[2].w).toBeCloseTo(1, 2);
  // The traffic is midway between the abutments.
  for (const { force } of traffic.reactions) expect(force).toBeCloseTo((9 * 14 * 3 + 4 * 150) / 2, 4);
});

test("the heated disc follows the closed form", async () => {
  const [E, nu, h, R] = [210000, 0.3, 12, 500];
  const k = (1.2e-5 * 40) / h;
  const { probes, reaction } = await example("heated-disc");
  expect(probes[0].w / (((5 + nu) * k * R * R) / 16)).toBeCloseTo(1, 2.7);
  expect(probes[0].Mxx / ((-E * h ** 3 * k) / 48)).toBeCloseTo(1, 2);
  expect(reaction).toBeCloseTo(0, 4);
});

test("the web panel buckles at the shear coefficient 6.55 of a 2:1 panel, either way", async () => {
  const { bucklingFactors, reversedBucklingFactors } = await example<BucklingResult>("web-panel");
  const eulerStress = ((Math.PI ** 2 * 210000) / (12 * (1 - 0.3 ** 2))) * (10 / 1200) ** 2;
  expect(bucklingFactors[0] / eulerStress).toBeCloseTo(6.55, 2);
  expect(reversedBucklingFactors[0] / bucklingFactors[0]).toBeCloseTo(-1, 6);
});

test("the barrel roof sags by 0.3006, and its diaphragm takes its weight", async () => {
  const { probes, reactions, warnings } = await example("barrel-roof");
  expect(probes[0].uZ).toBeCloseTo(-0.3006, 4);
  expect(reactions[0].force / (-90 * 25 * 17.453293)).toBeCloseTo(1, 5);
  expect(warnings).toEqual([]);
});

test("the hole weakens the panel below the coefficient 4 of a whole one, alike with other elements", async () => {
  const { model } = await loadModel("examples/holed-panel.yaml");
  const [factor] = (await example<BucklingResult>("holed-panel")).bucklingFactors;
  const inPlane = { ...model.inPlane, element: "hermite" };
  const [other] = (await example<BucklingResult>("holed-panel", { element: "hct12", inPlane })).bucklingFactors;
  expect(factor).toBeLessThan(0.9 * 4 * ((Math.PI ** 2 * 210000) / (12 * (1 - 0.3 ** 2))) * (8 / 1000) ** 2);
  expect(other / factor).toBeCloseTo(1, 2);
});

test("the bowed strip turns back at the limit points of a shallow sine arch", async () => {
  const [h, rise, span] = [4, 4, 500];
  const D = (210000 * h ** 3) / (12 * (1 - 0.3 ** 2));
  const pressure = (w) => (Math.PI / span) ** 4 * D * (w + (3 / h ** 2) * w * (w - rise) * (w - 2 * rise));
  const reach = Math.sqrt(rise ** 2 / 3 - h ** 2 / 9);
  const { limitPoints } = await example<NonlinearResult>("snap-through");
  expect(limitPoints).toHaveLength(2);
  for (const [k, w] of [rise - reach, rise + reach].entries()) {
    expect(limitPoints[k].displacement).toBeCloseTo(w, 3);
    expect(limitPoints[k].factor).toBeCloseTo(pressure(w) / 0.01, 3);
  }
});

test("the rubber strip pulls less than a whole one and more than its net section, and stores the grip's work", async () => {
  const { steps, strainEnergy } = await example<NonlinearResult>("rubber-strip");
  const forces = [0, ...steps.map(({ reactions }) => reactions[0].forceX!)];
  const nominalStress = 2 * (2 - 1 / 4) * (0.3 + 0.05 / 2);
  expect(forces.at(-1)).toBeLessThan(nominalStress * 2 * 25);
  expect(forces.at(-1)).toBeGreaterThan(nominalStress * 2 * 15);
  const moves = [0, ...steps.map(({ factor }) => 60 * factor)];
  const work = steps.reduce((sum, _, k) => sum + ((forces[k] + forces[k + 1]) / 2) * (moves[k + 1] - moves[k]), 0);
  expect(work / strainEnergy).toBeCloseTo(1, 2);
});

test("the panel holds the blast's work as energy, and stretching lessens its first swing", async () => {
  const { analysis } = (await loadModel("examples/blast-panel.yaml")).model;
  const swing = (nonlinear) =>
    example<TransientResult>("blast-panel", { analysis: { ...analysis, nonlinear, duration: 0.008 } });
  const [large, small] = [await swing(true), await swing(false)];
  const { work, dissipated, kineticEnergy, strainEnergy } = large.steps.at(-1)!;
  expect((dissipated + kineticEnergy + strainEnergy) / work).toBeCloseTo(1, 2);
  expect(large.peaks.w.max.value).toBeGreaterThan(0.005);
  expect(large.peaks.w.max.value).toBeLessThan(0.9 * small.peaks.w.max.value);
});

test("the box girder's abutment takes its weight, and its bottom has the stress of beam theory", async () => {
  const [G, , ULS] = (await example<SpatialStaticResult>("box-girder")).cases;
  // No point of the deck passes the extremes.
  const moments = Array.from({ length: 45 }, (_, k) => ULS.at(14.99, k / 4 - 5.5, 0).Mxx);
  expect(Math.min(...moments)).toBeGreaterThanOrEqual(1.0001 * ULS.extremes.Mxx.min.value);
  const [top, bottom, webs] = [11 * 0.25, 4 * 0.25, 2 * Math.hypot(1, 2) * 0.4];
  const area = top + bottom + webs;
  const [weight, depth] = [area * 2500 * 9.81, (2 * bottom + webs) / area];
  const inertia = 4 * bottom + (4 / 3) * webs - area * depth ** 2;
  expect(G.reactions[0].force / (-15 * weight)).toBeCloseTo(1, 6);
  const { Nxx, Nyy } = G.probes[0];
  expect((Nxx + Nyy) / ((0.25 * ((weight * 30 ** 2) / 8) * (2 - depth)) / inertia)).toBeCloseTo(1, 1);
});

test("the water gives the tank the base moment of Timoshenko", async () => {
  const { probes } = await example<SpatialStaticResult>("tank", { loads: [{ pressure: "9810 * max(0, 6 - Z)" }] });
  const root = Math.sqrt(12 * (1 - 0.2 ** 2));
  const beta = Math.sqrt(root / (2 * 6 * 0.25));
  const moment = ((1 - 1 / (6 * beta)) * 9810 * 6 * 6 * 0.25) / root;
  expect(Math.abs(probes[0].Myy / moment)).toBeCloseTo(1, 1.5);
});

test("the roof snaps at the 2226 N of Sze, Liu and Lo (2004)", async () => {
  const { limitPoints } = await example<SpatialNonlinearResult>("snapping-roof");
  expect(limitPoints).toHaveLength(2);
  expect((3000 * limitPoints[0].factor) / 2226).toBeCloseTo(1, 2);
});
