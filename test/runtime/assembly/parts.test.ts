import { expect, test } from "vitest";
import { compile, dot, dx, element, form, grad, lagrange, load, real, times } from "../../../generator/index.js";
import * as parts from "../../../runtime/index.js";

const quartic = await compile(
  element({
    name: "quartic",
    fields: { T: lagrange(4) },
    condense: ["T"],
    forms: {
      stiffness: form({}, (u, v) => dot(grad(u.T), grad(v.T))),
      drift: form({}, (u, v) => times(dx(u.T), v.T)),
      source: load({ q: real }, (v, { q }) => times(q, v.T)),
    },
  }),
);
const square = () => parts.createMesh(parts.rectangleMesh({ width: 1, height: 1, cells: [4, 4] }));
const mesh = square();
const dofs = parts.createDofMap(mesh, quartic.metadata);
const condensation = parts.createCondensation(dofs, quartic, {});
const sum = (vector: Float64Array) => vector.reduce((a, b) => a + b);

test("loads on condensed dofs are passed on, and never dropped", () => {
  const held = [...mesh.namedEdges.get("boundary")!]
    .flatMap((edge) => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1], dofs.firstEdge + edge])
    .flatMap((entity) =>
      Array.from(
        { length: dofs.entityStart[entity + 1] - dofs.entityStart[entity] },
        (_, k) => dofs.entityStart[entity] + k,
      ),
    );
  const constraints = parts.constrain(
    dofs,
    held.map((dof) => ({ dofs: [dof], weights: [1] })),
  );
  const K = parts.assembleMatrix(parts.createSparsity(constraints), [parts.integrate(mesh, quartic, "stiffness", {})]);
  const source = [parts.integrate(mesh, quartic, "source", { q: [1] })];
  expect(() => parts.assembleVector(dofs, source)).toThrow("createCondensation");
  const f = parts.assembleVector(dofs, source, condensation);
  const u = constraints.expand(parts.factorise(K).solve(constraints.reduce(f)));
  // The series for Prandtl's stress function, at the centre of the square.
  expect(u[12]).toBeCloseTo(0.0736714, 5);
  condensation.recover(u, f);
  expect(Math.min(...u.subarray(dofs.entityStart.at(-1)))).toBeGreaterThan(0);
  expect(() => constraints.expand(u)).toThrow(RangeError);
});

test("a coefficient's function may write some values, or return them", () => {
  const total = (q: parts.Coefficients[string]) => {
    let whole = 0;
    const term = parts.integrate(mesh, quartic, "source", { q });
    term.forEach((_, values, offset) => (whole += sum(values.subarray(offset, offset + term.rows))));
    return whole;
  };
  expect(total((t, _, out) => void (t === 0 && out.fill(1)))).toBeCloseTo(1 / 32, 14);
  expect(total(() => [2])).toBeCloseTo(2, 13);
  expect(total(() => 3)).toBeCloseTo(3, 13);
});

test("a form that is not symmetric can be applied, and a term of another mesh is refused", () => {
  const drift = [parts.integrate(mesh, quartic, "drift", {})];
  // The derivative of a constant is zero; the transpose would leave the normal on the boundary.
  const product = parts.applyMatrices(dofs, drift, new Float64Array(dofs.size).fill(1));
  expect(Math.hypot(...product)).toBeLessThan(1e-13);
  expect(() => parts.applyMatrices(dofs, [parts.integrate(square(), quartic, "drift", {})], product)).toThrow(
    "another mesh",
  );
});
