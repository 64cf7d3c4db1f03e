type Point = readonly [number, number];

/**
 * The totals across a cut: what the material on its right does to that on its left. t is the direction of travel, and n
 * points to the right. See docs/totals.md.
 */
export interface CutResult {
  /** In a plate, the integral of the shear force Q_n. In a plane model, that of N_nn, tension positive. */
  readonly force: number;
  /** In a plate, the integral of M_nn, sagging positive. In a plane model, the moment about `centre`, anticlockwise. */
  readonly moment: number;
  /** The length that lies in the material, and the centroid of that. */
  readonly length: number;
  readonly centre: Point;
  /** For a straight cut of a plate: the integral of M_nt - s Q_n, where s runs along t from `centre`. */
  readonly torsion?: number;
  /** For a plate: the moments of all that crosses the cut, right-handed about x and y through `centre`. */
  readonly momentX?: number;
  readonly momentY?: number;
  /** For a plane model: the integral of N_nt, and the resultant along x and y. */
  readonly shear?: number;
  readonly forceX?: number;
  readonly forceY?: number;
}

/** The reactions per length at a point of a support. They are linear from one station to the next. */
export interface Station {
  readonly at: Point;
  /** Along the support from its first station. A corner has two stations at one distance. */
  readonly distance: number;
  /** Positive against positive load. */
  readonly force: number;
  /** The clamping moment, sagging positive. Over a wall, M_nn on the left less that on the right. */
  readonly moment: number;
}

/** What one connected stretch of a support carries. */
export interface LineReaction {
  /** None if it is closed, and more than two if it branches. */
  readonly ends: readonly Point[];
  /** The centroid of the line. */
  readonly centre: Point;
  readonly length: number;
  /** The integral of the stations' forces, and the forces of the corners. */
  readonly force: number;
  /** The integral of the stations' clamping moments. */
  readonly moment: number;
  /** The moments that the plate puts on the support, right-handed about x and y through `centre`. */
  readonly momentX: number;
  readonly momentY: number;
  /** In order. Along the boundary, the plate is on the left. */
  readonly stations: readonly Station[];
  /** The forces that are concentrated at ends, corners and junctions. A `singular` one depends on the stations' spacing. */
  readonly corners: readonly { readonly at: Point; readonly force: number; readonly singular: boolean }[];
}
