/** What a form integrates over. */
import type { Cell } from "../../runtime/cells.js";
import type { WeightedPoint } from "../../runtime/quadrature.js";
import { productRule } from "../../runtime/quadrature.js";
import { Rational } from "../algebra/rational.js";
import type { Barycentric } from "../algebra/simplex.js";
import type { Geometry } from "../language/cell-geometry.js";
import { facetOf, INTERIOR, pointOn, shapeOf, vertexWeights, verticesOf } from "../language/reference-cell.js";
import { pieceCorners, pieceHolding } from "../language/triangle.js";
import type { Expression } from "../program/expression.js";
import { one } from "../program/expression.js";
import { simplexRule } from "./quadrature-rules.js";

/** The facet of an `inner` domain is known only when the kernel runs. */
export type Domain =
  | { readonly kind: "cell" | "inner" }
  | { readonly kind: "facet"; readonly facet: number }
  | { readonly kind: "point"; readonly at: readonly number[] };

/** A part of a domain on which every function is one polynomial. The patches of a domain are equal in size. */
export interface Patch {
  readonly piece: number;
  readonly corners: readonly Barycentric[];
}

export function patchesOf(cell: Cell, domain: Domain, split: boolean): Patch[] {
  if (domain.kind === "point")
    return [{ piece: pieceHolding(domain.at), corners: [pointOn(cell, INTERIOR, domain.at)] }];
  if (domain.kind === "cell" && split) return cell.facets.map((_, piece) => ({ piece, corners: pieceCorners(piece) }));
  const entity = domain.kind === "facet" ? facetOf(cell, domain.facet) : INTERIOR;
  const corners = verticesOf(cell, entity).map((vertex) => cell.vertices[vertex].map((part) => Rational.of(part)));
  return [{ piece: entity.index, corners }];
}

/** The volume, area or length; one for a point. */
export function measureOf(geometry: Geometry, domain: Domain): Expression {
  if (domain.kind === "point") return one;
  return domain.kind === "facet" ? geometry.facets[domain.facet].measure : geometry.measure;
}

export interface QuadraturePoint extends WeightedPoint {
  readonly piece: number;
}

/**
 * A rule of a degree on each patch. The weights sum to one. On an inner facet, a point is the weights of the corners,
 * and the rule is for a facet with the most corners that the cell has.
 */
export function ruleOn(
  cell: Cell,
  domain: Domain,
  split: boolean,
  degree: number,
  onSimplex = simplexRule,
): QuadraturePoint[] {
  const shapes = cell.facets.map((_, facet) => shapeOf(cell, facetOf(cell, facet)));
  if (domain.kind === "inner") {
    const widest = shapes.reduce((a, b) => (b.vertices.length > a.vertices.length ? b : a));
    const collapses = shapes.some((shape) => shape !== widest);
    const rule = productRule(widest.factors, degree + +collapses, onSimplex);
    return rule.map(({ point, weight }) => ({ point: vertexWeights(widest, point), weight, piece: 0 }));
  }
  const shape = domain.kind === "facet" ? shapes[domain.facet] : cell;
  const rule =
    domain.kind === "point"
      ? [{ point: [1], weight: 1 }]
      : productRule(shape.factors, degree, onSimplex).map(({ point, weight }) => ({
          point: vertexWeights(shape, point),
          weight,
        }));
  return patchesOf(cell, domain, split).flatMap(({ piece, corners }, _, patches) =>
    rule.map(({ point, weight }) => ({
      point: corners[0].map((_, i) => corners.reduce((total, corner, j) => total + point[j] * corner[i].toNumber(), 0)),
      weight: weight * (1 / patches.length),
      piece,
    })),
  );
}
