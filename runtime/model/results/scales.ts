import { CENTROID } from "../../mesh/mesh.js";
import { extentOf } from "../site.js";
import type { Structure } from "../structure/structure.js";
import type { Extremes } from "./result.js";

/** Strains of this part of the displacement over the extent are those of a rigid motion or a free expansion. */
const UNSTRAINED = 1e-6;

/** The greatest size of the fields whose names match. */
export function greatestOf(extremes: Extremes, names: RegExp): number {
  const own = Object.entries(extremes).filter(([name]) => names.test(name));
  return Math.max(0, ...own.flatMap(([, { min, max }]) => [-min.value, max.value]));
}

export const [DISPLACEMENTS, MOMENTS, FORCES] = [/^(w|ux|uy)$/, /^M[xy]{2}$/, /^N[xy]{2}$/];

/** The moments and the membrane forces that are round-off in a load case. */
export function roundOffOf(
  { mesh, bending, stretching }: Structure,
  extremes: Extremes,
): { moment: number; force: number } {
  const extent = extentOf(mesh);
  const strain = (UNSTRAINED * greatestOf(extremes, DISPLACEMENTS)) / extent;
  return {
    moment: bending ? (bending.of(0).D[0] * bending.h.at(0, CENTROID) ** 3 * strain) / extent : 0,
    force: stretching ? stretching.of(0).G[0] * stretching.h.at(0, CENTROID) * strain : 0,
  };
}

export function isUnstrained(structure: Structure, extremes: Extremes): boolean {
  const { moment, force } = roundOffOf(structure, extremes);
  return greatestOf(extremes, MOMENTS) <= moment && greatestOf(extremes, FORCES) <= force;
}
