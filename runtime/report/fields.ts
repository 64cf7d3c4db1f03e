import type { FieldInfo, ModeResult } from "../model/results/result.js";
import type { AnyExtremes } from "./any-result.js";
import type { Bound } from "./bounds.js";

export const isDisplacement = (field: string): boolean => /^(u[xyzXYZ]?|v|w)$/.test(field);

/** The index of the displacement that a mode is scaled by. A shell's mode may have next to no deflection. */
export function mainField(fields: readonly FieldInfo[], mode: ModeResult): number {
  const values = mode.at(...mode.peak);
  const index = fields.findIndex(({ name }) => isDisplacement(name) && Math.abs(values[name]) > 0.9);
  return Math.max(0, index);
}

/** Whether the fields are those of a plate or a shell, and not of a plane element. */
export function hasMoments(fields: readonly FieldInfo[]): boolean {
  return fields.some(({ name }) => /^M[xy]{2}$/.test(name));
}

/**
 * The fields that lead a summary: the first, the displacements (u, v, w, ux and the like), and then the stress
 * resultants (Mxx, Nxy and the like) where there is bending or a laminate, or else the stresses; and the bearing
 * pressure. A shell in space has both its resultants and von Mises' stress.
 */
export function leadingFields(fields: readonly FieldInfo[]): FieldInfo[] {
  const forces =
    hasMoments(fields) || !fields.some(({ name }) => name === "sxx") ? /^[A-Z][xy]{2}$/ : /^(s[xy]{2}|vonMises)$/;
  const others = fields.some(({ name }) => name === "uz") ? ["bearing", "vonMises"] : ["bearing"];
  return fields.filter(({ name }, i) => i === 0 || isDisplacement(name) || forces.test(name) || others.includes(name));
}

/** The two fields that are drawn where there is no room for more: the first, and a stress. */
export function tellingFields(fields: readonly FieldInfo[]): FieldInfo[] {
  return [...new Set([fields[0], fields.find(({ name }) => name === "vonMises") ?? leadingFields(fields).at(-1)!])];
}

/** The side that counts of a Wood-Armer moment, which has one sign; nothing for any other field. */
export function designBound(field: string): Bound | undefined {
  if (/^M[xy]Bottom$/.test(field)) return "max";
  return /^M[xy]Top$/.test(field) ? "min" : undefined;
}

/** What a slab is designed from: its design moments, deflection, shear forces and bearing. Else the leading fields. */
export function designFields(fields: readonly FieldInfo[]): FieldInfo[] {
  const moments = fields.filter(({ name }) => designBound(name));
  if (moments.length === 0) return leadingFields(fields);
  return [...moments, ...fields.filter(({ name }) => /^(w|Q[xy]|bearing)$/.test(name))];
}

/** The leading fields, and then the others that a design needs. */
export function listedFields(fields: readonly FieldInfo[]): FieldInfo[] {
  return [...new Set([...leadingFields(fields), ...designFields(fields)])];
}

/** The greatest size of a field and its fellow components, such as Mxx, Myy and Mxy: what round-off is measured by. */
export function sizeOf(extremes: AnyExtremes, field: string): number {
  const family = (name: string): string => name.replace(/[xyz]/gi, "x");
  const fellows = Object.entries(extremes).filter(([name]) => family(name) === family(field));
  return Math.max(0, ...fellows.flatMap(([, { min, max }]) => [-min.value, max.value]));
}

/** A field in words, with its name: `deflection (w)`. */
export function describeField({ name, label }: FieldInfo): string {
  return label.split(" ").includes(name) ? label : `${label} (${name})`;
}
