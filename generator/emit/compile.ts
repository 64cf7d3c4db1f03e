/** Kernels as a module in memory, with no file written. */
import { ts } from "ts-morph";
import type { Element } from "../../runtime/element.js";
import { derive } from "../derive/derive.js";
import type { DeclaredElement } from "../language/element.js";
import { typescriptSource, wasmSource } from "./emit.js";

/** Imports generated TypeScript, which imports nothing itself. */
export async function importGenerated(source: string): Promise<object> {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, removeComments: true };
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  return (await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(outputText)}`)) as object;
}

/** An element's TypeScript and SIMD kernels, ready for `solve` or the assembler. */
export async function compile(element: DeclaredElement): Promise<Element> {
  const derivation = derive(element);
  const sources = [typescriptSource(derivation), await wasmSource(derivation)];
  return Object.assign({}, ...(await Promise.all(sources.map(importGenerated)))) as Element;
}
