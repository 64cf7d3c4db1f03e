/** Thin plates. The deflection w is positive along positive pressure, and sagging moments are positive. */
import type { Fields, Form, Motion, Operand, Theory, Value } from "../language/index.js";
import { add, alongEdges, boundary, dot, form, grad, load, normal, pointwise, power, real } from "../language/index.js";
import { reals, strainVector, stressMatrix, subtract, symmetricMatrix, times, varying } from "../language/index.js";
import { hessian, tangent } from "../language/index.js";
import { aboutZero, deflection, inBending, momentsOf, plateResults, shearForcesOf } from "./resultants.js";

/** The curvature of sections that turn by theta. */
export const sectionCurvature = (theta: Operand): Value => times(-1, strainVector(grad(theta)));

/** chi = -(w_xx, w_yy, 2 w_xy). */
const curvature = (w: Operand): Value => sectionCurvature(grad(w));

export const bending = (u: Operand, v: Operand, D: Operand): Value => dot(curvature(v), times(D, curvature(u)));

export const plateMotions: readonly Motion[] = [
  () => ({ w: 1 }),
  (x, _, [nx]) => ({ w: x, slope: nx }),
  (_, y, [, ny]) => ({ w: y, slope: ny }),
];

const stiffness = form({ D: symmetricMatrix(3) }, (u, v, { D }) => bending(u.w, v.w, D), {
  summary: "Bending stiffness, with M = D chi and chi = -(w_xx, w_yy, 2 w_xy). D is D11, D12, D16, D22, D26, D66.",
  rigidModes: plateMotions,
});

export const mass = form({ m: real }, (u, v, { m }) => times(m, u.w, v.w), {
  summary: "Consistent mass, for m per area; with a modulus for m, an elastic foundation.",
});

const pressure = load({ q: varying(2) }, (v, { q }) => times(q, v.w), {
  summary: "The load of a pressure q along +w.",
});

/** The loads that do their work through the rotation `theta` of the sections. */
export function rotationLoads(theta: (f: Fields) => Value): Record<"thermal" | "taperedThermal" | "edgeMoment", Form> {
  const perDegree = (v: Fields, DchiT: Value): Value => dot(sectionCurvature(theta(v)), DchiT);
  return {
    thermal: load({ DchiT: reals(3), dT: varying(2) }, (v, { DchiT, dT }) => times(perDegree(v, DchiT), dT), {
      summary: "The load of dT, the +z face's temperature less the other's. DchiT is D chi_T per degree.",
    }),
    taperedThermal: load(
      { DchiT: reals(3), h: varying(1), dT: varying(2) },
      (v, { DchiT, h, dT }) => times(perDegree(v, DchiT), power(h, 2), dT),
      { summary: "The thermal load for a linear thickness h. DchiT is per degree and per thickness squared." },
    ),
    edgeMoment: load({ Mn: alongEdges(2) }, (v, { Mn }) => boundary(times(-1, Mn, dot(theta(v), normal))), {
      summary: "The load of a normal moment Mn, sagging positive, given on each edge at its start, end and middle.",
    }),
  };
}

const { thermal, taperedThermal, edgeMoment } = rotationLoads(({ w }) => grad(w));

/** Tabarrok, Fenton and Elsaie (1974). */
const buckling = form({ N: varying(2, reals(3)) }, (u, v, { N }) => dot(grad(v.w), times(stressMatrix(N), grad(u.w))), {
  summary: "Geometric stiffness of the in-plane forces Nxx, Nyy, Nxy, tension positive.",
});

const edgeForce = load({ p: alongEdges(2) }, (v, { p }) => boundary(times(p, v.w)), {
  summary: "The load of a line force p along +w, given on each edge at its start, end and middle.",
});

/** The rate at which the slope along a direction changes along an edge. */
const slopeRate = (w: Operand, direction: Operand): Value => dot(direction, times(hessian(w), tangent));

const beam = form(
  { EI: alongEdges(1), GJ: alongEdges(1) },
  (u, v, { EI, GJ }) => [
    boundary(times(EI, slopeRate(u.w, tangent), slopeRate(v.w, tangent))),
    boundary(times(GJ, slopeRate(u.w, normal), slopeRate(v.w, normal))),
  ],
  { summary: "The stiffness of beams in bending and torsion. EI and GJ are given on each edge at its start and end." },
);

const taperedStiffness = form(
  { D: symmetricMatrix(3), h: varying(1) },
  (u, v, { D, h }) => times(power(h, 3), bending(u.w, v.w, D)),
  { summary: "Bending stiffness for a linear thickness h. D is per thickness cubed.", rigidModes: plateMotions },
);

const taperedMass = form({ m: varying(1) }, (u, v, { m }) => times(m, u.w, v.w), {
  summary: "Consistent mass, for a linear m per area.",
});

/** The forms that `solve` needs of a thin plate whose deflection is the scalar field `w`. */
export const kirchhoffPlate: Theory = {
  name: "kirchhoff-plate",
  forms: {
    stiffness,
    mass,
    pressure,
    thermal,
    buckling,
    edgeForce,
    edgeMoment,
    taperedStiffness,
    taperedMass,
    taperedThermal,
    beam,
  },
  derivatives: { w: 3 },
};

/** What the moments and shear forces of a thin plate depend on. `dddw` is w_xxx, w_xxy, w_xyy and w_yyy. */
export const thinPlate = {
  ...deflection,
  ddw: symmetricMatrix(2),
  dddw: reals(4),
  ...inBending,
  gradH: reals(2),
  gradDT: reals(2),
};

/** M = D (chi - chi_T), and Q = div M with the thickness and the temperature varying too. */
export function thinPlateForces(c: Record<keyof typeof thinPlate, Value>): { M: Value; Q: Value } {
  const { D, DchiT, h, dT, dddw } = c;
  const chi = times(-1, strainVector(c.ddw));
  const rates = [0, 1].map((axis) => {
    const chiRate = [times(-1, dddw.at(axis)), times(-1, dddw.at(axis + 2)), times(-2, dddw.at(axis + 1))];
    const perThickness = times(h, subtract(times(3, h, times(D, chi)), times(2, dT, DchiT)));
    return add(momentsOf(chiRate, { ...c, dT: c.gradDT.at(axis) }), times(c.gradH.at(axis), perThickness));
  });
  return { M: momentsOf(chi, c), Q: shearForcesOf(rates) };
}

export const kirchhoffResultants = pointwise(
  thinPlate,
  (_, c) => {
    const { M, Q } = thinPlateForces(c);
    return plateResults(M, Q, c);
  },
  { summary: "The moments, shear forces and stresses of a thin plate.", ...aboutZero("ddw", "dT") },
);
