import { placesOfName } from "../assembly/evaluation.js";
import type { FieldSolution } from "../assembly/field-solution.js";
import { CellMap } from "../mesh/cell-map.js";
import { middleOf } from "../mesh/cell-points.js";
import { cellCount } from "../mesh/mesh.js";
import { subdivide } from "./subdivision.js";
import { dataArray } from "./vtu.js";

const MAX_PIECES = 200_000;

/** VTK's number for each cell, and the order of its vertices there if its Jacobian is positive, or negative. */
const VTK = {
  triangle: { type: 5, orders: ["012", "021"] },
  quadrilateral: { type: 9, orders: ["0123", "0321"] },
  tetrahedron: { type: 10, orders: ["0123", "0213"] },
  prism: { type: 13, orders: ["021354", "012345"] },
};

/**
 * A solution on any cells as a VTK unstructured grid, with the named fields or quantities; by default, all but the
 * derivatives. Cells are subdivided to show their degree, and share no points, so that jumps are kept.
 * @throws ModelError if the solution has no such field or quantity.
 */
export function solutionVtu(solution: FieldSolution, names?: readonly string[]): string {
  const { evaluation } = solution;
  const { space, quantities, evaluate } = evaluation;
  const { mesh, geometry, element } = space;
  const { cell } = mesh;
  const cells = cellCount(mesh);
  const degree = Math.max(geometry.degree, ...Object.values(element.metadata.degrees));
  const order = Math.max(1, Math.min(degree, Math.floor((MAX_PIECES / cells) ** (1 / cell.dimension))));
  const { points, pieces } = subdivide(cell, order);
  const arrays = [...new Set(names ?? quantities.map(({ field }) => field))].map((name) => {
    const places = placesOfName(evaluation, name, "solutionVtu");
    // Viewers take only three components for a vector.
    const width = places.length === 2 ? 3 : places.length;
    return { name, places, width, data: new Float64Array(width * cells * points.length) };
  });

  const map = new CellMap(geometry);
  const xyz = new Float64Array(3 * cells * points.length);
  const [corners, count] = [cell.vertices.length, cells * pieces.length];
  const connectivity = new Int32Array(corners * count);
  const turned = VTK[cell.name].orders.map((way) => pieces.flatMap((piece) => [...way].map((k) => piece[+k])));
  for (let t = 0, at = 0; t < cells; t++) {
    const own = turned[map.moveTo(t).at(middleOf(cell)).jacobian > 0 ? 0 : 1];
    connectivity.set(
      own.map((point) => at + point),
      t * own.length,
    );
    for (const L of points) {
      xyz.set(map.at(L).x, 3 * at);
      const values = evaluate(t, L);
      for (const { places, width, data } of arrays)
        places.forEach((place, i) => (data[width * at + i] = values[place]));
      at++;
    }
  }
  const labels = new Float64Array(count).map((_, piece) => mesh.cellLabels[Math.floor(piece / pieces.length)]);
  const cellArrays = {
    connectivity,
    offsets: new Int32Array(count).map((_, i) => corners * (i + 1)),
    types: new Uint8Array(count).fill(VTK[cell.name].type),
  };
  const sections = {
    Points: dataArray("points", xyz, ' NumberOfComponents="3"'),
    Cells: Object.entries(cellArrays).flatMap(([name, data]) => [...dataArray(name, data)]),
    CellData: dataArray("cell", labels),
    PointData: arrays.flatMap(({ name, width, data }) => [...dataArray(name, data, ` NumberOfComponents="${width}"`)]),
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    `<UnstructuredGrid>\n<Piece NumberOfPoints="${xyz.length / 3}" NumberOfCells="${count}">`,
    ...Object.entries(sections).map(([tag, texts]) => `<${tag}>\n${[...texts].join("")}</${tag}>`),
    "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
  ].join("\n");
}
