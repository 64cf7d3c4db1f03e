/** The degree of the polynomial that stands in for a function. Its error falls faster than any element's. */
const DEGREE = 8;

const CHEBYSHEV = Array.from({ length: DEGREE + 1 }, (_, k) => (1 - Math.cos((Math.PI * k) / DEGREE)) / 2);

/** The derivatives of a function on [0, 1], which is never called outside it. Those of a constant are exactly zero. */
export function derivativesOf(f: (s: number) => number): (s: number, order: number) => number {
  let differences: number[] | undefined;
  return (s, order) => {
    if (order === 0) return f(s);
    differences ??= dividedDifferences(CHEBYSHEV.map((point) => f(point)));
    const sums = new Float64Array(order + 1);
    for (let k = DEGREE; k >= 0; k--) {
      for (let j = order; j >= 0; j--)
        sums[j] = sums[j] * (s - CHEBYSHEV[k]) + (j > 0 ? j * sums[j - 1] : differences[k]);
    }
    return sums[order];
  };
}

function dividedDifferences(values: number[]): number[] {
  for (let j = 1; j <= DEGREE; j++) {
    for (let k = DEGREE; k >= j; k--) values[k] = (values[k] - values[k - 1]) / (CHEBYSHEV[k] - CHEBYSHEV[k - j]);
  }
  return values;
}
