import { describe, expect, it } from "vitest";
import { areaOf, build, foldCount, grid, joined, samples, worstNode } from "./surfaces.js";

const { PI, sin, cos, hypot, abs, max, min } = Math;
const turned = (profile) => (u, v) => {
  const [r, z] = profile(v);
  return [r * cos(2 * PI * u), r * sin(2 * PI * u), z];
};
/** Moves the inner nodes of a grid about on its surface. */
const uneven = (map, by) => (u, v) =>
  map(u + by * sin(PI * u) * sin(91 * u + 57 * v), v + by * sin(PI * v) * sin(73 * u - 39 * v));
const rounded = (map) => (u, v) => map(u, v).map((part) => Number(part.toFixed(5)));
const worstPoint = (mesh, distance) => samples(mesh).reduce((most, { x }) => max(most, abs(distance(...x))), 0);
const tube = turned((v) => [1, 2 * v]);

describe.each([2, 3])("nodes of degree %i", (degree) => {
  it.each([
    ["cylinder", (u, v) => [sin(u), cos(u), v], (x, y) => hypot(x, y) - 1],
    ["cone", (u, v) => [(1 + v) * sin(u), (1 + v) * cos(u), v], (x, y, z) => hypot(x, y) - 1 - z],
    ["sphere", (u, v) => [cos(v) * sin(u), cos(v) * cos(u), sin(v)], (x, y, z) => hypot(x, y, z) - 1],
  ])("lie on an unevenly meshed %s", async (_, map, distance) => {
    const { mesh, notes, warnings } = await build(grid(6, 5, uneven(map, 0.04)), { degree });
    expect(worstNode(mesh, distance)).toBeLessThan(1e-9);
    expect([foldCount(mesh), warnings]).toEqual([0, ""]);
    expect(notes).toContain("were curved");
  });
});

describe("the crease angle", () => {
  it("makes a tube of ten facets round, even in one ring", async () => {
    const { mesh, warnings } = await build(joined(grid(10, 1, tube)));
    expect(worstPoint(mesh, (x, y) => hypot(x, y) - 1)).toBeLessThan(1e-4);
    expect(warnings).toBe("");
  });

  it("keeps an octagon, with a warning", async () => {
    const { mesh, warnings } = await build(joined(grid(8, 3, tube)));
    expect(areaOf(mesh)).toBeCloseTo(32 * sin(PI / 8), 12);
    expect(warnings).toContain("turns by 45 degrees, just above");
  });

  it("keeps every facet if it is 0", async () => {
    const { mesh } = await build({ ...joined(grid(20, 2, tube)), creaseAngle: 0 });
    expect(areaOf(mesh)).toBeCloseTo(80 * sin(PI / 20), 12);
    expect(foldCount(mesh)).toBe(40);
  });
});

describe("parts that meet", () => {
  it.each([1, 3])("keep a crossfall of 2% between panels %i wide", async (cells) => {
    const { mesh } = await build(grid(2 * cells, 4, (u, v) => [6 * u - 3, 8 * v, -0.02 * abs(6 * u - 3)]));
    expect(worstNode(mesh, (x, _, z) => z + 0.02 * abs(x))).toBeLessThan(1e-15);
    expect(foldCount(mesh)).toBe(4);
  });

  it.each([
    ["exact", (map) => map, 1e-9],
    ["rounded", rounded, 3e-5],
  ])("keep the shapes of a hopper, a wall and a dome, with %s nodes", async (_, write, tolerance) => {
    const hopper = turned((v) => [0.8 + 0.2 * v, v - 1]);
    const dome = turned((v) => [cos(v), 2 + sin(v)]);
    const parts = joined(grid(20, 3, write(hopper)), grid(20, 3, write(tube)), grid(20, 5, write(dome)));
    const { mesh, warnings } = await build(parts);
    const distance = (x, y, z) => (z > 2 ? hypot(x, y, z - 2) - 1 : hypot(x, y) - 1 - 0.2 * min(z, 0));
    expect(worstNode(mesh, distance)).toBeLessThan(tolerance);
    expect([foldCount(mesh), warnings]).toEqual([20, ""]);
  });

  it("keep the three unlike panels of a haunched deck, though their corners lie on a circle", async () => {
    const section = [
      [0, 0],
      [1, 0.5],
      [3, 0.5],
      [4, 0],
    ];
    const { mesh, notes, warnings } = await build(grid(3, 4, (u, v) => [...section[Math.round(3 * u)], 8 * v]));
    expect(areaOf(mesh)).toBeCloseTo(8 * (2 + 2 * hypot(1, 0.5)), 12);
    expect(warnings).toContain("left flat");
    expect(notes).not.toContain("curved");
  });

  it("keep a fillet between its panels", async () => {
    const fillet = (u, v) => [sin((PI * u) / 2), 3 * v, cos((PI * u) / 2)];
    const parts = [grid(2, 3, (u, v) => [u - 1, 3 * v, 1]), grid(4, 3, fillet), grid(2, 3, (u, v) => [1, 3 * v, -u])];
    const { mesh, warnings } = await build(joined(...parts));
    expect(worstNode(mesh, (x, _, z) => hypot(max(x, 0), max(z, 0)) - 1)).toBeLessThan(1e-8);
    expect([foldCount(mesh), warnings]).toEqual([0, ""]);
  });

  it("give a tube and its ring stiffener round edges, and go on under stringers", async () => {
    const ring = grid(
      12,
      1,
      turned((v) => [1 + 0.3 * v, 1]),
    );
    const stringers = [0, 1, 2, 3].map((k) => grid(1, 2, (u, v) => turned(() => [1 - 0.2 * u, 2 * v])(k / 12, 0)));
    const { mesh } = await build(joined(grid(12, 2, tube), ring, ...stringers));
    expect(areaOf(mesh)).toBeCloseTo(4 * PI + PI * (1.3 ** 2 - 1) + 4 * 0.4, 3);
    expect(foldCount(mesh)).toBe(12 + 8);
  });
});

describe("a strip one cell wide", () => {
  /** Triangles between two rims whose nodes alternate. */
  const staggered = (cells, _, map) => ({
    nodes: Array.from({ length: 2 * cells + 1 }, (__, i) => map(i / (2 * cells), i % 2)),
    triangles: Array.from({ length: 2 * cells - 1 }, (__, i) => [i, i + 1, i + 2]),
  });
  const twisted = (u, v) => [12 * u, (v - 0.5) * cos((PI * u) / 2), (v - 0.5) * sin((PI * u) / 2)];

  it.each([
    ["elliptic ring", (u, v) => [1.5 * cos(2 * u), sin(2 * u), v / 2], (x, y) => hypot(x / 1.5, y) - 1, 2e-5],
    ["cone", (u, v) => turned(() => [1 - 0.2 * v, 0.3 * v])(u / 2, 0), (x, y, z) => hypot(x, y) - 1 + z / 1.5, 5e-5],
    ["parabolic vault", (u, v) => [10 * u, 4 * v, 12 * u * (1 - u)], (x, _, z) => z - 1.2 * x * (1 - x / 10), 3e-5],
    ["catenary", (u, v) => [2 * u - 1, v / 10, Math.cosh(2 * u - 1)], (x, _, z) => z - Math.cosh(x), 3e-5],
    ["twisted beam", twisted, (x, y, z) => z * cos((PI * x) / 24) - y * sin((PI * x) / 24), 5e-4],
  ])("is straight across: %s", async (_, map, distance, tolerance) => {
    for (const spec of [grid(12, 1, map), grid(12, 1, rounded(map)), staggered(12, 1, map)])
      expect(worstPoint((await build(spec)).mesh, distance)).toBeLessThan(tolerance);
  });

  it("keeps its ends straight", async () => {
    const { mesh, warnings } = await build(grid(12, 1, twisted));
    const along = mesh.curved.points.filter((_, i) => i % 3 === 0);
    expect([along.filter((x) => abs(x) < 0.1 && x !== 0).length, warnings]).toEqual([0, ""]);
  });

  it("is a cone as a reducer, and gets a warning as a knuckle", async () => {
    const part = (cells, profile) => grid(20, cells, turned(profile));
    const below = [part(4, (v) => [1, v - 1]), part(1, (v) => [1 - 0.1 * v, 0.3 * v])];
    const reducer = await build(
      joined(
        ...below,
        part(4, (v) => [0.9, 0.3 + v]),
      ),
    );
    expect(worstNode(reducer.mesh, (x, y, z) => hypot(x, y) - 1 + min(max(z, 0), 0.3) / 3)).toBeLessThan(1e-6);
    expect(reducer.warnings).toBe("");
    const knuckle = await build(
      joined(
        ...below,
        part(4, (v) => [0.9 - 0.5 * v, 0.3 + 0.5 * v]),
      ),
    );
    expect(knuckle.warnings).toContain("too coarse");
  });

  it("stays a circular cylinder between mitres", async () => {
    const { mesh } = await build(grid(12, 1, (u, v) => [cos(3 * u), sin(3 * u), v * (1 + 0.4 * cos(3 * u))]));
    expect(worstNode(mesh, (x, y) => hypot(x, y) - 1)).toBeLessThan(1e-8);
  });
});

it("rounds the hole in a square plate, and keeps its corners", async () => {
  const map = (u, v) => {
    const [c, s] = [cos(2 * PI * u), sin(2 * PI * u)];
    const r = 1 + v * (3 / max(abs(c), abs(s)) - 1);
    return [r * c, 5, r * s];
  };
  const { mesh, notes } = await build(joined(grid(16, 2, map)));
  expect(areaOf(mesh)).toBeCloseTo(36 - PI, 4);
  expect(worstNode(mesh, (_, y) => y - 5)).toBe(0);
  expect(notes).toContain("16 edges of flat faces");
});

describe("a surface that is no quadric", () => {
  const torus = (u, v) => [(3 + cos(2 * v)) * cos(u), (3 + cos(2 * v)) * sin(u), sin(2 * v)];
  const distance = (x, y, z) => hypot(hypot(x, y) - 3, z) - 1;

  it("converges faster than the third order, and keeps an edge in its plane", async () => {
    const [coarse, fine] = await Promise.all([8, 16].map((n) => build(grid(n, n, uneven(torus, 0.15 / n)))));
    expect(worstPoint(coarse.mesh, distance) / worstPoint(fine.mesh, distance)).toBeGreaterThan(8);
    expect(min(...coarse.mesh.curved.points.filter((_, i) => i % 3 === 1))).toBeGreaterThan(-1e-14);
    expect(fine.warnings).toBe("");
  });

  it("gets a warning where it has a shallow fold", async () => {
    const ridge = (u, v) => [u, v, 0.1 * sin(3 * u) * cos(2 * v) - 0.1 * abs(u - 0.5)];
    expect((await build(grid(12, 12, ridge))).warnings).toContain("too coarse or uneven");
  });

  it("gets a warning where it zigzags", async () => {
    const { warnings } = await build(grid(12, 4, (u, v) => [12 * u, 4 * v, 0.2 * abs(sin(6 * PI * u))]));
    expect(warnings).toContain("too coarse or uneven");
  });
});

it("puts the cubic nodes of a mesh of second order on its sphere", async () => {
  const { mesh } = await build(
    joined(
      grid(
        10,
        4,
        turned((v) => [cos(2 * v - 1), sin(2 * v - 1)]),
        2,
      ),
    ),
  );
  expect(worstNode(mesh, (x, y, z) => hypot(x, y, z) - 1)).toBeLessThan(1e-9);
});

describe("faces that touch", () => {
  const floor = grid(2, 2, (u, v) => [2 * u, 2 * v, 0]);
  const beside = (cells, gap = 0) => grid(1, cells, (u, v) => [2 + gap + u, 2 * v, 0]);

  it("must be merged, or named as a slit", async () => {
    const apart = {
      ...joined(floor, beside(2)),
      merge: undefined,
      edges: {
        slit: [
          [2, 5],
          [5, 8],
        ],
      },
    };
    await expect(build(apart)).rejects.toThrow(/node \d+ and node \d+ are both at .*"merge"/);
    expect((await build(apart, { open: ["slit"] })).mesh.namedFacets.get("boundary")).toHaveLength(14);
  });

  it.each([
    ["a hanging node", beside(4)],
    ["a stiffener that stands on a panel", grid(1, 2, (u, v) => [0.7, 2 * v, u])],
  ])("are refused at %s", async (_, other) => {
    await expect(build(joined(floor, other))).rejects.toThrow("without sharing an edge");
  });

  it("get a warning across a small gap", async () => {
    expect((await build(joined(floor, beside(2, 0.01)))).warnings).toContain("almost touches");
  });

  it("are refused along a seam whose nodes do not match", async () => {
    const mapping = (x, y) => [cos(x), sin(x), y + 0.03 * x];
    const rectangle = { width: 2 * PI, height: 2, cells: [12, 4] };
    await expect(build({ rectangle }, { mapping })).rejects.toThrow("nodes do not match");
  });
});
