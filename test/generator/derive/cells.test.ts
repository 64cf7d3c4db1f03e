// Each kernel against an integral known by hand, with the dofs of polynomials that the space holds.
import { describe, expect, test } from "vitest";
import { simplexRule } from "../../../generator/derive/quadrature-rules.js";
import * as g from "../../../generator/index.js";
import { CELLS } from "../../../runtime/cells.js";
import { call, dofsOf, nodesOf, pairing } from "../cells.js";

const { add, boundary, dot, element, form, grad, lagrange, load, normal, position, times } = g;
const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

test.each([1, 2, 5, 6, 9])("the tetrahedron's rule of degree %i is exact", (degree) => {
  for (let a = 0; a <= degree; a++)
    for (let b = 0; a + b <= degree; b++)
      for (let c = 0; a + b + c <= degree; c++) {
        const d = degree - a - b - c;
        const mean = simplexRule(3, degree).reduce(
          (t, { point: L, weight }) => t + weight * L[0] ** a * L[1] ** b * L[2] ** c * L[3] ** d,
          0,
        );
        expect(
          mean / ((6 * factorial(a) * factorial(b) * factorial(c) * factorial(d)) / factorial(degree + 3)),
        ).toBeCloseTo(1, 13);
      }
});

const forms = {
  mass: form({}, (u, v) => times(u.u, v.u)),
  laplace: form({}, (u, v) => dot(grad(u.u), grad(v.u))),
  // Green's first identity leaves nothing, on a flat cell.
  green: form({}, (u, v) => [
    add(dot(grad(u.u), grad(v.u)), times(g.trace(g.hessian(u.u)), v.u)),
    boundary(times(-1, dot(grad(u.u), normal), v.u)),
  ]),
  flux: load({}, (v) => boundary(times(dot(position, normal), v.u))),
};

// The reference cells, stretched by 2, 3 and 5: their size, and the integrals of x^4 and of (2 x)^2.
describe.each([
  ["triangle", 3, (3 * 16) / 15, 8],
  ["quadrilateral", 6, (6 * 16) / 5, 32],
  ["tetrahedron", 5, (5 * 16) / 35, 8],
  ["prism", 15, (15 * 16) / 15, 40],
] as const)("the %s", (cell, size, fourth, slopes) => {
  const stretch = (p: number[]) => p.map((x, i) => 1e3 + x * [2, 3, 5][i]);
  const mirrored = (p: number[]) => stretch(p).with(1, -stretch(p)[1]);

  test("has exact quadratic matrices, either way round", async () => {
    const module = await g.compile(element({ name: "e", cell, fields: { u: lagrange(2) }, forms }));
    expect(module.metadata.forms.laplace.method).toBe(CELLS[cell].factors.length === 1 ? "closed form" : "quadrature");
    for (const map of [stretch, mirrored]) {
      const xy = nodesOf(module, map);
      const [one, square] = [() => 1, ([x]: number[]) => (x - 1e3) ** 2].map((f) => dofsOf(module, (p) => f(map(p))));
      expect(pairing(one, call(module, "mass", xy), one)).toBeCloseTo(size, 10);
      expect(pairing(square, call(module, "mass", xy), square)).toBeCloseTo(fourth, 10);
      expect(pairing(square, call(module, "laplace", xy), square)).toBeCloseTo(slopes, 10);
      expect(pairing(one, call(module, "flux", xy), [1])).toBeCloseTo(CELLS[cell].dimension * size, 8);
      expect(Math.max(...call(module, "green", xy).map(Math.abs))).toBeLessThan(1e-10);
    }
  });

  test("keeps Green's identity and its size when it is curved", async () => {
    const fine = Object.fromEntries(Object.entries(forms).map(([name, f]) => [name, { ...f, quadrature: 11 }]));
    const module = await g.compile(
      element({ name: "e", cell, geometry: lagrange(2), fields: { u: lagrange(1) }, forms: fine }),
    );
    // A shear keeps volumes.
    const xy = nodesOf(module, (p) => stretch(p.with(0, p[0] + 0.2 * p[1] ** 2)));
    const one = dofsOf(module, () => 1);
    expect(pairing(one, call(module, "mass", xy), one)).toBeCloseTo(size, 10);
    expect(pairing(one, call(module, "flux", xy), [1])).toBeCloseTo(CELLS[cell].dimension * size, 8);
    expect(Math.max(...call(module, "green", xy).map(Math.abs))).toBeLessThan(1e-10);
  });
});

test("a rational Bezier patch is a true quarter cylinder, with its normal, co-normals and curvature", async () => {
  const space = g.rational(g.bezier(2));
  const options = { quadrature: 25 };
  const module = await g.compile(
    element({
      name: "e",
      cell: "quadrilateral",
      dimension: 3,
      geometry: space,
      fields: { u: space },
      forms: {
        area: load({}, (v) => v.u, options),
        pull: load({}, (v) => boundary(times(normal.at(0), v.u)), options),
        laplace: form({}, (u, v) => dot(grad(u.u), grad(v.u)), options),
        at: g.pointwise({}, ({ u }) => ({
          x: position,
          n: g.surfaceNormal,
          H: g.divergence(g.surfaceNormal),
          u,
          beltrami: g.divergence(grad(u)),
        })),
      },
    }),
  );
  const [R, h] = [2, 3];
  const control = ([s, t]: number[]) => [s < 1 ? R : 0, s > 0 ? R : 0, h * t, s === 0.5 ? Math.SQRT1_2 : 1];
  const xy = nodesOf(module, control);
  const [one, x] = [dofsOf(module, () => 1), dofsOf(module, (p) => control(p)[0])];
  expect(pairing(one, call(module, "area", xy), [1])).toBeCloseTo((Math.PI / 2) * R * h, 10);
  expect(pairing(one, call(module, "pull", xy), [1])).toBeCloseTo(-h, 10);
  expect(pairing(x, call(module, "laplace", xy), x)).toBeCloseTo((Math.PI / 4) * R * h, 10);
  expect(module.metadata.forms.at.outputs).toEqual("xx xy xz nx ny nz H u beltrami".split(" "));
  const [X, Y, , nx, ny, nz, H, u, beltrami] = call(module, "at", xy, [0.7, 0.3, 0.2, 0.8, ...x]);
  [Math.hypot(X, Y) - R, nx - X / R, ny - Y / R, nz, H - 1 / R, u - X, beltrami + X / R ** 2].forEach((error) =>
    expect(error).toBeCloseTo(0, 12),
  );
});

describe("facets", () => {
  const { innerFacets, jump, mean, outerFacets } = g;

  test("outer ones count only where they are picked, whatever the coefficient is elsewhere", async () => {
    const robin = load({ k: g.sampled() }, (v, { k }) => outerFacets(g.divide(v.u, k)));
    const module = await g.compile(
      element({ name: "e", cell: "tetrahedron", fields: { u: lagrange(1) }, forms: { robin } }),
    );
    const { facets, coefficients } = module.metadata.forms.robin;
    expect(facets).toBe("alone");
    const k = coefficients[0].edges!.map((facet) => (facet === 0 ? 4 : 0));
    const f = call(
      module,
      "robin",
      nodesOf(module, (p) => p),
      [...k, 1, 0, 0, 0],
    );
    [0, 1, 1, 1].forEach((share, i) => expect(f[i]).toBeCloseTo((share * Math.sqrt(3)) / 2 / 3 / 4, 14));
  });

  // The second cell is the first one mirrored in the plane where the given coordinate is zero.
  test.each([
    ["triangle", 0, 3, 9],
    ["quadrilateral", 0, 3, 9],
    ["tetrahedron", 0, 7.5, 11.25],
    ["prism", 0, 15, 45],
    ["prism", 2, 3, 4.5],
  ] as const)("an inner one of a %s, across axis %i, has both sides", async (cell, axis, size, ySquared) => {
    const forms = {
      jumps: form({}, (u, v) => innerFacets(times(jump(u.u), jump(v.u)))),
      fluxes: form({ k: g.real }, (u, v, { k }) =>
        innerFacets(times(mean(times(k, dot(grad(u.u), normal))), mean(v.u))),
      ),
    };
    const module = await g.compile(element({ name: "e", cell, fields: { u: g.discontinuous(lagrange(1)) }, forms }));
    const maps = [1, -1].map((sign) => (p: number[]) => p.map((x, i) => x * [2, 3, 5][i] * (i === axis ? sign : 1)));
    const xy = maps.flatMap((map) => nodesOf(module, map));
    const { vertices, facets } = CELLS[cell];
    const vanishing = cell === "quadrilateral" || axis === 0 ? 1 : 4;
    const facet = facets.find((each) => each.every((vertex) => vertices[vertex][vanishing] === 0))!.toReversed();
    const corners = (cell === "prism" ? [...facet, facet[2]].slice(0, 4) : facet).flatMap((vertex) => vertices[vertex]);
    const both = (...fs: ((p: number[]) => number)[]) => maps.flatMap((map, k) => dofsOf(module, (p) => fs[k](map(p))));

    const y = both(
      (p) => 3 * p[1],
      (p) => p[1],
    );
    expect(pairing(y, call(module, "jumps", xy, [...corners, ...corners]), y)).toBeCloseTo(4 * ySquared, 11);
    const [slopes, one] = [
      both(
        (p) => 2 * p[axis],
        (p) => 5 * p[axis],
      ),
      both(
        () => 1,
        () => 1,
      ),
    ];
    const K = call(module, "fluxes", xy, [7, ...corners, 11, ...corners]);
    expect(pairing(one, K, slopes)).toBeCloseTo((-size * (7 * 2 + 11 * 5)) / 2, 10);
  });
});

describe("bubbles", () => {
  const TRIANGLE = [0.1, 0.2, 1.3, 0.4, 0.5, 1.1];
  const valuesAt = (module, L: number[]) => call(module, "shapes", TRIANGLE, L).slice(0, module.metadata.size);

  test("enrich the linear triangle by 27 L0 L1 L2", async () => {
    const module = await g.compile(element({ name: "e", fields: { u: g.enriched(lagrange(1), 3) } }));
    const bubble = 27 * 0.2 * 0.3 * 0.5;
    valuesAt(module, [0.2, 0.3, 0.5]).forEach((N, i) =>
      expect(N).toBeCloseTo([0.2, 0.3, 0.5, 0][i] + (i < 3 ? -bubble / 3 : bubble), 14),
    );
  });

  test("tied to the quadratics, give the functions of Bazeley, Cheung, Irons and Zienkiewicz (1965)", async () => {
    const w = g.scalar({
      space: g.polynomials(3),
      vertexDofs: g.derivativesUpTo(1),
      cellConstraints: g.bubblesTiedToDegree(2),
    });
    const module = await g.compile(element({ name: "e", fields: { w } }));
    const [a, b, c] = [0.2, 0.3, 0.5];
    const N = valuesAt(module, [a, b, c]);
    expect(N[0]).toBeCloseTo(a + a * a * b + a * a * c - a * b * b - a * c * c, 14);
    expect(N[1]).toBeCloseTo(1.2 * (a * a * b + (a * b * c) / 2) + 0.4 * (a * a * c + (a * b * c) / 2), 14);
  });
});
