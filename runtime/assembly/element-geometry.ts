import type { ElementMetadata, GeometryMetadata } from "../element.js";
import { CELLS } from "../cells.js";
import { ModelError } from "../errors.js";
import { checkCells } from "../mesh/cell-checks.js";
import { latticeOf, samePoint, middleOf } from "../mesh/cell-points.js";
import { basisOf, type Geometry, geometryOf } from "../mesh/geometry.js";
import { type CellMesh, cellCount, isPlane, type Mesh } from "../mesh/mesh.js";
import { CELL_KEYS } from "../mesh/mesh-data.js";

const PLANE_TRIANGLE: GeometryMetadata = {
  cell: "triangle",
  dimension: 2,
  basis: "lagrange",
  degree: 1,
  nodes: CELLS.triangle.vertices,
};

const bent = new WeakMap<Mesh, CellMesh>();

/**
 * A mesh's cells as an element's kernels take them. A curved element follows the `edgeMidpoints` of a plane mesh.
 *
 * @throws ModelError if the element is for another cell or dimension, or cannot take the mesh's curved shapes.
 */
export function elementGeometry(
  mesh: CellMesh,
  { name, geometry = PLANE_TRIANGLE }: ElementMetadata,
): Geometry<CellMesh> {
  const words = (cell: GeometryMetadata["cell"], dimension: number): string =>
    CELL_KEYS[cell] + (CELLS[cell].dimension === 3 ? "" : dimension === 3 ? " in space" : " in the plane");
  if (geometry.cell !== mesh.cell.name || geometry.dimension !== mesh.dimension) {
    const reason = `${name} is for ${words(geometry.cell, geometry.dimension)}, but the mesh has ${words(mesh.cell.name, mesh.dimension)}`;
    throw new ModelError("unsupported", "element", reason);
  }
  const { basis, degree } = basisOf(mesh);
  if (geometry.degree < degree || (basis === "rational" && geometry.basis !== basis)) {
    const needed = basis === "rational" ? `rational(bezier(${degree}))` : `${basis}(${degree})`;
    const reason = `${name} would lose the shapes of the mesh's curved cells; declare it with geometry: ${needed}`;
    throw new ModelError("unsupported", "element", reason);
  }
  if (geometry.degree === 1 || !isPlane(mesh) || mesh.edgeMidpoints.size === 0) return geometryOf(mesh, geometry);
  if (!bent.has(mesh)) bent.set(mesh, throughMidpoints(mesh));
  return geometryOf(bent.get(mesh)!, geometry);
}

function throughMidpoints(mesh: Mesh): CellMesh {
  const { cell, cellEdges, edgeMidpoints } = mesh;
  const basis = { basis: "lagrange", degree: 2, nodes: latticeOf(cell, 2) } as const;
  const { gather, length } = geometryOf(mesh, basis);
  const places = cell.edges.map((ends) => 2 * basis.nodes.findIndex((node) => samePoint(node, middleOf(cell, ends))));
  const points = new Float64Array(length * cellCount(mesh));
  for (let t = 0; t * length < points.length; t++) {
    gather(t, points, t * length);
    places.forEach((place, k) => points.set(edgeMidpoints.get(cellEdges[3 * t + k]) ?? [], t * length + place));
  }
  const curved = { ...mesh, curved: { ...basis, points } };
  checkCells(curved);
  return curved;
}
