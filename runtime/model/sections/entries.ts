import { ModelError } from "../../errors.js";
import type { LawMaterial, Material, Model, RegionSpec } from "../schema.js";
import { type Laminate, laminateOf } from "./laminate.js";
import { atRest } from "./laws.js";

/** A place in the model that may give a material or a thickness. */
export interface LayerEntry {
  /** Absent for the whole mesh. */
  readonly region?: RegionSpec;
  /** For a hyperelastic `law`, the linear material that it is at rest. */
  readonly material?: Material;
  readonly law?: LawMaterial;
  readonly thickness?: Model["thickness"];
  /** It stands for both. */
  readonly laminate?: Laminate;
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
      if (given.layers && thickness === "thickness") {
        const [where, other] = [
          `${prefix}layers`,
          (["material", "thickness"] as const).find((key) => given[key] !== undefined),
        ];
        if (other)
          throw new ModelError("invalid-model", prefix + other, "give either layers, or material and thickness");
        const laminate = laminateOf(given.layers, where);
        const keys = { region: `${prefix}region`, material: where, thickness: where };
        return { region: given.region, laminate, thickness: laminate.thickness, keys };
      }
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
