/** Parts of a mesh, chosen by name or by position. */
import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import { CellMap } from "./cell-map.js";
import { blend, type Coordinates, middleOf, vertexWeight } from "./cell-points.js";
import { geometryOf } from "./geometry.js";
import { type CellMesh, cellCount, coordinatesOf, sideNodes } from "./mesh.js";
import { indices } from "./cell-data.js";

/** A name, several names, or a test of position. In the plane z is zero. */
export type Choice = string | readonly string[] | ((x: number, y: number, z: number) => boolean);

/** The members of a named group; `what` such groups are is for the message. */
export function named(groups: ReadonlyMap<string, Int32Array>, name: string, what: string, where: string): Int32Array {
  const members = groups.get(name);
  if (members) return members;
  const reason = `the mesh has no ${what} ${quote(String(name))}; ${suggest(String(name), groups.keys())}`;
  throw new ModelError("invalid-model", where, reason);
}

function union(
  groups: CellMesh["regions"],
  names: string | readonly string[],
  what: string,
  where: string,
): Int32Array {
  return Int32Array.from(new Set([names].flat().flatMap((name) => [...named(groups, name, what, where)]))).sort();
}

function some(members: Int32Array, where: string, reason: string): Int32Array {
  if (members.length > 0) return members;
  throw new ModelError("outside", where, reason);
}

/** The cells of some regions, or those whose middles pass a test. */
export function chooseCells(mesh: CellMesh, choice: Choice, where: string): Int32Array {
  if (typeof choice !== "function") return some(union(mesh.regions, choice, "region", where), where, "names no region");
  const map = new CellMap(geometryOf(mesh));
  const middle = map.tabulate(middleOf(mesh.cell));
  const cells = indices(cellCount(mesh)).filter((t) => {
    const { x } = map.moveTo(t).atTabulated(middle);
    return choice(x[0], x[1], x[2]);
  });
  return some(cells, where, `no ${mesh.cell.name} has a middle that passes the test`);
}

/** Named facets, or those of one kind whose vertices all pass a test. */
export function chooseFacets(
  mesh: CellMesh,
  choice: Choice,
  where: string,
  kind: "outer" | "inner" = "outer",
): Int32Array {
  const { namedFacets, facetStart, facetSides } = mesh;
  const facets = mesh.cell.dimension === 3 ? "faces" : "edges";
  if (typeof choice !== "function")
    return some(union(namedFacets, choice, `${facets} called`, where), where, `the mesh has no such ${facets}`);
  const passes = (node: number): boolean => {
    const [x, y, z = 0] = coordinatesOf(mesh, node);
    return choice(x, y, z);
  };
  const chosen = indices(facetStart.length - 1).filter(
    (f) =>
      (facetStart[f + 1] - facetStart[f] === 1) === (kind === "outer") &&
      sideNodes(mesh, facetSides[facetStart[f]]).every(passes),
  );
  return some(chosen, where, `none of the ${kind} ${facets} has vertices that all pass the test`);
}

/** The sides of a facet, or those whose cells are `inside`. */
export function sidesAt(mesh: CellMesh, facet: number, inside?: ReadonlySet<number>): Int32Array {
  const all = mesh.facetSides.subarray(mesh.facetStart[facet], mesh.facetStart[facet + 1]);
  return inside ? all.filter((side) => inside.has(Math.floor(side / mesh.cell.facets.length))) : all;
}

/** The sides that each facet has among some cells. Facets beside none are left out. */
export function sidesAmong(mesh: CellMesh, facets: ArrayLike<number>, cells?: ArrayLike<number>): Int32Array[] {
  const inside = cells && new Set(Array.from(cells));
  return Array.from(facets, (f) => sidesAt(mesh, f, inside)).filter((own) => own.length > 0);
}

/** One of those sides of each facet: the first, or that of a later `rank` where there are so many. */
export function sidesOf(
  mesh: CellMesh,
  facets: ArrayLike<number>,
  cells?: ArrayLike<number>,
  rank: number = 0,
): Int32Array {
  return Int32Array.from(sidesAmong(mesh, facets, cells), (own) => own[rank] ?? own[0]);
}

/** Likewise all their sides, for facets that a user has chosen: some must be beside the cells. */
export function requireSides(
  mesh: CellMesh,
  facets: Int32Array,
  cells: Int32Array | undefined,
  where: string,
): Int32Array[] {
  const sides = sidesAmong(mesh, facets, cells);
  if (sides.length > 0) return sides;
  throw new ModelError("outside", where, "none of those facets lies in that region");
}

/** A point of one side of a facet, in the coordinates of the cell on another. */
export function seenFrom(mesh: CellMesh, side: number, L: Coordinates, other: number): number[] {
  const { cell, cells } = mesh;
  const first = Math.floor(other / cell.facets.length) * cell.vertices.length;
  return blend(
    sideNodes(mesh, side).map((node) => cell.vertices[cells.indexOf(node, first) - first]),
    cell.facets[side % cell.facets.length].map((k) => vertexWeight(cell, k, L)),
  );
}
