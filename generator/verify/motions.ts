/** The dofs of given functions, by least squares. */
import { Matrix } from "ml-matrix";
import { collapsedRule } from "../../runtime/quadrature.js";
import { range } from "../algebra/lists.js";
import { ruleOn } from "../derive/domain.js";
import { isSplit } from "../derive/integrand.js";
import { degreeOf, isEdgeOnly, rankOf } from "../language/field.js";
import { DeclarationError } from "../language/error.js";
import type { Motion } from "../language/form.js";
import { fit } from "./physical-basis.js";
import type { PhysicalCell } from "./physical-cell.js";
import { facetFrame } from "./physical-cell.js";
import type { ElementAtPoint, PhysicalElement } from "./physical-element.js";
import type { Vector } from "./vectors.js";

/** A column for each of some functions of one field, which `components` gives at a point. Other fields' dofs are zero. */
export function fitted(
  { element, cell: { geometry }, dofs, at }: PhysicalElement,
  field: string,
  components: (point: ElementAtPoint, piece: number) => readonly Vector[],
): Matrix {
  const [declared, { cell, dimension }] = [element.fields[field], geometry];
  const degree = 2 * degreeOf(declared.basis);
  const points = isEdgeOnly(declared.basis)
    ? cell.facets.flatMap((_, facet) => ruleOn(cell, { kind: "facet", facet }, false, degree))
    : ruleOn(cell, { kind: "cell" }, isSplit(element), degree, collapsedRule);
  const seen = points.map(({ point, piece }) => at(point, piece));
  const wanted = seen.map((point, q) => components(point, points[q].piece));
  const result = Matrix.zeros(dofs.length, wanted[0].length);
  for (const copy of range(declared.copies)) {
    const own = range(dofs.length).filter((j) => dofs[j].field === field && dofs[j].copy === copy);
    const parts = declared.copies > 1 ? [copy] : range(dimension ** rankOf(declared));
    const rows = parts.flatMap((component) =>
      seen.map(({ values }) => own.map((j) => values({ field, component, derivative: "" })[j])),
    );
    const values = parts.flatMap((component) => wanted.map((functions) => functions.map((f) => f[component] ?? 0)));
    fit(rows, values).forEach((column, m) => own.forEach((j, k) => result.set(j, m, column[k])));
  }
  return result;
}

/** A point of a cell, measured from the first node of another. */
export const positionFrom = (origin: PhysicalCell, { xy }: PhysicalCell, { frame }: ElementAtPoint): Vector =>
  frame.position().map((x, i) => x + (xy[i] - origin.xy[i]));

/** The dofs of each motion. A field that a motion does not name stays at rest. */
export function dofsOf(physical: PhysicalElement, motions: readonly Motion[], origin = physical.cell): Matrix {
  const { cell, dimension } = physical.cell.geometry;
  const ofField = (field: string): Matrix =>
    fitted(physical, field, (point, piece) => {
      const [x, y, ...z] = positionFrom(origin, physical.cell, point);
      const normal = dimension > cell.dimension ? point.frame.surfaceNormal() : facetFrame(cell, point.frame, piece).n;
      const moved = motions.map((motion) => [motion(x, y, normal, ...z)[field] ?? 0].flat());
      if (moved.flat().every(Number.isFinite)) return moved;
      throw new DeclarationError(
        `element "${physical.element.name}": rigidModes must give ${field} as plain numbers, as in (x, y) => ({ u: [-y, x] })`,
      );
    });
  return Object.keys(physical.element.fields)
    .map(ofField)
    .reduce((a, b) => a.add(b));
}
