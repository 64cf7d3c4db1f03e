/** The forces in a beam, in one load case. */
export interface BeamResult {
  readonly name: string;
}
