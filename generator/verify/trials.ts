/** Calling kernels with seeded inputs, and measuring what they give against what they should. */
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import type { Inputs } from "../derive/inputs.js";
import type { Coefficients } from "../language/form.js";
import type { PhysicalTriangle, Vector } from "./physical-triangle.js";

/** A kernel's result, row by row. What it leaves unwritten is NaN. */
export function call(
  { metadata, kernels }: Element,
  name: string,
  { xy }: PhysicalTriangle,
  c: ArrayLike<number>,
): number[][] {
  const { rows, columns } = metadata.forms[name];
  const out = new Float64Array(rows * columns).fill(NaN);
  kernels[name](xy, Float64Array.from(c), out);
  return range(rows).map((i) => [...out.subarray(i * columns, (i + 1) * columns)]);
}

/** Inputs that most forms admit: square matrices are definite, and every other number lies near a half. */
export function randomInputs(coefficients: Coefficients, { layouts, count }: Inputs, seed: number): Float64Array {
  const [random, c] = [seededRandom(seed), new Float64Array(count)];
  for (const { name, offset, components, points } of layouts) {
    const { shape, entries } = coefficients[name];
    const [rows, columns] = shape;
    for (let k = 0; k < components; k++) {
      const square = shape.length === 2 && rows === columns;
      const diagonal = entries.indexOf(k) % (rows + 1) === 0;
      const [middle, spread] = !square ? [0.5, 0.3] : diagonal ? [1, 0.5] : [0, 0.8 / rows];
      const places = points?.length ?? 1;
      for (let p = 0; p < places; p++) c[offset + k * places + p] = middle + spread * (random() - 0.5);
    }
  }
  return c;
}

/** The largest of some errors. NaN counts as the largest of all. */
export const worst = (errors: readonly number[]): number =>
  errors.reduce((most, error) => (Number.isNaN(error) ? Infinity : Math.max(most, Math.abs(error))), 0);

/** What the rows or columns of a matrix stand for: a group with common units, once multiplied by a scale. */
export interface Axis {
  readonly groups: readonly string[];
  readonly scales: Vector;
}

export const single: Axis = { groups: [""], scales: [1] };

/** A block that cancels to less than this part of its terms is measured against those. */
export const CANCELLED = 1e-3;

/** The largest error in any block of one row group and one column group, relative to the block's largest entry. */
export function blockError(
  actual: readonly Vector[],
  { values, sizes = values }: { values: readonly Vector[]; sizes?: readonly Vector[] },
  rows: Axis,
  columns: Axis,
): number {
  const blocks = new Map<string, { error: number; size: number }>();
  actual.forEach((row, i) =>
    row.forEach((value, j) => {
      const [key, scale] = [`${rows.groups[i]} ${columns.groups[j]}`, rows.scales[i] * columns.scales[j]];
      const block = blocks.get(key) ?? blocks.set(key, { error: 0, size: 0 }).get(key)!;
      block.error = Math.max(block.error, scale * Math.abs(value - values[i][j]));
      block.size = Math.max(block.size, scale * Math.abs(values[i][j]), scale * CANCELLED * Math.abs(sizes[i][j]));
    }),
  );
  // A block that is zero throughout is measured against the whole.
  const whole = worst([...blocks.values()].map(({ size }) => size));
  return worst([...blocks.values()].map(({ error, size }) => (error === 0 ? 0 : error / (size || whole))));
}
