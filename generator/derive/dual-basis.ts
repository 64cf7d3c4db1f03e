/**
 * Shape functions from a space and its functionals, in two steps.
 *
 * 1. Each physical functional is a combination, symbolic in the edge vectors, of reference functionals: derivatives
 *    along its entity's own edges or median. A well-conditioned set of them has a dual basis, found once and exactly.
 * 2. The physical functionals on that basis make a sparse block-triangular matrix, which is inverted block by block.
 *    A constraint is one more functional, whose value is zero.
 *
 * Values and means need no map, so they serve on every cell. Derivatives do, and have one on the straight triangle.
 */
import type { Cell } from "../../runtime/cells.js";
import { dotProduct, transpose } from "../algebra/elimination.js";
import { range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import { coordinate, derivativeAlong, legendrePolynomial, meanOver, restrict, valueAt } from "../algebra/simplex.js";
import type { DualBasis, PlacedFunctional } from "../language/field.js";
import { meanInside, pointOn, shapeOf } from "../language/reference-cell.js";
import * as triangle from "../language/triangle.js";
import type { ReferenceBasis } from "./basis.js";
import { invertByBlocks } from "./block-inverse.js";
import { referenceDual } from "./reference-dofs.js";
import type { Piecewise } from "./span.js";
import { combination, pieceOf, spanOf } from "./span.js";
import { checkUnisolvent } from "./unisolvence.js";

/** The functional with its derivatives taken `orders[i]` times along direction i of its entity's frame. */
function applyReference(cell: Cell, functional: PlacedFunctional, orders: readonly number[], f: Piecewise): Rational {
  const { entity, at, moment, weight } = functional;
  const { kind, index } = entity;
  const directions = orders.flatMap((order, i) => range(order).map(() => triangle.frameOf(entity).directions[i]));
  const derivative = (piece: number): Polynomial => directions.reduce(derivativeAlong, pieceOf(f, piece));
  if (weight) {
    if (f.length === 1) return meanInside(cell, derivative(0).mul(weight));
    const means = f.map((_, piece) => meanOver(derivative(piece).mul(weight), triangle.pieceCorners(piece)));
    return Rational.sum(means).div(Rational.of(f.length));
  }
  if (moment !== undefined) {
    const ends = [0, 1].map((s) => pointOn(cell, entity, s));
    const along = restrict(derivative(index), ends).mul(legendrePolynomial(moment, coordinate(0), coordinate(1)));
    return meanInside(shapeOf(cell, entity), along);
  }
  const piece =
    kind === "cell" ? triangle.pieceHolding(at as number[]) : kind === "edge" ? index : triangle.startOf(index);
  return valueAt(derivative(piece), pointOn(cell, entity, at));
}

/** A physical derivative of order k as weights of the reference ones (0, k), (1, k - 1), ... (k, 0), by Cramer's rule. */
function referenceWeights({ derivative, entity }: PlacedFunctional): Polynomial[] {
  if (derivative === "") return [Polynomial.one];
  const [p, q] = triangle.frameOf(entity).vectors;
  const [x, y] = triangle.axes;
  const directions: Record<string, triangle.Vector> = {
    x,
    y,
    n: triangle.unitNormal(entity.index),
    t: triangle.unitTangent(entity.index),
  };
  return [...derivative].reduce(
    (weights, letter) => {
      const d = directions[letter];
      const [alongP, alongQ] = [triangle.cross(d, q), triangle.cross(p, d)].map((c) =>
        triangle.simplify(c.mul(triangle.det.pow(-1))),
      );
      const times = (k: number, factor: Polynomial): Polynomial => weights[k]?.mul(factor) ?? Polynomial.zero;
      return range(weights.length + 1).map((k) => times(k, alongQ).add(times(k - 1, alongP)));
    },
    [Polynomial.one],
  );
}

/** A physical functional as weights times reference functionals, each given by its values on a list of functions. */
type Expansion = readonly { readonly weight: Polynomial; readonly values: readonly Rational[] }[];

/** The functionals' values on a triangle with nothing special about it. */
const onGenericTriangle = (expansions: readonly Expansion[]): Rational[][] =>
  expansions.map((parts) => {
    const weights = parts.map(({ weight }) => weight.evaluate((name) => triangle.genericTriangles[0](name)!));
    return transpose(parts.map(({ values }) => values)).map((values) => dotProduct(weights, values));
  });

/** `field` names the field in messages. */
export function deriveDualBasis(field: string, basis: DualBasis): ReferenceBasis {
  const span = spanOf(basis.cell, basis.space);
  const expansions = basis.functionals.map((functional): Expansion => {
    const order = functional.derivative.length;
    return referenceWeights(functional)
      .map((weight, k) => ({
        weight,
        values: span.map((f) => applyReference(basis.cell, functional, [k, order - k], f)),
      }))
      .filter(({ weight }) => !weight.isZero);
  });
  checkUnisolvent(field, basis, onGenericTriangle(expansions), span);

  // On an equilateral triangle a normal runs along the median, so its other parts are needed only on other shapes.
  const dual = referenceDual(
    expansions.flatMap((parts, i) =>
      parts.map(({ values }, k) => ({ values, spare: k > 0 && basis.functionals[i].derivative.includes("n") })),
    ),
  );
  const matrix = expansions.map((parts) =>
    dual.map((f) =>
      triangle.simplify(Polynomial.sum(parts.map(({ weight, values }) => weight.scale(dotProduct(values, f))))),
    ),
  );
  const map = invertByBlocks(field, matrix, basis.functionals.filter(({ constraint }) => !constraint).length);

  // A constraint that does not depend on the shape leaves a function whose coefficient is always zero.
  const kept = map.map(({ target }) => target).sort((a, b) => a - b);
  return {
    functions: kept.map((j) => combination(dual[j], span)),
    map: map.map(({ target, fromDofs, fromEarlier }) => ({
      target: kept.indexOf(target),
      fromDofs,
      fromEarlier: fromEarlier.map(([earlier, weight]) => [kept.indexOf(earlier), weight]),
    })),
  };
}
