import type { ElementMetadata } from "../../../element.js";
import { placesOf } from "../membrane/resultants.js";
import type { Site } from "../../site.js";
import { completeMoments, plateFields } from "../plate/resultants.js";
import { type Sections, shearStiffness } from "../plate/sections.js";
import type { FieldInfo } from "../../results/result.js";
import type { FieldRule } from "../../theory.js";

const ROTATIONS: readonly FieldInfo[] = [
  { name: "thetax", label: "rotation of the section along x" },
  { name: "thetay", label: "rotation of the section along y" },
];

/** The fields of a thin plate, from the element's own moments, and for a thick plate the section's rotations. */
export function plateResults({ element, notes }: Site, sections: Sections): { fields: FieldInfo[]; rule: FieldRule } {
  const { metadata } = element;
  const thick = "gamma" in metadata.degrees;
  const withShear = metadata.degrees.M > 0;
  if (!withShear) notes.add(`${metadata.name} has constant moments in each triangle, so it gives no shear forces`);
  const own = plateFields(sections, withShear);
  const stresses = own.findIndex(({ name }) => name === "sxx");
  const firstStress = stresses < 0 ? undefined : stresses;
  const direct = placesOf(metadata, "w w_x w_y Mxx Myy Mxy");
  const shear = withShear ? (thick ? fromStrain(metadata, sections) : fromMoments(metadata)) : undefined;
  const rotations = thick ? placesOf(metadata, "thetax thetay") : [];
  return {
    fields: thick ? [...own, ...ROTATIONS] : own,
    rule(t, L, q, out): void {
      for (let i = 0; i < direct.length; i++) out[i] = q[direct[i]];
      shear?.(t, L, q, out);
      completeMoments(out, sections.of(t).h.constant!, firstStress);
      for (let i = 0; i < rotations.length; i++) out[own.length + i] = q[rotations[i]];
    },
  };
}

/** Q = div M. */
function fromMoments(metadata: ElementMetadata): FieldRule {
  const [xx, xyAlongY, xyAlongX, yy] = placesOf(metadata, "Mxx_x Mxy_y Mxy_x Myy_y");
  return (_t, _L, q, out) => {
    out[8] = q[xx] + q[xyAlongY];
    out[9] = q[xyAlongX] + q[yy];
  };
}

/** Q = S gamma. It is several times more accurate than div M, even in a thin plate. */
function fromStrain(metadata: ElementMetadata, sections: Sections): FieldRule {
  const [x, y] = placesOf(metadata, "gammax gammay");
  return (t, _, q, out) => {
    const section = sections.of(t);
    const S = shearStiffness(section);
    out[8] = section.h.constant! * (S[0] * q[x] + S[1] * q[y]);
    out[9] = section.h.constant! * (S[1] * q[x] + S[2] * q[y]);
  };
}
