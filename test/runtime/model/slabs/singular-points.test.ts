import { describe, expect, test } from "vitest";
import type { Model } from "../../../../runtime/index.js";
import { CLAMPED, bend, expectNear, grid, plate } from "../plate/models.js";

const line = (...numbers: number[]) => ({ line: numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]])) });
const SIMPLE = { on: "boundary", type: "simple" };
const L = {
  outline: [
    [-1, -1],
    [1, -1],
    [1, 0],
    [0, 0],
    [0, 1],
    [-1, 1],
  ],
  size: 0.5,
  graded: false,
};
const skewed = (degrees: number) => {
  const shift = 1 / Math.tan((degrees * Math.PI) / 180);
  return {
    outline: [
      [0, 0],
      [1, 0],
      [1 + shift, 1],
      [shift, 1],
    ],
    size: 0.5,
    graded: false,
  };
};
const listOf = async (changes: object) =>
  (await bend(plate({ mesh: grid(4), ...changes }))).singularPoints.map(
    ({ at, kind, unbounded }) =>
      `${kind} ${at.map((x) => Number(x.toFixed(2)))}${unbounded === "shear forces" ? " Q" : ""}`,
  );

describe("singular points, by Williams's (1952) angles", () => {
  test.each<[string, object, string[]]>([
    ["a simple square has none", {}, []],
    ["nor has a clamped disc", { mesh: { outline: { circle: { radius: 1 } }, size: 0.5 }, supports: CLAMPED }, []],
    ["nor a clamped skew plate", { mesh: skewed(60), supports: CLAMPED }, []],
    [
      "nor walls that cross squarely",
      {
        supports: [SIMPLE, { on: line(0.5, 0, 0.5, 1), type: "simple" }, { on: line(0, 0.5, 1, 0.5), type: "simple" }],
      },
      [],
    ],
    ["nor a step straight across", { sections: [{ region: { where: "x < 0.5" }, thickness: 2 }] }, []],
    [
      "nor columns under square corners",
      {
        supports: [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ].map((at) => ({ at, type: "column" })),
      },
      [],
    ],
    ["obtuse simple corners", { mesh: skewed(60) }, ["corner 0.58,1", "corner 1,0"]],
    [
      "a simple edge that turns into an arc",
      { mesh: { outline: [[0, 0], [1, 0], { to: [2, 1], center: [1, 1] }, [0, 1]], size: 0.5 } },
      ["change of curvature 1,0"],
    ],
    ["a clamped re-entrant corner", { mesh: L, supports: CLAMPED }, ["corner 0,0"]],
    ["a cantilever's root", { supports: [{ on: "left", type: "clamped" }] }, ["corner 0,0 Q", "corner 0,1 Q"]],
    [
      "a change of support",
      { supports: [SIMPLE, { on: line(0, 0, 0.5, 0), type: "clamped" }] },
      ["change of support 0.5,0"],
    ],
    [
      "a support that stops",
      { supports: [SIMPLE, { on: line(0, 0, 0.5, 0), type: "free" }] },
      ["change of support 0.5,0"],
    ],
    [
      "a wall's end and bend",
      { supports: [SIMPLE, { on: line(0.5, 0, 0.5, 0.5, 0.75, 0.5), type: "simple" }] },
      ["wall junction 0.5,0.5", "wall end 0.75,0.5"],
    ],
    [
      "a column, and a force between nodes",
      { supports: [SIMPLE, { at: [0.5, 0.5], type: "column" }], loads: [{ force: 1, at: [0.3, 0.4] }] },
      ["point load 0.3,0.4", "column 0.5,0.5"],
    ],
    [
      "a step's corner",
      { sections: [{ region: { where: "x < 0.5 && y < 0.5" }, thickness: 2 }] },
      ["step in stiffness 0.5,0.5"],
    ],
    ["a beam's end", { beams: [{ on: line(0.5, 0, 0.5, 0.5), EI: 1 }] }, ["beam end 0.5,0.5"]],
    [
      "a skew beam's ends on simple edges",
      { beams: [{ on: line(0, 0.5, 0.5, 1), EI: 1 }] },
      ["beam end 0,0.5", "beam end 0.5,1"],
    ],
    ["but not a square one's", { beams: [{ on: line(0.5, 0, 0.5, 1), EI: 1, GJ: 1 }] }, []],
    [
      "a restrained edge beside free ones",
      {
        supports: [
          { on: ["left", "right"], type: "simple" },
          { on: "left", type: "spring", rotationalStiffness: 5 },
        ],
      },
      ["corner 0,0 Q", "corner 0,1 Q"],
    ],
    [
      "a heated patch",
      { loads: [{ temperatureDifference: 1, region: { where: "x > 0.5 && y > 0.5" } }] },
      ["step in temperature 0.5,0.5", "corner 1,1"],
    ],
    [
      "the kinks of a settlement",
      { loads: [{ settlement: "max(0, 0.3 - abs(x - 0.5))", on: "top" }] },
      ["change of support 0.2,1", "change of support 0.5,1", "change of support 0.8,1"],
    ],
    ["but not a smooth one", { loads: [{ settlement: "sin(pi * x)^4", on: "top" }] }, []],
    [
      "heated simple corners",
      { loads: [{ temperatureDifference: 1 }] },
      ["corner 0,0", "corner 0,1", "corner 1,0", "corner 1,1"],
    ],
    [
      "a membrane's notch and grips",
      {
        element: "lagrange2",
        mesh: L,
        supports: [{ on: line(-1, 1, 0, 1), type: "clamped" }],
        loads: [{ bodyForce: [0, 1] }],
      },
      ["corner -1,1", "corner 0,0", "corner 0,1"],
    ],
  ])("%s", async (_, changes, expected) => expect(await listOf(changes)).toEqual(expected));
});

describe("around a force on a clamped disc", async () => {
  const model = plate({
    mesh: { outline: { circle: { radius: 1 } }, size: 0.2 },
    thickness: 0.1,
    material: { E: 10920, nu: 0.3 },
    supports: CLAMPED,
    loads: undefined,
    cases: [
      { name: "force", loads: [{ force: 1, at: [0, 0] }] },
      { name: "pressure", loads: [{ pressure: 1 }] },
    ],
  });
  const { cases, singularPoints } = await bend(model);

  test("the governing moment is that at half the thickness", () => {
    expectNear(singularPoints[0].radius, 0.05, 1e-9);
    expectNear(cases[0].governing!.M1.max.value, (1.3 * Math.log(20) - 0.3) / (4 * Math.PI), 0.01);
    expect(cases[0].governing!.w).toEqual(cases[0].extremes.w);
    expect(cases[1].governing).toBeUndefined();
  });

  test("the shear force is that of statics", () => {
    for (const r of [0.1, 0.3, 0.99]) {
      const { Qx, Qy } = cases[0].at(0.6 * r, 0.8 * r);
      expectNear(0.6 * Qx + 0.8 * Qy, -1 / (2 * Math.PI * r), 0.02);
    }
  });
});

test.each([
  ["bell", 8, 0.002],
  ["hct12", 16, 0.02],
  ["hhj2", 16, 0.02],
])("%s recovers the shear force at the middle of a simple edge", async (element, cells, part) => {
  expectNear((await bend(plate({ element, mesh: grid(cells) }))).at(0, 0.5).Qx, 0.33766, part);
});

describe("grading", () => {
  const model = plate({ mesh: { ...L, graded: undefined } } as Model);

  test("leaves a given mesh, a smooth problem and an outline that declines it as they are", async () => {
    const plain = await bend({ ...model, mesh: L } as Model);
    const nodes = Array.from({ length: plain.nodes }, (_, i) => [...plain.mesh.nodes.subarray(2 * i, 2 * i + 2)]);
    const triangles = Array.from({ length: plain.triangles }, (_, t) => [
      ...plain.mesh.triangles.subarray(3 * t, 3 * t + 3),
    ]);
    expect((await bend({ ...model, mesh: { nodes, triangles } } as Model)).triangles).toBe(plain.triangles);
    expect((await bend(model)).triangles).toBeGreaterThan(3 * plain.triangles);
    const square = { outline: { rectangle: { width: 1, height: 1 } }, size: 0.3 };
    expect((await bend(plate({ mesh: square }))).triangles).toBe(
      (await bend(plate({ mesh: { ...square, graded: false } }))).triangles,
    );
  });

  test("does not depend on the units or the origin", async () => {
    const { triangles, strainEnergy } = await bend(model);
    for (const [k, shift] of [
      [1e3, 0],
      [1e-3, 0],
      [1, 5e4],
    ]) {
      const outline = L.outline.map(([x, y]) => [k * x + shift, k * y]);
      const other = await bend(plate({ mesh: { outline, size: k * L.size } } as Model));
      expect(other.triangles).toBe(triangles);
      expectNear(other.strainEnergy / k ** 6, strainEnergy, 1e-6);
    }
  });

  test("keeps all of a load that is typed a hair beside the edge", async () => {
    const loads = [{ lineForce: 1, on: line(1, 0.0004, -0.0004, 0.0004) }];
    const result = await bend({ ...model, supports: [{ on: line(-1, -1, 1, -1), type: "clamped" }], loads } as Model);
    expectNear(result.load, 1, 5e-4);
  });
});

test.each([0, 30])(
  "a curved step in temperature, under material axes at %d degrees, has its moments right up to the step",
  async (angle) => {
    // A heated disc of radius a in a clamped one of radius b has M = -M_T + M_T (1 + nu) (1 - a^2 / b^2) / 2.
    const material = { E1: 10.92, E2: 10.92, nu12: 0.3, G12: 4.2, alpha1: 1, alpha2: 1, angle };
    const mesh = { outline: { circle: { radius: 2 } }, regions: { hot: { circle: { radius: 1 } } }, size: 0.4 };
    const result = await bend(
      plate({ mesh, material, supports: CLAMPED, loads: [{ temperatureDifference: 1, region: "hot" }] }),
    );
    const inside = -1.3 + (1.3 * 1.3 * (1 - 1 / 4)) / 2;
    for (const r of [0, 0.99]) expectNear(result.at(0.6 * r, 0.8 * r).Mxx, inside, 0.01);
  },
);

test("the governing moment of a thick plate beside a force is no less than statics asks, on a coarse mesh too", async () => {
  const { governing } = await bend({
    element: "tdnns3",
    mesh: { outline: { rectangle: { width: 8, height: 2 } }, size: 1 },
    material: { E: 30e6, nu: 0.2 },
    thickness: 0.25,
    supports: [{ on: ["left", "right"], type: "simple" }],
    loads: [{ force: 100, at: [4, 1] }],
  });
  expect(governing!.Mxx.max.value).toBeGreaterThan((100 * 8) / 4 / 2);
});

test("a plate that lies wholly within the zones has no governing values, and says so", async () => {
  const result = await bend(plate({ thickness: 2, loads: [{ force: 1, at: [0.5, 0.5] }] }));
  expect(result.governing).toBeUndefined();
  expect(result.warnings.join()).toMatch(/no governing values/);
});
