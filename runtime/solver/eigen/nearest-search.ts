import type { Progress } from "../../progress.js";
import type { DefinitePencil } from "./definite-pencil.js";
import { Lanczos, type RitzPair } from "./lanczos.js";
import type { Mode, Pencil } from "./pencil.js";
import { BATCH, marginOf, Search, unconfirmed } from "./search.js";

/** A run leaves alone the eigenvalues this many times farther from its pole than the nearest: they carry its round-off. */
const REACH = 1e5;
/** Likewise those this many times smaller than their distance from the pole, which it cannot tell apart. */
const RESOLUTION = 1e3;
/** The share of the way to the next eigenvalue that the pole moves, when a run did not get there. */
const APPROACH = 31 / 32;

/**
 * Finds the modes nearest a shift, on both sides of it. The pole of the inverted operator starts at the shift, but
 * steps off an eigenvalue that it hits, and walks up to those that are far away (after Grimes, Lewis and Simon 1994).
 */
export class NearestSearch extends Search {
  private readonly origin: number;
  private readonly horizon: number;
  /** The shift, in the moved pencil. */
  private readonly target: number;
  /** Where the pole is now, and where a search for missing modes starts. */
  private pole: number;
  private home: number;

  constructor(
    { pencil, origin, horizon }: DefinitePencil,
    shift: number,
    order: number,
    count: number,
    progress?: Progress,
  ) {
    super(pencil, order, count, progress);
    this.origin = origin;
    this.horizon = horizon;
    this.target = this.finite(shift - origin);
    // A pole at zero needs no further factorisation, and usually nothing lies below it.
    this.home = Math.abs(this.target) <= -2 * origin ? 0 : this.target;
    this.pole = this.target < 0 ? 0 : this.home;
  }

  /** The modes of the pencil as it was before it was moved, ascending. */
  modes(): Mode[] {
    let counted = false;
    let wanted = this.count;
    for (let idle = 0; idle < 24;) {
      const before = this.found.length;
      const exhausted = this.run(Math.min(wanted, BATCH));
      idle = this.found.length > before ? 0 : idle + 1;
      wanted -= this.found.length - before;
      if (exhausted && !counted) {
        const left = this.missingWithin(Infinity);
        this.count = Math.min(this.count, this.found.length + left);
        wanted = Math.min(wanted, left);
        counted = true;
      }
      if (wanted > 0) continue;
      if (this.count === 0) return [];
      this.found.sort((a, b) => this.distance(a) - this.distance(b));
      wanted = Math.min(this.count, this.missingWithin(this.insideLastCluster()));
      if (wanted < 0) break;
      if (wanted === 0)
        return this.found
          .slice(0, this.count)
          .map((mode) => this.movedBack(mode))
          .sort((a, b) => a.value - b.value);
      this.pole = this.home;
    }
    throw unconfirmed();
  }

  /** Locks up to `wanted` more modes, and moves the pole if it falls short. Returns whether none may be left. */
  private run(wanted: number): boolean {
    const { shift: pole, operator } = this.pencil.inverted(this.pole);
    const lanczos = new Lanczos(operator, this.order, this.locked, this.random);
    const tolerance = this.toleranceAt(pole, Math.abs(this.origin));
    const nearestFound = this.found.reduce((least, { value }) => Math.min(least, Math.abs(value - pole)), Infinity);
    let scouted = pole === 0;
    for (const { pairs, last } of this.looks(lanczos, wanted, (a, b) => Math.abs(b.value) - Math.abs(a.value))) {
      if (!scouted && this.stepsOff(lanczos, pairs[0], pole)) return false;
      scouted = true;
      const reach = REACH * Math.min(nearestFound, 1 / Math.abs(pairs[0].value));
      const inReach = ({ value }: RitzPair): boolean => {
        const size = Math.abs(pole + 1 / value);
        return size < this.horizon && 1 / Math.abs(value) < Math.min(reach, RESOLUTION * size);
      };
      const converged = this.converged(pairs, wanted, tolerance, inReach);
      if (converged < wanted && !last && inReach(pairs[converged])) continue;
      const lower = this.found.filter(({ value }) => Math.abs(value) < Math.abs(pole) / 100);
      const kept = this.lock(lanczos, pairs.slice(0, converged), lower, isSound);
      if (kept === wanted) return false;
      const next = pairs[kept] ?? { value: 0 };
      const goal = this.finite(pole + APPROACH / next.value);
      const atHome = this.pole === this.home;
      // A mode that is refused away from home may lean on lower ones that are still to be found there.
      this.pole = Math.abs(goal) < this.horizon && (atHome || kept === converged) ? goal : atHome ? 0 : this.home;
      return !(Math.abs(pole + 1 / next.value) < this.horizon / REACH) || 1 / Math.abs(next.value) > reach;
    }
    return false;
  }

  /** Moves the pole if it is too close to an eigenvalue for the operator to be accurate. */
  private stepsOff(lanczos: Lanczos, nearest: RitzPair, pole: number): boolean {
    const [{ blur }] = this.pencil.modes(lanczos.vectors([nearest])[0], 1);
    const clearance = Math.min(1e-2, 1e-7 + 1e3 * blur);
    if (!(Math.abs(nearest.value * pole) * clearance > 1)) return false;
    const moved = pole * (1 - Math.max(1e-4, 8 * clearance));
    if (this.pole === this.home) this.home = moved;
    this.pole = moved;
    return true;
  }

  private finite(value: number): number {
    return Math.max(-this.horizon, Math.min(this.horizon, value));
  }

  private distance({ value }: Mode): number {
    return Math.abs(value - this.target);
  }

  /** A distance just under that of the last wanted value, and clear of every value found. */
  private insideLastCluster(): number {
    let radius = this.distance(this.found[this.count - 1]);
    for (const mode of this.found.toReversed()) {
      const margin = Math.abs(mode.value) * marginOf(mode) + 4 * Number.EPSILON * Math.abs(this.target);
      if (Math.abs(this.distance(mode) - radius) <= margin) radius = this.distance(mode) - margin;
    }
    return radius;
  }

  private missingWithin(radius: number): number {
    if (radius <= 0) return 0;
    const [low, high] = [this.finite(this.target - radius), this.finite(this.target + radius)];
    const inside = this.found.filter(({ value }) => low < value && value < high);
    return signedCount(this.pencil, high) - signedCount(this.pencil, low) - inside.length;
  }

  /** The errors are relative to the value, and 1 for a value that they cannot tell from zero. */
  private movedBack(mode: Mode): Mode {
    const value = mode.value + this.origin;
    const relative = (error: number): number => {
      const absolute = Math.abs(error * mode.value);
      return absolute < Math.abs(value) ? absolute / Math.abs(value) : 1;
    };
    return { value, vector: mode.vector, residual: relative(mode.residual), blur: relative(mode.blur) };
  }
}

/** Whether a residual, whose square is about the error of the value, is down to what round-off allows. */
function isSound({ residual, blur }: Mode): boolean {
  return residual * residual <= 1e-14 + blur;
}

/** How many eigenvalues lie between zero and a bound, with the bound's sign. */
function signedCount(pencil: Pencil, bound: number): number {
  return bound === 0 ? 0 : Math.sign(bound) * pencil.countBelow(bound);
}
