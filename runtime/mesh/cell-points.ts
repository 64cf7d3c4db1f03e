/** Points of a cell, in its own coordinates. */
import { type Cell, coordinatesByFactor } from "../cells.js";
import { collapsedRule, productRule, type WeightedPoint } from "../quadrature.js";

export type Coordinates = readonly number[];

/** The ways to share `degree` steps among the coordinates of a simplex. The last coordinate changes slowest. */
function shares(dimension: number, degree: number): number[][] {
  if (dimension === 0) return [[degree]];
  return Array.from({ length: degree + 1 }, (_, last) =>
    shares(dimension - 1, degree - last).map((rest) => [...rest, last]),
  ).flat();
}

/** The evenly spaced points of a degree, in rows along the first parameter. */
export function latticeOf({ factors }: Cell, degree: number): Coordinates[] {
  return factors.reduce<Coordinates[]>(
    (points, n) =>
      shares(n, degree).flatMap((steps) => points.map((point) => [...point, ...steps.map((k) => k / degree)])),
    [[]],
  );
}

/** A weighted sum of points. */
export function blend(points: readonly Coordinates[], weights: readonly number[]): number[] {
  return points[0].map((_, i) => weights.reduce((sum, weight, k) => sum + weight * points[k][i], 0));
}

/** The middle of some of a cell's vertices, or of the cell. */
export function middleOf({ vertices }: Cell, among: readonly number[] = [...vertices.keys()]): number[] {
  return blend(
    among.map((k) => vertices[k]),
    among.map(() => 1 / among.length),
  );
}

/** What a vertex weighs in a point of the straight cell. */
export function vertexWeight({ vertices }: Cell, vertex: number, point: Coordinates): number {
  return vertices[vertex].reduce((product, on, i) => (on ? product * point[i] : product), 1);
}

export const samePoint = (a: Coordinates, b: Coordinates): boolean =>
  a.every((part, i) => Math.abs(part - b[i]) < 1e-12);

/** The coordinate that is zero on a facet. */
export function facetCoordinate({ vertices, facets }: Cell, facet: number): number {
  return vertices[0].findIndex((_, i) => facets[facet].every((k) => vertices[k][i] === 0));
}

/**
 * A rule of a degree for the cell, or for one of its facets. Its weights sum to the measure in the cell's parameters,
 * which the map's `measure` or `facetMeasure` turns into the true one.
 */
export function ruleOf(cell: Cell, degree: number, facet: number = -1): WeightedPoint[] {
  const zero = facet < 0 ? -1 : facetCoordinate(cell, facet);
  const factors = coordinatesByFactor(cell).map((own) => own.length - (own.includes(zero) ? 2 : 1));
  const size = factors.reduce((product, n) => product / [1, 1, 2, 6][n], 1);
  const rule = productRule(factors, degree, (n) => (n > 0 ? collapsedRule(n, degree) : [{ point: [1], weight: 1 }]));
  return rule.map(({ point, weight }) => ({
    point: zero < 0 ? point : point.toSpliced(zero, 0, 0),
    weight: weight * size,
  }));
}
