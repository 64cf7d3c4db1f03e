import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type MeshData, type Model, solve } from "../../../../runtime/index.js";
import { mapNodes } from "../../../../scripts/papers/plates.js";
import { ELEMENTS, bend, expectNear, grid, jittered, plate, strip, turn } from "../plate/models.js";

type Point = [number, number];

/** A beam with D = 1 that is thin in shear too. */
const material = { E1: 12, E2: 12, nu12: 0, G12: 6, G13: 1e6, G23: 1e6 };
const PLATES = [...ELEMENTS, "hhj1", "hhj2", "hhj3", "tdnns1", "tdnns2", "tdnns3"];
const ROOT: Model["supports"] = [{ on: "left", type: "clamped" }];
const across = (x: number, from = 0, to = 1): Point[] => [
  [x, from],
  [x, to],
];
const square = (x: number, y: number, r: number): Point[] => [
  [x + r, y - r],
  [x + r, y + r],
  [x - r, y + r],
  [x - r, y - r],
  [x + r, y - r],
];
const clockwise = (mesh: MeshData): MeshData => ({
  ...mesh,
  triangles: mesh.triangles.map(([a, b, c], i) => (i % 3 === 0 ? [a, b, c] : [b, a, c])),
});
const about = (warnings: readonly string[]): string[] => warnings.filter((text) => text.startsWith("cuts"));

describe("statics", () => {
  test.each(PLATES)("%s: a cantilever under every kind of load", async (element) => {
    const { cuts, warnings } = await bend(
      plate({
        element,
        mesh: clockwise(jittered(4)),
        supports: ROOT,
        loads: [
          { pressure: "2 * x" },
          { force: 3, at: [0.62, 0.3] },
          { moment: [0.2, 0.7], at: [0.66, 0.6] },
          {
            lineForce: 2,
            on: {
              line: [
                [0.1, 0.4],
                [0.9, 0.4],
              ],
            },
          },
          { lineForce: 1, on: "top" },
          { edgeMoment: 0.5, on: "right" },
          { temperatureDifference: "3 * y" },
        ],
        cuts: { root: across(0), inside: across(0.6, -1, 2), back: across(0.6, 1, 0) },
      }),
    );
    for (const [{ force, moment, torsion }, x] of [
      [cuts!.root, 0],
      [cuts!.inside, 0.6],
    ] as const) {
      const start = Math.max(x, 0.1);
      const [area, line, top] = [1 - x * x, 2 * (0.9 - start), 1 - x];
      const levers = (2 * (1 - x ** 3)) / 3 - x * area + 3 * (0.62 - x) + line * ((0.9 + start) / 2 - x) + top ** 2 / 2;
      expect(force).toBeCloseTo(area + 3 + line + top, 6);
      expect(moment).toBeCloseTo(-levers + 0.7 + 0.5, 6);
      expect(torsion).toBeCloseTo(3 * 0.2 + line * 0.1 - top * 0.5 - 0.2, 6);
    }
    expect(cuts!.back.force).toBeCloseTo(-cuts!.inside.force, 6);
    expect(cuts!.back.moment).toBeCloseTo(cuts!.inside.moment, 6);
    expect(cuts!.inside.length).toBeCloseTo(1, 6);
    expect(about(warnings)).toEqual([]);
  });

  test("any line from one free edge to the other carries the load beyond it", async () => {
    // Eighths put many points on nodes and on edges.
    const x = fc.oneof(
      fc.integer({ min: 1, max: 7 }).map((i) => i / 8),
      fc.double({ min: 0.05, max: 0.95, noNaN: true }),
    );
    const lines = fc
      .sample(fc.array(x, { minLength: 2, maxLength: 5 }), { seed: 7, numRuns: 40 })
      .map((xs) => xs.map((each, i): Point => [each, i / (xs.length - 1)]));
    for (const [element, mesh] of [
      ["bell", grid(4)],
      ["morley", clockwise(grid(8))],
      ["tdnns3", clockwise(jittered(3))],
    ] as const) {
      const { cuts } = await bend(plate({ element, mesh, supports: ROOT, cuts: Object.fromEntries(lines.entries()) }));
      lines.forEach((line, i) => {
        // By Green's theorem, with Simpson's rule.
        const beyond = (f: (x: number, y: number) => number): number =>
          line.slice(1).reduce((sum, [x1, y1], k) => {
            const [x0, y0] = line[k];
            return sum + ((y1 - y0) * (f(x0, y0) + 4 * f((x0 + x1) / 2, (y0 + y1) / 2) + f(x1, y1))) / 6;
          }, 0);
        const { force, momentX, momentY, centre } = cuts![i];
        expect(force).toBeCloseTo(
          beyond((at) => 1 - at),
          6,
        );
        expect(momentX).toBeCloseTo(
          beyond((at, y) => (1 - at) * (y - centre[1])),
          6,
        );
        expect(momentY).toBeCloseTo(-beyond((at) => (1 - at) * ((1 + at) / 2 - centre[0])), 6);
      });
    }
  });

  test("a slanted slab in millimetres, far from the origin and with rounded coordinates", async () => {
    const place = (x: number, y: number): Point =>
      turn(37)(4000 * x, 4000 * y).map((v) => Math.round(10 * v) / 10 + 5e8) as Point;
    const { cuts } = await bend({
      mesh: mapNodes(grid(7), place),
      material: { E: 3e4, nu: 0.2 },
      thickness: 200,
      supports: ROOT,
      loads: [{ pressure: 0.01 }],
      cuts: { root: [place(0, -0.2), place(0, 1.2)], short: [place(0.5, 1e-4), place(0.5, 1 - 1e-4)] },
    });
    expectNear(cuts!.root.force, 160e3, 2e-4);
    expectNear(cuts!.root.moment, -160e3 * 2000, 2e-4);
    expectNear(cuts!.short.force, 80e3, 2e-4);
  });

  test.each(["bell", "morley", "hhj3"])("%s: a column's face, an opening and a punching perimeter", async (element) => {
    const { cuts, warnings } = await bend({
      element,
      mesh: {
        outline: square(0, 0, 3).slice(1),
        holes: [square(0, 0, 0.2).slice(1), square(2, 1, 0.5).slice(1)],
        size: 1,
        graded: false,
      },
      material: { E: 30e6, nu: 0.2 },
      thickness: 0.25,
      supports: [{ on: { line: square(0, 0, 0.2) }, type: "clamped" }],
      loads: [{ pressure: 10 }],
      cuts: {
        face: across(0.2, -3, 3),
        opening: across(2, -3, 3),
        punching: square(0, 0, 0.6),
        alone: across(0.2, -0.2, 0.2),
      },
    });
    expectNear(cuts!.face.force, 168 - 10, 1e-6);
    expectNear(cuts!.face.moment, -168 * 1.4 + 10 * 1.8, 1e-6);
    expectNear(cuts!.opening.force, 55, 1e-6);
    expectNear(cuts!.opening.length, 5, 1e-6);
    expectNear(cuts!.punching.force, 10 * (36 - 1 - 1.44), 1e-6);
    expectNear(cuts!.punching.momentY!, 20, 1e-5);
    expectNear(cuts!.punching.momentX!, -10, 1e-5);
    expect(about(warnings).join()).toMatch(/cuts\.alone meets a support/);
    expect(about(warnings).join()).not.toMatch(/cuts\.(face|opening)/);
  });

  test.each(["bell", "morley", "hhj3"])("%s: columns and springs between nodes, in a combination", async (element) => {
    const { cases, warnings } = await bend(
      plate({
        element,
        supports: [
          { at: [0.2, 0.2], type: "column" },
          { at: [0.2, 0.8], type: "column" },
          { at: [0.8, 0.53], type: "spring", stiffness: 9 },
        ],
        loads: undefined,
        cases: [{ name: "G", loads: [{ pressure: 1 }] }],
        combinations: [{ name: "twice", factors: { G: 2 } }],
        cuts: { before: across(0.79), after: across(0.81), on: across(0.8), tight: square(0.8, 0.53, 0.001) },
      }),
    );
    const { before, after, on, tight } = cases[1].cuts!;
    expectNear(before.force, 0.42 - 1, 1e-6);
    expectNear(before.moment, 0.01 - 0.21 ** 2, 1e-5);
    expectNear(after.force, 0.38, 1e-6);
    expectNear(on.force, 0.4 - 1, 1e-6);
    expectNear(tight.force, 1 - 8e-6, 1e-6);
    expect(about(warnings).join()).toMatch(
      /cuts\.on passes through supports\[2\] at \(0.8, 0.53\), which is counted to its right/,
    );
  });

  test("a beam's forces count", async () => {
    const beams = [
      {
        on: {
          line: [
            [0, 0.5],
            [1, 0.5],
          ] as Point[],
        },
        EI: 3,
        GJ: 1,
      },
    ];
    const { cuts } = await bend(plate({ supports: ROOT, beams, cuts: { a: across(0.4) } }));
    expectNear(cuts!.a.force, 0.6, 1e-6);
    expectNear(cuts!.a.moment, -0.18, 1e-6);
  });

  test.each([true, false])("a stiff footing, whose soil may pull: %s", async (tension) => {
    const { cuts } = await bend(
      strip({
        supports: [{ type: "foundation", stiffness: 1e-3, tension }],
        loads: [{ lineForce: 4, on: { line: across(0.25, 0, 0.25) } }],
        cuts: { a: across(0.45, 0, 0.25) },
      }),
    );
    // The pressure is 2.5 - 3 x, or a triangle that ends at x = 0.75.
    const [force, moment] = tension ? [0.17875, 0.0075625] : [0.16, 0.016];
    expectNear(cuts!.a.force, -force, 2e-3);
    expectNear(cuts!.a.moment, moment, 1e-2);
  });
});

describe("beside supports and inside", () => {
  test.each(PLATES)("%s: two spans, along and across their walls", async (element) => {
    const { cuts, notes } = await bend(
      strip({
        element,
        material,
        mesh: grid(24, 6, 2, 0.5),
        supports: [
          { on: ["left", "right"], type: "simple" },
          { on: { line: across(1, 0, 0.5) }, type: "simple" },
        ],
        cuts: {
          west: across(1, 0, 0.5),
          east: across(1, 0.5, 0),
          lengthwise: [
            [0, 0.21],
            [2, 0.21],
          ],
        },
      }),
    );
    expectNear(cuts!.west.force, -0.625 / 2, 0.01);
    expectNear(cuts!.east.force, -0.625 / 2, 0.01);
    expectNear(cuts!.west.moment, -0.125 / 2, 0.02);
    expect(Math.abs(cuts!.lengthwise.force)).toBeLessThan(0.01);
    expect(Math.abs(cuts!.lengthwise.moment)).toBeLessThan(1e-3);
    expect(notes.join()).toMatch(/cuts\.west runs along supports\[1\], and is taken just to the left/);
  });

  test.each(PLATES)("%s: a part of a simple square, against Navier's series", async (element) => {
    const [x, y0, y1] = [0.21, 0.3, 0.62];
    let [force, moment] = [0, 0];
    for (let m = 1; m < 2000; m += 2) {
      for (let n = 1; n < 100; n += 2) {
        const [a, b] = [m * Math.PI, n * Math.PI];
        const size = (16 * (Math.cos(b * y0) - Math.cos(b * y1))) / (a * b * b * (a * a + b * b) ** 2);
        force += size * a * (a * a + b * b) * Math.cos(a * x);
        moment += size * (a * a + 0.3 * b * b) * Math.sin(a * x);
      }
    }
    const { cuts, warnings } = await bend(
      plate({ element, thickness: 0.01, mesh: jittered(16), cuts: { a: across(x, y0, y1) } }),
    );
    const part = ["bell", "argyris", "hhj3", "tdnns3"].includes(element)
      ? 1e-3
      : about(warnings).length > 0
        ? 0.1
        : 0.015;
    expectNear(cuts!.a.force, force, part);
    expectNear(cuts!.a.moment, moment, part);
  });

  test("an end in a coarse mesh is warned of", async () => {
    const { warnings } = await bend(plate({ element: "morley", mesh: grid(4), cuts: { a: across(0.21, 0.3, 0.62) } }));
    expect(about(warnings).join()).toMatch(/cuts\.a: the mesh is too coarse where the line ends/);
  });

  test("so is a support that a plate with a shear thickness cannot read", async () => {
    const { warnings } = await bend(
      plate({ element: "trplt1", shearThickness: 1, mesh: grid(2), cuts: { a: across(0.3) } }),
    );
    expect(about(warnings).join()).toMatch(/cuts\.a crosses a support/);
  });

  test("a strip in tension has the moment and the shear force of a tie", async () => {
    const { cuts } = await bend(
      strip({
        supports: [{ on: ["left", "right"], type: "simple" }],
        inPlane: { Nxx: 9 },
        cuts: { a: across(0.3, 0, 0.25), part: across(0.3, 0.05, 0.15) },
      }),
    );
    const [moment, force] = [(1 - Math.cosh(0.6) / Math.cosh(1.5)) / 9, Math.sinh(0.6) / Math.cosh(1.5) / 3];
    expectNear(cuts!.a.moment, moment / 4, 1e-4);
    expectNear(cuts!.a.force, force / 4, 1e-4);
    expectNear(cuts!.part.force, force / 10, 1e-3);
  });
});

test.each(["lagrange1", "lagrange2", "lagrange3", "hermite", "trim6", "tdnns-plane"])(
  "%s: a wall in its plane",
  async (element) => {
    const wall = { element, mesh: clockwise(jittered(4)), material: { E: 100, nu: 0.25, alpha: 0.01 }, thickness: 1 };
    const { cuts } = await bend({
      ...wall,
      supports: ROOT,
      loads: [
        { bodyForce: [0, -2] },
        { normalTraction: 3, on: "right" },
        { traction: [1, 0], on: "top" },
        { temperature: "x" },
      ],
      cuts: { a: across(0.4) },
    });
    expectNear(cuts!.a.force, 3.6, 1e-6);
    expectNear(cuts!.a.shear!, -1.2, 1e-6);
    expectNear(cuts!.a.moment, -1.2 * 0.3 - 0.6 * 0.5, 1e-6);
    const pulled = await bend({
      ...wall,
      supports: [{ on: ["left", "bottom"], type: "symmetry" }],
      loads: [
        { normalTraction: 3, on: "right" },
        { normalTraction: 2, on: "top" },
      ],
      cuts: {
        a: [
          [0.3, 0],
          [0.6, 0.4],
        ],
      },
    });
    expectNear(pulled.cuts!.a.force, 0.5 * (3 * 0.64 + 2 * 0.36), 1e-6);
    expectNear(pulled.cuts!.a.shear!, 0.5 * 0.48, 1e-6);
  },
);

describe("the model", () => {
  test("names are data", async () => {
    const { cuts } = await bend(plate({ supports: ROOT, cuts: JSON.parse('{"__proto__": [[0.5, 0], [0.5, 1]]}') }));
    expect(Object.entries(cuts!)).toMatchObject([["__proto__", { force: expect.closeTo(0.5, 6) }]]);
    await expect(bend(plate({ cuts: JSON.parse('{"__proto__": [1]}') }))).rejects.toThrow(/cuts\.__proto__/);
  });

  test.each<[Point[], string]>([
    [across(1.1), "outside"],
    [
      [
        [1, 1],
        [2, 2],
      ],
      "outside",
    ],
    [
      [
        [0, 0],
        [1e200, 1],
      ],
      "outside",
    ],
    [across(0.5, 0.5, 0.5), "invalid-model"],
    [[...across(0.5), [0.5, 0.5]], "invalid-model"],
  ])("%j is refused", async (a, code) => {
    await expect(bend(plate({ cuts: { a } }))).rejects.toMatchObject({ code, where: "cuts.a" });
  });

  test("shells are refused, and modes have no totals", async () => {
    const cuts = { a: across(0.5) };
    await expect(bend(plate({ element: "shallow-shell", cuts }))).rejects.toMatchObject({
      code: "unsupported",
      where: "cuts",
    });
    expect((await solve(plate({ cuts, analysis: { type: "vibration", modes: 1 } }))).notes).toContain(
      "the cuts play no part in vibration",
    );
  });
});
