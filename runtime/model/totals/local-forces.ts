import { forEachProduct } from "../../assembly/assemble.js";
import { localDofs } from "../../assembly/dof-map.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import type { Balance } from "../results/balance.js";

/**
 * By triangle, `matrices u - vectors` on its local dofs, with the loads on condensed dofs passed on to the others.
 * @param only Marks the triangles that are wanted.
 */
export function localForces(
  { system: { dofs, condensation }, u }: Balance,
  matrices: readonly LocalArrays[],
  vectors: readonly LocalArrays[],
  only?: Uint8Array,
): Map<number, Float64Array> {
  const { size, dofs: kinds } = dofs.metadata;
  const dofsOf = localDofs(dofs);
  const all = new Map<number, Float64Array>();
  const sumIn = (t: number): Float64Array =>
    all.get(t) ?? all.set(t, new Float64Array(size + kinds.condensed.length)).get(t)!;
  function addProduct(_: Int32Array, forces: Float64Array, t: number): void {
    const [sum, { sign }] = [sumIn(t), dofsOf(t)];
    for (let i = 0; i < forces.length; i++) sum[i] += sign[i] * forces[i];
  }
  for (const term of vectors) {
    term.forEach((t, values, offset) => {
      const sum = sumIn(t);
      for (let i = 0; i < term.rows; i++) sum[i] -= values[offset + i];
    }, only);
  }
  for (const [t, sum] of all) condensation.foldLocal(t, sum);
  for (const term of matrices) forEachProduct(dofs, condensation.matrices(term), u, addProduct, only);
  return all;
}
