import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createMesh } from "../../../runtime/mesh/create-mesh.js";
import { createLocator } from "../../../runtime/mesh/locate.js";
import type { Point } from "../../../runtime/mesh/mesh-data.js";
import { rectangleMesh } from "../../../runtime/mesh/rectangle.js";
import { corners } from "./measures.js";

const grid = rectangleMesh({ width: 1, height: 1, cells: [10, 10] });

describe.each([
  [1, 0],
  [1e-6, 0],
  [1e6, 0],
  [1, 1e6],
])("a turned square, scaled by %d and moved by %d", (scale, shift) => {
  const at = (x: number, y: number): Point => [
    shift + scale * (0.8 * x - 0.6 * y),
    shift + scale * (0.6 * x + 0.8 * y),
  ];
  const locator = createLocator(createMesh({ ...grid, nodes: grid.nodes.map((p) => at(...p)) }));

  it("holds its vertices and edge points, and nothing outside", () => {
    const touching = (x: number, y: number) => locator.locateAll(...at(x, y)).length;
    expect([touching(0.3, 0.7), touching(0.35, 0.7), touching(0.37, 1), touching(1, 1)]).toEqual([6, 2, 1, 2]);
    expect(locator.locate(...at(0.37, 1.000001))).toBeUndefined();
    expect(locator.locate(NaN, 0)).toBeUndefined();
  });

  it.each([
    [0, 0, 1, 0, 10],
    [0, 0.3, 1, 0.3, 10],
    [1, 1, 0, 0, 10],
    [0, 1, 1, 0, 20],
    [0.01, 0.02, 0.03, 0.08, 1],
  ])("traces (%d, %d) to (%d, %d) once", (x0, y0, x1, y1, count) => {
    const { pieces, outside } = locator.trace(at(x0, y0), at(x1, y1));
    expect([pieces.length, outside]).toEqual([count, false]);
    expect([...pieces.map(({ t0 }) => t0), 1]).toEqual([0, ...pieces.map(({ t1 }) => t1)]);
    expect(Math.min(...pieces.flatMap(({ start, end }) => [...start, ...end]))).toBeGreaterThan(-1e-6);
  });
});

it("finds points in a mesh graded over ten orders of magnitude", () => {
  const mesh = createMesh({
    ...grid,
    nodes: grid.nodes.map(([x, y]) => [10 ** (10 * x - 10) * (1 + y), 10 ** (10 * x - 10) * y]),
  });
  const locator = createLocator(mesh);
  const weight = fc.integer({ min: 1, max: 100 });
  const property = fc.property(fc.nat(199), fc.tuple(weight, weight, weight), (triangle, weights) => {
    const L = weights.map((w) => w / (weights[0] + weights[1] + weights[2]));
    const [x, y] = [0, 1].map((axis) => corners(mesh, triangle).reduce((sum, p, k) => sum + L[k] * p[axis], 0));
    expect(locator.locate(x, y)).toEqual({ triangle, L: L.map((value) => expect.closeTo(value, 10)) });
  });
  fc.assert(property, { seed: 2 });
});

it("reports the parts of a segment that are in a hole or past the edge", () => {
  const locator = createLocator(createMesh({ ...grid, edges: {}, triangles: grid.triangles.toSpliced(110, 2) }));
  const covered = (from: Point, to: Point) => {
    const { pieces, outside } = locator.trace(from, to);
    return [pieces.reduce((sum, { t0, t1 }) => sum + t1 - t0, 0), outside];
  };
  expect(covered([0, 0.55], [1, 0.55])).toEqual([expect.closeTo(0.9, 8), true]);
  expect(covered([0, 0.15], [2, 0.15])).toEqual([expect.closeTo(0.5, 8), true]);
  expect(covered([2, 2], [3, 2])).toEqual([0, true]);
});
