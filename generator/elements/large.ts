/** What the elements gain under large deformations. Each keeps its linear forms, and only then loads these. */
import { finiteStrain } from "../forms/finite-strain.js";
import { vonKarman } from "../forms/von-karman.js";
import { element } from "../language/index.js";
import { argyris } from "./argyris.js";
import { bell } from "./bell.js";
import { hct12 } from "./hct12.js";
import { hct9 } from "./hct9.js";
import { lagrangeElements } from "./lagrange.js";

const plates = [argyris, bell, hct12, hct9].map(({ name, fields }) =>
  element({
    name: `${name}-large`,
    source: `Von Karman's stretching of the plate ${name}, with cubic displacements in its plane.`,
    fields: { ...fields, ...lagrangeElements[2].fields },
    theory: vonKarman,
  }),
);

const planes = lagrangeElements.map(({ name, fields }, k) =>
  element({
    name: `${name}-large`,
    source: `The triangle ${name} under large strains.`,
    fields,
    theory: finiteStrain(k + 1),
  }),
);

export const largeElements = [...plates, ...planes];
