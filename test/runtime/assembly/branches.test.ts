import { expect, test } from "vitest";
import * as g from "../../../generator/index.js";
import { assembleVector, createSpace } from "../../../runtime/index.js";

const laplace = g.form({}, ({ u }, { u: v }) => {
  const [fluxU, fluxV] = [u, v].map((f) => g.mean(g.dot(g.grad(f), g.normal)));
  const [jumpU, jumpV] = [u, v].map((f) => g.jump(f));
  const tie = g.add(g.times(-1, fluxU, jumpV), g.times(-1, fluxV, jumpU), g.times(20, jumpU, jumpV));
  return [g.dot(g.grad(u), g.grad(v)), g.innerFacets(tie)];
});
const broken = await g.compile(
  g.element({
    name: "broken",
    dimension: 3,
    fields: { u: g.discontinuous(g.lagrange(1)) },
    forms: {
      laplace,
      film: g.form({}, ({ u }, { u: v }) => g.outerFacets(g.times(u, v))),
      flux: g.load({ q: g.real }, ({ u }, { q }) => g.outerFacets(g.times(q, u))),
      seam: g.load({}, ({ u }) => g.innerFacets(g.mean(u))),
    },
  }),
);

/** Unit squares about the z axis, turning either way. Fin k ends in the edge `tip k`. */
function fins(count: number) {
  const angles = Array.from({ length: count }, (_, k) => 1.2 * k);
  const named = (name: string, of: (k: number) => unknown) =>
    Object.fromEntries(angles.map((_, k) => [`${name} ${k}`, of(k)]));
  const tips = angles.flatMap((angle) => [0, 1].map((z) => [Math.cos(angle), Math.sin(angle), z]));
  const data = {
    nodes: [[0, 0, 0], [0, 0, 1], ...tips],
    triangles: angles.flatMap((_, k) => [k % 2 ? [0, 1, 2 * k + 2] : [1, 0, 2 * k + 2], [1, 2 * k + 2, 2 * k + 3]]),
    edges: { axis: [[0, 1]], ...named("tip", (k) => [[2 * k + 2, 2 * k + 3]]) },
    regions: named("fin", (k) => [2 * k, 2 * k + 1]),
  };
  return createSpace(data, broken);
}

test.each([3, 4, 5])("an interior penalty method is exact on %i fins that share an edge", (count) => {
  // Heat enters at one tip, and leaves by equal parts through films at the others.
  const space = fins(count);
  const cooled = Array.from({ length: count - 1 }, (_, k) => `tip ${k + 1}`);
  const u = space.solve([
    space.term("laplace"),
    space.term("film", {}, { on: cooled }),
    space.term("flux", { q: count - 1 }, { on: "tip 0" }),
  ]);
  const exact = (x: number, y: number) => (Math.abs(y) < 1e-9 ? 2 + (count - 1) * x : 2 - Math.hypot(x, y));
  expect(u.norm("L2", { u: exact })).toBeLessThan(1e-11);
});

test("the pairs at a branch are those of the region, or of its one cell with each other", () => {
  const space = fins(4);
  const total = (region?: string[]) =>
    assembleVector(space.dofs, [space.term("seam", {}, { on: "axis", region }).arrays()]).reduce((a, b) => a + b);
  expect(total()).toBeCloseTo(6 * (2 / 4), 13);
  expect(total(["fin 1", "fin 3"])).toBeCloseTo(1, 13);
  expect(total(["fin 2"])).toBeCloseTo(3 * (2 / 4), 13);
});
