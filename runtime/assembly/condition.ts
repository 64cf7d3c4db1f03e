/** A linear condition: the sum of `weights[i]` times dof `dofs[i]` is `value`. */
export interface Condition {
  readonly dofs: readonly number[];
  readonly weights: readonly number[];
  /** Zero by default. */
  readonly value?: number;
  /** It is dropped if it differs from a combination of earlier conditions by this part of itself; 1e-9 by default. */
  readonly tolerance?: number;
}
