import { describe, expect, test } from "vitest";
import { ruleOn } from "../../../generator/derive/domain.js";
import { projectionWeights } from "../../../generator/derive/projection-weights.js";
import * as g from "../../../generator/index.js";
import { CELLS } from "../../../runtime/cells.js";

const { triangle } = CELLS;
/** Along each edge, in the two parameters. */
const STEPS = [
  [-1, 1],
  [0, -1],
  [1, 0],
];
const times = (matrix: number[][], values: number[]) =>
  matrix.map((row) => row.reduce((sum, weight, k) => sum + weight * values[k], 0));

describe.each([0, 1, 2])("the weights of degree %i", (degree) => {
  const cell = ruleOn(triangle, { kind: "cell" }, false, 2 * degree + 2);
  const edges = [0, 1, 2].flatMap((facet) => ruleOn(triangle, { kind: "facet", facet }, false, 2 * degree + 1));
  const weights = (kind: string) => projectionWeights({ kind, degree } as never, { cell, edges });
  const inCell = (of: (s: number, t: number) => number[]) =>
    [0, 1, 2].flatMap((i) => cell.map(({ point: [, s, t] }) => of(s, t)[i]));

  test("of the Regge interpolant keep a polynomial of that degree, and see nothing in a strain without moments", () => {
    const strain = (s: number, t: number) => [(1 + s) ** degree, (2 - t + s) ** degree, 3 * (s - 2 * t) ** degree];
    const stretches = edges.map(({ point: [, s, t], piece }) => {
      const [[a, b], e] = [STEPS[piece], strain(s, t)];
      return a * a * e[0] + b * b * e[1] + a * b * e[2];
    });
    times(weights("regge"), [...inCell(strain), ...stretches]).forEach((value, k) =>
      expect(value).toBeCloseTo(inCell(strain)[k], 11),
    );
    // The edges fix the whole of a constant, and a mean of zero leaves nothing to a linear one.
    if (degree < 2)
      for (const value of times(weights("regge"), [...inCell((s, t) => [s - 1 / 3, t - s, 0]), ...edges.map(() => 0)]))
        expect(value).toBeCloseTo(0, 11);
  });

  test("of the lifting turn a kink into the curvature that does its work", () => {
    const lifted = times(weights("lifting"), [...inCell(() => [0, 0, 0]), ...edges.map(({ piece }) => +(piece === 0))]);
    // A moment m s^p with m = (1, 2, 3) has n m n = 9 s^p on the edge that faces vertex 0.
    const moments = inCell((s) => [1, 2, 3].map((m) => m * s ** degree));
    const work = lifted.reduce((sum, value, k) => sum + (value * moments[k] * cell[k % cell.length].weight) / 2, 0);
    expect(work).toBeCloseTo(9 / (degree + 1), 11);
  });
});

const square = (e: g.Value) => g.dot(e, e);
const stretch = (u: g.Value) => g.times(g.transpose(g.parametricGrad(u)), g.parametricGrad(u));
const declared = (assumedStrain: g.AssumedLaw["assumedStrain"], options = {}, more = {}) =>
  g.element({
    name: "assumed",
    dimension: 3,
    fields: { u: g.vector(g.lagrange(1)), turn: g.tangentFacet(0) },
    forms: {
      stored: g.assumedEnergy({ k: g.sampled() }, { assumedStrain, density: (e) => g.power(square(e), 2) }, options),
    },
    ...more,
  });

test("every kernel of a small element agrees with its samples on the physical cell", async () => {
  const element = declared(({ u, turn }, { k }) => [
    g.reggeInterpolant(stretch(u), 0),
    g.lifting(stretch(u), g.add(g.times(k, turn), g.sin(g.dot(u, g.normal))), 0),
    u.at(0),
  ]);
  const checks = await g.verify(element);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(checks.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["storedHessian", "storedLinearStrain", "storedStiffness"]),
  );
});

test.each([
  [() => declared(({ u }) => [u]), /must return an array with a projection/],
  [
    () => declared(({ u }) => [g.reggeInterpolant(g.grad(u), 0)]),
    /needs a 2 x 2 matrix along the cell's parameters, but got a 3 x 3/,
  ],
  [
    () => declared(({ u }) => [g.add(g.reggeInterpolant(stretch(u), 0) as never, 1)]),
    /a projection; list it in the array/,
  ],
  [
    () => declared(({ u }) => [g.reggeInterpolant(stretch(u), 2)], { quadrature: 3 }),
    /needs a rule of degree 4 or more/,
  ],
  [
    () => declared(({ u }, { k }) => [g.reggeInterpolant(g.times(k, stretch(u)), 0)]),
    /"k" is sampled both in the cell and on its edges/,
  ],
  [() => declared(({ u, turn }) => [g.reggeInterpolant(stretch(u), 0), turn]), /turn exists on edges only/],
  [() => declared(({ u }) => [g.reggeInterpolant(stretch(g.dx(u)), 0)]), /both along axes and along parameters/],
  [
    () => declared(({ u }) => [g.reggeInterpolant(stretch(u), 0)], {}, { dimension: 2 }),
    /parametricGrad needs a cell that is curved or in space/,
  ],
  [() => declared(() => [], {}, { cell: "quadrilateral" }), /exists on triangles only/],
  [() => g.inParameters(g.bdm(1)), /takes a field from nedelec1/],
])("a mistake is named, %#", (declare, message) => {
  expect(() => g.derive(declare() as never)).toThrow(message);
});

test("a compact matrix is the same matrix, with a geometry map and without symmetry too", async () => {
  const integrand = (u: g.Fields, v: g.Fields) => g.times(g.dx(u.w), v.w);
  const fields = {
    w: g.scalar({ space: g.polynomials(2), vertexDofs: g.derivativesUpTo(0), edgeDofs: g.pointValue("n", 0.5) }),
  };
  const forms = { plain: g.form({}, integrand), looped: g.form({}, integrand, { quadrature: true, compact: true }) };
  const { kernels } = await g.compile(g.element({ name: "both", fields, forms }));
  const [plain, looped] = [kernels.plain, kernels.looped].map((kernel) => {
    const out = new Float64Array(36);
    kernel(Float64Array.of(0, 0, 2, 0.3, 0.5, 1.4), new Float64Array(), out);
    return out;
  });
  looped.forEach((value, k) => expect(value).toBeCloseTo(plain[k], 12));
  expect(Math.abs(plain[1] - plain[6])).toBeGreaterThan(0.01);
});
