/** A surface in space, as the shells take it. */
import type { CellMesh, Curved, Mesh } from "../mesh.js";

/**
 * Triangles of the element's own degree, flat ones too. Across every edge of two triangles their normals agree, if the
 * surface has two sides; a triangle's normal follows the right-hand rule on its vertices.
 */
export interface SurfaceMesh extends CellMesh {
  readonly curved: Curved;
  /** 1 for each edge at which the surface folds, or has three faces or more. */
  readonly folds: Uint8Array;
  /** The plane mesh that it was made from, if any. Its triangle t is cell t, with the vertices in the same order. */
  readonly plan?: Mesh;
}
