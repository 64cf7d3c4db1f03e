/**
 * The straight triangle in the plane, in symbols whose identities are known, so that a geometry map can be simplified.
 * Edge k faces vertex k and runs from vertex k + 1 to vertex k + 2.
 *
 * | Symbol     | Meaning                                                 |
 * | ---------- | ------------------------------------------------------- |
 * | ekx, eky   | the vector along edge k                                 |
 * | mkx, mky   | the median, from the middle of edge k to vertex k       |
 * | lengthk    | the length of edge k                                    |
 * | det, sign  | twice the signed area, and its sign (+1: anticlockwise) |
 */
import { CELLS } from "../../runtime/cells.js";
import { range } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import type { Barycentric } from "../algebra/simplex.js";
import { coordinateNames } from "../algebra/simplex.js";
import type { Entity } from "./reference-cell.js";
import { entitiesOf, latticeOf } from "./reference-cell.js";

export const corners = [0, 1, 2] as const;
export const startOf = (edge: number): number => (edge + 1) % 3;
export const endOf = (edge: number): number => (edge + 2) % 3;
export const areaCoordinates = coordinateNames(3);

export const vertexPoint = (i: number): Barycentric => corners.map((j) => Rational.of(+(i === j)));
export const centroid: Barycentric = corners.map(() => Rational.of(1, 3));

/** The point a part `s` of the way along an edge. */
export const edgePoint = (edge: number, s: Rational): Barycentric =>
  corners.map((i) => (i === edge ? Rational.zero : i === endOf(edge) ? s : Rational.one.sub(s)));

export const edgeCorners = (edge: number): Barycentric[] => [startOf(edge), endOf(edge)].map(vertexPoint);

/** Piece k of the centroid split is the one on edge k. */
export const pieceCorners = (piece: number): Barycentric[] => [...edgeCorners(piece), centroid];
export const pieceHolding = (point: readonly number[]): number => point.indexOf(Math.min(...point));

/** The lattice of a degree, in steps along each coordinate, and as points. */
export const latticeNodes = (degree: number): (readonly number[])[] =>
  latticeOf(CELLS.triangle, degree).map(({ steps }) => steps);
export const latticePoints = (degree: number): (readonly number[])[] =>
  latticeOf(CELLS.triangle, degree).map(({ point }) => point);

export type Vector = readonly [Polynomial, Polynomial];

const named = (name: string): Vector => [Polynomial.variable(`${name}x`), Polynomial.variable(`${name}y`)];
export const scaled = ([x, y]: Vector, factor: Polynomial): Vector => [x.mul(factor), y.mul(factor)];
export const cross = (a: Vector, b: Vector): Polynomial => a[0].mul(b[1]).sub(a[1].mul(b[0]));

/** The coefficients of a product of factors a + b z, by power of z. */
export const multiplyOut = (factors: readonly (readonly Polynomial[])[]): Polynomial[] =>
  factors.reduce<Polynomial[]>(
    (product, [a, b]) =>
      range(product.length + 1).map((k) =>
        (product[k]?.mul(a) ?? Polynomial.zero).add(product[k - 1]?.mul(b) ?? Polynomial.zero),
      ),
    [Polynomial.one],
  );

export const det = Polynomial.variable("det");
export const sign = Polynomial.variable("sign");
export const edgeLength = (edge: number): Polynomial => Polynomial.variable(`length${edge}`);
const edgeVector = (edge: number): Vector => named(`e${edge}`);
const median = (edge: number): Vector => named(`m${edge}`);
export const axes: readonly Vector[] = [
  [Polynomial.one, Polynomial.zero],
  [Polynomial.zero, Polynomial.one],
];

/** The quarter turn that takes an edge's tangent to its outward normal. */
export const outwards = ([x, y]: Vector): Vector => scaled([y, x.scale(-1)], sign);
export const unitTangent = (edge: number): Vector => scaled(edgeVector(edge), edgeLength(edge).pow(-1));
export const unitNormal = (edge: number): Vector => outwards(unitTangent(edge));

/** The gradient of area coordinate i. */
export const gradient = (i: number): Vector => scaled([edgeVector(i)[1].scale(-1), edgeVector(i)[0]], det.pow(-1));

/** Two directions that belong to an entity, as vectors and as changes of the area coordinates. Their cross is `det`. */
export function frameOf({ kind, index }: Entity): { vectors: readonly Vector[]; directions: readonly Barycentric[] } {
  const between = (from: Barycentric, to: Barycentric): Barycentric => to.map((value, i) => value.sub(from[i]));
  const [here, next, last] = [index, startOf(index), endOf(index)].map(vertexPoint);
  if (kind === "edge") {
    const middle = edgePoint(index, Rational.of(1, 2));
    return { vectors: [edgeVector(index), median(index)], directions: [between(next, last), between(middle, here)] };
  }
  return {
    vectors: [edgeVector(endOf(index)), scaled(edgeVector(startOf(index)), Polynomial.constant(-1))],
    directions: [between(here, next), between(here, last)],
  };
}

const identities: readonly (readonly [Polynomial, Polynomial])[] = [
  ...entitiesOf(CELLS.triangle)
    .slice(0, 6)
    .map((entity) => [cross(...(frameOf(entity).vectors as [Vector, Vector])), det] as const),
  ...corners.map((k) => [Polynomial.sum(edgeVector(k).map((part) => part.pow(2))), edgeLength(k).pow(2)] as const),
];

/** The same quantity, with factors that are the determinant or a squared length recognised as such. */
export function simplify(p: Polynomial): Polynomial {
  const reduced = Polynomial.of(
    p.terms.map(({ coefficient, powers: { sign: signs = 0, ...powers } }) => ({
      coefficient,
      powers: signs % 2 === 0 ? powers : { ...powers, sign: 1 },
    })),
  );
  if (reduced.terms.length <= 1) return reduced;
  for (const [factor, name] of identities) {
    const quotient = reduced.divideExactly(factor);
    if (quotient) return simplify(quotient.mul(name));
  }
  return reduced;
}

/** The symbols' exact values on a triangle with rational sides, whose edges have the given half-angle tangents. */
export function rationalTriangle(
  halfAngles: readonly Rational[],
  size: Rational,
): (name: string) => Rational | undefined {
  const units = halfAngles.map((m) =>
    [Rational.one.sub(m.pow(2)), m.add(m)].map((v) => v.div(Rational.one.add(m.pow(2)))),
  );
  const crossed = (a: Rational[], b: Rational[]): Rational => a[0].mul(b[1]).sub(a[1].mul(b[0]));
  // By the law of sines these lengths close the triangle.
  const lengths = corners.map((k) => crossed(units[startOf(k)], units[endOf(k)]).mul(size));
  const edges = corners.map((k) => units[k].map((part) => part.mul(lengths[k])));
  const area = crossed(edges[1], edges[2]);
  const values = new Map([
    ["det", area],
    ["sign", area.div(area.abs())],
  ]);
  for (const k of corners) {
    values.set(`length${k}`, lengths[k].abs());
    ["x", "y"].forEach((axis, i) => {
      values.set(`e${k}${axis}`, edges[k][i]);
      values.set(`m${k}${axis}`, edges[startOf(k)][i].sub(edges[endOf(k)][i]).mul(Rational.of(1, 2)));
    });
  }
  return (name) => values.get(name);
}

/** Two triangles with nothing special about them, one clockwise and one not. */
export const genericTriangles = [
  rationalTriangle(
    [Rational.of(1009, 7919), Rational.of(7907, 3571), Rational.of(-4447, 3001)],
    Rational.of(1277, 997),
  ),
  rationalTriangle([Rational.of(6133, 2203), Rational.of(599, 5381), Rational.of(-8191, 4999)], Rational.of(811, 1223)),
];
