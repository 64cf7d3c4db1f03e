import { describe, expect, test } from "vitest";
import * as g from "../../../../generator/index.js";
import { solve } from "../../../../runtime/index.js";
import { cooksMembrane, elastica, uniaxial } from "../../../../scripts/papers/large-deflection.js";
import { PI, nonlinear, off, rectangle, root } from "./models.js";

const [mu, lambda] = [3, 7];
const bulk = lambda + (2 * mu) / 3;
const swelling = (J: number) => (J * J - 1 - 2 * Math.log(J)) / 4;

/** Each law as its source prints it, in the invariants and the principal stretches. */
const DENSITIES: Record<string, (I1: number, I2: number, J: number, stretches: number[]) => number> = {
  "st-venant-kirchhoff": (I1, _, __, all) =>
    all.reduce((sum, l) => sum + (mu * (l * l - 1) ** 2) / 4, (lambda * (I1 - 3) ** 2) / 8),
  "neo-hookean": (I1, _, J) => (mu / 2) * (I1 - 3) - mu * Math.log(J) + (lambda / 2) * Math.log(J) ** 2,
  "neo-hookean-quadratic": (I1, _, J) => (mu / 2) * (I1 - 3) - mu * Math.log(J) + (lambda / 2) * (J - 1) ** 2,
  "neo-hookean-log": (I1, _, J) => (mu / 2) * (I1 - 3 - Math.log(J * J)) + lambda * swelling(J),
  "neo-hookean-split": (I1, _, J) => (mu / 2) * (J ** (-2 / 3) * I1 - 3) + bulk * swelling(J),
  "mooney-rivlin": (I1, I2, J) => 1.1 * (J ** (-2 / 3) * I1 - 3) + 0.4 * (J ** (-4 / 3) * I2 - 3) + bulk * swelling(J),
};
const materialOf = (law: string) => (law === "mooney-rivlin" ? { law, c10: 1.1, c01: 0.4, bulk } : { law, mu, lambda });

function principal(density: (typeof DENSITIES)[string]) {
  const W = (l: number[]) =>
    density(
      l[0] ** 2 + l[1] ** 2 + l[2] ** 2,
      (l[0] * l[1]) ** 2 + (l[1] * l[2]) ** 2 + (l[0] * l[2]) ** 2,
      l[0] * l[1] * l[2],
      l,
    );
  const cauchy = (l: number[], i: number) =>
    (l[i] * (W(l.with(i, l[i] + 1e-5)) - W(l.with(i, l[i] - 1e-5)))) / (2e-5 * l[0] * l[1] * l[2]);
  return { W, cauchy };
}

/** Stretched by 1.3 and 0.9 along x and y, and then turned by an angle. */
const [c, s] = [Math.cos(0.4), Math.sin(0.4)];
const patch = (material: object, more: object = {}) => ({
  mesh: rectangle(2, 1, 2, 1),
  material,
  thickness: 0.5,
  supports: [
    {
      on: "boundary",
      type: "displacement",
      ux: `${1.3 * c - 1} * x - ${0.9 * s} * y`,
      uy: `${1.3 * s} * x + (${0.9 * c - 1}) * y`,
    },
  ],
  probes: [[0.7, 0.4]],
  ...more,
});

describe.each(Object.entries(DENSITIES))("%s", (law, density) => {
  const { W, cauchy } = principal(density);

  test.each(["strain", "stress"])("has the true stresses and the energy of its density in plane %s", async (plane) => {
    const l = [1.3, 0.9, plane === "strain" ? 1 : root((z) => cauchy([1.3, 0.9, z], 2), 0.3, 1.5)];
    const { probes, strainEnergy, element } = await nonlinear(patch(materialOf(law), { plane }), { steps: 2 });
    const [one, two] = [cauchy(l, 0), cauchy(l, 1)];
    const expected = {
      s1: one,
      s2: two,
      sxx: c * c * one + s * s * two,
      sxy: c * s * (one - two),
      Nxy: 0.5 * l[2] * c * s * (one - two),
      J: l[0] * l[1] * l[2],
    };
    for (const [key, value] of Object.entries({ ...expected, ...(plane === "strain" && { szz: cauchy(l, 2) }) }))
      expect(probes[0][key]).toBeCloseTo(value, 6);
    expect(strainEnergy).toBeCloseTo(W(l), 8);
    expect(element).toBe("lagrange2");
  });

  test.each(["strain", "stress"])("converges quadratically in plane %s", async (plane) => {
    const model = {
      mesh: rectangle(2, 1, 2, 1),
      material: materialOf(law),
      thickness: 1,
      plane,
      supports: [{ on: "left", type: "clamped" }],
      loads: [{ traction: [0.5, 0.4], on: "right" }],
    };
    const { steps } = await nonlinear(model, { steps: 2, tolerance: 1e-13 });
    const [a, b, c] = steps
      .at(-1)!
      .residuals.filter((size) => size > 1e-14)
      .slice(-3);
    expect(Math.log(c / b) / Math.log(b / a)).toBeGreaterThan(1.6);
  });
});

test.each([
  [0.45, 1.105599, 4.374167e6],
  [0.499, 1.002328, 5.227956e6],
  [0.5, 1, 5.25e6],
])("Kiendl's strip at twice its length, with nu = %d", async (nu, J, stress) => {
  const { probes, reactions } = await nonlinear(uniaxial(nu), { steps: 2 });
  expect(off(probes[0].J, J)).toBeLessThan(1e-6);
  expect(off(probes[0].sxx, stress)).toBeLessThan(1e-6);
  expect(off(-reactions[2].forceX!, (0.01 * stress * J) / 2)).toBeLessThan(1e-6);
});

test("an incompressible Mooney-Rivlin sheet has the closed form's stresses, and needs plane stress", async () => {
  const material = { law: "mooney-rivlin", c10: 1.1, c01: 0.4 };
  const z = 1 / (1.3 * 0.9);
  const { probes } = await nonlinear(patch(material, { element: "lagrange1" }), { steps: 1 });
  expect(probes[0].s1).toBeCloseTo(2 * (1.3 ** 2 - z * z) * (1.1 + 0.4 * 0.9 ** 2), 9);
  await expect(nonlinear(patch(material, { plane: "strain" }))).rejects.toThrow(
    /material: is incompressible.*bulk modulus/,
  );
});

test("a user's own law works as the shipped ones do", async () => {
  const gent = g.materialLaw({
    name: "gent",
    parameters: { mu: g.real, limit: g.real },
    density: ({ I1 }, { mu, limit }) =>
      g.times(-0.5, mu, limit, g.log(g.subtract(1, g.divide(g.subtract(I1, 3), limit)))),
  });
  const law = await g.compile(gent);
  const material = { law, parameters: { mu, limit: 2 }, incompressible: true };
  const z = 1 / (1.3 * 0.9);
  const { probes } = await nonlinear(patch(material), { steps: 1 });
  expect(probes[0].s1).toBeCloseTo((mu * (1.3 ** 2 - z * z)) / (1 - (1.3 ** 2 + 0.9 ** 2 + z * z - 3) / 2), 9);
  await expect(nonlinear(patch({ ...material, incompressible: false }))).rejects.toThrow(
    /material.law: gent has an energy or a stress at rest/,
  );
  await expect(nonlinear(patch({ ...material, parameters: { mu } }))).rejects.toThrow(
    "material.parameters.limit: is missing",
  );
  await expect(nonlinear(patch({ ...material, parameters: { mu: -1, limit: 2 } }))).rejects.toThrow(
    /not stable at rest/,
  );
  await expect(nonlinear(patch({ ...material, parameters: { mu, limit: 0.1 } }))).rejects.toThrow(
    /beyond a load factor of 0\.\d+; triangle \d+, near .*no state at such a strain/,
  );
});

test("a slender cantilever follows the elastica, and mixed integration points save a third of the iterations", async () => {
  const [mixed, plain] = await Promise.all([true, false].map((mixed) => nonlinear(elastica(30), { steps: 4, mixed })));
  expect(off(mixed.probes[0].uy, 6.6999)).toBeLessThan(1e-3);
  expect(off(-mixed.probes[0].ux, 3.2893)).toBeLessThan(1e-3);
  expect(off(mixed.probes[0].uy, plain.probes[0].uy)).toBeLessThan(1e-7);
  const total = ({ steps }: typeof mixed) => steps.reduce((sum, { iterations }) => sum + iterations, 0);
  expect(total(mixed)).toBeLessThan((2 / 3) * total(plain));
});

test("Cook's nearly incompressible membrane takes its load in four uncut steps", async () => {
  const { steps } = await nonlinear(cooksMembrane(6), { steps: 4 });
  expect(steps).toHaveLength(4);
  [8.507, 14.201, 18.281, 21.53].forEach((uy, k) => expect(off(steps[k].probes[0].uy, uy)).toBeLessThan(0.015));
});

describe("a pressure follows its edge", () => {
  const ring = (inner: number, outer: number, around: number, across: number) => {
    const at = (i: number, j: number) => i * (across + 1) + j;
    const cells = Array.from({ length: around * across }, (_, k) => [Math.floor(k / across), k % across]);
    const line = (count: number, of: (k: number) => number) =>
      Array.from({ length: count }, (_, k) => [of(k), of(k + 1)]);
    return {
      nodes: Array.from({ length: (around + 1) * (across + 1) }, (_, k) => {
        const [angle, r] = [
          (Math.floor(k / (across + 1)) * PI) / 2 / around,
          inner + ((k % (across + 1)) * (outer - inner)) / across,
        ];
        return [r * Math.cos(angle), r * Math.sin(angle)];
      }),
      triangles: cells.flatMap(([i, j]) => [
        [at(i, j), at(i, j + 1), at(i + 1, j + 1)],
        [at(i, j), at(i + 1, j + 1), at(i + 1, j)],
      ]),
      edges: {
        inner: line(around, (i) => at(i, 0)),
        outer: line(around, (i) => at(i, across)),
        cuts: [...line(across, (j) => at(0, j)), ...line(across, (j) => at(around, j))],
      },
    };
  };
  const supports = [{ on: "cuts", type: "symmetry" }];

  test("a thick tube inflates as Rivlin's incompressible one does", async () => {
    const model = {
      mesh: ring(1, 2, 12, 3),
      plane: "strain",
      material: { law: "neo-hookean", mu: 1, bulk: 2000 },
      supports,
      loads: [{ normalTraction: -1, on: "inner" }],
    };
    const { factor, loadX, reactionX } = await nonlinear(
      { ...model, element: "lagrange3" },
      { until: { at: [1, 0], displacement: 1 }, steps: 3 },
    );
    const [a, b] = [2, Math.sqrt(4 + 3) / 2];
    expect(off(factor, Math.log(a / b) + (1 / b ** 2 - 1 / a ** 2) / 2)).toBeLessThan(3e-3);
    expect(off(loadX!, 2 * factor)).toBeLessThan(3e-3);
    expect(off(reactionX!, loadX!)).toBeLessThan(1e-7);
  });

  test("a thin ring buckles at 3 EI / R^3, and not at the 4 of a dead load", async () => {
    const model = {
      mesh: ring(0.99, 1.01, 40, 1),
      element: "lagrange2",
      material: { E: 12 / 0.02 ** 3, nu: 0 },
      thickness: 1,
      supports,
      loads: [{ normalTraction: -5, on: "outer" }],
    };
    const { notes } = await nonlinear(model, { imperfection: { amplitude: 1e-4 }, until: { factor: 0.1 }, steps: 1 });
    expect(off(5 * Number(/load factor is ([\d.]+)/.exec(notes.join())![1]), 3)).toBeLessThan(0.02);
  });
});

test("under tiny loads, a body of several materials is the linear one, heat and all", async () => {
  const model = {
    element: "lagrange2",
    plane: "strain",
    mesh: rectangle(2, 1, 4, 2),
    material: { E: 10, nu: 0.3, alpha: 1e-5 },
    sections: [{ region: { where: "x > 1" }, material: { law: "neo-hookean-split", E: 3, nu: 0.4 } }],
    supports: [{ on: "left", type: "clamped" }],
    loads: [
      { traction: [1e-11, 2e-11], on: "right" },
      { temperature: "1e-6 * y", region: { where: "x < 1" } },
    ],
    probes: [
      [0.4, 0.3],
      [1.6, 0.8],
    ],
  };
  const [linear, result] = [await solve(model as never), await nonlinear(model, { steps: 1 })];
  for (const key of ["uy", "sxx", "sxy"])
    result.probes.forEach((probe, i) => expect(off(probe[key], linear.probes[i][key])).toBeLessThan(1e-6));
  expect(off(result.probes[0].szz, linear.probes[0].szz)).toBeLessThan(1e-6);
  expect(off(result.probes[1].szz, linear.probes[1].szz)).toBeLessThan(1e-4);
  expect(off(result.strainEnergy, linear.strainEnergy)).toBeLessThan(1e-3);
  expect(linear.warnings.join()).toMatch(/sections\[0\].material.law: this analysis is linear/);
});

test("a body is never turned inside out, and a linear material warns of large strains", async () => {
  const model = { ...uniaxial(0.3), material: { E: 1, nu: 0 } };
  const supports = model.supports!.with(2, { on: "right", type: "displacement", ux: -2 });
  const error = await nonlinear({ ...model, supports }, { steps: 1 }).catch((error) => error);
  expect(error.message).toMatch(/no equilibrium beyond/);
  expect(error.partial.factor).toBeLessThanOrEqual(0.5);
  expect((await nonlinear(model, { steps: 1 })).warnings.join()).toMatch(/strain exceeds 0.1.*give it a law/);
});

test.each([
  [{ element: "hermite" }, /hermite has no theory of large deformations; there is one for argyris, bell/],
  [{ element: "bell" }, /material.law: a hyperelastic law is for the plane elements/],
  [{ material: { law: "neohookean", mu: 1 } }, /material.law: .*"neo-hookean"/],
  [{ material: { law: "neohookean", E: 1, nu: 0.3 } }, /material.law: .*"neo-hookean"/],
  [{ material: { law: "mooney-rivlin", c10: 1, c01: -2 } }, /material: is not stable at rest/],
  [{ loads: [{ temperature: 5 }] }, /alpha/],
  [{ tolerance: 0.01 }, /tolerance: the mesh is not refined/],
  [{ supports: [{ on: "left", type: "clamped" }] }, /needs a load, or a support that moves/],
  [{ supports: [{ on: "left", type: "symmetry" }], loads: [{ bodyForce: [1, 0] }] }, /free to slide/],
])("%j is refused", async (change, message) => {
  await expect(nonlinear(patch({ law: "neo-hookean", mu: 1 }, change))).rejects.toThrow(message);
});

describe("Euler's column", () => {
  const length = 300;
  const column = (more: object[] = []) => ({
    element: "lagrange3",
    mesh: rectangle(length, 1, 20, 1),
    material: { E: 12, nu: 0 },
    thickness: 1,
    supports: [{ on: "left", type: "clamped" }],
    loads: [{ traction: [(-1.518 * PI ** 2) / 4 / length ** 2, 0], on: "right" }, ...more],
    probes: [[length, 0.5]],
  });

  test("is followed onto the elastica, however nearly singular its tangent is at the bifurcation", async () => {
    // Timoshenko and Gere (1961): at 1.518 times Euler's load, the tip has turned by 100 degrees.
    const { probes, bifurcations } = await nonlinear(column(), { branch: true, steps: 2 });
    expect(off(bifurcations[0].factor, 1 / 1.518)).toBeLessThan(1e-3);
    expect(off(Math.abs(probes[0].uy), 0.792 * length)).toBeLessThan(2e-3);
  });

  test("buckles too under a slight load that follows it, which makes its stiffness unsymmetric", async () => {
    const { bifurcations, notes } = await nonlinear(column([{ normalTraction: -1e-9, on: "right" }]), { steps: 2 });
    expect(off(bifurcations[0].factor, 1 / 1.518)).toBeLessThan(1e-3);
    expect(notes.join()).toMatch(/unsymmetric/);
  });

  test("warns of an imperfection that is too steep to be taken on the perfect body", async () => {
    const { warnings } = await nonlinear(column(), { imperfection: [0, "0.5 * x"], until: { factor: 1e-3 }, steps: 1 });
    expect(warnings.join()).toMatch(/imperfection: its gradient reaches 0.5/);
  });
});
