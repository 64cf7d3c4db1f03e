import { combine, transposeOf } from "../../solver/block-matrix.js";
import { lowestEigenpairs } from "../../solver/eigen/eigenpairs.js";
import { blend } from "../vectors.js";
import { Mechanics, type Parts } from "./mechanics.js";

/** The stress is that of this part of the loads, so that nothing of second order is in it. */
const SLIGHT = 1e-8;
/** A factor above this is that of stresses which are round-off. */
const MOST_FACTOR = 1e10;

/** A mode of buckling, counted from 1, under the stresses that all actions cause to first order. It is on all dofs. */
export function linearBuckling(parts: Parts, number: number): { factor: number; mode: Float64Array } | undefined {
  const mechanics = new Mechanics(parts);
  const [none, full, slight] = [0, 1, SLIGHT].map((factor) => parts.actions.map(() => factor));
  const rest = mechanics.state(new Float64Array(parts.constraints.size), none);
  const stiffness = mechanics.tangent(rest);
  const K = { pattern: stiffness.pattern, values: stiffness.values };
  const linear = mechanics.factorise(K, "the start").solve(mechanics.rate(rest, full));
  const stresses = mechanics
    .predict(rest, blend([SLIGHT, linear]), slight)
    .map((each) => each && blend([1 / SLIGHT, each]));
  const lost = combine(1, K, -1, mechanics.tangent({ ...rest, amplitudes: full }, stresses));
  const { pattern, values } = combine(0.5, lost, 0.5, transposeOf(lost));
  const found = lowestEigenpairs(K, { pattern, values }, number);
  const factor = found.values[number - 1];
  return factor < MOST_FACTOR ? { factor, mode: parts.constraints.expand(found.vectors[number - 1]) } : undefined;
}
