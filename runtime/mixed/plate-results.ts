import type { ElementMetadata } from "../assembly/element.js";
import { ModelError } from "../errors.js";
import type { Site } from "../model/site.js";
import { completeMoments, plateFields } from "../plate/resultants.js";
import type { Sections } from "../plate/sections.js";
import type { FieldInfo } from "../results/result.js";
import type { FieldRule } from "../theory.js";

const ROTATIONS: readonly FieldInfo[] = [
  { name: "thetax", label: "rotation of the section along x" },
  { name: "thetay", label: "rotation of the section along y" },
];

/** The places of some quantities, by name, among those that the element gives at a point. */
export function placesOf({ name, quantities }: ElementMetadata, wanted: readonly string[]): Int32Array {
  return Int32Array.from(wanted, (quantity) => {
    const place = quantities.findIndex((q) => q.name === quantity);
    if (place >= 0) return place;
    throw new ModelError("unsupported", "element", `${name} does not give ${quantity} at a point`);
  });
}

/** The fields of a thin plate, from the element's own moments, and for a thick plate the section's rotations. */
export function plateResults({ element, notes }: Site, sections: Sections): { fields: FieldInfo[]; rule: FieldRule } {
  const { metadata } = element;
  const thick = "gamma" in metadata.degrees;
  const withShear = metadata.degrees.M > 0;
  if (!withShear) notes.add(`${metadata.name} has constant moments in each triangle, so it gives no shear forces`);
  const own = plateFields(sections).filter(({ name }) => withShear || !name.startsWith("Q"));
  const stresses = own.findIndex(({ name }) => name === "sxx");
  const firstStress = stresses < 0 ? undefined : stresses;
  const direct = placesOf(metadata, ["w", "w_x", "w_y", "Mxx", "Myy", "Mxy"]);
  const rates = placesOf(metadata, withShear ? ["Mxx_x", "Mxy_y", "Mxy_x", "Myy_y"] : []);
  const rotations = placesOf(metadata, thick ? ROTATIONS.map(({ name }) => name) : []);
  return {
    fields: thick ? [...own, ...ROTATIONS] : own,
    rule(t, _, q, out): void {
      for (let i = 0; i < direct.length; i++) out[i] = q[direct[i]];
      for (let i = 0; 2 * i < rates.length; i++) out[8 + i] = q[rates[2 * i]] + q[rates[2 * i + 1]];
      completeMoments(out, sections.of(t).h.constant!, firstStress);
      for (let i = 0; i < rotations.length; i++) out[own.length + i] = q[rotations[i]];
    },
  };
}
