import type { Cell } from "../cells.js";
import type { GeometryMetadata } from "../element.js";
import type { Point } from "./mesh-data.js";

/** A valid, conforming mesh of one kind of cell, with its topology. Its nodes are the cells' vertices. */
export interface CellMesh {
  readonly cell: Cell;
  /** The number of coordinates of a point. */
  readonly dimension: number;
  /** The coordinates of each node. */
  readonly nodes: Float64Array;
  /** The vertices of each cell, as the user ordered them. */
  readonly cells: Int32Array;
  /** Only if the vertices alone do not give the cells their shapes. */
  readonly curved?: Curved;
  /** Two nodes per edge, the lower first; sorted by those nodes. */
  readonly edges: Int32Array;
  /** The edges of each cell, and its facets: the faces of a solid, or the edges again. */
  readonly cellEdges: Int32Array;
  readonly cellFacets: Int32Array;
  /**
   * A side is a facet as one cell sees it: a place in `cellFacets`. Facet f has the `facetSides` from `facetStart[f]` up
   * to `facetStart[f + 1]`, ascending. An outer facet has one, and only a surface in space may have more than two.
   */
  readonly facetStart: Int32Array;
  readonly facetSides: Int32Array;
  /** Facets by name. `boundary` is always there, and has the outer ones. */
  readonly namedFacets: ReadonlyMap<string, Int32Array>;
  /** Nodes by name. */
  readonly namedPoints: ReadonlyMap<string, Int32Array>;
  /** Cells by name. */
  readonly regions: ReadonlyMap<string, Int32Array>;
  /** The number by which the user knows each node and cell (its index in the data, or its tag in a file). */
  readonly nodeLabels: ArrayLike<number>;
  readonly cellLabels: ArrayLike<number>;
}

/** Functions on a cell that blend its geometry nodes. */
export type GeometryBasis = Pick<GeometryMetadata, "basis" | "degree" | "nodes">;

export interface Curved extends GeometryBasis {
  /** For each cell in turn, the coordinates of each of those nodes, and then its weight if it has one. */
  readonly points: Float64Array;
}

/** A mesh of straight triangles in the plane. Its own members are those of any mesh, in the words of triangles. */
export interface Mesh extends CellMesh {
  /** Three nodes per triangle, as the user ordered them: clockwise or not. */
  readonly triangles: Int32Array;
  /** Three edges per triangle; edge k faces vertex k. */
  readonly triangleEdges: Int32Array;
  /** Two triangles per edge; the second is -1 on the boundary. */
  readonly edgeTriangles: Int32Array;
  /** Edges by name. `boundary` is always there. */
  readonly namedEdges: ReadonlyMap<string, Int32Array>;
  /**
   * For edges whose true shape is known (from an arc, an outline's straight side or a midside node): x, y of a point
   * of the true curve about halfway along the edge. A straight edge has its own midpoint here.
   */
  readonly edgeMidpoints: ReadonlyMap<number, readonly [number, number]>;
  readonly triangleLabels: ArrayLike<number>;
}

/** Cells before their topology is known. */
export type Cells = Pick<CellMesh, "cell" | "dimension" | "nodes" | "cells" | "curved" | "nodeLabels" | "cellLabels">;

export const isPlane = (mesh: CellMesh): mesh is Mesh => "triangles" in mesh;

export const cellCount = ({ cell, cells }: Cells): number => cells.length / cell.vertices.length;

/** A cell, as messages name it. */
export const cellName = ({ cell, cellLabels }: Cells, t: number): string => `${cell.name} ${cellLabels[t]}`;

export const coordinatesOf = ({ nodes, dimension }: Cells, node: number): number[] =>
  Array.from(nodes.subarray(dimension * node, dimension * (node + 1)));

/** The nodes of a side, in order around it. */
export function sideNodes({ cell: { facets, vertices }, cells }: Cells, side: number): number[] {
  const first = Math.floor(side / facets.length) * vertices.length;
  return facets[side % facets.length].map((k) => cells[first + k]);
}

/** The two axes along which the mesh reaches furthest. */
export function longestAxes({ nodes, dimension }: Pick<Cells, "nodes" | "dimension">): number[] {
  if (dimension === 2) return [0, 1];
  const extents = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < nodes.length; i += 3) {
      low = Math.min(low, nodes[i]);
      high = Math.max(high, nodes[i]);
    }
    return high - low;
  });
  return [0, 1, 2].toSpliced(extents.lastIndexOf(Math.min(...extents)), 1);
}

/** The area coordinates of a triangle's centroid, and of its vertices. */
export const CENTROID: readonly number[] = [1 / 3, 1 / 3, 1 / 3];
export const CORNERS: readonly (readonly number[])[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function nodePoint({ nodes }: Mesh, node: number): Point {
  return [nodes[2 * node], nodes[2 * node + 1]];
}

export function isInterior({ edgeTriangles }: Mesh, edge: number): boolean {
  return edgeTriangles[2 * edge + 1] >= 0;
}

/** Negative for a clockwise triangle. */
export function signedArea({ nodes, triangles }: Mesh, t: number): number {
  const a = 2 * triangles[3 * t];
  const b = 2 * triangles[3 * t + 1];
  const c = 2 * triangles[3 * t + 2];
  return (
    ((nodes[b] - nodes[a]) * (nodes[c + 1] - nodes[a + 1]) - (nodes[b + 1] - nodes[a + 1]) * (nodes[c] - nodes[a])) / 2
  );
}

/** The other triangle at an edge of a triangle, or -1 at the boundary. */
export function triangleAcross({ edgeTriangles }: Mesh, edge: number, triangle: number): number {
  return edgeTriangles[2 * edge] + edgeTriangles[2 * edge + 1] - triangle;
}
