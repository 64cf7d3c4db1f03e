// Everything here has to keep working for ever. docs/generator.md describes it.

import type { Element, ElementMetadata } from "../runtime/element.js";
import { derive as deriveKernels } from "./derive/derive.js";
import { compile } from "./emit/compile.js";
import type { DeclaredElement } from "./language/index.js";
import type { Check } from "./verify/check.js";

export * from "./language/index.js";
export { kirchhoffPlate } from "./forms/kirchhoff-plate.js";
export { planeStress } from "./forms/plane-stress.js";
export { type Deformation, type LawDeclaration, materialLaw } from "./laws/material-law.js";
export { emit, type Target } from "./emit/emit.js";
export { compile, type Check };

/**
 * Derives an element's kernels in exact arithmetic, and describes them.
 *
 * @throws DeclarationError with the element, the form and the cause, if the declaration is at fault.
 */
export const derive = (element: DeclaredElement): ElementMetadata => deriveKernels(element).metadata;

/** Checks kernels against quadrature and computer algebra: those of a generated module, or freshly compiled ones. */
export async function verify(element: DeclaredElement, module?: Element): Promise<Check[]> {
  const [{ verifyTargets }, { batchedElement }] = await Promise.all([
    import("./verify/verify.js"),
    import("./verify/batches.js"),
  ]);
  const typescript = module ?? (await compile(element));
  return verifyTargets(element, { typescript, wasm: batchedElement(typescript) });
}
