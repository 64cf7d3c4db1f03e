/** An element's shape functions: the reference functions of all its fields, and one geometry map. */
import { range } from "../algebra/lists.js";
import type { Geometry } from "../language/cell-geometry.js";
import type { DeclaredElement } from "../language/element.js";
import type { Basis } from "../language/field.js";
import { nodeSymbol } from "../language/mapped-cell.js";
import { geometryOf } from "../language/placement.js";
import type { Expression } from "../program/expression.js";
import { mul, one } from "../program/expression.js";
import type { GeometryMap, ReferenceBasis } from "./basis.js";
import type { LocalDof } from "./dofs.js";
import { isCondensed, localDofs } from "./dofs.js";
import { deriveDualBasis } from "./dual-basis.js";
import { deriveTemplateBasis } from "./template-basis.js";

/** A field, or one Cartesian component of a field that is a vector of scalars. */
export interface Part {
  readonly field: string;
  readonly copy: number;
  readonly basis: Basis;
  readonly reference: ReferenceBasis;
  /** The number of its first reference function in the element. */
  readonly first: number;
}

export interface ShapeFunctions {
  readonly element: DeclaredElement;
  readonly geometry: Geometry;
  readonly dofs: readonly LocalDof[];
  /** The number of dofs that are not condensed. */
  readonly size: number;
  readonly parts: readonly Part[];
  /** The number of reference functions. */
  readonly functions: number;
  readonly map: GeometryMap;
}

const derived = new WeakMap<Basis, ReferenceBasis>();

export function deriveShapeFunctions(element: DeclaredElement): ShapeFunctions {
  const parts: Part[] = [];
  let functions = 0;
  for (const [field, { basis, copies }] of Object.entries(element.fields)) {
    const reference =
      derived.get(basis) ?? (basis.kind === "dual" ? deriveDualBasis(field, basis) : deriveTemplateBasis(basis));
    derived.set(basis, reference);
    for (const copy of range(copies)) {
      parts.push({ field, copy, basis, reference, first: functions });
      functions += reference.functions.length;
    }
  }
  const [geometry, dofs] = [geometryOf(element), localDofs(element)];
  const map = parts.flatMap(({ field, copy, reference, first }): GeometryMap => {
    const local = (index: number): number =>
      dofs.findIndex((d) => d.field === field && d.copy === copy && d.index === index);
    const nodeWeight = (index: number): Expression =>
      element.fields[field].family === "rational" ? nodeSymbol(index, geometry.dimension) : one;
    return reference.map.map(({ target, fromDofs, fromEarlier }) => ({
      target: first + target,
      fromDofs: fromDofs.map(([dof, weight]) => [local(dof), mul(weight, nodeWeight(dof))]),
      fromEarlier: fromEarlier.map(([earlier, weight]) => [first + earlier, weight]),
    }));
  });
  return { element, geometry, dofs, size: dofs.filter((dof) => !isCondensed(dof)).length, parts, functions, map };
}
