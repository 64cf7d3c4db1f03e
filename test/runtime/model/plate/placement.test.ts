import { describe, expect, test } from "vitest";
import type { Model, StaticResult } from "../../../../runtime/index.js";
import type { Point } from "../../../../runtime/mesh/mesh-data.js";
import { discMesh, mapNodes } from "../../../../scripts/papers/plates.js";
import { CLAMPED, ELEMENTS, SIMPLE, bend, expectNear, grid, plate, turn } from "./models.js";

const path = (text: string, k = 1) => text.split(", ").map((p) => p.split(" ").map((v) => k * Number(v)) as Point);
const line = (text: string, k = 1) => ({ line: path(text, k) });
const polar = (r: number, angle: number): Point => [r * Math.cos(angle), r * Math.sin(angle)];
const notes = (result: StaticResult) => result.notes.join("\n");

/** Its slanted edge passes through (23 / 3, 2), and its area is 45. */
const slanted = (changes: Partial<Model>, k = 1, more = {}): Model =>
  plate({ mesh: { outline: path("0 0, 8 0, 7 6, 0 6", k), size: k, ...more }, ...changes });
const opened = (changes: Partial<Model>): Model =>
  plate({
    mesh: { outline: { rectangle: { width: 8, height: 6 } }, holes: [path("3 2, 5 2, 5 4, 3 4")], size: 1 },
    supports: [{ on: "outline", type: "simple" }],
    ...changes,
  });

describe("points", () => {
  const disc = { outline: { circle: { radius: 3 } }, size: 0.5 };

  test("a probe on a clamped circle has the moment -q R^2 / 8, and so has `at`", async () => {
    const result = await bend(plate({ mesh: disc, supports: CLAMPED, probes: [polar(3, 0.2)] }));
    for (const { M2 } of [result.probes[0], result.at(...polar(3, 1)), result.at(2.94, 0.597)])
      expectNear(M2, -9 / 8, 0.01);
    expect(notes(result)).toMatch(/^probes\[0\]: \(2.94.* is moved by 0.006/m);
    expect(() => result.at(...polar(3.02, 0.2))).toThrow(/^at: .* is outside the mesh by 0.02;/);
  });

  test("a given polygon that stands for a circle takes a point on the circle, unless it is declared a polygon", async () => {
    const model = plate({ mesh: discMesh(48), supports: CLAMPED, probes: [polar(1, Math.PI / 48)] });
    expectNear((await bend(model)).probes[0].M2, -1 / 8, 0.02);
    await expect(bend({ ...model, corners: { curveAngle: 0 } })).rejects.toThrow(/outside the mesh by 0.00214/);
  });

  test.each([...ELEMENTS, "hhj2", "tdnns2", "shallow-shell"])(
    "%s carries forces on the rim to the columns there",
    async (element) => {
      const supports = [1, 3, 5].map((i) => ({ at: polar(3.0004, 0.2 + (i * Math.PI) / 3), type: "column" as const }));
      const inPlane: Model["supports"] =
        element === "shallow-shell" ? [{ on: "boundary", type: "displacement", ux: 0, uy: 0 }] : [];
      const loads = [{ force: 3, at: polar(3, 0.2) }];
      const { reactions } = await bend(
        plate({ element, mesh: { ...disc, size: 1 }, supports: [...supports, ...inPlane], loads }),
      );
      [2, -1, 2].forEach((force, i) => expect(reactions[i].force).toBeCloseTo(force, 5));
    },
  );

  test.each([1, 1000])("a column typed to the millimetre is put on the edge, with %d units to the metre", async (k) => {
    const on = (x: number) => {
      const columns = path(`${x} 2, 7 6`, k).map((at) => ({ at, type: "column" as const }));
      return bend(slanted({ supports: [{ on: line("0 0, 0 6", k), type: "simple" }, ...columns] }, k));
    };
    const exact = await on(23 / 3);
    expect(notes(exact)).not.toContain("moved");
    for (const typed of [await on(7.667), await on(7.666)]) {
      expectNear(typed.reaction, 45 * k * k, 1e-9);
      expectNear(typed.reactions[1].force, exact.reactions[1].force, 1e-3);
      expectNear(typed.triangles, exact.triangles, 0.05);
      expect(notes(typed)).toMatch(/supports\[1\].at: .* is moved by/);
    }
    await expect(on(7.677)).rejects.toThrow(`outside the mesh by ${k === 1 ? 0.0102 : 10.2};`);
  });

  test("named points go to the edge or the corner beside them", async () => {
    const points = { posts: path("7.667 2, 6.999 5.999, -0.001 0.001") };
    const result = await bend(slanted({ supports: [{ at: "posts", type: "column" }] }, 1, { points }));
    const [edge, ...corners] = result.reactions[0].points!.map(({ at }) => at).sort((p, q) => q[0] - p[0]);
    expect(edge[0] + edge[1] / 6).toBeCloseTo(8, 12);
    expect(corners).toEqual(path("7 6, 0 0"));
    expect(notes(result).match(/mesh.points.posts: /g)).toHaveLength(3);
    await expect(bend(slanted({}, 1, { points: { far: [4, 6.5] } }))).rejects.toThrow("but 0.5 from its edge");
  });

  test.each([
    ["an outline", { outline: { rectangle: { width: 1, height: 1 } }, size: 0.2 }],
    ["a given mesh", grid(6)],
  ])("a column a hair inside a simple edge, or beside a wall, does not clamp %s", async (_, mesh) => {
    const column = (at: Point) => ({ at, type: "column" as const });
    const square = await bend(plate({ mesh, supports: [...SIMPLE!, column([0.4, 0.0003])] }));
    expectNear(square.at(0.5, 0.5).w, 0.00406235, 1e-3);
    const walled: Model["supports"] = [...SIMPLE!, { on: line("0.5 0, 0.5 1"), type: "simple" }];
    // A load that is odd about the wall bends each half as a simply supported rectangle.
    const loads = [{ pressure: "sin(2 * pi * x) * sin(pi * y)" }];
    const halves = await bend(plate({ mesh, loads, supports: [...walled, column([0.5003, 0.4])] }));
    expectNear(halves.at(0.25, 0.5).w, 1 / (25 * Math.PI ** 4), 5e-3);
  });

  test("a column on a simply supported circle, between the given nodes, does not clamp it", async () => {
    const supports: Model["supports"] = [...SIMPLE!, { at: polar(1, 0.05), type: "column" }];
    const result = await bend(plate({ mesh: discMesh(48), supports }));
    expectNear(result.at(0, 0).w, 5.3 / (64 * 1.3), 1e-3);
    expect(notes(result)).toContain("is moved by 0.05 to (1, 0)");
  });

  test("a probe or a force that is on the plate stays where it is, and makes no small triangles", async () => {
    const at: Point = [7.666, 2];
    const [bare, result] = [await bend(slanted({})), await bend(slanted({ loads: [{ force: 1, at }], probes: [at] }))];
    expect([result.probes[0].x, result.sketch.loads[0][0].points]).toEqual([7.666, [at]]);
    expectNear(result.triangles, bare.triangles, 0.1);
  });

  test("the rim of a hole takes a point, but a hole smaller than the allowance does not swallow one", async () => {
    const holes = [
      { circle: { center: [3, 3] as Point, radius: 1 } },
      { circle: { center: [6, 3] as Point, radius: 0.003 } },
    ];
    const result = await bend(slanted({ loads: [{ force: 1, at: [3.999, 3] }], probes: [[2.001, 3]] }, 1, { holes }));
    expect([result.load, result.probes[0].x]).toEqual([expect.closeTo(1, 9), 2]);
    expect(() => result.at(6, 3)).toThrow("outside the mesh by 0.003;");
  });

  test("the points of a plane-stress problem are placed likewise", async () => {
    const loads = [{ force: [-0.01, 0] as Point, at: [7.667, 2] as Point }];
    const result = await bend(slanted({ inPlane: { loads, supports: [{ on: line("0 0, 0 6"), type: "clamped" }] } }));
    expect(notes(result)).toMatch(/^inPlane.loads\[0\].at: .* is moved/m);
  });
});

describe("lines", () => {
  test("a wall is cut off at an opening and at the outline, like two walls", async () => {
    const walled = (...walls: string[]) =>
      bend(
        opened({
          supports: [...opened({}).supports!, ...walls.map((wall) => ({ on: line(wall), type: "simple" as const }))],
        }),
      );
    const [one, two] = [await walled("4 -1, 4 6"), await walled("4 0, 4 2", "4 4, 4 6")];
    expectNear(one.reaction, 44, 1e-9);
    expectNear(one.at(2, 3).w, two.at(2, 3).w, 1e-6);
    expect(notes(one)).toContain(
      "supports[1].on: the line is cut off where it leaves the mesh, which carries 4 of its length of 7",
    );
  });

  test.each([...ELEMENTS, "hhj2", "tdnns2", "shallow-shell", "curshl"])(
    "%s carries what is left of a line load",
    async (element) => {
      const surface = element === "curshl" ? { X: "x", Y: "2 * y", Z: 0 } : undefined;
      const loads = [{ lineForce: "y", on: line("4.3 -1, 4.3 5, 4.3 9") }];
      const result = await bend(opened({ element, surface, loads, supports: [{ on: "outline", type: "clamped" }] }));
      expectNear(result.load, (surface ? 2 : 1) * (2 + 10), 1e-6);
      expect(notes(result)).toContain("carries 4 of its length of 10");
    },
  );

  test.each(["3.5 3, 4.5 3", "9 0, 9 6", "8 6, 9 7"])(
    "the line %s, which misses the mesh, is an error",
    async (text) => {
      const on = line(text);
      await expect(bend(opened({ loads: [{ lineForce: 1, on }] }))).rejects.toThrow(
        /^loads\[0\].on: .* misses the mesh/,
      );
      await expect(bend(opened({ supports: [{ on, type: "clamped" }] }))).rejects.toMatchObject({ code: "outside" });
    },
  );

  test.each(["7.667 2, 7.167 5", "7.666 2, 7.166 5", "7.667 2, 7.166 5"])(
    "%s lies along the slanted edge",
    async (text) => {
      const held = (on: { line: Point[] }) =>
        bend(
          slanted({
            supports: [
              { on: line("0 0, 0 6"), type: "simple" },
              { on, type: "simple" },
            ],
            loads: [{ pressure: 1 }, { lineForce: 1, on }],
          }),
        );
      const [typed, exact] = [await held(line(text)), await held(line(`${23 / 3} 2, ${43 / 6} 5`))];
      expectNear(typed.load, 45 + Math.hypot(0.5, 3), 1e-5);
      expectNear(typed.at(4, 3).w, exact.at(4, 3).w, 1e-3);
      expectNear(typed.triangles, exact.triangles, 0.05);
      expect(notes(typed)).toContain("supports[1].on: the line is put on the edges");
    },
  );

  test("a given mesh takes walls and loads that are typed to the millimetre, and stays as it is", async () => {
    const mesh = mapNodes(grid(6, 4, 6, 4), turn(20));
    const typed = (text: string) => ({
      line: path(text).map((p) => turn(20)(...p).map((v) => Number(v.toFixed(3))) as Point),
    });
    const supports = ["0 0, 0 4", "4 -1, 4 4"].map((wall) => ({ on: typed(wall), type: "simple" as const }));
    const result = await bend(
      plate({ mesh, material: { E: 12, nu: 0 }, supports, loads: [{ lineForce: 1, on: typed("6 0, 6 4") }] }),
    );
    // A beam of span 4 with an overhang of 2.
    expectNear(result.reactions[1].force, 6, 1e-3);
    expectNear(result.at(...turn(20)(6, 2)).w, (2 ** 2 * 6) / 3, 1e-3);
    expect([...result.mesh.nodes]).toEqual(mesh.nodes.flat());
    expect(notes(result)).toMatch(/supports\[0\].on: the line is moved by up to/);
    expect(result.warnings.join()).not.toContain("crosses");
  });

  test("a line in the mesh, a region and a traction are put on the edge too", async () => {
    const more = {
      lines: { wall: path("0.001 3, 7.499 3") },
      regions: { bay: path("7.666 2, 7.166 5, 5 5, 5 2") },
      graded: false,
    };
    const result = await bend(
      slanted(
        {
          element: "lagrange2",
          supports: [{ on: "wall", type: "clamped" }],
          loads: [{ traction: [1, 0], on: line("7.667 2, 7.167 5") }],
        },
        1,
        more,
      ),
    );
    expectNear(result.loadX!, Math.hypot(0.5, 3), 1e-3);
    expect(result.triangles).toBeLessThan(200);
    expect(notes(result)).toMatch(/mesh.lines.wall: is moved[^]*mesh.regions.bay: is moved/);
  });
});
