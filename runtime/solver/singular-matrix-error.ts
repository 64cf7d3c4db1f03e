/** The matrix is singular to working precision, or not positive definite where it has to be. */
export class SingularMatrixError extends Error {
  override readonly name = "SingularMatrixError";

  constructor(
    /** The index of an unknown that the matrix does not hold: one that moves in the free motion. */
    readonly unknown: number,
  ) {
    super(`The matrix is singular or not positive definite at unknown ${unknown}.`);
  }
}
