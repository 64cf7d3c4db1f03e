import { ModelError } from "../../../errors.js";
import { isTapered } from "../membrane/sections.js";
import type { Site } from "../../site.js";
import { layerEntries } from "../plate/layers.js";
import type { Sections } from "../plate/sections.js";

/** The compliance of a tapered triangle is not a polynomial, so the mixed forms have no closed form for it. */
export function requireUniformThickness({ model, element }: Site, sections: Sections): void {
  if (!isTapered(sections)) return;
  const { keys } = layerEntries(model).findLast(({ thickness = 0 }) => typeof thickness !== "number")!;
  const reason = `cannot vary with x and y for the element ${element.metadata.name}; give it in steps, as sections`;
  throw new ModelError("unsupported", keys.thickness, reason);
}
