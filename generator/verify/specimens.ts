/** A small element on each kind of cell and geometry. Each has every kind of form. */
import type { DeclaredElement, ElementDeclaration, Fields, Form, Value } from "../language/index.js";
import * as g from "../language/index.js";

const { add, dot, grad, jump, mean, normal, real, subtract, times } = g;

/** Green's strain, on a surface in space too. */
function strain({ u }: Fields): Value {
  const [F, rest] = [grad(add(g.position, u)), grad(g.position)];
  return times(0.5, subtract(times(g.transpose(F), F), rest));
}

const flux = (w: Value): Value => mean(dot(grad(w), normal));

const forms: Readonly<Record<string, Form>> = {
  penalty: g.form({ k: g.varying(1), h: real }, (u, v, { k, h }) => [
    times(k, dot(grad(u.w), grad(v.w))),
    g.outerFacets(times(h, u.w, v.w)),
    g.innerFacets(times(subtract(g.divide(jump(u.w), g.diameter), flux(u.w)), jump(v.w))),
  ]),
  stored: g.energy(
    { mu: real },
    { strain, density: (E, { mu }) => times(mu, g.log(add(1, dot(E, E)))) },
    { objective: "u", quadrature: 2 },
  ),
  flow: g.residual({ q: g.sampled() }, ({ w }, v, { q }) => times(q, g.exp(w), g.dx(w), v.w), { quadrature: 2 }),
  values: g.pointwise({ k: g.varying(1) }, ({ w }, { k }) => ({ spread: g.divergence(times(k, grad(w))) })),
};

const CELLS: Readonly<Record<string, Pick<ElementDeclaration, "cell" | "dimension" | "geometry">>> = {
  triangle: {},
  quadrilateral: { cell: "quadrilateral" },
  tetrahedron: { cell: "tetrahedron" },
  prism: { cell: "prism" },
  curved: { geometry: g.lagrange(2) },
  surface: { dimension: 3, geometry: g.bezier(2) },
  rational: { cell: "quadrilateral", dimension: 3, geometry: g.rational(g.bezier(1)) },
};

export const specimens = (): DeclaredElement[] =>
  Object.entries(CELLS).map(([name, cell]) => {
    const space = cell.geometry ?? g.lagrange(1);
    return g.element({ name, ...cell, fields: { u: g.vector(space), w: space }, forms });
  });
