/** The kernels that evaluate at a point: `shapes` for every shape function, and `field` for given dofs. */
import type { Quantity } from "../../runtime/element.js";
import { compositions, groupBy, range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { coefficientsOf } from "../algebra/simplex.js";
import { reals } from "../language/coefficients.js";
import type { DeclaredElement } from "../language/element.js";
import { degreeOf, isEdgeOnly, mapsOf } from "../language/field.js";
import { dx, dy } from "../language/geometry.js";
import { derivativesUpTo } from "../language/scalar.js";
import { areaCoordinates } from "../language/triangle.js";
import type { Terms } from "../language/value.js";
import { contract } from "../program/contraction.js";
import type { Expression } from "../program/expression.js";
import { fromPolynomial, less, load, mul, one, sub, sum, symbol, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import { c, out, store } from "../program/program.js";
import { bind } from "./binding.js";
import type { DerivedKernel } from "./derived-kernel.js";
import { derivedKernel } from "./derived-kernel.js";
import { quantity } from "./dofs.js";
import { storedMap, toPhysical, toReference } from "./geometry-map.js";
import { layOut } from "./inputs.js";
import { fieldValues } from "./integrand.js";
import type { ReferenceSlot } from "./pull-back.js";
import { pullBack, referenceSlotKey, slotPolynomials } from "./pull-back.js";
import { slotDegree } from "./reference-tensors.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** What the point kernels give: by field, then component, then derivative. A symmetric tensor has no yx. */
export function quantitiesOf(element: DeclaredElement): { quantity: Quantity; terms: Terms }[] {
  return Object.entries(fieldValues(element, "test")).flatMap(([field, value]) => {
    const basis = Object.hasOwn(element.fields, field) ? element.fields[field].basis : undefined;
    const order =
      element.theory?.derivatives?.[field] ?? (basis && degreeOf(basis) > 1 && value.shape.length === 0 ? 2 : 1);
    if (order < 0 || (basis && isEdgeOnly(basis))) return [];
    const symmetric = basis !== undefined && mapsOf(basis).length === 2 && mapsOf(basis)[0] === mapsOf(basis)[1];
    const components = [[""], ["x", "y"], symmetric ? ["xx", "xy", "yy"] : ["xx", "xy", "yx", "yy"]][
      value.shape.length
    ];
    return components.flatMap((component) =>
      derivativesUpTo(order).map(({ derivative }) => {
        const entry = value.at(...[...component].map((axis) => "xy".indexOf(axis)));
        const [terms] = [...derivative].reduce((f, axis) => (axis === "x" ? dx(f) : dy(f)), entry).entries;
        return { quantity: quantity(field, component, derivative), terms };
      }),
    );
  });
}

/** One on the piece that holds the point, and zero on the others. Where pieces meet, the lowest numbered holds it. */
function pieceSelectors(): Expression[] {
  const [L0, L1, L2] = areaCoordinates.map(symbol);
  const first = mul(sub(one, less(L1, L0)), sub(one, less(L2, L0)));
  const third = mul(sub(one, first), less(L2, L1));
  return [first, sub(sub(one, first), third), third];
}

/** The values of slots of one part and order on all reference functions, as monomials times tables. */
function valuesAtPoint(slots: readonly ReferenceSlot[]): Parameters<typeof contract>[1][number] {
  const { functions } = slots[0].part.reference;
  const degree = slotDegree(slots[0]);
  const selectors = functions[0].length > 1 ? pieceSelectors() : [one];
  const products = selectors.flatMap((selector, piece) => {
    const rows = slots.flatMap((slot) => slotPolynomials(slot, piece).map((p) => coefficientsOf(p, degree, 3)));
    return compositions(degree, 3).map((exponents, k) => ({
      factor: mul(selector, fromPolynomial(Polynomial.monomial(areaCoordinates, exponents))),
      tensor: rows.map((row) => row[k]),
    }));
  });
  return { products, entries: slots.length * functions.length };
}

export function pointKernels(shapes: ShapeFunctions): DerivedKernel[] {
  const rows = quantitiesOf(shapes.element).map(({ terms }) => pullBack(shapes, terms));
  if (rows.length === 0) return [];
  const slots = groupBy(
    rows.flat().map(({ test }) => test),
    referenceSlotKey,
  ).map(([slot]) => slot);
  const groups = groupBy(slots, (slot) => `${slot.part.first} ${slotDegree(slot)}`);
  const bound = bind({ point: range(3).map((i) => load(c, i)) });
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
  const start = [...geometry.body, ...contracted.body];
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
    range(n).map((i) => load(c, 3 + i)),
  );
  const field = rows.map((row) => combine(row, (v) => sum(v.map((value, f) => mul(value, reference[f])))));
  return [
    derivedKernel({
      name: "shapes",
      summary: "The quantities (rows) of each shape function (columns) at the point with area coordinates L.",
      body: [
        ...start,
        ...flatten(
          "toPhysicalShapes",
          "The chain rule, and V.",
          matrix.map((e, i) => store(out, i, e)),
        ),
      ],
      inputs: layOut({ L: reals(3) }),
      rows: rows.length,
      columns: n,
    }),
    derivedKernel({
      name: "field",
      summary: "The quantities of the function with the given dofs, at the point with area coordinates L.",
      body: [
        ...start,
        ...flatten(
          "toPhysicalField",
          "V, and the chain rule.",
          field.map((e, i) => store(out, i, e)),
        ),
      ],
      inputs: {
        layouts: [...layOut({ L: reals(3) }).layouts, { name: "dofs", offset: 3, components: n }],
        count: 3 + n,
      },
      rows: rows.length,
      columns: 1,
      batched: true,
    }),
  ];
}
