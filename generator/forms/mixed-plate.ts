/**
 * Hybridised plates (Neunteufel and Schoeberl 2024). The moments `M` live inside each triangle and are condensed; the
 * edge field `slope`, the section's rotation along the outward normal, makes M_nn continuous.
 */
import type { Fields, Form, Integrals, Theory, Value } from "../language/index.js";
import { alongEdges, boundary, dot, dx, dy, form, grad, inverse, length, load, matrix } from "../language/index.js";
import { normal, pointwise, real, reals, stressVector, subtract, symmetricMatrix, tensor } from "../language/index.js";
import { times, varying } from "../language/index.js";
import { kirchhoffPlate, plateMotions, sectionCurvature } from "./kirchhoff-plate.js";
import { aboutZero, deflection, named, plateResults, shearForcesOf } from "./resultants.js";

/** The saddle point of the complementary energy and the work of the moments on the rotation `theta`. */
function bending(u: Fields, v: Fields, D: Value, theta: (f: Fields) => Value): Integrals[] {
  const work = (M: Value, f: Fields): Integrals[] => [
    dot(stressVector(M), sectionCurvature(theta(f))),
    boundary(times(dot(normal, times(M, normal)), subtract(dot(theta(f), normal), f.slope))),
  ];
  return [times(-1, dot(stressVector(v.M), times(inverse(D), stressVector(u.M)))), ...work(v.M, u), ...work(u.M, v)];
}

const thermal = load({ chiT: reals(3), dT: varying(2) }, (v, { chiT, dT }) => times(dot(stressVector(v.M), chiT), dT), {
  summary: "The load of dT, the +z face's temperature less the other's. chiT is the thermal curvature per degree.",
});

const edgeMoment = load({ Mn: alongEdges(2) }, (v, { Mn }) => boundary(times(-1, Mn, v.slope)), {
  summary: "The load of a normal moment Mn, sagging positive, given on each edge at its start, end and middle.",
});

const { mass, pressure, buckling, edgeForce } = kirchhoffPlate.forms;
const shared = { mass, pressure, thermal, buckling, edgeForce, edgeMoment };

/** Kirchhoff plates by the method of Hellan, Herrmann and Johnson. */
export const mixedKirchhoffPlate: Theory = {
  name: "mixed-kirchhoff-plate",
  forms: {
    stiffness: form({ D: symmetricMatrix(3) }, (u, v, { D }) => bending(u, v, D, ({ w }) => grad(w)), {
      summary: "Bending stiffness, with the moments condensed. D is D11, D12, D16, D22, D26, D66.",
      rigidModes: plateMotions,
    }),
    ...shared,
  },
  derivatives: { w: 1 },
};

const theta = ({ w, gamma }: Fields): Value => subtract(grad(w), gamma);

/** Lets the point kernels give the section's rotation. */
export const withRotation = (fields: Fields): Fields => ({ theta: theta(fields) });

const thickStiffness = (more: (u: Fields, v: Fields, D: Value) => Integrals): Form =>
  form(
    { D: symmetricMatrix(3), S: symmetricMatrix(2) },
    (u, v, { D, S }) => [...bending(u, v, D, theta), dot(v.gamma, times(S, u.gamma)), more(u, v, D)],
    { summary: "Stiffness, with the moments condensed. The shear force is S gamma.", rigidModes: plateMotions },
  );

/**
 * Constant moments do not feel neighbouring sections spin against each other, so Korn's inequality fails and a thick
 * plate converges to a wrong answer. This stiffness ties the curl of `gamma` to the edge field `spin`. The tie vanishes
 * for a thin plate and as the mesh is refined. Its modulus, a quarter of the mean twisting stiffness, hardly matters.
 */
export const spinTiedStiffness = thickStiffness((u, v, D) => {
  const slip = ({ gamma, spin }: Fields): Value => subtract(subtract(dx(gamma.at(1)), dy(gamma.at(0))), spin);
  const twisting = dot(
    D,
    tensor([
      [1, -1, 0],
      [-1, 1, 0],
      [0, 0, 4],
    ]),
  );
  return boundary(times(1 / 32, twisting, length, slip(u), slip(v)));
});

/** Reissner-Mindlin plates, with the shear strain `gamma` as an unknown of continuous tangential part. */
export const mindlinPlate: Theory = {
  name: "mindlin-plate",
  forms: {
    stiffness: thickStiffness(() => []),
    ...shared,
    rotaryInertia: form({ I: real }, (u, v, { I }) => times(I, dot(theta(u), theta(v))), {
      summary: "The inertia of the section's rotation, for I per area.",
    }),
  },
  derivatives: { w: 1, gamma: 0, theta: 0 },
};

export const mixedKirchhoffResultants = pointwise(
  { ...deflection, M: reals(3), dM: matrix(2, 3), h: real },
  (_, c) => plateResults(c.M, shearForcesOf(c.dM), c),
  { summary: "The shear forces and stresses of a thin plate, from its own moments M.", ...aboutZero("M") },
);

/** S gamma is several times more accurate than div M, even in a thin plate. */
export const mindlinResultants = pointwise(
  { ...deflection, M: reals(3), gamma: reals(2), theta: reals(2), S: symmetricMatrix(2), h: real },
  (_, c) => ({ ...plateResults(c.M, times(c.S, c.gamma), c), ...named("theta", c.theta) }),
  {
    summary: "The shear forces and stresses of a thick plate, from its own moments M and shear strain gamma.",
    ...aboutZero("M"),
  },
);
