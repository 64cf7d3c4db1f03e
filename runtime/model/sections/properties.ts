import { ModelError } from "../../errors.js";
import type { Piecewise } from "../projection.js";
import type { Site } from "../site.js";
import { type Section, type Sections, readSections } from "./sections.js";

/** A kernel's coefficient: the same everywhere, or written for a point of a triangle. */
export type Sampled = readonly number[] | ((triangle: number, L: ArrayLike<number>, out: Float64Array) => void);

export function sampleAt(given: Sampled, triangle: number, L: ArrayLike<number>, out: Float64Array): void {
  if (typeof given === "function") given(triangle, L, out);
  else out.set(given);
}

/** A property of the sections, times a power of their thickness. */
export function property(sections: Sections, of: (section: Section) => readonly number[], power: number = 0): Sampled {
  const known = new Map(sections.all.map((each) => [each, of(each).map((v) => v * (each.h.constant ?? 1) ** power)]));
  if (known.size === 1 && (power === 0 || !taperedSection(sections))) return known.get(sections.all[0])!;
  return (t, L, out) => {
    const section = sections.of(t);
    const values = known.get(section)!;
    const h = power === 0 || section.h.constant !== undefined ? 1 : section.h.at(t, L);
    const factor = power === 1 || h === 1 ? h : h ** power;
    for (let i = 0; i < values.length; i++) out[i] = factor * values[i];
  };
}

/** The coefficient with these components. */
export function coefficientOf(...fields: readonly Piecewise[]): Sampled {
  if (fields.every(({ constant }) => constant !== undefined)) return fields.map(({ constant }) => constant!);
  return (t, L, out) => {
    for (let i = 0; i < fields.length; i++) out[i] = fields[i].at(t, L);
  };
}

/** The law of the sections in bending, per thickness cubed and squared, by the names that the forms know. */
export const bendingCoefficients = (sections: Sections): Record<"D" | "DchiT" | "h", Sampled> => ({
  D: property(sections, ({ D }) => D),
  DchiT: property(sections, ({ DchiT }) => DchiT),
  h: coefficientOf(sections.h),
});

/** The same in stretching: the stresses of unit strains and of a unit temperature. */
export const stretchingCoefficients = (sections: Sections): Record<"G" | "GeT" | "h", Sampled> => ({
  G: property(sections, ({ G }) => G),
  GeT: property(sections, ({ GeT }) => GeT),
  h: coefficientOf(sections.h),
});

/** The bending stiffness itself. */
export const rigidityOf = (sections: Sections): Sampled => property(sections, ({ D }) => D, 3);

export const taperedSection = ({ all }: Sections): Section | undefined => all.find(({ h }) => h.constant === undefined);

export function refuseTaper(sections: Sections, reason: string): void {
  const section = taperedSection(sections);
  if (section) throw new ModelError("unsupported", section.thicknessKey!, reason);
}

/** The compliance of a tapered triangle is not a polynomial, so the mixed forms have no closed form for it. */
export function steppedSections(site: Site, layer?: "membrane"): Sections {
  const sections = readSections(site, layer);
  refuseTaper(
    sections,
    `cannot vary with x and y for the element ${site.element.metadata.name}; give it in steps, as sections`,
  );
  return sections;
}

/** The rotary inertia of a section, per thickness cubed. */
export function rotaryInertia({ density = 0, laminate }: Section): readonly number[] {
  return [laminate?.mass ? laminate.mass[2] / laminate.thickness ** 3 : density / 12];
}

/** The transverse shear stiffness of a section, per thickness. */
export function shearStiffness({ S, where, laminate }: Section): readonly number[] {
  if (S) return S;
  const ply = laminate?.plies.find((each) => !each.S);
  if (ply) throw new ModelError("invalid-model", ply.where, "a thick plate needs its stiffness in shear: G13 and G23");
  throw new ModelError(
    "invalid-model",
    where,
    "a thick plate needs its stiffness in shear: G13 and G23, or S beside D",
  );
}

/** Throws unless the sections of some triangles have a property that a load or an analysis needs, and a thickness. */
export function requireProperty(
  sections: Sections,
  key: "density" | "alpha",
  purpose: string,
  triangles?: Int32Array,
): void {
  for (const section of triangles ? new Set(Array.from(triangles, sections.of)) : sections.all) {
    const parts = section.laminate?.plies ?? [section];
    const without = parts.find((part) => part[key === "density" ? key : "expansion"] === undefined);
    const lacking = without ? `${without.where}.${key}` : !section.thicknessKey && "thickness";
    if (lacking) throw new ModelError("invalid-model", lacking, `is missing, and ${purpose} needs it`);
  }
}
