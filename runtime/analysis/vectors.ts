// Each loop over all dofs has a function of its own: V8 compiles these sooner, and more cheaply, than their callers.

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds `factor` times `x` to `y`, and gives `y`. */
export function addTimes(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) y[i] += factor * x[i];
  return y;
}

/** The sum of the sizes of the entries of `x`, as far as there are weights for them. */
export function weightedSize(weights: Float64Array, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * Math.abs(x[i]);
  return sum;
}

/** A new vector: the sum of some, each times its factor. */
export function blend(...terms: readonly (readonly [factor: number, x: Float64Array])[]): Float64Array {
  const sum = new Float64Array(terms[0][1].length);
  for (const [factor, x] of terms) if (factor !== 0) addTimes(sum, factor, x);
  return sum;
}

/** The sum of the products of `a` and `b`, each with its weight. */
export function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += weights[i] * a[i] * b[i];
  return sum;
}

/** Adds the sizes of the entries of `x` to `y`, and gives `y`. */
export function addSizes(y: Float64Array, x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) y[i] += Math.abs(x[i]);
  return y;
}
