/** A surface in space, as the shells take it. */
import type { CellMesh, Curved } from "../mesh.js";

/**
 * Triangles of the element's own degree, flat ones too. Across every edge of two triangles their normals agree, if the
 * surface has two sides; a triangle's normal follows the right-hand rule on its vertices.
 */
export interface SurfaceMesh extends CellMesh {
  readonly curved: Curved;
  /** 1 for each edge at which the surface folds, or has three faces or more. */
  readonly folds: Uint8Array;
  /** Only if curvature was recovered where it is no quadric: for each cell, about how far it may be off the true surface. */
  readonly misfits?: Float64Array;
  /** Only if it was made from a plane mesh: the cells that touch a point of that plane, the best first. */
  readonly locatePlan?: (x: number, y: number) => { readonly cell: number; readonly L: readonly number[] }[];
  /** Only if it was made from a plane mesh: where a point of a cell lies in that plane. */
  readonly planPoint?: (cell: number, L: readonly number[]) => [x: number, y: number];
}

/** Carries a point of the plane into space. */
export type Mapping = (x: number, y: number) => readonly [number, number, number];
