/** The state of a beam at one place. Signs hold for the direction in which `distance` grows. */
export interface BeamStation {
  readonly at: readonly [number, number];
  /** Which unbroken stretch of the beam it is on, from 0, and how far from the start of that. */
  readonly run: number;
  readonly distance: number;
  readonly w: number;
  /** -EI w_tt: sagging is positive. */
  readonly moment: number;
  /** The rate of `moment`; on a curve, less `torque` times the curvature to the left. */
  readonly shear: number;
  /** -GJ w_nt, with n to the left: along x, it has the sign of the plate's Mxy. */
  readonly torque: number;
}

/** The least and the greatest value along a beam. */
export type BeamExtremes = Readonly<Record<"min" | "max", { readonly value: number; readonly at: BeamStation["at"] }>>;

/** The forces in a beam, in one load case. The plate's own moments are not part of them. */
export interface BeamResult {
  /** Its `name`, or else the name of its edges, or else `beams[i]`. */
  readonly name: string;
  readonly moment: BeamExtremes;
  readonly shear: BeamExtremes;
  readonly torque: BeamExtremes;
  /** In order along the beam. Each node comes twice, once for either side, so that jumps show. */
  readonly stations: readonly BeamStation[];
}
