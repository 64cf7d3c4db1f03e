import { type Mesh, signedArea } from "../mesh/mesh.js";
import { solveRegular } from "../mesh/small-systems.js";
import type { Field } from "./field.js";
import { LINE_RULE, TRIANGLE_RULE } from "./quadrature.js";
import { type Site, alongEdge, coordinate, pointIn } from "./site.js";

/** A warning is due when the polynomials miss a field by this part of its mean size. */
const POOR_FIT = 0.03;

/** A field as the kernels take it: a polynomial in each triangle. */
export interface Piecewise {
  readonly constant?: number;
  at(triangle: number, L: ArrayLike<number>): number;
  /** The derivative along x (axis 0) or y (axis 1). */
  slope(triangle: number, L: ArrayLike<number>, axis: number): number;
}

/** The degree of the polynomial that so many points of a triangle determine. */
export function degreeFor(points: number): number {
  return Math.round((Math.sqrt(8 * points + 1) - 3) / 2);
}

/** Just inside the corners and the midsides, where a narrow peak at a node would escape the quadrature points. */
export const CHECK_POINTS = [0.999998, 0.000002].flatMap((own) =>
  [0, 1, 2].map((k) => [0, 1, 2].map((i) => (i === k ? own : (1 - own) / 2))),
);
const CHECK_WEIGHT = 0.02;

/**
 * The least-squares fit of a field, on all triangles or the given ones; it is meaningless on the others. Unlike values at
 * nodes, it keeps the field's resultant and its moments, and a jump along an edge stays sharp.
 */
export function project(site: Site, field: Field, degree: number, triangles?: ArrayLike<number>): Piecewise {
  const { constant } = field;
  if (constant !== undefined) return { constant, at: () => constant, slope: () => 0 };

  const { mesh } = site;
  const powers: number[][] = [];
  for (let a = 0; a <= degree; a++) for (let b = 0; a + b <= degree; b++) powers.push([a, b]);
  const terms = powers.length;
  const points = [...TRIANGLE_RULE.map(({ L }) => L), ...CHECK_POINTS];
  const weights = points.map((_, p) => TRIANGLE_RULE[p]?.weight ?? CHECK_WEIGHT);
  const basis = points.map((L) => powers.map(([a, b]) => L[1] ** a * L[2] ** b));
  const sampled = basis.slice(0, TRIANGLE_RULE.length);
  const gram = powers.map((_, i) =>
    powers.map((_, j) => sampled.reduce((sum, b, p) => sum + weights[p] * b[i] * b[j], 0)),
  );
  const fit = sampled.map((b, p) =>
    solveRegular(
      gram,
      b.map((value) => weights[p] * value),
    ),
  );

  const triangleCount = mesh.triangles.length / 3;
  const coefficients = new Float64Array(terms * triangleCount);
  const values = new Float64Array(points.length);
  let [missed, total] = [0, 0];
  for (let i = 0; i < (triangles?.length ?? triangleCount); i++) {
    const t = triangles ? triangles[i] : i;
    for (let p = 0; p < points.length; p++) {
      values[p] = field.at(coordinate(mesh, t, points[p], 0), coordinate(mesh, t, points[p], 1));
    }
    // Fitting the differences from one value makes a constant exact.
    for (let j = 0; j < terms; j++) {
      let sum = j === 0 ? values[0] : 0;
      for (let p = 1; p < sampled.length; p++) sum += fit[p][j] * (values[p] - values[0]);
      coefficients[t * terms + j] = sum;
    }
    const area = Math.abs(signedArea(mesh, t));
    for (let p = 0; p < points.length; p++) {
      let error = values[p];
      for (let j = 0; j < terms; j++) error -= basis[p][j] * coefficients[t * terms + j];
      missed += area * weights[p] * Math.abs(error);
      total += area * weights[p] * Math.abs(values[p]);
    }
  }
  judgeFit(site, field, missed, total);

  return {
    at(t: number, L: ArrayLike<number>): number {
      let sum = 0;
      for (let a = 0, j = t * terms, first = 1; a <= degree; a++, first *= L[1]) {
        for (let b = 0, both = first; a + b <= degree; b++, both *= L[2]) sum += coefficients[j++] * both;
      }
      return sum;
    },
    slope(t: number, L: ArrayLike<number>, axis: number): number {
      const [first, second] = [rateOf(mesh, t, 1, axis), rateOf(mesh, t, 2, axis)];
      let sum = 0;
      for (let j = 1; j < terms; j++) {
        const a = powers[j][0];
        const b = powers[j][1];
        if (a > 0) sum += coefficients[t * terms + j] * a * L[1] ** (a - 1) * L[2] ** b * first;
        if (b > 0) sum += coefficients[t * terms + j] * b * L[1] ** a * L[2] ** (b - 1) * second;
      }
      return sum;
    },
  };
}

/** The linear field that has the given values at the first, second and third node of every triangle. */
export function fromNodes(mesh: Mesh, [a, b, c]: readonly number[]): Piecewise {
  return {
    constant: a === b && a === c ? a : undefined,
    at: (_, L) => a + (b - a) * L[1] + (c - a) * L[2],
    slope: (t, _, axis) => (b - a) * rateOf(mesh, t, 1, axis) + (c - a) * rateOf(mesh, t, 2, axis),
  };
}

/** The derivative of area coordinate k along x or y. */
function rateOf(mesh: Mesh, t: number, k: number, axis: number): number {
  const next = mesh.nodes[2 * mesh.triangles[3 * t + ((k + 1) % 3)] + 1 - axis];
  const last = mesh.nodes[2 * mesh.triangles[3 * t + ((k + 2) % 3)] + 1 - axis];
  return (axis === 0 ? next - last : last - next) / (2 * signedArea(mesh, t));
}

/** The least-squares parabola of a field on each edge, as a function of the fraction of the way from its lower node. */
export function projectOnEdges(site: Site, field: Field, edges: readonly number[]): Map<number, (s: number) => number> {
  const { mesh } = site;
  const legendre = (s: number): number[] => [1, 2 * s - 1, 6 * s * (s - 1) + 1];
  const fits = new Map<number, (s: number) => number>();
  let [missed, total] = [0, 0];
  for (const edge of edges) {
    const t = mesh.edgeTriangles[2 * edge];
    const point = (s: number): [number, number] => pointIn(mesh, t, alongEdge(mesh, edge, t, s).L);
    const values = LINE_RULE.map(({ s }) => field.at(...point(s)));
    const moments = [0, 1, 2].map(
      (j) => (2 * j + 1) * LINE_RULE.reduce((sum, { s, weight }, p) => sum + weight * values[p] * legendre(s)[j], 0),
    );
    const fit = (s: number): number => legendre(s).reduce((sum, value, j) => sum + value * moments[j], 0);
    fits.set(edge, fit);
    const length = Math.hypot(point(1)[0] - point(0)[0], point(1)[1] - point(0)[1]);
    LINE_RULE.forEach(({ s, weight }, p) => {
      missed += length * weight * Math.abs(values[p] - fit(s));
      total += length * weight * Math.abs(values[p]);
    });
  }
  judgeFit(site, field, missed, total);
  return fits;
}

/** Warns if an approximation of a field misses too much of it. */
export function judgeFit({ warnings }: Site, { where }: Field, missed: number, total: number): void {
  if (!(missed > POOR_FIT * total)) return;
  const share = Math.round((100 * missed) / total);
  warnings.add(`${where} varies too fast for this mesh, which misses it by ${share}%; refine it, or use a region`);
}
