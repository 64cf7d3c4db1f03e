/** Small vectors in floating point. */

export type Vector = readonly number[];

export function dot(a: Vector, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export const difference = (a: Vector, b: Vector): number[] => a.map((part, i) => part - b[i]);

export const unit = (a: Vector): number[] => a.map((part) => part / Math.hypot(...a));

/** The sum of some vectors, each times its weight. */
export function blend(weights: Vector, vectors: readonly Vector[]): number[] {
  const total = vectors[0].map(() => 0);
  weights.forEach((weight, k) => {
    for (let i = 0; i < total.length; i++) total[i] += weight * vectors[k][i];
  });
  return total;
}

export const middleOf = (points: readonly Vector[]): number[] =>
  blend(
    points.map(() => 1 / points.length),
    points,
  );

/** Each vector less its parts along those before it. Their lengths multiply to the volume that they span. */
export const orthogonalised = (vectors: readonly Vector[]): Vector[] =>
  vectors.reduce<Vector[]>(
    (done, next) => [...done, done.reduce((rest, b) => blend([1, -dot(rest, b) / dot(b, b)], [rest, b]), next)],
    [],
  );

/** A point turned in each plane of two neighbouring axes, by one angle for each. */
export const turned = (point: Vector, angles: Vector): Vector =>
  point.slice(1).reduce<Vector>((p, _, k) => {
    const [cos, sin] = [Math.cos(angles[k]), Math.sin(angles[k])];
    return p.toSpliced(k, 2, cos * p[k] - sin * p[k + 1], sin * p[k] + cos * p[k + 1]);
  }, point);
