import { ModelError } from "../../errors.js";
import type { Progress } from "../../progress.js";
import { randomStream } from "../random.js";
import type { Lanczos, RitzPair } from "./lanczos.js";
import type { Mode, Pencil } from "./pencil.js";
import { FOUR, type Quartet } from "./quartet.js";

/** The residual, relative to the Ritz value, at which a pair has converged. */
const TOLERANCE = 1e-8;
/** One run looks for no more than this many, which keeps its dense eigenproblem small. */
export const BATCH = 48;
/** Steps after which the two ends of the spectrum are roughly known. */
const SCOUTING_STEPS = 5;

/** How far a bound has to stay from a value, relative to it, for an inertia count to be sure of its side. */
export function marginOf({ residual, blur }: Mode): number {
  return 1e-8 + 4 * blur + 2 * residual;
}

export function unconfirmed(): ModelError {
  return new ModelError("numerical", "eigenvalues", "round-off is too large to confirm that no mode was skipped");
}

/** Finds modes in runs of Lanczos, each in the complement of those found before. */
export abstract class Search {
  protected readonly found: Mode[] = [];
  protected readonly locked: Quartet[] = [];
  protected readonly random = randomStream();
  private reported = 0;

  constructor(
    protected readonly pencil: Pencil,
    protected readonly order: number,
    protected count: number,
    private readonly progress?: Progress,
  ) {}

  abstract modes(): Mode[];

  /** A shifted operator damps the eigenvalues near zero, so its residuals understate those of the pencil. */
  protected toleranceAt(shift: number, nearestZero: number): number {
    return shift === 0 ? TOLERANCE : TOLERANCE * Math.max(1e-4, Math.min(1, nearestZero / Math.abs(shift)));
  }

  /** Runs Lanczos, and gives its Ritz pairs in this order from time to time. After the `last`, it is no use going on. */
  protected *looks(
    lanczos: Lanczos,
    wanted: number,
    bestFirst: (a: RitzPair, b: RitzPair) => number,
  ): Generator<{ pairs: RitzPair[]; last: boolean }> {
    const kept = FOUR * Math.ceil(wanted / FOUR + 3);
    for (let step = 1; ; step++) {
      lanczos.step();
      const spanned = lanczos.size + this.found.length >= this.order;
      const full = lanczos.size >= 2 * kept + 32;
      const due = step >= SCOUTING_STEPS && lanczos.size >= wanted && step % Math.ceil(lanczos.size / 64) === 0;
      if (!(spanned || full || due)) continue;
      const pairs = lanczos.ritzPairs().sort(bestFirst);
      yield { pairs, last: spanned || step >= 30 + wanted };
      if (full) lanczos.restart(pairs.slice(0, kept));
    }
  }

  /** How many of the first pairs have converged, up to `wanted`. */
  protected converged(
    pairs: readonly RitzPair[],
    wanted: number,
    tolerance: number,
    inReach: (pair: RitzPair) => boolean,
  ): number {
    let converged = 0;
    for (const pair of pairs) {
      if (converged === wanted || !inReach(pair) || pair.residual > tolerance * Math.abs(pair.value)) break;
      converged++;
    }
    this.reported = Math.max(this.reported, Math.min(this.count, this.found.length + converged) / (this.count + 1));
    this.progress?.("eigenvalues", this.reported);
    return converged;
  }

  /** Keeps the modes of these pairs, up to the first that is not accepted. Returns how many it kept. */
  protected lock(
    lanczos: Lanczos,
    pairs: readonly RitzPair[],
    lower: readonly Mode[] = [],
    accepts = (_mode: Mode): boolean => true,
  ): number {
    const quartets = lanczos.vectors(pairs);
    const modes = quartets.flatMap((y, group) =>
      this.pencil.modes(y, Math.min(FOUR, pairs.length - FOUR * group), lower),
    );
    const refused = modes.findIndex((mode) => !accepts(mode));
    if (refused >= 0) return this.lock(lanczos, pairs.slice(0, refused), lower);
    this.locked.push(...quartets);
    this.found.push(...modes);
    return modes.length;
  }
}
