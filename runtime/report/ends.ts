import { sizeOf } from "./fields.js";
import { type End, sampledEnds } from "./legend.js";
import { type Bound, SIGNS } from "./bounds.js";
import type { State } from "./states.js";
import { formatNumber, shorten, withoutRoundOff } from "./text.js";

/** One end of a plot's values, with its place if the result knows that. */
export interface PlacedEnd extends End {
  readonly value: number;
  readonly at?: readonly number[];
}

/** The governing values, with any raw peak beyond them. Where the result has none, those of the samples. */
export function endsOf(
  solution: State["solution"],
  field: string,
  values: Float64Array,
  isClear: (sample: number) => boolean,
): Record<Bound, PlacedEnd> {
  const sampled = (sign: number): number => {
    const most = values.reduce(
      (best, value, i) => (sign * value > best && isClear(i) ? sign * value : best),
      -Infinity,
    );
    return sign * (most > -Infinity ? most : values.reduce((best, value) => Math.max(best, sign * value), most));
  };
  if (!("extremes" in solution)) {
    const [min, max] = [sampled(-1), sampled(1)];
    const [low, high] = sampledEnds(min, max);
    return { min: { ...low, value: min }, max: { ...high, value: max } };
  }
  const { extremes, governing = extremes } = solution;
  const size = sizeOf(governing, field);
  const end = (side: Bound): PlacedEnd => {
    if ("bound" in solution && solution.bound !== side) {
      const value = withoutRoundOff(sampled(SIGNS[side]), size);
      return { value, text: `${side} ${formatNumber(value, size, 3)}` };
    }
    const [peak, raw] = [governing[field][side], extremes[field][side].value];
    const value = withoutRoundOff(peak.value, size);
    const source = "case" in peak && value !== 0 ? `, ${shorten(String(peak.case), 20)}` : "";
    const aside = raw === peak.value ? undefined : `raw peak ${formatNumber(raw, size, 3)}, at a singular point`;
    return { value, at: peak.at, text: `${side} ${formatNumber(value, size)}${source}`, marked: true, aside };
  };
  return { min: end("min"), max: end("max") };
}
