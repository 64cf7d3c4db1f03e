import type { Unapplied } from "../../mesh/read/mesh-file.js";
import type { Model } from "../schema.js";
import { hasInertia } from "../scope.js";

/** Warnings of what `model` has not said again, where that matters to its analysis. */
export function deckCaveats(model: Model, { massFactor, plain, unlike }: Unapplied): string[] {
  const warnings: string[] = [];
  const { sections = [], inPlane } = model;
  const materials: Model["material"][] = [
    plain ? model.material : undefined,
    model.membraneMaterial,
    ...[...(plain ? [model] : []), ...sections].flatMap(({ layers = [] }) => layers.map(({ material }) => material)),
    ...sections.flatMap(({ material, membraneMaterial }) => [material, membraneMaterial]),
  ];
  const loads = [model, inPlane, ...(model.cases ?? [])].flatMap((each) => each?.loads ?? []);
  const usesMass = hasInertia(model) || loads.some((load) => "selfWeight" in load);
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
