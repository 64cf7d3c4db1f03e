import { describe, expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { CLAMPED, bend as stretch, expectNear, grid, jittered, turn } from "../plate/models.js";

const DEGREES = { lagrange1: 1, lagrange2: 2, trim6: 2, lagrange3: 3, hermite: 3 };
const ROLLERS: Model["supports"] = [{ on: ["left", "bottom"], type: "symmetry" }];

const sheet = (element: string, changes: Partial<Model> = {}): Model => ({
  element,
  mesh: jittered(3),
  material: { E: 100, nu: 0.25, density: 2, alpha: 0.01 },
  thickness: 0.5,
  supports: ROLLERS,
  ...changes,
});

describe.each(Object.entries(DEGREES))("%s", (element, degree) => {
  test("the error in energy falls as h to twice the degree", async () => {
    // With nu = 0 and E h = 1, this load causes ux = sin(pi x) sin(pi y) and uy = 0.
    const bodyForce: [string, string] = ["1.5 * pi^2 * sin(pi*x) * sin(pi*y)", "-0.5 * pi^2 * cos(pi*x) * cos(pi*y)"];
    const model = sheet(element, { material: { E: 2, nu: 0 }, supports: CLAMPED, loads: [{ bodyForce }] });
    const error = async (n: number): Promise<number> =>
      (3 * Math.PI ** 2) / 16 - (await stretch({ ...model, mesh: grid(n) })).strainEnergy;
    const rate = Math.log2((await error(8)) / (await error(16)));
    expect(rate).toBeGreaterThan(2 * degree - 0.3);
    expect(rate).toBeLessThan(2 * degree + 0.3);
  });

  test("an orthotropic sheet, pulled askew to its fibres, shears as its compliance says", async () => {
    const [E1, E2, nu12, G12] = [140, 10, 0.3, 5];
    const result = await stretch(
      sheet(element, {
        material: { E1, E2, nu12, G12, angle: 30 },
        supports: [
          { on: "left", type: "displacement", ux: 0 },
          { at: [0, 0], type: "displacement", uy: 0 },
        ],
        loads: [{ normalTraction: 0.5, on: "right" }],
      }),
    );
    const [c, s] = turn(30)(1, 0);
    const mixed = 1 / G12 - (2 * nu12) / E1;
    expectNear(result.at(1, 0).ux, c ** 4 / E1 + mixed * (c * s) ** 2 + s ** 4 / E2, 1e-9);
    expectNear(result.at(1, 0).uy, (2 / E1 - mixed) * s * c ** 3 - (2 / E2 - mixed) * s ** 3 * c, 1e-9);
    expectNear(result.at(0.4, 0.3).sxx, 1, 1e-9);
    expectNear(result.reactionX!, 0.5, 1e-9);
  });

  test("a tapered bar stretches by the logarithm of its taper", async () => {
    const loads: Model["loads"] = [{ traction: [1, 0], on: "right" }];
    const model = sheet(element, { mesh: grid(16, 1, 1, 0.05), material: { E: 1, nu: 0 }, thickness: "1 + x", loads });
    expectNear((await stretch(model)).at(1, 0.025).ux, Math.LN2, degree === 1 ? 1e-3 : 1e-6);
  });

  test("heat expands a free sheet without stress, and stresses a held one", async () => {
    const loads = [{ temperature: 3 }];
    const free = await stretch(sheet(element, { loads }));
    expectNear(free.at(1, 1).uy, 0.03, 1e-9);
    expect(free.extremes.vonMises.max.value + free.strainEnergy).toBeLessThan(1e-9);
    const held = await stretch(sheet(element, { loads, supports: CLAMPED }));
    expectNear(held.at(0.3, 0.6).sxx, -3 / 0.75, 1e-9);
    expectNear(held.strainEnergy, (0.5 * 3 * 0.03) / 0.75, 1e-9);
  });

  test("plane strain is stiffer, and has a stress across the plane", async () => {
    const loads: Model["loads"] = [{ traction: [1, 0], on: "right" }, { temperature: 3 }];
    const { ux, szz } = (await stretch(sheet(element, { plane: "strain", thickness: undefined, loads }))).at(1, 0.5);
    expectNear(ux, (1 - 0.25 ** 2) / 100 + 1.25 * 0.03, 1e-9);
    expectNear(szz, 0.25 - 3, 1e-9);
  });

  test("a bar vibrates at a quarter wave, and a free sheet has three zeros", async () => {
    const analysis = { type: "vibration", modes: 4 } as const;
    const bar = sheet(element, { mesh: grid(16, 1, 1, 0.05), material: { E: 8, nu: 0, density: 2 } });
    const secondOrder = degree === 1 || element === "hermite";
    expectNear((await solve({ ...bar, analysis })).frequencies[0], 0.5, secondOrder ? 1e-3 : 1e-6);
    const { frequencies } = await solve({ ...sheet(element, { supports: [] }), analysis });
    expect(frequencies.map(Math.sign)).toEqual([0, 0, 0, 1]);
  });
});

test("hermite's frequencies converge as h^2, since the mass of its centroid is condensed statically", async () => {
  async function error(n: number): Promise<number> {
    const bar = sheet("hermite", { mesh: grid(n, 1, 1, 1 / n), material: { E: 8, nu: 0, density: 2 } });
    return (await solve({ ...bar, analysis: { type: "vibration", modes: 1 } })).frequencies[0] - 0.5;
  }
  expect(Math.log2((await error(8)) / (await error(16)))).toBeCloseTo(2, 0.7);
});

test("trim6's lumped mass converges to the same frequency", async () => {
  const bar = sheet("trim6", { mesh: grid(16, 1, 1, 0.05), material: { E: 8, nu: 0, density: 2 } });
  const { frequencies } = await solve({ ...bar, analysis: { type: "vibration", modes: 1, mass: "lumped" } });
  expectNear(frequencies[0], 0.5, 1e-3);
});

test.each(["lagrange3", "hermite"])("%s lets the strain jump between two materials", async (element) => {
  const model = sheet(element, {
    mesh: grid(2),
    material: { E: 2, nu: 0 },
    sections: [{ region: { where: "x > 0.5" }, material: { E: 20, nu: 0 } }],
    loads: [{ normalTraction: 1, on: "right" }],
  });
  expectNear((await stretch(model)).at(1, 0.3).ux, 0.55, 1e-9);
});

test.each(["lagrange2", "hermite"])(
  "%s gives Lame's thick ring, between oblique lines of symmetry",
  async (element) => {
    const mesh = mapNodes(grid(6, 16), (r, angle) => turn(20 + 40 * angle)(1 + r, 0));
    const supports: Model["supports"] = [{ on: ["bottom", "top"], type: "symmetry" }];
    const result = await stretch(sheet(element, { mesh, supports, loads: [{ normalTraction: -0.5, on: "left" }] }));
    expectNear(result.at(...turn(40)(1, 0)).u, (5 / 3 + 0.25) / 100, 2e-3);
  },
);

test("the peak at the root of a cantilever is called singular", async () => {
  const model = sheet("lagrange2", { mesh: grid(8, 4, 2), supports: [{ on: "left", type: "clamped" }] });
  const { warnings } = await stretch({ ...model, loads: [{ selfWeight: [0, -1] }] });
  expect(warnings.join()).toContain("grow without bound");
});

test.each<[Partial<Model>, string]>([
  [{ supports: [{ on: "left", type: "symmetry" }] }, "is free to slide along (0, 1)"],
  [{ supports: [{ at: [1, 0], type: "clamped" }] }, "is free to rotate about the point (1, 0)"],
  [{ loads: [{ pressure: 1 }] }, "loads[0].pressure: this is for plates and shells"],
  [{ loads: [{ force: 1, at: [1, 1] }] }, "loads[0].force: a single number"],
  [{ curvature: { xx: 1 } }, "curvature: this is for shallow shells"],
  [{ supports: [{ on: "left", type: "clamped", ux: 1 }] }, "supports[0].ux: goes with the type displacement"],
  [{ plane: "strain", material: { E: 1, nu: 0.5 } }, "material.nu: must be less than 0.5"],
  [{ analysis: { type: "vibration", mass: "lumped" } }, "analysis.mass: the element hermite has only a consistent"],
])("%j is refused", async (changes, message) => {
  await expect(solve(sheet("hermite", changes))).rejects.toThrow(message);
});
