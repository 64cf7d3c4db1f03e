/**
 * Shape functions from a space and its functionals, in two steps.
 *
 * 1. Each physical functional is a combination, symbolic in the edge vectors, of reference functionals: derivatives
 *    along its entity's own edges or median. The first independent ones have a dual basis that is found once, exactly.
 * 2. The physical functionals on that basis make a sparse block-triangular matrix, which is inverted block by block.
 *    A constraint is one more functional, whose value is zero.
 */
import { adjugate, triangularBlocks } from "../algebra/block-triangular.js";
import { dotProduct, inverse, nullSpace, rowReduce, transpose } from "../algebra/elimination.js";
import { range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import { coordinate, derivativeAlong, legendrePolynomial, meanOver, valueAt } from "../algebra/simplex.js";
import { DeclarationError } from "../language/error.js";
import type { DualBasis, PlacedFunctional } from "../language/field.js";
import * as triangle from "../language/triangle.js";
import type { Expression } from "../program/expression.js";
import { div, fromPolynomial } from "../program/expression.js";
import type { GeometryMap, MapStep, ReferenceBasis } from "./basis.js";
import type { Piecewise } from "./span.js";
import { combination, pieceOf, spanOf } from "./span.js";

/** The largest set of dofs whose map must be inverted as one. Cofactors grow exponentially with it. */
const LARGEST_BLOCK = 8;

/** A reference function with a coefficient above this has no correct digits in floating point. */
const LARGEST_COEFFICIENT = 1e13;

function describeFunctional(field: string, { derivative, entity, at, moment, constraint }: PlacedFunctional): string {
  const name = derivative ? `${field}_${derivative}` : field;
  const place = {
    vertex: `at vertex ${entity.index}`,
    edge: `${moment === undefined ? `at ${String(at)} of` : `(moment ${moment}) on`} edge ${entity.index}`,
    cell: `at (${[at]
      .flat()
      .map((part) => part?.toPrecision(3))
      .join(", ")})`,
  };
  return `${constraint ? "the constraint on " : ""}${name} ${place[entity.kind]}`;
}

/** The functional with its derivatives taken `orders[i]` times along direction i of its entity's frame. */
function applyReference({ entity, at, moment }: PlacedFunctional, orders: readonly number[], f: Piecewise): Rational {
  const { kind, index } = entity;
  const piece =
    kind === "cell" ? triangle.pieceHolding(at as number[]) : kind === "edge" ? index : triangle.startOf(index);
  const directions = triangle
    .frameOf(entity)
    .directions.flatMap((direction, i) => range(orders[i]).map(() => direction));
  const derivative = directions.reduce(derivativeAlong, pieceOf(f, piece));
  if (moment !== undefined) {
    const weight = legendrePolynomial(moment, coordinate(triangle.startOf(index)), coordinate(triangle.endOf(index)));
    return meanOver(derivative.mul(weight), triangle.edgeCorners(index));
  }
  if (at === undefined) return valueAt(derivative, triangle.vertexPoint(index));
  if (typeof at === "number") return valueAt(derivative, triangle.edgePoint(index, Rational.fromNumber(at)));
  const [a, b] = at.map(Rational.fromNumber);
  return valueAt(derivative, [a, b, Rational.one.sub(a).sub(b)]);
}

/** A physical derivative of order k as weights of the reference ones (0, k), (1, k - 1), ... (k, 0), by Cramer's rule. */
function referenceWeights({ derivative, entity }: PlacedFunctional): Polynomial[] {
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

function checkUnisolvent(field: string, basis: DualBasis, expansions: readonly Expansion[], dimension: number): void {
  const generic = (name: string): Rational => triangle.genericTriangles[0](name)!;
  const rows = expansions.map((parts) => {
    const weights = parts.map(({ weight }) => weight.evaluate(generic));
    return range(dimension).map((j) =>
      dotProduct(
        weights,
        parts.map(({ values }) => values[j]),
      ),
    );
  });
  const relations = nullSpace(transpose(rows), rows.length);
  if (relations.length === 0 && rows.length === dimension) return;
  const named = relations
    .slice(0, 3)
    .map((relation) =>
      basis.functionals.flatMap((functional, i) => (relation[i].isZero ? [] : [describeFunctional(field, functional)])),
    );
  const counts = `the space has dimension ${dimension}, and the ${rows.length} dofs and constraints fix ${rows.length - relations.length}`;
  const dependent = named.map((names) => `\n  ${names.length > 1 ? "dependent" : "always zero"}: ${names.join(", ")}`);
  throw new DeclarationError(`the dofs of ${field} do not determine its space: ${counts}${dependent.join("")}`);
}

/** Solves M a = (dofs, 0) for the reference coefficients a. */
function invertByBlocks(field: string, matrix: readonly Polynomial[][], dofs: number): GeometryMap {
  const live = new Set<number>();
  return triangularBlocks(matrix.map((row) => row.map((entry) => !entry.isZero))).flatMap(({ rows, columns }) => {
    if (rows.length > LARGEST_BLOCK) {
      throw new DeclarationError(
        `${rows.length} dofs of ${field} are coupled through the triangle's shape; the limit is ${LARGEST_BLOCK}`,
      );
    }
    const block = adjugate(rows.map((i) => columns.map((j) => matrix[i][j])));
    const { content, rest } = triangle.simplify(block.determinant).factorContent();
    const weights = (candidates: (readonly [number, Polynomial])[]): [number, Expression][] =>
      candidates
        .filter(([, numerator]) => !numerator.isZero)
        .map(([k, numerator]) => [
          k,
          div(fromPolynomial(triangle.simplify(numerator.mul(content.pow(-1)))), fromPolynomial(rest)),
        ]);
    const steps = columns.map((target, r): MapStep => {
      const cofactors = block.adjugate[r].map(triangle.simplify);
      const through = (earlier: number): Polynomial =>
        Polynomial.sum(rows.map((i, k) => cofactors[k].mul(matrix[i][earlier])));
      return {
        target,
        fromDofs: weights(rows.map((i, k) => [i, cofactors[k]] as const).filter(([i]) => i < dofs)).sort(
          ([a], [b]) => a - b,
        ),
        fromEarlier: weights([...live].map((earlier) => [earlier, through(earlier).scale(-1)])),
      };
    });
    const nonzero = steps.filter((step) => step.fromDofs.length + step.fromEarlier.length > 0);
    for (const { target } of nonzero) live.add(target);
    return nonzero;
  });
}

/** `field` names the field in messages. */
export function deriveDualBasis(field: string, basis: DualBasis): ReferenceBasis {
  const span = spanOf(basis.space);
  const expansions = basis.functionals.map((functional): Expansion => {
    const order = functional.derivative.length;
    return referenceWeights(functional)
      .map((weight, k) => ({ weight, values: span.map((f) => applyReference(functional, [k, order - k], f)) }))
      .filter(({ weight }) => !weight.isZero);
  });
  checkUnisolvent(field, basis, expansions, span.length);

  const candidates = expansions.flat().map(({ values }) => values);
  const chosen = rowReduce(transpose(candidates)).pivots.map((i) => candidates[i]);
  const dual = transpose(inverse(chosen));
  if (dual.flat().some((value) => Math.abs(value.toNumber()) > LARGEST_COEFFICIENT)) {
    throw new DeclarationError(
      `the dofs of ${field} do not determine its space: only the rounding of their positions keeps them independent`,
    );
  }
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
