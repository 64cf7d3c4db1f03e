/** One kernel of either side, ready to be timed on some cells and to show its matrix. */
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { withCProgram } from "../generator/c-kernels.js";
import type { Job } from "./kernel-jobs.js";
import { processorSeconds } from "./measure.js";

/** The processor seconds of one turn. */
const TURN = 0.02;

export interface Rival {
  /** Takes a turn, and returns the microseconds of processor time for a cell. */
  time(): number;
  /** The matrix of the first cell. */
  readonly matrix: ArrayLike<number>;
}

/** A kernel in this process. */
export function engineRival([work, cells]: Job, matrix: ArrayLike<number>): Rival {
  const timeOf = (calls: number): number => {
    const start = processorSeconds();
    for (let call = 0; call < calls; call++) work();
    return processorSeconds() - start;
  };
  // V8 waits for some thousand calls before it optimises a long function.
  let calls = Math.ceil(5000 / cells);
  timeOf(calls);
  const time = (): number => {
    const seconds = timeOf(calls);
    const each = seconds / calls;
    calls = Math.ceil(TURN / Math.max(each, TURN / calls / 10));
    return seconds < TURN / 2 ? time() : (1e6 * each) / cells;
  };
  return { time, matrix };
}

export interface CKernel {
  readonly files: ReadonlyMap<string, string>;
  readonly flags: readonly string[];
  readonly declaration: string;
  /** Statements that fill `out`, of `outputs` doubles, from `xy` and the `inputs`. */
  readonly call: string;
  readonly inputs: Readonly<Record<string, readonly number[]>>;
  readonly outputs: number;
  readonly cells: readonly (readonly number[])[];
}

/** A program that prints its microseconds for a cell, and then the first cell's matrix. */
function driver({ declaration, call, inputs, outputs, cells }: CKernel): string {
  const arrays = Object.entries(inputs).map(
    ([name, values]) => `static double ${name}[] = {${[...values, 0].join()}};`,
  );
  return `#include <stdio.h>
#include <string.h>
#include <time.h>
${declaration}
${arrays.join("\n")}
static double cells[][${cells[0].length}] = {${cells.map((xy) => `{${xy.join()}}`).join()}};
static _Alignas(64) double out[${outputs}];
static double seconds(long sweeps) {
  clock_t start = clock();
  for (long sweep = 0; sweep < sweeps; sweep++)
    for (int t = ${cells.length - 1}; t >= 0; t--) { const double *xy = cells[t]; ${call} }
  return (double)(clock() - start) / CLOCKS_PER_SEC;
}
int main(void) {
  long sweeps = 1;
  while (seconds(sweeps) < ${TURN / 8}) sweeps *= 2;
  printf("%g\\n", 1e6 * seconds(6 * sweeps) / (6 * sweeps * ${cells.length}));
  for (int i = 0; i < ${outputs}; i++) printf("%.17g\\n", out[i]);
}`;
}

/** A kernel in C, compiled apart from its driver so that it is not inlined. The program is kept in `folder`. */
export function cRival(kernel: CKernel, folder: string): Rival {
  const program = join(mkdtempSync(join(folder, "rival-")), "main");
  withCProgram(kernel.files, driver(kernel), kernel.flags, (built) => copyFileSync(built, program));
  const run = (): number[] => execFileSync(program, { encoding: "utf8" }).trim().split("\n").map(Number);
  return { time: () => run()[0], matrix: run().slice(1) };
}
