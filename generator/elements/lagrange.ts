import { planeStress, uniformStiffness } from "../forms/plane-stress.js";
import { element, lagrange, vector } from "../language/index.js";

export const lagrangeElements = [1, 2, 3].map((degree) =>
  element({
    name: `lagrange${degree}`,
    source: `The Lagrange triangle of degree ${degree} in plane stress.`,
    fields: { u: vector(lagrange(degree)) },
    theory: planeStress,
    forms: { uniformStiffness },
  }),
);
