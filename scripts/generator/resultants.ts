/** The kernels that give each shipped theory's results at a point. */
import { derive } from "../../generator/derive/derive.js";
import { GENERATED, signatureOf } from "../../generator/emit/banner.js";
import { constantDeclaration, laidOut, moduleDeclarations, sourceFile } from "../../generator/emit/typescript.js";
import { type DeclaredElement, type Form, element, lagrange } from "../../generator/language/index.js";
import { link } from "../../generator/program/link.js";

/** The resultants use no field, so any element will do to derive them on. */
export const carrierOf = (theory: string, resultants: Form): DeclaredElement =>
  element({ name: theory, fields: { unused: lagrange(1) }, forms: { resultants } });

function moduleOf(theory: string, resultants: Form): Promise<string> {
  const { kernels } = derive(carrierOf(theory, resultants));
  const { program, metadata } = kernels.find((kernel) => kernel.program.name === "resultants")!;
  const banner = [`The results of the theory ${theory} at a point, for all of its elements.`, "", GENERATED];
  return laidOut(
    sourceFile(banner, [
      ...moduleDeclarations(link([program]), ({ summary }) => [summary, signatureOf(metadata)]),
      constantDeclaration("layout", `${JSON.stringify(metadata)} as const`, "The kernel's inputs and outputs."),
    ]),
  );
}

/** A module for each theory, by its path within generated/. */
export async function resultantFiles(byTheory: Readonly<Record<string, Form>>): Promise<Map<string, string>> {
  const files = Object.entries(byTheory).map(
    async ([theory, form]) => [`resultants/${theory}.ts`, await moduleOf(theory, form)] as const,
  );
  return new Map(await Promise.all(files));
}
