import { CELLS } from "../cells.js";
import { ModelError } from "../errors.js";
import { CELL_KEYS, type CellMeshData, checkTriangleCount } from "./mesh-data.js";
import { gridLines } from "./rectangle.js";

/** A box of equal cells, with a corner at the origin. */
export interface Box {
  /** The lengths along x, y and z. */
  width: number;
  height: number;
  depth: number;
  /** The number of small boxes along each. */
  cells: readonly [number, number, number];
  /**
   * Each small box is cut into six tetrahedra around the diagonal from its lowest corner to its highest (the default),
   * or into two prisms that stand along z.
   */
  cell?: "tetrahedron" | "prism";
}

/** The pieces of a small box, by its corners: 1 for a step along x, 2 along y, and 4 along z. */
const PIECES = {
  tetrahedron: ["0137", "0175", "0574", "0327", "0647", "0267"],
  prism: ["013457", "032476"],
};

/** The low and the high side along each axis. */
const SIDES = [
  ["left", "right"],
  ["bottom", "top"],
  ["back", "front"],
];

/** Meshes a box, with the faces `left` and `right` across x, `bottom` and `top` across y, `back` and `front` across z. */
export function boxMesh({ width, height, depth, cells: counts, cell = "tetrahedron" }: Box): CellMeshData {
  const lines = gridLines("mesh.box", { width, height, depth }, counts);
  if (!Object.hasOwn(PIECES, cell))
    throw new ModelError("invalid-mesh", "mesh.box.cell", "must be tetrahedron or prism");
  const [nx, ny, nz] = counts;
  checkTriangleCount(nx * ny * nz * PIECES[cell].length, "mesh.box.cells", "use fewer cells", CELL_KEYS[cell]);
  const strides = [1, nx + 1, (nx + 1) * (ny + 1)];
  const step = (node: number, axis: number): number => Math.floor(node / strides[axis]) % (counts[axis] + 1);
  const nodes = Array.from({ length: strides[2] * (nz + 1) }, (_, node) => lines.map((at, i) => at(step(node, i))));
  const pieces = PIECES[cell].map((corners) =>
    [...corners].map((corner) => strides.reduce((sum, stride, axis) => sum + stride * ((+corner >> axis) & 1), 0)),
  );

  const cells: number[][] = [];
  const faces = Object.fromEntries(SIDES.flat().map((name): [string, number[][]] => [name, []]));
  for (let lowest = 0; lowest < nodes.length; lowest++) {
    if (counts.some((count, axis) => step(lowest, axis) === count)) continue;
    const own = pieces.map((piece) => piece.map((offset) => lowest + offset));
    cells.push(...own);
    SIDES.forEach((names, axis) =>
      names.forEach((name, end) => {
        const level = end * counts[axis];
        if (step(lowest, axis) + end !== level) return;
        const all = own.flatMap((vertices) => CELLS[cell].faces.map((face) => face.map((k) => vertices[k])));
        faces[name].push(...all.filter((face) => face.every((node) => step(node, axis) === level)));
      }),
    );
  }
  return { nodes, [CELL_KEYS[cell]]: cells, faces };
}
