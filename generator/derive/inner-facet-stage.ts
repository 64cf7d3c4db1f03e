/**
 * An integral over the facet that two cells share. The facet's corners in each cell are inputs, and the shape functions
 * are evaluated where they put the rule's points, so one kernel serves every pair of facets in every order.
 */
import { groupBy, range } from "../algebra/lists.js";
import { coefficientsIn, coordinatesOf, monomialsOf, vanishingOn } from "../language/reference-cell.js";
import { byFacet, facetIn, splitSide, takeOnSide } from "../language/symbols.js";
import type { Slot } from "../language/value.js";
import { slotKey } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { add, constant, dot, fromPolynomial, index, less, load, mul, one, sub } from "../program/expression.js";
import { substitution, sum, symbol, weightedSum, zero } from "../program/expression.js";
import { flatten } from "../program/flatten.js";
import type { Statement } from "../program/program.js";
import { define, loop, out, run, scratch, store } from "../program/program.js";
import type { Substitution } from "./binding.js";
import { toPhysical } from "./geometry-map.js";
import { givenSymbol } from "./inputs.js";
import type { Integrand } from "./integrand.js";
import { CORNERS } from "./integrand.js";
import type { Interpolation } from "./interpolation.js";
import { interpolation, pieceSelectors } from "./interpolation.js";
import { referenceSlots, slotDegrees, slotPolynomials } from "./pull-back.js";
import { pointsOf, weightsOf } from "./quadrature-stage.js";
import type { ShapeFunctions } from "./shape-functions.js";

/** A slot of every shape function, in the cell's coordinates. */
function shapeValues(shapes: ShapeFunctions, physical: Slot): Expression[] {
  const { cell } = shapes.geometry;
  const values = range(shapes.functions).map(() => zero);
  for (const { slot, weight } of referenceSlots(shapes, physical)) {
    const monomials = monomialsOf(cell, slotDegrees(slot)).map(fromPolynomial);
    pieceSelectors(slot).forEach((selector, piece) =>
      slotPolynomials(slot, piece).forEach((p, f) => {
        const value = weightedSum(coefficientsIn(cell, p, slotDegrees(slot)), monomials);
        values[slot.part.first + f] = add(values[slot.part.first + f], mul(mul(selector, weight), value));
      }),
    );
  }
  return toPhysical(shapes.map, values, shapes.dofs.length);
}

/** Binds one cell's symbols at the point with the given weights of the corners. */
function onOneSide(
  { geometry: { cell } }: ShapeFunctions,
  interpolated: Interpolation,
  weights: Expression[],
): Substitution {
  const coordinates = coordinatesOf(cell);
  const ofCorners = (i: number): Expression[] =>
    weights.map((_, k) => givenSymbol(CORNERS, k * coordinates.length + i));
  const onFacet = substitution((name) => {
    const facet = facetIn(name);
    return facet === undefined ? undefined : sub(one, less(zero, sum(ofCorners(vanishingOn(cell, facet)))));
  });
  const point = coordinates.map((_, i) => interpolated.at({})(dot(weights, ofCorners(i))));
  const bound = interpolated.at({ point, firstPoint: 0 });
  return (e) => bound(onFacet(e));
}

/** The whole kernel. */
export function innerFacetStage(name: string, shapes: ShapeFunctions, integrand: Integrand): Statement[] {
  const { form, inputs, size, symmetric } = integrand;
  const [{ terms, rule }] = integrand.integrals;
  const { cell, facets } = shapes.geometry;
  const corners = pointsOf(name, rule);
  const interpolated = [0, 1].map((side) => interpolation(shapes, inputs, side));
  const sides = interpolated.map((each) => onOneSide(shapes, each, corners));
  const bound = substitution((text) => sides[splitSide(text)[1]!](symbol(splitSide(text)[0])));

  // A triangle among quadrilaterals is one whose last side has shrunk to a point.
  const stretch = (k: number): Expression =>
    cell.facets[k].length < corners.length ? mul(constant(2), add(corners[0], corners[1])) : one;
  const measure = takeOnSide[0](byFacet(facets.map((facet, k) => mul(stretch(k), facet.measure))));
  const slots = groupBy(
    terms.flatMap(({ test, trial }) => [test ?? [], trial ?? []].flat()),
    slotKey,
  ).map(([slot]) => slot);
  const [G, B] = [scratch("factors", terms.length), scratch("facetShapes", slots.length * size)];
  const atPoint = flatten(
    `${name}AtPoint`,
    "The integrand's coefficients G, and the shape functions B of both cells.",
    [
      ...terms.map(({ coefficient }, k) =>
        store(G, k, mul(mul(weightsOf(name, rule), bound(measure)), bound(coefficient))),
      ),
      ...slots.flatMap((slot, s) =>
        shapeValues(shapes, slot)
          .slice(0, size)
          .map((value, i) => store(B, s * size + i, sides[slot.side!](value))),
      ),
    ],
  );

  const [rows, columns] = [form.kind === "scalar" ? 1 : 2 * size, form.kind === "matrix" ? 2 * size : 1];
  const sums = scratch("facetSums", rows * columns);
  const shape = (slot: Slot | undefined, counter: string): Expression =>
    slot ? load(B, size * slots.findIndex((other) => slotKey(other) === slotKey(slot)), { [counter]: 1 }) : one;
  const blocks = groupBy(terms, ({ test, trial }) => `${test?.side} ${trial?.side}`).map((block) => {
    const [{ test, trial }, byTest] = [block[0], groupBy(block, (term) => slotKey(term.test))];
    const [origin, strides] = [size * ((test?.side ?? 0) * columns + (trial?.side ?? 0)), { i: columns, j: 1 }];
    const total = sum(byTest.map((row, k) => mul(shape(row[0].test, "i"), symbol(`g${k}`))));
    return run(`${name}Quadrature`, "Adds B^T G B for one pair of sides.", [
      loop("j", 0, trial ? size : 1, [
        ...byTest.map((row, k) =>
          define(`g${k}`, sum(row.map((term) => mul(load(G, terms.indexOf(term)), shape(term.trial, "j"))))),
        ),
        loop("i", 0, test ? size : 1, [store(sums, index(origin, strides), add(load(sums, origin, strides), total))]),
      ]),
    ]);
  });

  const [entry, mirror] = [
    { i: columns, j: 1 },
    { j: columns, i: 1 },
  ];
  const copies = (symmetric ? [entry, mirror] : [entry]).map((strides) =>
    store(out, index(0, strides), load(sums, 0, entry)),
  );
  return [
    ...interpolated.flatMap((each) => each.preparation()),
    run("clearSums", "Starts the sums at zero.", [
      loop("i", 0, rows * columns, [store(sums, index(0, { i: 1 }), zero)]),
    ]),
    loop("q", 0, rule.length, [...atPoint, ...blocks]),
    run("storeSums", "Gives the sums.", [
      loop("i", 0, rows, [loop("j", symmetric ? index(0, { i: 1 }) : 0, columns, copies)]),
    ]),
  ];
}
