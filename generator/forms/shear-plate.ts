/**
 * Plates whose shear strain `gamma` follows from equilibrium inside each triangle (Narayanaswami 1976). The slopes that
 * the nodes carry are those of the section, `theta = grad w - gamma`, so `w` needs a `correction` that makes up for it.
 */
import type { Fields, Theory } from "../language/index.js";
import { add, atPoints, divergence, dot, form, grad, inverse, matrix, pointwise, power } from "../language/index.js";
import { reals, strainVector, stressMatrix, subtract, symmetricMatrix, times, varying } from "../language/index.js";
import { latticePoints } from "../language/triangle.js";
import { kirchhoffPlate, plateMotions, rotationLoads, sectionCurvature } from "./kirchhoff-plate.js";
import { aboutZero, deflection, inBending, momentsOf, plateResults } from "./resultants.js";

export const withShear = ({ w, correction, gamma }: Fields): Fields => ({
  w: add(w, correction),
  theta: subtract(grad(add(w, correction)), gamma),
});

/** The shear force S gamma is the divergence of the moments. At the nodes the correction is zero, with slope gamma. */
export const shearEquilibrium = form({ D: symmetricMatrix(3), S: symmetricMatrix(2) }, (u, v, { D, S }) => {
  const force = divergence(stressMatrix(times(D, sectionCurvature(u.theta))));
  const misfit = subtract(grad(u.correction), u.gamma);
  return [
    dot(v.gamma, subtract(u.gamma, times(inverse(S), force))),
    atPoints(latticePoints(2), add(times(u.correction, v.correction), dot(grad(v.correction), misfit))),
  ];
});

const stiffness = form(
  { D: symmetricMatrix(3), S: symmetricMatrix(2), h: varying(1), hs: varying(1) },
  (u, v, { D, S, h, hs }) => [
    times(power(h, 3), dot(sectionCurvature(v.theta), times(D, sectionCurvature(u.theta)))),
    times(hs, dot(v.gamma, times(S, u.gamma))),
  ],
  {
    summary: "Stiffness for linear bending and shear thicknesses h and hs. D is per h cubed, and S per hs.",
    quadrature: true,
    rigidModes: plateMotions,
  },
);

const { thermal, taperedThermal, edgeMoment } = rotationLoads(({ theta }) => theta);
const { taperedMass, pressure, buckling, edgeForce } = kirchhoffPlate.forms;

export const shearPlate: Theory = {
  name: "shear-plate",
  forms: { stiffness, mass: taperedMass, pressure, thermal, taperedThermal, buckling, edgeForce, edgeMoment },
  derivatives: { w: 1, theta: 1, gamma: 0, correction: -1 },
};

export const shearPlateResultants = pointwise(
  { ...deflection, dtheta: matrix(2, 2), gamma: reals(2), ...inBending, S: symmetricMatrix(2) },
  (_, c) => plateResults(momentsOf(times(-1, strainVector(c.dtheta)), c), times(c.S, c.gamma), c),
  {
    summary: "The moments, shear forces and stresses of a plate whose sections turn by theta.",
    ...aboutZero("dtheta", "dT"),
  },
);
