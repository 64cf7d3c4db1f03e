/** What a form integrates over. */
import { Rational } from "../algebra/rational.js";
import type { Barycentric } from "../algebra/simplex.js";
import * as triangle from "../language/triangle.js";
import type { Expression } from "../program/expression.js";
import { fromPolynomial, one } from "../program/expression.js";
import type { WeightedPoint } from "../../runtime/quadrature.js";
import { lineRule } from "../../runtime/quadrature.js";
import { placeRule, triangleRule } from "./quadrature-rules.js";

export type Domain =
  | { readonly kind: "cell" }
  | { readonly kind: "edge"; readonly edge: number }
  | { readonly kind: "point"; readonly at: readonly number[] };

/** A simplex on which every function is one polynomial. The patches of a domain are equal in size. */
export interface Patch {
  readonly piece: number;
  readonly corners: readonly Barycentric[];
}

export function patchesOf(domain: Domain, split: boolean): Patch[] {
  if (domain.kind === "edge") return [{ piece: domain.edge, corners: triangle.edgeCorners(domain.edge) }];
  if (domain.kind === "point") {
    const [a, b] = domain.at.map(Rational.fromNumber);
    return [{ piece: triangle.pieceHolding(domain.at), corners: [[a, b, Rational.one.sub(a).sub(b)]] }];
  }
  if (!split) return [{ piece: 0, corners: triangle.corners.map(triangle.vertexPoint) }];
  return triangle.corners.map((piece) => ({ piece, corners: triangle.pieceCorners(piece) }));
}

/** The area or length; one for a point. */
export function measureOf(domain: Domain): Expression {
  if (domain.kind === "point") return one;
  return fromPolynomial(
    domain.kind === "edge" ? triangle.edgeLength(domain.edge) : triangle.det.mul(triangle.sign).scale(0.5),
  );
}

export interface QuadraturePoint extends WeightedPoint {
  readonly piece: number;
}

/** A rule of a degree on each patch. The weights sum to one. */
export function ruleOn(
  domain: Domain,
  split: boolean,
  degree: number,
  onSimplex = (_: number, exact: number) => triangleRule(exact),
): QuadraturePoint[] {
  const rule = {
    cell: (exact: number) => onSimplex(2, exact),
    edge: lineRule,
    point: () => [{ point: [1], weight: 1 }],
  }[domain.kind](degree);
  return patchesOf(domain, split).flatMap(({ piece, corners }, _, patches) => {
    const placed = placeRule(
      rule,
      corners.map((corner) => corner.map((part) => part.toNumber())),
      1 / patches.length,
    );
    return placed.map((point) => ({ ...point, piece }));
  });
}
