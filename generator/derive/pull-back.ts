/** Rewrites Cartesian components and derivatives as reference ones, with weights that depend on the cell's shape. */
import { groupBy, memoise, range, tabled } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { derivativeAlong } from "../algebra/simplex.js";
import type { Basis, Variance } from "../language/field.js";
import { degreeOf, mapsOf } from "../language/field.js";
import type { Vector } from "../language/triangle.js";
import { degreesAfter, directionsOf } from "../language/reference-cell.js";
import { axes, gradient, multiplyOut, outwards, simplify } from "../language/triangle.js";
import type { Slot, Terms } from "../language/value.js";
import { slotKey } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { fromPolynomial, mul, one, sum } from "../program/expression.js";
import type { ReferenceBasis } from "./basis.js";
import type { Part, ShapeFunctions } from "./shape-functions.js";
import { pieceOf } from "./span.js";

/** The coefficient of A^(rank - component) B^component, differentiated so many times along each parameter. */
export interface ReferenceSlot {
  readonly part: Part;
  readonly component: number;
  readonly orders: readonly number[];
}

export const referenceSlotKey = (slot?: ReferenceSlot): string =>
  slot ? `${slot.part.first} ${slot.component} ${slot.orders.join()}` : "";

/** The degree of a slot's polynomials in each factor of the cell; negative where they vanish. */
export const slotDegrees = ({ part: { basis }, orders }: ReferenceSlot): number[] =>
  degreesAfter(basis.cell, degreeOf(basis), orders);

const tabulation = memoise(({ cell }: Basis) =>
  memoise(({ functions }: ReferenceBasis) =>
    tabled((component: number, piece: number, ...orders: number[]): Polynomial[] => {
      const steps = orders.flatMap((order, a) => range(order).map(() => directionsOf(cell)[a]));
      return functions.map((f) => {
        const terms = pieceOf(f, piece).terms.filter(({ powers }) => (powers.B ?? 0) === component);
        return steps.reduce(derivativeAlong, Polynomial.of(terms).substitute({ A: Polynomial.one, B: Polynomial.one }));
      });
    }),
  ),
);

/** The slot's polynomial on one piece, for each reference function of its part. */
export const slotPolynomials = (
  { part: { basis, reference }, component, orders }: ReferenceSlot,
  piece: number,
): Polynomial[] => tabulation(basis)(reference)(component, piece % reference.functions[0].length, ...orders);

/** What A and B stand for. */
export const mapVectors = (variance: Variance): readonly Vector[] =>
  variance === "cartesian" || variance === "parametric"
    ? axes
    : [1, 2].map((i) => (variance === "covariant" ? gradient(i) : outwards(gradient(i))));

export interface Weighted {
  readonly slot?: ReferenceSlot;
  readonly weight: Expression;
}

/** A physical slot as a sum of reference slots. */
export function referenceSlots(
  { element, geometry, parts }: ShapeFunctions,
  { field, component, derivative }: Slot,
): Required<Weighted>[] {
  const part = parts.find((p) => p.field === field && (element.fields[field].copies === 1 || p.copy === component))!;
  const maps = mapsOf(part.basis);
  const axisOf = (position: number): number => (component >> (maps.length - 1 - position)) & 1;
  const dyads = multiplyOut(maps.map((variance, position) => mapVectors(variance).map((v) => v[axisOf(position)])));
  const chain = geometry.chain(derivative, element.fields[field].family === "rational");
  return dyads.flatMap((dyad, k) => {
    // A B stands for the mean of its two dyads.
    const components = maps.length === 2 && k === 1 ? dyad.scale(0.5) : dyad;
    if (components.isZero) return [];
    return chain.map(({ orders, weight }) => ({
      slot: { part, component: k, orders },
      weight: mul(fromPolynomial(simplify(components)), weight),
    }));
  });
}

export interface ReferenceTerm {
  readonly test: ReferenceSlot;
  /** Absent in a linear form. */
  readonly trial?: ReferenceSlot;
  readonly coefficient: Expression;
}

/** P^T C P, one side after the other. */
export function pullBack(shapes: ShapeFunctions, terms: Terms): ReferenceTerm[] {
  const slotsOf = (slot?: Slot): Weighted[] => (slot ? referenceSlots(shapes, slot) : [{ weight: one }]);
  const half = groupBy(
    terms.flatMap(({ test, trial, coefficient }) =>
      slotsOf(trial).map(({ slot, weight }) => ({ test, trial: slot, coefficient: mul(coefficient, weight) })),
    ),
    ({ test, trial }) => `${slotKey(test)}|${referenceSlotKey(trial)}`,
  );
  const whole = half.flatMap((like) => {
    const total = sum(like.map(({ coefficient }) => coefficient));
    return slotsOf(like[0].test).map(({ slot, weight }) => ({
      test: slot!,
      trial: like[0].trial,
      coefficient: mul(weight, total),
    }));
  });
  return groupBy(whole, ({ test, trial }) => `${referenceSlotKey(test)}|${referenceSlotKey(trial)}`).map((like) => ({
    ...like[0],
    coefficient: sum(like.map(({ coefficient }) => coefficient)),
  }));
}

/** The terms between each pair of parts. Of a symmetric form, the lower blocks are left out. */
export function blocksOf<T extends ReferenceTerm>(terms: readonly T[], symmetric: boolean): T[][] {
  const kept = terms.filter(({ test, trial }) => !symmetric || test.part.first <= trial!.part.first);
  return groupBy(kept, ({ test, trial }) => `${test.part.first} ${trial?.part.first}`);
}
