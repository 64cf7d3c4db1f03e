import { describe, expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { SOFT_TAPER, bend, expectNear, grid, jittered, turn } from "../plate/models.js";

const [E, nu, h, density, alpha] = [1e4, 0.3, 0.02, 3, 1e-3];
const D = (E * h ** 3) / (12 * (1 - nu * nu));
const [xx, yy] = [-0.3, -0.1];
const WAVE = "sin(pi*x) * sin(pi*y)";

/** The pressure per deflection in the shape of {@link WAVE}, by Vlasov's equations. */
const stiffnessOf = (stretching = E * h): number => 4 * Math.PI ** 4 * D + (stretching * (xx + yy) ** 2) / 4;

describe.each([
  ["shallow-shell", 6, 1e-4],
  ["trshl", 10, 3e-3],
])("%s", (element, n, tolerance) => {
  const shell = (changes: Partial<Model> = {}): Model => ({
    element,
    mesh: grid(n),
    material: { E, nu, density, alpha },
    thickness: h,
    curvature: { xx, yy },
    supports: [{ on: "boundary", type: "diaphragm" }],
    loads: [{ pressure: WAVE }],
    ...changes,
  });

  test("a foundation and a membrane of its own add to the stiffness", async () => {
    const supports: Model["supports"] = [...shell().supports!, { type: "foundation", stiffness: 5 }];
    const result = await bend(shell({ supports, membraneThickness: 3 * h, membraneMaterial: { E: E / 2, nu: 0 } }));
    expectNear(result.at(0.5, 0.5).w, 1 / (stiffnessOf(1.5 * E * h) + 5), tolerance);
    expectNear(result.reaction, 4 / Math.PI ** 2, 1e-5);
  });

  test("turning the plan, which gives the curvature a twist, changes nothing", async () => {
    const [c, s] = turn(25)(1, 0);
    const curvature = { xx: xx * c * c + yy * s * s, yy: xx * s * s + yy * c * c, xy: (xx - yy) * c * s };
    const loads = [{ pressure: 1 }, { temperature: 2 }];
    const straight = (await bend(shell({ mesh: jittered(3), loads }))).at(0.3, 0.4);
    const turned = (await bend(shell({ mesh: mapNodes(jittered(3), turn(25)), curvature, loads }))).at(
      ...turn(25)(0.3, 0.4),
    );
    for (const field of ["w", "N1", "N2", "M1", "M2", "vonMises"]) expectNear(turned[field], straight[field], 1e-7);
  });

  test("both kinds of temperature follow Vlasov's equations", async () => {
    const deflection = async (load: NonNullable<Model["loads"]>[number]): Promise<number> =>
      (await bend(shell({ loads: [load] }))).at(0.5, 0.5).w * stiffnessOf();
    expectNear(await deflection({ temperature: WAVE }), (-E * h * alpha * (xx + yy)) / 2, 2 * tolerance);
    expectNear(
      await deflection({ temperatureDifference: WAVE }),
      (2 * Math.PI ** 2 * D * (1 + nu) * alpha) / h,
      2 * tolerance,
    );
  });

  test("it vibrates in one wave, and buckles in two", async () => {
    // The tangential inertia, which the formula leaves out, lowers the frequency a little.
    const { frequencies, modes } = await solve({ ...shell(), analysis: { type: "vibration", modes: 1 } });
    expectNear(2 * Math.PI * frequencies[0], Math.sqrt(stiffnessOf() / (density * h)), 4e-3);
    expectNear(modes[0].at(0.5, 0.5).w, 1, 1e-3);
    const { bucklingFactors } = await solve({
      ...shell({ inPlane: { Nyy: -1 } }),
      analysis: { type: "buckling", modes: 1 },
    });
    const twoWaves = 25 * Math.PI ** 4 * D + (E * h * (4 * xx + yy) ** 2) / 25;
    expectNear(bucklingFactors[0], twoWaves / (4 * Math.PI ** 2), 4e-3);
  });

  test("a free shell has six zeros, and then bends", async () => {
    const free = shell({ mesh: grid(3), supports: [], curvature: { xx, yy, xy: 0.2 } });
    const { frequencies } = await solve({ ...free, analysis: { type: "vibration", modes: 7 } });
    expect(frequencies.map(Math.sign)).toEqual([0, 0, 0, 0, 0, 0, 1]);
  });

  test("without curvature, it is a plate and a membrane side by side", async () => {
    const supports: Model["supports"] = [{ on: "left", type: "clamped" }];
    const loads: Model["loads"] = [
      { lineForce: D, on: "right" },
      { traction: [E * h, 0], on: "right" },
    ];
    const flat = shell({ curvature: undefined, material: { E, nu: 0 }, mesh: grid(8, 1, 1, 0.1), supports, loads });
    const tip = (await bend(flat)).at(1, 0.05);
    expectNear(tip.w, 1 / 3 / (1 - nu * nu), 5e-3);
    expectNear(tip.ux, 1, 1e-9);
  });

  test.each<[Partial<Model>, string]>([
    [
      { curvature: { yy }, supports: [{ on: ["left", "right"], type: "diaphragm" }] },
      "is free to slide along (1, 0, 0)",
    ],
    [
      { curvature: { yy }, supports: [{ on: "top", type: "simple" }] },
      "rotate about the axis along (1, 0, 0) through (0.5, 1, -0.0125)",
    ],
    [{ supports: [] }, "move as a rigid body"],
    [{ surface: { X: "x", Y: "y", Z: 0 } }, "surface: this is for a shell of any shape"],
    [{ shearThickness: 1 }, "shearThickness: this is for"],
    [{ supports: [{ on: "boundary", type: "diaphragm", slope: 1 }] }, "supports[0].slope: a diaphragm does not hold"],
    [{ inPlane: { loads: [] } }, "inPlane.loads: this is for plates"],
  ])("%j is refused", async (changes, message) => {
    await expect(solve(shell({ mesh: grid(2), ...changes }))).rejects.toThrow(message);
  });
});

const bar: Model = {
  element: "trshl",
  mesh: grid(12, 1, 1, 0.05),
  material: { E: 12, nu: 0, density: 1 },
  thickness: 1,
  supports: [{ on: "left", type: "clamped" }],
};

test("trshl tapers its two thicknesses apart, and shallow-shell says that it cannot", async () => {
  const loads: Model["loads"] = [
    { edgeMoment: -1, on: "right" },
    { traction: [12, 0], on: "right" },
  ];
  const tapered = { ...bar, thickness: "1 + x", membraneThickness: "2 - x", loads };
  const tip = (await bend(tapered)).at(1, 0.025);
  expectNear(tip.ux, Math.LN2, 1e-5);
  expectNear(tip.w, 1 / 4, 5e-3);
  await expect(solve({ ...tapered, element: "shallow-shell" })).rejects.toThrow("thickness: must be constant");
});

test("a taper of trshl curls under a temperature difference, and rocks on a soft foundation", async () => {
  const tapered = { ...bar, material: { E: 12, nu: 0, density: 1, alpha: 1 }, thickness: SOFT_TAPER.thickness };
  const heated = await bend({ ...tapered, loads: [{ temperatureDifference: 1 }] });
  expectNear(heated.at(1, 0.025).w, Math.LN2 - 1, 1e-3);
  const supports: Model["supports"] = [{ type: "foundation", stiffness: SOFT_TAPER.stiffness }];
  const { frequencies } = await solve({ ...tapered, supports, analysis: { type: "vibration", modes: 6 } });
  // The first three are the free motions in the plane.
  SOFT_TAPER.frequencies.forEach((exact, i) => expectNear(frequencies[3 + i], exact, 1e-4));
});

test("trshl's lumped mass gives a cantilever's frequency, and a mode without deflection is scaled by what moves", async () => {
  const slender = { ...bar, thickness: 0.01 };
  const { frequencies, modes } = await solve({ ...slender, analysis: { type: "vibration", modes: 2, mass: "lumped" } });
  expectNear(2 * Math.PI * frequencies[0], 3.516 * 0.01, 5e-3);
  expectNear(modes[1].at(1, 0).uy, 1, 1e-3);
});

test("a line of symmetry across a twist is warned of", async () => {
  const supports: Model["supports"] = [...bar.supports!, { on: "right", type: "symmetry" }];
  expect((await bend({ ...bar, curvature: { xy: 0.1 }, supports })).warnings.join()).toContain("not symmetric");
});
