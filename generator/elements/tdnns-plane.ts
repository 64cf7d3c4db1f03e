import { mixedPlane } from "../forms/mixed-plane.js";
import { discontinuous, element, hhj, nedelec2, normalFacet } from "../language/index.js";

export const tdnnsPlane = element({
  name: "tdnns-plane",
  source: "Pechstein and Pechstein (2013): the hybridised linear TDNNS triangle, in plane stress or plane strain.",
  fields: { u: nedelec2(1), un: normalFacet(1), N: discontinuous(hhj(1)) },
  condense: ["N"],
  theory: mixedPlane,
});
