import { CellMap } from "../mesh/cell-map.js";
import { type Coordinates, middleOf } from "../mesh/cell-points.js";
import type { Geometry } from "../mesh/geometry.js";
import { cellCount } from "../mesh/mesh.js";
import { subdivide } from "./subdivision.js";

const MAX_PIECES = 200_000;

/** VTK's number for each cell, and the order of its vertices there if its Jacobian is positive, or negative. */
const VTK = {
  triangle: { type: 5, orders: ["012", "021"] },
  quadrilateral: { type: 9, orders: ["0123", "0321"] },
  tetrahedron: { type: 10, orders: ["0123", "0213"] },
  prism: { type: 13, orders: ["021354", "012345"] },
};

/** A mesh's cells in pieces, for VTK. Cells share no points, so that jumps are kept. */
export interface Grid {
  /** The points of one cell; and x, y and z of those of each cell in turn. */
  readonly points: readonly Coordinates[];
  readonly xyz: Float64Array;
  readonly cellArrays: { connectivity: Int32Array; offsets: Int32Array; types: Uint8Array };
  /** For each piece, the user's number for its cell. */
  readonly labels: Float64Array;
}

/** @param wanted The number of pieces along an edge. A large mesh gets fewer. */
export function gridOf(geometry: Geometry, wanted: number): Grid {
  const { mesh } = geometry;
  const { cell } = mesh;
  const cells = cellCount(mesh);
  const order = Math.max(1, Math.min(wanted, Math.floor((MAX_PIECES / cells) ** (1 / cell.dimension))));
  const { points, pieces } = subdivide(cell, order);
  const map = new CellMap(geometry);
  const tables = points.map((L) => map.tabulate(L));
  const xyz = new Float64Array(3 * cells * points.length);
  const [corners, count] = [cell.vertices.length, cells * pieces.length];
  const connectivity = new Int32Array(corners * count);
  const turned = VTK[cell.name].orders.map((way) => pieces.flatMap((piece) => [...way].map((k) => piece[+k])));
  const middle = middleOf(cell);
  for (let t = 0, at = 0; t < cells; t++) {
    const own = turned[map.moveTo(t).at(middle).jacobian > 0 ? 0 : 1];
    own.forEach((point, k) => (connectivity[t * own.length + k] = at + point));
    for (const table of tables) xyz.set(map.atTabulated(table).x, 3 * at++);
  }
  const offsets = new Int32Array(count).map((_, i) => corners * (i + 1));
  return {
    points,
    xyz,
    cellArrays: { connectivity, offsets, types: new Uint8Array(count).fill(VTK[cell.name].type) },
    labels: new Float64Array(count).map((_, piece) => mesh.cellLabels[Math.floor(piece / pieces.length)]),
  };
}
