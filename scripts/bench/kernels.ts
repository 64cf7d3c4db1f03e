/** Every kernel in every target, beside the same form by quadrature. */
import { execFileSync } from "node:child_process";
import { catalogue } from "../../generator/catalogue.js";
import { cPrefix } from "../../generator/emit/c.js";
import type { DeclaredElement } from "../../generator/index.js";
import { compile, emit } from "../../generator/index.js";
import { firstTrial } from "../../generator/verify/samples.js";
import { subjectsOf } from "../../generator/verify/stations.js";
import type { Element } from "../../runtime/index.js";
import { hasCompiler, withCProgram } from "../generator/c-kernels.js";
import { shippedKernels } from "../generator/verify.js";
import { TRIANGLES, simdJob, timeJobs, typescriptJob } from "./kernel-jobs.js";
import { table } from "./measure.js";

/** The same forms with the smallest exact rule, through the same optimiser and geometry map. */
function byQuadrature(element: DeclaredElement): DeclaredElement {
  const forms = Object.entries(element.forms).map(([name, form]) => [name, { quadrature: true, ...form }] as const);
  const { recovery } = Object.fromEntries(forms);
  return { ...element, forms: Object.fromEntries(forms), tiedBy: recovery?.kind === "matrix" ? recovery : undefined };
}

function inputsFor(element: DeclaredElement, { metadata }: Element, name: string): Float64Array {
  const form = element.forms[name === "recovery" && !element.tiedBy ? "stiffness" : name];
  return form?.kind === "matrix" || form?.kind === "vector"
    ? firstTrial(subjectsOf(element)(form)[0]).c
    : new Float64Array(metadata.forms[name].inputs).fill(1 / 3);
}

/** Microseconds for each form in C. */
async function timeC(element: DeclaredElement, inputs: ReadonlyMap<string, Float64Array>): Promise<number[]> {
  if (!hasCompiler()) return [...inputs].map(() => NaN);
  const calls = [...inputs].map(([form, c]) => {
    const kernel = `${cPrefix(element.name)}_${form}`;
    return `{ static double c[] = {${[...c, 0].join()}}, out[${kernel}_outputs]; measure(${kernel}, c, out); }`;
  });
  const main = `#include <stdio.h>
#include <time.h>
#include "${element.name}.h"
static const double xy[][6] = {${TRIANGLES.map((xy) => `{${xy.join()}}`).join()}};
static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return 1e6 * t.tv_sec + 1e-3 * t.tv_nsec; }
static void measure(void (*kernel)(const double *, const double *, double *), const double *c, double *out) {
  double best = 1e300;
  for (int round = 0; round < 9; round++) {
    double start = now(), calls = 0;
    while (now() - start < 4000) for (int t = 0; t < ${TRIANGLES.length}; t++, calls++) kernel(xy[t], c, out);
    double each = (now() - start) / calls;
    if (each < best) best = each;
  }
  printf("%g\\n", best);
}
int main(void) { ${calls.join("\n")} }`;
  const run = (program: string): number[] => execFileSync(program, { encoding: "utf8" }).trim().split("\n").map(Number);
  return withCProgram(await emit(element, "c"), main, ["-O3", "-march=native"], run);
}

export async function kernelBenchmark(only?: readonly string[]): Promise<void> {
  if (!hasCompiler()) console.log("C is left out, for want of a compiler. On Debian: apt-get install gcc");
  const row = table(
    "Kernels: microseconds for one triangle, warm. Quadrature is in TypeScript; C is at -O3 -march=native.\n" +
      "Targets: quadrature / TS at least 3 for Argyris and Bell stiffness; TS / SIMD at least 1.6; SIMD / C at most 2",
    ["element, form", "operations", "TS", "SIMD", "C", "quadrature", "quad/TS", "TS/SIMD", "SIMD/C"],
  );
  // A curved cell has no closed form to hold against quadrature.
  for (const element of catalogue.filter(({ name, geometry }) => !geometry && (only?.includes(name) ?? true))) {
    const [module, rival] = [await shippedKernels(element), await compile(byQuadrature(element))];
    const inputs = new Map(Object.keys(module.kernels).map((form) => [form, inputsFor(element, module, form)]));
    const inC = await timeC(element, inputs);
    [...inputs].forEach(([form, c], k) => {
      const { operations, method } = module.metadata.forms[form];
      const rivals = rival.metadata.forms[form].method === method ? [] : [typescriptJob(rival, form, c)];
      const [ts, simd, quadrature = NaN] = timeJobs([
        typescriptJob(module, form, c),
        simdJob(module, form, c),
        ...rivals,
      ]);
      row(
        `${element.name} ${form}`,
        `${operations}`,
        ts,
        simd,
        inC[k],
        quadrature,
        quadrature / ts,
        ts / simd,
        simd / inC[k],
      );
    });
  }
}
