import { casesOf, hasInertia, isLarge } from "./scope.js";
import { layerEntries } from "./sections/entries.js";
import type { Site } from "./site.js";

export const IDLE_MASSES =
  "the masses act only in vibration and in time, and are no load; give their weight among the loads";

/** Says what holds on any mesh: the element's known faults, and the keys that play no part in the model's analysis. */
export function noteUnused({ model, element, warnings, notes }: Site): void {
  const { name, failsPatchTest } = element.metadata;
  if (failsPatchTest) warnings.add(`${name} fails the patch test: ${failsPatchTest}`);
  if (!hasInertia(model) && model.masses?.length) notes.add(IDLE_MASSES);
  const { supports = [], inPlane: { loads: inPlane = [], supports: held = [] } = {} } = model;
  const timed = [...casesOf(model).flatMap(({ loads }) => loads), ...supports, ...inPlane, ...held];
  if (model.analysis?.type !== "transient" && timed.some((each) => "history" in each && each.history !== undefined))
    notes.add("a history counts only in a transient analysis; here the loads and the supports' values act in full");
  const law = layerEntries(model).find((entry) => entry.law);
  if (law && !isLarge(model))
    warnings.add(
      `${law.keys.material}.law: this analysis is linear, and takes the law's stiffness at rest; for large strains, use analysis: { type: nonlinear }`,
    );
}
