/** Reads a path of equilibrium between its steps, which arc length does not put at the loads that a source tabulates. */
import type { SpatialNonlinearResult, SpatialProbe } from "../../../runtime/model/spatial/result.js";

/** Points close together along a path: the load factor, and then some displacements. */
export type Curve = readonly (readonly number[])[];

const SAMPLES = 50;

/** Between two steps, it is the cubic in the chord length through those and their neighbours. */
export function curveOf(
  { steps }: SpatialNonlinearResult,
  displacements: (probes: readonly SpatialProbe[]) => number[],
): Curve {
  const reached = steps.map(({ factor, probes }) => [factor, ...displacements(probes)]);
  const points = [reached[0].map(() => 0), ...reached];
  const scales = points[0].map((_, k) => Math.max(...points.map((point) => Math.abs(point[k]))));
  const ways = [0];
  for (const [i, point] of reached.entries())
    ways.push(ways[i] + Math.hypot(...point.map((each, k) => (each - points[i][k]) / scales[k])));
  const between = reached.flatMap((_, i) => {
    const near = [0, 1, 2, 3].map((j) => j + Math.max(0, Math.min(i - 1, points.length - 4)));
    return Array.from({ length: SAMPLES }, (__, sample) => {
      const way = ways[i] + ((ways[i + 1] - ways[i]) * sample) / SAMPLES;
      const weights = near.map((a) =>
        near.reduce((product, b) => (a === b ? product : (product * (way - ways[b])) / (ways[a] - ways[b])), 1),
      );
      return scales.map((___, k) => near.reduce((sum, a, j) => sum + weights[j] * points[a][k], 0));
    });
  });
  return [...between, points.at(-1)!];
}

/** The points at which a column has a value, in the order of the path. */
export function crossings(curve: Curve, column: number, value: number): number[][] {
  return curve.slice(1).flatMap((to, i) => {
    const part = (value - curve[i][column]) / (to[column] - curve[i][column]);
    const slack = i === curve.length - 2 ? 1e-3 : 0;
    return part > 0 && part <= 1 + slack ? [curve[i].map((each, k) => each + part * (to[k] - each))] : [];
  });
}

/** The points at which a column turns back. */
export function turns(curve: Curve, column: number): Curve {
  const change = (i: number): number => curve[i + 1][column] - curve[i][column];
  return curve.filter((_, i) => i > 0 && i < curve.length - 1 && change(i - 1) * change(i) < 0);
}
