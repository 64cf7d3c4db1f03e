/** A cell's shape in space, in symbols: all that a form or a stage may ask of it. */
import type { Cell } from "../../runtime/cells.js";
import type { GeometryMetadata } from "../../runtime/element.js";
import type { Expression } from "../program/expression.js";
import { choose, less } from "../program/expression.js";

export interface FacetGeometry {
  /** Its length or area; where it is curved, what a rule whose weights sum to one multiplies. */
  readonly measure: Expression;
  /** The outward unit normal. On a surface in space it lies in the surface: it is the co-normal. */
  readonly normal: readonly Expression[];
  /** On an edge: the unit tangent, from its start to its end. */
  readonly tangent?: readonly Expression[];
}

/** A derivative along the parameters, so many times along each, with its weight. */
export interface ChainTerm {
  readonly orders: readonly number[];
  readonly weight: Expression;
}

export interface Geometry extends Pick<GeometryMetadata, "dimension" | "basis" | "degree"> {
  readonly cell: Cell;
  /** In words, for messages: "a curved triangle in space". */
  readonly name: string;
  /** Whether its Jacobian is constant, so that polynomials integrate in closed form. */
  readonly affine: boolean;
  /** The length of `xy`. */
  readonly size: number;
  readonly position: readonly Expression[];
  /** The position's derivative along each parameter. */
  readonly tangents: readonly (readonly Expression[])[];
  /** As a facet's. */
  readonly measure: Expression;
  readonly facets: readonly FacetGeometry[];
  /** The largest distance between two vertices. */
  readonly diameter: Expression;
  readonly surfaceNormal?: readonly Expression[];
  /** The derivative along an axis of a coordinate, or of one of this geometry's symbols; zero for any other symbol. */
  slope(symbol: string, axis: number): Expression;
  /** The same along a parameter. Absent on the straight triangle in the plane. */
  along?(symbol: string, parameter: number): Expression;
  /** The chain rule, for a derivative with a letter for each axis, or a digit for each parameter. A `rational` function is over the cell's weight. */
  chain(derivative: string, rational: boolean): readonly ChainTerm[];
  /** The symbols that are the same all over the cell, from the numbers in `xy`. */
  constants(xy: (k: number) => Expression): ReadonlyMap<string, Expression>;
}

export const AXES = "xyz";

export const PARAMETERS = "123";

export const largest = (values: readonly Expression[]): Expression =>
  values.reduce((most, value) => choose(less(most, value), value, most));
