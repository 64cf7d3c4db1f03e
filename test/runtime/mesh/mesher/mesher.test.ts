import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildMesh } from "../../../../runtime/mesh/build.js";
import { createMesh } from "../../../../runtime/mesh/create-mesh.js";
import { createLocator } from "../../../../runtime/mesh/locate.js";
import type { Point } from "../../../../runtime/mesh/mesh-data.js";
import type { Mesh } from "../../../../runtime/mesh/mesh.js";
import { emptyLog, type Outline, type Side } from "../../../../runtime/mesh/schema.js";
import { meshOutline } from "../../../../runtime/mesh/mesher/mesher.js";
import {
  allTriangles,
  corners,
  edgeEnds,
  edgeLengths,
  leastAngle,
  lengthOf,
  meshArea,
  polygonArea,
  regularPolygon,
  sharpest,
} from "../measures.js";

const mesh = (spec: Outline) => createMesh(meshOutline(spec));
const path = (text: string) => text.split(", ").map((p) => p.split(" ").map(Number) as Point);
const square = path("0 0, 4 0, 4 4, 0 4");
const circle = (x: number, y: number, radius: number) => ({ circle: { center: [x, y] as Point, radius } });
const fraction = fc.nat(9999).map((n) => n / 10000);

/** The length of the circular arcs through each edge's ends and midpoint. */
const trueLength = (result: Mesh, name: string) =>
  [...result.namedEdges.get(name)!].reduce((sum, edge) => {
    const [[p, q], m] = [edgeEnds(result, edge), result.edgeMidpoints.get(edge)!];
    const chord = Math.hypot(q[0] - p[0], q[1] - p[1]);
    const half = 2 * Math.atan((2 * Math.hypot(m[0] - (p[0] + q[0]) / 2, m[1] - (p[1] + q[1]) / 2)) / chord);
    return sum + (half === 0 ? chord : (chord * half) / Math.sin(half));
  }, 0);

describe("random input", () => {
  it("keeps a polygon's area, and the least angle", () => {
    const property = fc.property(
      fc.array(fc.tuple(fraction, fraction), { minLength: 5, maxLength: 30, size: "max" }),
      fraction,
      fc.boolean(),
      (rays, size, reversed) => {
        const outline = rays.map(([turn, reach], i): Point => {
          const angle = ((reversed ? -2 : 2) * Math.PI * (i + 0.9 * turn)) / rays.length;
          return [(0.3 + reach) * Math.cos(angle), (0.3 + reach) * Math.sin(angle)];
        });
        const result = mesh({ outline, size: 0.1 + size });
        expect(meshArea(result)).toBeCloseTo(polygonArea(outline), 12);
        expect(leastAngle(result)).toBeGreaterThanOrEqual(Math.min(25, sharpest(outline) - 1e-6));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  it("follows lines and circles that cross, touch and overlap", () => {
    const place = fc.oneof(
      fc.nat(8).map((n) => n / 2),
      fraction.map((f) => 4 * f),
    );
    const point = fc.tuple(place, place);
    const line = fc.tuple(point, point).filter(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1]) > 0.1);
    const property = fc.property(line, line, point, point, (a, b, [x, y], column) => {
      const ring = circle(1 + x / 2, 1 + y / 2, 1);
      const log = emptyLog();
      const lines = { a, b, ring, fixed: circle(2, 2, 2) };
      const result = createMesh(meshOutline({ outline: square, lines, points: { column }, size: 0.7 }, {}, log));
      // Nothing moves without a note, and then by no more than the allowance.
      const leeway = (name: string) => ([...log.notes].some((note) => note.includes(`.${name}:`)) ? 4 / 2000 : 0);
      expect(meshArea(result)).toBeCloseTo(16, 10);
      for (const [name, [p, q]] of Object.entries({ a, b })) {
        const missed = Math.abs(lengthOf(result, name) - Math.hypot(p[0] - q[0], p[1] - q[1]));
        expect(missed).toBeLessThan(5e-5 + 2 * leeway(name));
      }
      expect(trueLength(result, "ring")).toBeCloseTo(2 * Math.PI, 4);
      const [node] = result.namedPoints.get("column")!;
      const moved = Math.hypot(result.nodes[2 * node] - column[0], result.nodes[2 * node + 1] - column[1]);
      expect(moved).toBeLessThan(1e-5 + leeway("column"));
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  it("meshes any list of points, or says where it crosses itself", () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 3, maxLength: 7 }),
      (outline) => {
        let outcome: number | string;
        try {
          outcome = Math.round(2 * meshArea(mesh({ outline, size: 1 })));
        } catch (error) {
          outcome = (error as Error).message.replace(
            /^mesh.outline: (crosses or touches itself at \(|needs at least three).*/,
            "refused",
          );
        }
        expect([2 * polygonArea(outline), "refused"]).toContain(outcome);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

it.each([
  ["a slit", "0 0, 4 0, 4 2, 1 2, 1 2.0001, 4 2.0001, 4 4, 0 4"],
  ["a crack", "0 0, 4 0, 4 2, 1 2, 4 2.001, 4 4, 0 4"],
])("keeps %s that is far narrower than the triangles", async (_, text) => {
  const result = await buildMesh({ outline: path(text), size: 1 });
  expect(meshArea(result)).toBeCloseTo(polygonArea(path(text)), 12);
  expect(leastAngle(result)).toBeGreaterThanOrEqual(25);
  expect(createLocator(result).locate(3, 2.00005)).toBeUndefined();
});

describe("curves", () => {
  it("puts nodes and midpoints on the true circles, and gives a small hole enough edges", () => {
    const result = mesh({ outline: circle(0, 0, 5), holes: [{ ...circle(4.9, 0, 0.05), name: "pipe" }], size: 2 });
    for (const [name, x, radius] of [
      ["outline", 0, 5],
      ["pipe", 4.9, 0.05],
    ] as const) {
      const points = [...result.namedEdges.get(name)!].flatMap((edge) => [
        ...edgeEnds(result, edge),
        result.edgeMidpoints.get(edge)!,
      ]);
      for (const p of points) expect(Math.hypot(p[0] - x, p[1])).toBeCloseTo(radius, 12);
    }
    expect(result.namedEdges.get("hole1")!.length).toBeGreaterThanOrEqual(24);
    expect(result.namedEdges.get("outline")!.length).toBeGreaterThanOrEqual(48);
    expect(leastAngle(result)).toBeGreaterThanOrEqual(25);
  });

  it.each<[Omit<Side, "to">, number, number]>([
    [{ through: [Math.SQRT1_2, Math.SQRT1_2] }, 1, Math.PI / 4],
    [{ center: [0, 0] }, 1, Math.PI / 4],
    [{ radius: 1 }, 1, Math.PI / 4],
    [{ center: [0, 0], clockwise: true }, 3, (3 * Math.PI) / 4],
    [{ through: [-1, 0] }, 3, (3 * Math.PI) / 4],
  ])("reads the arc %j", (arc, quarters, area) => {
    const result = mesh({
      outline: [[0, 0], { to: [1, 0], name: "flat" }, { to: [0, 1], name: "rim", ...arc }],
      size: 0.3,
    });
    expect(trueLength(result, "rim")).toBeCloseTo((quarters * Math.PI) / 2, 10);
    expect(trueLength(result, "flat")).toBeCloseTo(1, 12);
    expect(meshArea(result) / area).toBeCloseTo(1, 2);
  });

  it("takes fillets typed to four digits, and a cusp", () => {
    const fillet: Outline["outline"] = [[0, 0], [2, 0], { to: [2.7071, 0.2929], center: [2, 1] }, [4, 1.5858], [0, 3]];
    expect(leastAngle(mesh({ outline: fillet, size: 0.5 }))).toBeGreaterThanOrEqual(25);
    const spandrel = mesh({ outline: [[0, 0], [1, 0], { to: [0, 1], radius: 1, clockwise: true }], size: 0.2 });
    expect(meshArea(spandrel)).toBeCloseTo(1 - Math.PI / 4, 2);
  });

  it.each([0.1, 0.13, 0.3, 1, 50])("leaves a 48-gon whole and undeclared at size %d", (size) => {
    const result = mesh({ outline: [...regularPolygon(48), [1, 0]], size });
    expect([result.namedEdges.get("boundary")!.length, result.edgeMidpoints.size]).toEqual([48, 0]);
  });
});

describe("names and sizes", () => {
  it("meshes regions conformingly, and cuts lines and regions off at the boundary", () => {
    const result = mesh({
      outline: { rectangle: { width: 4, height: 4 } },
      holes: [{ rectangle: { center: [2, 2], width: 1, height: 1 } }],
      lines: { wall: path("-1e9 2, 5 2") },
      regions: { half: path("-1 -1, 2 -1, 2 5, -1 5"), corner: path("0 0, 3 0, 0 1") },
      size: 0.6,
    });
    expect(["wall", "left", "holes", "outline"].map((name) => lengthOf(result, name))).toEqual(
      [3, 4, 4, 16].map((v) => expect.closeTo(v, 6)),
    );
    expect(meshArea(result, result.regions.get("half"))).toBeCloseTo(7.5, 6);
    expect(meshArea(result, result.regions.get("corner"))).toBeCloseTo(1.5, 6);
  });

  it("heeds the target size and the local ones", () => {
    const result = mesh({
      outline: [[0, 0], { to: [10, 0], name: "south", size: 0.2 }, [10, 10], [0, 10]],
      regions: { panel: { rectangle: { corner: [1, 7], width: 2, height: 2 }, size: 0.25 } },
      refine: [{ at: [7, 7], size: 0.05, radius: 0.2 }],
      size: 1,
    });
    const longest = (triangles: Iterable<number>) =>
      Math.max(
        ...[...triangles].flatMap((t) =>
          corners(result, t).map((p, k, all) => Math.hypot(p[0] - all.at(k - 1)![0], p[1] - all.at(k - 1)![1])),
        ),
      );
    expect(Math.max(...edgeLengths(result, "south"))).toBeCloseTo(0.2, 9);
    expect(longest(result.regions.get("panel")!)).toBeLessThan(1.5 * 0.25);
    expect(longest([createLocator(result).locate(7, 7)!.triangle])).toBeLessThan(1.5 * 0.05);
    expect(longest(allTriangles(result))).toBeLessThan(1.5);
    expect(longest(allTriangles(result))).toBeGreaterThan(0.9);
  });

  it("contains the columns and walls that supports require", async () => {
    const result = await buildMesh(
      { outline: square, size: 1 },
      { points: path("1.23 3.21, 9 9"), lines: [path("0 0.3, 3.3 2.2")] },
    );
    const locator = createLocator(result);
    expect(Math.max(...locator.locate(1.23, 3.21)!.L)).toBeCloseTo(1, 12);
    const { pieces } = locator.trace([0, 0.3], [3.3, 2.2]);
    for (const { start, end } of pieces) expect(Math.max(...start) * Math.max(...end)).toBeCloseTo(1, 6);
  });

  it.each([
    [1e-6, 0],
    [1e6, 0],
    [1, 1e6],
  ])("gives the same mesh when scaled by %d and moved by %d", (scale, shift) => {
    const centroids = (k: number, d: number) => {
      const at = ([x, y]: Point): Point => [d + k * x, d + k * y];
      const result = mesh({
        outline: square.map(at),
        holes: [circle(...at([2, 2]), 0.5 * k)],
        lines: { a: path("0 0, 4 4").map(at) },
        size: 0.5 * k,
      });
      const sums = allTriangles(result).map((t) =>
        corners(result, t).reduce((sum, [x, y]) => sum + (x - d + Math.PI * (y - d)) / k, 0),
      );
      return sums.sort((a, b) => a - b);
    };
    expect(centroids(scale, shift)).toEqual(centroids(1, 0).map((value) => expect.closeTo(value, 6)));
  });
});

it.each<[Partial<Outline>, RegExp]>([
  [{ outline: path("0 0, 4 4, 4 0, 0 4") }, /^mesh.outline: crosses or touches itself at \(2, 2\)/],
  [{ outline: path("0 0, 4 0, 4 4, 2 0, 0 4") }, /touches itself at \(2, 0\)/],
  [{ outline: path("0 0, 1 0, 0 0") }, /at least three/],
  [{ holes: [circle(9, 9, 1)] }, /^mesh.holes\[0\]: lies outside the outline/],
  [{ holes: [circle(4, 2, 1)] }, /^mesh.holes\[0\]: crosses or touches mesh.outline at \(4, [13]\)/],
  [{ holes: [circle(1.5, 2, 1), circle(2.5, 2, 1)] }, /^mesh.holes\[1\]: crosses or touches mesh.holes\[0\] at \(2, /],
  [{ holes: [circle(2, 2, 1), circle(2, 2, 1)] }, /^mesh.holes\[1\]: crosses or touches mesh.holes\[0\]/],
  [{ holes: [circle(2, 2, 1), circle(2, 2, 0.5)] }, /^mesh.holes\[1\]: lies inside mesh.holes\[0\]/],
  [{ holes: [circle(2, 2, 1e-9)] }, /too small/],
  [{ holes: [{}] }, /exactly one of points, circle and rectangle/],
  [{ holes: [circle(2, 2, 1)], points: { column: [2, 2] } }, /^mesh.points.column: \(2, 2\) is not on the plate/],
  [{ lines: { wall: path("5 5, 6 6") } }, /^mesh.lines.wall: no part/],
  [{ lines: { hole1: path("1 1, 2 2") } }, /given by the mesher/],
  [{ regions: { far: circle(9, 9, 1) } }, /^mesh.regions.far: no part/],
  [{ outline: [[1, 0], { to: [0, 2], center: [0, 0] }, [0, 0]] }, /^mesh.outline\[1\]: .*not equally far.* 1 and 2/],
  [{ outline: [[1, 0], { to: [-1, 0], center: [0, 0] }] }, /either way/],
  [{ outline: [[1, 0], { to: [-1, 0], radius: 0.9 }] }, /less than half/],
  [{ size: 1e-4 }, /^mesh.size: .*past the limit/],
  [{ size: 1e-300 }, /^mesh.size: .*past the limit/],
  [{ refine: [{ at: [1, 1], size: 1e-4, radius: 1 }] }, /^mesh.refine\[0\].size: .*past the limit/],
  [{ holes: [{ ...circle(2, 2, 1), size: 1e-6 }] }, /^mesh.holes\[0\]: .*past the limit/],
])("refuses bad input %#", (change, message) =>
  expect(() => mesh({ outline: square, size: 1, ...change })).toThrow(message),
);
