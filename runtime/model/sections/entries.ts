import type { LawMaterial, Material, Model, RegionSpec } from "../schema.js";
import { atRest } from "./laws.js";

/** A place in the model that may give a material or a thickness. */
export interface LayerEntry {
  /** Absent for the whole mesh. */
  readonly region?: RegionSpec;
  /** For a hyperelastic `law`, the linear material that it is at rest. */
  readonly material?: Material;
  readonly law?: LawMaterial;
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
      const own = material && given[material];
      return {
        region: given.region,
        ...(own && "law" in own ? { material: atRest(own, prefix + material), law: own } : { material: own }),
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
