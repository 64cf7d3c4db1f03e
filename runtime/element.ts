/**
 * What the runtime knows of an element: the shape of a generated module, `bellwright/kernels/<element>`.
 *
 * Local dofs are ordered vertex 0, 1, 2, edge 0, 1, 2, cell, condensed. Edge k faces vertex k and runs from vertex
 * k + 1 to vertex k + 2 (mod 3); that is its tangent t. Its normal n points out of the triangle, clockwise or not.
 */

/** `xy` is x0, y0, x1, y1, x2, y2, and `c` the form's coefficients. Overwrites `out`, row-major. */
export type Kernel = (xy: Float64Array, c: Float64Array, out: Float64Array) => void;

/** A component of a field, or a derivative of one. */
export interface Quantity {
  /** Such as `w`, `w_xy`, `w_n` or `ux_y`. */
  readonly name: string;
  readonly field: string;
  /** One letter per tensor index, from x, y, n and t; empty for a scalar, and `?` for a bare coefficient. */
  readonly component: string;
  /** One letter per derivative, from x, y, n and t; empty for the value. */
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

/** One named input of a form. Component i at point p is `c[offset + i * points.length + p]`. */
export interface CoefficientLayout {
  readonly name: string;
  readonly offset: number;
  readonly components: number;
  /** Area coordinates of the places where a varying coefficient is given; absent for a constant one. */
  readonly points?: readonly (readonly number[])[];
  /** For a coefficient that lives on edges: the edge of each point. */
  readonly edges?: readonly number[];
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
}

export interface ElementMetadata {
  readonly name: string;
  /** The theory whose forms the element has, such as `kirchhoff-plate`; `solve` goes by it. */
  readonly theory?: string;
  /** If the element fails the patch test: what users should know. `solve` warns with it. */
  readonly failsPatchTest?: string;
  /** The number of dofs that are assembled: all but the condensed ones. */
  readonly size: number;
  /** The highest polynomial degree of each field. */
  readonly degrees: Readonly<Record<string, number>>;
  /** The dofs of one vertex, of one edge, and of the cell. */
  readonly dofs: {
    readonly vertex: readonly Quantity[];
    readonly edge: readonly EdgeDof[];
    readonly cell: readonly Quantity[];
    readonly condensed: readonly Quantity[];
  };
  /**
   * What the point kernels give, in order. `shapes` takes a point's three area coordinates, and gives a row per quantity
   * and a column per dof, condensed ones included. `field` takes the point and then the dofs, and gives the quantities.
   */
  readonly quantities: readonly Quantity[];
  /**
   * Every kernel, by name. With condensed dofs there is `recovery`, a matrix with a row for each: times the assembled
   * dofs followed by the loads on the condensed ones, it gives the condensed dofs.
   */
  readonly forms: Readonly<Record<string, FormMetadata>>;
}

/** One kernel for many triangles at once. Triangle t has the t-th stretch of `xy`, `c` and `out`. */
export interface Batch {
  /** The most triangles in one run. */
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
