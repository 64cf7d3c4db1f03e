import { CENTROID } from "../../mesh/mesh.js";
import { extentOf } from "../site.js";
import type { Structure } from "../structure/structure.js";
import type { Extremes } from "./result.js";

/** Strains of this part of the displacement over the extent are those of a rigid motion or a free expansion. */
const UNSTRAINED = 1e-6;

export const BEYOND_LINEAR = "the deflection exceeds the thickness, where linear theory may not hold";

/** The greatest size of the fields whose names match. */
export function greatestOf(extremes: Extremes, names: RegExp): number {
  const own = Object.entries(extremes).filter(([name]) => names.test(name));
  return Math.max(0, ...own.flatMap(([, { min, max }]) => [-min.value, max.value]));
}

export const [DISPLACEMENTS, MOMENTS, FORCES] = [/^(w|ux|uy)$/, /^M[xy]{2}$/, /^N[xy]{2}$/];

/** Roughly the displacement that a unit force causes. */
export function flexibilityOf({ mesh, bending, stretching }: Structure): number {
  const { D, G, h } = (bending ?? stretching)!.of(0);
  return bending ? extentOf(mesh) ** 2 / (D[0] * h.at(0, CENTROID) ** 3) : 1 / (G[0] * h.at(0, CENTROID));
}

/** The moments, membrane forces and displacements that are round-off in a load case. */
export function roundOffOf(
  structure: Structure,
  extremes: Extremes,
): Record<"moment" | "force" | "displacement", number> {
  const { mesh, bending, stretching } = structure;
  const [extent, flexibility] = [extentOf(mesh), flexibilityOf(structure)];
  const moved = UNSTRAINED * greatestOf(extremes, DISPLACEMENTS);
  const stressed = bending ? greatestOf(extremes, MOMENTS) : extent * greatestOf(extremes, FORCES);
  return {
    moment: bending ? moved / flexibility : 0,
    force: stretching ? (stretching.of(0).G[0] * stretching.h.at(0, CENTROID) * moved) / extent : 0,
    displacement: UNSTRAINED ** 1.5 * stressed * flexibility,
  };
}

export function isUnstrained(structure: Structure, extremes: Extremes): boolean {
  const { moment, force } = roundOffOf(structure, extremes);
  return greatestOf(extremes, MOMENTS) <= moment && greatestOf(extremes, FORCES) <= force;
}
