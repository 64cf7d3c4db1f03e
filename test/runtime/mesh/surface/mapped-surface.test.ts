import { describe, expect, it } from "vitest";
import { areaOf, build, foldCount, pointOf, samples, worstNode } from "./surfaces.js";

const { PI, sin, cos, hypot, abs } = Math;
const rectangle = (width, height, cells, diagonals?) => ({ rectangle: { width, height, cells, diagonals } });
const tube = (x, y) => [cos(x), sin(x), y];
const ball = (x, y) => [sin(y) * cos(x), sin(y) * sin(x), -cos(y)];

describe("a plane mesh", () => {
  it("looks along +z whatever the order of its vertices", async () => {
    const nodes = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ];
    const { mesh, notes } = await build({
      nodes,
      triangles: [
        [0, 2, 1],
        [0, 2, 3],
      ],
    });
    for (const { normal, x } of samples(mesh)) expect([normal[2], x[2]]).toEqual([1, 0]);
    expect(notes).toBe("");
  });

  it("follows the arcs of an outline, and finds points on them", async () => {
    const { mesh } = await build({ outline: { circle: { radius: 2 } }, size: 0.7 });
    expect(areaOf(mesh) / (4 * PI)).toBeCloseTo(1, 4);
    for (let angle = 0; angle < 6; angle += 0.37) {
      const [{ cell, L }] = mesh.locatePlan!(2 * cos(angle), 2 * sin(angle));
      expect(mesh.planPoint!(cell, L)[1]).toBeCloseTo(2 * sin(angle), 9);
    }
    expect(mesh.locatePlan!(2.1, 0)).toEqual([]);
  });
});

describe.each([2, 3])("a mapped mesh of degree %i", (degree) => {
  it("has every node on the surface, and its seam joined", async () => {
    const { mesh, notes } = await build(rectangle(2 * PI, 3, [12, 3]), { degree, mapping: tube });
    expect(worstNode(mesh, (x, y) => hypot(x, y) - 1)).toBeLessThan(1e-14);
    expect(mesh.nodes.length / 3).toBe(12 * 4);
    expect(mesh.namedFacets.get("boundary")).toHaveLength(24);
    expect(mesh.namedFacets.get("left")).toEqual(mesh.namedFacets.get("right"));
    expect(foldCount(mesh)).toBe(0);
    expect(notes).toContain("3 pairs of edges were joined");
    for (const { x, normal } of samples(mesh)) expect(x[0] * normal[0] + x[1] * normal[1]).toBeGreaterThan(0.999);
  });

  it.each(["rising", "crossed", "alternating"])(
    "closes a sphere at its poles, with %s diagonals",
    async (diagonals) => {
      const { mesh } = await build(rectangle(2 * PI, PI, [16, 8], diagonals), { degree, mapping: ball });
      expect(mesh.namedFacets.get("boundary")).toHaveLength(0);
      expect(areaOf(mesh) / (4 * PI)).toBeCloseTo(1, 3);
      expect(foldCount(mesh)).toBe(0);
      expect(mesh.namedPoints.get("top")).toHaveLength(1);
      for (const place of [
        [1, 0.1],
        [2, 0],
        [4, 1.5],
        [5.1, 3.1],
      ]) {
        const [found] = mesh.locatePlan!(place[0], place[1]);
        for (const point of [pointOf(mesh, found), ball(...mesh.planPoint!(found.cell, found.L))])
          expect(hypot(...ball(...place).map((part, i) => part - point[i]))).toBeLessThan(5e-3);
      }
    },
  );
});

describe("seams", () => {
  it("stay open where they are named so", async () => {
    const mapping = (x, y) => [(6 + y) * cos(x), (6 + y) * sin(x), 0];
    const { mesh } = await build(rectangle(2 * PI, 4, [12, 2]), { mapping, open: ["left"] });
    expect(mesh.namedFacets.get("boundary")).toHaveLength(28);
    await expect(build(rectangle(1, 1, [1, 1]), { open: ["lift"] })).rejects.toThrow(/no edge "lift".*left/);
  });

  it("close along part of an edge, and with 2 pi rounded", async () => {
    const mapping = (x, y) => tube(x * (1 - 0.1 * Math.max(0, y - 2)), y);
    const { mesh } = await build(rectangle(6.2832, 4, [12, 4]), { mapping });
    expect(mesh.namedFacets.get("boundary")).toHaveLength(24 + 4);
  });

  it("make a Moebius strip, with a warning", async () => {
    const mapping = (x, y) => [
      (3 + (y - 0.5) * cos(x / 2)) * cos(x),
      (3 + (y - 0.5) * cos(x / 2)) * sin(x),
      (y - 0.5) * sin(x / 2),
    ];
    const { mesh, warnings } = await build(rectangle(2 * PI, 1, [24, 2]), { mapping });
    expect(mesh.namedFacets.get("boundary")).toHaveLength(48);
    expect(foldCount(mesh)).toBe(0);
    expect(warnings).toContain("only one side");
  });

  it("need enough cells", async () => {
    await expect(build(rectangle(2 * PI, 1, [2, 2]), { mapping: tube })).rejects.toThrow("too coarse");
  });
});

it("finds the fold in a formula", async () => {
  const { mesh } = await build(rectangle(2, 1, [4, 3]), { mapping: (x, y) => [x, y, 0.1 * abs(x - 1)] });
  expect(foldCount(mesh)).toBe(3);
});

it("refuses formulas that are not finite", async () => {
  const mapping = (x, y) => [x, y, Math.sqrt(x - 1)];
  await expect(build(rectangle(2, 1, [2, 1]), { mapping })).rejects.toThrow("surface: is not finite at (0, 0)");
});
