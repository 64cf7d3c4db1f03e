/** Poisson's equation in a cube, with its flux given on one face and its values on the others. */
import { boxMesh, createSpace } from "bellwright";
import { compile, dot, element, form, grad, lagrange, load, outerFacets, sampled, times } from "bellwright/generator";

const forms = {
  laplace: form({}, ({ u }, { u: v }) => dot(grad(u), grad(v))),
  source: load({ f: sampled() }, ({ u: v }, { f }) => times(f, v)),
  flux: load({ g: sampled() }, ({ u: v }, { g }) => outerFacets(times(g, v))),
};
const quadratic = await compile(element({ name: "poisson", cell: "tetrahedron", fields: { u: lagrange(2) }, forms }));

/** Its derivative in x is itself, and so is the negative of its Laplacian. */
const exact = (x: number, y: number, z: number) => Math.exp(x) * Math.sin(y) * Math.cos(z);

export function errors(n: number): { L2: number; H1: number } {
  const space = createSpace(boxMesh({ width: 1, height: 1, depth: 1, cells: [n, n, n] }), quadratic);
  const u = space.solve(
    [space.term("laplace"), space.term("source", { f: exact }), space.term("flux", { g: exact }, { on: "right" })],
    [space.fix(["left", "bottom", "top", "back", "front"], { u: exact })],
  );
  return { L2: u.norm("L2", { u: exact }), H1: u.norm("H1", { u: exact }) };
}
console.table([errors(2), errors(4)]);
