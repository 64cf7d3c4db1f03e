/**
 * How singular a wedge is, by its angle and by what holds its two sides (Williams 1952). Its strength is the power s
 * with which the slopes or displacements grow from the tip, so that moments or stresses go as r^(s - 1), and the error
 * in energy as h^(2 s). The critical angles are those of an isotropic material with a usual Poisson's ratio; past them
 * the power is approximate, which is enough to grade a mesh by.
 */

/** A membrane that is held in one direction is a `mirror`. */
export type Side = "fixed" | "free" | "hinged" | "mirror";

/** Angles, in degrees, that differ by less than this are equal. */
export const SAME_ANGLE = 1;

/** The angle from which a wedge is singular, the power of it with which s falls, and the least s. */
type Law = readonly [critical: number, power: number, least: number];

const IN_BENDING: Readonly<Record<string, Law>> = {
  "fixed fixed": [180, 1.5, 0.5],
  "free free": [180, 1, 0.5],
  "fixed free": [95, 1.1, 0.25],
  "fixed hinged": [128.7, 2, 0.25],
  "free hinged": [90, 1, 0.25],
};

const IN_STRETCHING: Readonly<Record<string, Law>> = {
  "fixed fixed": [180, 1.3, 0.5],
  "free free": [180, 1.5, 0.5],
  "fixed free": [61, 0.7, 0.25],
};

/** The strength of a singular wedge, or nothing for a regular one. */
export function strengthOf(angle: number, sides: readonly Side[], bends: boolean): number | undefined {
  const [first, second] = sides.toSorted();
  if (second === "mirror" && first !== "mirror") {
    const whole = strengthOf(Math.min(360, 2 * angle), [first, first], bends);
    return first === "hinged" && whole !== undefined ? Math.abs(90 / angle - 1) : whole;
  }
  if (first === second && (first === "hinged" || first === "mirror")) {
    if (angle < 90 + SAME_ANGLE || Math.abs(angle - 180) < SAME_ANGLE / 4) return undefined;
    return angle < 180 ? 180 / angle - 1 : Math.max(Math.min(360 / angle - 1, 1 - 180 / angle), angle > 300 ? 0.2 : 0);
  }
  const [critical, power, least] = (bends ? IN_BENDING : IN_STRETCHING)[`${first} ${second}`];
  return angle < critical + SAME_ANGLE ? undefined : Math.max(least, (critical / angle) ** power);
}

/** Between a clamped and a free edge of a plate the moments stay finite up to 95 degrees, but not the shear forces. */
export function shearsWithoutBound(angle: number, sides: readonly Side[]): boolean {
  return angle > 52 && sides.includes("fixed") && sides.includes("free");
}
