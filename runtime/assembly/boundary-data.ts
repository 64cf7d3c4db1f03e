/** What a given function says of a trace on one facet. */
import type { CellMap } from "../mesh/cell-map.js";
import { blend, type Coordinates, middleOf } from "../mesh/cell-points.js";
import { coordinatesOf, isPlane } from "../mesh/mesh.js";
import { lineRule } from "../quadrature.js";
import { derivativesOf } from "./differentiation.js";
import type { Discretisation } from "./discretisation.js";
import { type Frame, inAxes, type Prescribed, type Trace } from "./traces.js";

/** Directions that differ by less than this angle are one: coordinates may have been rounded. */
export const STRAIGHT = 1e-4;

/** A facet or a vertex, as one cell sees it. */
export interface Site {
  readonly cell: number;
  readonly vertices: readonly number[];
  /** The local facet, or -1. */
  readonly facet: number;
}

/** A name's value. With `fromValue`, the slope is that of the given function. */
export interface Demand extends Prescribed {
  readonly name: string;
  readonly at: (point: readonly number[]) => Float64Array;
  readonly fromValue: boolean;
}

/** A trace's value at a point of a site, or a part `s` along a straight edge its derivative of some order. */
export type TraceData = (L: Coordinates, s: number, order: number) => number;

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, part, i) => sum + part * b[i], 0);
const minus = (a: readonly number[], b: readonly number[]): number[] => a.map((part, i) => part - b[i]);

/** `n` points outwards, `t` has the cell on its left, and `s` runs from the edge's start to its end. */
export function frameOf(
  { mesh }: Discretisation,
  map: CellMap,
  { cell: t, vertices, facet }: Site,
): { frame: Frame; curved: boolean } {
  const { cell } = mesh;
  const corners = vertices.map((k) => ({ point: map.at(cell.vertices[k]).point(), normal: map.onFacet(facet).normal }));
  const n = map.at(middleOf(cell, vertices)).onFacet(facet).normal;
  const up = map.tangents.subarray(6);
  const chord = minus(corners[1].point, corners[0].point);
  const length = Math.hypot(...chord);
  const midpoint = isPlane(mesh) ? mesh.edgeMidpoints.get(mesh.cellFacets[3 * t + facet]) : undefined;
  const bulge = midpoint ? Math.abs(dot(minus(midpoint, corners[0].point), n)) / length : 0;
  const turned = n.map((_, i) => up[(i + 1) % 3] * (n[(i + 2) % 3] ?? 0) - up[(i + 2) % 3] * (n[(i + 1) % 3] ?? 0));
  return {
    frame: { n, t: turned, s: chord.map((part) => part / length) },
    curved: Math.max(8 * bulge, ...corners.map(({ normal }) => Math.hypot(...minus(normal, n)))) > STRAIGHT,
  };
}

export function dataOn(
  { mesh }: Discretisation,
  map: CellMap,
  site: Site,
  frame: Frame,
  demand: Demand,
  { component }: Trace,
): TraceData {
  const { vertices } = mesh.cell;
  const { whole, cartesian, at, fromValue } = demand;
  const parts = whole ? inAxes({ component, derivative: "" }, frame, cartesian) : undefined;
  const weights = parts ? cartesian.map((axes) => parts.get(`${axes}_`) ?? 0) : [1];
  const value = (point: readonly number[]): number => at(point).reduce((sum, part, i) => sum + part * weights[i], 0);
  const corner = (k: number): number[] => coordinatesOf(mesh, mesh.cells[site.cell * vertices.length + k]);
  const ends = site.vertices.map(corner);
  const length = Math.hypot(...minus(ends.at(-1)!, ends[0]));
  const between = (from: number[], to: number[], s: number): number[] =>
    from.map((part, i) => part + s * (to[i] - part));
  const along = derivativesOf((s) => value(between(ends[0], ends[1], s)));
  if (!fromValue) return (L, s, order) => (order > 0 ? along(s, order) / length ** order : value(map.at(L).point()));

  // The way to the opposite vertex stays within the cell, where the function is sure to be defined.
  const opposite = corner(site.facet);
  const slope = derivativesOf((s) => {
    const point = blend(ends, [1 - s, s]);
    const inwards = minus(opposite, point);
    const rate = derivativesOf((r) => value(between(point, opposite, r)))(0, 1);
    return (rate - (dot(inwards, frame.s) * along(s, 1)) / length) / dot(inwards, frame.n);
  });
  return (_, s, order) => slope(s, order) / length ** order;
}

const GAUSS = lineRule(7);

/** The length of an edge, and the integral along it of a trace less the cubic that has its values and slopes at the ends. */
export function cubicDefect({ mesh }: Discretisation, site: Site, data: TraceData): { length: number; defect: number } {
  const { vertices } = mesh.cell;
  const ends = site.vertices.map((k) => vertices[k]);
  const [from, to] = site.vertices.map((k) => coordinatesOf(mesh, mesh.cells[site.cell * vertices.length + k]));
  const length = Math.hypot(...minus(to, from));
  const at = (s: number, order: number): number => data(blend(ends, [1 - s, s]), s, order);
  const trapezium = (at(0, 0) + at(1, 0)) / 2;
  const excess = GAUSS.reduce((sum, { point, weight }) => sum + weight * (at(point[1], 0) - trapezium), 0);
  return { length, defect: length * (excess - (length * (at(0, 1) - at(1, 1))) / 12) };
}
