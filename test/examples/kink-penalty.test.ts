import { readFileSync } from "node:fs";
import { boxMesh, createSpace, rectangleMesh } from "bellwright";
import { compile, element, lagrange, pointwise, real, tensor, vector } from "bellwright/generator";
import { describe, expect, test } from "vitest";
import { plateMesh, stiffenedPlate } from "../../examples/kink-penalty/benchmarks.js";
import { fundamentalForms } from "../../examples/kink-penalty/kinematics.js";
import { softTissue } from "../../examples/kink-penalty/materials.js";
import { joined, patch } from "../../examples/kink-penalty/meshes.js";
import { picture } from "../../examples/kink-penalty/picture.js";
import { coefficientName, sectionEnergy } from "../../examples/kink-penalty/section.js";
import { createShell } from "../../examples/kink-penalty/shell.js";
import { droop } from "../../examples/kink-penalty/strip.js";
import { ANGLE, FIBRES, TISSUE, inPlaneStress, tissue } from "../../scripts/papers/kink-penalty-sheet.js";

// Each energy and number of families takes seconds to compile. So all shells here have one family, idle if not wanted.
const fibres = [{ direction: [1, 1, 1], alpha1: 0, alpha2: 2 }];
/** E = 1.2e6 and no Poisson's effect, so a strip is a beam with EI = 100 per width. */
const rubber = { thickness: 0.1, material: { mu: 6e5, lambda: 0 }, fibres };
const off = (ours: number, exact: number) => Math.abs(ours / exact - 1);
const last = async (mesh, options, steps = 1) => [...(await createShell(mesh, options)).nonlinear({ steps })].at(-1)!;
const strip = (cells: number) => patch([cells, 1], (s, t) => [10 * s, t, 0]);
const clamped = [{ type: "clamped", on: "left" }] as const;

test("the manual's strip bends as the elastica does", async () => {
  const source = readFileSync("examples/kink-penalty/strip.ts", "utf8");
  expect(readFileSync("docs/kink-penalty.md", "utf8")).toContain(source);
  const [ux, uz] = await droop(0);
  expect(Math.max(off(ux, -3.289), off(uz, -6.7))).toBeLessThan(0.005);
});

test("fibres stiffen only the stretched side of a bent strip", async () => {
  // They add 8 alpha1 to the modulus in tension. With 4 E there, a beam has the reduced modulus 16 E / 9.
  const { solution } = await last(strip(16), {
    ...rubber,
    fibres: [{ direction: [1, 0, 0], alpha1: 4.5e5, alpha2: 2 }],
    supports: clamped,
    loads: [{ lineLoad: [0, 0, 0.01], on: "right" }],
  });
  // Of three Gauss points through the thickness, only the outer one on that side is stretched.
  const rule = [-1, 0, 1].map((side) => [side * Math.sqrt(0.15), side ? 5 / 18 : 8 / 18, side > 0 ? 4 : 1]);
  const [A, S, I] = [0, 1, 2].map((p) => rule.reduce((sum, [z, w, E]) => sum + w * E * z ** p, 0));
  const stiffening = 0.1 / 3 / solution.at(10, 0.5, 0).uz;
  expect(off(stiffening, 12 * (I - (S * S) / A))).toBeLessThan(0.002);
  expect(off(stiffening, 16 / 9)).toBeLessThan(0.03);
});

describe("a sheet that is stretched uniformly, in an oblique plane", () => {
  const [e1, e2] = [
    [2 / 3, 2 / 3, 1 / 3],
    [-2 / 3, 1 / 3, 2 / 3],
  ];
  const normal = [1 / 3, -2 / 3, 2 / 3];
  const place = (s: number, t: number) => e1.map((_, i) => s * e1[i] + t * e2[i]);
  const along = (v: number[], axis: number[]) => v.reduce((sum, x, i) => sum + x * axis[i], 0);
  const mesh = patch([2, 2], place);
  const direction = place(Math.cos(ANGLE), Math.sin(ANGLE)).map((x, i) => 3 * x + normal[i]);
  const stretches = [
    ["taut", 1.5, 1.1],
    ["slack", 0.8, 1.3],
  ] as const;

  test.each(stretches)("has the thickness and the force of plane stress, with %s fibres in I4", async (_, a, b) => {
    const psi = (a, b, c) => {
      const [I3, I4] = [a * b * c, a * Math.cos(ANGLE) ** 2 + b * Math.sin(ANGLE) ** 2];
      return 1.25 * (I3 - 1) + 1.5 * (a + b + c - 3) - 2.75 * Math.log(I3) + 4 * Math.max(I4 - 1, 0) ** 2.3;
    };
    const moved = (x, y, z) => place((a - 1) * along([x, y, z], e1), (b - 1) * along([x, y, z], e2));
    const values = Object.fromEntries(["ux", "uy", "uz"].map((name, i) => [name, (x, y, z) => moved(x, y, z)[i]]));
    const supports = ["boundary", "right"].map((on) => ({ type: "displacement", on, ...values }));
    const options = { thickness: 0.5, material: { mu: 3, lambda: 5 }, fibres: [{ direction, ...FIBRES }], supports };
    const { solution, reactions } = await last(mesh, options, 2);
    const { across, stress } = inPlaneStress(psi, a, b);
    expect(solution.at(...place(0.3, 0.6)).thicknessStretch).toBeCloseTo(across, 7);
    // Both supports hold the right edge, and share its force. The shears of the other edges on its corners cancel.
    expect(off(2 * along(reactions()[1], e1), 0.5 * stress)).toBeLessThan(1e-6);
  });

  // Its derivatives would take seconds more to compile; `npm run papers` solves with them.
  test("has the energy of the paper with fibres in I5, for a given thickness", async () => {
    const named = (values, family?) => Object.entries(values).map(([key, x]) => [coefficientName(key, family), x]);
    const c = { thickness: 0.5, ...Object.fromEntries([...named(TISSUE), ...named({ direction, ...FIBRES }, 0)]) };
    const section = pointwise({ logJ: real }, ({ u }, { logJ }) => ({
      W: sectionEnergy({ storedEnergy: softTissue, families: 1 }, tensor([...fundamentalForms(u), logJ, logJ, logJ]), {
        ...Object.fromEntries(Object.entries(c).map(([key, value]) => [key, tensor(value)])),
      }),
    }));
    const fields = { u: vector(lagrange(1)) };
    const space = createSpace(
      mesh,
      await compile(element({ name: "sheet", dimension: 3, fields, forms: { section } })),
    );
    for (const [, a, b] of stretches) {
      const u = (x, y, z) => place((a - 1) * along([x, y, z], e1), (b - 1) * along([x, y, z], e2));
      const { W } = space
        .solution({ u })
        .with("section", { logJ: Math.log(a * b * 0.9) })
        .at(...place(0.3, 0.6));
      expect(W).toBeCloseTo(0.5 * tissue(a * a, b * b, 0.81), 10);
    }
  });
});

describe("the penalty", () => {
  /** A stem from the origin up to z = 4, and arms from its top to x = 3 and x = -2. */
  const parts = {
    stem: patch([8, 1], (s, t) => [0, t, 4 * s]),
    arm: patch([8, 1], (s, t) => [3 * s, t, 4]),
    other: patch([8, 1], (s, t) => [-2 * s, t, 4]),
  };
  const frame = { ...rubber, supports: [{ type: "clamped", on: "stem left" }] };
  const down = (on: string, load = 1e-3) => ({ lineLoad: [0, 0, -load], on });
  const flipped = (mesh) => ({
    ...mesh,
    triangles: mesh.triangles.map((row, k) => (k % 3 ? row.toReversed() : row)).reverse(),
  });

  test("carries a moment round a square fold", async () => {
    const mesh = joined({ stem: parts.stem, arm: parts.arm }, 1e-9);
    const { solution, reactions, warnings } = await last(mesh, { ...frame, loads: [down("arm right")] });
    expect(off(solution.at(3, 0.5, 4).uz, -1e-5 * (27 / 3 + 9 * 4))).toBeLessThan(0.005);
    expect(reactions()[0]).toEqual([0, 0, 1e-3].map((force) => expect.closeTo(force, 8)));
    expect(warnings).toEqual([]);
  });

  test("turns all three faces at a branch alike, however they are oriented and numbered", async () => {
    const mesh = joined(parts, 1e-9);
    const tip = async (data, load) =>
      (await last(data, { ...frame, loads: [down("arm right", load)] }, 2)).solution.at(-2, 0.5, 4).uz;
    expect(off(await tip(mesh, 1e-3), 1e-5 * 3 * 4 * 2)).toBeLessThan(0.005);
    expect(off(await tip({ ...flipped(mesh), regions: {} }, 5), await tip(mesh, 5))).toBeLessThan(1e-6);
  });

  test("clamps an edge between faces", async () => {
    const supports = [{ type: "clamped", on: "stem right" }];
    const { solution } = await last(joined(parts, 1e-9), { ...rubber, supports, loads: [down("other right")] });
    expect(off(solution.at(-2, 0.5, 4).uz, (-1e-5 * 8) / 3)).toBeLessThan(0.01);
    expect(Math.abs(solution.at(3, 0.5, 4).uz)).toBeLessThan(1e-8);
  });

  test("makes half of a pitched roof act as the whole, at an oblique plane of symmetry", async () => {
    const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
    const slope = (side: number) =>
      patch([4, 1], (a, y) => [4 * side * a * c - y * s, 4 * side * a * s + y * c, -2 * a]);
    const [east, west] = [slope(1), slope(-1)];
    const common = { ...rubber, loads: [{ traction: [0, 0, -4] }] };
    const whole = await last(joined({ east, west }, 1e-9), {
      ...common,
      supports: [{ type: "simple", on: ["east right", "west right"] }],
    });
    const supports = [
      { type: "simple", on: "right" },
      { type: "symmetry", on: "left", normal: [2 * c, 2 * s, 0] },
    ];
    const half = await last(east, { ...common, supports });
    expect(half.solution.norm("L2", { u: whole.solution.pick("ux", "uy", "uz") })).toBeLessThan(
      1e-6 * half.solution.norm("L2"),
    );
    expect(off(half.reactions()[0][2], 4 * Math.sqrt(20))).toBeLessThan(1e-6);
  });

  test("is warned of if it is slack, and so are triangles that bow too much", async () => {
    const bent = { ...rubber, supports: clamped, loads: [{ force: [0, 0, 4], at: [10, 0, 0] }] };
    expect((await last(strip(16), { ...bent, penalty: 20 }, 3)).warnings).toEqual([
      expect.stringContaining("raise the penalty"),
    ]);
    const mesh = strip(3);
    const steps = [...(await createShell(mesh, bent)).nonlinear({ steps: 4 })];
    expect(steps.at(-1)!.warnings).toEqual([expect.stringContaining("too stiff")]);
    expect(off(steps.at(-1)!.reactions()[0][2], -4)).toBeLessThan(1e-6);
    expect(picture(mesh, steps).match(/<polygon points="[-\d., ]+"/g)).toHaveLength(3 * 4 * 6);
  });
});

test("a plate converges to Navier's deflection at the second order, on an irregular mesh too", async () => {
  const error = async (n: number, shake: number) => {
    const mesh = plateMesh("none", n, 1);
    const shaken = (x: number, k: number) => x + (x % 25.4 ? (shake * 25.4 * Math.sin(k * k)) / n : 0);
    const nodes = mesh.nodes.map(([x, y], k) => [shaken(x, k), shaken(y, k + 0.5), 0]);
    return off(await stiffenedPlate({ ...mesh, nodes }, { fibres }), 9609.94);
  };
  const [coarse, fine] = [await error(6, 0), await error(12, 0)];
  expect(Math.abs(Math.log2(coarse / fine) - 2)).toBeLessThan(0.2);
  expect(await error(12, 0.2)).toBeLessThan(0.03);
});

test("a strip that is loaded suddenly swings about its deflection at a beam's frequency", async () => {
  const period = (2 * Math.PI * 100) / 3.516 / Math.sqrt(100 / 0.1);
  const shell = await createShell(strip(8), {
    ...rubber,
    density: 1,
    supports: clamped,
    loads: [{ traction: [0, 0, 1e-3], history: () => 1 }],
  });
  const tips = [...shell.transient({ method: "newmark", step: period / 40, duration: period / 2 })].map(
    ({ solution }) => solution.at(10, 0.5, 0).uz / ((1e-3 * 1e4) / 800),
  );
  // The first mode has 1.013 of the deflection at rest, and the others the rest.
  expect(Math.abs(tips[10] - 1)).toBeLessThan(0.04);
  expect(Math.abs(tips[20] - 2.013)).toBeLessThan(0.03);
});

test.each<[string, object, object?]>([
  ['options: has no key "thick"', { thick: 1 }],
  ["thickness: must be a number greater than 0", { thickness: 0 }],
  ["material: needs lambda", { material: { mu: 1 } }],
  ["fibres[0].alpha2: must be a number of at least 2", { fibres: [{ ...fibres[0], alpha2: 1 }] }],
  ["fibres[0].direction: has no part along triangle 0", { fibres: [{ ...fibres[0], direction: [0, 0, 1] }] }],
  ["penalty: must be a number greater than 0", { penalty: -1 }],
  ["supports[0].type: must be one of", { supports: [{ type: "fixed", on: "left" }] }],
  ['supports[0].on: the mesh has no edges called "lft"', { supports: [{ type: "clamped", on: "lft" }] }],
  ["supports[0]: needs normal", { supports: [{ type: "symmetry", on: "left" }] }],
  ["is not square to the normal", { supports: [{ type: "symmetry", on: "left", normal: [0, 1, 0] }] }],
  ["supports[0]: needs ux, uy or uz", { supports: [{ type: "displacement", on: "left" }] }],
  ["loads[0]: needs a traction, a lineLoad or a force", { loads: [{ pressure: 1 }] }],
  ["loads[0].at: the mesh has no vertex at (4, 0, 0)", { loads: [{ force: [0, 0, 1], at: [4, 0, 0] }] }],
  ["nonlinear: takes no load or support with a history", { loads: [{ traction: [0, 0, 1], history: Math.sin }] }],
  ["singular", { supports: [{ type: "simple", on: "left" }], loads: [{ traction: [0, 0, 1] }] }],
  ["mesh: needs x, y and z", {}, rectangleMesh({ width: 1, height: 1, cells: [1, 1] })],
  ["mesh: must be of triangles", {}, boxMesh({ width: 1, height: 1, depth: 1, cells: [1, 1, 1] })],
])("refuses: %s", async (message, changes, mesh = strip(2)) => {
  await expect(last(mesh, { ...rubber, supports: clamped, ...changes })).rejects.toThrow(message);
});
