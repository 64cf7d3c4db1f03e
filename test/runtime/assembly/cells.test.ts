import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { type CellMeshData, type Element, boxMesh, createMesh, createSpace } from "../../../runtime/index.js";
import { buildMesh } from "../../../runtime/mesh/build.js";
import { laplace, source } from "./forms.js";
import { expectRate, moved, quarterRing, shuffled, sphere, square, squares } from "./problems.js";

type Scalar = (x: number, y: number, z: number) => number;

const poisson = (u: g.Field, cell: Partial<g.ElementDeclaration>, forms = {}) =>
  g.compile(g.element({ name: "poisson", ...cell, fields: { u }, forms: { laplace, ...forms } }));
const box = (n: number, cell?: "prism") => boxMesh({ width: 1, height: 1, depth: 1, cells: [n, n, n], cell });

function harmonic(data: CellMeshData, element: Element, u: Scalar) {
  const space = createSpace(data, element);
  return space.solve([space.term("laplace")], [space.fix("boundary", { u })]);
}
const wave: Scalar = (x, y, z) => Math.exp(x) * Math.sin(0.6 * y + 0.8 * z) + Math.exp(y) * Math.cos(x);
const planeWave: Scalar = (x, y) => Math.exp(x) * Math.sin(y);

function expectRates(meshes: CellMeshData[], element: Element, u: Scalar, degree: number): void {
  const solutions = meshes.map((data) => harmonic(data, element, u));
  for (const [norm, rate] of [
    ["L2", degree + 1],
    ["H1", degree],
  ] as const)
    expectRate(
      solutions.map((solution) => solution.norm(norm, { u })),
      rate,
    );
}

test.each([
  ["tetrahedron", "lagrange", 4],
  ["tetrahedron", "bezier", 3],
  ["prism", "lagrange", 3],
] as const)("on a %s, %s(%i) reproduces its polynomials in every vertex order", async (cell, family, degree) => {
  const element = await poisson((family === "bezier" ? g.bezier : g.lagrange)(degree), { cell });
  const u: Scalar = (x, y, z) => x * y * z + z ** 3 - 3 * z * y * y + (degree - 3) * x * z * (x * x - z * z);
  for (const seed of [1, 2, 3]) {
    const sheared = moved(box(2, cell === "prism" ? cell : undefined), (x, y, z) => [x + 0.3 * z, y + 0.2 * x, z]);
    const solution = harmonic(shuffled(sheared, seed), element, u);
    expect(solution.norm("L2", { u }, { degree: 3 })).toBeLessThan(1e-11);
    expect(solution.at(0.4, 0.7, 0.3).u_y).toBeCloseTo(0.4 * 0.3 - 6 * 0.3 * 0.7, 10);
  }
});

test("distorted prisms converge at their rates", async () => {
  const bend = (x: number, y: number, z: number) => [x + 0.1 * y * z, y + 0.1 * x * x, z * (1 + 0.2 * x)];
  expectRates(
    [2, 4].map((n) => shuffled(moved(box(n, "prism"), bend))),
    await poisson(g.lagrange(2), { cell: "prism" }),
    wave,
    2,
  );
});

test("distorted quadrilaterals converge at their rates", async () => {
  const meshes = [3, 6].map((n) => shuffled(moved(squares(n), (x, y) => [x + 0.2 * x * y, y + 0.2 * x * x])));
  expectRates(meshes, await poisson(g.lagrange(3), { cell: "quadrilateral" }), planeWave, 3);
});

test("rational Bezier cells converge at their rates, and have the ring's exact rim", async () => {
  const nurbs = g.rational(g.bezier(2));
  const element = await poisson(nurbs, { cell: "quadrilateral", geometry: nurbs });
  expectRates([4, 8].map(quarterRing), element, planeWave, 2);
  const linear = harmonic(quarterRing(2), element, (x, y) => x - 2 * y);
  expect(linear.at(1, 1).u).toBeCloseTo(-1, 5);
  expect(linear.integrate(() => 1, { on: (x, y) => Math.hypot(x, y) > 1.99 })).toBeCloseTo(Math.PI, 8);
  expectRates([4, 8].map(squares), element, planeWave, 2);
  const polynomial = await poisson(g.lagrange(1), { cell: "quadrilateral", geometry: g.bezier(2) });
  expect(() => createSpace(quarterRing(1), polynomial)).toThrow("geometry: rational(bezier(2))");
});

const curved = await poisson(g.lagrange(2), { geometry: g.lagrange(2) }, { source });
const straight = await poisson(g.lagrange(2), {}, { source });

function discError(data: CellMeshData, element: Element): number {
  const space = createSpace(data, element);
  const terms = [space.term("laplace"), space.term("source", { f: (x, y) => 16 * (x * x + y * y) })];
  return space.solve(terms, [space.fix("boundary", { u: 0 })]).norm("L2", { u: (x, y) => 1 - (x * x + y * y) ** 2 });
}

/** The unit disc, as the stereographic projection of half a sphere. */
function disc(n: number): { curved: CellMeshData; polygon: CellMeshData } {
  const { nodes, triangles } = sphere(n);
  const upper = triangles!.filter((own) => own.every((node) => nodes[node][2] > -1e-9));
  const flat = nodes.map(([x, y, z]) => [x / (1 + Math.abs(z)), y / (1 + Math.abs(z))]);
  return {
    curved: { nodes: flat, triangles: upper, merge: 1e-9 },
    polygon: { nodes: flat, triangles: upper.map((own) => own.slice(0, 3)), merge: 1e-9 },
  };
}

test("curved cells keep the full rate on a disc, where a polygon loses one order", () => {
  const meshes = [6, 12].map(disc);
  expectRate(
    meshes.map((mesh) => discError(mesh.curved, curved)),
    3,
  );
  expectRate(
    meshes.map((mesh) => discError(mesh.polygon, straight)),
    2,
  );
  expect(discError(meshes[0].polygon, curved)).toBeCloseTo(discError(meshes[0].polygon, straight), 5);
});

test("a curved element follows the arcs of an outline's mesh", async () => {
  const space = createSpace(await buildMesh({ outline: { circle: { radius: 1 } }, size: 0.3 }), curved);
  const u = space.solve([space.term("laplace"), space.term("source", { f: 4 })], [space.fix("boundary", { u: 0 })]);
  expect(u.integrate(() => 1)).toBeCloseTo(Math.PI, 3);
  expect(u.at(0, 0).u).toBeCloseTo(1, 3);
  expect(u.at(Math.cos(1), Math.sin(1)).u).toBeCloseTo(0, 3);
});

test("the Laplace-Beltrami operator converges on a sphere", async () => {
  const mass = g.form({}, ({ u }, { u: v }) => g.times(u, v));
  const element = await poisson(g.lagrange(2), { dimension: 3, geometry: g.lagrange(2) }, { source, mass });
  // A spherical harmonic of degree 3, whose eigenvalue is 12.
  const u: Scalar = (x, y, z) => (x * y * z) / Math.hypot(x, y, z) ** 3;
  const solutions = [6, 12].map((n) => {
    const space = createSpace(sphere(n), element);
    return space.solve([
      space.term("laplace"),
      space.term("mass"),
      space.term("source", { f: (...at) => 13 * u(...at) }),
    ]);
  });
  expectRate(
    solutions.map((solution) => solution.norm("L2", { u })),
    3,
  );
  expectRate(
    solutions.map((solution) => solution.norm("H1", { u })),
    2,
  );
  expect(solutions[1].at(2 / 7, 3 / 7, 6 / 7).u).toBeCloseTo(36 / 343, 3);
  expect(() => solutions[1].at(0.5, 0.5, 0.5)).toThrow("is not on the solution's mesh");
});

test("an element is refused on a mesh of another cell, dimension or order", () => {
  expect(() => createSpace(box(1), straight)).toThrow("is for triangles in the plane, but the mesh has tetrahedra");
  expect(() =>
    createSpace(
      moved(square(1), (x, y) => [x, y, 0]),
      straight,
    ),
  ).toThrow("the mesh has triangles in space");
  expect(() => createSpace(createMesh(disc(2).curved), straight)).toThrow("declare it with geometry: lagrange(2)");
});
