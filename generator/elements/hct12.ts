import { kirchhoffPlate } from "../forms/kirchhoff-plate.js";
import { derivativesUpTo, element, pointValue, scalar, splitPolynomials } from "../language/index.js";

export const hct12 = element({
  name: "hct12",
  source: "Hsieh, Clough and Tocher's piecewise cubic, as in Sanches (2011).",
  fields: {
    w: scalar({
      space: splitPolynomials(3),
      vertexDofs: derivativesUpTo(1),
      edgeDofs: pointValue("n", 1 / 2),
      smoothness: 1,
    }),
  },
  theory: kirchhoffPlate,
});
