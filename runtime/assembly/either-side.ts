/** Facets between cells, when the user has not said from which side they are taken. */
import { ModelError } from "../errors.js";
import { middleOf } from "../mesh/cell-points.js";
import type { CellMesh } from "../mesh/mesh.js";
import { sideName } from "../mesh/topology.js";
import type { Discretisation } from "./discretisation.js";
import { localDofs } from "./dof-map.js";
import { type Coefficients, integrate, partsOf } from "./integrate.js";

export function sideMatters(mesh: CellMesh, side: number, where: string): ModelError {
  const reason = `${sideName(mesh, side)} lies between cells, and the normal or a jump makes its sides differ`;
  return new ModelError("invalid-model", where, `${reason}; choose the cells of one side with region`);
}

/** Refuses a kernel that adds other numbers to the equations from one of the `shared` facets' sides than from another. */
export function requireEitherSide(
  { mesh, element, dofs }: Discretisation,
  form: string,
  given: Coefficients,
  shared: readonly Int32Array[],
  where: string,
): void {
  const { rows, columns, coefficients: layouts } = element.metadata.forms[form];
  // The value of an energy has no dofs; its gradient tells.
  if (rows === 1 && element.metadata.forms[form].derivative && dofs.metadata.size > 1) return;
  const cellOf = (side: number): number => Math.floor(side / mesh.cell.facets.length);
  const cells = Int32Array.from(new Set(shared.flatMap((sides) => Array.from(sides, cellOf))));
  const facets = shared.map(([side]) => mesh.cellFacets[side]);
  const dofsOf = localDofs(dofs);

  // The rule on a face need not be symmetric, so each side would sample a coefficient at other points.
  const coefficients = { ...given };
  const middles = mesh.cell.facets.map((among) => middleOf(mesh.cell, among));
  for (const { name, edges, onCorners } of mesh.cell.dimension === 3 ? layouts : []) {
    const at = given[name];
    if ((edges || onCorners) && typeof at === "function")
      coefficients[name] = (t, L, out, facet) => at(t, middles[facet] ?? L, out, facet);
  }

  /** The vector, or the matrix times an arbitrary one. */
  function sumFrom(rank: number): Map<number, number> {
    const sums = new Map<number, number>();
    const [arrays] = partsOf(integrate(mesh, element, form, coefficients, { cells, facets, rank }));
    arrays.forEach((t, values, offset, neighbour) => {
      const local = (neighbour === undefined ? [t] : [t, neighbour]).flatMap((each) => {
        const { index, sign } = dofsOf(each);
        return Array.from({ length: rows / (arrays.sides ?? 1) }, (_, i) => [index[i], sign[i]]);
      });
      const vector = columns === 1 ? [1] : local.map(([dof, sign]) => sign * Math.sin(1 + dof * dof));
      local.forEach(([dof, sign], i) => {
        const product = vector.reduce((sum, part, j) => sum + part * values[offset + i * columns + j], 0);
        sums.set(dof, (sums.get(dof) ?? 0) + sign * product);
      });
    });
    return sums;
  }

  const first = sumFrom(0);
  const size = [...first.values()].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let rank = 1; shared.some((sides) => sides.length > rank); rank++) {
    const other = sumFrom(rank);
    const differs = (dof: number): boolean => Math.abs((first.get(dof) ?? 0) - (other.get(dof) ?? 0)) > 1e-8 * size;
    const found = shared.find((sides) => sides.some((side) => dofsOf(cellOf(side)).index.some(differs)));
    if (found) throw sideMatters(mesh, found[0], where);
  }
}
