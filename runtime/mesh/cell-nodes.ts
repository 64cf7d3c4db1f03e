/** What the nodes that a cell lists in a mesh's data stand for. */
import type { Cell } from "../cells.js";
import { ModelError } from "../errors.js";
import { type Coordinates, latticeOf, middleOf, samePoint } from "./cell-points.js";
import type { Curved } from "./mesh.js";
import type { CellMeshData } from "./mesh-data.js";

const MOST_DEGREE = 8;

/** Where Gmsh's order is not that of the cell's own edges and faces. */
const GMSH_EDGES = { triangle: [2, 0, 1] } as Partial<Record<Cell["name"], number[]>>;
const GMSH_SQUARES = {
  quadrilateral: [[0, 1, 2, 3]],
  prism: [
    [0, 1, 4, 3],
    [0, 2, 5, 3],
    [1, 2, 5, 4],
  ],
} as Partial<Record<Cell["name"], number[][]>>;

export interface NodeLayout {
  readonly degree: number;
  /** The cell's coordinates of each listed node. */
  readonly listed: readonly Coordinates[];
  /** The place of each vertex in the list. */
  readonly vertices: readonly number[];
  /** The four-sided faces whose middle nodes are left out. */
  readonly hollow: readonly (readonly number[])[];
}

/** The layout of a cell with `count` nodes. An error is in the name of `where`. */
export function nodeLayout(cell: Cell, count: number, basis: CellMeshData["basis"], where: string): NodeLayout {
  const layout = (degree: number, listed: readonly Coordinates[], hollow: number[][] = []): NodeLayout => {
    const vertices = cell.vertices.map((vertex) => listed.findIndex((node) => samePoint(node, vertex)));
    return { degree, listed, vertices, hollow };
  };
  const straight = layout(1, cell.vertices);
  if (basis !== "bezier" && count === cell.vertices.length) return straight;
  const edges = GMSH_EDGES[cell.name]?.map((k) => cell.edges[k]) ?? cell.edges;
  const squares = GMSH_SQUARES[cell.name] ?? [];
  const secondOrder = (entities: readonly (readonly number[])[], hollow?: number[][]): NodeLayout =>
    layout(2, [...cell.vertices, ...entities.map((among) => middleOf(cell, among))], hollow);
  const layouts =
    basis === "bezier"
      ? Array.from({ length: MOST_DEGREE }, (_, k) => layout(k + 1, latticeOf(cell, k + 1)))
      : [straight, secondOrder(edges, squares), secondOrder([...edges, ...squares])];
  const found = layouts.find(({ listed }) => listed.length === count);
  if (found) return found;
  const counts = [...new Set(layouts.map(({ listed }) => listed.length))];
  throw new ModelError(
    "invalid-mesh",
    where,
    `needs ${counts.slice(0, -1).join(", ")} or ${counts.at(-1)} nodes, not ${count}`,
  );
}

/** The shapes of the cells in `lists`, whose nodes have the given coordinates. */
export function curvedCells(
  cell: Cell,
  { degree, listed, hollow }: NodeLayout,
  lists: readonly (readonly number[])[],
  coordinates: (node: number) => readonly number[],
  basis: Curved["basis"],
): Curved {
  // The middle of a serendipity face is twice the mean of its midsides, less the mean of its corners.
  const rims = hollow.map((face) =>
    face.map((k, i) => listed.findIndex((node) => samePoint(node, middleOf(cell, [k, face[(i + 1) % 4]])))),
  );
  const nodes = [...listed, ...hollow.map((face) => middleOf(cell, face))];
  const width = coordinates(lists[0][0]).length;
  const points = new Float64Array(lists.length * nodes.length * width);
  lists.forEach((list, t) => {
    const own = list.map(coordinates);
    const middles = hollow.map((face, f) =>
      own[0].map((_, i) => face.reduce((sum, k, j) => sum + own[rims[f][j]][i] / 2 - own[k][i] / 4, 0)),
    );
    [...own, ...middles].forEach((point, a) => points.set(point, (t * nodes.length + a) * width));
  });
  return { basis, degree, nodes, points };
}
