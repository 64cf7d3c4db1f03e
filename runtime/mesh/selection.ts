/** Parts of a mesh, chosen by name or by position. */
import { ModelError } from "../errors.js";
import { quote, suggest } from "../nearest.js";
import { CellMap } from "./cell-map.js";
import { middleOf } from "./cell-points.js";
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

/** One side of each facet: that of its first cell, or of its first among some cells. Facets beside none are left out. */
export function sidesOf(mesh: CellMesh, facets: ArrayLike<number>, cells?: ArrayLike<number>): Int32Array {
  const { facetStart, facetSides, cell } = mesh;
  const inside = cells && new Set(Array.from(cells));
  return Int32Array.from(facets, (f) => {
    const own = facetSides.subarray(facetStart[f], facetStart[f + 1]);
    return own.find((side) => inside?.has(Math.floor(side / cell.facets.length)) ?? true) ?? -1;
  }).filter((side) => side >= 0);
}
