import { expect, test } from "vitest";
import { compositions } from "../../../generator/algebra/lists.js";
import { Polynomial } from "../../../generator/algebra/polynomial.js";
import { Rational } from "../../../generator/algebra/rational.js";
import { simplexRule } from "../../../generator/derive/quadrature-rules.js";
import { deriveShapeFunctions } from "../../../generator/derive/shape-functions.js";
import { hct12 } from "../../../generator/elements/hct12.js";
import { hct9 } from "../../../generator/elements/hct9.js";
import * as g from "../../../generator/index.js";
import { gap, run, SCALENE } from "../kernels.js";

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const AREA = 1.765625;

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16])("the rule of degree %i is exact", (degree) => {
  for (const powers of compositions(degree, 3)) {
    const mean = simplexRule(2, degree).reduce(
      (total, { point, weight }) => total + powers.reduce((p, k, i) => p * point[i] ** k, weight),
      0,
    );
    expect((mean * factorial(degree + 2)) / powers.reduce((p, k) => p * factorial(k), 2)).toBeCloseTo(1, 12);
  }
});

test.each([hct12, hct9])(
  "$name has no jump at all across its inner edges, on a scalene rational triangle",
  (declared) => {
    // The triangle (0, 0), (6, 0), (3/2, 3), whose centroid is (5/2, 1).
    const [x, y, s] = [..."xys"].map((name) => Polynomial.variable(name));
    const [L1, L2] = [x.sub(y.scale(0.5)).scale(Rational.of(1, 6)), y.scale(Rational.of(1, 3))];
    const coordinates = { L0: Polynomial.one.sub(L1).sub(L2), L1, L2 };
    const line = (from: number, to: number) => Polynomial.constant(from).add(s.scale(to - from));
    const { functions } = deriveShapeFunctions(declared).parts[0].reference;
    expect(functions.some(([a, b]) => `${a}` !== `${b}`)).toBe(true);
    [
      [0, 0],
      [6, 0],
      [1.5, 3],
    ].forEach(([x0, y0], vertex) => {
      for (const pieces of functions) {
        const jump = pieces[(vertex + 1) % 3].sub(pieces[(vertex + 2) % 3]).substitute(coordinates);
        const onEdge = [jump, jump.derivative("x"), jump.derivative("y")].map((f) =>
          f.substitute({ x: line(x0, 2.5), y: line(y0, 1) }),
        );
        expect(onEdge.join()).toBe("0,0,0");
      }
    });
  },
);

const linear = await g.compile(
  g.element({
    name: "linear",
    fields: { f: g.lagrange(1) },
    forms: {
      mass: g.form({}, (u, v) => g.times(u.f, v.f)),
      nothing: g.form({ k: g.real }, (u, v, { k }) => g.times(k, g.dx(g.dx(u.f)), v.f)),
      zero: g.form({}, () => 0),
      drift: g.form({}, (u, v) => g.times(g.dx(u.f), v.f)),
      rim: g.load({}, (v) => g.boundary(v.f)),
      wave: g.load({}, (v) => g.times(g.exp(g.position.at(0)), v.f), { quadrature: 14 }),
      given: g.load({ q: g.sampled() }, (v, { q }) => g.times(q, v.f)),
    },
  }),
);

test("the linear triangle has its textbook matrices, with rows for the test function", () => {
  expect(
    gap(
      run(linear, "mass", SCALENE),
      [2, 1, 1, 1, 2, 1, 1, 1, 2].map((k) => (k * AREA) / 12),
    ),
  ).toBeLessThan(1e-15);
  const row = [0.125 - 1.25, 1.25 + 0.5, -0.5 - 0.125].map((b) => b / 6);
  expect(gap(run(linear, "drift", SCALENE), [...row, ...row, ...row])).toBeLessThan(1e-15);
  expect(gap(run(linear, "rim", [0, 0, 4, 0, 0, 3]), [3.5, 4.5, 4])).toBeLessThan(1e-15);
});

test("a zero form compiles, and overwrites its result", () => {
  for (const form of ["nothing", "zero"]) expect(run(linear, form, SCALENE, [1])).toEqual(Array(9).fill(0));
});

test("forms that are no polynomials become quadrature kernels", () => {
  const { mass, wave, given } = linear.metadata.forms;
  expect([mass, wave, given].map(({ method }) => method)).toEqual(["closed form", "quadrature", "quadrature"]);
  const unit = [0, 0, 1, 0, 0, 1];
  expect(gap(run(linear, "wave", unit), [Math.E - 2.5, 3 - Math.E, Math.E - 2.5])).toBeLessThan(1e-14);
  const squares = given.coefficients[0].points!.map(([, x]) => x * x);
  expect(gap(run(linear, "given", unit, squares), [1 / 60, 1 / 20, 1 / 60])).toBeLessThan(1e-14);
});

test("a condensed bubble has the Schur complement and the recovery of Poisson's problem", async () => {
  const laplace = g.form({}, (u, v) => g.dot(g.grad(u.f), g.grad(v.f)));
  const declare = (condense: string[]) =>
    g.element({ name: "cubic", fields: { f: g.lagrange(3) }, forms: { stiffness: laplace }, condense });
  const [whole, condensed] = await Promise.all([[], ["f"]].map((fields) => g.compile(declare(fields))));
  const K = run(whole, "stiffness", SCALENE);
  const outer = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  const schur = outer.flatMap((i) => outer.map((j) => K[10 * i + j] - (K[90 + i] * K[90 + j]) / K[99]));
  expect(gap(run(condensed, "stiffness", SCALENE), schur)).toBeLessThan(1e-14);
  expect(gap(run(condensed, "recovery", SCALENE), [...outer.map((j) => -K[90 + j] / K[99]), 1 / K[99]])).toBeLessThan(
    1e-14,
  );
});

test("the Regge interpolant keeps a field of its own space", async () => {
  const regge = await g.compile(
    g.element({ name: "metric", fields: { G: g.regge(1) }, forms: { interpolate: g.interpolant("G", 1) } }),
  );
  const [xx, xy, yy] = [
    [1, 2, 4],
    [0, -1, 3],
    [5, 1, 2],
  ];
  const L = [0.2, 0.3, 0.5];
  const values = run(regge, "field", SCALENE, [...L, ...run(regge, "interpolate", SCALENE, [...xx, ...xy, ...yy])]);
  const at = (name: string) => values[regge.metadata.quantities.findIndex((quantity) => quantity.name === name)];
  expect(gap(["Gxx", "Gxy", "Gyy"].map(at), [2.8, 1.2, 2.3])).toBeLessThan(1e-14);
});
