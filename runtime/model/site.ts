import type { Element } from "../assembly/element.js";
import { ModelError } from "../errors.js";
import type { Location, Locator } from "../mesh/locate.js";
import { type Point, formatPoint } from "../mesh/mesh-data.js";
import type { Mesh } from "../mesh/mesh.js";
import { createField } from "./field.js";
import { quote, suggest } from "./nearest.js";
import type { EdgesSpec, Model, PointsSpec, RegionSpec } from "./schema.js";

/** A model on its mesh, with what is to be said about it. */
export interface Site {
  readonly model: Model;
  readonly mesh: Mesh;
  readonly element: Element;
  readonly locator: Locator;
  readonly warnings: Set<string>;
  readonly notes: Set<string>;
  /** Writes Nxx, Nyy and Nxy at a point, where the model's `inPlane` asks for a plane-stress solution. */
  readonly solvedForces?: (triangle: number, L: readonly number[], out: Float64Array) => void;
}

/** A point of the model, and every triangle that touches it. */
export interface Place {
  readonly at: Point;
  readonly locations: readonly Location[];
}

/** How far, in area coordinates, a point may be from a node or an edge that it stands for. */
const NEAR = 1e-6;

export function nodePoint({ nodes }: Mesh, node: number): Point {
  return [nodes[2 * node], nodes[2 * node + 1]];
}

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

/** The diagonal of the mesh's bounding box. */
export function extentOf({ nodes }: Mesh): number {
  const [low, high] = [nodes.slice(0, 2), nodes.slice(0, 2)];
  for (let i = 0; i < nodes.length; i++) {
    low[i & 1] = Math.min(low[i & 1], nodes[i]);
    high[i & 1] = Math.max(high[i & 1], nodes[i]);
  }
  return Math.hypot(high[0] - low[0], high[1] - low[1]);
}

export function placePoint({ locator }: Site, at: Point, where: string): Place {
  const locations = at.every(Number.isFinite) ? locator.locateAll(at[0], at[1]) : [];
  if (locations.length === 0) throw new ModelError("outside", where, `${formatPoint(...at)} is outside the mesh`);
  return { at, locations };
}

export function selectPoints(site: Site, spec: PointsSpec, where: string): Place[] {
  if (typeof spec !== "string") return [placePoint(site, spec, where)];
  const nodes = named(site.mesh.namedPoints, spec, "point", where);
  return Array.from(nodes, (node) => placePoint(site, nodePoint(site.mesh, node), where));
}

export function selectEdges(site: Site, spec: EdgesSpec, where: string): number[] {
  if (typeof spec === "object" && "line" in spec) return edgesUnder(site, spec.line, where);
  return [...new Set([spec].flat().flatMap((name) => [...named(site.mesh.namedEdges, name, "edge", where)]))];
}

export function selectTriangles({ mesh, warnings }: Site, spec: RegionSpec, where: string): Int32Array {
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

/** A stretch of a line that lies in one triangle. */
export interface LinePiece {
  readonly triangle: number;
  readonly start: readonly number[];
  readonly end: readonly number[];
  readonly length: number;
}

/** The way of a line of straight pieces through the mesh. */
export function traceLine({ locator }: Site, line: readonly Point[], where: string): LinePiece[] {
  return line.slice(1).flatMap((to, i) => {
    const from = line[i];
    const piece = `the line from ${formatPoint(...from)} to ${formatPoint(...to)}`;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (length === 0) throw new ModelError("invalid-model", where, `${piece} has no length`);
    const { pieces, outside } = locator.trace(from, to);
    if (outside) throw new ModelError("outside", where, `${piece} leaves the mesh`);
    return pieces.map(({ triangle, start, end, t0, t1 }) => ({ triangle, start, end, length: (t1 - t0) * length }));
  });
}

/** The edges that make up a line. */
function edgesUnder(site: Site, line: readonly Point[], where: string): number[] {
  const covered = new Map<number, { share: number; at: Point }>();
  const astray = (at: Point): ModelError => {
    const advice = "put nodes along it and at its ends, or give the mesh as an outline";
    return new ModelError(
      "invalid-model",
      where,
      `the line leaves the mesh's edges near ${formatPoint(...at)}; ${advice}`,
    );
  };
  for (const { triangle, start, end } of traceLine(site, line, where)) {
    const share = Math.max(...start.map((value, k) => Math.abs(end[k] - value)));
    if (share < 100 * NEAR) continue;
    const k = start.findIndex((value, i) => Math.abs(value) < NEAR && Math.abs(end[i]) < NEAR);
    const at = pointIn(site.mesh, triangle, start);
    if (k < 0) throw astray(at);
    const edge = site.mesh.triangleEdges[3 * triangle + k];
    covered.set(edge, { share: share + (covered.get(edge)?.share ?? 0), at });
  }
  for (const { share, at } of covered.values()) if (share < 1 - 1000 * NEAR) throw astray(at);
  if (covered.size === 0) throw astray(line[0]);
  return [...covered.keys()];
}
