import { ModelError } from "../../errors.js";
import type { Progress } from "../../progress.js";
import type { Analysis } from "../analysis.js";
import { type BlockMatrix, orderOf } from "../block-matrix.js";
import { type Factorisation, factorise } from "../factorise.js";
import { randomStream } from "../random.js";
import { requireFinite } from "../scaling.js";
import { Lanczos, type RitzPair } from "./lanczos.js";
import { type Mode, Pencil } from "./pencil.js";
import { FOUR, type Quartet } from "./quartet.js";

/** Eigenpairs of K x = lambda B x, ascending. */
export interface Eigenpairs {
  readonly values: number[];
  /** Scaled so that x^T B x = 1, and orthogonal in both K and B. */
  readonly vectors: Float64Array[];
  /** |K x - lambda B x| in the norm of K^-1, over |x| in that of K: a bound on the value's relative error. */
  readonly residuals: number[];
  /**
   * How far rounding the entries of K can move each value, relative to it: an estimate. The residuals cannot see this
   * error, which is far the larger one on a slender or very finely meshed structure.
   */
  readonly roundOff: number[];
}

export interface EigenOptions {
  /** A factorisation of K, or else an analysis of its pattern, to save making one. */
  readonly factorisation?: Factorisation;
  readonly analysis?: Analysis;
  readonly progress?: Progress;
}

/** The residual, relative to the Ritz value, at which a pair has converged. */
const TOLERANCE = 1e-8;
/** Eigenvalues beyond these multiples of the lowest, and of the negative one nearest zero, are round-off's. */
const POSITIVE_RANGE = 1e12;
const NEGATIVE_RANGE = 1e9;
/** One run looks for no more than this many, which keeps its dense eigenproblem small. */
const BATCH = 48;
/** Steps after which the two ends of the spectrum are roughly known. */
const SCOUTING_STEPS = 5;

/**
 * Finds modes in runs of Lanczos, each in the complement of those found before. The first run has no shift, and is
 * usually the only one. When a run stalls, or the inertia shows a gap, the next is shifted to just below the lowest
 * eigenvalue that is still missing.
 */
class Search {
  private readonly found: Mode[] = [];
  private readonly locked: Quartet[] = [];
  private readonly random = randomStream();
  /** Where eigenvalues start to count as infinite, and the least that the lowest can roughly be. */
  private horizon = Infinity;
  private nearest = 0;
  private shift = 0;
  private reported = 0;

  constructor(
    private readonly pencil: Pencil,
    private readonly order: number,
    private count: number,
    private readonly progress?: Progress,
  ) {}

  modes(): Mode[] {
    let counted = false;
    let wanted = this.count;
    for (let idle = 0; idle < 12;) {
      const before = this.found.length;
      let ceiling = this.run(Math.min(wanted, BATCH));
      idle = this.found.length > before ? 0 : idle + 1;
      if (this.horizon === Infinity) return [];
      if (this.found.length < this.count && ceiling >= this.horizon && !counted) {
        this.count = Math.min(this.count, this.pencil.countBelow(this.horizon));
        counted = true;
      }
      wanted = this.count - this.found.length;
      if (wanted <= 0) {
        if (this.count === 0) return [];
        const bound = this.belowLastCluster();
        const missing = this.missingBelow(bound);
        if (missing === 0) return this.found.slice(0, this.count);
        if (missing < 0) break;
        wanted = Math.min(missing, this.count);
        ceiling = Math.min(ceiling, bound);
      }
      this.moveShift(Math.min(ceiling, this.horizon));
    }
    throw new ModelError("numerical", "eigenvalues", "round-off is too large to confirm that no mode was skipped");
  }

  /** Locks up to `wanted` more modes. Returns an upper bound on the lowest eigenvalue that it leaves. */
  private run(wanted: number): number {
    const { shift, operator } = this.pencil.inverted(this.shift);
    const lanczos = new Lanczos(operator, this.order, this.locked, this.random);
    const kept = FOUR * Math.ceil(wanted / FOUR + 3);
    // The shifted operator damps the eigenvalues near zero, so its residuals understate those of the pencil.
    const tolerance = shift === 0 ? TOLERANCE : TOLERANCE * Math.max(1e-4, Math.min(1, this.nearest / shift));
    const mostSteps = 30 + wanted;
    const eigenvalueOf = ({ value }: RitzPair): number => (value > 0 ? shift + 1 / value : Infinity);
    for (let step = 1; ; step++) {
      lanczos.step();
      const spanned = lanczos.size + this.found.length >= this.order;
      const full = lanczos.size >= 2 * kept + 32;
      const due = step >= SCOUTING_STEPS && lanczos.size >= wanted && step % Math.ceil(lanczos.size / 64) === 0;
      if (!(spanned || full || due)) continue;

      const pairs = lanczos.ritzPairs();
      const [top, bottom] = [Math.max(0, pairs[0].value), Math.max(0, -pairs[pairs.length - 1].value)];
      if (shift === 0 && this.found.length === 0) {
        this.horizon = Math.min(POSITIVE_RANGE / top, NEGATIVE_RANGE / bottom);
        this.nearest = 1 / Math.max(top, bottom);
      }
      // Values far below the largest are left to a later run, since they carry its round-off.
      const inReach = (pair: RitzPair): boolean =>
        eigenvalueOf(pair) < 2 * this.horizon && pair.value > 1e-6 * Math.max(top, bottom);
      let converged = 0;
      for (const pair of pairs) {
        if (converged === wanted || !inReach(pair) || pair.residual > tolerance * pair.value) break;
        converged++;
      }
      this.reported = Math.max(this.reported, Math.min(this.count, this.found.length + converged) / (this.count + 1));
      this.progress?.("eigenvalues", this.reported);
      const next: RitzPair | undefined = pairs[converged];
      const swamped = !next || !inReach(next) || (shift === 0 && next.value < 0.01 * bottom);
      if (converged === wanted || spanned || swamped || step >= mostSteps) {
        lanczos.vectors(pairs.slice(0, converged)).forEach((y, group) => {
          this.locked.push(y);
          this.found.push(...this.pencil.modes(y, Math.min(FOUR, converged - FOUR * group)));
        });
        this.found.sort((a, b) => a.value - b.value);
        return next ? eigenvalueOf(next) : Infinity;
      }
      if (full) lanczos.restart(pairs.slice(0, kept));
    }
  }

  /**
   * A bound just under the last wanted value, and clear of every value found. If nothing is missing below it, the
   * answer is right even when the count cuts a cluster, whose other members need not be found.
   */
  private belowLastCluster(): number {
    let bound = Infinity;
    for (const { value, residual, blur } of this.found.slice(0, this.count).reverse()) {
      const margin = 1 + 1e-8 + 4 * blur + 2 * residual;
      if (value * margin > bound || bound === Infinity) bound = Math.min(bound, value / margin);
    }
    return bound;
  }

  private missingBelow(bound: number): number {
    return this.pencil.countBelow(bound) - this.found.filter(({ value }) => value < bound).length;
  }

  /** Bisects for a shift with nothing missing below it, and close to the lowest missing value, which is under `high`. */
  private moveShift(high: number): void {
    let low = this.shift < high && (this.shift === 0 || this.missingBelow(this.shift) <= 0) ? this.shift : 0;
    const start = low;
    // A Ritz value is usually close already.
    let trial = high < this.horizon ? high - (high - low) / 32 : Math.sqrt(Math.max(low, this.nearest) * high);
    for (let step = 0; step < 40; step++) {
      if (this.missingBelow(trial) > 0) high = trial;
      else low = trial;
      if (high - low <= (high - start) / 4) break;
      trial = Math.sqrt(Math.max(low, Math.min(this.nearest, high) / 4) * high);
    }
    this.shift = low;
  }
}

/**
 * The `count` smallest positive eigenvalues of K x = lambda B x, or as many as exist. K is positive definite; B is
 * symmetric, has the same pattern object, and may be singular or indefinite. An inertia count confirms that none was
 * skipped. The same input always gives the same output.
 * @throws SingularMatrixError if K is not positive definite.
 */
export function lowestEigenpairs(
  K: BlockMatrix,
  B: BlockMatrix,
  count: number,
  options: EigenOptions = {},
): Eigenpairs {
  if (!Number.isInteger(count) || count < 0) throw new RangeError(`Cannot find ${count} eigenvalues.`);
  if (K.pattern !== B.pattern) throw new RangeError("The two matrices must share one pattern object.");
  if (K.transposed || B.transposed) {
    throw new RangeError(`Eigenvalues need symmetric matrices, and ${K.transposed ? "K" : "B"} is not symmetric.`);
  }
  requireFinite(B);
  const { progress } = options;
  let { factorisation } = options;
  if (factorisation?.negativePivots !== 0 || factorisation.factor.couplings.length > 0) {
    factorisation = factorise(K, { analysis: options.analysis ?? factorisation?.analysis, progress });
  }
  const order = orderOf(K.pattern);
  const wanted = Math.min(count, order);
  const modes = wanted === 0 ? [] : new Search(new Pencil(K, B, factorisation), order, wanted, progress).modes();
  progress?.("eigenvalues", 1);
  return {
    values: modes.map(({ value }) => value),
    vectors: modes.map(({ vector }) => vector),
    residuals: modes.map(({ residual }) => residual),
    roundOff: modes.map(({ blur }) => blur),
  };
}
