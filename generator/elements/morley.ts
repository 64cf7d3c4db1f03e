import { kirchhoffPlate } from "../forms/kirchhoff-plate.js";
import { element, pointValue, polynomials, scalar } from "../language/index.js";

export const morley = element({
  name: "morley",
  source: "Morley (1968): the nonconforming quadratic, with constant moments.",
  fields: {
    w: scalar({
      space: polynomials(2),
      vertexDofs: pointValue(""),
      edgeDofs: pointValue("n", 1 / 2),
    }),
  },
  theory: kirchhoffPlate,
});
