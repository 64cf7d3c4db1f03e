import { kirchhoffPlate } from "../forms/kirchhoff-plate.js";
import { derivativesUpTo, element, normalSlopeOfDegree, polynomials, scalar } from "../language/index.js";

export const trplt1 = element({
  name: "trplt1",
  source:
    "Narayanaswami (1976), TRPLT1 rigid in shear: Bell's space, with w and its slopes at six nodes. Nonconforming.",
  fields: {
    w: scalar({
      space: polynomials(5),
      vertexDofs: derivativesUpTo(1),
      edgeDofs: derivativesUpTo(1, 1 / 2),
      edgeConstraints: normalSlopeOfDegree(3),
      smoothness: 0,
    }),
  },
  theory: kirchhoffPlate,
});
