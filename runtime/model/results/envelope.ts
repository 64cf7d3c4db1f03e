import {
  type CaseResult,
  type Envelope,
  type Extreme,
  type Probe,
  type Range,
  type Solution,
  withHidden,
} from "./result.js";

/** Nothing for a single load case. */
export function envelopeOf(all: readonly CaseResult[], fields: readonly string[]): Envelope | undefined {
  if (all.length < 2) return undefined;
  const cases = all.some(({ factors }) => factors) ? all.filter(({ factors }) => factors) : all;

  function rangeOf<More>(of: (each: CaseResult, end: "min" | "max") => { value: number } & More): Range<More> {
    const bound = (end: "min" | "max", sign: number): Range<More>["min"] =>
      cases
        .map((each) => ({ ...of(each, end), case: each.name }))
        .reduce((best, next) => (sign * next.value > sign * best.value ? next : best));
    return { min: bound("min", -1), max: bound("max", 1) };
  }
  const byKey = <Item>(keys: readonly string[], of: (key: string) => Item): Record<string, Item> =>
    Object.fromEntries(keys.map((key) => [key, of(key)]));
  /** The ranges of the numbers in one part of every case. */
  function rangesIn(partOf: (each: CaseResult) => object, wanted: (key: string) => boolean): Record<string, Range> {
    const numbers = (each: CaseResult): Record<string, number> => partOf(each) as Record<string, number>;
    const keys = Object.keys(numbers(cases[0])).filter(
      (key) => typeof numbers(cases[0])[key] === "number" && wanted(key),
    );
    return byKey(keys, (key) => rangeOf((each) => ({ value: numbers(each)[key] })));
  }
  const peaks = (of: (each: CaseResult) => CaseResult["extremes"]): Record<string, Range<Extreme>> =>
    byKey(fields, (field) => rangeOf((each, end) => of(each)[field][end]));

  function bounding(pick: (...values: number[]) => number): Solution {
    const values = new Float64Array(fields.length);
    return {
      evaluate(triangle, L, out): void {
        for (let k = 0; k < cases.length; k++) {
          cases[k].evaluate(triangle, L, values);
          for (let i = 0; i < values.length; i++) out[i] = k === 0 ? values[i] : pick(out[i], values[i]);
        }
      },
      at(x, y): Probe {
        const probes = cases.map((each) => each.at(x, y));
        return { ...probes[0], ...byKey(fields, (field) => pick(...probes.map((probe) => probe[field]))) };
      },
    };
  }

  const [{ probes, reactions, cuts }] = cases;
  const data = {
    cases: cases.map(({ name }) => name),
    extremes: peaks(({ extremes }) => extremes),
    ...(cases.some((each) => each.governing) && { governing: peaks((each) => each.governing ?? each.extremes) }),
    probes: probes.map((_, i) =>
      rangesIn(
        (each) => each.probes[i],
        (key) => fields.includes(key),
      ),
    ),
    reactions: reactions.map((_, i) =>
      rangesIn(
        (each) => each.reactions[i],
        (key) => key !== "support",
      ),
    ),
    ...(cuts && {
      cuts: byKey(Object.keys(cuts), (name) =>
        rangesIn(
          (each) => each.cuts![name],
          (key) => key !== "length",
        ),
      ),
    }),
  };
  return withHidden(data, { min: bounding(Math.min), max: bounding(Math.max) });
}
