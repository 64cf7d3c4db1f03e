import type { AnyCase, AnyResult } from "../any-result.js";
import { formatCoordinate } from "../text.js";

/** A text, or a value of an envelope with the name of the case that gives it. */
export type Cell = string | { readonly text: string; readonly case: string };

/** A table of the summary and the report. */
export interface Table {
  /** For the report. In the summary, the first word of the head has to do. */
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** The columns that hold words, and not numbers or places; by default the first. */
  readonly words?: readonly number[];
  readonly note?: string;
}

export type Place = (at: readonly number[]) => string;

/** The longest side of the box around the mesh. */
export function extentOf({ mesh: { nodes, dimension } }: AnyResult): number {
  let extent = 0;
  for (let axis = 0; axis < dimension; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < nodes.length; i += dimension) {
      low = Math.min(low, nodes[i]);
      high = Math.max(high, nodes[i]);
    }
    extent = Math.max(extent, high - low);
  }
  return extent;
}

export function placeFormat(result: AnyResult): Place {
  const extent = extentOf(result);
  return (at) => `(${at.map((value) => formatCoordinate(value, extent)).join(", ")})`;
}

/** The index of the item that scores highest; the first of equals. */
export function indexOfMost<Item>(items: readonly Item[], score: (item: Item) => number): number {
  return items.reduce((best, item, i) => (score(item) > score(items[best]) ? i : best), 0);
}

/** A value with its case, unless there is only one case, or the value is zero and its case chance. */
export function cited(text: string, cases: readonly AnyCase[], index: number): Cell {
  return cases.length > 1 && text !== "0" ? { text, case: cases[index].name } : text;
}

/** The highest in `score` of some values, one for each case. */
export function governingCell(
  cases: readonly AnyCase[],
  values: readonly number[],
  score: (value: number) => number,
  format: (value: number) => string,
): Cell {
  const index = indexOfMost(values, score);
  return cited(format(values[index]), cases, index);
}

/** The scores that give the least and the greatest. */
export const LEAST_AND_MOST = [(value: number): number => -value, (value: number): number => value];
