import { mixedKirchhoffPlate } from "../forms/mixed-plate.js";
import { discontinuous, element, hhj, lagrange, normalFacet } from "../language/index.js";

export const hhjElements = [1, 2, 3].map((degree) =>
  element({
    name: `hhj${degree}`,
    source: `Hellan, Herrmann and Johnson's plate, hybridised, with w of degree ${degree} (Neunteufel and Schoeberl 2024).`,
    fields: { w: lagrange(degree), slope: normalFacet(degree - 1), M: discontinuous(hhj(degree - 1)) },
    condense: ["M"],
    theory: mixedKirchhoffPlate,
  }),
);
