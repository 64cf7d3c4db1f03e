import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { CORNERS } from "../../mesh/mesh.js";
import { createField } from "../field.js";
import { type Piecewise, fromNodes, project } from "../projection.js";
import type { LawMaterial, Material } from "../schema.js";
import { type Site, pointIn, selectTriangles } from "../site.js";
import { type Numbers, ZERO } from "../tensors.js";
import { layerEntries } from "./entries.js";
import type { Laminate } from "./laminate.js";
import { type BendingLaw, type Stiffness, bendingLaw, confined, times } from "./material.js";
import { requireSmearable, smeared } from "./smeared.js";

/** Triangles of one material and one rule for the thickness h. */
export interface Section extends BendingLaw {
  /** The keys of its material, for messages. */
  readonly where: string;
  readonly material?: Material;
  /** In place of a material. All else here is then that of the homogeneous section that bends, or stretches, as it does. */
  readonly laminate?: Laminate;
  /** If it is hyperelastic. All else here is then what holds at rest. */
  readonly law?: LawMaterial;
  /** Linear in each triangle. It is 1 for a material that gives its bending stiffness and has no thickness. */
  readonly h: Piecewise;
  /** The key of its thickness, if it has one. */
  readonly thicknessKey?: string;
  /** Moments are `h^3 D chi - h^2 DchiT dT`, and the stresses of stretching `G strain - GeT T`. */
  readonly DchiT: Numbers;
  readonly G: Stiffness;
  readonly GeT: Numbers;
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
  const given = layerEntries(
    isConfined && !model.layers ? { ...model, thickness: model.thickness ?? 1 } : model,
    layer,
  );
  const [materialOf, thicknessOf] = [new Int32Array(triangleCount), new Int32Array(triangleCount)];
  given.forEach(({ region, material, laminate, thickness, keys }, i) => {
    if (laminate) requireSmearable(laminate, model, element.metadata.name);
    if (i === 0) return;
    for (const t of region === undefined ? materialOf.keys() : selectTriangles(site, region, keys.region)) {
      if (material ?? laminate) materialOf[t] = i;
      if (thickness !== undefined) thicknessOf[t] = i;
    }
  });
  const laws = given.map(({ material, law, laminate, keys: { material: key } }) =>
    laminate
      ? smeared(laminate, layer === "membrane")
      : material && bendingLaw(isConfined ? confined(material, key, element.metadata.name, law) : material, key),
  );
  const fields = given.map(({ thickness = 1, keys }) =>
    Array.isArray(thickness) ? fromNodes(mesh, thickness) : createField(thickness, keys.thickness),
  );

  function section(first: number, triangles?: Int32Array): Section {
    const [law, { material, laminate, keys }] = [laws[materialOf[first]], given[materialOf[first]]];
    const [field, entry] = [fields[thicknessOf[first]], given[thicknessOf[first]]];
    const thicknessKey = entry.thickness === undefined ? undefined : entry.keys.thickness;
    const missing = `is missing${triangles ? ` for triangle ${mesh.triangleLabels[first]}` : ""}`;
    if (!law) throw new ModelError("invalid-model", "material", missing);
    if (laminate !== entry.laminate) {
      const [own, under] = laminate ? [entry.keys.thickness, laminate] : [keys.material, entry.laminate!];
      throw new ModelError(
        "invalid-model",
        own,
        `cannot change a part of ${under.where}; give layers, or both material and thickness`,
      );
    }
    const isAbsolute = material !== undefined && "D" in material;
    if (!thicknessKey && !isAbsolute) throw new ModelError("invalid-model", "thickness", missing);
    const h = "slope" in field ? field : project(site, field, 1, triangles);
    if (thicknessKey) requirePositive(site, h, thicknessKey, triangles);
    const unit = isAbsolute ? h.constant : 1;
    if (unit === undefined) {
      const reason = `cannot vary, as ${keys.material} gives the bending stiffness itself`;
      throw new ModelError("unsupported", thicknessKey!, reason);
    }
    const [D, S] = [law.D.map((each) => each / unit ** 3), law.S?.map((each) => each / unit)];
    const DchiT = times(D, law.expansion ?? ZERO);
    const [G, GeT] = [D, DchiT].map((bending) => bending.map((each) => 12 * each));
    return {
      ...law,
      where: keys.material,
      material,
      laminate,
      law: given[materialOf[first]].law,
      h,
      thicknessKey,
      D,
      S,
      DchiT,
      G,
      GeT,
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
    const linear = `taken as linear in triangle ${mesh.triangleLabels[t]}, it is ${Number(h.at(t, corner).toPrecision(4))}`;
    const at = formatPoint(...pointIn(mesh, t, corner));
    throw new ModelError("invalid-model", where, `must be greater than 0; ${linear} at ${at}`);
  }
}
