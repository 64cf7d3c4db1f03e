/** Kernels as a module in memory, with no file written. */
import { ts } from "ts-morph";
import type { Element } from "../../runtime/element.js";
import { derive } from "../derive/derive.js";
import type { DeclaredElement } from "../language/element.js";
import { javascriptSource, wasmSource } from "./emit.js";

const importScript = (script: string): Promise<object> =>
  import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(script)}`);

/** Imports generated TypeScript, which imports nothing itself. */
export function importGenerated(source: string): Promise<object> {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, removeComments: true };
  return importScript(ts.transpileModule(source, { compilerOptions }).outputText);
}

/** An element's TypeScript and SIMD kernels, ready for `solve` or the assembler. */
export async function compile(element: DeclaredElement): Promise<Element> {
  const derivation = derive(element);
  const modules = [
    await importScript(javascriptSource(derivation)),
    await importGenerated(await wasmSource(derivation)),
  ];
  return Object.assign({}, ...modules) as Element;
}
