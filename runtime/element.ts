/**
 * What the runtime knows of an element: the shape of a generated module, `bellwright/kernels/<element>`.
 *
 * Local dofs are ordered by entity: each vertex, each edge, each face of a solid, the cell, and then the condensed ones.
 * On a triangle, edge k faces vertex k and runs from vertex k + 1 to vertex k + 2 (mod 3); that is its tangent t.
 * Normals of facets point out of the cell, in whichever order its vertices come.
 */
import type { CellName } from "./cells.js";

/**
 * `xy` has the coordinates of each geometry node in turn, as x0, y0, x1, y1, x2, y2 on a straight triangle in the plane.
 * `c` has the form's coefficients. Overwrites `out`, row-major.
 */
export type Kernel = (xy: Float64Array, c: Float64Array, out: Float64Array) => void;

/** A component of a field, or a derivative of one. */
export interface Quantity {
  /** Such as `w`, `w_xy`, `w_n` or `ux_y`. */
  readonly name: string;
  readonly field: string;
  /** One letter per tensor index, from x, y, z, n and t; empty for a scalar, and `?` for a bare coefficient. */
  readonly component: string;
  /** One letter per derivative, from x, y, z, n and t; empty for the value. */
  readonly derivative: string;
}

/** A dof on an edge. Neighbours may see the edge from opposite ends, and always see opposite normals. */
export interface EdgeDof extends Quantity {
  /** Where the quantity is taken, from 0 at the edge's start to 1 at its end; absent for a weighted mean. */
  readonly at?: number;
  /** Whether the dof changes sign with the normal. */
  readonly oddInNormal: boolean;
  /** Seen from the edge's other end, this dof is `sign` times the edge's dof number `index`. */
  readonly reversed: { readonly index: number; readonly sign: number };
}

/** Where one local dof lives. */
export interface DofPlace {
  readonly entity: "vertex" | "edge" | "face" | "cell" | "condensed";
  /** Which of the cell's vertices, edges or faces; otherwise 0. */
  readonly index: number;
  /** Its number in the list of `dofs` for that kind of entity, which says what it is. */
  readonly quantity: number;
  /** The cell's coordinates of the point that it belongs to; absent for a mean. */
  readonly at?: readonly number[];
  /** Set for a coefficient of a Bezier field, which is not the field's value at that point. */
  readonly control?: true;
}

/** The cell that an element lives on, and how `xy` gives its shape. */
export interface GeometryMetadata {
  readonly cell: CellName;
  /** The number of coordinates of a point in space. */
  readonly dimension: number;
  /** `lagrange` passes through its nodes. The others' nodes are control points; a `rational` one ends in its weight. */
  readonly basis: "lagrange" | "bezier" | "rational";
  readonly degree: number;
  /** The cell's coordinates of each node: the vertices, then those on each edge, on each face, and inside. */
  readonly nodes: readonly (readonly number[])[];
}

/** One named input of a form. Component i at point p is `c[offset + i * points.length + p]`. */
export interface CoefficientLayout {
  readonly name: string;
  readonly offset: number;
  readonly components: number;
  /** The cell's coordinates of the places where a varying coefficient is given; absent for a constant one. */
  readonly points?: readonly (readonly number[])[];
  /** For a coefficient that lives on facets: the facet of each point. */
  readonly edges?: readonly number[];
  /** Set if `points` are weights of the `corners` of an inner facet, in place of the cell's coordinates. */
  readonly onCorners?: true;
}

export interface FormMetadata {
  /**
   * The size of `out`; a vector has one column. A form that involves condensed dofs covers them too, after the others:
   * `createCondensation` folds them in with `recovery`.
   */
  readonly rows: number;
  readonly columns: number;
  readonly symmetric: boolean;
  readonly coefficients: readonly CoefficientLayout[];
  /** The length of `c`. */
  readonly inputs: number;
  /** Floating-point operations in one call. */
  readonly operations: number;
  readonly method: "closed form" | "quadrature";
  /** Set if the kernel depends on a solution. Then the input `dofs` has the cell's local dofs. */
  readonly takesDofs?: true;
  /** The kernel that is this one's derivative in the dofs: a value's gradient, or a vector's Hessian or tangent. */
  readonly derivative?: string;
  /**
   * Set if the form has integrals over chosen facets, `alone` or `also` others. Then the input `facets` has a number for
   * each facet of the cell: 1 to include it, and 0 to leave it out, whatever the coefficients are there.
   */
  readonly facets?: "alone" | "also";
  /**
   * 2 if the kernel integrates over the one facet that two cells share. Then `xy`, `c`, and the rows and columns of `out`
   * have the first cell's part and then the second's, and `coefficients` describes one half of `c`. The input `corners`
   * has the cell's coordinates of each corner of the facet, in order around it, and the same order from both sides.
   * A triangular face of a prism repeats its last corner.
   */
  readonly sides?: 2;
  /** The kernel with two sides that holds this form's integrals over inner facets, if it has those and others too. */
  readonly inner?: string;
  /** For a kernel that gives values at a point, their names. It takes the point `L`, the `dofs`, and its coefficients. */
  readonly outputs?: readonly string[];
}

export interface ElementMetadata {
  readonly name: string;
  /** The theory whose forms the element has, such as `kirchhoff-plate`; `solve` goes by it. */
  readonly theory?: string;
  /** If the element fails the patch test: what users should know. `solve` warns with it. */
  readonly failsPatchTest?: string;
  /**
   * Absent on a straight triangle in the plane. With it comes the kernel `mapping`, which takes a point `L`, and gives a
   * row for each coordinate in space: its value, and its derivative in each of the cell's parameters.
   */
  readonly geometry?: GeometryMetadata;
  /** The number of dofs that are assembled: all but the condensed ones. */
  readonly size: number;
  /** The highest polynomial degree of each field. */
  readonly degrees: Readonly<Record<string, number>>;
  /** The dofs of one vertex, of one edge, of the face that has most, and of the cell. */
  readonly dofs: {
    readonly vertex: readonly Quantity[];
    readonly edge: readonly EdgeDof[];
    readonly face?: readonly Quantity[];
    readonly cell: readonly Quantity[];
    readonly condensed: readonly Quantity[];
  };
  /** Every local dof, in order. The first release's modules, all on straight triangles, lack it. */
  readonly places?: readonly DofPlace[];
  /**
   * What the point kernels give, in order. `shapes` takes the cell's coordinates of a point, and gives a row per quantity
   * and a column per dof, condensed ones included. `field` takes the point and then the dofs, and gives the quantities.
   */
  readonly quantities: readonly Quantity[];
  /**
   * Every kernel, by name. With condensed dofs there is `recovery`, a matrix with a row for each: times the assembled
   * dofs followed by the loads on the condensed ones, it gives the condensed dofs.
   */
  readonly forms: Readonly<Record<string, FormMetadata>>;
}

/** One kernel for many cells at once. Cell t has the t-th stretch of `xy`, `c` and `out`. */
export interface Batch {
  /** The most cells in one run. */
  readonly capacity: number;
  readonly xy: Float64Array;
  readonly c: Float64Array;
  readonly out: Float64Array;
  run(count: number): void;
}

/** A generated element. `import * as bell from "bellwright/kernels/bell"` is one. */
export interface Element {
  readonly metadata: ElementMetadata;
  /** The kernels of `metadata.forms`, by name. */
  readonly kernels: Readonly<Record<string, Kernel>>;
  /** From `bellwright/kernels/<element>.simd`: a form's SIMD kernel, if it has one and the engine can run it. */
  readonly batch?: (form: string) => Batch | undefined;
}
