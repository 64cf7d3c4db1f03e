/**
 * A clamped Kirchhoff plate on cubics that are only continuous (Engel et al. 2002; Brenner and Sung 2005). The jumps of
 * the slope between cells, and the slope at the rim, are held by a penalty and by the terms that make it consistent.
 */
import { createSpace, rectangleMesh } from "bellwright";
import { type Value, add, compile, divide, dot, element, form, grad, hessian, innerFacets } from "bellwright/generator";
import { jump, lagrange, length, load, mean, normal, outerFacets, real, sampled, times } from "bellwright/generator";

const kink = (w: Value) => jump(dot(grad(w), normal));
const moment = (w: Value) => times(-1, mean(dot(normal, times(hessian(w), normal))));

const bending = form({ penalty: real }, ({ w }, { w: v }, { penalty }) => {
  const hinge = add(
    times(moment(w), kink(v)),
    times(moment(v), kink(w)),
    times(divide(penalty, length), kink(w), kink(v)),
  );
  return [dot(hessian(w), hessian(v)), innerFacets(hinge), outerFacets(hinge)];
});
const pressure = load({ q: sampled() }, ({ w }, { q }) => times(q, w));
const cubic = await compile(element({ name: "c0-plate", fields: { w: lagrange(3) }, forms: { bending, pressure } }));

const wave = (x: number) => Math.cos(2 * Math.PI * x);
const exact = (x: number, y: number) => (1 - wave(x)) * (1 - wave(y));
const q = (x: number, y: number) => (2 * Math.PI) ** 4 * (4 * wave(x) * wave(y) - wave(x) - wave(y));

export function errors(n: number): { L2: number; H1: number } {
  const space = createSpace(rectangleMesh({ width: 1, height: 1, cells: [n, n] }), cubic);
  const terms = [space.term("bending", { penalty: 20 }), space.term("pressure", { q })];
  const w = space.solve(terms, [space.fix("boundary", { w: 0 })]);
  return { L2: w.norm("L2", { w: exact }), H1: w.norm("H1", { w: exact }) };
}
console.table([errors(8), errors(16)]);
