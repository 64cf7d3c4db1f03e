/** Generated C, compiled and put behind the ordinary signature, so that the same checks apply. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cPrefix } from "../../generator/emit/c.js";
import type { Element, ElementMetadata, Kernel } from "../../runtime/element.js";
import { FileError } from "../files.js";

const COMPILER = process.env.CC || "cc";
const FLAGS = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-O1", "-ffp-contract=off"];

export const hasCompiler = (): boolean => spawnSync(COMPILER, ["--version"]).status === 0;

/** A program that is told a kernel and the length of xy, reads xy, c and out from standard input, and writes out. */
function driver({ name, forms }: ElementMetadata): string {
  const cases = Object.keys(forms).map((form, k) => {
    const kernel = `${cPrefix(name)}_${form}`;
    return `if (atoi(argv[1]) == ${k}) return run(${kernel}, (size_t)atoi(argv[2]), ${kernel}_inputs, ${kernel}_outputs);`;
  });
  return `#include <stdio.h>
#include <stdlib.h>
#include "${name}.h"
static int run(void (*kernel)(const double *, const double *, double *), size_t xy, size_t inputs, size_t outputs) {
  size_t count = xy + inputs + outputs;
  double *data = malloc(count * sizeof *data);
  if (!data || fread(data, sizeof *data, count, stdin) != count) return 1;
  kernel(data, data + xy, data + xy + inputs);
  return fwrite(data + xy + inputs, sizeof *data, outputs, stdout) != outputs;
}
int main(int argc, char **argv) {
  if (argc != 3) return 1;
  ${cases.join("\n  ")}
  return 1;
}
`;
}

/** Compiles the files of the target `c` with a main program, and lends the executable's path to `work`. */
export function withCProgram<T>(
  files: ReadonlyMap<string, string>,
  main: string,
  flags: readonly string[],
  work: (program: string) => T,
): T {
  const folder = mkdtempSync(join(tmpdir(), "bellwright-"));
  try {
    for (const [name, text] of [...files, ["_main.c", main]]) writeFileSync(join(folder, name), text);
    const [source, program] = [[...files.keys()].find((name) => name.endsWith(".c"))!, join(folder, "main")];
    const compiled = spawnSync(COMPILER, [...flags, "_main.c", source, "-lm", "-o", program], { cwd: folder });
    if (compiled.error) throw new FileError(`${source}: checking it needs a C compiler; install cc, or set CC`);
    if (compiled.status !== 0) throw new FileError(`${source}: does not compile:\n${compiled.stderr.toString()}`);
    return work(program);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Compiles `files`, with warnings as errors, and lends their kernels to `work`. */
export function withCKernels<T>(
  metadata: ElementMetadata,
  files: ReadonlyMap<string, string>,
  work: (element: Element) => T,
): T {
  return withCProgram(files, driver(metadata), FLAGS, (program) => {
    const kernels = Object.keys(metadata.forms).map((form, k): [string, Kernel] => [
      form,
      (xy, c, out) => {
        const input = new Uint8Array(Float64Array.from([...xy, ...c, ...out]).buffer);
        const { stdout, status } = spawnSync(program, [`${k}`, `${xy.length}`], { input, maxBuffer: Infinity });
        if (status === 0) out.set(new Float64Array(Uint8Array.from(stdout).buffer));
      },
    ]);
    return work({ metadata, kernels: Object.fromEntries(kernels) });
  });
}
