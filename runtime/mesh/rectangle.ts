import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import { type CellMeshData, checkTriangleCount, type MeshData } from "./mesh-data.js";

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

type Uncut = Omit<Rectangle, "diagonals"> & { diagonals: "none" };

const DIAGONALS = ["rising", "falling", "crossed", "alternating", "none"];

/**
 * Meshes a rectangle, with the edges `left`, `right`, `bottom` and `top`. Nodes run row by row from the origin, and the
 * centres of crossed cells follow them. Triangles are anticlockwise.
 */
export function rectangleMesh(rectangle: Rectangle): MeshData;
/** Without diagonals, the cells are quadrilaterals. */
export function rectangleMesh(rectangle: Uncut): CellMeshData;
export function rectangleMesh({ width, height, cells, diagonals = "rising" }: Rectangle | Uncut): CellMeshData {
  const [x, y] = gridLines("mesh.rectangle", { width, height }, cells);
  const [nx, ny] = cells;
  if (!DIAGONALS.includes(diagonals)) {
    const reason = `there is no pattern ${quote(String(diagonals))}; ${suggest(String(diagonals), DIAGONALS)}`;
    throw new ModelError("invalid-mesh", "mesh.rectangle.diagonals", reason);
  }
  const [key, pieces] = diagonals === "none" ? ["quadrilaterals", 1] : ["triangles", diagonals === "crossed" ? 4 : 2];
  checkTriangleCount(nx * ny * pieces, "mesh.rectangle.cells", "use fewer cells", key);

  const nodes: MeshData["nodes"] = [];
  for (let j = 0; j <= ny; j++) for (let i = 0; i <= nx; i++) nodes.push([x(i), y(j)]);

  const list: number[][] = [];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const a = j * (nx + 1) + i;
      const b = a + 1;
      const c = b + nx + 1;
      const d = c - 1;
      if (diagonals === "none") {
        list.push([a, b, c, d]);
      } else if (diagonals === "crossed") {
        const centre = nodes.push([x(i + 0.5), y(j + 0.5)]) - 1;
        list.push([a, b, centre], [b, c, centre], [c, d, centre], [d, a, centre]);
      } else if (diagonals === "rising" || (diagonals === "alternating" && (i + j) % 2 === 0)) {
        list.push([a, b, c], [a, c, d]);
      } else {
        list.push([a, b, d], [b, c, d]);
      }
    }
  }

  const side = (first: number, step: number, length: number): [number, number][] =>
    Array.from({ length }, (_, i) => [first + i * step, first + (i + 1) * step]);
  const [left, right] = [side(0, nx + 1, ny), side(nx, nx + 1, ny)];
  return { nodes, [key]: list, edges: { left, right, bottom: side(0, 1, nx), top: side(ny * (nx + 1), 1, nx) } };
}

/** For each of the lengths, the coordinate of line i among those that cut it into so many `cells`. */
export function gridLines(
  where: string,
  lengths: Record<string, number>,
  cells: readonly number[],
): ((i: number) => number)[] {
  const lines = Object.entries(lengths).map(([key, length], axis) => {
    // Multiplying first gives round coordinates; the last is exact in any case.
    if (length > 0 && length < Infinity)
      return (i: number) => (i === cells[axis] ? length : (length * i) / cells[axis]);
    throw new ModelError("invalid-mesh", `${where}.${key}`, `must be positive and finite, not ${length}`);
  });
  if (cells?.length === lines.length && cells.every((count) => Number.isInteger(count) && count > 0)) return lines;
  const reason = `must be ${lines.length === 2 ? "two" : "three"} whole numbers, 1 or more`;
  throw new ModelError("invalid-mesh", `${where}.cells`, reason);
}
