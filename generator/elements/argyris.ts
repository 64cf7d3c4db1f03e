import { kirchhoffPlate } from "../forms/kirchhoff-plate.js";
import { derivativesUpTo, element, pointValue, polynomials, scalar } from "../language/index.js";

export const argyris = element({
  name: "argyris",
  source: "The full quintic of Argyris, Fried and Scharpf (1968): T21 in Bell (1969) and Sanches (2011).",
  fields: {
    w: scalar({
      space: polynomials(5),
      vertexDofs: derivativesUpTo(2),
      edgeDofs: pointValue("n", 1 / 2),
      smoothness: 1,
    }),
  },
  theory: kirchhoffPlate,
});
