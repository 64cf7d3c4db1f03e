import type { Element } from "../element.js";
import { ModelError } from "../errors.js";
import { type CellMesh, cellCount, type Mesh } from "../mesh/mesh.js";
import { type CellDofMap, localDofs } from "./dof-map.js";
import { type LocalArrays, formOf } from "./integrate.js";
import { type Coefficients, kernelInputs } from "./kernel-inputs.js";
import { type Domain, visitsOf } from "./visits.js";

/**
 * Keeps an element's condensed dofs out of the global equations. In each cell they are `R d + S f`, for the assembled
 * dofs d and the loads f on themselves. Without condensed dofs, nothing here changes anything.
 */
export interface Condensation {
  /** Matrices on the assembled dofs alone, with the condensed ones following as `R d`. */
  matrices<Of extends CellMesh = Mesh>(arrays: LocalArrays<Of>): LocalArrays<Of>;
  /** @internal Adds to the loads on the assembled dofs what those on the condensed ones pass on. */
  foldLoads(loads: Float64Array): void;
  /** @internal The same for the local loads of one cell. */
  foldLocal(cell: number, loads: Float64Array): void;
  /** Fills in the condensed dofs of a solution. */
  recover(solution: Float64Array, loads?: Float64Array): void;
}

/** A recovery that costs this many operations for each entry is kept for the next use, up to so many entries in all. */
const DEAR = 100;
const MOST_KEPT = 2 ** 24;

/** `coefficients` are those of the element's `recovery` form, and `facets` those that its stiffness is taken over. */
export function createCondensation(
  dofs: CellDofMap,
  element: Element,
  coefficients: Coefficients,
  { facets }: Pick<Domain, "facets"> = {},
): Condensation {
  const { size } = element.metadata;
  const inner = element.metadata.dofs.condensed.length;
  if (inner === 0) return { matrices: (arrays) => arrays, foldLoads: () => {}, foldLocal: () => {}, recover: () => {} };

  const all = size + inner;
  const cells = cellCount(dofs.mesh);
  const dofsOf = localDofs(dofs);
  const visits = visitsOf(dofs.mesh, formOf(element, "recovery"), { facets });
  const { constant: c, xyLength, write } = kernelInputs(dofs.mesh, element, "recovery", coefficients, visits);
  const xy = new Float64Array(xyLength);
  /** R and S side by side. */
  const recovery = new Float64Array(inner * all);
  const keeps = formOf(element, "recovery").operations > DEAR * recovery.length && cells * recovery.length <= MOST_KEPT;
  const kept = new Float64Array(keeps ? cells * recovery.length : 0);
  const known = new Uint8Array(cells);
  function visitCell(t: number): void {
    if (known[t]) return recovery.set(kept.subarray(t * recovery.length, (t + 1) * recovery.length));
    write(t, xy, c, 0);
    element.kernels.recovery(xy, c, recovery);
    if (!keeps) return;
    kept.set(recovery, t * recovery.length);
    known[t] = 1;
  }

  const half = new Float64Array(all * size);
  const folded = new Float64Array(size * size);
  function fold(values: Float64Array, offset: number): void {
    for (let i = 0; i < all; i++) {
      for (let j = 0; j < size; j++) {
        let sum = values[offset + i * all + j];
        for (let k = 0; k < inner; k++) sum += values[offset + i * all + size + k] * recovery[k * all + j];
        half[i * size + j] = sum;
      }
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        let sum = half[i * size + j];
        for (let k = 0; k < inner; k++) sum += recovery[k * all + i] * half[(size + k) * size + j];
        folded[i * size + j] = sum;
      }
    }
  }

  return {
    matrices: function matrices<Of extends CellMesh>(arrays: LocalArrays<Of>): LocalArrays<Of> {
      if (arrays.parts) return { ...arrays, rows: size, parts: arrays.parts.map(matrices) };
      if (arrays.rows === size * (arrays.sides ?? 1) || arrays.kind === "vector") return arrays;
      if (arrays.sides)
        throw new ModelError("unsupported", "condensation", "a term over inner facets cannot have condensed dofs");
      return {
        rows: size,
        kind: arrays.kind,
        mesh: arrays.mesh,
        forEach: (visit, only) =>
          arrays.forEach((t, values, offset) => {
            visitCell(t);
            fold(values, offset);
            visit(t, folded, 0);
          }, only),
      };
    },
    foldLoads(loads: Float64Array): void {
      for (let t = 0; t < cells; t++) {
        visitCell(t);
        const { index, sign } = dofsOf(t);
        for (let k = 0; k < inner; k++) {
          for (let j = 0; j < size; j++) loads[index[j]] += sign[j] * recovery[k * all + j] * loads[index[size + k]];
        }
      }
    },
    foldLocal(t: number, loads: Float64Array): void {
      visitCell(t);
      for (let k = 0; k < inner; k++)
        for (let j = 0; j < size; j++) loads[j] += recovery[k * all + j] * loads[size + k];
    },
    recover(solution: Float64Array, loads?: Float64Array): void {
      for (let t = 0; t < cells; t++) {
        visitCell(t);
        const { index, sign } = dofsOf(t);
        for (let k = 0; k < inner; k++) {
          let sum = 0;
          for (let j = 0; j < size; j++) sum += recovery[k * all + j] * sign[j] * solution[index[j]];
          if (loads) for (let j = size; j < all; j++) sum += recovery[k * all + j] * loads[index[j]];
          solution[index[size + k]] = sum;
        }
      }
    },
  };
}
