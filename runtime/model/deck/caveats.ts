import type { Unapplied } from "../../mesh/read/mesh-file.js";
import type { Model } from "../schema.js";
import { hasInertia } from "../scope.js";
import type { SpatialModel } from "../spatial/schema.js";

/** Warnings of what `model` has not said again, where that matters to its analysis. */
export function deckCaveats(model: Model | SpatialModel, { massFactor, plain, unlike }: Unapplied): string[] {
  const warnings: string[] = [];
  const { sections = [] } = model;
  const materialsOf = (owner: Model | SpatialModel | (typeof sections)[number]): Model["material"][] => [
    owner !== model || plain ? owner.material : undefined,
    "membraneMaterial" in owner ? owner.membraneMaterial : undefined,
    ...(owner.layers ?? []).map(({ material }) => material),
  ];
  const materials = [model, ...sections].flatMap(materialsOf);
  const owners = [model, "inPlane" in model ? model.inPlane : undefined, ...(model.cases ?? [])];
  const usesMass = hasInertia(model) || owners.some((each) => each?.loads?.some((load) => "selfWeight" in load));
  if (massFactor !== 1 && usesMass && materials.some((material) => material?.density)) {
    warnings.push(
      `PARAM WTMASS is not applied to the model's own density; if that is the deck's RHO, multiply it by ${massFactor}.`,
    );
  }
  if (unlike && sections.length === 0 && typeof model.thickness !== "string") {
    warnings.push(
      `PSHELL ${unlike.join(" and ")} differ in thickness or material, but the model has one of each; ` +
        `give it sections, such as { region: ${unlike[1]}, thickness: ... }.`,
    );
  }
  return warnings;
}
