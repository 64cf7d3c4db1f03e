/** The benchmarks of docs/papers.md on coarse meshes. The expected values are those of its sources. */
import { describe, expect, test } from "vitest";
import { solve } from "../../../../runtime/index.js";
import { crossings, curveOf, turns } from "../../../../scripts/papers/space/curve.js";
import * as linear from "../../../../scripts/papers/space/linear-models.js";
import * as large from "../../../../scripts/papers/space/nonlinear-models.js";

function expectWithin(part: number, ours: readonly number[], theirs: readonly number[]): void {
  expect(ours).toHaveLength(theirs.length);
  for (const [k, value] of theirs.entries()) expect(Math.abs(ours[k] / value - 1), `${ours[k]}`).toBeLessThan(part);
}

const inSteps = (model: large.Nonlinear, steps: number, element = "hhj-shell3") =>
  solve({ ...model, element, analysis: { ...model.analysis, steps } });

describe("linear", () => {
  test.each([
    ["hhj-shell2", 1, 0.8549465],
    ["hhj-shell3", 0.001, 0.1498749],
    ["tdnns-shell2", 0.001, 0.1498902],
    ["tdnns-shell3", 1, 1.3577317],
  ])("the hyperboloid by %s at a thickness of %f", async (element, t, deflection) => {
    const model = linear.hyperboloid(element.endsWith("2") ? 6 : 4, t, element.startsWith("tdnns") ? 3 : 0);
    expectWithin(0.003, [(await solve({ ...model, element })).probes[0].ux], [deflection]);
  });

  test.each([0.1, 0.01, 0.0001])("the bent strip does not lock at a thickness of %f", async (t) => {
    const { probes } = await solve({ ...linear.bentStrip([8, 1], t), element: "hhj-shell2" });
    expectWithin(0.0005, [-probes[0].ux], [6e-4 * (1 + (t / 0.1) ** 2 / 6)]);
  });

  test("the pinched cylinder, and the hemisphere with its pole", async () => {
    const [cylinder, hemisphere] = [
      await solve(linear.pinchedCylinder(6)),
      await solve(linear.pinchedHemisphere(8, 0)),
    ];
    expectWithin(0.005, [-cylinder.probes[0].ux, hemisphere.probes[0].ux], [1.8282e-5, 0.09241]);
  });

  test("the thin twisted beam, both ways", async () => {
    const { cases } = await solve(linear.twistedBeam(2, 0.0032));
    expectWithin(0.002, [cases[0].probes[0].uz, cases[1].probes[0].uy], [5.25e-3, 1.2928e-3]);
  });

  test("Raasch's hook tells the two theories apart", async () => {
    const thin = await solve(linear.raaschHook(2, 2));
    const thick = await solve({ ...linear.raaschHook(2, 2, 2), element: "tdnns-shell3" });
    expectWithin(0.002, [thin.probes[0].uz, thick.probes[0].uz], [4.7188, 5.0382]);
  });

  test("the folded Z-section", async () => {
    const [{ Nxx }, { ux, uy, uz }] = (await solve(linear.zSection(1))).probes;
    expectWithin(0.005, [Nxx / 0.1, ux, uy, uz], [-109.5e6, -3.516e-3, -27.95e-3, 32.04e-3]);
  });

  test("the hyperbolic paraboloid and its energy", async () => {
    const { probes, strainEnergy } = await solve(linear.hyperbolicParaboloid(4, 0.01));
    expectWithin(0.002, [probes[0].uz, 2 * strainEnergy], [-9.313e-5, 1.675e-3]);
  });
});

describe("nonlinear", () => {
  test("a cantilever rolls into a circle", async () => {
    const curve = curveOf(await inSteps(large.rolledCantilever(6), 8), ([tip]) => [-tip.ux, tip.uz]);
    const [half, whole] = [0.5, 1].map((factor) => crossings(curve, 0, factor)[0]);
    expectWithin(0.003, [half[1], half[2], whole[1]], [12, 24 / Math.PI, 12]);
    expect(Math.abs(whole[2])).toBeLessThan(0.01);
  });

  test("a sheared cantilever follows the elastica", async () => {
    const [{ ux, uz }] = (await inSteps(large.shearedCantilever(8), 2, "hhj-shell2")).probes;
    expectWithin(0.002, [-ux, uz], [3.2893, 6.6999]);
  });

  test.each([
    ["hhj-shell3", [1.253, 0.815]],
    ["tdnns-shell2", [1.259, 0.812]],
  ])("the T-cantilever keeps its angles by %s", async (element, expected) => {
    const [A, B] = (await inSteps(large.tCantilever(2), 4, element)).probes;
    expectWithin(0.005, [A.ux, -B.uz], expected);
  });

  test("the slit annulus opens", async () => {
    const [inner, outer] = (await inSteps(large.slitAnnulus(2), 2)).probes;
    expectWithin(0.005, [inner.uz, outer.uz], [13.845, 17.482]);
  });

  test("the hemisphere is pinched", async () => {
    const [pulled, pushed] = (await inSteps(large.openHemisphere(4), 2)).probes;
    expectWithin(0.015, [pulled.ux, -pushed.uy], [4.074, 8.149]);
  });

  test("the thin roof snaps back", async () => {
    const result = await inSteps(large.hingedRoof(3, 6.35), 5);
    const [limits, curve] = [result.limitPoints, curveOf(result, ([centre]) => [-centre.uz])];
    const ours = [...limits.map(({ factor }) => 3000 * factor), ...turns(curve, 1).map(([, w]) => w)];
    expectWithin(0.02, [...ours, -result.probes[0].uz], [584.9, -386.5, 17.02, 14.46, 37.9]);
    expect(result.bifurcations).toEqual([]);
  });
});
