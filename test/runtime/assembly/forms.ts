import * as g from "../../../generator/index.js";

export const laplace = g.form({}, ({ u }, { u: v }) => g.dot(g.grad(u), g.grad(v)));
export const source = g.load({ f: g.sampled() }, ({ u }, { f }) => g.times(f, u));
