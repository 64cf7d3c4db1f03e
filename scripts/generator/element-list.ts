/** The list of shipped elements, by which the runtime loads them. */
import { GENERATED, comment } from "../../generator/emit/banner.js";
import { laidOut } from "../../generator/emit/typescript.js";
import type { DeclaredElement } from "../../generator/language/index.js";

/** Each import is spelt out, so that bundlers can follow it. */
function listOf(name: string, elements: readonly DeclaredElement[]): string {
  const entries = elements.map(
    ({ name }) => `["${name}", () => [import("./kernels/${name}.js"), import("./kernels/${name}.simd.js")]]`,
  );
  return `export const ${name}: ReadonlyMap<string, () => Promise<object>[]> = new Map<string, () => Promise<object>[]>([${entries.join()}]);`;
}

/** The lists, by their path within generated/. */
export async function elementListFiles(
  elements: readonly DeclaredElement[],
  companions: readonly DeclaredElement[],
): Promise<Map<string, string>> {
  const source = `${comment(["The shipped elements, each as the modules that make it up. They load on demand.", "", GENERATED])}
    ${listOf("ELEMENTS", elements)}

    /** The names of those whose cells lie in space. */
    export const IN_SPACE: ReadonlySet<string> = new Set(${JSON.stringify(elements.filter(({ dimension }) => dimension === 3).map(({ name }) => name))});

    /** Those of large deformations, and the material laws. */
    ${listOf("COMPANIONS", companions)}`;
  return new Map([["elements.ts", await laidOut(source)]]);
}
