import { readFileSync } from "node:fs";
import { rectangleMesh } from "bellwright";
import { describe, expect, test } from "vitest";
import { picture } from "../../examples/helfrich/picture.js";
import { cell } from "../../examples/helfrich/red-cell.js";
import { biconcaveDisc, sphere, spheroid } from "../../examples/helfrich/shapes.js";
import { bendingEnergy, equilibriumShape } from "../../examples/helfrich/solve.js";
import { type SurfaceData, type Vector, inner } from "../../examples/helfrich/triangles.js";
import { shapeWarnings } from "../../examples/helfrich/warnings.js";
import { ritzEnergy } from "../../scripts/papers/axisymmetric-vesicle.js";

const SPHERE = 8 * Math.PI;
const off = (ours: number, exact: number): number => Math.abs(ours / exact - 1);
const mapped = (mesh: SurfaceData, move: (p: Vector, node: number) => Vector) => ({
  ...mesh,
  nodes: mesh.nodes.map(move),
});
const noise = (node: number, seed: number) => [0, 1, 2].map((i) => Math.sin(seed * (3 * node + i) ** 2));
const reversed = ([a, b, c, ...middles]: readonly number[]) => [a, c, b, ...middles.toReversed()];

describe.each([1, 2] as const)("degree %i", (degree) => {
  const lumpy = mapped(biconcaveDisc(2 - degree, degree), (p, node) =>
    p.map((x, i) => 3 * x + 5 + 0.02 * noise(node, 1)[i]),
  );
  const options = { rigidity: 1.7, spontaneousCurvature: 0.4 };

  test("the sphere tends to 8 pi at twice the degree, and the disc to 48.47", async () => {
    const [coarse, fine] = [
      await bendingEnergy(sphere(3 - degree, degree)),
      await bendingEnergy(sphere(4 - degree, degree)),
    ];
    expect(Math.log2((coarse.energy - SPHERE) / (fine.energy - SPHERE))).toBeCloseTo(2 * degree, 0);
    expect(off(fine.area, 4 * Math.PI)).toBeLessThan(0.01 / degree ** 6);
    expect(off(fine.volume, (4 / 3) * Math.PI)).toBeLessThan(0.01 / degree ** 6);
    expect(fine.warnings).toEqual(degree === 1 ? [expect.stringMatching(/only if the mesh is regular/)] : []);
    const disc = await bendingEnergy(biconcaveDisc(4 - degree, degree));
    expect(off(disc.energy, 48.47)).toBeLessThan(degree === 1 ? 0.005 : 0.0005);
  });

  test("the generated shape derivative is that of the energy, with the curvature lifted anew", async () => {
    const { mesh, shapeDerivative } = await bendingEnergy(lumpy, options);
    for (const seed of [2, 3]) {
      const energyAt = async (h: number) =>
        (
          await bendingEnergy(
            mapped(mesh, (p, node) => p.map((x, i) => x + h * noise(node, seed)[i])),
            options,
          )
        ).energy;
      const slope = shapeDerivative.reduce((sum, force, node) => sum + inner(force, noise(node, seed)), 0);
      expect(off(slope, ((await energyAt(1e-6)) - (await energyAt(-1e-6))) / 2e-6)).toBeLessThan(1e-6);
    }
  });

  test("it does not matter how the faces turn", async () => {
    const outward = await bendingEnergy(lumpy, options);
    for (const flips of [() => true, (t: number) => t % 3 === 1]) {
      const triangles = lumpy.triangles.map((nodes, t) => (flips(t) ? reversed(nodes) : nodes));
      const other = await bendingEnergy({ ...lumpy, triangles }, options);
      expect(other.mesh.triangles).toEqual(outward.mesh.triangles);
      expect(off(other.energy, outward.energy)).toBeLessThan(1e-12);
    }
  });
});

test("on an icosahedron, each vertex has the angles of its edges over its area", async () => {
  const [edge, angle] = [1 / Math.sin(0.4 * Math.PI), Math.acos(Math.sqrt(5) / 3)];
  const area = 5 * Math.sqrt(3) * edge ** 2;
  // The midsides of a mesh of second order are left out at degree 1.
  const { energy, meanCurvature, warnings } = await bendingEnergy(sphere(0, 2), { degree: 1 });
  expect(meanCurvature).toEqual(Array(12).fill(expect.closeTo((15 * edge * angle) / area, 12)));
  expect(energy).toBeCloseTo((30 * edge * angle) ** 2 / (2 * area), 10);
  expect(warnings[0]).toMatch(/turns by 42 degrees/);
  const quadratic = await bendingEnergy(sphere(0, 1), { degree: 2 });
  expect(quadratic.mesh.nodes).toHaveLength(42);
  expect(quadratic.area).toBeCloseTo(area, 12);
});

test("a sphere's curvature is positive, and costs 8 pi rigidity (1 - H0 R)^2", async () => {
  const ball = mapped(sphere(2), (p) => p.map((x) => 2e-6 * x));
  for (const H0 of [-2.5e5, 2.5e5]) {
    const { energy } = await bendingEnergy(ball, { rigidity: 2e-19, spontaneousCurvature: H0 });
    expect(off(energy, SPHERE * 2e-19 * (1 - H0 * 2e-6) ** 2)).toBeLessThan(0.001);
  }
});

describe("descent", () => {
  test("the manual's red cell is on the oblate branch, under the pressure that is its slope", () => {
    expect(readFileSync("docs/helfrich.md", "utf8")).toContain(readFileSync("examples/helfrich/red-cell.ts", "utf8"));
    const [below, above] = [0.61, 0.63].map((v) => SPHERE * ritzEnergy("oblate", v, 0, 4));
    expect(off(cell.energy, (below + above) / 2)).toBeLessThan(0.001);
    expect(off(cell.pressure, ((above - below) / 0.02) * (0.62 / cell.volume))).toBeLessThan(0.01);
    // The energy does not depend on the size.
    expect(off(2 * cell.tension * cell.area, 3 * cell.pressure * cell.volume)).toBeLessThan(0.01);
    expect(cell.reducedVolume).toBeCloseTo(0.62, 6);
    expect(Math.min(...cell.meanCurvature)).toBeLessThan(0);
    expect(cell.warnings).toEqual([]);
  });

  test("a sphere buckles into the prolate shape, in any units and with a spontaneous curvature", async () => {
    const [R, rigidity] = [3e-6, 2e-19];
    const [area, volume] = [4 * Math.PI * R ** 2, 0.9 * (4 / 3) * Math.PI * R ** 3];
    const shape = await equilibriumShape(sphere(1), { area, volume, rigidity, spontaneousCurvature: 0.5 / R });
    expect(shape.energy / (SPHERE * rigidity)).toBeCloseTo(ritzEnergy("prolate", 0.9, 0.5, 4), 2);
    const again = await bendingEnergy(shape.mesh, { rigidity, spontaneousCurvature: 0.5 / R });
    expect(off(again.energy, shape.energy)).toBeLessThan(1e-9);
    expect(Math.max(off(again.area, area), off(again.volume, volume))).toBeLessThan(1e-6);
  });

  test("with its volume free, a spheroid of flat triangles becomes a sphere of its own area", async () => {
    const start = spheroid(1.2, 2, 1);
    const { energy, area, reducedVolume, pressure } = await equilibriumShape(start);
    expect(off(energy, SPHERE)).toBeLessThan(0.01);
    expect(off(area, (await bendingEnergy(start)).area)).toBeLessThan(1e-6);
    expect(reducedVolume).toBeGreaterThan(0.99);
    expect(pressure).toBe(0);
  });

  test("the picture has the faces that look towards the eye", () => {
    const svg = picture([{ shape: cell, caption: "Oblate", tip: Math.PI / 2, lean: 0 }]);
    expect(svg.match(/<path d="M[\d. ]+z" fill="#[\da-f]{6}"/g)!.length / 320).toBeCloseTo(0.5, 1);
    expect(svg).not.toMatch(/NaN/);
  });
});

test("a shape that passes through itself, or has a needle, is warned of", () => {
  const pinched = (depth: number) => mapped(sphere(2), ([x, y, z]) => [x, y, z * (0.5 - depth * z ** 4)]);
  expect(shapeWarnings(pinched(0.45))).toEqual([]);
  expect(shapeWarnings(pinched(0.55))).toEqual([expect.stringMatching(/passes through itself/)]);
  expect(shapeWarnings(spheroid(20, 1)).join()).toMatch(/an angle below 5 degrees/);
});

describe("refusals", () => {
  const ball = sphere(0, 1);
  const twin = mapped(ball, ([x, y, z]) => [x + 3, y, z]);
  const pair = {
    nodes: [...ball.nodes, ...twin.nodes],
    triangles: [...ball.triangles, ...twin.triangles.map((nodes) => nodes.map((node) => node + 12))],
  };
  const projectivePlane = {
    nodes: [0, 1, 2, 3, 4, 5].map((node) => noise(node, 1)),
    triangles: [1, 2, 3, 4, 5].flatMap((k) => [
      [0, k, (k % 5) + 1],
      [k, (k % 5) + 1, ((k + 2) % 5) + 1],
    ]),
  };

  test.each([
    [{ ...ball, triangles: ball.triangles.slice(1) }, /the edge from node \d+ to node \d+ belongs to one triangle/],
    [pair, /triangle 20 is not joined to triangle 0/],
    [projectivePlane, /one-sided/],
    [rectangleMesh({ width: 1, height: 1, cells: [1, 1] }), /nodes with x, y and z/],
  ])("mesh %#", (mesh, message) => expect(bendingEnergy(mesh)).rejects.toThrow(message));

  test.each([
    [{ degree: 3 }, /degree: must be 1 or 2, not 3/],
    [{ rigidity: 0 }, /rigidity: must be a number above 0/],
    [{ spontaneousCurvature: NaN }, /spontaneousCurvature: must be a number/],
    [{ reducedVolume: 1 }, /below the sphere's 1/],
    [{ area: 4 * Math.PI, volume: 4.2 }, /volume: must be below 4.188/],
    [{ volume: 1, reducedVolume: 0.8 }, /give one of them/],
    [{ H0: 1 }, /H0: is no option here/],
    [{ reducedVolume: 0.99, steps: 20 }, /no minimum after \d+ steps, at a reduced volume of 0.91/],
  ])("%o", (options, message) => expect(equilibriumShape(ball, options as object)).rejects.toThrow(message));
});
