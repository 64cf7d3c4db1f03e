/** The kernels that evaluate at a point: `shapes` for every shape function, and `field` for given dofs. */
import type { Quantity } from "../../runtime/element.js";
import { compositions, groupBy, range } from "../algebra/lists.js";
import { AXES } from "../language/cell-geometry.js";
import { numbers } from "../language/coefficients.js";
import type { DeclaredElement } from "../language/element.js";
import { degreeOf, isEdgeOnly, mapsOf } from "../language/field.js";
import { derivative as along, onCell } from "../language/geometry.js";
import { geometryOf } from "../language/placement.js";
import { coefficientsIn, coordinatesOf, monomialsOf } from "../language/reference-cell.js";
import type { Terms } from "../language/value.js";
import { Value } from "../language/value.js";
import type { Contraction } from "../program/contraction.js";
import { contract } from "../program/contraction.js";
import type { Expression } from "../program/expression.js";
import { fromPolynomial, load, mul, sum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import { c, out, store } from "../program/program.js";
import { entryNames, fieldValues } from "./arguments.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import { quantity } from "./dofs.js";
import { storedMap, toPhysical, toReference } from "./geometry-map.js";
import { layOut } from "./inputs.js";
import { interpolation, pieceSelectors } from "./interpolation.js";
import type { ReferenceSlot } from "./pull-back.js";
import { pullBack, referenceSlotKey, slotDegrees, slotPolynomials } from "./pull-back.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** "", x, y, xx, xy, yy and so on. */
const derivativesUpTo = (order: number, dimension: number): string[] =>
  range(order + 1).flatMap((k) =>
    compositions(k, dimension).map((counts) => counts.map((n, axis) => AXES[axis].repeat(n)).join("")),
  );

/** What the point kernels give: by field, then component, then derivative. A symmetric tensor has no yx. */
export function quantitiesOf(element: DeclaredElement): { quantity: Quantity; terms: Terms }[] {
  const geometry = geometryOf(element);
  return Object.entries(fieldValues(element, "test")).flatMap(([field, value]) => {
    const basis = Object.hasOwn(element.fields, field) ? element.fields[field].basis : undefined;
    const order =
      element.theory?.derivatives?.[field] ?? (basis && degreeOf(basis) > 1 && value.shape.length === 0 ? 2 : 1);
    if (order < 0 || (basis && isEdgeOnly(basis))) return [];
    const symmetric = basis !== undefined && mapsOf(basis).length === 2 && mapsOf(basis)[0] === mapsOf(basis)[1];
    return entryNames(value, geometry.dimension).flatMap((component, k) =>
      derivativesUpTo(symmetric && component === "yx" ? -1 : order, geometry.dimension).map((derivative) => {
        const entry = new Value([], [value.entries[k]]);
        const [terms] = onCell(geometry, () =>
          [...derivative].reduce((f, axis) => along(f, AXES.indexOf(axis)), entry),
        ).entries;
        return { quantity: quantity(field, component, derivative), terms };
      }),
    );
  });
}

/** The values of slots of one part and order on all reference functions, as monomials times tables. */
function valuesAtPoint(slots: readonly ReferenceSlot[]): Contraction {
  const [{ basis, reference }, degrees] = [slots[0].part, slotDegrees(slots[0])];
  const products = pieceSelectors(slots[0]).flatMap((selector, piece) => {
    const rows = slots.flatMap((slot) =>
      slotPolynomials(slot, piece).map((p) => coefficientsIn(basis.cell, p, degrees)),
    );
    return monomialsOf(basis.cell, degrees).map((monomial, k) => ({
      factor: mul(selector, fromPolynomial(monomial)),
      tensor: rows.map((row) => row[k]),
    }));
  });
  return { products, entries: slots.length * reference.functions.length };
}

export function pointKernels(shapes: ShapeFunctions): DerivedKernel[] {
  const rows = quantitiesOf(shapes.element).map(({ terms }) => pullBack(shapes, terms));
  if (rows.length === 0) return [];
  const slots = groupBy(
    rows.flat().map(({ test }) => test),
    referenceSlotKey,
  ).map(([slot]) => slot);
  const groups = groupBy(slots, (slot) => `${slot.part.first} ${slotDegrees(slot).join()}`);
  const { cell } = shapes.geometry;
  const point = coordinatesOf(cell).map((_, i) => load(c, i));
  const L = numbers(point.length);
  const interpolated = interpolation(shapes, layOut(cell, { L }));
  const bound = interpolated.at({ point });
  const contracted = contract("point", groups.map(valuesAtPoint), bound);
  const values = new Map(
    groups.flatMap((group, g) =>
      group.map((slot, s) => {
        const [{ first }, count] = [slot.part, slot.part.reference.functions.length];
        const value = (f: number): Expression =>
          f >= first && f < first + count ? contracted.entries[g][s * count + f - first] : zero;
        return [referenceSlotKey(slot), range(shapes.functions).map(value)] as const;
      }),
    ),
  );

  const geometry = storedMap(shapes);
  const n = shapes.dofs.length;
  const combine = (row: (typeof rows)[number], of: (onFunctions: Expression[]) => Expression): Expression =>
    sum(row.map(({ test, coefficient }) => mul(bound(coefficient), of(values.get(referenceSlotKey(test))!))));
  const matrix = rows.flatMap((row) =>
    toPhysical(
      geometry.map,
      range(shapes.functions).map((f) => combine(row, (v) => v[f])),
      n,
    ),
  );
  const reference = toReference(
    geometry.map,
    range(n).map((i) => load(c, point.length + i)),
  );
  const field = rows.map((row) => combine(row, (v) => sum(v.map((value, f) => mul(value, reference[f])))));
  const start = [...geometry.body, ...interpolated.preparation(), ...contracted.body];
  return [
    derivedKernel({
      geometry: shapes.geometry,
      name: "shapes",
      summary: "The quantities (rows) of each shape function (columns) at the point with coordinates L.",
      body: [
        ...start,
        ...flatten(
          "toPhysicalShapes",
          "The chain rule, and V.",
          matrix.map((e, i) => store(out, i, e)),
        ),
      ],
      inputs: layOut(cell, { L }),
      rows: rows.length,
      columns: n,
    }),
    derivedKernel({
      geometry: shapes.geometry,
      name: "field",
      summary: "The quantities of the function with the given dofs, at the point with coordinates L.",
      body: [
        ...start,
        ...flatten(
          "toPhysicalField",
          "V, and the chain rule.",
          field.map((e, i) => store(out, i, e)),
        ),
      ],
      inputs: layOut(cell, { L, dofs: numbers(n) }),
      rows: rows.length,
      columns: 1,
      batched: true,
    }),
  ];
}
