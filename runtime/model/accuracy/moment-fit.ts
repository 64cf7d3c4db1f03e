/** The polynomial moments that are nearest to some samples, among those that are in equilibrium with the load. */
import { dot } from "../../analysis/vectors.js";
import type { Point } from "../../mesh/mesh-data.js";
import { solveRegular } from "../../mesh/small-systems.js";

/** A sample is x, y, its weight, Mxx, Myy, Mxy, and the pressure. */
export const SAMPLE = 7;

export interface MomentFit {
  /** Adds a multiple of div M at a point to `out[at]` and `out[at + 1]`. */
  addShear(x: number, y: number, multiple: number, out: Float64Array, at: number): void;
  /** The root mean square of the samples' distance from the fit, over the patch's radius. */
  readonly misfit: number;
}

/** Monomials come in order of their degree, and then of their power of y. */
const countUpTo = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;
const placeOf = (a: number, b: number): number => countUpTo(a + b - 1) + b;

function monomials(x: number, y: number, degree: number, out: Float64Array): void {
  out[0] = 1;
  for (let d = 1, from = 0, to = 1; d <= degree; from += d, d++) {
    for (let k = 0; k < d; k++) out[to++] = x * out[from + k];
    out[to++] = y * out[from + d - 1];
  }
}

/** Cholesky's factor, in place of the lower triangle. */
function factorise(A: Float64Array, n: number): void {
  for (let i = 0; i < n; i++) {
    const own = A[i * n + i];
    for (let j = 0; j <= i; j++) {
      let sum = A[i * n + j];
      for (let k = 0; k < j; k++) sum -= A[i * n + k] * A[j * n + k];
      // A sliver of a patch says nothing of its highest monomials, which an infinite pivot leaves out.
      A[i * n + j] = j < i ? sum / A[j * n + j] : sum > 1e-13 * own ? Math.sqrt(sum) : 1e100;
    }
  }
}

/** Solves with the factor, or with its transpose, for each stretch of n entries. */
function substitute(L: Float64Array, n: number, x: Float64Array, transposed: boolean): void {
  for (let at = 0; at < x.length; at += n) {
    for (let step = 0; step < n; step++) {
      const i = transposed ? n - 1 - step : step;
      let sum = x[at + i];
      if (transposed) for (let k = i + 1; k < n; k++) sum -= L[k * n + i] * x[at + k];
      else for (let k = 0; k < i; k++) sum -= L[i * n + k] * x[at + k];
      x[at + i] = sum / L[i * n + i];
    }
  }
}

/** Least squares in the norm of the tensor. If `balanced`, div div M is minus the pressure's own fit. */
export function fitMoments(
  patch: readonly Float64Array[],
  [x0, y0]: Point,
  radius: number,
  degree: number,
  balanced: boolean,
): MomentFit {
  const n = countUpTo(degree);
  const [products, loaded] = [countUpTo(2 * degree), balanced ? countUpTo(degree - 2) : 0];
  const [gram, sums, basis, means] = [n * n, 4 * n, products, products].map((length) => new Float64Array(length));
  let [squares, total] = [0, 0];
  for (const samples of patch) {
    for (let at = 0; at < samples.length; at += SAMPLE) {
      monomials((samples[at] - x0) / radius, (samples[at + 1] - y0) / radius, 2 * degree, basis);
      const weight = samples[at + 2];
      // With the root of two on Mxy, the norm is a plain sum of squares.
      const xx = samples[at + 3];
      const yy = samples[at + 4];
      const xy = Math.SQRT2 * samples[at + 5];
      squares += weight * (xx * xx + yy * yy + xy * xy);
      total += weight;
      for (let i = 0; i < n; i++) {
        const own = weight * basis[i];
        sums[i] += own * xx;
        sums[n + i] += own * yy;
        sums[2 * n + i] += own * xy;
      }
      for (let i = 0; i < loaded; i++) sums[3 * n + i] += weight * basis[i] * samples[at + 6];
      for (let i = 0; i < products; i++) means[i] += weight * basis[i];
    }
  }
  for (let d = 0, i = 0; d <= degree; d++) {
    for (let b = 0; b <= d; b++, i++)
      for (let e = 0, j = 0; e <= d; e++)
        for (let c = 0; c <= e; c++, j++) gram[i * n + j] = means[placeOf(d + e - b - c, b + c)];
  }
  factorise(gram, n);
  substitute(gram, n, sums, false);
  // From here until the last substitution, the unknowns are those of an orthonormal basis.
  const [M, pressure] = [sums.subarray(0, 3 * n), sums.subarray(3 * n)];
  let missed = squares - dot(M, M);
  if (balanced) {
    substitute(gram, n, pressure.fill(0, loaded), true);
    const rows: Float64Array[] = [];
    for (let d = 0; d <= degree - 2; d++) {
      for (let b = 0, a = d; b <= d; b++, a--) {
        const row = new Float64Array(3 * n);
        row[placeOf(a + 2, b)] = (a + 2) * (a + 1);
        row[n + placeOf(a, b + 2)] = (b + 2) * (b + 1);
        row[2 * n + placeOf(a + 1, b + 1)] = Math.SQRT2 * (a + 1) * (b + 1);
        substitute(gram, n, row, false);
        rows.push(row);
      }
    }
    const excess = rows.map((row, i) => dot(row, M) + radius ** 2 * pressure[i]);
    const multipliers = solveRegular(
      rows.map((a) => rows.map((b) => dot(a, b))),
      excess,
    );
    rows.forEach((row, k) => {
      for (let i = 0; i < 3 * n; i++) M[i] -= multipliers[k] * row[i];
      missed += multipliers[k] * excess[k];
    });
  }
  substitute(gram, n, M, true);

  return {
    misfit: Math.sqrt(Math.max(0, missed) / total) / radius,
    addShear(x, y, multiple, out, at): void {
      monomials((x - x0) / radius, (y - y0) / radius, degree - 1, basis);
      for (let d = 0, i = 0; d < degree; d++) {
        for (let b = 0; b <= d; b++, i++) {
          const [alongX, alongY, size] = [i + d + 1, i + d + 2, (multiple * basis[i]) / radius];
          out[at] += size * ((d - b + 1) * M[alongX] + (b + 1) * Math.SQRT1_2 * M[2 * n + alongY]);
          out[at + 1] += size * ((b + 1) * M[n + alongY] + (d - b + 1) * Math.SQRT1_2 * M[2 * n + alongX]);
        }
      }
    },
  };
}
