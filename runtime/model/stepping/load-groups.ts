import { ModelError } from "../../errors.js";
import { quote, suggest } from "../../nearest.js";
import type { PlacedCase } from "../placed.js";
import type { Model } from "../schema.js";
import type { HistorySpec } from "../schema/values.js";
import { steppingOf } from "../scope.js";

/** Items with the same history together. Outside a transient analysis, they all are. */
export function groupByHistory<Item>(
  model: { readonly analysis?: { readonly type: string } },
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

/** The case or combination that an analysis names; it need not if there is only one. */
export function chosenCase<Case extends { readonly name: string }>(
  cases: readonly Case[],
  { case: wanted, type }: { readonly case?: string; readonly type: string },
): Case {
  const names = cases.map(({ name }) => name);
  if (wanted === undefined && cases.length > 1) {
    const some = names.slice(0, 8).map((name) => quote(name));
    const reason = `is missing: a ${type} analysis takes one case or combination, and there are ${some.join(", ")}`;
    throw new ModelError("invalid-model", "analysis.case", reason);
  }
  const chosen = cases.find(({ name }) => name === (wanted ?? name));
  if (chosen) return chosen;
  throw new ModelError(
    "invalid-model",
    "analysis.case",
    `there is no case ${quote(wanted!)}; ${suggest(wanted!, names)}`,
  );
}

/** The one case that acts in an analysis in steps, as several: the first has no loads, and each other those of one history. */
export function byHistory(model: Model, cases: readonly PlacedCase[]): PlacedCase[] {
  const chosen = chosenCase(cases, steppingOf(model)!);
  const groups = groupByHistory(model, chosen.loads, ({ spec }) => spec.history);
  return [[], ...groups].map((loads) => ({ name: chosen.name, loads }));
}
