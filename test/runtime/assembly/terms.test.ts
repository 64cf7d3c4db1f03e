import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import * as parts from "../../../runtime/index.js";
import { laplace, source } from "./forms.js";
import { expectRate, moved, shuffled, square } from "./problems.js";

const { createSpace } = parts;
const heat = await g.compile(
  g.element({
    name: "heat",
    fields: { u: g.lagrange(2) },
    forms: {
      laplace,
      source,
      conduction: g.form({ k: g.real }, ({ u }, { u: v }, { k }) => g.times(k, g.dot(g.grad(u), g.grad(v)))),
      graded: g.form({ k: g.varying(1) }, ({ u }, { u: v }, { k }) => g.times(k, g.dot(g.grad(u), g.grad(v)))),
      drift: g.form({}, ({ u }, { u: v }) => g.times(g.dx(u), v)),
      robin: g.form({ h: g.real }, ({ u }, { u: v }, { h }) => g.outerFacets(g.times(h, u, v))),
      flux: g.load({ q: g.real }, ({ u }, { q }) => g.outerFacets(g.times(q, u))),
      edgeFlux: g.load({ q: g.alongEdges(1) }, ({ u }, { q }) => g.boundary(g.times(q, u))),
      both: g.load({ q: g.sampled() }, ({ u }, { q }) => [g.times(q, u), g.outerFacets(g.times(q, u))]),
      seam: g.load({ q: g.sampled() }, ({ u }, { q }) => g.innerFacets(g.mean(g.times(q, u)))),
      flow: g.pointwise({ k: g.real }, ({ u }, { k }) => ({ q: g.times(-1, k, g.grad(u)) })),
    },
  }),
);
const data = square(4);
const half = (side: number) => data.triangles.flatMap((_, t) => (Math.floor((t % 8) / 4) === side ? t : []));
const joint = [0, 1, 2, 3].map((j): [number, number] => [5 * j + 2, 5 * j + 7]);
const space = createSpace(
  { ...data, regions: { steel: half(0), brass: half(1) }, edges: { ...data.edges, joint }, points: { origin: [0] } },
  heat,
);
const ends = [space.fix("left", { u: 0 }), space.fix("right", { u: 1 })];
const total = (term: parts.Term) => parts.assembleVector(space.dofs, [term.arrays()]).reduce((a, b) => a + b);

test.each([
  ["values by region", () => [space.term("conduction", { k: { steel: 3, brass: () => 1 } })]],
  [
    "terms over regions",
    () => [
      space.term("conduction", { k: 3 }, { region: "steel" }),
      space.term("laplace", {}, { region: (x) => x > 0.5 }),
    ],
  ],
  ["a function that jumps", () => [space.term("conduction", { k: (x) => (x < 0.5 ? 3 : 1) })]],
  [
    "a function that jumps at a varying coefficient's nodes",
    () => [space.term("graded", { k: (x) => (x < 0.5 ? 3 : 1) })],
  ],
])("two materials in series, from %s", (_, terms) => {
  const u = space.solve(terms(), ends).with("flow", { k: (x) => (x < 0.5 ? 3 : 1) });
  expect(u.at(0.5, 0.3).u).toBeCloseTo(0.25, 12);
  expect(u.range("qx")).toEqual({ min: expect.closeTo(-1.5, 11), max: expect.closeTo(-1.5, 11) });
  expect(u.integrate(({ qx, qy }, _, [nx, ny]) => qx * nx + qy * ny, { on: "left" })).toBeCloseTo(1.5, 11);
  expect(u.integrate(({ u_x }) => u_x, { region: "brass" })).toBeCloseTo(0.75, 11);
  expect(u.integrate(({ u_x }, _, [nx]) => u_x * nx, { on: "joint", region: "brass" })).toBeCloseTo(-1.5, 11);
});

test("terms over facets count each of them once", () => {
  expect(total(space.term("flux", { q: 1 }))).toBeCloseTo(4, 13);
  expect(total(space.term("flux", { q: 1 }, { on: ["top", "joint", "top"] }))).toBeCloseTo(2, 13);
  expect(total(space.term("flux", { q: (_, y) => (y === 0 ? 5 : 0) }))).toBeCloseTo(5, 13);
  expect(total(space.term("flux", { q: 1 }, { region: "steel" }))).toBeCloseTo(2, 13);
  expect(total(space.term("edgeFlux", { q: 2 }, { on: (x) => x > 0.99 }))).toBeCloseTo(2, 13);
  expect(total(space.term("both", { q: (x) => x }, { on: "right" }))).toBeCloseTo(1.5, 13);
  expect(total(space.term("seam", { q: 1 }))).toBeCloseTo(6 + 4 * Math.SQRT2, 12);
  expect(total(space.term("seam", { q: { steel: (_, y) => y, brass: 0 } }, { on: "joint" }))).toBeCloseTo(0.25, 13);
  const cooled = space.solve([
    space.term("laplace"),
    space.term("robin", { h: 2 }, { on: "right" }),
    space.term("flux", { q: 3 }, { on: "left" }),
  ]);
  expect(cooled.norm("H1", { u: (x) => 4.5 - 3 * x })).toBeLessThan(1e-10);
});

test("a solution is a coefficient, on its own mesh or another, and has norms", () => {
  const u = space.solve([space.term("laplace")], ends);
  expect([u.norm("L2"), u.norm("H1"), u.norm("L2", { u_x: 0 }, { region: "steel" })]).toEqual(
    [1 / 3, 4 / 3, 1 / 2].map((square) => expect.closeTo(Math.sqrt(square), 12)),
  );
  expect(total(space.term("source", { f: u }))).toBeCloseTo(1 / 2, 12);
  expect(total(space.term("flux", { q: u.pick("u_x") }))).toBeCloseTo(4, 12);
  const other = createSpace(square(3), heat);
  const v = other.solve(
    [other.term("laplace"), other.term("source", { f: u })],
    [other.fix(["left", "right"], { u: 0 })],
  );
  expect(v.at(0.5, 0.5).u).toBeCloseTo((0.5 - 0.5 ** 3) / 6, 3);
});

test("an unsymmetric matrix is assembled under conditions that tie dofs together", () => {
  const ties = [0, 1, 2, 3, 4].map((j) => ({ dofs: [5 * j, 5 * j + 4, 30 + j], weights: [1, -2, 0.5] }));
  const constraints = parts.constrain(space.dofs, [...ties, ...space.fix("top", { u: 0 })]);
  const terms = [space.term("drift").arrays(), space.term("laplace").arrays()];
  const sparsity = parts.createSparsity(constraints);
  const q = new Float64Array(constraints.size).map((_, i) => Math.sin(i * i));
  const product = new Float64Array(q.length);
  parts.multiply(parts.assembleMatrix(sparsity, terms), q, product);
  const expected = constraints.reduce(parts.applyMatrices(space.dofs, terms, constraints.expand(q)));
  expect(Math.hypot(...product.map((value, i) => value - expected[i]))).toBeLessThan(1e-12);
  expect(() => parts.assembleMatrix(sparsity, terms, new Float64Array(sparsity.pattern.valueStart.at(-1)!))).toThrow(
    "symmetric",
  );
});

test.each<[string, () => unknown]>([
  ['did you mean "conduction"?', () => space.term("conduktion", { k: 1 })],
  ['there is no coefficient "K"; did you mean "k"?', () => space.term("conduction", { K: 1 })],
  ["needs the coefficient k", () => space.term("conduction")],
  ['did you mean "steel"?', () => space.term("conduction", { k: { steal: 1 } })],
  ['did you mean "brass"?', () => space.term("laplace", {}, { region: "bras" })],
  ['did you mean "right"?', () => space.term("flux", { q: 1 }, { on: "rigth" })],
  ['did you mean "region"?', () => space.term("laplace", {}, { regions: "steel" } as object)],
  ["needs a finite number, not [1, 2]", () => space.term("conduction", { k: [1, 2] })],
  ["has no value for triangle 4", () => space.solve([space.term("conduction", { k: { steel: 1 } })], ends)],
  ["declare it as sampled()", () => space.solve([space.term("conduction", { k: (x) => 1 + x })], ends)],
  ["not Infinity at (0, 0)", () => space.solve([space.term("graded", { k: (x, y) => 1 / (x + y) })], ends)],
  ["declare one with outerFacets()", () => total(space.term("source", { f: 1 }, { on: "top" }))],
  ["a jump needs two cells", () => total(space.term("seam", { q: 1 }, { on: "top" }))],
  [
    "the matrix is singular: nothing determines u near",
    () => space.solve([space.term("laplace"), space.term("source", { f: 1 })]),
  ],
  ["the matrix is singular", () => space.solve([space.term("laplace"), space.term("drift")])],
  ["the matrix is singular", () => space.solve([space.term("laplace", {}, { region: "steel" })], ends)],
  ["has only loads", () => space.solve([space.term("source", { f: 1 })])],
  ["must come from this space", () => space.solve([createSpace(data, heat).term("laplace")])],
  ['did you mean "u_x"?', () => space.solve([space.term("laplace")], ends).integrate(({ u_X }) => u_X)],
  ['there is no field or quantity "T"', () => space.solve([space.term("laplace")], ends).norm("L2", { T: 0 })],
  [
    "(2, 0) is not on the solution's mesh",
    () => space.solve([space.term("laplace")], [space.fix("origin", { u: 1 })]).at(2, 0),
  ],
])("refuses: %s", (message, act) => {
  expect(act).toThrow(message);
});

test.each(["prism", "tetrahedron"] as const)(
  "discontinuous fields on a %s are consistent across faces, in any vertex order",
  async (cell) => {
    const slope = (u: g.Value) => g.dot(g.mean(g.grad(u)), g.normal);
    const coupling = g.form({}, ({ u }, { u: v }) => {
      const across = g.add(g.times(g.subtract(g.jump(u), slope(u)), g.jump(v)), g.times(g.jump(u), slope(v)));
      return [g.dot(g.grad(u), g.grad(v)), g.innerFacets(across), g.outerFacets(across)];
    });
    const given = g.load({ f: g.varying(1) }, ({ u }, { f }) => g.outerFacets(g.times(f, g.add(u, slope(u)))));
    const element = await g.compile(
      g.element({ name: "broken", cell, fields: { u: g.discontinuous(g.lagrange(1)) }, forms: { coupling, given } }),
    );
    const box = parts.boxMesh({ width: 1, height: 1, depth: 1, cells: [2, 2, 2], cell });
    const broken = createSpace(shuffled(moved(box, (x, y, z) => [x + 0.2 * z, y, z + 0.1 * y])), element);
    const f = (x: number, y: number, z: number) => 1 + x - 2 * y + 3 * z;
    const term = broken.term("coupling");
    expect(broken.solve([term, broken.term("given", { f })]).norm("L2", { u: f })).toBeLessThan(1e-11);
    expect(() => term.arrays().forEach(() => {})).toThrow("visit each of its parts");
    const narrow = parts.createSparsity(parts.constrain(broken.dofs), { acrossFacets: false });
    expect(() => parts.assembleMatrix(narrow, [term.arrays()])).toThrow("acrossFacets");
  },
);

test("Stokes flow converges with the MINI element, whose bubbles may be condensed", async () => {
  const forms = {
    stiffness: g.form({}, ({ u, p }, { u: v, p: q }) =>
      g.subtract(g.dot(g.grad(u), g.grad(v)), g.add(g.times(p, g.divergence(v)), g.times(q, g.divergence(u)))),
    ),
    force: g.load({ f: g.sampled(g.reals(2)) }, ({ u }, { f }) => g.dot(f, u)),
    drag: g.form({}, (a, b) => g.dot(a.u, b.u)),
  };
  const fields = { u: g.vector(g.enriched(g.lagrange(1), 3)), p: g.lagrange(1) };
  const [whole, condensed] = await Promise.all(
    [[], ["u"]].map((condense) => g.compile(g.element({ name: "mini", fields, forms, condense }))),
  );
  const { sin, cos } = Math;
  const u = (x: number, y: number) => [sin(2 * x) * cos(2 * y), -cos(2 * x) * sin(2 * y)];
  const p = (x: number, y: number) => x * y;
  function flow(element: parts.Element, n: number, more: string[] = []) {
    const mini = createSpace(square(n), element);
    const force = mini.term("force", { f: (x, y) => [8 * u(x, y)[0] + y, 8 * u(x, y)[1] + x] });
    const solution = mini.solve(
      [force, ...["stiffness", ...more].map((form) => mini.term(form))],
      [mini.fix("boundary", { u }), mini.fix([0, 0], { p: 0 })],
    );
    const shift = solution.integrate((at, [x, y]) => at.p - p(x, y));
    return [
      solution.norm("L2", { u }),
      solution.norm("H1", { u }),
      solution.norm("L2", { p: (x, y) => p(x, y) + shift }),
    ];
  }
  const errors = [8, 16].map((n) => flow(whole, n));
  // On a regular mesh the rate of the pressure is at least 1.5, and linear functions allow 2 at most.
  [2, 1, 1.75].forEach((rate, k) =>
    expectRate(
      errors.map((each) => each[k]),
      rate,
    ),
  );
  expect(flow(condensed, 8)).toEqual(errors[0].map((error) => expect.closeTo(error, 10)));
  expect(() => flow(condensed, 2, ["drag"])).toThrow("make it a part of the stiffness");
});
