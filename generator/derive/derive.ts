/** From a declaration to kernel programs and their metadata. */
import type { ElementMetadata } from "../../runtime/element.js";
import { memoise } from "../algebra/lists.js";
import type { DeclaredElement } from "../language/element.js";
import { DeclarationError, within } from "../language/error.js";
import { degreeOf } from "../language/field.js";
import type { Form } from "../language/form.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { latticeOf } from "../language/reference-cell.js";
import { assumedKernels } from "./assumed-kernels.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { dofMetadata } from "./dofs.js";
import { formKernels } from "./form-kernels.js";
import { interpolantKernel } from "./interpolant-kernel.js";
import { pointKernels, quantitiesOf } from "./point-kernels.js";
import { mappingKernel, pointwiseKernel } from "./pointwise-kernels.js";
import type { ShapeFunctions } from "./shape-functions.js";
import { deriveShapeFunctions } from "./shape-functions.js";

/** All that the printers need. */
export interface Derivation {
  readonly metadata: ElementMetadata;
  readonly shapes: ShapeFunctions;
  readonly kernels: readonly DerivedKernel[];
}

function kernelsOf(name: string, shapes: ShapeFunctions, form: Form): DerivedKernel[] {
  if (form.kind === "interpolant") return [interpolantKernel(name, shapes, form)];
  if (form.kind === "assumed strain") return assumedKernels(name, shapes, form);
  return form.kind === "pointwise" ? [pointwiseKernel(name, shapes, form)] : formKernels(name, shapes, form);
}

/** Derives an element's kernels in exact arithmetic. Throws a `DeclarationError` if the declaration is at fault. */
export const derive = memoise((element: DeclaredElement): Derivation =>
  within(`element "${element.name}"`, () => {
    const shapes = deriveShapeFunctions(element);
    const { cell, dimension, basis, degree } = shapes.geometry;
    const isMapped = shapes.geometry !== planeTriangle;
    const dofs = dofMetadata(cell, shapes.dofs);
    const forms = Object.entries(element.forms).flatMap(([name, form]) =>
      within(`form "${name}"`, () => kernelsOf(name, shapes, form)),
    );
    const kernels = [...forms, ...pointKernels(shapes), ...(isMapped ? [mappingKernel(shapes)] : [])];
    const twice = kernels.map(({ program }) => program.name).find((name, k, names) => names.indexOf(name) < k);
    if (twice)
      throw new DeclarationError(`two of its kernels would be called "${twice}"; give the form of that name another`);
    const nodes = latticeOf(cell, degree).map(({ point }) => point);
    const metadata: ElementMetadata = {
      name: element.name,
      ...(element.theory && { theory: element.theory.name }),
      ...(element.failsPatchTest && { failsPatchTest: element.failsPatchTest }),
      ...(isMapped && { geometry: { cell: cell.name, dimension, basis, degree, nodes } }),
      size: shapes.size,
      degrees: Object.fromEntries(Object.entries(element.fields).map(([name, { basis }]) => [name, degreeOf(basis)])),
      ...dofs,
      quantities: quantitiesOf(element).map(({ quantity }) => quantity),
      forms: Object.fromEntries(kernels.map(({ program, metadata }) => [program.name, metadata])),
    };
    return { metadata, shapes, kernels };
  }),
);
