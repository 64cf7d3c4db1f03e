/** Turns two vectors into c x + s y and c y - s x, between two of their entries. */
function turn(x: Float64Array, y: Float64Array, c: number, s: number, from: number, end: number): void {
  for (let i = from; i < end; i++) {
    const kept = x[i];
    x[i] = c * kept + s * y[i];
    y[i] = c * y[i] - s * kept;
  }
}

/**
 * The eigenpairs of a small symmetric matrix, given by the rows of its lower triangle, in no particular order. Plane
 * rotations make it tridiagonal, and then diagonal by the implicit QR algorithm with Wilkinson's shift.
 * A matrix library would do, but loading one would cost every static solve more than this costs a modal one.
 */
export function denseEigenpairs(lower: readonly (readonly number[])[]): { value: number; vector: Float64Array }[] {
  const size = lower.length;
  const A = lower.map((row, i) => Float64Array.from(lower, (other, j) => (j <= i ? row[j] : other[i])));
  const vectors = lower.map((_, i) => new Float64Array(size).fill(1, i, i + 1));

  /** Rotates rows and columns p and p + 1, which are zero outside `from` to `end`, so that (x, y) loses its y. */
  const rotate = (p: number, x: number, y: number, from: number, end: number): void => {
    if (y === 0) return;
    const length = Math.hypot(x, y);
    const c = x / length;
    const s = y / length;
    turn(A[p], A[p + 1], c, s, from, end);
    for (let i = from; i < end; i++) {
      const kept = A[i][p];
      A[i][p] = c * kept + s * A[i][p + 1];
      A[i][p + 1] = c * A[i][p + 1] - s * kept;
    }
    turn(vectors[p], vectors[p + 1], c, s, 0, size);
  };
  /** Clears entry (p + 1, column) against the one above it. */
  const clear = (p: number, column: number, end: number): void => {
    rotate(p, A[p][column], A[p + 1][column], column, end);
    A[p + 1][column] = A[column][p + 1] = 0;
  };

  const negligible = Number.EPSILON * A.reduce((largest, row) => Math.max(largest, ...row.map(Math.abs)), 0);
  for (let column = 0; column < size; column++) for (let p = size - 2; p > column; p--) clear(p, column, size);
  for (let last = size - 1; last > 0;) {
    let first = last;
    while (first > 0 && Math.abs(A[first][first - 1]) > negligible) first--;
    if (first > 0) A[first][first - 1] = A[first - 1][first] = 0;
    if (first === last) {
      last--;
      continue;
    }
    const gap = (A[last - 1][last - 1] - A[last][last]) / (2 * A[last][last - 1]);
    const shift = A[last][last] - A[last][last - 1] / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, 1));
    rotate(first, A[first][first] - shift, A[first + 1][first], first, Math.min(last + 1, first + 3));
    for (let p = first + 1; p < last; p++) clear(p, p - 1, Math.min(last + 1, p + 3));
  }
  return vectors.map((vector, i) => ({ value: A[i][i], vector }));
}
