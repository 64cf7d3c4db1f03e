import { describe, expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { boxMesh, type CellMeshData, createSpace, loadElement, rectangleMesh } from "../../../runtime/index.js";
import { buildMesh } from "../../../runtime/mesh/build.js";
import { moved, secondOrder, shuffled, square } from "./problems.js";

const turn = (angle: number, x: number, y: number) => [
  Math.cos(angle) * x - Math.sin(angle) * y,
  Math.sin(angle) * x + Math.cos(angle) * y,
];
const rounded = (point: number[]) => point.map((part) => Number(part.toFixed(4)));
const slanted = (n: number) => shuffled(moved(square(n), (x, y) => rounded(turn(0.4, x, y))));

describe("slip walls", async () => {
  const stokes = g.form({}, ({ u, p }, { u: v, p: q }) =>
    g.subtract(g.dot(g.sym(g.grad(u)), g.grad(v)), g.add(g.times(p, g.divergence(v)), g.times(q, g.divergence(u)))),
  );
  const fields = { u: g.vector(g.lagrange(2)), p: g.lagrange(1) };
  const element = await g.compile(g.element({ name: "flow", geometry: g.lagrange(2), fields, forms: { stokes } }));

  test("pass plug flow though their coordinates are rounded, in one call or several", () => {
    const space = createSpace(slanted(8), element);
    const u = turn(0.4, 1, 0);
    const inRange = (from: number, to: number) => (x: number, y: number) => {
      const [a, b] = turn(-0.4, x, y);
      return Math.abs(b - 0.5) > 0.49 && a > from - 0.01 && a < to + 0.01;
    };
    for (const walls of [[inRange(0, 1)], [inRange(0, 0.5), inRange(0.5, 1)], [inRange(0, 0.5), inRange(0, 1)]]) {
      const conditions = [...walls.map((wall) => space.fix(wall, { un: 0 })), space.fix("left", { u })];
      expect(space.solve([space.term("stokes")], conditions).norm("L2", { u })).toBeLessThan(1e-3);
    }
  });

  const strip = rectangleMesh({ width: 1, height: 1, cells: [2, 8] });
  const spin = (x: number, y: number) => [-y, x];

  test.each([
    ["a polygon", strip],
    ["curved cells", { ...secondOrder(strip), merge: 1e-9 }],
  ])("of %s let a ring turn, and lose no mass", (_, data) => {
    const ring = createSpace(
      moved(data, (x, y) => turn(y, 1 + x, 0)),
      element,
    );
    const conditions = [
      ring.fix("right", { un: 0 }),
      ring.fix(["left", "bottom", "top"], { u: spin }),
      ring.fix([1, 0], { p: 0 }),
    ];
    expect(ring.solve([ring.term("stokes")], conditions).norm("L2", { u: spin })).toBeLessThan(1e-11);

    const uneven = createSpace(
      moved(data, (x, y) => turn((y * (1 + y)) / 2, 1 + x, 0)),
      element,
    );
    const inflow = uneven.fix("bottom", { uy: (x) => 1 + x });
    const flow = uneven.solve(
      [uneven.term("stokes")],
      [uneven.fix("left", { u: 0 }), inflow, uneven.fix("right", { un: 0 })],
    );
    const leak = flow.integrate(({ ux, uy }, __, [nx, ny]) => ux * nx + uy * ny, { on: "right" });
    expect(Math.abs(leak)).toBeLessThan(1e-13);
  });

  test("of a polygon stay free where an outlet holds the tangent", () => {
    const ring = createSpace(
      moved(strip, (x, y) => turn(y, 1 + x, 0)),
      element,
    );
    const conditions = [
      ring.fix("right", { un: 0 }),
      ring.fix("top", { ut: 0 }),
      ring.fix(["left", "bottom"], { u: spin }),
    ];
    const { ux, uy } = ring.solve([ring.term("stokes")], conditions).at(...turn(1, 2, 0));
    expect(Math.hypot(ux, uy) / 2).toBeCloseTo(1, 1);
  });

  test.each([
    [24, 1],
    [26, 2],
  ])("that turn by %i degrees hold %i directions", (degrees, count) => {
    const slope = Math.tan((degrees * Math.PI) / 180);
    const space = createSpace(
      moved(square(2), (x, y) => [x, y + slope * Math.max(0, x - 0.5)]),
      element,
    );
    expect(space.fix("bottom", { un: 0 })).toHaveLength(4 + count);
  });
});

test.each(["tetrahedron", "prism"] as const)("rollers on rounded planes let a block of %ss swell", async (cell) => {
  const forms = {
    mass: g.form({}, (a, b) => g.dot(a.u, b.u)),
    swell: g.load({}, ({ u }) => g.dot(g.position, u)),
  };
  const element = await g.compile(g.element({ name: "block", cell, fields: { u: g.vector(g.lagrange(1)) }, forms }));
  const box = moved(boxMesh({ width: 1, height: 1, depth: 1, cells: [3, 3, 3], cell }), (x, y, z) => {
    const [a, b] = turn(0.5, x, y);
    return rounded([a, ...turn(0.9, b, z)]);
  });
  const space = createSpace(shuffled(box), element);
  const u = space.solve([space.term("mass"), space.term("swell")], [space.fix(["left", "bottom", "back"], { un: 0 })]);
  expect(u.norm("L2", { u: (x, y, z) => [x, y, z] })).toBeLessThan(1e-3);
});

test("a shell of quadratic tetrahedra turns within a spherical wall, with an error of second order at least", async () => {
  const strain = g.form({}, (a, b) => g.dot(g.sym(g.grad(a.u)), g.grad(b.u)));
  const shape = { cell: "tetrahedron", geometry: g.lagrange(2) } as const;
  const element = await g.compile(
    g.element({ name: "shell", ...shape, fields: { u: g.vector(g.lagrange(2)) }, forms: { strain } }),
  );
  const u = (x: number, y: number) => [-y, x, 0];
  const [coarse, fine] = [2, 4].map((n) => {
    const box = { ...secondOrder(boxMesh({ width: 1, height: 1, depth: 1, cells: [1, n, n] })), merge: 1e-9 };
    const shell = moved(box, (x, y, z) => [...turn(y, (1 + x) * Math.cos(z), 0), (1 + x) * Math.sin(z)]);
    const space = createSpace(shell, element);
    return space
      .solve([space.term("strain")], [space.fix("right", { un: 0 }), space.fix("left", { u })])
      .norm("L2", { u });
  });
  expect(coarse / fine).toBeGreaterThan(4);
});

describe.each(["argyris", "bell", "hct12"])("a plate of %s", async (name) => {
  const element = await loadElement(name);
  function deflection(data: CellMeshData, ...held: [string | string[], Record<string, number>][]): number {
    const space = createSpace(data, element);
    const terms = [space.term("stiffness", { D: [1, 0.3, 0, 1, 0, 0.35] }), space.term("pressure", { q: 1 })];
    return space
      .solve(
        terms,
        held.map(([on, values]) => space.fix(on, values)),
      )
      .range("w", 1).max;
  }

  // Timoshenko and Woinowsky-Krieger (1959).
  test("is supported, clamped or mirrored on rounded edges", () => {
    expect(deflection(slanted(8), ["boundary", { w: 0 }]) / 0.00406235).toBeCloseTo(1, 2);
    expect(deflection(slanted(12), ["boundary", { w: 0, w_n: 0 }]) / 0.00126532).toBeCloseTo(1, 2);
    const quarter = deflection(slanted(6), [["left", "bottom"], { w: 0 }], [["right", "top"], { w_n: 0 }]);
    expect(quarter / 16 / 0.00406235).toBeCloseTo(1, 2);
  });

  test("is a quarter of a supported circle between lines of symmetry", () => {
    const quarter = moved(square(12), (x, y) =>
      turn((Math.PI / 4) * (x >= y ? y / x || 0 : 2 - x / y), Math.max(x, y), 0),
    );
    const w = deflection(shuffled(quarter), [["right", "top"], { w: 0 }], [["left", "bottom"], { w_n: 0 }]);
    expect(w / (5.3 / 1.3 / 64)).toBeCloseTo(1, 2);
  });

  test("on a polygon of many sides is supported as on a circle", async () => {
    const { nodes, triangles } = await buildMesh({ outline: { circle: { radius: 1 } }, size: 0.12 });
    const rows = (flat: ArrayLike<number>, n: number) =>
      Array.from({ length: flat.length / n }, (_, i) => Array.from({ length: n }, (__, k) => flat[n * i + k]));
    const w = deflection({ nodes: rows(nodes, 2), triangles: rows(triangles, 3) }, ["boundary", { w: 0 }]);
    expect(w / (5.3 / 1.3 / 64)).toBeCloseTo(1, 1.5);
  });
});

test("a polygon's small kinks are warned of, and can be made corners", async () => {
  const sides = [...Array(16).keys()];
  const fan = {
    nodes: [...sides.map((k) => turn((k * Math.PI) / 8, 1, 0)), [0, 0]],
    triangles: sides.map((k) => [k, (k + 1) % 16, 16]),
  };
  const space = createSpace(fan as CellMeshData, await loadElement("argyris"));
  const terms = [space.term("stiffness", { D: [1, 0.3, 0, 1, 0, 0.35] }), space.term("pressure", { q: 1 })];
  const [unsaid, curve, polygon] = [undefined, 25, 1].map((corner) =>
    space.solve(terms, [space.fix("boundary", { w: 0 }, { corner })]),
  );
  expect(unsaid.warnings).toEqual([expect.stringMatching(/kinks of up to 2[23] degrees, at 16 nodes/)]);
  expect([...curve.warnings, ...polygon.warnings]).toEqual([]);
  // A curve turns about its tangent, but at a corner w = 0 along two directions leaves no slope.
  expect(curve.at(1, 0).w_x).toBeLessThan(-0.05);
  expect(polygon.at(1, 0).w_x).toBeCloseTo(0, 12);
});
