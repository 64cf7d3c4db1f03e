import { ModelError } from "../../errors.js";
import { quote, suggest } from "../../nearest.js";
import type { PlacedCase } from "../placed.js";
import type { Model } from "../schema.js";
import type { HistorySpec } from "../schema/values.js";
import { steppingOf } from "../scope.js";

/** Items with the same history together. Outside a transient analysis, they all are. */
export function groupByHistory<Item>(
  model: Model,
  items: readonly Item[],
  of: (item: Item) => HistorySpec | undefined,
): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const history = model.analysis?.type === "transient" ? of(item) : undefined;
    const key = Array.isArray(history) ? JSON.stringify(history) : history;
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The one case that acts in an analysis in steps, as several: the first has no loads, and each other those of one history. */
export function byHistory(model: Model, cases: readonly PlacedCase[]): PlacedCase[] {
  const { case: wanted, type } = steppingOf(model)!;
  const names = cases.map(({ name }) => name);
  if (wanted === undefined && cases.length > 1) {
    const reason = `is missing: a ${type} analysis takes one case or combination, and there are ${names
      .slice(0, 8)
      .map((name) => quote(name))
      .join(", ")}`;
    throw new ModelError("invalid-model", "analysis.case", reason);
  }
  const chosen = cases.find(({ name }) => name === (wanted ?? name));
  if (!chosen)
    throw new ModelError(
      "invalid-model",
      "analysis.case",
      `there is no case ${quote(wanted!)}; ${suggest(wanted!, names)}`,
    );
  const groups = groupByHistory(model, chosen.loads, ({ spec }) => spec.history);
  return [[], ...groups].map((loads) => ({ name: chosen.name, loads }));
}
