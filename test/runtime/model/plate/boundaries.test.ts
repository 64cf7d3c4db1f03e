import { expect, test } from "vitest";
import { type Model, solve } from "../../../../runtime/index.js";
import { discMesh, mapNodes, quarterSupports } from "../../../../scripts/papers/plates.js";
import { C1, CLAMPED, ELEMENTS, SIMPLE, bend, expectNear, grid, plate, turn } from "./models.js";

const SIMPLE_DISC = 5.3 / (64 * 1.3);
const disc = { outline: { circle: { radius: 1 } }, size: 0.13 };
const polygon = (sides: number): [number, number][] =>
  Array.from({ length: sides }, (_, i) => [Math.cos((2 * Math.PI * i) / sides), Math.sin((2 * Math.PI * i) / sides)]);

test.each([...C1, "trplt1"])("%s: discs of 48 segments, given as nodes or as a circle", async (element) => {
  for (const mesh of [discMesh(48), disc]) {
    const simple = await bend(plate({ element, mesh }));
    expectNear(simple.at(0, 0).w, SIMPLE_DISC, element === "trplt1" ? 2e-3 : 1e-3);
    for (const { treat, radius } of simple.vertices)
      expect([treat, radius!.toFixed(6)]).toEqual(["smooth", "1.000000"]);
    const clamped = await bend(plate({ element, mesh, supports: CLAMPED }));
    expectNear(clamped.at(0, 0).w, 1 / 64, 1e-2);
    expect(/a fifth off/.test(clamped.warnings.join())).toBe(element !== "bell");
  }
});

test("the default element has the moment at a clamped curve, convex or concave, and under heat", async () => {
  expectNear((await bend(plate({ mesh: disc, supports: CLAMPED }))).extremes.M2.min.value, -1 / 8, 1e-3);
  const heated = await bend(plate({ mesh: disc, supports: CLAMPED, loads: [{ temperatureDifference: 1 }] }));
  expectNear(heated.extremes.M2.min.value, -1.3, 1e-9);
  expect(heated.warnings).toEqual([]);
  // From w = a + b r^2 + c log r + d r^2 log r + r^4 / 64, clamped at r = 0.3 and free at r = 1.
  const mesh = { ...disc, size: 0.06, holes: [{ circle: { radius: 0.3 } }] };
  const ring = await bend(plate({ mesh, supports: [{ on: "hole1", type: "clamped" }] }));
  expectNear(ring.at(1, 0).w, 0.0318182, 2e-3);
  expectNear(ring.extremes.M2.min.value, -0.410338, 1e-2);
});

test("a clamped ellipse, a quarter disc, and a disc under an edge moment", async () => {
  const ellipse = mapNodes(discMesh(72), (x, y) => [2 * x, y]);
  expectNear((await bend(plate({ mesh: ellipse, supports: CLAMPED }))).at(0, 0).w, 1 / (8 * (3 / 16 + 3.5)), 1e-3);
  const outline: [number, number][] = [[0, 0], ...polygon(48).slice(0, 13)];
  const supports: Model["supports"] = [
    { on: "boundary", type: "simple" },
    {
      on: {
        line: [
          [1, 0],
          [0, 0],
          [0, 1],
        ],
      },
      type: "symmetry",
    },
  ];
  expectNear((await bend(plate({ mesh: { outline, size: 0.2 }, supports }))).at(0, 0).w, SIMPLE_DISC, 1e-3);
  expectNear((await bend(plate({ mesh: disc, loads: [{ edgeMoment: 1, on: "boundary" }] }))).at(0, 0).w, 1 / 2.6, 1e-6);
});

test.each([0, 30, -45])(
  "a clamped orthotropic disc has its edge moments with the fibres at %d degrees",
  async (angle) => {
    // w = w0 (1 - r^2)^2, so along each of the material's axes the edge has M = -8 w0 D.
    const [D11, D12, D22, D66] = [10, 0.3, 1, 0.5];
    const w0 = 1 / (8 * (3 * D11 + 2 * (D12 + 2 * D66) + 3 * D22));
    const material: Model["material"] = {
      D: [
        [D11, D12, 0],
        [D12, D22, 0],
        [0, 0, D66],
      ],
      angle,
    };
    const result = await bend(
      plate({ mesh: { outline: { circle: { radius: 1 } }, size: 0.2 }, material, supports: CLAMPED }),
    );
    expectNear(result.at(0, 0).w, w0, 5e-4);
    for (const [[c, s], D] of [
      [turn(angle)(1, 0), D11],
      [turn(angle)(0, 1), D22],
    ] as const) {
      const { Mxx, Myy, Mxy } = result.at(c, s);
      expectNear(c * c * Mxx + s * s * Myy + 2 * c * s * Mxy, -8 * w0 * D, 1e-2);
    }
  },
);

test("a polygon that a mesher has subdivided is still a curve, or else there is a warning", async () => {
  const mesh = { outline: polygon(48), size: 0.07 };
  for (const element of ["bell", "hct12", "trplt1"]) {
    expectNear((await bend(plate({ element, mesh }))).at(0, 0).w, SIMPLE_DISC, 2e-3);
  }
  expect((await bend(plate({ element: "morley", mesh }))).warnings.join()).toMatch(/put every node on the curve/);
});

test("a disc with a thick middle bends as two rings do", async () => {
  // With Poisson's ratio zero the slope is a r inside r = 1/2 and b r + c / r outside: b = 9a/2, c = -7a/8, a = 1/5.375.
  const mesh = { ...disc, regions: { hub: { circle: { radius: 0.5 } } } };
  const sections = [{ region: "hub", thickness: 2 }];
  const loads = [{ edgeMoment: 1, on: "boundary" }];
  const { at } = await bend(plate({ mesh, sections, loads, material: { E: 12, nu: 0 } }));
  expectNear(at(0, 0).w, (0.125 + 4.5 * 0.375 - 0.875 * Math.LN2) / 5.375, 1e-2);
  expectNear(at(0, 0).Mxx, 8 / 5.375, 1e-2);
});

test.each(ELEMENTS)("%s: a disc whose simple edge settles along a plane only tilts", async (element) => {
  const supports: Model["supports"] = [{ on: "boundary", type: "simple", deflection: "1 + x" }];
  const { at, extremes } = await bend(plate({ element, mesh: discMesh(24), supports, loads: [] }));
  expectNear(at(0.5, 0).w, 1.5, 1e-10);
  expect(extremes.M1.max.value).toBeLessThan(1e-8);
});

test("the default element has the moment at a clamped curved wall", async () => {
  const mesh = { ...disc, lines: { wall: { circle: { radius: 0.7 } } } };
  const { at } = await bend(plate({ mesh, supports: [{ on: "wall", type: "clamped" }] }));
  expectNear(at(0, 0).w, 0.7 ** 4 / 64, 1e-3);
  expectNear(at(0.69, 0).Mxx, (1.3 * 0.7 ** 2 - 3.3 * 0.69 ** 2) / 16, 2e-3);
});

test.each([1e2, 1e4, 1e6, 1e12])("a spring of %d around a disc does not clamp it", async (stiffness) => {
  const { at, warnings } = await bend(plate({ mesh: disc, supports: [{ on: "boundary", type: "spring", stiffness }] }));
  expectNear(at(0, 0).w, SIMPLE_DISC + 0.5 / stiffness, 6e-3);
  expect(/nearly rigid/.test(warnings.join())).toBe(stiffness > 1e3);
});

test.each(["hhj3", "trplt1-shear", "shallow-shell", "trshl", "curshl"] as const)(
  "nor does a stiff one with %s",
  async (element) => {
    const supports: Model["supports"] = [{ on: "boundary", type: "spring", stiffness: 1e9 }];
    if (/shell|shl/.test(element)) {
      supports.push({ at: [0, 0], type: "displacement", ux: 0, uy: 0 }, { at: [0.5, 0], type: "displacement", uy: 0 });
    }
    const solid = { material: { E: 10.92e6, nu: 0.3 }, thickness: 0.01 };
    const shear = element === "trplt1-shear" ? { shearThickness: 0.01 } : {};
    const { at, warnings } = await bend(plate({ element, mesh: disc, supports, ...solid, ...shear }));
    expectNear(at(0, 0).w, SIMPLE_DISC, 6e-3);
    expect(warnings.join()).toMatch(/nearly rigid/);
  },
);

test("fibres along a diagonal make two corners of a square singular", async () => {
  const model = plate({ mesh: grid(12), material: { E1: 300, E2: 12, nu12: 0.25, G12: 6, angle: 45 } });
  const { vertices, at } = await bend(model);
  expect(vertices.map(({ at, treat }) => `${treat} ${at}`)).toEqual(["relaxed 0,0", "relaxed 1,1"]);
  // The mixed element has no curvatures to hold at a corner.
  expectNear(at(0.5, 0.5).w, (await bend({ ...model, element: "hhj3" })).at(0.5, 0.5).w, 1e-2);
});

test("obtuse corners are relaxed with a warning, unless the model says otherwise", async () => {
  const mesh = mapNodes(grid(4), (x, y) => [x + y, y]);
  const { vertices, warnings } = await bend(plate({ mesh }));
  expect(vertices.map(({ treat, angle }) => `${treat} ${angle.toFixed(0)}`)).toEqual(["relaxed 135", "relaxed 135"]);
  expect(warnings.join()).toMatch(/singular/);
  const held = await bend(plate({ mesh, corners: { overrides: [{ at: [1, 0], treat: "held" }] } }));
  expect(held.vertices.map(({ treat }) => treat).sort()).toEqual(["held", "relaxed"]);
});

test.each<[string, Partial<Model>, RegExp]>([
  ["a point force", { loads: [{ force: 1, at: [0.5, 0.5] }] }, /moments peak at \(0.5, 0.5\)/],
  [
    "a skew deck",
    { mesh: mapNodes(grid(8), (x, y) => [x + y, y]), supports: [{ on: ["left", "right"], type: "simple" }] },
    /moments peak at \((1, 0|1, 1)\)/,
  ],
  ["a heated simple square", { loads: [{ temperatureDifference: 1 }] }, /moments peak at \([01], [01]\)/],
  [
    "a skew wall",
    {
      mesh: mapNodes(grid(32, 16, 2, 1), (x, y) => [x + (1 - Math.abs(x - 1)) * (y - 0.5), y]),
      supports: [
        ...SIMPLE,
        {
          on: {
            line: [
              [0.5, 0],
              [1.5, 1],
            ],
          },
          type: "simple",
        },
      ],
    },
    /moments peak at \((0.5, 0|1.5, 1)\)/,
  ],
  [
    "a guided hole",
    {
      mesh: { ...disc, holes: [{ circle: { radius: 0.3 } }] },
      supports: [...SIMPLE, { on: "hole1", type: "symmetry" }],
    },
    /symmetry edge is curved/,
  ],
  ["a load that the mesh misses", { loads: [{ pressure: "sin(60 * x)" }] }, /varies too fast/],
  ["a region that cuts triangles", { loads: [{ pressure: 1, region: { where: "x < 0.4" } }] }, /cuts \d+ triangles/],
  [
    "symmetry in an oblique material",
    { supports: quarterSupports("simple"), material: { E1: 9, E2: 1, nu12: 0.3, G12: 1, angle: 30 } },
    /not symmetric/,
  ],
])("%s gets a warning", async (_, changes, warning) => {
  expect((await bend(plate(changes))).warnings.join()).toMatch(warning);
});

test("what an element or a half model cannot give is left out or noted", async () => {
  const { at } = await bend(plate({ element: "morley", mesh: grid(16) }));
  expect(at(0.5, 0.5).Qx).toBeUndefined();
  expectNear(at(0.5, 0.5).sxx, 6 * 0.0478864, 2e-2);
  expect((await bend(plate({ element: "hct9" }))).notes.join()).toMatch(/shear forces of hct9 are rough/);
  const { notes } = await solve({ ...plate({ supports: quarterSupports("simple") }), analysis: { type: "vibration" } });
  expect(notes.join()).toMatch(/only the modes that are symmetric/);
});
