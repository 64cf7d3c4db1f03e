/** The TypeScript printer. */
import { format } from "prettier";
import type { FunctionDeclarationStructure, StatementStructures } from "ts-morph";
import { Project, StructureKind, VariableDeclarationKind } from "ts-morph";
import type { Module } from "../program/link.js";
import { needsOf } from "../program/link.js";
import type { Kernel, Procedure } from "../program/program.js";
import { comment } from "./banner.js";
import type { Dialect } from "./infix.js";
import { printStatements } from "./infix.js";

const dialect: Dialect = {
  number: String,
  function: (name) => `Math.${name}`,
  unequal: "!==",
  notANumber: "NaN",
  value: "const",
  counter: "let",
  // For projects with noUncheckedIndexedAccess, which tsc --init turns on.
  afterLoad: "!",
  run: (procedure) =>
    `${procedure.name}(${[...needsOf(procedure).arguments, ...needsOf(procedure).counters].join(", ")})`,
};

export const constantDeclaration = (name: string, initializer: string, doc?: string): StatementStructures => ({
  kind: StructureKind.VariableStatement,
  declarationKind: VariableDeclarationKind.Const,
  isExported: doc !== undefined,
  leadingTrivia: doc && `\n${comment([doc])}\n`,
  declarations: [{ name, initializer }],
});

function functionDeclaration(
  procedure: Procedure,
  doc: string[],
  arrays: readonly string[],
): FunctionDeclarationStructure {
  return {
    kind: StructureKind.Function,
    name: procedure.name,
    leadingTrivia: `${comment(doc)}\n`,
    parameters: [
      ...arrays.map((name) => ({ name, type: "Float64Array" })),
      ...needsOf(procedure).counters.map((name) => ({ name, type: "number" })),
    ],
    returnType: "void",
    statements: printStatements(procedure.body, dialect).join("\n"),
  };
}

const arraysOf = (kernel: Kernel): string[] =>
  ["xy", "c", "out"].map((name) => (needsOf(kernel).arguments.includes(name) ? name : `_${name}`));

const allocationOf = (buffer: Module["buffers"][number]): string =>
  `new Float64Array(${buffer.kind === "table" ? `[${buffer.values.join(", ")}]` : buffer.size})`;

/** The kernels, their stages and their arrays. Arrays are marked pure, so that a bundler keeps only those in use. */
export function moduleDeclarations(module: Module, describe: (kernel: Kernel) => string[]): StatementStructures[] {
  const kernels = module.kernels.map((k) => ({
    ...functionDeclaration(k, describe(k), arraysOf(k)),
    isExported: true,
  }));
  const procedures = module.procedures.map((p) => functionDeclaration(p, [p.summary], needsOf(p).arguments));
  const buffers = module.buffers.map((b) => constantDeclaration(b.name, `/* @__PURE__ */ ${allocationOf(b)}`));
  return [...kernels, ...procedures, ...buffers];
}

/** The same declarations without types or comments. To parse a large module and strip it takes longer than to derive it. */
export function untypedDeclarations(module: Module): string[] {
  const print = (procedure: Procedure, arrays: readonly string[]): string =>
    [
      `function ${procedure.name}(${[...arrays, ...needsOf(procedure).counters].join(", ")}) {`,
      ...printStatements(procedure.body, { ...dialect, afterLoad: "" }),
      "}",
    ].join("\n");
  return [
    ...module.kernels.map((kernel) => `export ${print(kernel, arraysOf(kernel))}`),
    ...module.procedures.map((procedure) => print(procedure, needsOf(procedure).arguments)),
    ...module.buffers.map((buffer) => `const ${buffer.name} = ${allocationOf(buffer)};`),
  ];
}

/** A source file that is valid but not yet laid out. */
export function sourceFile(banner: readonly string[], declarations: readonly (StatementStructures | string)[]): string {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const file = project.createSourceFile("module.ts", { statements: [...declarations] });
  return `${comment(banner)}\n\n${file.getFullText()}`;
}

export const laidOut = (source: string): Promise<string> => format(source, { parser: "babel-ts", printWidth: 120 });
