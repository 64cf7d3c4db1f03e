import { ModelError } from "../errors.js";
import { checkTriangleCount, type MeshData } from "./mesh-data.js";

/** A rectangle of equal cells, with a corner at the origin. */
export interface Rectangle {
  width: number;
  height: number;
  /** Along x and along y. */
  cells: [number, number];
  /**
   * `rising` (the default) cuts each cell from its lower left corner, and `falling` from its upper left one; `crossed`
   * does both; `alternating` takes turns like a chessboard, rising in the cell at the origin.
   */
  diagonals?: "rising" | "falling" | "crossed" | "alternating";
}

/**
 * Meshes a rectangle, with the edges `left`, `right`, `bottom` and `top`. Nodes run row by row from the origin, and the
 * centres of crossed cells follow them. Triangles are anticlockwise.
 */
export function rectangleMesh({ width, height, cells: [nx, ny], diagonals = "rising" }: Rectangle): MeshData {
  for (const [key, length] of Object.entries({ width, height })) {
    if (length > 0 && length < Infinity) continue;
    throw new ModelError("invalid-mesh", `mesh.rectangle.${key}`, `must be positive and finite, not ${length}`);
  }
  if (![nx, ny].every((count) => Number.isInteger(count) && count > 0)) {
    throw new ModelError("invalid-mesh", "mesh.rectangle.cells", "must be two whole numbers, 1 or more");
  }
  checkTriangleCount(nx * ny * (diagonals === "crossed" ? 4 : 2), "mesh.rectangle.cells", "use fewer cells");

  // Multiplying first gives round coordinates; the last row and column are exact in any case.
  const x = (i: number): number => (i === nx ? width : (width * i) / nx);
  const y = (j: number): number => (j === ny ? height : (height * j) / ny);
  const nodes: MeshData["nodes"] = [];
  for (let j = 0; j <= ny; j++) for (let i = 0; i <= nx; i++) nodes.push([x(i), y(j)]);

  const triangles: MeshData["triangles"] = [];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const a = j * (nx + 1) + i;
      const b = a + 1;
      const c = b + nx + 1;
      const d = c - 1;
      if (diagonals === "crossed") {
        const centre = nodes.push([x(i + 0.5), y(j + 0.5)]) - 1;
        triangles.push([a, b, centre], [b, c, centre], [c, d, centre], [d, a, centre]);
      } else if (diagonals === "rising" || (diagonals === "alternating" && (i + j) % 2 === 0)) {
        triangles.push([a, b, c], [a, c, d]);
      } else {
        triangles.push([a, b, d], [b, c, d]);
      }
    }
  }

  const side = (first: number, step: number, length: number): [number, number][] =>
    Array.from({ length }, (_, i) => [first + i * step, first + (i + 1) * step]);
  const [left, right] = [side(0, nx + 1, ny), side(nx, nx + 1, ny)];
  return { nodes, triangles, edges: { left, right, bottom: side(0, 1, nx), top: side(ny * (nx + 1), 1, nx) } };
}
