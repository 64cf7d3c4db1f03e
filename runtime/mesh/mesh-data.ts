import { ModelError } from "../errors.js";

/** x, y. */
export type Point = [number, number];

/** A mesh as plain JSON. Nodes and triangles are indexed from 0. */
export interface MeshData {
  nodes: Point[];
  /** Three nodes each, clockwise or not. */
  triangles: [number, number, number][];
  /** Named edges, as pairs of nodes. The name `boundary` is allowed only for the whole boundary. */
  edges?: Record<string, [number, number][]>;
  /** Named nodes. */
  points?: Record<string, number[]>;
  /** Named sets of triangles. */
  regions?: Record<string, number[]>;
  /** Two nodes, then x, y of a point of the true curve about halfway between them. */
  midpoints?: [number, number, number, number][];
  /** The numbers that messages use for nodes and triangles, such as their tags in a file. */
  nodeLabels?: number[];
  triangleLabels?: number[];
  /** Nodes within this distance of each other become one. */
  merge?: number;
}

type Rows = readonly (readonly number[])[];

/**
 * A mesh of any one kind of cell, as plain JSON. A cell lists its vertices, and if it is of second order its other nodes
 * after them, all as Gmsh orders them.
 */
export interface CellMeshData {
  /** x, y of each node, or x, y, z. */
  nodes: Rows;
  triangles?: Rows;
  quadrilaterals?: Rows;
  tetrahedra?: Rows;
  prisms?: Rows;
  /** With `bezier`, a cell lists its control points, of any degree, in rows along its first parameter. */
  basis?: "lagrange" | "bezier";
  /** One for each node makes Bezier cells rational. The coordinates are not multiplied by them. */
  weights?: readonly number[];
  /** Named facets, by their vertices: `edges` of triangles and quadrilaterals, and `faces` of solids. */
  edges?: Readonly<Record<string, Rows>>;
  faces?: Readonly<Record<string, Rows>>;
  /** Named vertices. */
  points?: Readonly<Record<string, readonly number[]>>;
  /** Named sets of cells. */
  regions?: Readonly<Record<string, readonly number[]>>;
  /** The numbers that messages use for nodes and cells. */
  nodeLabels?: readonly number[];
  cellLabels?: readonly number[];
  /** Nodes within this distance of each other become one. */
  merge?: number;
}

/** The key of a mesh's data that lists each kind of cell. */
export const CELL_KEYS = {
  triangle: "triangles",
  quadrilateral: "quadrilaterals",
  tetrahedron: "tetrahedra",
  prism: "prisms",
} as const;

/** The most triangles that a mesh may have. */
export const MAX_TRIANGLES = 2_000_000;

/** Refuses a mesh of `count` triangles, or other `cells`, if that is past the limit. */
export function checkTriangleCount(
  count: number,
  where: string,
  advice: string = "use a coarser mesh",
  cells: string = "triangles",
): void {
  if (count <= MAX_TRIANGLES) return;
  const shown = count < 1e12 ? Math.round(count).toLocaleString("en-US") : "more than 10^12";
  const reason = `${shown} ${cells} are past the limit of ${MAX_TRIANGLES.toLocaleString("en-US")}; ${advice}`;
  throw new ModelError("too-large", where, reason);
}

/** Quicker than Math.hypot, but it overflows: not for a point that may be typed far off the mesh. */
export function distance(p: Point, q: Point): number {
  return Math.sqrt((q[0] - p[0]) ** 2 + (q[1] - p[1]) ** 2);
}

/**
 * Circles and lengths are compared in a slightly sheared plane. That settles the ties of symmetric outlines, which
 * round-off would otherwise settle, so a scaled or moved outline gets the same mesh.
 */
const SHEAR = 1.37e-4;
const STRETCH = 1 + 0.59e-4;

/** The square of a vector's length in the sheared plane. */
export function shearedSquare(dx: number, dy: number): number {
  return (dx + SHEAR * dy) ** 2 + (STRETCH * dy) ** 2;
}

/** A place, for messages. */
export function formatPoint(...point: readonly number[]): string {
  const noise = roundOff(Math.hypot(point[0], point[2] ?? 0), point[1]);
  const shown = (value: number): number =>
    Math.abs(value) < noise && noise < Infinity ? 0 : Number(value.toPrecision(10));
  return `(${point.map(shown).join(", ")})`;
}

/** A place that was computed, without the digits that mean nothing. */
export function formatPlace(point: readonly number[]): string {
  const size = Math.hypot(...point);
  return formatPoint(...point.map((value) => Number((Math.abs(value) < 1e-9 * size ? 0 : value).toPrecision(8))));
}

/** How far the rounding of coordinates as large as x and y may have moved a point, with a margin. */
export function roundOff(x: number, y: number): number {
  return 8 * Number.EPSILON * (Math.abs(x) + Math.abs(y));
}

/** Adds an item to a group, which need not exist yet. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
