/** A shell's strain at one point: stretching and curvature as (11, 22, twice 12), and then any transverse shear. */
import type { Energy } from "./energy.js";
import type { Shell } from "./shell.js";

/** For each point of the rule: its place, its two tangents and its normal. */
export const FRAME = 12;

export function framesOf({ energy: { cells, points }, map }: Shell): Float64Array {
  const [frames, tables] = [new Float64Array(cells * points.length * FRAME), points.map((L) => map.tabulate(L))];
  for (let t = 0, at = 0; t < cells; t++) {
    map.moveTo(t);
    for (let q = 0; q < tables.length; q++, at += FRAME) {
      const { x, tangents } = map.atTabulated(tables[q]);
      for (let i = 0; i < 3; i++) frames[at + i] = x[i];
      for (let i = 0; i < 9; i++) frames[at + 3 + i] = tangents[i];
    }
  }
  return frames;
}

/** Writes a strain in other axes, for the matrix [a b; c d] that takes a gradient there. */
export function transform(
  from: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  to: Float64Array,
  at: number,
): void {
  // The curvature is per area of the parameters.
  const perArea = 1 / (a * d - b * c);
  for (let i = 0, factor = 1; i < 6; i += 3, factor = perArea) {
    const xx = factor * from[i];
    const yy = factor * from[i + 1];
    const xy = factor * from[i + 2];
    to[at + i] = a * a * xx + b * b * yy + a * b * xy;
    to[at + i + 1] = c * c * xx + d * d * yy + c * d * xy;
    to[at + i + 2] = 2 * (a * c * xx + b * d * yy) + (a * d + b * c) * xy;
  }
  if (from.length === 6) return;
  to[at + 6] = a * from[6] + b * from[7];
  to[at + 7] = c * from[6] + d * from[7];
}

/** The energy per area of a strain along the parameters, at a point of a cell's rule. */
export function densityOf({ moduli, layout }: Energy, cell: number, point: number, strain: Float64Array): number {
  const { rows, columns } = layout;
  let sum = 0;
  for (let i = 0, at = ((cell * rows * (rows + 1)) / 2) * columns + point; i < rows; i++) {
    let stress = (moduli[at] * strain[i]) / 2;
    at += columns;
    for (let j = i + 1; j < rows; j++, at += columns) stress += moduli[at] * strain[j];
    sum += stress * strain[i];
  }
  return sum;
}
