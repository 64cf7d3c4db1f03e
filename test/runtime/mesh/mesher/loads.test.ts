import { expect, test } from "vitest";
import { type Model, createLocator, solve } from "../../../../runtime/index.js";
import { buildMesh } from "../../../../runtime/mesh/build.js";
import type { Point } from "../../../../runtime/mesh/mesh-data.js";
import type { RequiredGeometry } from "../../../../runtime/mesh/schema.js";
import { randomStream } from "../../../../runtime/solver/random.js";
import { leastAngle, regularPolygon } from "../measures.js";
import { bend, expectNear, grid, plate } from "../../model/plate/models.js";

const mesh = { outline: { rectangle: { width: 6, height: 4 } }, size: 0.5 };
const oneWay = (changes: Partial<Model>): Model =>
  plate({
    mesh,
    material: { E: 12, nu: 0 },
    supports: [{ on: ["left", "right"], type: "simple" }],
    loads: undefined,
    ...changes,
  });
const side = (x0: number, y0: number, x1: number, y1: number): Point[] => [
  [x0, y0],
  [x1, y1],
];
const partition = (x: number, overshoot = 0) => ({
  lineForce: 20,
  on: { line: side(x, -overshoot, x, 4 + overshoot) },
});
const times = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

test("the shear beside a partition is that of statics, in every case", async () => {
  const places = [3, 1.3, 4.45];
  const cases = places.map((x, i) => ({ name: `at ${x}`, loads: [partition(x, i)] }));
  const crossing = { name: "crossing", loads: [{ lineForce: 1, on: { line: side(0, 0.3, 6, 3.1) } }] };
  const result = await bend(oneWay({ cases: [crossing, ...cases] }));
  places.forEach((x, i) => {
    expectNear(result.cases[i + 1].extremes.Qx.max.value, 20 * (1 - x / 6), 1e-6);
    expectNear(result.cases[i + 1].extremes.Qx.min.value, (-20 * x) / 6, 1e-6);
  });
  expect(result.warnings.join()).not.toContain("crosses");
});

test.each([
  ["a given mesh", grid(12, 8, 6, 4), [partition(3.2)]],
  ["an outline, a centimetre from another", mesh, [partition(3.19), partition(3.2)]],
])("a line that crosses the triangles of %s acts in its place, with a warning", async (_, given, loads) => {
  const result = await bend(oneWay({ mesh: given, loads }));
  const sag = loads.reduce(
    (sum, { on }) => sum + (20 * (6 - on.line[0][0]) * 1 * (36 - (6 - on.line[0][0]) ** 2 - 1)) / 36,
    0,
  );
  expectNear(result.at(1, 2).w, sag, 1e-4);
  expect(result.warnings.join()).toMatch(/on: the line crosses triangles near \(3.2, /);
});

test("forces and moments become nodes, but not in an analysis that ignores them", async () => {
  const loads = [
    { force: 1, at: [1.23, 2.34] as Point },
    { moment: [1, 0] as Point, at: [4.1, 0] as Point },
  ];
  const locator = createLocator((await bend(oneWay({ loads }))).mesh);
  for (const { at } of loads) expect(Math.max(...locator.locate(...at)!.L)).toBeCloseTo(1, 12);
  const free = {
    ...oneWay({ material: { E: 12, nu: 0, density: 1 } }),
    analysis: { type: "vibration" as const, modes: 1 },
  };
  expect((await solve({ ...free, loads })).frequencies).toEqual((await solve(free)).frequencies);
});

const random = randomStream();
const anywhere = (): Point => [3 + 3 * random(), 2 + 2 * random()];

test.each<[string, RequiredGeometry, number]>([
  ["a line a centimetre from an edge", { loadLines: [side(0, 0.01, 6, 0.01)] }, 1],
  ["a line at a hair's angle to an edge", { loadLines: [side(0, 0, 6, 0.05)] }, 1],
  ["lines a hair apart", { loadLines: times(50, (i) => side(3 + 1e-5 * i, 0, 3, 4)) }, 1.2],
  [
    "lines that all but meet at a point",
    { loadLines: [side(1, 1, 5, 3), side(1, 3, 5, 1), side(3.001, 0, 3.001, 4)] },
    1.5,
  ],
  ["a ring of short pieces", { loadLines: [regularPolygon(2000).map(([x, y]) => [3 + x, 2 + y])] }, 4],
  ["a wheel in small steps", { loadPoints: times(3000, (i) => [i / 500, 2]) }, 10],
  [
    "thousands of lines and points",
    { loadLines: times(2000, () => [anywhere(), anywhere()]), loadPoints: times(5000, anywhere) },
    20,
  ],
])("%s: no slivers, and a mesh in proportion", async (_, required, growth) => {
  const [bare, loaded] = [await buildMesh(mesh), await buildMesh(mesh, required)];
  expect(loaded.triangles.length / bare.triangles.length).toBeLessThanOrEqual(growth);
  expect(leastAngle(loaded)).toBeGreaterThan(7.5);
});

test("a load leaves whole the sides of a polygon that stands for a circle", async () => {
  const required = { loadLines: [side(-2, 0.1, 2, 0.2)], loadPoints: [[0.95, 0.1] as Point] };
  const disc = await buildMesh({ outline: regularPolygon(16), size: 0.4 }, required);
  expect(disc.namedEdges.get("boundary")).toHaveLength(16);
});
