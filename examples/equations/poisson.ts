import { createSpace, rectangleMesh } from "bellwright";
import { compile, dot, element, form, grad, lagrange, load, sampled, times } from "bellwright/generator";

const laplace = form({}, ({ u }, { u: v }) => dot(grad(u), grad(v)));
const source = load({ f: sampled() }, ({ u: v }, { f }) => times(f, v));
const quadratic = await compile(element({ name: "poisson", fields: { u: lagrange(2) }, forms: { laplace, source } }));
const exact = (x: number, y: number) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y);

export function error(n: number): number {
  const space = createSpace(rectangleMesh({ width: 1, height: 1, cells: [n, n] }), quadratic);
  const terms = [space.term("laplace"), space.term("source", { f: (x, y) => 2 * Math.PI ** 2 * exact(x, y) })];
  return space.solve(terms, [space.fix("boundary", { u: 0 })]).norm("L2", { u: exact });
}
console.log(error(8), error(16));
