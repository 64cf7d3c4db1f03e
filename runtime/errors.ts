/** What kind of fault a {@link ModelError} reports. */
export type ModelErrorCode =
  /** A key, name or value of the model that is unknown, missing, not finite or not physical. */
  | "invalid-model"
  /** A mesh or outline that cannot be analysed: a flat triangle, a hanging node, a crossing. */
  | "invalid-mesh"
  /** A file that does not follow its format. */
  | "invalid-file"
  /** A load, support or probe that is not on the mesh. */
  | "outside"
  /** The supports leave a motion free. */
  | "mechanism"
  /** A combination that cannot work, such as a load that the element has no form for. */
  | "unsupported"
  /** Input past a stated limit. */
  | "too-large"
  /** The arithmetic cannot give a trustworthy answer. */
  | "numerical";

/** A fault in a model, a mesh or a file. The message reads `where: reason`. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(
    readonly code: ModelErrorCode,
    /** The key (`loads[2].at`), node, triangle or `file:line` at fault. */
    readonly where: string,
    readonly reason: string,
  ) {
    super(`${where}: ${reason}`);
  }
}

/** Whether what was thrown is a {@link ModelError} with one of the codes. */
export const isFault = (error: unknown, ...codes: readonly ModelErrorCode[]): error is ModelError =>
  error instanceof ModelError && codes.includes(error.code);
