/** The totals across a cut. */
export interface CutResult {
  readonly force: number;
  readonly moment: number;
}

/** What one connected stretch of a support carries. */
export interface LineReaction {
  readonly force: number;
}
