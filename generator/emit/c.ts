/** The printer of C99 that is C++ too. Scratch arrays live on the stack, so several threads may call the kernels. */
import type { Module } from "../program/link.js";
import { needsOf } from "../program/link.js";
import type { Kernel, Procedure } from "../program/program.js";
import { comment } from "./banner.js";
import type { Dialect } from "./infix.js";
import { printStatements } from "./infix.js";

const literal = (value: number): string => (/[.e]/.test(`${value}`) ? `${value}` : `${value}.0`);

function passed(procedure: Procedure): { arrays: string[]; counters: readonly string[] } {
  const needs = needsOf(procedure);
  return { arrays: [...needs.arguments, ...needs.scratch], counters: needs.counters };
}

const dialect: Dialect = {
  number: literal,
  function: (name) => (name === "abs" ? "fabs" : name),
  unequal: "!=",
  notANumber: "NAN",
  value: "const double",
  counter: "int",
  afterLoad: "",
  run: (procedure) => `${procedure.name}(${Object.values(passed(procedure)).flat().join(", ")})`,
};

const pointer = (name: string, qualifier = ""): string =>
  `${name === "xy" || name === "c" ? "const " : ""}double *${qualifier}${name}`;

function procedureText(procedure: Procedure): string {
  const { arrays, counters } = passed(procedure);
  const parameters = [...arrays.map((name) => pointer(name, "RESTRICT ")), ...counters.map((name) => `int ${name}`)];
  const head = `static void ${procedure.name}(${parameters.join(", ")}) {`;
  return [comment([procedure.summary]), head, ...printStatements(procedure.body, dialect), "}"].join("\n");
}

function tableText(name: string, values: readonly number[]): string {
  const rows = values
    .map(literal)
    .join(", ")
    .replace(/(.{1,116})(?: |$)/g, "  $1\n");
  return `static const double ${name}[${values.length}] = {\n${rows}};`;
}

/** What the C names of an element's kernels start with. */
export const cPrefix = (name: string): string => name.replaceAll("-", "_");

/** The files `<name>.h` and `<name>.c`. Kernels are called `<name>_<kernel>`, with underscores for hyphens. */
export function printC(
  name: string,
  module: Module,
  banner: readonly string[],
  describe: (kernel: Kernel) => string[],
): { header: string; source: string } {
  const prefix = cPrefix(name);
  const signature = (kernel: Kernel): string =>
    `void ${prefix}_${kernel.name}(${["xy", "c", "out"].map((a) => pointer(a)).join(", ")})`;
  const declaration = (kernel: Kernel): string =>
    [
      comment(describe(kernel)),
      `${signature(kernel)};`,
      `enum { ${prefix}_${kernel.name}_inputs = ${kernel.sizes.c}, ${prefix}_${kernel.name}_outputs = ${kernel.sizes.out} };`,
    ].join("\n");
  const definition = (kernel: Kernel): string => {
    const needs = needsOf(kernel);
    const arrays = module.buffers.flatMap((b) =>
      b.kind === "scratch" && needs.scratch.includes(b.name) ? [`  double ${b.name}[${b.size}];`] : [],
    );
    const unused = ["xy", "c"].filter((a) => !needs.arguments.includes(a)).map((a) => `  (void)${a};`);
    return [`${signature(kernel)} {`, ...arrays, ...unused, ...printStatements(kernel.body, dialect), "}"].join("\n");
  };
  const guard = `BELLWRIGHT_${prefix.toUpperCase()}_H`;
  const header = [
    comment(banner),
    `#ifndef ${guard}\n#define ${guard}`,
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    ...module.kernels.map(declaration),
    "#ifdef __cplusplus\n}\n#endif",
    "#endif",
  ];
  const source = [
    comment(banner),
    `#include "${name}.h"\n\n#include <math.h>`,
    "#ifdef __cplusplus\n#define RESTRICT __restrict\n#else\n#define RESTRICT restrict\n#endif",
    ...module.buffers.flatMap((buffer) => (buffer.kind === "table" ? [tableText(buffer.name, buffer.values)] : [])),
    ...module.procedures.map(procedureText),
    ...module.kernels.map(definition),
  ];
  return { header: `${header.join("\n\n")}\n`, source: `${source.join("\n\n")}\n` };
}
