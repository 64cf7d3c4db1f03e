import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { CORNERS } from "../../mesh/mesh.js";
import { createField } from "../field.js";
import { type Piecewise, fromNodes, project } from "../projection.js";
import type { Material } from "../schema.js";
import { type Site, pointIn, selectTriangles } from "../site.js";
import { layerEntries } from "./entries.js";
import { type Stiffness, bendingLaw, confined, times } from "./material.js";

/** Triangles of one material and one rule for the thickness h. Moments are `h^3 D chi - h^2 DchiT dT`. */
export interface Section {
  /** The keys of its material, for messages. */
  readonly where: string;
  readonly material: Material;
  /** Linear in each triangle. It is 1 for a material that gives its bending stiffness and has no thickness. */
  readonly h: Piecewise;
  /** The key of its thickness, if it has one. */
  readonly thicknessKey?: string;
  readonly D: Stiffness;
  /** The shear force is `h S gamma`. */
  readonly S?: readonly number[];
  readonly expansion?: readonly number[];
  readonly DchiT?: readonly number[];
  readonly density?: number;
}

export interface Sections {
  readonly all: readonly Section[];
  /** The thickness of them all. */
  readonly h: Piecewise;
  of(triangle: number): Section;
}

/** The sections that bend; or those that stretch or shear, whose own keys override `material` and `thickness`. */
export function readSections(site: Site, layer?: "membrane" | "shear"): Sections {
  const { model, mesh, element } = site;
  const isConfined = model.plane === "strain";
  const triangleCount = mesh.triangles.length / 3;
  // Entry 0 is the model's own; material and thickness are overridden separately.
  const given = layerEntries(isConfined ? { ...model, thickness: model.thickness ?? 1 } : model, layer);
  const keyOf = (i: number, key: "material" | "thickness"): string => given[i].keys[key];
  const [materialOf, thicknessOf] = [new Int32Array(triangleCount), new Int32Array(triangleCount)];
  given.forEach(({ region, material, thickness, keys }, i) => {
    if (i === 0) return;
    for (const t of region === undefined ? materialOf.keys() : selectTriangles(site, region, keys.region)) {
      if (material !== undefined) materialOf[t] = i;
      if (thickness !== undefined) thicknessOf[t] = i;
    }
  });
  const laws = given.map(
    ({ material, keys: { material: key } }) =>
      material && bendingLaw(isConfined ? confined(material, key, element.metadata.name) : material, key),
  );
  const fields = given.map(({ thickness }, i) =>
    Array.isArray(thickness)
      ? { where: keyOf(i, "thickness"), nodal: thickness }
      : thickness === undefined
        ? undefined
        : createField(thickness, keyOf(i, "thickness")),
  );

  function section(first: number, triangles?: Int32Array): Section {
    const [law, field] = [laws[materialOf[first]], fields[thicknessOf[first]]];
    const missing = (key: string): ModelError =>
      new ModelError(
        "invalid-model",
        key,
        `is missing${triangles ? ` for triangle ${mesh.triangleLabels[first]}` : ""}`,
      );
    if (!law) throw missing("material");
    const where = keyOf(materialOf[first], "material");
    if (!field && !law.absolute) throw missing("thickness");
    const h =
      field && "nodal" in field
        ? fromNodes(mesh, field.nodal)
        : project(site, field ?? createField(1, "thickness"), 1, triangles);
    if (field) requirePositive(site, h, field.where, triangles);
    if (law.absolute && h.constant === undefined) {
      throw new ModelError("unsupported", field!.where, `cannot vary, as ${where} gives the bending stiffness itself`);
    }
    const D = law.absolute ? law.D.map((entry) => entry / h.constant! ** 3) : law.D;
    const { expansion, density } = law;
    return {
      where,
      material: given[materialOf[first]].material!,
      h,
      thicknessKey: field?.where,
      D,
      S: law.absolute ? law.S?.map((entry) => entry / h.constant!) : law.S,
      expansion,
      DchiT: expansion && times(D, expansion),
      density,
    };
  }

  if (given.length === 1) {
    const only = section(0);
    return { all: [only], h: only.h, of: () => only };
  }
  const numbers = new Map<number, number>();
  const members: number[][] = [];
  const sectionOf = materialOf.map((material, t) => {
    const key = material * given.length + thicknessOf[t];
    if (!numbers.has(key)) numbers.set(key, members.push([]) - 1);
    members[numbers.get(key)!].push(t);
    return numbers.get(key)!;
  });
  const all = members.map((triangles) => section(triangles[0], Int32Array.from(triangles)));
  const of = (t: number): Section => all[sectionOf[t]];
  return { all, of, h: { at: (t, L) => of(t).h.at(t, L), slope: (t, L, axis) => of(t).h.slope(t, L, axis) } };
}

function requirePositive({ mesh }: Site, h: Piecewise, where: string, triangles?: Int32Array): void {
  if (h.constant !== undefined) {
    if (h.constant > 0) return;
    throw new ModelError("invalid-model", where, `must be greater than 0, not ${h.constant}`);
  }
  for (const t of triangles ?? new Int32Array(mesh.triangles.length / 3).keys()) {
    const corner = CORNERS.find((L) => !(h.at(t, L) > 0));
    if (!corner) continue;
    const reason = `taken as linear in triangle ${mesh.triangleLabels[t]}, it is ${Number(h.at(t, corner).toPrecision(4))}`;
    throw new ModelError(
      "invalid-model",
      where,
      `must be greater than 0; ${reason} at ${formatPoint(...pointIn(mesh, t, corner))}`,
    );
  }
}
