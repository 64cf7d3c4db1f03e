import { DisjointSets } from "../../mesh/disjoint-sets.js";
import type { VertexCopies } from "../../assembly/dof-map.js";
import { addTo } from "../../mesh/mesh-data.js";
import type { Mesh } from "../../mesh/mesh.js";

/** The nodes where triangles touch without sharing an edge. */
export function pinchedNodes(mesh: Mesh): number[] {
  const boundaryEdges = new Uint8Array(mesh.nodes.length / 2);
  const pinched: number[] = [];
  for (const edge of mesh.namedEdges.get("boundary")!) {
    for (const node of [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]])
      if (++boundaryEdges[node] === 3) pinched.push(node);
  }
  return [...new Set(pinched)];
}

/** The corners of triangles, as places in `mesh.triangles`, at each of some nodes. */
export function cornersAt({ triangles, nodes }: Mesh, wanted: Iterable<number>): Map<number, number[]> {
  const marked = new Uint8Array(nodes.length / 2);
  for (const node of wanted) marked[node] = 1;
  const corners = new Map<number, number[]>();
  for (let i = 0; i < triangles.length; i++) if (marked[triangles[i]]) addTo(corners, triangles[i], i);
  return corners;
}

/** The place in `mesh.triangles` of a triangle's node. */
export function cornerOf({ triangles }: Mesh, triangle: number, node: number): number {
  return triangles.indexOf(node, 3 * triangle);
}

/** One vertex for each fan of triangles that the cut edges, or the boundary, separate around a node. */
export function copyVertices(mesh: Mesh, cuts: readonly number[], pinched: readonly number[]): VertexCopies {
  let count = mesh.nodes.length / 2;
  if (cuts.length + pinched.length === 0) return { count, corners: mesh.triangles };
  const isCut = new Set(cuts);
  const corners = mesh.triangles.slice();
  const fans = new DisjointSets(corners.length);
  const nodes = [...pinched, ...cuts.flatMap((edge) => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]])];
  for (const [node, around] of cornersAt(mesh, nodes)) {
    for (const corner of around) {
      const first = corner - (corner % 3);
      for (let side = first; side < first + 3; side++) {
        const edge = mesh.triangleEdges[side];
        if (side === corner || isCut.has(edge)) continue;
        for (const t of mesh.edgeTriangles.subarray(2 * edge, 2 * edge + 2))
          if (t >= 0) fans.join(corner, cornerOf(mesh, t, node));
      }
    }
    for (const corner of around.slice(1))
      corners[corner] = fans.find(corner) === corner ? count++ : corners[fans.find(corner)];
  }
  return { count, corners };
}
