import { kirchhoffPlate } from "../forms/kirchhoff-plate.js";
import { derivativesUpTo, element, normalSlopeOfDegree, polynomials, scalar } from "../language/index.js";

export const bell = element({
  name: "bell",
  source: "Bell (1969), T18: the quintic whose normal slope is cubic along each edge.",
  fields: {
    w: scalar({
      space: polynomials(5),
      vertexDofs: derivativesUpTo(2),
      edgeConstraints: normalSlopeOfDegree(3),
      smoothness: 1,
    }),
  },
  theory: kirchhoffPlate,
});
