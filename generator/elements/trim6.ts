import { atSixNodes, planeStress, uniformStiffness } from "../forms/plane-stress.js";
import { dot, element, form, lagrange, real, times, vector } from "../language/index.js";

export const trim6 = element({
  name: "trim6",
  source: "Narayanaswami (1976), TRIM6: the linear-strain triangle, anisotropic, with a linear thickness.",
  fields: { u: vector(lagrange(2)) },
  theory: planeStress,
  forms: {
    uniformStiffness,
    lumpedMass: form({ m: real }, (u, v, { m }) => atSixNodes(times(m, dot(u.u, v.u))), {
      summary: "A sixth of the mass at each node, for a mean m per area.",
    }),
  },
});
