/** What a declaration says of one unknown field, as plain data. */
import type { Cell } from "../../runtime/cells.js";
import { CELLS } from "../../runtime/cells.js";
import { memoise } from "../algebra/lists.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { DeclarationError } from "./error.js";
import type { Entity } from "./reference-cell.js";

/**
 * All polynomials up to a degree, in each factor of the cell: on the whole cell, or piecewise and C1 on a triangle's
 * split at the centroid.
 */
export interface Space {
  readonly degree: number;
  readonly split: boolean;
  /** If given, the space has all polynomials up to this degree only, and beyond it those that vanish on the boundary. */
  readonly complete?: number;
}

/** A derivative at a point, its mean along an edge against a Legendre polynomial, or a weighted mean over the cell. */
export interface Functional {
  /** One letter per derivative, from x, y, and on edges n and t. */
  readonly derivative: string;
  /** On an edge, the part of the way along it; in a face or the cell, its coordinates. */
  readonly at?: number | readonly number[];
  readonly moment?: number;
  /** @internal For a mean over the cell: a polynomial in its coordinates. */
  readonly weight?: Polynomial;
}

/** A functional on one entity. A constraint is held at zero instead of being a dof. */
export interface PlacedFunctional extends Functional {
  readonly entity: Entity;
  readonly constraint: boolean;
}

/** The basis that is dual to a list of functionals (Ciarlet 1978). */
export interface DualBasis {
  readonly kind: "dual";
  readonly cell: Cell;
  readonly space: Space;
  /** Dofs first, by entity; then constraints. */
  readonly functionals: readonly PlacedFunctional[];
  /** How many derivatives are continuous between neighbours, if the value is. */
  readonly smoothness?: number;
}

/**
 * How one tensor index maps: along the gradients of L1 and L2, along those turned a quarter, or along x and y. A
 * `parametric` index is not mapped: it counts the cell's parameters.
 */
export type Variance = "covariant" | "contravariant" | "cartesian" | "parametric";

export interface TemplateFunction {
  readonly entity: Entity;
  /** The component that the function's coefficient is the value of, or `?`. */
  readonly component: string;
  readonly at?: Functional["at"];
  /**
   * A polynomial in the area coordinates, the geometry, and `A` and `B`, which stand for the two vectors of the map.
   * A product of them stands for the symmetrised dyad.
   */
  readonly value: Polynomial;
}

/** A basis that is built by rule, as scalar functions times constant tensors. */
export interface TemplateBasis {
  readonly kind: "template";
  readonly cell: Cell;
  readonly degree: number;
  readonly maps: readonly Variance[];
  readonly functions: readonly TemplateFunction[];
  /** The components that are continuous between neighbours, such as `nn`. */
  readonly traces: readonly string[];
  /** For a field that exists on the edges alone: whether it changes sign with the normal. */
  readonly edgeOnly?: "even" | "odd";
}

export type Basis = DualBasis | TemplateBasis;

export interface Field {
  /** On the cell of the element that has the field; until then, on the triangle. */
  readonly basis: Basis;
  /** More than one for a vector whose Cartesian components each have the scalar basis. */
  readonly copies: number;
  /** Whether all dofs belong to the cell. */
  readonly broken: boolean;
  /** @internal The basis on any cell. Absent if the field exists on the straight triangle in the plane alone. */
  readonly on?: (cell: Cell) => Basis;
  /** @internal For a basis with a function for each node of the lattice, which can also give a cell its shape. */
  readonly family?: "lagrange" | "bezier" | "rational";
}

export const fieldOf = (basis: Basis): Field => ({ basis, copies: 1, broken: false });

export function fieldOnAnyCell(basis: (cell: Cell) => Basis): Field {
  const on = memoise(basis);
  return { ...fieldOf(on(CELLS.triangle)), on };
}

export const mapsOf = (basis: Basis): readonly Variance[] => (basis.kind === "template" ? basis.maps : []);
export const degreeOf = (basis: Basis): number => (basis.kind === "template" ? basis.degree : basis.space.degree);
export const isEdgeOnly = (basis: Basis): boolean => basis.kind === "template" && basis.edgeOnly !== undefined;
export const rankOf = (field: Field): number => mapsOf(field.basis).length + +(field.copies > 1);

/** A vector field with a component along each axis of space, each in a scalar field's space. */
export function vector(field: Field): Field {
  if (rankOf(field) > 0) throw new DeclarationError("vector() takes a scalar field");
  return { ...field, copies: 2 };
}

/** The same space with no continuity between neighbours: every dof belongs to the cell. */
export const discontinuous = (field: Field): Field => ({ ...field, broken: true });
