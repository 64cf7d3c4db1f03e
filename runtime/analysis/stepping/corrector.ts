/** Newton's method for one step, with a line search. */
import { type ModelError, isFault } from "../../errors.js";

/** A change that a linearisation proposes at some state. */
export interface Correction<S> {
  /** Its length, in a norm that stays the same throughout the step. */
  readonly size: number;
  /** By it, the relative error of that state; and the relative size of the residual there. */
  readonly error: number;
  readonly residual: number;
  /** Whether it is lost in the round-off of the body's own coordinates. */
  readonly isNegligible?: boolean;
  /** The state after a part of it. */
  apply(part: number): S;
}

/** A factorised tangent, which corrects the state that it was made at, or a later one. */
export type Linearisation<S> = (state: S) => Correction<S>;

export interface Iteration<S> {
  /** The first change, and the linearisation that it came from. */
  readonly first: Pick<Correction<S>, "size" | "apply">;
  readonly linearisation: Linearisation<S>;
  linearise(state: S): Linearisation<S>;
  readonly tolerance: number;
  readonly iterations: number;
  /** Keep a linearisation for as long as it serves well. That is cheaper, but the convergence is no longer quadratic. */
  readonly thrifty?: boolean;
}

export interface Outcome<S> {
  /** Absent unless it converged. */
  readonly state?: S;
  /** The `error` of that state, which is above the tolerance where round-off allowed no less. */
  readonly error?: number;
  /** After each iteration. */
  readonly residuals: readonly number[];
  /** Where a trial had no value, or a tangent was singular, if that happened. */
  readonly fault?: ModelError;
}

/** A line search tries these parts of a correction. */
const PARTS = [1 / 2, 1 / 4, 1 / 8, 1 / 32];
const MOST_SEARCHES = 3;

/** An iteration that has stopped gaining is at round-off if its residual or its error is below these. */
const ROUND_OFF = { residual: 1e-13, error: 1e-6 };
/** But an error above this is never accepted. */
const MOST_ERROR = 1e-3;

/** A linearisation serves well while each correction is below this part of the last. */
const CONTRACTION = 0.05;

/**
 * Slender bodies converge fastest by whole corrections, though the residual first grows. So the search starts only where
 * a trial has no value, or where the next correction would be the longest yet. It goes back, and halves the last
 * correction until what remains to be corrected has shrunk (the natural monotonicity test of Deuflhard).
 */
export function correct<S>({ first, linearise, tolerance, iterations, thrifty, ...given }: Iteration<S>): Outcome<S> {
  const residuals: number[] = [];
  let [step, { linearisation }] = [first, given];
  let [longest, searches, lastError] = [0, 0, Infinity];
  let fault: ModelError | undefined;

  function attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!isFault(error, "numerical", "mechanism")) throw error;
      fault = error;
      return undefined;
    }
  }
  const trial = (part: number): { state: S; rest: Correction<S> } | undefined =>
    attempt(() => {
      const state = step.apply(part);
      return { state, rest: linearisation(state) };
    });
  const anew = (state: S): { linearisation: Linearisation<S>; step: Correction<S> } | undefined =>
    attempt(() => {
      const own = linearise(state);
      return { linearisation: own, step: own(state) };
    });
  function search(): ReturnType<typeof trial> {
    for (const part of searches++ < MOST_SEARCHES ? PARTS : []) {
      const found = trial(part);
      if (found && found.rest.size < (1 - part / 4) * step.size) return found;
    }
    return undefined;
  }

  while (residuals.length < iterations) {
    // A linearisation from an earlier step does not tell how long a correction should be.
    if (!thrifty || linearisation !== given.linearisation) longest = Math.max(longest, step.size);
    let found = trial(1);
    let next: ReturnType<typeof anew>;
    if (found) {
      const { state, rest } = found;
      const { error, residual } = rest;
      const isStalled = error > lastError / 2 && (residual < ROUND_OFF.residual || error < ROUND_OFF.error);
      if (error <= tolerance || (isStalled && error < MOST_ERROR))
        return { state, error, residuals: [...residuals, residual] };
      // A stress in invariants has a round-off of the modulus, even at rest, where no relative error can fall.
      if (error > lastError / 2 && rest.isNegligible)
        return { state, error: tolerance, residuals: [...residuals, residual] };
      next = thrifty && rest.size < CONTRACTION * step.size ? { linearisation, step: rest } : anew(state);
    }
    const isSlight = next && (next.step.error < ROUND_OFF.error || next.step.isNegligible);
    if (!(next && (next.step.size <= longest || isSlight || longest === 0))) {
      found = search();
      next = found && anew(found.state);
    }
    residuals.push(found?.rest.residual ?? NaN);
    if (!found || !next || !Number.isFinite(next.step.size)) break;
    ({ linearisation, step } = next);
    lastError = found.rest.error;
  }
  return { residuals, fault };
}
