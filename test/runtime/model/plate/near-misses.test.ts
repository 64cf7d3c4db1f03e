import { describe, expect, test } from "vitest";
import type { Model, StaticResult } from "../../../../runtime/index.js";
import type { Point } from "../../../../runtime/mesh/mesh-data.js";
import { discMesh, mapNodes } from "../../../../scripts/papers/plates.js";
import { SIMPLE, bend, expectNear, grid, plate } from "./models.js";

const path = (text: string) => text.split(", ").map((p) => p.split(" ").map(Number) as Point);
const line = (text: string) => ({ line: path(text) });
const column = (...at: Point) => ({ at, type: "column" as const });
const notes = (result: StaticResult) => result.notes.join("\n");
const warnings = (result: StaticResult) => result.warnings.join("\n");

/** Chords of a circle about the origin, typed to the millimetre. */
function chords(radius: number, count: number, start = 0, sweep = 2 * Math.PI): { line: Point[] } {
  const at = (angle: number) => [Math.cos(angle), Math.sin(angle)].map((v) => Math.round(1000 * radius * v) / 1000);
  return { line: Array.from({ length: count + 1 }, (_, i) => at(start + (i * sweep) / count) as Point) };
}
const lengthOf = ({ line: points }: { line: Point[] }) =>
  points.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - points[i][0], y - points[i][1]), 0);

const holed = (changes: Partial<Model>, more = {}): Model =>
  plate({
    mesh: { outline: path("-4 -4, 4 -4, 4 4, -4 4"), holes: [{ circle: { radius: 1.5 } }], size: 1.4, ...more },
    supports: [{ on: "outline", type: "simple" }],
    ...changes,
  });
const disc = mapNodes(discMesh(48), (x, y) => [5 * x, 5 * y]);
const slab = { outline: path("0 0, 8 0, 8 6, 0 6"), size: 1 };
const SLABS: [string, Model["mesh"]][] = [
  ["an outline", slab],
  ["a given mesh", grid(8, 6, 8, 6)],
];

describe("a line typed along a curve", () => {
  const balcony = (on: { line: Point[] }): Model =>
    plate({
      mesh: { outline: [[-3, 0], { to: [3, 0], name: "wall" }, { to: [-3, 0], through: [0, 3] }], size: 1 },
      supports: [{ on: "wall", type: "clamped" }],
      loads: [{ lineForce: 1, on }],
    });

  test.each([12, 18, 24, 36, 60, 1000])("loads a balcony in full, in %d parts", async (count) => {
    const on = chords(3, count, 0, Math.PI);
    const result = await bend(balcony(on));
    expectNear(result.load, lengthOf(on), 1e-6);
    expect(notes(result)).not.toContain("cut off");
  });

  test.each([2.997, 2.995, 2.99])("loads it in full at the radius %d, in and out of the mesh", async (radius) => {
    const on = chords(radius, 36, 0, Math.PI);
    expectNear((await bend(balcony(on))).load, lengthOf(on), 1e-6);
  });

  test("loads it in full from between the curve and a chord of the mesh", async () => {
    const result = await bend(balcony(line("0.51 2.956, 0.212 2.992")));
    expectNear(result.load, Math.hypot(0.298, 0.036), 1e-9);
  });

  test.each([
    [12, 1],
    [16, -1],
    [24, 1],
    [72, -1],
  ])("loads a hole as its name does, in %d parts and direction %d", async (count, sign) => {
    const on = chords(1.5, count, 0.1, 2 * Math.PI * sign);
    const [typed, named] = [
      await bend(holed({ loads: [{ lineForce: 1, on }] })),
      await bend(holed({ loads: [{ lineForce: 1, on: "hole1" }] })),
    ];
    expectNear(typed.load, lengthOf(on), 1e-6);
    expectNear(typed.at(2, 0).w / typed.load, named.at(2, 0).w / named.load, 5e-3);
    expect(warnings(typed)).not.toContain("loads[0]");
  });

  test("loads a given disc in the right places", async () => {
    const supports = [column(2, 2), column(-2, 2), column(0, -3)];
    const on = chords(5, 72);
    const { reactions } = await bend(plate({ mesh: disc, supports, loads: [{ lineForce: 1, on }] }));
    [0.3, 0.3, 0.4].forEach((share, i) => expectNear(reactions[i].force, share * lengthOf(on), 1e-4));
  });

  test.each([24, 30, 36, 40])("holds a hole as its name does, in %d parts", async (count) => {
    const held = (on: string | { line: Point[] }) =>
      bend(holed({ supports: ["outline", on].map((edge) => ({ on: edge, type: "simple" })) }, { size: 0.7 }));
    const [typed, named] = [await held(chords(1.5, count)), await held("hole1")];
    expectNear(typed.at(2.7, 0).w, named.at(2.7, 0).w, 3e-3);
    expectNear(typed.reactions[1].force, named.reactions[1].force, 5e-3);
  });

  test.each([24, 36, 72])("supports a given disc simply, in %d parts", async (count) => {
    const result = await bend(plate({ mesh: disc, supports: [{ on: chords(5, count, 0.1), type: "simple" }] }));
    expectNear(result.at(0, 0).w, (5 ** 4 * 5.3) / (64 * 1.3), 1e-3);
  });

  test("a chord that is well inside the plate stays there", async () => {
    const on = chords(5, 1, 0, Math.PI / 6);
    const supports = [column(2, 2), column(-2, 2), column(0, -3)];
    const { reactions } = await bend(plate({ mesh: disc, supports, loads: [{ lineForce: 1, on }] }));
    // Moments about the line y = 2; the chord's middle is at y = 1.25.
    expectNear(reactions[2].force, (lengthOf(on) * 0.75) / 5, 1e-4);
  });

  test.each([0, 0.75])("a line across a hole at y = %d is cut off, with no warning", async (y) => {
    const result = await bend(holed({ loads: [{ lineForce: 1, on: line(`-5 ${y}, 5 ${y}`) }] }));
    expectNear(result.load, 8 - 2 * Math.sqrt(1.5 ** 2 - y ** 2), 1e-6);
    expect(warnings(result)).not.toContain("left out");
  });

  test.each([3, 4, 6, 8])("a polygon of %d sides in a hole is a warning or an error", async (count) => {
    const said = await bend(holed({ loads: [{ lineForce: 1, on: chords(1.5, count, 0.1) }] })).then(warnings, String);
    expect(said).toMatch(/is left out|the closed line through \(1.493, 0.15\) and .* misses the mesh/);
  });
});

describe.each(SLABS)("on %s", (_, mesh) => {
  const ends: Model["supports"] = ["0 0, 0 6", "8 0, 8 6"].map((text) => ({ on: line(text), type: "simple" }));
  const loaded = (text: string) => bend(plate({ mesh, supports: ends, loads: [{ lineForce: 1, on: line(text) }] }));

  test("a load or a wall askew of an edge gives a warning with the distance", async () => {
    expect(warnings(await loaded("0 6, 8 6.005"))).toMatch(/^loads\[0\].on: .* left out, .* up to 0.005 outside/m);
    const wall = await bend(plate({ mesh, supports: [...ends, { on: line("0 5.998, 8 6.005"), type: "simple" }] }));
    expect(warnings(wall)).toMatch(/^supports\[2\].on: .* left out, .* up to 0.005 outside/m);
  });

  test.each(["0 6, 80 6.05", "4 3, 4 6.1, 7 6.1", "4 3, 4 6.01, 4.02 6.01, 4.04 6.01, 4.06 6.01, 4.08 6.01, 4.1 6.01"])(
    "so does %s",
    async (text) => expect(warnings(await loaded(text))).toContain("left out"),
  );

  test.each(["-1 6, 9 6", "4 -0.01, 4 6.01", "-2 1, 10 7.5"])("%s runs clearly past the outline", async (text) => {
    expect(warnings(await loaded(text))).not.toContain("left out");
  });

  test("a column typed twice is one column", async () => {
    const result = await bend(plate({ mesh, supports: [ends[0], column(7.3, 3.3), column(7.301, 3.3)] }));
    // Moments about the supported edge.
    for (const i of [1, 2]) expectNear(result.reactions[i].force, (48 * 4) / 7.3 / 2, 1e-6);
    expect(notes(result)).toContain("supports[2].at: (7.301, 3.3) is moved by 0.001 to (7.3, 3.3)");
    expect(warnings(result)).not.toContain("clamp");
  });

  test("a column just too far from a support to join it gives a warning", async () => {
    const said = async (...more: NonNullable<Model["supports"]>) =>
      warnings(await bend(plate({ mesh, supports: [...SIMPLE!, ...more] })));
    expect(await said(column(4, 0.005))).toMatch(/is only 0.005 from the edge that supports\[0\] holds, .* a clamp/);
    expect(await said(column(4.3, 3), column(4.305, 3))).toMatch(/is only 0.005 from supports\[1\] at .* a clamp/);
    expect(await said(column(4, 0), column(4.01, 0), column(4, 0.5))).not.toContain("clamp");
  });
});

test("a typed column joins a named one, whichever comes first", async () => {
  const mesh = { ...grid(8, 6, 8, 6), points: { post: [3 * 9 + 7] } };
  const supports: Model["supports"] = [
    { on: "left", type: "simple" },
    column(7.001, 3),
    { at: "post", type: "column" },
  ];
  const { reactions } = await bend(plate({ mesh, supports }));
  for (const i of [1, 2]) expectNear(reactions[i].force, (48 * 4) / 7 / 2, 1e-6);
});

test("a line of the mesh that is askew of an edge gives a warning, and one that runs past it does not", async () => {
  const result = await bend(
    plate({ mesh: { ...slab, lines: { askew: path("0 5.9, 8 6.1"), past: path("4 -1, 4 3") } } }),
  );
  expect(warnings(result)).toMatch(/^mesh.lines.askew: a length of 4 .* up to 0.1 outside/m);
  expect(warnings(result)).not.toContain("past");
});

test("the note of a line that is led through corners says how far it moves", async () => {
  const result = await bend(plate({ mesh: slab, loads: [{ edgeMoment: 1, on: line("-1 0.001, 9 -0.001") }] }));
  expect(notes(result)).toContain("loads[0].on: the line is put on the edges or corners beside it, up to 0.0008 away");
});
