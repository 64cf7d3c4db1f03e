import { hhjElements } from "../../../../generator/elements/hhj.js";
import { mindlinPlate, withRotation } from "../../../../generator/forms/mixed-plate.js";
import { compile, element, nedelec2 } from "../../../../generator/index.js";

const compiled = new Map<number, Promise<object>>();

/** The hybridised thick plate with the shells' own space for the shear. It shares no kernel or stage with them. */
export function thickPlate(degree: number) {
  const fields = { ...hhjElements[degree - 1].fields, gamma: nedelec2(degree - 1) };
  const declared = { name: "thick", fields, combined: withRotation, condense: ["M"], theory: mindlinPlate };
  return compiled.get(degree) ?? compiled.set(degree, compile(element(declared))).get(degree)!;
}
