/** What a given function says of a trace on one facet. */
import { blend, type Coordinates } from "../mesh/cell-points.js";
import { coordinatesOf } from "../mesh/mesh.js";
import { dot } from "../mesh/small-systems.js";
import { lineRule } from "../quadrature.js";
import { derivativesOf } from "./differentiation.js";
import type { Discretisation } from "./discretisation.js";
import type { CellFunction } from "./one-sided.js";
import { type Frame, inAxes, type Prescribed, type Trace } from "./traces.js";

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
  readonly at: CellFunction;
  /** A solution's own derivatives, of each component along each axis. */
  readonly gradient?: CellFunction;
  /** Set if the value has all the field's components, of which each trace takes its part. */
  readonly hasAll: boolean;
  readonly fromValue: boolean;
  readonly corner?: number;
}

/** A trace's value at a point of a site, or a part `s` along a straight edge its derivative of some order. */
export type TraceData = (L: Coordinates, s: number, order: number) => number;

export const minus = (a: readonly number[], b: readonly number[]): number[] => a.map((part, i) => part - b[i]);

export function dataOn(
  { mesh }: Discretisation,
  site: Site,
  frame: Frame,
  demand: Demand,
  { component }: Trace,
): TraceData {
  const { vertices } = mesh.cell;
  const { hasAll, cartesian, at, gradient, fromValue } = demand;
  const parts = hasAll ? inAxes({ component, derivative: "" }, frame, cartesian) : undefined;
  const weights = parts ? cartesian.map((axes) => parts.get(`${axes}_`) ?? 0) : [1];
  const value = (L: Coordinates): number => at(site.cell, L).reduce((sum, part, i) => sum + part * weights[i], 0);
  const corner = (k: number): number[] => coordinatesOf(mesh, mesh.cells[site.cell * vertices.length + k]);
  const [first, last] = [site.vertices[0], site.vertices.at(-1)!];
  const length = Math.hypot(...minus(corner(last), corner(first)));
  const onEdge = (s: number): number[] => blend([vertices[first], vertices[last]], [1 - s, s]);
  const slopeAlong = (way: readonly number[], s: number): number =>
    gradient!(site.cell, onEdge(s)).reduce(
      (sum, part, i) => sum + part * weights[Math.floor(i / way.length)] * way[i % way.length],
      0,
    );
  const fitted = derivativesOf((s) => (gradient ? length * slopeAlong(frame.s, s) : value(onEdge(s))));
  const along = (s: number, order: number): number => fitted(s, gradient ? order - 1 : order);
  if (!fromValue) return (L, s, order) => (order > 0 ? along(s, order) / length ** order : value(L));

  const slope = derivativesOf((s) => {
    if (gradient) return slopeAlong(frame.n, s);
    // The way to the opposite vertex stays within the cell, where the function is sure to be defined.
    const inwards = minus(corner(site.facet), blend([corner(first), corner(last)], [1 - s, s]));
    const rate = derivativesOf((r) => value(blend([onEdge(s), vertices[site.facet]], [1 - r, r])))(0, 1);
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
