/** The list of shipped elements, by which the runtime loads them. */
import { GENERATED, comment } from "../../generator/emit/banner.js";
import { laidOut } from "../../generator/emit/typescript.js";
import type { DeclaredElement } from "../../generator/language/index.js";

/** The list, by its path within generated/. Each import is spelt out, so that bundlers can follow it. */
export async function elementListFiles(elements: readonly DeclaredElement[]): Promise<Map<string, string>> {
  const entries = elements.map(
    ({ name }) => `["${name}", () => [import("./kernels/${name}.js"), import("./kernels/${name}.simd.js")]]`,
  );
  const source = `${comment(["The shipped elements, each as the modules that make it up. They load on demand.", "", GENERATED])}
    export const ELEMENTS: ReadonlyMap<string, () => Promise<object>[]> = new Map<string, () => Promise<object>[]>([${entries.join()}]);`;
  return new Map([["elements.ts", await laidOut(source)]]);
}
