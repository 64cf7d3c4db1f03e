import { type CaseResult, type Envelope, type Probe, type Range, type Solution, withHidden } from "./result.js";

type End = "min" | "max";
type Extremes<Peak> = Readonly<Record<string, Readonly<Record<End, Peak>>>>;

/** What the cases of a plate and of a shell in space share. */
interface Case<Peak> extends Pick<CaseResult, "name" | "factors"> {
  readonly extremes: Extremes<Peak>;
  readonly probes: readonly object[];
  readonly reactions: readonly object[];
}

type Bounds<Peak> = Pick<Envelope, "cases" | "probes" | "reactions"> & {
  readonly extremes: Record<string, Range<Peak>>;
};

/** The combinations, or without any the cases. */
const decisive = <Each extends Case<unknown>>(all: readonly Each[]): readonly Each[] =>
  all.some(({ factors }) => factors) ? all.filter(({ factors }) => factors) : all;

const byKey = <Item>(keys: readonly string[], of: (key: string) => Item): Record<string, Item> =>
  Object.fromEntries(keys.map((key) => [key, of(key)]));

function rangeOf<Each extends Case<unknown>, More>(
  cases: readonly Each[],
  of: (each: Each, end: End) => { value: number } & More,
): Range<More> {
  const bound = (end: End, sign: number): Range<More>["min"] =>
    cases
      .map((each) => ({ ...of(each, end), case: each.name }))
      .reduce((best, next) => (sign * next.value > sign * best.value ? next : best));
  return { min: bound("min", -1), max: bound("max", 1) };
}

/** The ranges of the numbers in one part of every case. */
function rangesIn<Each extends Case<unknown>>(
  cases: readonly Each[],
  partOf: (each: Each) => object,
  wanted: (key: string) => boolean,
): Record<string, Range> {
  const numbers = (each: Each): Record<string, number> => partOf(each) as Record<string, number>;
  const keys = Object.keys(numbers(cases[0])).filter(
    (key) => typeof numbers(cases[0])[key] === "number" && wanted(key),
  );
  return byKey(keys, (key) => rangeOf(cases, (each) => ({ value: numbers(each)[key] })));
}

export function boundsOf<Peak extends { readonly value: number }>(
  all: readonly Case<Peak>[],
  fields: readonly string[],
): Bounds<Peak> {
  const cases = decisive(all);
  const [{ probes, reactions }] = cases;
  return {
    cases: cases.map(({ name }) => name),
    extremes: byKey(fields, (field) => rangeOf(cases, (each, end) => each.extremes[field][end])),
    probes: probes.map((_, i) =>
      rangesIn(
        cases,
        (each) => each.probes[i],
        (key) => fields.includes(key),
      ),
    ),
    reactions: reactions.map((_, i) =>
      rangesIn(
        cases,
        (each) => each.reactions[i],
        (key) => key !== "support",
      ),
    ),
  };
}

/** Nothing for a single load case. */
export function envelopeOf(all: readonly CaseResult[], fields: readonly string[]): Envelope | undefined {
  if (all.length < 2) return undefined;
  const cases = decisive(all);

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

  const [{ cuts }] = cases;
  const { probes, reactions, ...bounds } = boundsOf(cases, fields);
  const data = {
    ...bounds,
    ...(cases.some((each) => each.governing) && {
      governing: byKey(fields, (field) => rangeOf(cases, (each, end) => (each.governing ?? each.extremes)[field][end])),
    }),
    probes,
    reactions,
    ...(cuts && {
      cuts: byKey(Object.keys(cuts), (name) =>
        rangesIn(
          cases,
          (each) => each.cuts![name],
          (key) => key !== "length",
        ),
      ),
    }),
  };
  return withHidden(data, { min: bounding(Math.min), max: bounding(Math.max) });
}
