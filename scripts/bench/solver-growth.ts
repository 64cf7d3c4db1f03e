import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { SquareRun } from "./solver-square.js";

/**
 * Prints the cost of ten modes and of a million dofs. Each solve has a process of its own, bundled into `folder`, so
 * that its peak memory holds neither the other solves nor a TypeScript loader.
 */
export function growthBenchmark(folder: string): void {
  const outfile = join(folder, "square.cjs");
  const entry = fileURLToPath(new URL("solver-square.ts", import.meta.url));
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", logLevel: "error" });
  const measure = (cells: number, modes: number): SquareRun => {
    const output = execFileSync(process.execPath, [outfile, `${cells}`, `${modes}`], { encoding: "utf8" });
    const run = JSON.parse(output) as SquareRun;
    const cost = `${run.seconds.toFixed(2).padStart(6)} s ${run.megabytes.toFixed(0).padStart(5)} MB`;
    const analysis = (modes === 0 ? "static" : `${modes} modes`).padEnd(9);
    console.log(`${analysis}${`${run.dofs}`.padStart(8)} dofs ${cost}   error ${run.error.toExponential(1)}`);
    return run;
  };

  console.log("Simply supported Argyris square: processor time of solve, peak memory, and error against Navier");
  const statics = measure(100, 0);
  const modal = measure(100, 10);
  const small = measure(106, 0);
  const large = measure(334, 0);
  const exponent = Math.log(large.seconds / small.seconds) / Math.log(large.dofs / small.dofs);
  console.log(`Ten modes take ${(modal.seconds / statics.seconds).toFixed(2)}x the static solve (target: 4x)`);
  console.log(`Time grows as n^${exponent.toFixed(2)} (targets: n^1.5, with 500 MB and 4000 MB)`);
}
