import { Lanczos, type RitzPair } from "./lanczos.js";
import type { Mode } from "./pencil.js";
import { BATCH, marginOf, Search, unconfirmed } from "./search.js";

/** Eigenvalues beyond these multiples of the lowest, and of the negative one nearest zero, are round-off's. */
const POSITIVE_RANGE = 1e12;
const NEGATIVE_RANGE = 1e9;

/**
 * Finds the lowest positive modes. The first run has no shift, and is usually the only one. When a run stalls, or the
 * inertia shows a gap, the next is shifted to just below the lowest eigenvalue that is still missing.
 */
export class LowestSearch extends Search {
  /** Where eigenvalues start to count as infinite, and the least that the lowest can roughly be. */
  private horizon = Infinity;
  private nearest = 0;
  private shift = 0;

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
    throw unconfirmed();
  }

  /** Locks up to `wanted` more modes. Returns an upper bound on the lowest eigenvalue that it leaves. */
  private run(wanted: number): number {
    const { shift, operator } = this.pencil.inverted(this.shift);
    const lanczos = new Lanczos(operator, this.order, this.locked, this.random);
    const tolerance = this.toleranceAt(shift, this.nearest);
    const eigenvalueOf = ({ value }: RitzPair): number => (value > 0 ? shift + 1 / value : Infinity);
    for (const { pairs, last } of this.looks(lanczos, wanted, (a, b) => b.value - a.value)) {
      const [top, bottom] = [Math.max(0, pairs[0].value), Math.max(0, -pairs[pairs.length - 1].value)];
      if (shift === 0 && this.found.length === 0) {
        this.horizon = Math.min(POSITIVE_RANGE / top, NEGATIVE_RANGE / bottom);
        this.nearest = 1 / Math.max(top, bottom);
      }
      // Values far below the largest are left to a later run, since they carry its round-off.
      const inReach = (pair: RitzPair): boolean =>
        eigenvalueOf(pair) < 2 * this.horizon && pair.value > 1e-6 * Math.max(top, bottom);
      const converged = this.converged(pairs, wanted, tolerance, inReach);
      const next: RitzPair | undefined = pairs[converged];
      const swamped = !next || !inReach(next) || (shift === 0 && next.value < 0.01 * bottom);
      if (converged === wanted || last || swamped) {
        this.lock(lanczos, pairs.slice(0, converged));
        this.found.sort((a, b) => a.value - b.value);
        return next ? eigenvalueOf(next) : Infinity;
      }
    }
    return Infinity;
  }

  /**
   * A bound just under the last wanted value, and clear of every value found. If nothing is missing below it, the
   * answer is right even when the count cuts a cluster, whose other members need not be found.
   */
  private belowLastCluster(): number {
    let bound = Infinity;
    for (const mode of this.found.slice(0, this.count).reverse()) {
      const [value, margin] = [mode.value, 1 + marginOf(mode)];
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
