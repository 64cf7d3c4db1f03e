import { type Equation, solveRegular } from "../mesh/small-systems.js";

/**
 * The multipliers of least norm whose combination of the equations' rows is `force`. Equations that say the same share
 * their force equally.
 */
export function multipliers(equations: readonly Equation[], pivots: readonly number[], force: Float64Array): number[] {
  // The rows are independent on the pivots' columns, so the normal equations there are regular.
  const normal = pivots.map((p) => pivots.map((q) => equations.reduce((sum, e) => sum + e.row[p] * e.row[q], 0)));
  const solution = solveRegular(
    normal,
    pivots.map((p) => force[p]),
  );
  return equations.map(({ row }) => pivots.reduce((sum, p, i) => sum + row[p] * solution[i], 0));
}
