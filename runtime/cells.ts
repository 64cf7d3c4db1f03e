/**
 * The kinds of cell, as data. Each is a product of simplices, and a point's coordinates are the barycentric coordinates
 * of each factor in turn: (L0, L1, L2) on a triangle, (L0, L1, L2, 1 - t, t) on a prism, (1 - s, s, 1 - t, t) on a
 * quadrilateral. Vertices and the edges of solids are numbered as in Gmsh.
 */

export type CellName = "triangle" | "quadrilateral" | "tetrahedron" | "prism";

type Lists = readonly (readonly number[])[];

export interface Cell {
  readonly name: CellName;
  /** The dimension of each simplex in the product. */
  readonly factors: readonly number[];
  /** Their sum: 2 for a surface, and 3 for a solid. */
  readonly dimension: number;
  /** The coordinates of each vertex. */
  readonly vertices: Lists;
  /** The vertices of each edge, from its start to its end. */
  readonly edges: Lists;
  /** The vertices of each face of a solid, in order around it. */
  readonly faces: Lists;
  /** What bounds the cell: the faces of a solid, or the edges of a surface. On a simplex, facet k faces vertex k. */
  readonly facets: Lists;
}

/** Each word of a text is a list of digits. A vertex is given by which vertex it is of each factor. */
function cell(name: CellName, factors: number[], ...texts: [vertices: string, edges: string, faces: string]): Cell {
  const [corners, edges, faces] = texts.map((text) => (text.match(/\d+/g) ?? []).map((word) => [...word].map(Number)));
  const vertices = corners.map((corner) =>
    factors.flatMap((n, factor) => Array.from({ length: n + 1 }, (_, i) => +(i === corner[factor]))),
  );
  const dimension = factors.reduce((a, b) => a + b);
  return { name, factors, dimension, vertices, edges, faces, facets: dimension === 3 ? faces : edges };
}

export const CELLS: Readonly<Record<CellName, Cell>> = {
  triangle: cell("triangle", [2], "0 1 2", "12 20 01", ""),
  quadrilateral: cell("quadrilateral", [1, 1], "00 10 11 01", "01 12 23 30", ""),
  tetrahedron: cell("tetrahedron", [3], "0 1 2 3", "01 12 20 30 32 31", "123 032 013 021"),
  prism: cell("prism", [2, 1], "00 10 20 01 11 21", "01 02 03 12 14 25 34 35 45", "021 345 1254 2035 0143"),
};

/** For each factor, the numbers of its coordinates. */
export function coordinatesByFactor({ factors }: Pick<Cell, "factors">): number[][] {
  let next = 0;
  return factors.map((n) => Array.from({ length: n + 1 }, () => next++));
}

/** The cell's independent parameters. Each is a coordinate that grows at the cost of the first of its factor. */
export const parametersOf = (of: Pick<Cell, "factors">): { readonly grows: number; readonly shrinks: number }[] =>
  coordinatesByFactor(of).flatMap(([shrinks, ...rest]) => rest.map((grows) => ({ grows, shrinks })));
