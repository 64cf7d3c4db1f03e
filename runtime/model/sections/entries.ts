import type { Material, Model, RegionSpec } from "../schema.js";

/** A place in the model that may give a material or a thickness. */
export interface LayerEntry {
  /** Absent for the whole mesh. */
  readonly region?: RegionSpec;
  readonly material?: Material;
  readonly thickness?: Model["thickness"];
  /** What the model calls these. */
  readonly keys: Readonly<Record<"region" | "material" | "thickness", string>>;
}

/** The model's own entry, then its sections, then the same again with a layer's keys. A later entry prevails. */
export function layerEntries(model: Model, layer?: "membrane" | "shear"): LayerEntry[] {
  const entries = (
    material: "material" | "membraneMaterial" | undefined,
    thickness: "thickness" | `${"membrane" | "shear"}Thickness`,
  ): LayerEntry[] =>
    [{ ...model, region: undefined }, ...(model.sections ?? [])].map((given, i) => {
      const prefix = i === 0 ? "" : `sections[${i - 1}].`;
      return {
        region: given.region,
        material: material && given[material],
        thickness: given[thickness],
        keys: { region: `${prefix}region`, material: prefix + material, thickness: prefix + thickness },
      };
    });
  const own = layer ? entries(layer === "membrane" ? "membraneMaterial" : undefined, `${layer}Thickness`) : [];
  return [
    ...entries("material", "thickness"),
    ...own.filter((entry) => (entry.material ?? entry.thickness) !== undefined),
  ];
}
