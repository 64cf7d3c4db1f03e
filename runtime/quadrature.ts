/** Quadrature rules of any degree on any cell, in its coordinates. Their weights sum to one. */

export interface WeightedPoint {
  readonly point: readonly number[];
  readonly weight: number;
}

/** Gauss's rule on [0, 1]. Point k is (1 - s, s). */
export function lineRule(degree: number): WeightedPoint[] {
  const n = Math.floor(degree / 2) + 1;
  return Array.from({ length: n }, (_, k) => {
    let [x, slope] = [-Math.cos((Math.PI * (k + 0.75)) / (n + 0.5)), 0];
    for (let step = 0; step < 10; step++) {
      let [value, previous] = [x, 1];
      for (let j = 2; j <= n; j++) [value, previous] = [((2 * j - 1) * x * value - (j - 1) * previous) / j, value];
      slope = (n * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { point: [(1 - x) / 2, (1 + x) / 2], weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** A product of Gauss rules on the square or cube that collapses to the simplex of a dimension. */
export function collapsedRule(dimension: number, degree: number): WeightedPoint[] {
  if (dimension === 1) return lineRule(degree);
  return lineRule(degree + dimension - 1).flatMap(({ point: [rest, s], weight }) =>
    collapsedRule(dimension - 1, degree).map((inner) => ({
      point: [s, ...inner.point.map((part) => rest * part)],
      weight: dimension * rest ** (dimension - 1) * weight * inner.weight,
    })),
  );
}

/** The product of a rule on each simplex of the given dimensions. It is exact to the degree in each of them. */
export const productRule = (factors: readonly number[], degree: number, onSimplex = collapsedRule): WeightedPoint[] =>
  factors.reduce<WeightedPoint[]>(
    (rule, dimension) =>
      rule.flatMap((a) =>
        onSimplex(dimension, degree).map((b) => ({ point: [...a.point, ...b.point], weight: a.weight * b.weight })),
      ),
    [{ point: [], weight: 1 }],
  );
