/** All of an element's shape functions on one physical triangle, in the order of its dofs. */
import { memoise } from "../algebra/lists.js";
import type { LocalDof } from "../derive/dofs.js";
import { localDofs } from "../derive/dofs.js";
import type { DeclaredElement } from "../language/element.js";
import type { Basis } from "../language/field.js";
import { mapsOf } from "../language/field.js";
import type { Slot } from "../language/value.js";
import { AXES, physicalBasis } from "./physical-basis.js";
import type { PhysicalTriangle, Vector } from "./physical-triangle.js";

export interface PhysicalElement {
  readonly element: DeclaredElement;
  readonly triangle: PhysicalTriangle;
  readonly dofs: readonly LocalDof[];
  /** The power of the triangle's size that makes each shape function of order one. */
  readonly scales: Vector;
  /** A component's derivative for every dof, at a point as seen from a piece or an edge. */
  values(slot: Slot, L: Vector, piece: number): number[];
}

export const physicalElement = memoise((element: DeclaredElement) =>
  memoise((triangle: PhysicalTriangle): PhysicalElement => {
    const dofs = localDofs(element);
    const basisOf = memoise((basis: Basis) => physicalBasis(triangle, basis));
    const scales = dofs.map(({ field, quantity: { component, derivative } }) => {
      const mapped = mapsOf(element.fields[field].basis).filter((variance) => variance !== "cartesian");
      return triangle.size ** ((component === "?" ? mapped.length : 0) - derivative.length);
    });
    const values: PhysicalElement["values"] = ({ field, component, derivative }, L, piece) => {
      const { basis, copies } = element.fields[field];
      const directions = [...derivative].map((letter) => AXES["xy".indexOf(letter)]);
      const own = basisOf(basis)[copies > 1 ? 0 : component](L, piece, directions);
      return dofs.map((dof) => (dof.field === field && (copies === 1 || dof.copy === component) ? own[dof.index] : 0));
    };
    return { element, triangle, dofs, scales, values };
  }),
);
