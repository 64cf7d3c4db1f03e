import { signedArea } from "../../../assembly/dof-map.js";
import { type Coefficient, type LocalArrays, integrate } from "../../../assembly/integrate.js";
import { ModelError } from "../../../errors.js";
import { CENTROID } from "../../../mesh/mesh.js";
import type { Material } from "../../schema.js";
import { lumpsMass } from "../../scope.js";
import { type Site, extentOf } from "../../site.js";
import { layerEntries } from "../plate/layers.js";
import { type Section, type Sections, readSections, required } from "../plate/sections.js";

/** A section's D is per thickness cubed, so stress from strain is this multiple of it. */
export const STRESS_PER_D = 12;

/** The sections of a plane model. In plane strain they have the material that behaves the same in plane stress. */
export function planeSections(site: Site): Sections {
  const { model } = site;
  if (model.plane !== "strain") return readSections(site);
  const [material, ...others] = layerEntries(model).map(
    (entry) => entry.material && confined(site, entry.material, entry.keys.material),
  );
  const sections = model.sections?.map((section, i) => ({ ...section, material: others[i] }));
  return readSections({ ...site, model: { ...model, thickness: model.thickness ?? 1, material, sections } });
}

function confined({ element }: Site, material: Material, where: string): Material {
  if (!("E" in material)) {
    throw new ModelError("unsupported", where, "plane strain needs an isotropic material, with E and nu");
  }
  const { E, nu, alpha } = material;
  if (nu === 0.5) {
    throw new ModelError(
      "unsupported",
      `${where}.nu`,
      `must be less than 0.5 in plane strain with ${element.metadata.name}`,
    );
  }
  return { ...material, E: E / (1 - nu * nu), nu: nu / (1 - nu), alpha: alpha && alpha * (1 + nu) };
}

/** A property of the sections, times a factor, as a kernel's coefficient for the whole mesh. */
export function property(
  sections: Sections,
  of: (section: Section) => readonly number[],
  factor: number = 1,
): Coefficient {
  const values = new Map(sections.all.map((section) => [section, of(section).map((value) => factor * value)]));
  if (values.size === 1) return values.get(sections.all[0])!;
  return (t, _, out) => out.set(values.get(sections.of(t))!);
}

/** The thickness, times a factor for each section, as a kernel's coefficient for the whole mesh. */
export function thicknessOf(sections: Sections, factor: (section: Section) => number = () => 1): Coefficient {
  if (!isTapered(sections)) return property(sections, (section) => [factor(section) * section.h.constant!]);
  return (t, L, out) => {
    const section = sections.of(t);
    out[0] = factor(section) * section.h.at(t, L);
  };
}

export function isTapered({ all }: Sections): boolean {
  return all.some(({ h }) => h.constant === undefined);
}

export function requireDensities(sections: Sections): void {
  const densities = sections.all.map((section) => required(section, section.density, "density", "vibration"));
  if (!densities.some((density) => density > 0)) {
    throw new ModelError("invalid-model", `${sections.all[0].where}.density`, "is zero, so nothing vibrates");
  }
}

/** The mass per area of every section. */
export function massPerArea(sections: Sections): Coefficient {
  requireDensities(sections);
  return thicknessOf(sections, ({ density }) => density!);
}

/** The element's form `consistent`, or its lumped mass if the model asks for that. */
export function massOf({ mesh, element, model }: Site, sections: Sections, consistent: string): LocalArrays[] {
  return [integrate(mesh, element, lumpsMass(model) ? "lumpedMass" : consistent, { m: massPerArea(sections) })];
}

/**
 * Roughly the square of the lowest circular frequency of a free structure: that of a bar in stretching, or that of a beam
 * in bending. `length` is the structure's size.
 */
export function freeEigenvalue(
  { mesh }: Site,
  sections: Sections,
  bends: boolean,
  length: number = extentOf(mesh),
): number {
  let [stiffness, mass] = [0, 0];
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const { D, h: thickness, density } = sections.of(t);
    const [area, h] = [Math.abs(signedArea(mesh, t)), thickness.at(t, CENTROID)];
    stiffness += area * Math.min(D[0], D[3]) * h * (bends ? 500 * (h / length) ** 2 : STRESS_PER_D);
    mass += area * density! * h;
  }
  return stiffness / mass / length ** 2;
}
