import type { Element } from "../element.js";
import { type CellLocator, createCellLocator } from "../mesh/cell-locator.js";
import type { Geometry } from "../mesh/geometry.js";
import type { CellMesh } from "../mesh/mesh.js";
import { type CellDofMap, createDofMap } from "./dof-map.js";
import { elementGeometry } from "./element-geometry.js";

/** An element on a mesh. */
export interface Discretisation {
  readonly mesh: CellMesh;
  readonly element: Element;
  readonly dofs: CellDofMap;
  /** @internal */
  readonly geometry: Geometry<CellMesh>;
  /** @internal */
  readonly locate: CellLocator;
}

export function discretise(mesh: CellMesh, element: Element): Discretisation {
  const geometry = elementGeometry(mesh, element.metadata);
  // Cells only come near a curved boundary or a surface, and a point of the true one should still be found.
  const isSurface = mesh.cell.dimension < mesh.dimension;
  const reach = { beyond: isSurface ? 0.05 : geometry.mesh.curved ? 0.01 : 1e-9, off: isSurface ? 0.2 : 0 };
  let locator: CellLocator | undefined;
  const locate: CellLocator = (point) => (locator ??= createCellLocator(geometry.mesh, reach))(point);
  return { mesh, element, dofs: createDofMap(mesh, element.metadata), geometry, locate };
}
