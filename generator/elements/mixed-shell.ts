import { koiterShell, naghdiShell } from "../forms/mixed-shell.js";
import { element, inParameters, lagrange, nedelec2, tangentFacet, vector } from "../language/index.js";

export const mixedShells = [2, 3].flatMap((degree) => {
  const surface = { dimension: 3, geometry: lagrange(degree) } as const;
  const fields = { u: vector(lagrange(degree)), turn: tangentFacet(degree - 1) };
  return [
    element({
      name: `hhj-shell${degree}`,
      source: `Koiter's shell by the method of Hellan, Herrmann and Johnson, of degree ${degree} (Neunteufel and Schoeberl 2024).`,
      ...surface,
      fields,
      theory: koiterShell(degree),
    }),
    element({
      name: `tdnns-shell${degree}`,
      source: `Naghdi's shell by the TDNNS method, of degree ${degree} (Neunteufel and Schoeberl 2024).`,
      ...surface,
      fields: { ...fields, gamma: inParameters(nedelec2(degree - 1)) },
      theory: naghdiShell(degree),
    }),
  ];
});
