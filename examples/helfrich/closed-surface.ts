/** A user's mesh as one closed surface whose normals point out. */
import { type CellMesh, type CellMeshData, ModelError, createMesh } from "bellwright";
import type { Degree } from "./declaration.js";
import { type SurfaceData, type Vector, areaVector, inner, minus } from "./triangles.js";

/** Its nodes are the vertices, and then for degree 2 a node on each edge. They are scaled to about the unit sphere. */
export interface ClosedSurface extends SurfaceData {
  readonly degree: Degree;
  /** The flat triangles between the vertices, and the place of each node on those. */
  readonly flat: CellMesh;
  readonly origins: readonly Vector[];
  /** The user's coordinates are `centre` plus `scale` times ours. */
  readonly centre: Vector;
  readonly scale: number;
}

const rowsOf = (values: Float64Array | Int32Array, width: number): number[][] =>
  Array.from({ length: values.length / width }, (_, k) => Array.from(values.subarray(width * k, width * (k + 1))));

function refuse(reason: string): never {
  throw new ModelError("invalid-mesh", "mesh", reason);
}

/** The vertices of each triangle, turning as those of the first one do. */
function turnedAlike({
  cells,
  cellFacets,
  edges,
  facetStart,
  facetSides,
  nodeLabels,
  cellLabels,
}: CellMesh): number[][] {
  for (let edge = 0; 2 * edge < edges.length; edge++) {
    const count = facetStart[edge + 1] - facetStart[edge];
    if (count === 2) continue;
    const name = `the edge from node ${nodeLabels[edges[2 * edge]]} to node ${nodeLabels[edges[2 * edge + 1]]}`;
    refuse(
      `${name} belongs to ${count === 1 ? "one triangle" : `${count} triangles`}, but a closed surface has two at each`,
    );
  }
  const startOf = (side: number): number => cells[side - (side % 3) + ((side + 1) % 3)];
  const reversed = new Map([[0, false]]);
  for (const [t, own] of reversed) {
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const other = facetSides[2 * cellFacets[side]] + facetSides[2 * cellFacets[side] + 1] - side;
      const [neighbour, needed] = [Math.floor(other / 3), own !== (startOf(side) === startOf(other))];
      if (reversed.get(neighbour) === !needed)
        refuse(`the surface is one-sided, as found at triangle ${cellLabels[neighbour]}, so it encloses nothing`);
      reversed.set(neighbour, needed);
    }
  }
  return rowsOf(cells, 3).map(([a, b, c], t) => {
    if (!reversed.has(t))
      refuse(`triangle ${cellLabels[t]} is not joined to triangle ${cellLabels[0]}; give one surface at a time`);
    return reversed.get(t) ? [a, c, b] : [a, b, c];
  });
}

/** @throws ModelError if the mesh is not one closed, two-sided surface of triangles. */
export function closedSurface(data: CellMeshData, chosen?: Degree): ClosedSurface {
  const mesh = createMesh(data);
  if (mesh.cell.name !== "triangle" || mesh.dimension !== 3) refuse("needs triangles, and nodes with x, y and z");
  if (data.basis === "bezier") refuse("needs triangles of three or six nodes, not control points");
  const { curved, cellEdges, nodeLabels, cellLabels } = mesh;
  const degree = chosen ?? (data.triangles![0].length === 6 ? 2 : 1);
  const turned = turnedAlike(mesh);

  const given = rowsOf(mesh.nodes, 3);
  const centre = [0, 1, 2].map((i) => given.reduce((sum, node) => sum + node[i], 0) / given.length);
  let [area, volume] = [0, 0];
  for (const [a, b, c] of turned) {
    const doubled = areaVector(given[a], given[b], given[c]);
    area += Math.hypot(...doubled) / 2;
    volume += inner(doubled, minus(given[a], centre)) / 6;
  }
  const scale = Math.sqrt(area / (4 * Math.PI));
  const scaled = (node: Vector): number[] => minus(node, centre).map((x) => x / scale);
  const vertices = given.map(scaled);
  const outward = volume > 0 ? turned : turned.map(([a, b, c]) => [a, c, b]);
  const labels = { nodeLabels: Array.from(nodeLabels), cellLabels: Array.from(cellLabels) };
  const flat = createMesh({ nodes: vertices, triangles: outward, ...labels });
  const common = { degree, flat, centre, scale };
  if (degree === 1) return { ...common, origins: vertices, nodes: vertices, triangles: outward };

  // Edges are numbered by their nodes, so the two meshes agree on them.
  const middles = rowsOf(flat.edges, 2).map(([a, b]) => vertices[a].map((x, i) => (x + vertices[b][i]) / 2));
  const origins = [...vertices, ...middles];
  const nodes = [...origins];
  if (curved)
    rowsOf(curved.points, 3).forEach((point, k) => {
      const edge = curved.nodes[k % 6].includes(1) ? -1 : curved.nodes[k % 6].indexOf(0);
      if (edge >= 0) nodes[vertices.length + cellEdges[3 * Math.floor(k / 6) + edge]] = scaled(point);
    });
  const midsides = (t: number): number[] => [2, 0, 1].map((k) => vertices.length + flat.cellEdges[3 * t + k]);
  return { ...common, origins, nodes, triangles: outward.map((corners, t) => [...corners, ...midsides(t)]) };
}
