/** The timing of single kernels. It loads nothing of the generator. */
import type { Element } from "../../runtime/index.js";
import { bestTimes } from "./measure.js";
import { cornersOf, jitteredSquare } from "./meshes.js";

export const TRIANGLES = cornersOf(jitteredSquare(4));

/** Some work, and the number of cells that it does. */
export type Job = readonly [work: () => void, cells: number];

export function typescriptJob({ kernels, metadata }: Element, form: string, c: Float64Array, cells = TRIANGLES): Job {
  const [kernel, { rows, columns }] = [kernels[form], metadata.forms[form]];
  const out = new Float64Array(rows * columns);
  return [() => cells.forEach((xy) => kernel(xy, c, out)), cells.length];
}

export function simdJob(module: Element, form: string, c: Float64Array, cells = TRIANGLES): Job {
  const batch = module.batch?.(form);
  if (!batch) return [() => undefined, NaN];
  for (let t = 0; t < batch.capacity; t++) {
    batch.xy.set(cells[t % cells.length], cells[0].length * t);
    batch.c.set(c, t * c.length);
  }
  const runs = Math.ceil(cells.length / batch.capacity);
  const work = (): void => {
    for (let k = 0; k < runs; k++) batch.run(batch.capacity);
  };
  return [work, runs * batch.capacity];
}

/** Microseconds for each triangle. */
export function timeJobs(jobs: readonly Job[]): number[] {
  // V8 waits for some thousand calls before it optimises a long function.
  for (const [work, triangles] of jobs) for (let done = 0; done < 5000; done += triangles) work();
  return bestTimes(jobs.map(([work]) => work)).map((seconds, k) => (1e6 * seconds) / jobs[k][1]);
}
