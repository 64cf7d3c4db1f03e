/** A laminate without coupling bends as one homogeneous material would, and stretches as another. */
import { ModelError } from "../../errors.js";
import type { Model } from "../schema.js";
import { dot } from "../tensors.js";
import type { Laminate } from "./laminate.js";
import { type BendingLaw, complianceOf } from "./material.js";

/** The material of the laminate's thickness that has its D, or in a `membrane` its A. */
export function smeared({ thickness: h, ABD, S, mass, thermal }: Laminate, isMembrane: boolean): BendingLaw {
  const [first, scale] = isMembrane ? [0, 12 * h] : [3, h ** 3];
  const D = [0, 1, 2].flatMap((i) => ABD[first + i].slice(first + i, first + 3)).map((entry) => entry / scale);
  const heat = (isMembrane ? thermal?.uniform : thermal?.gradient.map((each) => each * h))?.slice(first, first + 3);
  return {
    D,
    S: S?.map((entry) => entry / h),
    expansion: heat && complianceOf(D).map((row) => dot(row, heat) / scale),
    density: mass && mass[0] / h,
  };
}

const SINGLE_LAYERS = ["membraneMaterial", "membraneThickness", "shearThickness"] as const;

/** Throws unless an element that keeps bending and stretching apart can take a laminate in this model. */
export function requireSmearable({ where, isCoupled }: Laminate, model: Model, element: string): void {
  if (isCoupled) {
    const reason =
      `this laminate is not symmetric, so it bends as it stretches, and ${element} has no such coupling; ` +
      "leave out element, or use hhj-shell3";
    throw new ModelError("unsupported", where, reason);
  }
  if (model.plane === "strain")
    throw new ModelError("unsupported", where, "a laminate is in plane stress; leave out plane: strain");
  [model, ...(model.sections ?? [])].forEach((entry, i) => {
    const key = SINGLE_LAYERS.find((each) => entry[each] !== undefined);
    if (!key) return;
    const reason = `cannot stand beside ${where}, whose plies give the stiffness in stretching and in shear`;
    throw new ModelError("unsupported", i === 0 ? key : `sections[${i - 1}].${key}`, reason);
  });
}
