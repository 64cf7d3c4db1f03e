/** From a derivation to the files of each target. */
import type { Derivation } from "../derive/derive.js";
import { derive } from "../derive/derive.js";
import type { DeclaredElement } from "../language/element.js";
import { link } from "../program/link.js";
import type { Kernel } from "../program/program.js";
import { banner, signatureOf } from "./banner.js";
import { printC } from "./c.js";
import { simdDeclarations } from "./simd-module.js";
import { constantDeclaration, laidOut, moduleDeclarations, sourceFile, untypedDeclarations } from "./typescript.js";

export const targets = ["typescript", "wasm", "c", "latex"] as const;
export type Target = (typeof targets)[number];

const describer =
  ({ metadata }: Derivation) =>
  (kernel: Kernel): string[] => [kernel.summary, signatureOf(metadata.forms[kernel.name])];

function typescriptSource(derivation: Derivation): string {
  const programs = derivation.kernels.map(({ program }) => program);
  return sourceFile(banner(derivation), [
    ...moduleDeclarations(link(programs), describer(derivation)),
    constantDeclaration("kernels", `{ ${programs.map(({ name }) => name).join(", ")} }`, "Every kernel, by name."),
    constantDeclaration(
      "metadata",
      `${JSON.stringify(derivation.metadata)} as const`,
      "The dofs by entity, and each kernel's coefficients and cost.",
    ),
  ]);
}

/** The TypeScript module as JavaScript, to run at once. */
export function javascriptSource({ kernels, metadata }: Derivation): string {
  const programs = kernels.map(({ program }) => program);
  return [
    ...untypedDeclarations(link(programs)),
    `export const kernels = { ${programs.map(({ name }) => name).join(", ")} };`,
    `export const metadata = ${JSON.stringify(metadata)};`,
  ].join("\n");
}

export async function wasmSource(derivation: Derivation): Promise<string> {
  const programs = derivation.kernels.filter(({ batched }) => batched).map(({ program }) => program);
  const note = ["", "This module holds the kernels that run on every cell, in WebAssembly SIMD, two cells at a time."];
  return sourceFile([...banner(derivation), ...note], await simdDeclarations(programs));
}

const printers: Readonly<Record<Target, (derivation: Derivation) => Promise<Record<string, string>>>> = {
  typescript: async (derivation) => ({ ts: await laidOut(typescriptSource(derivation)) }),
  wasm: async (derivation) => ({ "simd.ts": await laidOut(await wasmSource(derivation)) }),
  c: async (derivation) => {
    const module = link(derivation.kernels.map(({ program }) => program));
    const { header, source } = printC(derivation.metadata.name, module, banner(derivation), describer(derivation));
    return { h: header, c: source };
  },
  latex: async (derivation) => ({ tex: (await import("./latex.js")).printLatex(derivation) }),
};

/** The text of each file of a target, by file name. The same declaration always gives the same bytes. */
export async function emit(element: DeclaredElement, target: Target = "typescript"): Promise<Map<string, string>> {
  if (!targets.includes(target))
    throw new RangeError(`unknown target "${target}"; the targets are ${targets.join(", ")}`);
  const files = Object.entries(await printers[target](derive(element)));
  return new Map(files.map(([extension, text]) => [`${element.name}.${extension}`, text]));
}
