import type { LocalArrays } from "../assembly/integrate.js";
import { isFault } from "../errors.js";
import type { Factorisation } from "../solver/factorise.js";
import { type Equations, outOfRange } from "./equations.js";
import { addTimes } from "./vectors.js";

const MOST_STEPS = 30;

/** After a correction of this relative size, what is left of the error is smaller still. */
const SETTLED = 1e-7;

/**
 * The motion of the free unknowns that balances a right-hand side, on all dofs, and a bound on its relative error. The
 * first solution has the error of the rounded global matrix, which grows as h^-4. Its corrections come from the forces
 * of the single triangles, which are far more accurate.
 */
export function findEquilibrium(
  equations: Equations,
  terms: readonly LocalArrays[],
  factorisation: Factorisation,
  rightHandSide: Float64Array,
): { u: Float64Array; error: number } {
  const { constraints } = equations;
  const { scale } = factorisation.factor;
  const sizeOf = (x: Float64Array): number => {
    let largest = 0;
    for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]) / scale[i]);
    return largest;
  };
  const u = new Float64Array(constraints.offset.length);
  let [size, error] = [0, Infinity];
  for (let step = 0; step < MOST_STEPS; step++) {
    const unbalanced = rightHandSide.slice();
    if (step > 0) addTimes(unbalanced, -1, constraints.reduce(equations.apply(terms, u)));
    const correction = solveInRange(factorisation, unbalanced);
    const change = sizeOf(correction);
    size = Math.max(size, change);
    if (size === 0) return { u, error: 0 };
    if (change > 0.7 * error * size) return { u, error: change / size };
    addTimes(u, 1, constraints.expand(correction));
    error = change / size;
    if (error < SETTLED) break;
  }
  return { u, error };
}

function solveInRange(factorisation: Factorisation, forces: Float64Array): Float64Array {
  try {
    return factorisation.solve(forces);
  } catch (error) {
    throw isFault(error, "numerical") ? outOfRange() : error;
  }
}
