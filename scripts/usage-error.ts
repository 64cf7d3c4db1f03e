/** A command line that cannot work: a name that stands for nothing, or options that do not go together. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
