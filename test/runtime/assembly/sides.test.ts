import { describe, expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { assembleVector, boxMesh, createSpace, type Term } from "../../../runtime/index.js";
import { source } from "./forms.js";
import { moved, shuffled, square } from "./problems.js";

const mass = g.form({}, (a, b) => g.dot(a.u, b.u));
const line = g.load({ q: g.sampled() }, ({ u }, { q }) => g.outerFacets(g.times(q, u)));
const forms = {
  mass,
  source,
  line,
  constant: g.load({ q: g.real }, ({ u }, { q }) => g.outerFacets(g.times(q, u))),
  linear: g.load({ q: g.varying(1) }, ({ u }, { q }) => g.outerFacets(g.times(q, u))),
  push: g.load({}, ({ u }) => g.outerFacets(g.times(g.normal.at(0), u))),
  step: g.load({ q: g.sampled() }, ({ u }, { q }) => g.innerFacets(g.times(g.jump(q), g.mean(u)))),
  gap: g.load({ q: g.sampled() }, ({ u }, { q }) => g.innerFacets(g.times(g.abs(g.jump(q)), g.mean(u)))),
  glow: g.residual({}, ({ u }, { u: v }) => g.outerFacets(g.times(u, u, v))),
  blow: g.residual({}, ({ u }, { u: v }) => g.outerFacets(g.times(g.normal.at(0), u, v))),
};
const [whole, broken] = await Promise.all(
  [g.lagrange(1), g.discontinuous(g.lagrange(0))].map((u) =>
    g.compile(g.element({ name: "sides", fields: { u }, forms })),
  ),
);
const joint = [0, 1, 2, 3].map((j) => [5 * j + 2, 5 * j + 7]);
const data = shuffled({ ...square(4), edges: { ...square(4).edges, joint } });
const space = createSpace(data, whole);
const ones = new Float64Array(space.dofs.size).fill(1);
const total = (term: Term) => assembleVector(space.dofs, [term.arrays(ones)]).reduce((a, b) => a + b);
const [west, east] = [(x: number) => x < 0.5, (x: number) => x > 0.5];
const jumping = (x: number) => (x < 0.5 ? 1 : 5);
function projected(mesh: Parameters<typeof createSpace>[0]) {
  const own = createSpace(mesh, broken);
  return own.solve([own.term("mass"), own.term("source", { f: jumping })]);
}

describe.each([
  ["a function", jumping],
  ["a function whose jump is off by rounding", (x: number) => jumping(x + 1e-8)],
  ["a solution on the mesh", projected(space.mesh)],
  ["a solution on another", projected(square(2))],
])("%s that jumps across facets", (_, q) => {
  test.each(["line", "constant", "linear"])("is read from the region's side by the form %s", (form) => {
    const totals = [west, east].map((region) => total(space.term(form, { q }, { on: "joint", region })));
    expect(totals).toEqual([expect.closeTo(1, 10), expect.closeTo(5, 10)]);
    expect(() => total(space.term(form, { q }, { on: "joint" }))).toThrow("with region");
  });

  test("is read from both sides of inner facets, the region's first", () => {
    expect(total(space.term("gap", { q }))).toBeCloseTo(4, 10);
    expect(total(space.term("gap", { q }, { on: "joint" }))).toBeCloseTo(4, 10);
    expect(total(space.term("step", { q }, { on: "joint", region: west }))).toBeCloseTo(-4, 10);
    expect(total(space.term("step", { q }, { on: "joint", region: east }))).toBeCloseTo(4, 10);
    expect(() => total(space.term("step", { q }, { on: "joint" }))).toThrow("with region");
  });

  test("is read from the region's side by norms", () => {
    const norms = [west, east].map((region) => space.solution(ones).norm("L2", { u: q }, { on: "joint", region }));
    expect(norms).toEqual([expect.closeTo(0, 10), expect.closeTo(4, 10)]);
  });
});

test("an integrand that jumps is read from the region's side", () => {
  const u = space.solution(ones);
  expect(u.integrate((_, [x]) => jumping(x), { on: "joint", region: west })).toBeCloseTo(1, 10);
  expect(u.integrate((_, __, [nx]) => nx, { on: "joint", region: east })).toBeCloseTo(-1, 12);
  expect(u.integrate((at, [, y]) => at.u * y, { on: "joint" })).toBeCloseTo(0.5, 12);
});

test("a mesh that ends at a solution's jump reads its own side", () => {
  const half = createSpace(
    moved(square(2), (x, y) => [0.5 + x / 2, y]),
    whole,
  );
  const load = half.term("line", { q: projected(data) }, { on: "left" });
  expect(assembleVector(half.dofs, [load.arrays()]).reduce((a, b) => a + b)).toBeCloseTo(5, 10);
});

test("what is the same from both sides needs no region", async () => {
  expect(total(space.term("line", { q: (_, y) => y }, { on: "joint" }))).toBeCloseTo(0.5, 12);
  expect(total(space.term("line", { q: (x) => (Math.abs(x - 0.5) < 1e-12 ? 3 : 0) }, { on: "joint" }))).toBeCloseTo(
    3,
    12,
  );
  expect(total(space.term("glow", {}, { on: "joint" }))).toBeCloseTo(1, 12);

  const box = boxMesh({ width: 2, height: 1, depth: 1, cells: [2, 1, 1] });
  const sheet = box
    .tetrahedra!.map((own) => own.filter((k) => box.nodes[k][0] === 1))
    .filter((own) => own.length === 3);
  const element = g.element({ name: "solid", cell: "tetrahedron", fields: { u: g.lagrange(3) }, forms: { line } });
  const solid = createSpace(shuffled({ ...box, faces: { sheet } }), await g.compile(element));
  const load = solid.term("line", { q: (_, y) => Math.exp(y) }, { on: "sheet" });
  expect(assembleVector(solid.dofs, [load.arrays()]).reduce((a, b) => a + b)).toBeCloseTo(Math.E - 1, 5);
});

test.each<[string, () => unknown]>([
  ["with region", () => total(space.term("push", {}, { on: "joint" }))],
  ["with region", () => total(space.term("push", {}, { on: "joint", region: () => true }))],
  ["with region", () => total(space.term("blow", {}, { on: "joint" }))],
  ["with region", () => createSpace(data, broken).term("line", { q: 1 }, { on: "joint" }).arrays()],
  ["with region", () => space.solution(ones).integrate((_, __, [nx]) => nx, { on: "joint" })],
  ["with region", () => projected(data).integrate(({ u }) => u, { on: "joint" })],
  ["none of those facets lies in that region", () => space.term("line", { q: 1 }, { on: "right", region: west })],
])("refuses: %s", (message, act) => {
  expect(act).toThrow(message);
});
