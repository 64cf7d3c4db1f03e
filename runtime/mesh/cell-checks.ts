/** What makes a mesh of any cell unfit to compute on. Straight triangles in the plane have sharper tests of their own. */
import { ModelError } from "../errors.js";
import { createCellLocator } from "./cell-locator.js";
import { CellMap } from "./cell-map.js";
import { blend, middleOf } from "./cell-points.js";
import { geometryOf } from "./geometry.js";
import { checkJacobians } from "./jacobians.js";
import { type CellMesh, cellName, sideNodes } from "./mesh.js";
import { formatPoint } from "./mesh-data.js";
import { duplicateCell, foldedCell, sideName } from "./topology.js";

/** Cells that are this close, in parts of their size, touch. */
const CONTACT = 1e-6;

/** Weights of a facet's corners, with no symmetry, so that any node out of place shows at that point. */
const ASKEW = [[], [], [0.57, 0.43], [0.43, 0.34, 0.23], [0.31, 0.27, 0.19, 0.23]];

/** Refuses cells that are flat, inverted, repeated, folded, or not joined to their neighbours. */
export function checkCells(mesh: CellMesh): void {
  const map = new CellMap(geometryOf(mesh));
  const signs = checkJacobians(mesh, map);
  const { facetStart, facetSides } = mesh;
  for (let f = 0; f + 1 < facetStart.length; f++) {
    for (let i = facetStart[f] + 1; i < facetStart[f + 1]; i++) {
      for (let j = facetStart[f]; j < i; j++) checkNeighbours(mesh, map, signs, [facetSides[j], facetSides[i]]);
    }
  }
  checkContacts(mesh, map);
}

/** Which way a side's nodes run, as every cell there can tell: 1 if the lowest is followed by its lower neighbour. */
function turnOf(nodes: readonly number[]): number {
  if (nodes.length === 2) return Math.sign(nodes[1] - nodes[0]);
  const lowest = nodes.indexOf(Math.min(...nodes));
  return Math.sign(nodes.at(lowest - 1)! - nodes[(lowest + 1) % nodes.length]);
}

function checkNeighbours(mesh: CellMesh, map: CellMap, signs: Int8Array, sides: readonly number[]): void {
  const { cell, dimension, curved } = mesh;
  const [first, second] = sides.map((side) => Math.floor(side / cell.facets.length));
  const [own, other] = sides.map((side) => sideNodes(mesh, side));
  const mismatch = (what: string): ModelError =>
    new ModelError(
      "invalid-mesh",
      cellName(mesh, second),
      `does not fit ${cellName(mesh, first)}: ${sideName(mesh, sides[0])} ${what}`,
    );
  const opposite = (nodes: number[]): number => nodes[(nodes.indexOf(Math.min(...nodes)) + 2) % 4];
  const alike = own.length === other.length && own.every((node) => other.includes(node));
  if (!alike || (own.length === 4 && opposite(own) !== opposite(other))) throw mismatch("has other edges in it");

  const isSurface = cell.dimension < dimension;
  if (!isSurface && signs[first] * turnOf(own) === signs[second] * turnOf(other)) throw foldedCell(mesh, first, second);
  if (!isSurface && !curved) return;
  const [a, b] = sides.map((side, i) => {
    const facet = side % cell.facets.length;
    const weights = [own, other][i].map((node) => ASKEW[own.length][own.indexOf(node)]);
    map.moveTo([first, second][i]).at(
      blend(
        cell.facets[facet].map((k) => cell.vertices[k]),
        weights,
      ),
    );
    return { point: map.point(), normal: map.onFacet(facet).normal };
  });
  const apart = (p: number[], q: number[]): number => Math.hypot(...p.map((part, i) => part - q[i]));
  if (apart(a.normal, b.normal) < CONTACT) throw foldedCell(mesh, first, second);
  const duplicate = duplicateCell(mesh, first, second);
  if (duplicate) throw duplicate;
  if (apart(a.point, b.point) > CONTACT * map.size())
    throw mismatch("has another shape in it, so the mesh gapes there");
}

/** No outer facet has its middle in or on another cell. That finds open seams, hanging nodes and overlaps. */
function checkContacts(mesh: CellMesh, map: CellMap): void {
  const { cell, facetStart, facetSides } = mesh;
  const locate = createCellLocator(mesh, { beyond: CONTACT, off: CONTACT });
  const middles = cell.facets.map((facet) => map.tabulate(middleOf(cell, facet)));
  for (const facet of mesh.namedFacets.get("boundary")!) {
    const side = facetSides[facetStart[facet]];
    const t = Math.floor(side / middles.length);
    const point = map
      .moveTo(t)
      .atTabulated(middles[side % middles.length])
      .point();
    const [other] = locate(point, (candidate) => candidate === t);
    if (!other) continue;
    const [name, at] = [cellName(mesh, other.cell), formatPoint(...point)];
    const reason =
      other.outside < -CONTACT
        ? `overlaps ${name}: both cover ${at}`
        : `touches ${name} at ${at}, but they do not share ${sideName(mesh, side)}; ` +
          `make the cells match there, and if nodes coincide, give the mesh a distance to "merge" them`;
    throw new ModelError("invalid-mesh", cellName(mesh, t), reason);
  }
}
