/** The errors of an analysis that ends early. They carry the steps that did converge. */
import { ModelError } from "../errors.js";
import type { SteppedResult } from "./results/stepped-result.js";

/** A nonlinear or transient analysis that found no next state. The message has the load or time reached, and the likely cause. */
export class ConvergenceError extends ModelError {
  /** The converged steps, if there are any; for a model in space, a `SpatialResult`. Not enumerable. */
  declare readonly partial?: SteppedResult;

  constructor(reason: string, partial?: SteppedResult) {
    super("numerical", "analysis", reason);
    Object.defineProperty(this, "partial", { value: partial });
  }
}

/** An analysis that its `signal` stopped. The `cause` is the signal's reason. */
export class AbortError extends Error {
  override readonly name = "AbortError";
  /** The converged steps, if there are any; for a model in space, a `SpatialResult`. Not enumerable. */
  declare readonly partial?: SteppedResult;

  constructor(message: string, cause: unknown, partial?: SteppedResult) {
    super(message, { cause });
    Object.defineProperty(this, "partial", { value: partial });
  }
}
