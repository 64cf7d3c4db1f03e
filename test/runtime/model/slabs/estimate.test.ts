import { describe, expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { CLAMPED, bend, expectNear, grid, plate } from "../plate/models.js";

const { PI } = Math;

function expectWithinThree(estimate: number | undefined, error: number): void {
  expect(Math.abs(Math.log(estimate! / Math.abs(error))), `${estimate} for ${error}`).toBeLessThan(Math.log(3));
}

/** Navier's series for the simply supported unit square, with D = 1 and a stiffness S in shear. */
function navierEnergy(S = Infinity): number {
  let sum = 0;
  for (let m = 799; m > 0; m -= 2) {
    for (let n = 799; n > 0; n -= 2) {
      const k = PI * PI * (m * m + n * n);
      sum += (32 / (PI ** 4 * m * m * n * n)) * (1 / k ** 2 + 1 / (S * k));
    }
  }
  return sum;
}
const SQUARE = navierEnergy();
const QUARTER: Model["supports"] = [
  { on: ["left", "bottom"], type: "simple" },
  { on: ["right", "top"], type: "symmetry" },
];
const rhombus = (more = {}): Model =>
  plate({
    mesh: {
      outline: [
        [0, 0],
        [1, 0],
        [1 + Math.sqrt(0.75), 0.5],
        [Math.sqrt(0.75), 0.5],
      ],
      size: 0.125,
      ...more,
    },
    probes: [[0.5 + Math.sqrt(0.75) / 2, 0.25]],
  });

describe("the estimated error is within a factor of three", () => {
  const thin = ["argyris", "bell", "hct12", "hct9", "morley", "trplt1", "hhj1", "hhj2", "hhj3"];
  test.each(thin)("of %s, on Sanches's quarter of a square", async (element) => {
    for (const n of [2, 4, 8]) {
      const result = await bend(plate({ element, mesh: grid(n, n, 0.5, 0.5), supports: QUARTER }));
      expectWithinThree(result.estimatedError, (4 * result.strainEnergy) / SQUARE - 1);
    }
  });

  test.each(["tdnns1", "tdnns2", "tdnns3"])("of %s, on a thick square", async (element) => {
    const thick = { material: { E: 10.92 / 0.05 ** 3, nu: 0.3 }, thickness: 0.05 };
    const result = await bend(plate({ ...thick, element, mesh: grid(4, 4, 0.5, 0.5), supports: QUARTER }));
    expectWithinThree(result.estimatedError, (4 * result.strainEnergy) / navierEnergy(3.5 / 0.05 ** 2) - 1);
  });

  test("on a large mesh, of which it looks at a part", async () => {
    const result = await bend(plate({ element: "hct9", mesh: grid(48) }));
    expectWithinThree(result.estimatedError, result.strainEnergy / SQUARE - 1);
  });

  test.each(["bell", "argyris"])("of %s, where the load's fit is the greater part", async (element) => {
    const result = await bend(plate({ element, mesh: grid(8), loads: [{ pressure: "sin(pi*x) * sin(2*pi*y)" }] }));
    expectWithinThree(result.estimatedError, result.strainEnergy * 200 * PI ** 4 - 1);
  });

  test.each(["bell", "argyris", "hhj3"])("of %s, where the chords of a disc are", async (element) => {
    const mesh = { outline: { circle: { radius: 1 } }, size: 0.3 };
    const [simple, clamped] = [
      await bend(plate({ element, mesh })),
      await bend(plate({ element, mesh, supports: CLAMPED })),
    ];
    expectWithinThree(simple.estimatedError, simple.strainEnergy / ((PI * 7.3) / 1.3 / 384) - 1);
    expectWithinThree(clamped.estimatedError, clamped.strainEnergy / (PI / 384) - 1);
  });

  test("under a central force", async () => {
    const result = await bend(plate({ mesh: grid(8), loads: [{ force: 1, at: [0.5, 0.5] }] }));
    expectWithinThree(result.estimatedError, (2 * result.strainEnergy) / 0.01160084 - 1);
  });

  test("on Morley's rhombus as it is meshed, with a warning", async () => {
    const result = await bend(rhombus({ graded: false }));
    expectWithinThree(result.estimatedError, result.probes[0].w / 0.408e-3 - 1);
    expect(result.warnings.join()).toMatch(/too coarse: the estimated error of the strain energy/);
  });

  test.each(["bell", "hct12", "morley"])("of %s, for the worst eigenvalue", async (element) => {
    const base = plate({ element, mesh: grid(4), loads: [] });
    const vibration = await solve({ ...base, analysis: { type: "vibration", modes: 4 } });
    const errors = [2, 5, 5, 8].map((k, i) => Math.abs(((2 * vibration.frequencies[i]) / (PI * k)) ** 2 - 1));
    expectWithinThree(vibration.estimatedError, Math.max(...errors));
    const buckling = await solve({ ...base, inPlane: { Nxx: -1 }, analysis: { type: "buckling", modes: 1 } });
    expectWithinThree(buckling.estimatedError, buckling.bucklingFactors[0] / (4 * PI * PI) - 1);
  });

  test.each(["lagrange1", "lagrange2", "lagrange3", "hermite", "tdnns-plane"])(
    "of %s, in the plane",
    async (element) => {
      // u = grad(cos(pi x) cos(pi y)) has the body force 2 pi^2 E' u, and the energy pi^4 E' / 2, with E' = 1.
      const result = await bend({
        element,
        mesh: grid(6),
        material: { E: 0.91, nu: 0.3 },
        thickness: 1,
        supports: [{ on: "boundary", type: "symmetry" }],
        loads: [{ bodyForce: ["2 * pi^3 * sin(pi*x) * cos(pi*y)", "2 * pi^3 * cos(pi*x) * sin(pi*y)"] }],
      });
      expectWithinThree(result.estimatedError, result.strainEnergy / (PI ** 4 / 2) - 1);
    },
  );
});

test("a solution without energy has no error", async () => {
  const cases = [
    { name: "nothing", loads: [] },
    { name: "sinking", loads: [{ settlement: 0.01, on: "left" }] },
    { name: "curling", loads: [{ temperatureDifference: 1 }] },
  ];
  const corners = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map((at) => ({ at, type: "column" })) as Model["supports"];
  const held = await bend(
    plate({ supports: [{ on: "left", type: "clamped" }], loads: undefined, cases: cases.slice(0, 2) }),
  );
  const free = await bend(plate({ supports: corners, loads: cases[2].loads }));
  expect(Math.max(held.estimatedError!, free.estimatedError!)).toBeLessThan(1e-6);
  expect([...held.warnings, ...free.warnings]).toEqual([]);
});

describe("a tolerance", () => {
  test("brings Morley's rhombus within 0.2%", async () => {
    const { probes, convergence, estimatedError } = await bend({ ...rhombus(), tolerance: 0.002 });
    expectNear(probes[0].w, 0.408e-3, 0.002);
    expectNear(probes[0].M1, 0.0191, 0.005);
    expect(convergence).toMatchObject({ tolerance: 0.002, reached: true });
    expect(Math.max(estimatedError!, convergence!.passes.at(-1)!.probeError!)).toBeLessThan(0.002);
  });

  test("refines a given mesh, and keeps its names", async () => {
    const mesh = { ...grid(2), points: { middle: [4] }, regions: { half: [0, 1, 2, 3] } };
    const loads = [
      { pressure: 2, region: "half" },
      {
        lineForce: 1,
        on: {
          line: [
            [0.1, 0.2],
            [0.9, 0.8],
          ],
        },
      },
    ];
    const model = plate({
      mesh,
      loads,
      supports: [
        { on: "left", type: "clamped" },
        { at: "middle", type: "column" },
      ],
    } as Model);
    const [given, refined] = [await bend(model), await bend({ ...model, tolerance: 1e-4 })];
    expect([given.triangles, refined.triangles > 50]).toEqual([8, true]);
    expectNear(refined.load, 2, 1e-12);
    expect(refined.reactions[1].points![0].at).toEqual([0.5, 0.5]);
    expect([...refined.mesh.namedEdges.keys()].sort()).toEqual(["bottom", "boundary", "left", "right", "top"]);
  });

  test.each([
    ["an arc", { outline: { circle: { radius: 1 } }, size: 0.4 }],
    [
      "a polygon",
      { outline: Array.from({ length: 16 }, (_, k) => [Math.cos((k * PI) / 8), Math.sin((k * PI) / 8)]), size: 0.4 },
    ],
  ])("puts new nodes on the true curve of %s", async (_, mesh) => {
    const result = await bend(plate({ mesh, tolerance: 1e-4 } as Model));
    expectNear(result.strainEnergy, (PI * 7.3) / 1.3 / 384, 1e-4);
    const { edges, nodes, namedEdges } = result.mesh;
    for (const edge of namedEdges.get("boundary")!)
      expectNear(Math.hypot(nodes[2 * edges[2 * edge]], nodes[2 * edges[2 * edge] + 1]), 1, 1e-9);
  });

  test("settles each eigenvalue, and the moment at a probe", async () => {
    const base = plate({ element: "hct12", mesh: grid(2), tolerance: 1e-3 });
    const { frequencies } = await solve({ ...base, analysis: { type: "vibration", modes: 4 } });
    [2, 5, 5, 8].forEach((k, i) => expectNear(frequencies[i] ** 2, ((PI * k) / 2) ** 2, 1e-3));
    const { probes } = await bend({ ...base, supports: CLAMPED, probes: [[0, 0.5]], tolerance: 0.003 });
    expectNear(probes[0].Mxx, -0.051334, 0.003);
  });

  test("flags a probe at a singular point, and does not chase it", async () => {
    const loads = [{ force: 1, at: [0.5, 0.5] }] as Model["loads"];
    const result = await bend(plate({ loads, probes: [[0.5, 0.5]], tolerance: 0.001 }));
    expect([result.convergence!.reached, result.dofs < 3000]).toEqual([true, true]);
    expectNear(result.probes[0].w, 0.0116008, 0.001);
    expect(result.warnings.join()).toMatch(/probes\[0\] is on the singular point/);
  });

  test("says what was reached when round-off ends it", async () => {
    const { convergence, warnings, estimatedError } = await bend({ ...rhombus(), probes: [], tolerance: 1e-5 });
    expect([convergence!.reached, estimatedError! > 1e-5]).toEqual([false, true]);
    expect(warnings.join()).toMatch(/tolerance: 0.00001 is not reached, as round-off.*estimated error is/);
  });

  test("follows a load that steps inside triangles, or says that it cannot", async () => {
    const loads = [{ pressure: "x < 0.4" }];
    const followed = await bend(plate({ mesh: grid(10), loads }));
    expectNear((await bend(plate({ loads, tolerance: 0.01 }))).strainEnergy, followed.strainEnergy, 0.01);
    const stairs = await bend(plate({ loads: [{ pressure: 1, region: { where: "x < 0.4" } }], tolerance: 0.01 }));
    expect(stairs.convergence!.reached).toBe(false);
  });

  test("counts the load that a round patch's chords leave out", async () => {
    const mesh = { outline: { circle: { radius: 1 } }, regions: { patch: { circle: { radius: 0.2 } } }, size: 0.4 };
    const { load } = await bend(
      plate({ mesh, supports: CLAMPED, loads: [{ pressure: 1, region: "patch" }], tolerance: 0.002 }),
    );
    expectNear(load, PI * 0.04, 0.001);
  });

  test("allows for the magnification near buckling", async () => {
    const loads = [{ pressure: "sin(pi * x) * sin(pi * y)" }];
    const result = await bend(plate({ mesh: grid(2), loads, inPlane: { Nxx: -0.99 * 4 * PI * PI }, tolerance: 0.01 }));
    expectNear(result.strainEnergy, 100 ** 2 / (32 * PI ** 4), 0.01);
  });

  test("does not chase a displacement that is zero, and finds modes that the first mesh lacks", async () => {
    const heated = await bend(
      plate({ supports: CLAMPED, loads: [{ temperatureDifference: 1 }], probes: [[0.5, 0.5]], tolerance: 1e-3 }),
    );
    expect([heated.convergence!.reached, heated.dofs < 1000]).toEqual([true, true]);
    const { frequencies } = await solve({
      ...plate({ mesh: grid(1), supports: CLAMPED, tolerance: 0.01 }),
      analysis: { type: "vibration", modes: 1 },
    });
    expectNear(2 * PI * frequencies[0], 35.985, 0.005);
  });

  test("refines a shell evenly", async () => {
    const shell = plate({ element: "shallow-shell", mesh: grid(2), supports: [{ on: "boundary", type: "diaphragm" }] });
    expect((await bend(shell)).estimatedError).toBeUndefined();
    expectNear((await bend({ ...shell, tolerance: 1e-4 })).strainEnergy, SQUARE, 1e-4);
  });

  test("is refused where the thickness belongs to the triangles", async () => {
    await expect(bend(plate({ thickness: [1, 2, 1], tolerance: 0.01 }))).rejects.toMatchObject({ where: "tolerance" });
  });
});
