/**
 * Shallow shells (Cowper, Lindberg and Olson 1970). `u` is tangential and `w` normal. The surface's height has the
 * constant second derivatives k = (xx, yy, xy).
 */
import type { Fields, Theory, Value } from "../language/index.js";
import { add, dot, dx, dy, form, grad, load, pointwise, power, real, reals, strainVector } from "../language/index.js";
import { stressMatrix, subtract, symmetricMatrix, times, varying } from "../language/index.js";
import * as plate from "./kirchhoff-plate.js";
import { atSixNodes, bodyForce, edgeTraction, rimForms } from "./plane-stress.js";
import { displacement, inStretching, named, shellResults, stressesOf } from "./resultants.js";

const stretchOf = (du: Value, w: Value, k: Value): Value =>
  subtract(strainVector(du), times(w, [k.at(0), k.at(1), times(2, k.at(2))]));
const stretch = ({ u, w }: Fields, k: Value): Value => stretchOf(grad(u), w, k);
const membrane = (u: Fields, v: Fields, A: Value, k: Value): Value => dot(stretch(v, k), times(A, stretch(u, k)));
const motion = (u: Fields, v: Fields): Value => add(dot(u.u, v.u), times(u.w, v.w));

const stiffness = form(
  { A: symmetricMatrix(3), D: symmetricMatrix(3), k: reals(3) },
  (u, v, { A, D, k }) => add(membrane(u, v, A, k), plate.bending(u.w, v.w, D)),
  { summary: "Stiffness, with N = A strain and M = D chi, on a surface with the curvatures k (xx, yy, xy)." },
);

const mass = form({ m: real }, (u, v, { m }) => times(m, motion(u, v)), {
  summary: "Consistent mass, for m per area.",
});

const membraneThermal = load(
  { GeT: reals(3), k: reals(3), h: varying(1), T: varying(2) },
  (v, { GeT, k, h, T }) => times(dot(stretch(v, k), GeT), h, T),
  { summary: "The load of a rise in temperature T. GeT is the stress of the thermal strain per degree." },
);

const { pressure, thermal, buckling, edgeForce, edgeMoment, taperedThermal } = plate.kirchhoffPlate.forms;

export const shallowShell: Theory = {
  name: "shallow-shell",
  forms: {
    stiffness,
    mass,
    foundation: { ...plate.mass, summary: "The stiffness of an elastic foundation of modulus m, along w." },
    pressure,
    bodyForce,
    thermal,
    membraneThermal,
    buckling,
    edgeForce,
    edgeMoment,
    edgeTraction,
  },
  derivatives: { w: 3 },
};

export const shallowRim = rimForms({ k: reals(3) }, (f, { k }) => stretch(f, k));

/** Narayanaswami (1976) adds the work of the membrane forces through the rotation about the normal. */
const bucklingWithSpin = form(
  { N: varying(2, reals(3)), k: reals(3) },
  (u, v, { N, k }) => {
    const [Nxx, Nyy, Nxy] = N;
    const spin = (f: Fields): Value => times(0.5, subtract(dx(f.u.at(1)), dy(f.u.at(0))));
    const turned = (f: Fields): Value => dot(stretch(f, k), [times(-1, Nxy), Nxy, times(0.5, subtract(Nxx, Nyy))]);
    return add(
      dot(grad(v.w), times(stressMatrix(N), grad(u.w))),
      times(add(Nxx, Nyy), spin(u), spin(v)),
      times(spin(u), turned(v)),
      times(spin(v), turned(u)),
    );
  },
  { summary: "Geometric stiffness of the membrane forces Nxx, Nyy, Nxy, tension positive, with in-plane rotation." },
);

/** What TRSHL adds: linear thicknesses, a lumped mass and its own geometric stiffness. */
export const narayanaswamiForms: Theory["forms"] = {
  buckling: bucklingWithSpin,
  taperedStiffness: form(
    { A: symmetricMatrix(3), D: symmetricMatrix(3), k: reals(3), hm: varying(1), h: varying(1) },
    (u, v, { A, D, k, hm, h }) => add(times(hm, membrane(u, v, A, k)), times(power(h, 3), plate.bending(u.w, v.w, D))),
    { summary: "Stiffness for linear membrane and bending thicknesses hm and h. A is per hm, and D per h cubed." },
  ),
  taperedMass: form({ m: varying(1) }, (u, v, { m }) => times(m, motion(u, v)), {
    summary: "Consistent mass, for a linear m per area.",
  }),
  taperedThermal,
  lumpedMass: form({ m: real }, (u, v, { m }) => atSixNodes(times(m, motion(u, v))), {
    summary: "A sixth of the mass at each node, for a mean m per area.",
  }),
};

export const shallowResultants = pointwise(
  { ...plate.thinPlate, ...displacement, ...inStretching, k: reals(3) },
  (_, c) => {
    const { M, Q } = plate.thinPlateForces(c);
    const stress = stressesOf(stretchOf(c.du, c.w, c.k), c);
    return { ...shellResults(stress, M, c.u, c), ...named("w", c.dw), ...named("Q", Q) };
  },
  { summary: "The forces, moments and stresses of a shallow shell." },
);
