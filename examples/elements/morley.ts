import { derivativesUpTo, element, kirchhoffPlate, pointValue, polynomials, scalar } from "bellwright/generator";

export const morley = element({
  name: "my-morley",
  source: "Morley (1968).",
  fields: {
    w: scalar({
      space: polynomials(2),
      vertexDofs: derivativesUpTo(0), // the deflection at each vertex
      edgeDofs: pointValue("n", 1 / 2), // the normal slope at the middle of each edge
    }),
  },
  theory: kirchhoffPlate,
});
