import { expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { TRIANGLE_RULE } from "../../../../runtime/model/quadrature.js";
import { pointIn } from "../../../../runtime/model/site.js";
import { discMesh, mapNodes } from "../../../../scripts/papers/plates.js";
import { hyperboloid } from "../../../../scripts/papers/shells.js";
import { CLAMPED, bend, expectNear, grid } from "../plate/models.js";

const [E, nu, h, alpha] = [1e4, 0.3, 0.02, 1e-3];
const D = (E * h ** 3) / (12 * (1 - nu * nu));
const MIRRORS: Model["supports"] = [{ on: ["left", "right", "bottom"], type: "symmetry" }];

const shell = (changes: Partial<Model>): Model => ({
  element: "curshl",
  mesh: grid(4),
  material: { E, nu, alpha, density: 1 },
  thickness: h,
  ...changes,
});

/** A narrow sector of a tube of radius 2 and length 1.5, in parameters that are not lengths. */
const tube = (changes: Partial<Model>): Model =>
  shell({
    mesh: grid(1, 16),
    surface: { X: "2 * cos(x/20)", Y: "2 * sin(x/20)", Z: "2*y - y^2/2" },
    supports: MIRRORS,
    ...changes,
  });
const beta = ((E * h) / (4 * 4 * D)) ** 0.25;

test("the end of a tube yields to a ring force, a moment and a spring as a beam on a foundation does", async () => {
  const cases: Model["cases"] = [
    { name: "force", loads: [{ lineForce: 1, on: "top" }] },
    {
      name: "line",
      loads: [
        {
          lineForce: 1,
          on: {
            line: [
              [0, 1],
              [1, 1],
            ],
          },
        },
      ],
    },
    { name: "moment", loads: [{ edgeMoment: 1, on: "top" }] },
    { name: "pull", loads: [{ normalTraction: 1, on: "top" }] },
    { name: "local", loads: [{ traction: [0, 1], on: "top" }] },
    { name: "spatial", loads: [{ traction: [0, 0, 1], on: "top" }] },
  ];
  const result = await bend(tube({ cases }));
  const [force, line, moment, ...pulls] = result.cases.map(({ at }) => at(0.5, 1));
  const compliance = 1 / (2 * beta ** 3 * D);
  for (const { w } of [force, line]) expectNear(w, compliance, 1e-4);
  expectNear(moment.w, -beta * compliance, 1e-4);
  expectNear(moment.Myy, 1, 2e-3);
  for (const { uZ, uy, Nyy } of pulls)
    for (const ratio of [(uZ * E * h) / 1.5, uy / uZ, Nyy]) expectNear(ratio, 1, 1e-4);
  expectNear(result.cases[5].reaction, 0.1, 1e-6);

  const supports: Model["supports"] = [...MIRRORS, { on: "top", type: "spring", stiffness: 1 / compliance }];
  expectNear((await bend(tube({ supports, loads: cases[0].loads }))).at(0.5, 1).w, compliance / 2, 1e-4);
});

test("a tube takes pressure on a foundation, a prescribed stretch, and a difference in temperature", async () => {
  const bedded = tube({ supports: [...MIRRORS, { type: "foundation", stiffness: 7 }], loads: [{ pressure: 1 }] });
  expectNear((await bend(bedded)).at(0.5, 0.5).w, 1 / (7 + (E * h) / 4), 1e-6);
  for (const key of ["uy", "un"]) {
    const pulled = await bend(tube({ supports: [...MIRRORS, { on: "top", type: "displacement", [key]: 0.015 }] }));
    expectNear(pulled.at(0.5, 0.5).Nyy, 0.01 * E * h, 1e-5);
  }
  const heated = await bend(
    tube({ supports: [{ on: "boundary", type: "symmetry" }], loads: [{ temperatureDifference: 1 }] }),
  );
  const moment = (D * (1 + nu) * alpha) / h;
  expectNear(heated.at(0.5, 0.5).Mxx, -moment, 1e-6);
  expectNear(heated.strainEnergy, (0.15 * moment * alpha) / h, 1e-6);
});

test("a heated piece of a torus grows without stress", async () => {
  const surface = { X: "(3 + cos(y)) * cos(x)", Y: "(3 + cos(y)) * sin(x)", Z: "sin(y)" };
  const { at, extremes } = await bend(
    shell({ surface, mesh: grid(6), supports: MIRRORS, loads: [{ temperature: 1 }] }),
  );
  const { uX, uZ } = at(0.5, 1);
  expectNear(uX, alpha * (3 + Math.cos(1)) * Math.cos(0.5), 2e-3);
  expectNear(uZ, alpha * Math.sin(1), 2e-3);
  expect(extremes.vonMises.max.value).toBeLessThan(2e-3 * E * alpha);
});

/** A surface with no symmetry, whose curvature varies. */
const WARPED = (x: string, y: string): Model["surface"] => ({
  X: x,
  Y: y,
  Z: `0.3 * sin(${x} + 0.5) * exp(${y}/2) + 0.2 * ${x} * ${y}`,
});

test("skew parameters give the same shell, and its forces and moments hold its strain energy", async () => {
  const model = (skew: number): Model =>
    shell({
      mesh: mapNodes(grid(4), (x, y) => [x - skew * y, y / 2]),
      surface: WARPED(`(x + ${2 * skew} * y)`, "(2*y)"),
      thickness: 0.2,
      supports: [{ on: "left", type: "clamped" }],
      loads: [
        { selfWeight: [1, 2, -3] },
        { edgeMoment: 0.1, on: "right" },
        { normalTraction: 2, on: "top" },
        { moment: [0.02, 0.03], at: [1 - skew, 0.5] },
        { force: [0.1, 0.2], at: [1, 0] },
      ],
    });
  const [plain, skewed] = [await bend(model(0)), await bend(model(0.7))];
  // The restricted quintic depends on the angles in the plane of the parameters.
  for (const field of ["w", "ux", "uy", "uX", "uY", "uZ"])
    expectNear(skewed.at(0.75 - 0.35, 0.25)[field], plain.at(0.75, 0.25)[field], 0.02);
  expectNear(skewed.reactionY!, plain.loadY!, 1e-4);

  const { at, mesh, strainEnergy } = await bend({ ...model(0.7), loads: [{ pressure: 1 }] });
  const work = (a: number, b: number, c: number): number => a * a + b * b - 2 * nu * a * b + 2 * (1 + nu) * c * c;
  let energy = 0;
  for (let t = 0; t < 32; t++) {
    for (const { L, weight } of TRIANGLE_RULE) {
      const [x, y] = pointIn(mesh, t, L);
      const { Nxx, Nyy, Nxy, Mxx, Myy, Mxy } = at(x, y);
      const [X, Y] = [x + 1.4 * y, 2 * y];
      const wave = 0.3 * Math.exp(Y / 2);
      const area = Math.hypot(1, wave * Math.cos(X + 0.5) + 0.2 * Y, (wave / 2) * Math.sin(X + 0.5) + 0.2 * X) / 32;
      energy += (weight * area * (work(Nxx, Nyy, Nxy) / 0.2 + (12 * work(Mxx, Myy, Mxy)) / 0.2 ** 3)) / (2 * E);
    }
  }
  expectNear(energy, strainEnergy, 1e-6);
});

test("the rigid motions of a warped shell cost nothing, and a mesh too coarse for that is warned of", async () => {
  const analysis = { type: "vibration", modes: 7 } as const;
  const { frequencies } = await solve({ ...shell({ surface: WARPED("x", "y"), thickness: 0.1 }), analysis });
  expect(frequencies.map(Math.sign)).toEqual([0, 0, 0, 0, 0, 0, 1]);
  const arc = shell({ mesh: grid(2), surface: { X: "cos(3*x)", Y: "sin(3*x)", Z: "y" } });
  expect((await solve({ ...arc, analysis })).warnings.join()).toContain("should have no frequency");
  expect((await solve(hyperboloid(4, 0.01))).warnings.join()).toContain("do not quite balance");
});

test("a ring vibrates in its second wave", async () => {
  const surface = { X: "2 * cos(pi*x/2)", Y: "2 * sin(pi*x/2)", Z: "y/5" };
  const ring = shell({ surface, mesh: grid(16, 1), material: { E, nu: 0, density: 3 }, supports: MIRRORS });
  const { frequencies } = await solve({ ...ring, analysis: { type: "vibration", modes: 1 } });
  expectNear(2 * Math.PI * frequencies[0], Math.sqrt((E * h * h * 36) / (12 * 3 * 16 * 5)), 1e-3);
});

test("shallow theory gives what shallow-shell does, reactions included", async () => {
  const common: Partial<Model> = {
    supports: [{ on: ["left", "right"], type: "clamped" }],
    loads: [
      { pressure: "1 + x" },
      { bodyForce: [1, "y"] },
      { temperature: "x * y" },
      { temperatureDifference: 2 },
      { edgeMoment: 0.1, on: "top" },
    ],
  };
  const Z = "-0.15 * (x - 0.5)^2 + 0.1 * (x - 0.5) * (y - 0.5)";
  const ours = await bend(shell({ ...common, surface: { X: "x", Y: "y", Z, theory: "shallow" } }));
  const theirs = await bend(shell({ ...common, element: "shallow-shell", curvature: { xx: -0.3, xy: 0.1 } }));
  for (const { name } of ours.fields.slice(0, -3)) expectNear(ours.at(0.3, 0.8)[name], theirs.at(0.3, 0.8)[name], 1e-7);
  for (const key of ["strainEnergy", "reaction", "reactionX", "reactionY"] as const)
    expectNear(ours[key]!, theirs[key]!, 1e-7);
});

test("a disc in stretched parameters has the right moment at its clamped rim", async () => {
  const mesh = mapNodes(discMesh(48), (x, y) => [x / 2, y / 3]);
  const { at } = await bend(
    shell({ mesh, surface: { X: "2*x", Y: "3*y", Z: 0 }, supports: CLAMPED, loads: [{ pressure: 1 }] }),
  );
  expectNear(at(0, 0).w, 1 / (64 * D), 5e-3);
  expectNear(at(0.5, 0).Mxx, -1 / 8, 0.02);
});

test("a clamped dome is the same over its plan as in angles", async () => {
  const dome = { thickness: 0.03, loads: [{ pressure: 1 }] };
  const polar = await bend(
    shell({
      ...dome,
      mesh: mapNodes(grid(16, 1), (x, y) => [0.01 + x * (Math.asin(0.6) - 0.01), y / 5]),
      surface: { X: "sin(x) * cos(y)", Y: "sin(x) * sin(y)", Z: "cos(x)" },
      supports: [...CLAMPED!, { on: ["left", "top", "bottom"], type: "symmetry" }],
    }),
  );
  const mesh = mapNodes(discMesh(60), (x, y) => [0.6 * x, 0.6 * y]);
  const plan = await bend(
    shell({ ...dome, mesh, surface: { X: "x", Y: "y", Z: "sqrt(1 - x^2 - y^2)" }, supports: CLAMPED }),
  );
  for (const field of ["w", "Nxx"]) expectNear(plan.at(0.5, 0)[field], polar.at(Math.PI / 6, 0)[field], 0.02);
  expectNear(plan.at(0.6, 0).Mxx, polar.at(Math.asin(0.6), 0).Mxx, 0.03);
  expectNear(plan.at(0.6, 0).Nxx, polar.at(Math.asin(0.6), 0).Nxx, 0.01);
  expect(plan.warnings).toEqual([]);
});

const SKEW = { X: "x + y/2", Y: "y", Z: 0 };

test.each<[Partial<Model>, string]>([
  [{ surface: { X: "x", Y: "y", Z: "abs(x - 0.5)" } }, "surface.Z: must be smooth, and abs is not"],
  [{ surface: { X: "x", Y: "y", Z: "sqrt(1 - x^2)" } }, "surface.Z: it and its first three derivatives must be finite"],
  [
    { surface: { X: "sin(y) * cos(x)", Y: "sin(y) * sin(x)", Z: "cos(y)" } },
    "surface: its parameters collapse at (0, 0)",
  ],
  [{ surface: { X: "(x - 0.4)^2", Y: "y", Z: 0 } }, "surface: its normal turns over"],
  [
    { surface: { X: "cos(6.283*x)", Y: "sin(6.283*x)", Z: "y" }, supports: [{ on: "bottom", type: "clamped" }] },
    "closes on itself",
  ],
  [{ surface: SKEW, supports: MIRRORS }, "supports[0].type: needs parameters that keep a right angle"],
  [{ surface: SKEW, supports: [{ on: "top", type: "displacement", uy: 0 }] }, "supports[0].uy: needs parameters"],
  [{ surface: { X: "x", Y: "y", Z: "x*y" }, supports: [{ on: "left", type: "symmetry" }] }, "the surface twists"],
  [
    { surface: tube({}).surface, supports: [{ on: ["left", "right"], type: "symmetry" }] },
    "is free to slide along (0, 0, 1)",
  ],
  [{ material: { E1: 1, E2: 1, nu12: 0, G12: 1 } }, "material: curshl needs an isotropic material"],
  [{ loads: [{ selfWeight: 9.81 }] }, "loads[0].selfWeight: on a curved surface, gravity needs"],
  [
    { supports: [{ on: "left", type: "clamped", slope: 1 }] },
    "supports[0].slope: this is for plates and shallow shells",
  ],
  [{ supports: [{ on: "left", type: "spring", rotationalStiffness: 1 }] }, "supports[0].rotationalStiffness"],
  [{ curvature: { xx: 1 } }, "curvature: this is for shallow shells"],
  [{ analysis: { type: "buckling" } }, "analysis.type: buckling is for plates and shallow shells"],
])("%j is refused", async (changes, message) => {
  await expect(solve(shell({ supports: CLAMPED, ...changes }))).rejects.toThrow(message);
});
