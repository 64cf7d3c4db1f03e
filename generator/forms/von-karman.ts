/** Plates that deflect by more than their thickness, with moderate slopes. Bending stays linear, and is the plate's own. */
import type { Theory, Value } from "../language/index.js";
import { add, divide, dot, energy, grad, outer, pointwise, real, reals, strainVector } from "../language/index.js";
import { symmetricMatrix, times, varying } from "../language/index.js";
import { displacement, inStretching, shellResults, stressesOf } from "./resultants.js";

const stretch = (du: Value, dw: Value): Value => strainVector(add(du, times(0.5, outer(dw, dw))));

const stored = energy(
  { G: symmetricMatrix(3), h: varying(1) },
  {
    strain: ({ u, w }) => stretch(grad(u), grad(w)),
    density: (e, { G, h }) => times(0.5, h, dot(e, times(G, e))),
  },
  { summary: "The energy of stretching, with stress = G strain and a linear thickness h. Its rule is exact." },
);

export const vonKarman: Theory = { name: "von-karman", forms: { stored }, derivatives: { w: -1, u: -1 } };

/** `dw0` is the slope of an imperfection, from which w is measured, and `N0` has the forces that the model gives. */
export const vonKarmanResultants = pointwise(
  { ...displacement, ...inStretching, w: real, dw: reals(2), dw0: reals(2), N0: reals(3), M: reals(3) },
  (_, c) => {
    const stress = stressesOf(add(stretch(c.du, c.dw), strainVector(outer(c.dw, c.dw0))), c);
    return shellResults(add(stress, divide(c.N0, c.hm)), c.M, c.u, { w: c.w, hm: c.hm, h: c.hm });
  },
  { summary: "The membrane forces of a von Karman plate, and its stress on the worse face." },
);
