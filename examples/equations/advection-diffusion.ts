/** A flow carries heat into the corner (1, 1) of a square, where it forms a layer. The matrix is not symmetric. */
import { createSpace, rectangleMesh } from "bellwright";
import { add, compile, dot, element, form, grad, lagrange, real, reals, times, varying } from "bellwright/generator";

const transport = form({ k: real, b: varying(1, reals(2)) }, ({ T }, { T: v }, { k, b }) =>
  add(times(k, dot(grad(T), grad(v))), times(dot(b, grad(T)), v)),
);
const quadratic = await compile(element({ name: "transport", fields: { T: lagrange(2) }, forms: { transport } }));

const k = 0.1;
const exact = (x: number, y: number) => Math.exp((x * y - 1) / k);

export function errors(n: number): { L2: number; H1: number } {
  const space = createSpace(rectangleMesh({ width: 1, height: 1, cells: [n, n] }), quadratic);
  const T = space.solve([space.term("transport", { k, b: (x, y) => [y, x] })], [space.fix("boundary", { T: exact })]);
  return { L2: T.norm("L2", { T: exact }), H1: T.norm("H1", { T: exact }) };
}
console.table([errors(8), errors(16)]);
