import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../generator/algebra/random.js";
import * as g from "../../../generator/index.js";
import { call, dofsOf, nodesOf, pairing } from "../cells.js";

const { add, determinant, dot, element, energy, grad, identity, lagrange, log, real, subtract, times, vector } = g;

const neoHookean = (F, { mu, lambda }) => {
  const logJ = log(determinant(F));
  return add(times(0.5, mu, subtract(dot(F, F), 3)), times(-1, mu, logJ), times(0.5, lambda, logJ, logJ));
};
const deformation = ({ u }) => add(identity(3), grad(u));
const material = { mu: real, lambda: real };

const random = seededRandom(7);
const some = (n: number, size = 1) => Array.from({ length: n }, () => size * (random() - 0.5));

/** That `derivative` times a direction is the central difference of `name` along it. */
function expectDerivative(module, name: string, xy: number[], c: number[], dofs: number[]) {
  const [direction, h] = [some(dofs.length), 1e-5];
  const [ahead, behind] = [h, -h].map((step) =>
    call(module, name, xy, [...c, ...dofs.map((d, i) => d + step * direction[i])]),
  );
  const weights = some(ahead.length);
  const difference = pairing(
    weights,
    ahead.map((value, i) => (value - behind[i]) / (2 * h)),
    [1],
  );
  const slope = pairing(weights, call(module, module.metadata.forms[name].derivative, xy, [...c, ...dofs]), direction);
  expect(slope / difference).toBeCloseTo(1, 6);
}

describe("a neo-Hookean quadratic tetrahedron", async () => {
  const stored = energy(material, (u, c) => neoHookean(deformation(u), c), { quadrature: 4 });
  const split = energy(material, { strain: deformation, density: neoHookean }, { quadrature: 4 });
  const module = await g.compile(
    element({ name: "rubber", cell: "tetrahedron", fields: { u: vector(lagrange(2)) }, forms: { stored, split } }),
  );
  const xy = nodesOf(module, (p) => p.map((x, i) => x * (i + 1)));
  const [c, dofs] = [[1.3, 2.1], some(30, 0.1)];
  const expectSame = (a: number[], b: number[]) =>
    expect(Math.max(...a.map((value, i) => Math.abs(value - b[i])))).toBeLessThan(1e-12);

  test("stores the formula's energy in a uniform stretch", () => {
    const stretched = dofsOf(module, ([x, y]) => [0.5 * x, -0.2 * 2 * y, 0]);
    const logJ = Math.log(1.5 * 0.8);
    const density = (1.3 / 2) * (1.5 ** 2 + 0.8 ** 2 - 2) - 1.3 * logJ + (2.1 / 2) * logJ ** 2;
    expect(call(module, "stored", xy, [...c, ...stretched])[0]).toBeCloseTo(density, 13);
  });

  test("has the gradient and the Hessian of its energy", () => {
    for (const name of ["stored", "storedGradient"]) expectDerivative(module, name, xy, c, dofs);
  });

  test("gives the same from its strain, stress and moduli taken apart", () => {
    const strain = call(module, "splitStrain", xy, dofs);
    const [stress, moduli] = ["splitStress", "splitModuli"].map((name) => call(module, name, xy, [...c, ...strain]));
    const [gradient, hessian] = ["storedGradient", "storedHessian"].map((name) =>
      call(module, name, xy, [...c, ...dofs]),
    );
    expectSame(call(module, "splitForce", xy, [...stress, ...dofs]), gradient);
    expectSame(call(module, "splitStiffness", xy, [...stress, ...moduli, ...dofs]), hessian);
    expectSame(call(module, "splitHessian", xy, [...c, ...dofs]), hessian);
  });
});

const TRIANGLE = [0.1, 0.2, 1.3, 0.4, 0.5, 1.1];

test("a supplied stress gives the geometric stiffness, and a quadratic energy a closed form", async () => {
  const slopes = ({ w }) => g.strainVector(times(0.5, g.outer(grad(w), grad(w))));
  const forms = {
    stretch: energy({}, { strain: slopes, density: (e) => dot(e, e) }),
    buckling: g.form({ N: g.reals(3) }, (u, v, { N }) => dot(grad(v.w), times(g.stressMatrix(N), grad(u.w)))),
    dirichlet: energy({}, ({ w }) => times(0.5, dot(grad(w), grad(w)))),
  };
  const module = await g.compile(element({ name: "e", fields: { w: lagrange(2) }, forms }));
  const points = module.metadata.forms.stretchStrain.columns;
  const [N, dofs] = [[2, -3, 0.7], some(6)];
  const K = call(module, "stretchStiffness", TRIANGLE, [
    ...N.flatMap((n) => Array(points).fill(n)),
    ...Array(6 * points).fill(0),
    ...dofs,
  ]);
  call(module, "buckling", TRIANGLE, N).forEach((entry, k) => expect(K[k]).toBeCloseTo(entry, 12));
  expect(module.metadata.forms.dirichletHessian.method).toBe("closed form");
  expect(call(module, "dirichletHessian", TRIANGLE, dofs).map((x) => x.toFixed(12))).toEqual(
    call(module, "buckling", TRIANGLE, [1, 1, 0]).map((x) => x.toFixed(12)),
  );
});

test("every function has its value and two derivatives, and the branch not taken needs none", async () => {
  const { abs, acos, asin, atan, atan2, ifLess, power, sqrt } = g;
  const cases = {
    powers: [
      (w, n) => add(power(w, n), power(w, -2 / 3), power(w, 1.5), power(2, w)),
      (w) => w ** 1.7 + w ** (-2 / 3) + w ** 1.5 + 2 ** w,
    ],
    angles: [
      (w, n) => add(times(asin(w), acos(w)), atan(w), atan2(w, subtract(w, n))),
      (w) => Math.asin(w) * Math.acos(w) + Math.atan(w) + Math.atan2(w, w - 1.7),
    ],
    branch: [
      (w, n) => times(w, abs(subtract(w, n)), ifLess(w, n, log(w), sqrt(subtract(w, n)))),
      (w) => w * (1.7 - w) * Math.log(w),
    ],
    crossed: [(w) => dot(g.cross([w, 1, 2], [3, w, w]), [w, 1, 0]), (w) => -2 * w * w + 6],
  };
  const forms = Object.fromEntries(
    Object.entries(cases).map(([name, [f]]) => [name, energy({ n: real }, ({ w }, { n }) => f(w, n))]),
  );
  const module = await g.compile(element({ name: "e", fields: { w: lagrange(1) }, forms }));
  for (const [name, [, exact]] of Object.entries(cases)) {
    expect(call(module, name, TRIANGLE, [1.7, 0.4, 0.4, 0.4])[0]).toBeCloseTo(0.5 * exact(0.4), 13);
    for (const kernel of [name, `${name}Gradient`]) expectDerivative(module, kernel, TRIANGLE, [1.7], [0.3, 0.5, 0.6]);
  }
});

test("a residual's tangent is its derivative, unsymmetric, across inner facets too", async () => {
  const flow = g.residual({}, ({ w }, v) => [
    times(w, g.dx(w), v.w),
    g.innerFacets(times(g.mean(g.exp(w)), g.jump(g.dy(w)), g.jump(v.w), g.normal.at(0))),
  ]);
  const module = await g.compile(element({ name: "e", fields: { w: g.discontinuous(lagrange(2)) }, forms: { flow } }));
  expect(module.metadata.forms.flowTangent).toMatchObject({ symmetric: false, inner: "flowInnerTangent" });
  expectDerivative(module, "flow", TRIANGLE, [], some(6));

  const [xy, dofs, direction, h] = [[...TRIANGLE, 0.5, 1.1, 1.4, 1.5, 1.3, 0.4], some(12), some(12), 1e-5];
  const at = (name: string, step: number) => {
    const moved = dofs.map((d, i) => d + step * direction[i]);
    return call(module, name, xy, [0, 1, 0, 0, 0, 1, ...moved.slice(0, 6), 0, 0, 1, 1, 0, 0, ...moved.slice(6)]);
  };
  const weights = some(12);
  const difference = (pairing(weights, at("flowInner", h), [1]) - pairing(weights, at("flowInner", -h), [1])) / (2 * h);
  expect(pairing(weights, at("flowInnerTangent", 0), direction) / difference).toBeCloseTo(1, 7);
});

describe("at the edge of an energy's domain", async () => {
  const { abs, ifLess, power } = g;
  const densities = {
    slack: (w) => power(ifLess(0, w, w, 0), 1.5),
    smooth: (w) => power(w, 2.5),
    linear: (w, n) => power(w, n),
    square: (w) => power(abs(w), 2),
    gent: (w) => log(subtract(1, w)),
    guarded: (w) => ifLess(0, log(w), power(log(w), 2), 0),
  };
  const forms = Object.fromEntries(
    Object.entries(densities).map(([name, f]) => [name, energy({ n: real }, ({ w }, { n }) => f(w, n))]),
  );
  const module = await g.compile(element({ name: "e", fields: { w: lagrange(0) }, forms }));

  test.each([
    ["slack", -0.1, [0, 0, 0]],
    ["slack", 0, [0, 0, 0]],
    ["slack", 4, [8, 3, 0.375]],
    ["smooth", 0, [0, 0, 0]],
    ["linear", 0, [0, 1, 0]],
    ["square", 0, [0, 0, 2]],
    ["gent", 2, [NaN, NaN, NaN]],
    ["guarded", -1, [NaN, NaN, NaN]],
  ])("%s at %d has the value and the derivatives %j", (name, w, expected) => {
    const found = ["", "Gradient", "Hessian"].map(
      (suffix) => call(module, name + suffix, [0, 0, 2, 0, 0, 1], [1, w])[0] + 0,
    );
    expect(found).toEqual(expected);
  });
});
