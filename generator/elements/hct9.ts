import { kirchhoffPlate } from "../forms/kirchhoff-plate.js";
import { derivativesUpTo, element, normalSlopeOfDegree, scalar, splitPolynomials } from "../language/index.js";

export const hct9 = element({
  name: "hct9",
  source: "Hsieh, Clough and Tocher's piecewise cubic with a linear normal slope on each edge, as in Sanches (2011).",
  fields: {
    w: scalar({
      space: splitPolynomials(3),
      vertexDofs: derivativesUpTo(1),
      edgeConstraints: normalSlopeOfDegree(1),
      smoothness: 1,
    }),
  },
  theory: kirchhoffPlate,
});
