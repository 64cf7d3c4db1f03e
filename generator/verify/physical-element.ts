/** All of an element's shape functions on one physical cell, in the order of its dofs. */
import { memoise, tabled } from "../algebra/lists.js";
import type { LocalDof } from "../derive/dofs.js";
import { localDofs } from "../derive/dofs.js";
import type { DeclaredElement } from "../language/element.js";
import type { Field } from "../language/field.js";
import { mapsOf } from "../language/field.js";
import { curvedPart } from "../language/mapped-cell.js";
import { planeTriangle } from "../language/plane-triangle.js";
import { facetIn } from "../language/symbols.js";
import type { Slot } from "../language/value.js";
import { physicalBasis } from "./physical-basis.js";
import type { Frame, PhysicalCell } from "./physical-cell.js";
import { frameOf } from "./physical-cell.js";
import { triangleOf } from "./physical-triangle.js";
import type { Vector } from "./vectors.js";
import { blend } from "./vectors.js";

/** An element at a point, as seen from a piece or a facet. */
export interface ElementAtPoint {
  readonly frame: Frame;
  /** A component's derivative for every dof. */
  values(slot: Slot): readonly number[];
  /** The value of a coordinate, or of a symbol of the geometry. */
  symbol(name: string): number;
}

export interface PhysicalElement {
  readonly element: DeclaredElement;
  readonly cell: PhysicalCell;
  readonly dofs: readonly LocalDof[];
  /** The power of the cell's size that makes each shape function of order one. */
  readonly scales: Vector;
  at(L: Vector, piece: number): ElementAtPoint;
}

type Reader = (cell: PhysicalCell, frame: Frame, L: Vector, piece: number) => number;

/** How to find the value of a coordinate, or of a symbol of the geometry. */
export const geometricSymbol = tabled((name: string): Reader => {
  const [kind, ...words] = name.split(" ");
  const [[a, b], part, facet] = [words.map(Number), curvedPart(name), facetIn(name)];
  if (/^L\d$/.test(name)) return (_, __, L) => L[Number(name[1])];
  if (facet !== undefined) return (_, __, ___, piece) => +(piece === facet);
  if (kind === "origin") return ({ xy }) => xy[a];
  if (kind === "node") return ({ nodes }) => nodes[a][b];
  if (!part) return (cell) => (cell.geometry === planeTriangle ? (triangleOf(cell).symbols[name] ?? NaN) : NaN);
  const parameters = part.orders.flatMap((order, parameter) => Array<number>(order).fill(parameter));
  return (_, frame) => frame.homogeneous(parameters)[part.i];
});

export const dofsIn = memoise(localDofs);

export const physicalElement = memoise((element: DeclaredElement) =>
  memoise((cell: PhysicalCell): PhysicalElement => {
    const dofs = dofsIn(element);
    const basisOf = memoise((field: Field) => physicalBasis(cell, field));
    const scales = dofs.map(({ field, quantity: { component, derivative } }) => {
      const mapped = mapsOf(element.fields[field].basis).filter((variance) => variance !== "cartesian");
      return cell.size ** ((component === "?" ? mapped.length : 0) - derivative.length);
    });
    function at(L: Vector, piece: number): ElementAtPoint {
      const frame = frameOf(cell, L);
      const ofBasis = tabled((field: string, component: number, derivative: string): Vector => {
        const declared = element.fields[field];
        const operator = frame.operator(derivative, declared.family === "rational");
        return blend(
          operator.map(({ weight }) => weight),
          operator.map(({ changes }) => basisOf(declared)[component](L, piece, changes)),
        );
      });
      const ofDofs = tabled((field: string, component: number, derivative: string): Vector => {
        const { copies } = element.fields[field];
        const own = ofBasis(field, copies > 1 ? 0 : component, derivative);
        return dofs.map((dof) =>
          dof.field === field && (copies === 1 || dof.copy === component) ? own[dof.index] : 0,
        );
      });
      return {
        frame,
        values: ({ field, component, derivative }) => ofDofs(field, component, derivative),
        symbol: (name) => geometricSymbol(name)(cell, frame, L, piece),
      };
    }
    return { element, cell, dofs, scales, at };
  }),
);
