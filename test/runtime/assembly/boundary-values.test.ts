import { describe, expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { createSpace, loadElement } from "../../../runtime/index.js";
import { buildMesh } from "../../../runtime/mesh/build.js";
import { expectRate, moved, shuffled, square } from "./problems.js";

const [c, s] = [Math.cos(0.4), Math.sin(0.4)];
const turned = (n: number) => shuffled(moved(square(n), (x, y) => [c * x - s * y, s * x + c * y]));
const skewed = (n: number) => shuffled(moved(square(n), (x, y) => [x + 0.3 * y, y + 0.2 * x]));

/** With Poisson's ratio 0, the moment along n is w_nn. */
const D = [1, 0, 0, 1, 0, 0.5];

describe("a plate takes its boundary values from a function, on slanted edges", () => {
  const biharmonic = (x: number, y: number) => x * Math.exp(2 * x) * Math.sin(2 * y);

  test.each([
    ["argyris", 6, 8],
    ["bell", 5, 8],
    ["hct12", 4, 8],
    ["hct9", 2, 8],
    ["morley", 2, 8],
  ])("%s, clamped, at the rate %i", async (name, rate, n) => {
    const element = await loadElement(name);
    const errors = [n, 2 * n].map((cells) => {
      const space = createSpace(skewed(cells), element);
      return space
        .solve([space.term("stiffness", { D })], [space.clamp("boundary", { w: biharmonic })])
        .norm("L2", { w: biharmonic });
    });
    expectRate(errors, rate, 0.5);
  });

  test.each([
    ["bell", 5],
    ["hct12", 4],
  ])("%s, with the value alone on two sides and the slope alone on one, at the rate %i", async (name, rate) => {
    const element = await loadElement(name);
    // In the square's own axes. There is no moment across the left and the right, and no shear force on the top.
    const own = (a: number, b: number) => Math.sin(Math.PI * a) * Math.cosh(Math.PI * (1 - b)) + a * (1 + b);
    const w = (x: number, y: number) => own(c * x + s * y, c * y - s * x);
    const errors = [8, 16].map((n) => {
      const space = createSpace(turned(n), element);
      const conditions = [
        space.fix(["left", "right"], { w }),
        space.clamp("bottom", { w }),
        space.fix("top", { w_n: (x, y) => c * x + s * y }),
      ];
      return space.solve([space.term("stiffness", { D })], conditions).norm("L2", { w });
    });
    expectRate(errors, rate, 0.5);
  });

  test("a curved edge may be clamped or simply supported", async () => {
    const space = createSpace(
      await buildMesh({ outline: { circle: { radius: 1 } }, size: 0.15 }),
      await loadElement("hct12"),
    );
    const w = space.solve(
      [space.term("stiffness", { D }), space.term("pressure", { q: 64 })],
      [space.clamp("boundary", { w: 0 })],
    );
    expect(w.at(0, 0).w).toBeCloseTo(1, 1.5);
    const terms = [space.term("stiffness", { D }), space.term("pressure", { q: 64 })];
    expect(space.solve(terms, [space.fix("boundary", { w: 0 })]).at(0, 0).w / 5).toBeCloseTo(1, 1.5);
  });
});

const projection = (u: g.Field, of: g.Coefficient = g.real) =>
  g.compile(
    g.element({
      name: "projection",
      fields: { u },
      forms: {
        mass: g.form({}, (a, b) => g.dot(a.u, b.u)),
        target: g.load({ f: g.varying(2, of) }, (v, { f }) => g.dot(f, v.u)),
      },
    }),
  );
const vectorField = (x: number, y: number) => [1 + x - 2 * y, 3 * x + y];
const tensorField = (x: number, y: number) => [1 + x, x - y, 2 * y];
const withMeans = g.scalar({
  space: g.polynomials(3),
  vertexDofs: g.pointValue(""),
  edgeDofs: [...g.meanAlongEdge("", 1), ...g.meanAlongEdge("", 0)],
  cellDofs: g.pointValue("", [1 / 3, 1 / 3, 1 / 3]),
});

test.each([
  ["raviartThomas", g.raviartThomas(2), g.reals(2), vectorField, 2],
  ["nedelec2", g.nedelec2(1), g.reals(2), vectorField, 2],
  ["hhj", g.hhj(1), g.symmetricMatrix(2), tensorField, 2],
  ["huZhang", g.huZhang(2), g.symmetricMatrix(2), tensorField, 4],
  ["means along edges", withMeans, g.real, (x: number, y: number) => x * x - x * y, 3],
])("the traces of a function in the space fit it: %s", async (_, field, kind, f, perEdge) => {
  const space = createSpace(skewed(2), await projection(field, kind));
  const conditions = space.fix("boundary", { u: f });
  expect(conditions.length).toBeGreaterThanOrEqual(8 * perEdge);
  const u = space.solve([space.term("mass"), space.term("target", { f })], [conditions]);
  expect(u.norm("L2", { u: f })).toBeLessThan(1e-11);
});

describe("the components of a vector", async () => {
  const space = createSpace(turned(2), await projection(g.vector(g.lagrange(2)), g.reals(2)));
  const nearest = (...conditions: ReturnType<typeof space.fix>[]) =>
    space.solve([space.term("mass"), space.term("target", { f: [3, 5] })], conditions).at(c - 0.3 * s, s + 0.3 * c);

  test("are held one at a time, along the axes or the edge", () => {
    const along = (values: Record<string, number>) => {
      const { ux, uy } = nearest(space.fix("right", values));
      return [c * ux + s * uy, c * uy - s * ux].map((part) => Number(part.toFixed(10)));
    };
    expect(along({ un: 7 })).toEqual([7, Number((5 * c - 3 * s).toFixed(10))]);
    expect(along({ ut: 7 })).toEqual([Number((3 * c + 5 * s).toFixed(10)), 7]);
    expect(nearest(space.fix("right", { uy: 1 }))).toMatchObject({
      ux: expect.closeTo(3, 10),
      uy: expect.closeTo(1, 10),
    });
  });

  test("follow the later of two conditions", () => {
    expect(nearest(space.fix("boundary", { u: 0 }), space.fix("right", { u: [2, 4] })).uy).toBeCloseTo(4, 1);
  });

  test.each<[string, Parameters<typeof space.fix>]>([
    ['did you mean "right"?', ["rihgt", { u: 0 }]],
    ['there is no field or component "v"', ["right", { v: 0 }]],
    ["needs 2 finite numbers, not 1", ["right", { u: 1 }]],
    ["needs a finite number, not NaN at (", ["right", { ux: () => NaN }]],
    ["has no dofs that give this", ["right", { ux_n: 0 }]],
    ["none of the outer edges", [(x) => x > 5, { u: 0 }]],
    ["the mesh has no vertex at (0.1, 0.3)", [[0.1, 0.3], { u: 0 }]],
    ["has no normal or tangent", [[0, 0], { un: 0 }]],
  ])("refuse: %s", (message, given) => {
    expect(() => space.fix(...given)).toThrow(message);
  });
});

test.each(["hhj2", "tdnns2"])("%s, whose inner dofs are condensed, has Navier's deflection", async (name) => {
  const space = createSpace(turned(8), await loadElement(name));
  const section = { D: [1, 0.3, 0, 1, 0, 0.35], ...(name !== "hhj2" && { S: [1e6, 0, 1e6] }) };
  const w = space.solve(
    [space.term("stiffness", section), space.term("pressure", { q: 1 })],
    [space.fix("boundary", { w: 0 })],
  );
  expect(w.at((c - s) / 2, (c + s) / 2).w / 0.00406235).toBeCloseTo(1, 2);
});

test.each([
  ["raviartThomas(1)", g.raviartThomas(1), g.reals(2), "un", "ux", -1, 0],
  ["raviartThomas(2)", g.raviartThomas(2), g.reals(2), "un", "ux", -1, 1],
  ["bdm(2)", g.bdm(2), g.reals(2), "un", "ux", -1, 2],
  ["nedelec1(2)", g.nedelec1(2), g.reals(2), "ut", "uy", -1, 1],
  ["hhj(1)", g.hhj(1), g.symmetricMatrix(2), "unn", "uxx", 1, 1],
  ["regge(1)", g.regge(1), g.symmetricMatrix(2), "utt", "uyy", 1, 1],
])("the trace of %s keeps its moments on each edge", async (_, field, kind, trace, component, sign, degree) => {
  const space = createSpace(shuffled(square(2)), await projection(field, kind));
  function moment(f: (y: number) => number, power: number): number {
    const u = space.solve([space.term("mass")], [space.fix("left", { [trace]: (__, y) => f(y) })]);
    return sign * u.integrate((at, [, y]) => at[component] * y ** power, { on: "left" });
  }
  for (let k = 0; k <= degree; k++) {
    expect(moment((y) => y ** 5, k)).toBeCloseTo(1 / (6 + k), 12);
    expect(moment((y) => (y < 0.5 ? 1 : 0), k)).toBeCloseTo(0.5 ** (k + 1) / (k + 1), 12);
  }
});

test("a field on the edges alone takes a function's mean, and no sign between cells", async () => {
  const forms = { mass: g.form({}, (a, b) => g.boundary(g.add(g.times(a.u, b.u), g.times(a.q, b.q)))) };
  const element = await g.compile(g.element({ name: "rim", fields: { u: g.facet(0), q: g.normalFacet(0) }, forms }));
  const space = createSpace({ ...square(1), edges: { ...square(1).edges, cut: [[0, 3]] } }, element);
  expect(space.fix("left", { u: (_, y) => y * y })).toMatchObject([{ value: expect.closeTo(1 / 3, 13) }]);
  expect(() => space.fix("cut", { q: 1 })).toThrow("has no sign there");
});

describe("a solution is a value", async () => {
  const quadratic = await projection(g.lagrange(2));
  const vectors = await projection(g.vector(g.lagrange(1)), g.reals(2));
  function fitted(element: typeof quadratic, n: number, f: (x: number, y: number) => number | number[]) {
    const space = createSpace(turned(n), element);
    return space.solve([space.term("mass"), space.term("target", { f })]);
  }

  test.each(["argyris", "hct12"])("of a clamp of %s, and of norms", async (name) => {
    const w = (x: number, y: number) => 1 + x * x - 3 * x * y + y;
    const given = fitted(quadratic, 3, w);
    const space = createSpace(turned(2), await loadElement(name));
    const bent = space.solve([space.term("stiffness", { D })], [space.clamp("boundary", { w: given })]);
    expect(bent.norm("L2", { w })).toBeLessThan(1e-9);
    expect(bent.norm("H1", { w: given })).toBeLessThan(1e-8);
    const again = space.solve([space.term("stiffness", { D })], [space.fix("boundary", { w: bent, w_n: bent })]);
    expect(again.norm("H1", { w: bent })).toBeLessThan(1e-8);
  });

  test("of a field, a component or a norm", () => {
    const given = fitted(vectors, 3, vectorField);
    const space = createSpace(turned(1), vectors);
    for (const values of [{ u: given }, { un: given }, { ux: given, uy: given.pick("uy") }] as Parameters<
      typeof space.fix
    >[1][])
      expect(
        space.solve([space.term("mass")], [space.fix("boundary", values)]).norm("L2", { u: vectorField }),
      ).toBeLessThan(1e-11);
    expect(given.norm("H1", { u: given })).toBe(0);
    expect(fitted(quadratic, 1, () => 0).norm("H1", { u: fitted(quadratic, 2, (x, y) => c * x + s * y) })).toBeCloseTo(
      Math.sqrt(4 / 3),
      10,
    );
    expect(() => space.fix("left", { u: given.pick("ux") })).toThrow("needs 2 components");
  });
});
