/**
 * The four-field Reissner-Mindlin plate (Sky et al. 2024). The moments `M` and the shear force `Q` carry all the
 * continuity, and the deflection `w` and the rotation `phi` are the multipliers of equilibrium. The matrix is indefinite.
 */
import type { Fields, Value } from "bellwright/generator";
import {
  discontinuous,
  divergence,
  divide,
  dot,
  element,
  form,
  huZhang,
  inverse,
  lagrange,
} from "bellwright/generator";
import {
  load,
  raviartThomas,
  real,
  stressVector,
  subtract,
  symmetricMatrix,
  times,
  vector,
} from "bellwright/generator";

/** Q = div M and div Q = -q, tested with the rotation and the deflection. */
const equilibrium = ({ M, Q }: Fields, { w, phi }: Fields): Value[] => [
  dot(phi, subtract(Q, divergence(M))),
  times(w, divergence(Q)),
];

export const mindlinFourField = element({
  name: "mindlin-four-field",
  fields: {
    M: huZhang(3),
    Q: raviartThomas(3),
    w: discontinuous(lagrange(2)),
    phi: discontinuous(vector(lagrange(2))),
  },
  forms: {
    stiffness: form({ D: symmetricMatrix(3), S: real }, (u, v, { D, S }) => [
      dot(stressVector(v.M), times(inverse(D), stressVector(u.M))),
      divide(dot(v.Q, u.Q), S),
      equilibrium(u, v),
      equilibrium(v, u),
    ]),
    pressure: load({ q: real }, (v, { q }) => times(-1, q, v.w)),
  },
});
