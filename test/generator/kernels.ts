import type { Element } from "../../runtime/element.js";

export const SCALENE = [0.25, -0.5, 2, 0.125, -0.5, 1.25];

export function run({ metadata, kernels }: Element, form: string, xy: ArrayLike<number>, c: ArrayLike<number> = []) {
  const out = new Float64Array(metadata.forms[form].rows * metadata.forms[form].columns).fill(NaN);
  kernels[form](Float64Array.from(xy), Float64Array.from(c), out);
  return [...out];
}

/** The largest difference, relative to the largest expected entry. NaN if any entry is. */
export const gap = (actual: readonly number[], expected: readonly number[]) =>
  Math.max(...expected.map((value, i) => Math.abs(actual[i] - value))) / Math.max(...expected.map(Math.abs));
