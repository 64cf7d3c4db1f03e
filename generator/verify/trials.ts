/** Calling kernels with seeded inputs, and measuring what they give against what they should. */
import type { Element } from "../../runtime/element.js";
import { range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import type { Inputs } from "../derive/inputs.js";
import type { Coefficients } from "../language/form.js";
import type { PhysicalCell } from "./physical-cell.js";
import type { PhysicalElement } from "./physical-element.js";
import { ROUGHNESS } from "./tape.js";
import type { Vector } from "./vectors.js";

/** Compares one kernel with a reference that is worked out once, for all targets. */
export type Comparison = (module: Element) => number;

/** By the kernel's name. */
export type Comparisons = (readonly [string, Comparison])[];

/** A kernel's result, row by row. What it leaves unwritten is NaN. */
export function call(
  { metadata, kernels }: Element,
  name: string,
  cells: readonly PhysicalCell[],
  c: ArrayLike<number>,
): number[][] {
  const { rows, columns } = metadata.forms[name];
  const out = new Float64Array(rows * columns).fill(NaN);
  kernels[name](Float64Array.from(cells.flatMap(({ xy }) => [...xy])), Float64Array.from(c), out);
  return range(rows).map((i) => [...out.subarray(i * columns, (i + 1) * columns)]);
}

/** The same, with the inputs by name. The kernel takes those that its metadata lists. */
export const callWith = (
  module: Element,
  name: string,
  cells: readonly PhysicalCell[],
  input: (name: string) => Iterable<number>,
): number[][] =>
  call(
    module,
    name,
    cells,
    module.metadata.forms[name].coefficients.flatMap((layout) => [...input(layout.name)]),
  );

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

export const unscaled = (groups: readonly string[]): Axis => ({ groups, scales: groups.map(() => 1) });

export const single = unscaled([""]);

/** The first so many dofs of each of some cells. */
export const dofAxis = (sides: readonly PhysicalElement[], size?: number): Axis => ({
  groups: sides.flatMap(({ dofs }) => dofs.slice(0, size).map(({ field }) => field)),
  scales: sides.flatMap(({ scales }) => scales.slice(0, size)),
});

/** What a kernel should give, and the size of the terms that each entry comes from. */
export interface Reference {
  readonly values: readonly Vector[];
  readonly sizes?: readonly Vector[];
}

/** With the sizes that a rough run shows: an entry moves by the roughness times the size of what cancels in it. */
export const withRoundOff = ({ values, sizes = values }: Reference, rough: Reference, factor = 1): Reference => ({
  values,
  sizes: values.map((row, i) =>
    row.map((value, j) => factor * worst([sizes[i][j], (rough.values[i][j] - value) / ROUGHNESS || 0])),
  ),
});

/** A block that cancels to less than this part of its terms is measured against those. */
export const CANCELLED = 1e-3;

/** The largest error in any block of one row group and one column group, relative to the block's largest entry. */
export function blockError(
  actual: readonly Vector[],
  { values, sizes = values }: Reference,
  rows: Axis,
  columns: Axis,
): number {
  const [rowGroups, columnGroups] = [rows, columns].map(({ groups }) => groups.map((group) => groups.indexOf(group)));
  const blocks = new Map<number, { error: number; size: number }>();
  actual.forEach((row, i) =>
    row.forEach((value, j) => {
      const [key, scale] = [rowGroups[i] * columnGroups.length + columnGroups[j], rows.scales[i] * columns.scales[j]];
      const block = blocks.get(key) ?? blocks.set(key, { error: 0, size: 0 }).get(key)!;
      block.error = Math.max(block.error, scale * Math.abs(value - values[i][j]));
      block.size = Math.max(block.size, scale * Math.abs(values[i][j]), scale * CANCELLED * Math.abs(sizes[i][j]));
    }),
  );
  // A block that is zero throughout is measured against the whole.
  const whole = worst([...blocks.values()].map(({ size }) => size));
  return worst([...blocks.values()].map(({ error, size }) => (error === 0 ? 0 : error / (size || whole))));
}
