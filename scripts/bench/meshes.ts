import { seededRandom } from "../../generator/algebra/random.js";
import type { MeshData } from "../../runtime/index.js";
import { rectangleMesh } from "../../runtime/index.js";

/** The unit square, with every node moved by up to a fifth of a cell, so that no two triangles are alike. */
export function jitteredSquare(cells: number): MeshData {
  const random = seededRandom(8192);
  const { nodes, triangles } = rectangleMesh({ width: 1, height: 1, cells: [cells, cells] });
  const moved = (value: number): number => value + (0.4 * (random() - 0.5)) / cells;
  return { nodes: nodes.map(([x, y]) => [moved(x), moved(y)]), triangles };
}

/** x0, y0, x1, y1, x2, y2 of each triangle. */
export const cornersOf = ({ nodes, triangles }: MeshData): Float64Array[] =>
  triangles.map((triangle) => Float64Array.from(triangle.flatMap((node) => nodes[node])));
