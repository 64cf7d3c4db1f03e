import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { createSpace, rectangleMesh } from "../../../runtime/index.js";
import { laplace, source } from "../assembly/forms.js";
import { expectRate, square } from "../assembly/problems.js";

const scalar = await g.compile(
  g.element({
    name: "scalar",
    fields: { u: g.lagrange(2) },
    forms: {
      laplace,
      source,
      conduction: g.residual({}, ({ u }, { u: v }) => g.times(g.add(1, g.times(u, u)), g.dot(g.grad(u), g.grad(v)))),
      reaction: g.energy({ lambda: g.real }, ({ u }, { lambda }) => g.times(-1, lambda, g.exp(u))),
      radiation: g.energy({ h: g.real }, ({ u }, { h }) => g.outerFacets(g.times(h, g.power(u, 5), 0.2))),
      total: g.energy({ t: g.real }, ({ u }, { t }) => [
        g.times(0.5, g.dot(g.grad(u), g.grad(u))),
        g.outerFacets(g.times(-1, t, u)),
      ]),
      kinks: g.energy({}, ({ u }) => [
        g.times(0.5, u, u),
        g.innerFacets(g.power(g.jump(g.dot(g.grad(u), g.normal)), 2)),
      ]),
    },
  }),
);
const space = createSpace(square(8), scalar);
const bratu = (lambda: number, options = {}) =>
  space.solve(
    [space.term("laplace"), space.term("reaction", { lambda })],
    [space.fix(["left", "right"], { u: 0 })],
    options,
  );

test("a residual with an unsymmetric tangent converges quadratically, to the element's accuracy", () => {
  // Kirchhoff's transform: u + u³ / 3 is harmonic.
  const u = (x: number, y: number) => 2 * Math.sinh(Math.asinh(1.5 * Math.exp(x) * Math.sin(y)) / 3);
  const solutions = [8, 16].map((n) => {
    const own = createSpace(square(n), scalar);
    return own.solve([own.term("conduction")], [own.fix("boundary", { u })]);
  });
  expectRate(
    solutions.map((solution) => solution.norm("L2", { u })),
    3,
  );
  const [before, last] = solutions[0].residuals.slice(-3, -1).map((size) => size / solutions[0].residuals[0]);
  expect(last).toBeLessThan(before ** 1.5);
});

test("both branches of Bratu's problem are found, the upper with an indefinite tangent", () => {
  // u(1/2) = 2 log cosh(theta / 4), where theta = sqrt(2 lambda) cosh(theta / 4).
  const lambda = 2;
  const [lower, upper] = [2.3575510539, 8.5071995707].map((theta) => 2 * Math.log(Math.cosh(theta / 4)));
  const first = bratu(lambda);
  expect(first.at(0.5, 0.5).u).toBeCloseTo(lower, 4);
  expect(bratu(lambda, { start: space.solution(first.values.map((value) => 9 * value)) }).at(0.5, 0.5).u).toBeCloseTo(
    upper,
    2,
  );
  expect(bratu(lambda, { start: first }).residuals.length).toBeLessThanOrEqual(2);
});

test("energies over outer and inner facets take part", () => {
  // With u(0) = 3, the flux 2 leaves by radiation at u(1) = 1.
  const terms = [space.term("laplace"), space.term("radiation", { h: 2 }, { on: "right" })];
  expect(space.solve(terms, [space.fix("left", { u: 3 })], { tolerance: 1e-12 }).at(1, 0.2).u).toBeCloseTo(1, 10);
  expect(
    space.solve([space.term("total", { t: 2 }, { on: "right" })], [space.fix("left", { u: 0 })]).at(1, 0.2).u,
  ).toBeCloseTo(2, 11);
  const kinked = { f: (x: number) => Math.abs(x - 0.5) };
  const smoothed = space.solve([space.term("kinks"), space.term("source", kinked)]);
  expect(smoothed.residuals).toHaveLength(2);
  expect(smoothed.at(0.5 + 1e-9, 0.3).u_x - smoothed.at(0.5 - 1e-9, 0.3).u_x).toBeCloseTo(0, 2);
});

test("no unconverged state is returned", () => {
  expect(() => bratu(4)).toThrow(/Newton's method/);
  expect(() => bratu(3, { iterations: 2 })).toThrow("has not converged in 2 iterations: the residuals were");
  expect(() => space.solve([space.term("conduction"), space.term("source", { f: 1 })])).toThrow(
    "iteration 1: the matrix is singular",
  );
  expect(() => bratu(1, { tolerence: 1 })).toThrow('did you mean "tolerance"?');
});

test("a block is stretched by its boundary values, and a cell that turns inside out is named", async () => {
  const stored = g.energy({}, ({ u }) => {
    const F = g.add(g.identity(2), g.grad(u));
    return g.subtract(g.times(0.5, g.dot(F, F)), g.log(g.determinant(F)));
  });
  const block = createSpace(
    square(4),
    await g.compile(g.element({ name: "block", fields: { u: g.vector(g.lagrange(1)) }, forms: { stored } })),
  );
  const moveBy = (ux: number) =>
    block.solve(
      [block.term("stored")],
      [block.fix("left", { ux: 0 }), block.fix([0, 0], { uy: 0 }), block.fix("right", { ux })],
    );
  // Without a Lamé constant the block keeps its width. The last cells are thinner than the move.
  expect(moveBy(-0.6).norm("L2", { u: (x) => [-0.6 * x, 0] })).toBeLessThan(1e-9);
  expect(moveBy(0).norm("L2")).toBeLessThan(1e-14);
  expect(() => moveBy(-1.2)).toThrow(
    /^triangle \d+: the energy stored is not finite there; .* inside out, after iteration 1/,
  );
});

const flow = await g.compile(
  g.element({
    name: "flow",
    fields: { u: g.vector(g.lagrange(2)), p: g.lagrange(1) },
    forms: {
      water: g.residual({}, ({ u, p }, { u: v, p: q }) => [
        g.times(1e-3, g.dot(g.grad(u), g.grad(v))),
        g.times(1000, g.dot(g.times(g.grad(u), u), v)),
        g.times(-1, g.add(g.times(p, g.divergence(v)), g.times(q, g.divergence(u)))),
      ]),
    },
  }),
);

test("a field with a large datum does not hide another that has not settled", () => {
  const cavity = createSpace(rectangleMesh({ width: 0.1, height: 0.1, cells: [6, 6] }), flow);
  const [gauge, absolute] = [0, 1e5].map((p) => {
    const lid = cavity.fix("top", { ux: (x) => 1.6 * (x * (1 - 10 * x)) ** 2 });
    const walls = [cavity.fix("boundary", { u: 0 }), lid, cavity.fix([0, 0], { p })];
    return cavity.solve([cavity.term("water")], walls).at(0.05, 0.05).uy;
  });
  expect(absolute / gauge).toBeCloseTo(1, 4);
});

test.each([0, 1e5])("fields that are uniform or zero settle too, at a pressure of %d", (p) => {
  const channel = createSpace(square(3), flow);
  for (const u of [1e-5, 0]) {
    const held = [channel.fix("boundary", { u: [u, 0] }), channel.fix([0, 0], { p })];
    const plug = channel.solve([channel.term("water")], held).at(0.4, 0.3);
    expect(plug.ux).toBeCloseTo(u, 7);
    expect(plug.p).toBeCloseTo(p, 7);
  }
});

test("a tangent that is singular at zero asks for a start, which may be a number", () => {
  const terms = [space.term("laplace"), space.term("radiation", { h: 2 }), space.term("source", { f: 1e-3 })];
  expect(() => space.solve(terms)).toThrow("give a start");
  const radiated = space.solve(terms, [], { start: { u: 1 } }).integrate(({ u }) => 2 * u ** 4, { on: "boundary" });
  expect(radiated).toBeCloseTo(1e-3, 9);
});

test("a solution interpolates functions", () => {
  const { ux, uy, p } = createSpace(square(2), flow)
    .solution({ u: (x, y) => [x * y, 3] })
    .at(0.3, 0.7);
  [ux - 0.21, uy - 3, p].forEach((error) => expect(error).toBeCloseTo(0, 14));
  expect(() => space.solution({ v: 1 })).toThrow('there is no field "v"');
});

test("conditions of another space are refused", () => {
  const foreign = createSpace(square(4), scalar).fix("left", { u: 0 });
  expect(() => space.solve([space.term("laplace")], [foreign])).toThrow(
    "conditions[0]: must come from this space's fix()",
  );
  expect(() => space.solve(space.term("laplace") as never)).toThrow("must be an array of terms");
});
