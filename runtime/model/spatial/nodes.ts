/** Where the dofs of a shell are: a displacement at each node, and the turn and shear along each edge. */
import { localDofs } from "../../assembly/dof-map.js";
import type { CellArrays } from "../../assembly/integrate.js";
import { placesOf, quantityAt } from "../../assembly/places.js";
import type { ElementMetadata } from "../../element.js";
import { cellCount } from "../../mesh/mesh.js";
import type { Vector } from "./result.js";
import type { Site, Spot } from "./site.js";

/** A local dof with its point. For a displacement it is that along x, and y and z follow `step` apart. */
export interface LocalDof {
  readonly local: number;
  readonly L: readonly number[];
  readonly step: number;
}

/** Those of a field; only those on an edge of the cell, if one is given. */
export function localDofsOf(metadata: ElementMetadata, field: string, edge?: number): LocalDof[] {
  const places = placesOf(metadata);
  return places.flatMap((place, local) => {
    const [quantity, L] = [quantityAt(metadata, place), place.at];
    if (!L || quantity.field !== field || /[yz]/.test(quantity.component) || (edge !== undefined && L[edge] !== 0))
      return [];
    if (field !== "u" && edge !== undefined && place.index !== edge) return [];
    const next = places.findIndex(
      (other, k) => k > local && `${other.at}` === `${L}` && quantityAt(metadata, other).field === field,
    );
    return [{ local, L, step: next - local }];
  });
}

/** The dofs of a displacement that is given at every point. Each node takes it from the first cell that has it. */
export function interpolate({ dofs, mesh }: Site, displacement: (spot: Spot) => Vector): Float64Array {
  const [nodes, dofsOf] = [localDofsOf(dofs.metadata, "u"), localDofs(dofs)];
  const values = new Float64Array(dofs.size);
  for (let cell = cellCount(mesh) - 1; cell >= 0; cell--) {
    const { index } = dofsOf(cell);
    for (const { local, L, step } of nodes)
      displacement({ cell, L }).forEach((part, i) => (values[index[local + i * step]] = part));
  }
  return values;
}

/** The weights on a cell's dofs that give the displacement along a direction at a point. */
function localWeights({ element, map }: Site, { cell, L }: Spot, direction: Vector): Float64Array {
  const { size, forms } = element.metadata;
  const shapes = new Float64Array(forms.shapes.rows * size);
  element.kernels.shapes(map.moveTo(cell).xy, Float64Array.from(L), shapes);
  return Float64Array.from({ length: size }, (_, j) =>
    direction.reduce((sum, part, i) => sum + part * shapes[i * size + j], 0),
  );
}

/** The same on all dofs, without those that are round-off. It is also the load of a force. */
export function weightsAt(site: Site, spot: Spot, direction: Vector): { dofs: number[]; weights: number[] } {
  const [own, { index }] = [localWeights(site, spot, direction), localDofs(site.dofs)(spot.cell)];
  const least = 1e-12 * Math.hypot(...direction);
  const kept = [...own.keys()].filter((j) => Math.abs(own[j]) > least);
  return { dofs: kept.map((j) => index[j]), weights: kept.map((j) => own[j]) };
}

/** Springs or masses at points, each of a size along a direction. */
export function pointMatrices(
  site: Site,
  items: readonly { spot: Spot; direction: Vector; size: number }[],
): CellArrays {
  const rows = site.element.metadata.size;
  const matrices = items.map(({ spot, direction, size }) => {
    const weights = localWeights(site, spot, direction);
    return Float64Array.from(
      { length: rows * rows },
      (_, k) => size * weights[Math.floor(k / rows)] * weights[k % rows],
    );
  });
  return {
    rows,
    kind: "symmetric matrix",
    forEach: (visit, only) =>
      items.forEach(({ spot: { cell } }, k) => (!only || only[cell]) && visit(cell, matrices[k], 0)),
  };
}
