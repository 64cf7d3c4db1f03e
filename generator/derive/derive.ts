/** From a declaration to kernel programs and their metadata. */
import type { ElementMetadata } from "../../runtime/element.js";
import { memoise } from "../algebra/lists.js";
import type { DeclaredElement } from "../language/element.js";
import { within } from "../language/error.js";
import { degreeOf } from "../language/field.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { dofMetadata } from "./dofs.js";
import { formKernels } from "./form-kernels.js";
import { interpolantKernel } from "./interpolant-kernel.js";
import { pointKernels, quantitiesOf } from "./point-kernels.js";
import type { ShapeFunctions } from "./shape-functions.js";
import { deriveShapeFunctions } from "./shape-functions.js";

/** All that the printers need. */
export interface Derivation {
  readonly metadata: ElementMetadata;
  readonly shapes: ShapeFunctions;
  readonly kernels: readonly DerivedKernel[];
}

/** Derives an element's kernels in exact arithmetic. Throws a `DeclarationError` if the declaration is at fault. */
export const derive = memoise((element: DeclaredElement): Derivation =>
  within(`element "${element.name}"`, () => {
    const shapes = deriveShapeFunctions(element);
    const dofs = dofMetadata(shapes.dofs);
    const forms = Object.entries(element.forms).flatMap(([name, form]) =>
      within(`form "${name}"`, () =>
        form.kind === "interpolant" ? [interpolantKernel(name, shapes, form)] : formKernels(name, shapes, form),
      ),
    );
    const kernels = [...forms, ...pointKernels(shapes)];
    const metadata: ElementMetadata = {
      name: element.name,
      ...(element.theory && { theory: element.theory.name }),
      ...(element.failsPatchTest && { failsPatchTest: element.failsPatchTest }),
      size: shapes.size,
      degrees: Object.fromEntries(Object.entries(element.fields).map(([name, { basis }]) => [name, degreeOf(basis)])),
      dofs,
      quantities: quantitiesOf(element).map(({ quantity }) => quantity),
      forms: Object.fromEntries(kernels.map(({ program, metadata }) => [program.name, metadata])),
    };
    return { metadata, shapes, kernels };
  }),
);
