import { expect, test } from "vitest";
import {
  compile,
  derivativesUpTo,
  element,
  kirchhoffPlate,
  pointValue,
  polynomials,
  scalar,
} from "../../../generator/index.js";
import * as parts from "../../../runtime/index.js";
import { bend, expectNear, grid, jittered, plate } from "../model/plate/models.js";

const { stiffness, pressure } = kirchhoffPlate.forms;
const mine = await compile(
  element({
    name: "mine",
    source: "Morley (1968), with two forms.",
    fields: { w: scalar({ space: polynomials(2), vertexDofs: derivativesUpTo(0), edgeDofs: pointValue("n", 1 / 2) }) },
    theory: { ...kirchhoffPlate, forms: { stiffness, pressure }, derivatives: { w: 2 } },
  }),
);

test("a user's element solves a model, and a form that it lacks is named", async () => {
  expectNear((await bend(plate({ element: mine, mesh: grid(40) }))).at(0.5, 0.5).w, 0.00406235, 5e-3);
  await expect(parts.solve(plate({ element: mine, analysis: { type: "vibration" } }))).rejects.toThrow(/form mass/);
});

test("the parts beneath solve take it too, with conditions that tie nodes together", () => {
  // Three corners held and a unit force on the fourth: pure twist, w = x y / (2 D (1 - nu)).
  const mesh = parts.createMesh(jittered(4));
  const dofs = parts.createDofMap(mesh, mine.metadata);
  const constraints = parts.constrain(dofs, [
    { dofs: [0], weights: [1] },
    { dofs: [4, 0], weights: [1, -1] },
    { dofs: [20, 4], weights: [2, 1] },
  ]);
  const terms = [parts.integrate(mesh, mine, "stiffness", { D: [1, 0.3, 0, 1, 0, 0.35] })];
  const K = parts.assembleMatrix(parts.createSparsity(constraints), terms);
  const force = Float64Array.from({ length: dofs.size }, (_, dof) => Number(dof === 24));
  const u = constraints.expand(parts.factorise(K).solve(constraints.reduce(force)));
  for (let node = 0; node < 25; node++) {
    expect(u[node]).toBeCloseTo((mesh.nodes[2 * node] * mesh.nodes[2 * node + 1]) / 1.4, 10);
  }
});

test("a term of the wrong kind or element, or a triangle that is not there, is refused", async () => {
  const mesh = parts.createMesh(grid(2));
  const dofs = parts.createDofMap(mesh, mine.metadata);
  const sparsity = parts.createSparsity(parts.constrain(dofs));
  const coefficients = { D: [1, 0.3, 0, 1, 0, 0.35], q: [1] };
  const [K, f] = ["stiffness", "pressure"].map((form) => parts.integrate(mesh, mine, form, coefficients));
  const foreign = parts.integrate(mesh, await parts.loadElement("hct9"), "pressure", coefficients);
  expect(() => parts.assembleMatrix(sparsity, [f])).toThrow(/not a vector/);
  expect(() => parts.assembleMatrix(sparsity, [K], new Float64Array(3))).toThrow(/3 entries/);
  expect(() => parts.assembleVector(dofs, [K])).toThrow(/not a symmetric matrix/);
  expect(() => parts.assembleVector(dofs, [foreign])).toThrow(/6 rows, not a vector of 9/);
  expect(() => parts.applyMatrices(dofs, [K], new Float64Array(3))).toThrow(/3 entries/);
  expect(() => parts.integrate(mesh, mine, "pressure", coefficients, [0, 8])).toThrow(/no triangle 8/);
});
