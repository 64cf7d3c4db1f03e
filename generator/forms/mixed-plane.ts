/**
 * Hybridised TDNNS elasticity in the plane (Pechstein and Pechstein 2013). `u` has a continuous tangential part, `un` is
 * the displacement along an edge's outward normal, and the forces per length `N` are condensed.
 *
 * The stabilisation adds s h^2 (div N + b) . div(test N), which the exact solution makes zero. Here h^2 is twice the
 * area, and s has the units of the compliance.
 */
import type { Fields, Integrals, Theory, Value } from "../language/index.js";
import { add, alongEdges, area, boundary, divergence, divide, dot, form, load, normal } from "../language/index.js";
import { pointwise, real, reals, stressVector, subtract, symmetricMatrix, tangent, times } from "../language/index.js";
import { varying } from "../language/index.js";
import { mass, planeMotions, strain } from "./plane-stress.js";
import { planeResults } from "./resultants.js";

const work = (N: Value, { u, un }: Fields): Integrals[] => [
  dot(stressVector(N), strain(u)),
  boundary(times(dot(normal, times(N, normal)), subtract(un, dot(u, normal)))),
];

const stiffness = form(
  { C: symmetricMatrix(3), s: real },
  (u, v, { C, s }) => [
    times(-1, dot(stressVector(v.N), times(C, stressVector(u.N)))),
    times(-2, s, area, dot(divergence(u.N), divergence(v.N))),
    ...work(v.N, u),
    ...work(u.N, v),
  ],
  { summary: "Stiffness, for the compliance C (strain = C N) and the stabilisation s.", rigidModes: planeMotions },
);

const bodyForce = load(
  { b: varying(2, reals(2)), s: real },
  (v, { b, s }) => dot(b, add(v.u, times(2, s, area, divergence(v.N)))),
  { summary: "The load of an in-plane force per area, b, with its share of the stabilisation s." },
);

const edgeTraction = load(
  { p: alongEdges(2, reals(2)) },
  (v, { p }) => boundary(dot(p, add(times(dot(v.u, tangent), tangent), times(v.un, normal)))),
  { summary: "The load of an in-plane force per length, p, given on each edge at its start, end and middle." },
);

const membraneThermal = load({ eT: reals(3), T: varying(2) }, (v, { eT, T }) => times(dot(stressVector(v.N), eT), T), {
  summary: "The load of a rise in temperature T. eT is the thermal strain per degree.",
});

export const mixedPlane: Theory = {
  name: "mixed-plane",
  forms: { stiffness, mass, bodyForce, edgeTraction, membraneThermal },
};

export const mixedPlaneResultants = pointwise(
  { u: reals(2), N: reals(3), hm: real, T: real, lateral: reals(2) },
  (_, c) => planeResults(divide(c.N, c.hm), c),
  { summary: "The stresses of a membrane, from its own forces N." },
);
