/** The points, edges and regions that a model names. */
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { indices } from "../../mesh/cell-data.js";
import { type CellLocator, createCellLocator } from "../../mesh/cell-locator.js";
import { middleOf } from "../../mesh/cell-points.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { CENTROID, type CellMesh, cellCount } from "../../mesh/mesh.js";
import { chooseCells, chooseFacets, named } from "../../mesh/selection.js";
import { dot, norm, plus } from "../../mesh/surface/vectors.js";
import type { Vector } from "./result.js";
import { warnIfCut } from "./roughness.js";
import type { EdgesSpec, PointsSpec, RegionSpec } from "./schema.js";
import { type Site, type Spot, createField, pointAt } from "./site.js";
import { formatVector, tripleAt } from "./vectors.js";

/** A point of the surface, as each cell that has it sees it. The first is the nearest. */
export interface Place {
  readonly at: Vector;
  readonly spots: readonly Spot[];
}

/** In sizes of a cell: how far a point may be past its edges and off its surface, and how near an edge counts as on it. */
const REACH = { beyond: 0.02, off: 0.1 };
const ON_EDGE = 1e-4;
/** A point is still a node's if it misses it by this part of the whole mesh, as one typed with four digits may. */
const TYPED = 1e-4;

const locators = new WeakMap<CellMesh, CellLocator>();

function locate({ mesh }: Site, point: readonly number[]): Spot[] {
  if (!locators.has(mesh)) locators.set(mesh, createCellLocator(mesh, REACH));
  return locators.get(mesh)!(point);
}

/** The nearest spot, moved onto an edge or a vertex if it is beside one; and the same in the other cells that have it. */
function placeAmong(site: Site, nearest: Spot): Place {
  const { cells } = site.mesh;
  const kept = nearest.L.map((part) => (part > ON_EDGE ? part : 0));
  const first = { cell: nearest.cell, L: kept.map((part) => part / (kept[0] + kept[1] + kept[2])) };
  const at = pointAt(site, first);
  if (kept.every(Boolean)) return { at, spots: [first] };
  const weightOf = (node: number): number =>
    first.L[cells.subarray(3 * first.cell, 3 * first.cell + 3).indexOf(node)] ?? 0;
  const others: Spot[] = [];
  const node = cells[3 * first.cell + kept.findIndex(Boolean)];
  for (let corner = cells.indexOf(node); corner >= 0; corner = cells.indexOf(node, corner + 1)) {
    const cell = Math.floor(corner / 3);
    const L = Array.from(cells.subarray(3 * cell, 3 * cell + 3), weightOf);
    if (cell !== first.cell && L.filter(Boolean).length === kept.filter(Boolean).length) others.push({ cell, L });
  }
  return { at, spots: [first, ...others] };
}

function nearestNode({ mesh: { curved } }: Site, point: readonly number[]): Spot & { readonly distance: number } {
  let [best, distance] = [0, Infinity];
  for (let i = 0; i < curved.points.length; i += 3) {
    const own = norm(plus(tripleAt(curved.points, i), point, -1));
    if (own < distance) [best, distance] = [i / 3, own];
  }
  return { cell: Math.floor(best / curved.nodes.length), L: curved.nodes[best % curved.nodes.length], distance };
}

export function placePoint(site: Site, given: readonly number[], where: string): Place {
  const { mesh, size, isLevel, notes, model } = site;
  if (given.length === 2 && mesh.locatePlan) {
    const spots = mesh.locatePlan(given[0], given[1]);
    if (spots.length > 0) return placeAmong(site, spots[0]);
    if (model.surface) throw new ModelError("outside", where, `${formatPoint(...given)} is outside the plane mesh`);
  }
  if (given.length === 2 && !isLevel)
    throw new ModelError("invalid-model", where, "needs three coordinates, x, y and z");
  const point = [given[0], given[1], given[2] ?? mesh.nodes[2]];
  const found = locate(site, point);
  const node = found.length === 0 ? nearestNode(site, point) : undefined;
  if (node && !(node.distance <= TYPED * size)) {
    const nearest = `the nearest node is ${formatVector(pointAt(site, node), size)}, ${formatLength(node.distance)} away`;
    throw new ModelError("outside", where, `${formatPoint(...given)} is not on the shell; ${nearest}`);
  }
  const place = placeAmong(site, node ?? found[0]);
  if (norm(plus(place.at, point, -1)) > 10 * TYPED * size)
    notes.add(
      `${where}: ${formatPoint(...given)} is beside the shell, and is taken at ${formatVector(place.at, size)}`,
    );
  return place;
}

export function placePoints(site: Site, spec: PointsSpec, where: string): Place[] {
  if (typeof spec !== "string") return [placePoint(site, spec, where)];
  const { namedPoints, cells, cell } = site.mesh;
  return Array.from(named(namedPoints, spec, "points called", where), (node) => {
    const corner = cells.indexOf(node);
    return placeAmong(site, { cell: Math.floor(corner / 3), L: cell.vertices[corner % 3] });
  });
}

/** Undefined for the whole mesh. */
export function selectCells(site: Site, spec: RegionSpec | undefined, where: string): Int32Array | undefined {
  if (typeof spec !== "object") return spec === undefined ? undefined : chooseCells(site.mesh, spec, where);
  const { at } = createField(site, spec.where, `${where}.where`);
  const cells = indices(cellCount(site.mesh)).filter((t) => at(t, CENTROID) !== 0);
  warnIfCut(site, (t, L) => at(t, L) !== 0, where);
  if (cells.length === cellCount(site.mesh) && site.model.surface)
    site.notes.add(`${where} takes every triangle; x and y are those of the plane mesh, and X, Y and Z those of space`);
  if (cells.length > 0) return cells;
  throw new ModelError("outside", where, "no triangle has a middle that meets this condition");
}

/** The ends and the middle of a side. */
function spotsOn({ cell }: CellMesh, side: number): Spot[] {
  const ends = cell.edges[side % 3];
  return [...ends.map((k) => cell.vertices[k]), middleOf(cell, ends)].map((L) => ({ cell: Math.floor(side / 3), L }));
}

/** A point is on a line if it is within this part of its edge's length. A straight line may stand for a slight curve. */
const ON_LINE = { end: 0.02, middle: 0.15 };

function alongLine(site: Site, line: readonly (readonly number[])[], where: string): (spots: Spot[]) => boolean {
  const { mesh, model, isLevel } = site;
  const isInPlan = line.every(({ length }) => length === 2) && (model.surface !== undefined || isLevel);
  if (!isInPlan && line.some(({ length }) => length === 2))
    throw new ModelError("invalid-model", where, "needs three coordinates for each point, x, y and z");
  const corners = line.map(([x, y, z = 0]): Vector => [x, y, z]);
  const pointOf = (spot: Spot): Vector => {
    const [x, y, z] = isInPlan && model.surface ? mesh.planPoint!(spot.cell, spot.L) : pointAt(site, spot);
    return [x, y, isInPlan ? 0 : z!];
  };
  const distanceOf = (point: Vector): number =>
    corners.slice(1).reduce((least, to, i) => {
      const [way, from] = [plus(to, corners[i], -1), plus(point, corners[i], -1)];
      return Math.min(least, norm(plus(from, way, -Math.min(1, Math.max(0, dot(from, way) / dot(way, way) || 0)))));
    }, Infinity);
  return (spots) => {
    const [a, b, middle] = spots.map(pointOf);
    const length = norm(plus(a, b, -1));
    return (
      Math.max(distanceOf(a), distanceOf(b)) <= ON_LINE.end * length && distanceOf(middle) <= ON_LINE.middle * length
    );
  };
}

/** A condition must pick lines, unless what it is for `coversAreas` too. */
export function selectEdges(site: Site, spec: EdgesSpec, where: string, coversAreas: boolean = false): Int32Array {
  const { mesh } = site;
  if (typeof spec === "string" || Array.isArray(spec)) return chooseFacets(mesh, spec, where);
  const { facetStart, facetSides, folds } = mesh;
  const passing = (test: (spots: Spot[]) => boolean, among: Int32Array): Int32Array =>
    among.filter((edge) =>
      facetSides.subarray(facetStart[edge], facetStart[edge + 1]).some((side) => test(spotsOn(mesh, side))),
    );
  const all = indices(folds.length);
  if ("line" in spec) {
    const edges = passing(alongLine(site, spec.line, `${where}.line`), all);
    const lengthAlong = (spots: Spot[]): number => {
      const [a, b] = spots.map((spot) =>
        spec.line[0].length === 2 && site.model.surface
          ? [...mesh.planPoint!(spot.cell, spot.L), 0]
          : pointAt(site, spot),
      );
      return norm(plus(a, b, -1));
    };
    const covered = Array.from(edges, (edge) => lengthAlong(spotsOn(mesh, facetSides[facetStart[edge]]))).reduce(
      (a, b) => a + b,
      0,
    );
    const whole = spec.line
      .slice(1)
      .reduce((sum, to, i) => sum + Math.hypot(...to.map((part, k) => part - spec.line[i][k])), 0);
    if (covered >= 0.97 * whole && covered > 0) return edges;
    const reason = `edges of the mesh lie along only ${formatLength(covered)} of its length of ${formatLength(whole)}`;
    throw new ModelError("outside", `${where}.line`, `${reason}; it must run from node to node along them`);
  }
  const { at } = createField(site, spec.where, `${where}.where`);
  const meets = (spots: Spot[]): boolean => spots.every(({ cell, L }) => at(cell, L) !== 0);
  const edges = passing(meets, all);
  const picked = new Set(edges);
  const cell = indices(cellCount(mesh)).find((t) => [0, 1, 2].every((k) => picked.has(mesh.cellEdges[3 * t + k])));
  if (cell !== undefined) {
    const area = `the condition holds on whole triangles, as near ${formatVector(pointAt(site, { cell, L: CENTROID }), 100 * site.size)}`;
    if (!coversAreas) throw new ModelError("invalid-model", where, `${area}, and not on lines alone; make it narrower`);
    site.notes.add(`${where}: ${area}, so all that area is held`);
  }
  if (edges.length > 0) return edges;
  throw new ModelError(
    "outside",
    where,
    "no edge meets this condition at both its ends and its middle; allow for round-off, as in z < 1e-6",
  );
}

/** Throws unless each edge has one face, and so an outward direction. */
export function requireFree({ mesh: { facetStart } }: Site, edges: Int32Array, where: string): void {
  if (edges.some((edge) => facetStart[edge + 1] - facetStart[edge] > 1))
    throw new ModelError("invalid-model", where, "needs edges of one face alone, as others have no outward direction");
}

/** Throws if an edge is a fold, where the faces have different normals. */
export function requireSmooth({ mesh: { folds } }: Site, edges: Int32Array, where: string, advice: string): void {
  if (edges.some((edge) => folds[edge]))
    throw new ModelError("invalid-model", where, `acts along the normal, and a fold has no one normal; ${advice}`);
}
