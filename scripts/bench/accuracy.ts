/** Error against time for the four C1 plate elements, after Sanches (2011). */
import { C1_ELEMENTS } from "../papers/plates.js";
import { energyError } from "../papers/sanches.js";
import { writeAtomically } from "../files.js";
import type { Curve } from "./log-plot.js";
import { logPlot } from "./log-plot.js";
import { table } from "./measure.js";

/** Below this the quintics meet round-off and the end of Navier's series. */
const SMALLEST_ERROR = 2e-11;

export async function accuracyBenchmark(plot?: string): Promise<void> {
  const row = table(
    "Error of the strain energy against the time of solve, warm: a quarter of the simply supported square",
    ["element", "cells", "ms", "error"],
    10,
  );
  const curves: Curve[] = [];
  for (const name of Object.values(C1_ELEMENTS)) {
    const points: [number, number][] = [];
    for (let warm = 0; warm < 30; warm++) await energyError(name, 8);
    for (const cells of [1, 2, 4, 8, 16, 32, 64, 128]) {
      let [error, time] = [NaN, Infinity];
      for (let repeat = 0; repeat < 3 + 100 / cells; repeat++) {
        const start = performance.now();
        error = await energyError(name, cells);
        time = Math.min(time, performance.now() - start);
      }
      if (error < SMALLEST_ERROR) break;
      points.push([time, error]);
      row(name, `${cells}`, time, error.toExponential(1));
    }
    curves.push({ name, points });
  }
  if (plot)
    writeAtomically(new Map([[plot, logPlot(curves, "time of solve (ms)", "relative error of the strain energy")]]));
}
