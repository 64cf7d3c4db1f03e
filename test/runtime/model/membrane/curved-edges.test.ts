import { describe, expect, test } from "vitest";
import * as hermite from "../../../../generated/kernels/hermite.js";
import { type MeshData, type Model, type Point, type StaticResult, solve } from "../../../../runtime/index.js";
import { discMesh, mapNodes } from "../../../../scripts/papers/plates.js";
import { CLAMPED, bend as stretch, expectNear, grid, turn } from "../plate/models.js";

const nu = 0.3;
const WITH_STRAINS = ["hermite", "shallow-shell", "curshl"];

const sheet = (element: Model["element"], changes: Partial<Model>): Model => ({
  element,
  mesh: discMesh(36),
  material: { E: 1, nu, alpha: 1, density: 1 },
  thickness: 1,
  supports: CLAMPED,
  ...changes,
});

/** A quarter of the ring between the radii 1 (left) and 2 (right). */
const ring = (sides: number, layers = sides / 2): MeshData =>
  mapNodes(grid(layers, sides), (r, angle) => turn(90 * angle)(2 ** r, 0));

const polygon = (sides: number): Point[] => Array.from({ length: sides }, (_, i) => turn((360 * i) / sides)(1, 0));

/** The greatest error in the radial, hoop and shear forces, at the ends of some equal arcs of a quarter circle. */
function errorOn({ at }: StaticResult, radius: number, arcs: number, exact: (angle: number) => number[]): number {
  const errors = Array.from({ length: arcs + 1 }, (_, i) => {
    const [c, s] = turn((90 * i) / arcs)(1, 0);
    const { Nxx, Nyy, Nxy } = at(radius * c, radius * s);
    const radial = Nxx * c * c + Nyy * s * s + 2 * Nxy * c * s;
    const polar = [radial, Nxx + Nyy - radial, (Nyy - Nxx) * c * s + Nxy * (c * c - s * s)];
    return exact(Math.atan2(s, c)).map((value, k) => Math.abs(value - polar[k]));
  });
  return Math.max(...errors.flat());
}

function expectUniform({ extremes }: StaticResult, force: number): void {
  for (const { min, max } of [extremes.Nxx, extremes.Nyy])
    for (const { value } of [min, max]) expectNear(value, force, 1e-3);
}

describe.each(WITH_STRAINS)("%s", (element) => {
  test("a held disc that spins has the right forces at its rim, and no warning", async () => {
    const result = await stretch(sheet(element, { loads: [{ bodyForce: ["x", "y"] }] }));
    expect(errorOn(result, 1, 9, () => [-1 / 4, -nu / 4, 0])).toBeLessThan(5e-4);
    expect(result.warnings).toEqual([]);
  });

  test("the rim of a held disc carries its weight", async () => {
    const selfWeight: Model["loads"] = [{ selfWeight: element === "curshl" ? [1, 0, 0] : [1, 0] }];
    const result = await stretch(sheet(element, { loads: selfWeight }));
    expectNear(result.at(1, 0).Nxx, -2 / (3 - nu), 1e-3);
    expectNear(result.reactions[0].forceX!, 18 * Math.sin(Math.PI / 18), 1e-9);
  });

  test("heat, a prescribed displacement and a pull each stress a disc uniformly", async () => {
    const heated = await stretch(sheet(element, { loads: [{ temperature: 1 }] }));
    expectUniform(heated, -1 / (1 - nu));
    const pin = { at: [1, 0] as Point, type: "displacement", uy: 0 } as const;
    const level = element === "hermite" ? {} : { deflection: 0 };
    const pushed = await stretch(
      sheet(element, { supports: [{ on: "boundary", type: "displacement", un: 1, ...level }, pin] }),
    );
    expectUniform(pushed, 1 / (1 - nu));
    for (const { strainEnergy } of [heated, pushed])
      expectNear(strainEnergy, (18 * Math.sin(Math.PI / 18)) / (1 - nu), 1e-4);
    const cases: Model["cases"] = [
      { name: "normal", loads: [{ normalTraction: 1, on: "boundary" }] },
      { name: "vector", loads: [{ traction: ["x", "y"], on: "boundary" }] },
    ];
    const pulled = await stretch(sheet(element, { supports: [{ on: "boundary", type: "diaphragm" }], cases }));
    for (const each of pulled.cases) expectUniform({ ...pulled, extremes: each.extremes }, 1);
  });
});

// Muskhelishvili's solution for a unit tension around a unit circle. Its three constants follow from the support.
const kappa = (3 - nu) / (1 + nu);
const slipping = -4 / (3 * kappa + 1);
const INCLUSIONS = {
  clamped: [-2 / kappa, (1 - kappa) / 2, 1 / kappa],
  symmetry: [slipping, (1 - kappa) / 2, -(1 + slipping) / 3],
  diaphragm: [slipping, 1, (1 - 2 * slipping) / 3],
};

/** The errors on the inclusion, and on an outer circle that is given the exact displacement. */
async function inclusion(element: string, type: keyof typeof INCLUSIONS, sides: number): Promise<number[]> {
  const [beta, gamma, delta] = INCLUSIONS[type];
  function displacement(x: number, y: number): number[] {
    const [square, angle] = [x * x + y * y, 2 * Math.atan2(y, x)];
    const wave = beta * (kappa + 1) + 2 * square + (2 * delta) / square;
    const radial = (kappa - 1) * square + 2 * gamma + wave * Math.cos(angle);
    const hoop = -(beta * (kappa - 1) + 2 * square - (2 * delta) / square) * Math.sin(angle);
    return [radial * x - hoop * y, radial * y + hoop * x].map((value) => (value * (1 + nu)) / (4 * square));
  }
  const [ux, uy] = [0, 1].map((axis) => (x: number, y: number) => displacement(x, y)[axis]);
  const supports: Model["supports"] = [
    { on: "left", type },
    { on: ["top", "bottom"], type: "symmetry" },
    { on: "right", type: "displacement", ux, uy },
  ];
  const result = await stretch(sheet(element, { mesh: ring(sides), supports }));
  expect(result.residual).toBeLessThan(1e-10);
  return [1, 2].map((r) =>
    errorOn(result, r, sides, (angle) => {
      const [b, g, d] = [beta / r ** 2, gamma / r ** 2, (3 * delta) / r ** 4];
      const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
      return [(1 - g + (1 - 2 * b - d) * cos) / 2, (1 + g - (1 - d) * cos) / 2, (-(1 + b + d) * sin) / 2];
    }),
  );
}

describe.each(["clamped", "symmetry", "diaphragm"] as const)("around an inclusion held as %s", (type) => {
  test("hermite's forces converge faster than h^2", async () => {
    const [coarse, fine] = [await inclusion("hermite", type, 12), await inclusion("hermite", type, 24)];
    fine.forEach((error, i) => {
      expect(error).toBeLessThan(2e-3);
      expect(Math.log2(coarse[i] / error)).toBeGreaterThan(2.4);
    });
  });

  test("lagrange3's converge", async () => {
    const [[coarse], [fine]] = [await inclusion("lagrange3", type, 12), await inclusion("lagrange3", type, 24)];
    expect(fine).toBeLessThan(Math.min(0.03, 0.6 * coarse));
  });
});

test.each([
  ["hermite", 2e-3],
  ["lagrange3", 4e-3],
])("%s finds the torsional modes of a disc with a sliding and a held rim", async (element, part) => {
  // The first zeros of Bessel's functions J2 and J1, times the speed of shear waves.
  for (const [type, zero] of [
    ["symmetry", 5.135622],
    ["clamped", 3.831706],
  ] as const) {
    const model = sheet(element, { mesh: discMesh(72), supports: [{ on: "boundary", type }] });
    const { frequencies, modes } = await solve({
      ...model,
      probes: [[0.3, 0], turn(50)(0.3, 0)],
      analysis: { type: "vibration", modes: 10 },
    });
    const twists = modes.map(({ probes: [a, b] }) => Math.abs(a.ux) + Math.abs(a.u - b.u) < 0.01 * a.u);
    const first = frequencies.find((frequency, i) => frequency > 0 && twists[i])!;
    expectNear(2 * Math.PI * first, zero / Math.sqrt(2 * (1 + nu)), part);
  }
});

describe("a circle inside a disc of twice its radius", () => {
  const mesh: Model["mesh"] = {
    outline: { circle: { radius: 2 } },
    lines: { circle: { circle: { radius: 1 } } },
    regions: { core: { circle: { radius: 1 } } },
    size: 0.3,
  };
  const material = { E: 1, nu: 0, alpha: 1, density: 1 };
  const sections = [{ region: "core", material: { ...material, E: 10, density: 5 } }];

  // Lame's u = A r + B / r outside, and u = (A + B) r inside.
  test.each<[string, Partial<Model>, number]>([
    ["is pulled", { loads: [{ traction: ["x", "y"], on: "circle" }] }, 3 / 8],
    ["is heated", { loads: [{ temperature: 1, region: "core" }] }, -5 / 8],
    ["is stiffer", { sections, supports: [{ on: "outline", type: "displacement", ux: "x", uy: "y" }] }, 16 / 7],
    ["is held", { supports: [{ on: "circle", type: "clamped" }], loads: [{ temperature: 1 }] }, -1],
  ])("has a uniform force if it %s", async (_, changes, force) => {
    const result = await stretch(sheet("hermite", { mesh, material, ...changes }));
    expect(errorOn(result, 0.99, 50, () => [force, force, 0])).toBeLessThan(5e-3 * Math.abs(force));
  });

  test("weighs what the reactions take", async () => {
    const result = await stretch(sheet("hermite", { mesh, material, sections, loads: [{ selfWeight: [1, 0] }] }));
    expectNear(result.loadX!, 8 * Math.PI, 5e-3);
    expectNear(result.reactionX!, result.loadX!, 1e-9);
  });
});

describe("warnings", () => {
  const spun = (changes: Partial<Model>): Promise<StaticResult> =>
    stretch(sheet("hermite", { loads: [{ bodyForce: ["x", "y"] }], ...changes }));

  test("an element without the rim's forms still solves", async () => {
    const { rim: _, rimLoad: __, ...forms } = hermite.metadata.forms;
    const { at, warnings } = await spun({ element: { ...hermite, metadata: { ...hermite.metadata, forms } } });
    expectNear(at(0, 0).Nxx, (1 + nu) / 8, 0.03);
    expect(warnings.join()).toMatch(/membrane forces .* lacks the form rim/);
  });

  test("nodes a little off the curve are allowed for, and those far off are warned of", async () => {
    const near = await spun({ mesh: { outline: polygon(48), size: 0.06 } });
    expect(errorOn(near, 1, 12, () => [-1 / 4, -nu / 4, 0])).toBeLessThan(2e-3);
    expect(near.warnings).toEqual([]);
    const mesh = { outline: { circle: { radius: 2 } }, holes: [{ points: polygon(24), size: 0.05 }], size: 0.5 };
    expect((await spun({ mesh })).warnings.join()).toMatch(/membrane forces .* nodes lie on its chords/);
  });

  test("a curve that cuts deep into flat triangles is warned of", async () => {
    expect((await spun({ mesh: ring(6, 40) })).warnings.join()).toMatch(/membrane forces .* give it more sides/);
  });

  test("a curved line of symmetry names what the element cannot follow", async () => {
    const supports: Model["supports"] = [{ on: "boundary", type: "symmetry" }];
    const remarks = async (element: string): Promise<string> =>
      (await spun({ element, mesh: ring(12), supports })).warnings.join();
    expect(await remarks("hermite")).not.toMatch(/symmetry edge/);
    expect(await remarks("lagrange3")).toMatch(/curved, and the membrane forces along/);
  });
});
