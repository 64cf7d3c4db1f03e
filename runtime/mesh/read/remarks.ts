/** What a reader has to tell the user, in sentences. */
export interface Remarks {
  /** What was guessed, changed or not read, and leaves the structure as the file has it. */
  readonly notes: string[];
  /** What the file has, or may have, in its structure, and the analysis lacks. */
  readonly warnings: string[];
}
