import { mindlinPlate, spinTiedStiffness, withRotation } from "../forms/mixed-plate.js";
import { element, facet, nedelec1 } from "../language/index.js";
import { hhjElements } from "./hhj.js";

export const tdnnsElements = [1, 2, 3].map((degree) =>
  element({
    name: `tdnns${degree}`,
    source: `The TDNNS plate, hybridised, with w of degree ${degree} (Sky et al. 2024; Neunteufel and Schoeberl 2024).`,
    fields: { ...hhjElements[degree - 1].fields, gamma: nedelec1(degree), ...(degree === 1 && { spin: facet(0) }) },
    combined: withRotation,
    condense: ["M"],
    theory: mindlinPlate,
    forms: degree === 1 ? { stiffness: spinTiedStiffness } : {},
  }),
);
