import type { FormMetadata, Kernel } from "../element.js";

/** A kernel of values at a point that needs no cell, with arrays of its own. */
export interface PointCall {
  /** Views of its `c`, by name. */
  readonly inputs: Readonly<Record<string, Float64Array>>;
  readonly out: Float64Array;
  run(): void;
}

export function pointCall(kernel: Kernel, { inputs, rows, coefficients }: FormMetadata): PointCall {
  const [xy, c, out] = [6, inputs, rows].map((length) => new Float64Array(length));
  const views = coefficients.map(({ name, offset, components }) => [name, c.subarray(offset, offset + components)]);
  return { inputs: Object.fromEntries(views), out, run: () => kernel(xy, c, out) };
}
