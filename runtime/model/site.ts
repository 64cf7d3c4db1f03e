import type { Element } from "../element.js";
import { ModelError } from "../errors.js";
import { type Moves, formatLength, keyOf, reachOf } from "../mesh/allowance.js";
import type { Location, TracePiece } from "../mesh/locate.js";
import { type Point, distance, formatPoint } from "../mesh/mesh-data.js";
import { CORNERS, type Mesh, nodePoint } from "../mesh/mesh.js";
import { quote, suggest } from "../nearest.js";
import type { EdgeFinder, Ground } from "./edge-finder.js";
import { createField } from "./field.js";
import type { Model, PointsSpec, RegionSpec } from "./schema.js";

/** A model on its mesh, with what is to be said about it. */
export interface Site extends Ground {
  readonly model: Model;
  readonly element: Element;
  readonly moves: Moves;
  readonly warnings: Set<string>;
  readonly notes: Set<string>;
  /** Writes Nxx, Nyy and Nxy at a point, where the model's `inPlane` asks for a plane-stress solution. */
  readonly solvedForces?: (triangle: number, L: ArrayLike<number>, out: Float64Array) => void;
  /** The rise in temperature in that solution. */
  readonly solvedRise?: { at(triangle: number, L: ArrayLike<number>): number };
  /** The relative error of that solution; and with a `tolerance`, each triangle's part of it. */
  readonly solvedError?: { readonly error: number; readonly parts?: Float64Array };
  /** If the mesh is a refinement of the model's own. */
  readonly origin?: Origin;
}

/** The model's own mesh, on which everything is placed, and the way from there to a refined one. */
export interface Origin {
  readonly ground: Ground;
  triangles(triangles: Int32Array): Int32Array;
  edges(edges: readonly number[]): number[];
  place(place: Place): Place;
  pieces(piece: TracePiece): TracePiece[];
  /** Where a probe is read. */
  probe(at: Point): Point;
}

/** The site on the model's own mesh. */
export const unrefined = (site: Site): Site => ({ ...site, ...site.origin?.ground, origin: undefined });

/** A point of the model, and every triangle that touches it. */
export interface Place {
  readonly at: Point;
  readonly locations: readonly Location[];
}

/** How far, in area coordinates, a point may be from a node or an edge that it stands for. */
const NEAR = 1e-6;

/** x (axis 0) or y (axis 1) of the point with area coordinates `L`. */
export function coordinate({ nodes, triangles }: Mesh, t: number, L: ArrayLike<number>, axis: number): number {
  const first = nodes[2 * triangles[3 * t] + axis];
  const second = nodes[2 * triangles[3 * t + 1] + axis];
  const third = nodes[2 * triangles[3 * t + 2] + axis];
  return first + L[1] * (second - first) + L[2] * (third - first);
}

export function pointIn(mesh: Mesh, t: number, L: ArrayLike<number>): Point {
  return [coordinate(mesh, t, L, 0), coordinate(mesh, t, L, 1)];
}

/** The area coordinates, in one of an edge's triangles, of the point a fraction `s` from its lower node. */
export function alongEdge({ triangles, edges }: Mesh, edge: number, triangle: number, s: number): Location {
  const weight = (k: number): number => {
    const node = triangles[3 * triangle + k];
    return node === edges[2 * edge] ? 1 - s : node === edges[2 * edge + 1] ? s : 0;
  };
  return { triangle, L: [weight(0), weight(1), weight(2)] };
}

/** The node that a point stands on, if any. */
export function nodeAt(mesh: Mesh, { locations }: Place): number | undefined {
  const { triangle, L } = locations[0];
  const corner = L.findIndex((value) => value > 1 - 1000 * NEAR);
  return corner < 0 ? undefined : mesh.triangles[3 * triangle + corner];
}

/** The middle and the diagonal of the box around some points. */
export interface Bounds {
  readonly middle: number[];
  readonly size: number;
}

export function boundsOf(coordinates: ArrayLike<number>, dimension: number = 2): Bounds {
  const axes = Array.from({ length: dimension }, (_, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < coordinates.length; i += dimension) {
      low = Math.min(low, coordinates[i]);
      high = Math.max(high, coordinates[i]);
    }
    return { middle: (low + high) / 2, length: high - low };
  });
  return { middle: axes.map(({ middle }) => middle), size: Math.hypot(...axes.map(({ length }) => length)) };
}

export const extentOf = ({ nodes }: Mesh): number => boundsOf(nodes).size;

/** A point where it is; or on the edge, if it is outside the mesh but on the true curve or a hair beside it. */
export function findPlace({ locator, boundary }: Site, at: Point, where: string): Place {
  if (!at.every(Number.isFinite)) throw new ModelError("outside", where, `${formatPoint(...at)} is outside the mesh`);
  const locations = locator.locateAll(...at);
  if (locations.length > 0) return { at, locations };
  const { at: foot, distance: gap, bulge, reach } = boundary.nearest(at);
  if (gap - Math.max(0, bulge) <= reach) return { at: foot, locations: locator.locateAll(...foot) };
  const allowed = `only a point within ${formatLength(reach, 2)} is put on the edge`;
  const reason = `${formatPoint(...at)} is outside the mesh by ${formatLength(gap - bulge)}; ${allowed}`;
  throw new ModelError("outside", where, reason);
}

/** The place of a probe or a load, with a note if it is not as given. */
export function placePoint(site: Site, given: Point, where: string, target: Point = given): Place {
  const place = findPlace(site, target, where);
  const moved = distance(place.at, given);
  if (moved > 0 && moved > NEAR * site.boundary.allowance()) {
    const how = `${formatPoint(...given)} is moved by ${formatLength(moved)} to ${formatPoint(...place.at)}`;
    site.notes.add(`${where}: ${how}, onto the edge or point beside it`);
  }
  return place;
}

/** The edges and points that a support at a point is put on, if it is a hair beside one. */
export interface Attraction {
  readonly edges: EdgeFinder;
  /** Those that hold the deflection already. */
  readonly held?: ReadonlySet<number>;
  /** The supports at points that are in place already. */
  readonly columns: readonly Point[];
}

/**
 * The places of a support. Left a hair beside a simple edge, a wall or a column, it would clamp the plate. So it would
 * on the chord of a supported curve, which it therefore joins at a node.
 */
export function selectPoints(site: Site, spec: PointsSpec, where: string, attraction?: Attraction): Place[] {
  if (typeof spec === "string") {
    const nodes = named(site.mesh.namedPoints, spec, "point", where);
    return Array.from(nodes, (node) => findPlace(site, nodePoint(site.mesh, node), where));
  }
  const place = findPlace(site, site.moves.get(keyOf([spec]))?.points[0] ?? spec, where);
  const at = ontoEdge(place, attraction?.edges ?? site.boundary, attraction?.held);
  return [placePoint(site, spec, where, ontoColumn(site, { ...place, at }, attraction?.columns ?? []))];
}

function ontoEdge({ at, locations }: Place, edges: EdgeFinder, held?: ReadonlySet<number>): Point {
  if (Math.max(...locations[0].L) > 1 - NEAR) return at;
  const { edge, node, at: foot, distance: gap, bulge, reach } = edges.nearest(at);
  const onHeldCurve = held?.has(edge) && Math.abs(bulge) > NEAR * reach && gap <= reach + Math.abs(bulge);
  return onHeldCurve ? node : gap <= reach ? foot : at;
}

function ontoColumn({ mesh, boundary }: Site, { at, locations }: Place, columns: readonly Point[]): Point {
  const [a, b, c] = CORNERS.map((L) => pointIn(mesh, locations[0].triangle, L));
  const reach = Math.min(boundary.allowance(), reachOf(Math.max(distance(a, b), distance(b, c), distance(c, a))));
  return columns.filter((p) => distance(p, at) <= reach).sort((p, q) => distance(p, at) - distance(q, at))[0] ?? at;
}

export function namedEdges({ mesh }: Site, names: string | readonly string[], where: string): number[] {
  return [...new Set([names].flat().flatMap((name) => [...named(mesh.namedEdges, name, "edge", where)]))];
}

export function selectTriangles(site: Site, spec: RegionSpec, where: string): Int32Array {
  const { mesh, warnings, origin } = site;
  if (origin) return origin.triangles(selectTriangles(unrefined(site), spec, where));
  if (typeof spec === "string") return named(mesh.regions, spec, "region", where);
  const condition = createField(spec.where, `${where}.where`);
  const holds = (t: number, L: number[]): boolean =>
    condition.at(coordinate(mesh, t, L, 0), coordinate(mesh, t, L, 1)) !== 0;
  const [centroid, ...nearCorners] = [-1, 0, 1, 2].map((k) =>
    [0, 1, 2].map((i) => (k < 0 ? 1 / 3 : i === k ? 0.96 : 0.02)),
  );
  const chosen: number[] = [];
  let cut = 0;
  for (let t = 0; t < mesh.triangles.length / 3; t++) {
    const inside = holds(t, centroid);
    if (inside) chosen.push(t);
    if (nearCorners.some((L) => holds(t, L) !== inside)) cut++;
  }
  if (chosen.length === 0) throw new ModelError("outside", condition.where, "holds at the centroid of no triangle");
  if (cut > 0) {
    warnings.add(`${where}: its border cuts ${cut} triangles, each taken whole or not at all; make the mesh follow it`);
  }
  return Int32Array.from(chosen);
}

function named(sets: ReadonlyMap<string, Int32Array>, name: string, kind: string, where: string): Int32Array {
  const members = sets.get(name);
  if (members?.length) return members;
  if (members) throw new ModelError("invalid-model", where, `the mesh's ${kind} ${quote(name)} is empty`);
  throw new ModelError("invalid-model", where, `the mesh has no ${kind} ${quote(name)}; ${suggest(name, sets.keys())}`);
}
