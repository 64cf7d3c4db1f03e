/**
 * The primal Reissner-Mindlin plate (Sky et al. 2024): the deflection `w` and the section's rotation `phi` are both
 * continuous cubics. It is the plainest thick plate, and it stiffens as the plate gets thin.
 */
import type { Fields, Value } from "bellwright/generator";
import { dot, element, form, grad, lagrange, load, pointwise, real, strainVector } from "bellwright/generator";
import { stressMatrix, subtract, symmetricMatrix, times, vector } from "bellwright/generator";

const curvature = ({ phi }: Fields): Value => times(-1, strainVector(grad(phi)));
const shear = ({ w, phi }: Fields): Value => subtract(grad(w), phi);

export const mindlinPrimal = element({
  name: "mindlin-primal",
  fields: { w: lagrange(3), phi: vector(lagrange(3)) },
  forms: {
    stiffness: form({ D: symmetricMatrix(3), S: real }, (u, v, { D, S }) => [
      dot(curvature(v), times(D, curvature(u))),
      times(S, dot(shear(v), shear(u))),
    ]),
    pressure: load({ q: real }, (v, { q }) => times(q, v.w)),
    moments: pointwise({ D: symmetricMatrix(3) }, (u, { D }) => ({ M: stressMatrix(times(D, curvature(u))) })),
  },
});
