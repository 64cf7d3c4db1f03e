import { ModelError } from "../errors.js";
import type { Progress } from "../progress.js";
import type { Plan } from "./analysis.js";
import { type BlockMatrix, multiply } from "./block-matrix.js";
import { Factor, interleave, strand } from "./factor.js";
import { largestMagnitude } from "./front.js";
import { LuElimination, type LuSink } from "./lu-elimination.js";
import { eliminateFronts } from "./multifrontal.js";
import { randomStream } from "./random.js";
import { rowSizes, unsymmetricScales } from "./scaling.js";
import { SingularMatrixError } from "./singular-matrix-error.js";
import { TriangularFactor, type Width } from "./triangular-factor.js";

/** A solution is refined until its backward error is this small, and refused if that stays above the second. */
const SETTLED = 4 * Number.EPSILON;
const UNACCEPTABLE = 1e-11;
/** A matrix whose inverse magnifies a random vector by less than this is far from singular. */
const SUSPECT_GAIN = 1e8;

const peakOf = (x: Float64Array): number => largestMagnitude(x, 0, x.length);
const lengthOf = (x: Float64Array): number => Math.sqrt(x.reduce((sum, entry) => sum + entry * entry, 0));

/** R A S = L D U, with its rows and columns in the order of the pivots. D is numbered by column, and `scale` is S. */
export class LuFactor extends Factor implements LuSink {
  override negativePivots = NaN;
  /** U^T. */
  readonly upper: TriangularFactor;
  private readonly rowScale: Float64Array;
  /** The row of each column's pivot. */
  private readonly pivotRow: Int32Array;
  /** A copy, since the caller may use the arrays again. */
  private readonly matrix: BlockMatrix;
  /** The largest sum of magnitudes in a row of R A S. */
  private readonly norm: number;

  constructor(A: BlockMatrix, plan: Plan, progress?: Progress) {
    if (A.transposed?.length !== A.values.length) {
      throw new RangeError(`The matrix has ${A.values.length} values, but ${A.transposed?.length} transposed ones.`);
    }
    const { rowScale, scale } = unsymmetricScales(A);
    super(scale, plan.factorLength);
    const matrix = (this.matrix = { pattern: A.pattern, values: A.values.slice(), transposed: A.transposed.slice() });
    this.rowScale = rowScale;
    this.norm = peakOf(rowSizes(matrix, scale).sums.map((sum, i) => sum * rowScale[i]));
    this.upper = new TriangularFactor(plan.factorLength);
    this.pivotRow = new Int32Array(scale.length);
    eliminateFronts({ matrix, rowScale, scale, plan }, (workspace) => new LuElimination(workspace, this), progress);
    this.rejectSingular();
  }

  pivot(row: number, column: number, value: number): void {
    this.pivotRow[column] = row;
    this.inverseDiagonal[column] = 1 / value;
  }

  /** Whether the determinant is negative: the pivots' signs, and that of the exchange of rows. */
  get isReversing(): boolean {
    const seen = new Uint8Array(this.pivotRow.length);
    let flips = 0;
    for (let first = 0; first < seen.length; first++) {
      if (this.inverseDiagonal[first] < 0) flips++;
      for (let i = first; !seen[i]; i = this.pivotRow[i]) {
        seen[i] = 1;
        if (i !== first) flips++;
      }
    }
    return flips % 2 === 1;
  }

  /** Threshold pivoting lets round-off grow, and iterative refinement takes that out again (Skeel 1980). */
  override solve(unscaled: Float64Array): Float64Array {
    const b = unscaled.map((entry, i) => entry * this.rowScale[i]);
    const x = this.inverse(b);
    for (let before = Infinity; ;) {
      const residual = this.times(x).map((entry, i) => b[i] - entry);
      const error = peakOf(residual) / (this.norm * peakOf(x) + peakOf(b));
      if (!(error > SETTLED && error < before / 2)) {
        if (!(error > UNACCEPTABLE)) return x.map((entry, i) => entry * this.scale[i]);
        const cause = `round-off grew in the LU factorisation, and leaves a backward error of ${error.toExponential(0)}`;
        throw new ModelError("numerical", "solver", cause);
      }
      before = error;
      this.inverse(residual).forEach((entry, i) => (x[i] += entry));
    }
  }

  override solveInterleaved(x: Float64Array, width: Width): void {
    x.set(
      interleave(
        Array.from({ length: width }, (_, k) => this.solve(strand(x, k, width))),
        width,
      ),
    );
  }

  /** R A S x. */
  private times(x: Float64Array): Float64Array {
    const y = new Float64Array(x.length);
    multiply(
      this.matrix,
      x.map((entry, i) => entry * this.scale[i]),
      y,
    );
    return y.map((entry, i) => entry * this.rowScale[i]);
  }

  /** (L D U)^-1 b, or the same for the transpose. */
  private inverse(b: Float64Array, transposed = false): Float64Array {
    const { pivotRow, inverseDiagonal } = this;
    const [first, second] = transposed ? [this.upper, this.lower] : [this.lower, this.upper];
    const y = interleave([b], 2);
    first.substitute("forward", y, 2);
    const x = new Float64Array(y.length);
    for (let j = 0; j < b.length; j++) {
      if (transposed) x[2 * pivotRow[j]] = y[2 * j] * inverseDiagonal[j];
      else x[2 * j] = y[2 * pivotRow[j]] * inverseDiagonal[j];
    }
    second.substitute("backward", x, 2);
    return strand(x, 0, 2);
  }

  /**
   * A singular matrix need not show a small pivot. Inverse iteration finds unit vectors x and y that it nearly
   * annuls from either side, and y^T A x then is its least singular value, free of the round-off in the factors.
   */
  private rejectSingular(): void {
    const random = this.scale.map(randomStream());
    const left = this.inverse(random, true);
    const size = lengthOf(left);
    if (size <= SUSPECT_GAIN * lengthOf(random)) return;
    const y = left.map((entry) => entry / size);
    const x = this.inverse(y);
    const least = this.times(x).reduce((sum, entry, i) => sum + entry * y[i], 0) / lengthOf(x);
    if (Math.abs(least) > Number.EPSILON * this.norm) return;
    const peak = peakOf(x);
    throw new SingularMatrixError(
      Math.max(
        0,
        x.findIndex((entry) => Math.abs(entry) === peak),
      ),
    );
  }
}
