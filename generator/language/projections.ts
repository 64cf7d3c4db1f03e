/**
 * Strains that are assumed: polynomials on the reference triangle, fixed by moments of a function of the solution. Their
 * tensors have components along the cell's parameters, so no projection depends on the cell's shape.
 */
import { fixedArity } from "./arity.js";
import { dot, times } from "./arithmetic.js";
import { checkDegree, DeclarationError } from "./error.js";
import { parametricTangent } from "./geometry.js";
import { strainVector } from "./matrices.js";
import type { Operand, Value } from "./value.js";
import { describe, tensor } from "./value.js";

/** Three components of an assumed strain: 11, 22 and twice 12. */
export class Projection {
  /** @internal */
  constructor(
    /** @internal */
    readonly kind: "regge" | "lifting",
    /** @internal */
    readonly degree: number,
    /** @internal The same three components of what is projected, and its part on the edges. */
    readonly inCell: Value,
    /** @internal */
    readonly onEdges: Value,
  ) {}

  /** @internal Arithmetic names what it cannot take. */
  toString(): string {
    return "a projection; list it in the array that assumedStrain returns, and compute with it in the density";
  }
}

function checked(name: string, operand: Operand, degree: number): Value {
  checkDegree(`${name}()`, degree, 0);
  const value = tensor(operand);
  if (value.shape.join() === "2,2") return value;
  throw new DeclarationError(`${name} needs a 2 x 2 matrix along the cell's parameters, but got ${describe(value)}`);
}

/**
 * The Regge interpolant of a strain (Neunteufel and Schoeberl 2021). It keeps the moments of the stretch along each edge
 * up to the degree, and those of all components in the cell up to one less. That frees a curved shell of membrane locking.
 */
export const reggeInterpolant = fixedArity("reggeInterpolant", (strain: Operand, degree: number): Projection => {
  const value = checked("reggeInterpolant", strain, degree);
  return new Projection("regge", degree, strainVector(value), dot(parametricTangent, times(value, parametricTangent)));
});

/**
 * The polynomial that does the same work as a `curvature` in the cell and a `kink` on its edges, on every polynomial
 * moment m of the degree. On the reference triangle, that work is the integral of m : curvature, and over each edge's
 * parameter from 0 to 1, of n m n times the kink; n is `parametricTangent` turned by a right angle. This is the method
 * of Hellan, Herrmann and Johnson with its moments eliminated (Neunteufel and Schoeberl 2024).
 */
export const lifting = fixedArity("lifting", (curvature: Operand, kink: Operand, degree: number): Projection => {
  if (tensor(kink).shape.length > 0)
    throw new DeclarationError(`lifting needs a scalar on the edges, but got ${describe(tensor(kink))}`);
  return new Projection("lifting", degree, strainVector(checked("lifting", curvature, degree)), tensor(kink));
});
