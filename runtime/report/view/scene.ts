/** What a picture in space is drawn from. It is plain data, so that a page can carry it. */
import type { ColourScale } from "../colour-scale.js";
import type { End } from "../legend.js";

/**
 * The outside of a structure, in flat pieces. Pieces that touch share their vertices, which have the places. Their
 * corners are samples, which have the values, and which cells do not share: a field may jump between cells.
 */
export interface Skin {
  /** x, y and z of each vertex, from the `origin` and in units of `size`. */
  readonly positions: Float32Array;
  readonly origin: readonly number[];
  readonly size: number;
  /** For each sample. */
  readonly vertexOf: Int32Array;
  /** Three samples for each piece. */
  readonly pieces: Int32Array;
  /** Pairs of vertices: along all edges of the mesh, and along its free edges and folds. */
  readonly edges: Int32Array;
  readonly folds: Int32Array;
}

/** A support or a load. */
export interface Mark {
  /** Its entry in the key. */
  readonly text: string;
  readonly colour: string;
  /** The load case that it is part of. A support has none. */
  readonly loadCase?: number;
  /** Pairs of vertices. */
  readonly lines: readonly number[];
  /** Vertices that have a sign: an arrow if they have a direction. */
  readonly signs: readonly { readonly vertex: number; readonly direction?: readonly number[] }[];
}

/** One field in one state. */
export interface Plot<Numbers = Float64Array> {
  /** For each sample. */
  readonly values: Numbers;
  readonly scale: ColourScale;
  /** The least and the greatest value, and the vertex that is nearest to each if its place is known. */
  readonly ends: readonly (End & { readonly vertex?: number })[];
}

/** Degrees from x towards y, and above the plane of x and y, of the line to the eye. */
export type Angles = readonly [azimuth: number, elevation: number];

/** Numbers in 16 bits: each is `least` and so many `step`s. */
export interface Rounded {
  readonly least: number;
  readonly step: number;
  readonly counts: Uint16Array;
}

export interface SceneState {
  readonly caption: string;
  /** The displacement of each vertex, in the units of the positions, and the factor that it is drawn with at first. */
  readonly motion: Rounded;
  readonly magnification: number;
  /** The load cases whose loads act. */
  readonly loadCases: readonly number[];
  /** One for each of the scene's `fields`. */
  readonly plots: readonly Plot<Rounded>[];
}

export interface Scene {
  readonly skin: Skin;
  readonly marks: readonly Mark[];
  readonly fields: readonly string[];
  readonly kind: "Case" | "Mode" | "Step";
  readonly states: readonly SceneState[];
  /** The state and the angles to begin with. */
  readonly first: number;
  readonly angles: Angles;
}

/** The positions after a multiple of a motion. */
export function displaced(positions: Float32Array, motion: ArrayLike<number>, factor: number): Float32Array {
  return positions.map((value, i) => value + factor * motion[i]);
}
