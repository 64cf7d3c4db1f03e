/** What a result says of the plies of its laminates. `At` is a place, of two coordinates or three. */

/** Along the material's axis 1 (the fibres), along its axis 2, and in shear between them. */
export type PlyStress = Readonly<Record<"s11" | "s22" | "s12", number>>;

/** A ply's bottom is its -normal face. */
export type PlyFace = "bottom" | "top";

export interface PlyExtreme<At> {
  readonly value: number;
  readonly at: At;
  readonly face: PlyFace;
}

export type PlyExtremes<At> = Readonly<Record<keyof PlyStress, Readonly<Record<"min" | "max", PlyExtreme<At>>>>>;

export interface PlyRange<At> {
  /** Degrees anticlockwise from the local x to the material's axis 1. */
  readonly angle: number;
  readonly extremes: PlyExtremes<At>;
  /** The same away from the singular points, if there are any. */
  readonly governing?: PlyExtremes<At>;
}

export interface PlyProbe {
  /** Absent where there is no laminate. Where two meet, it is one of them. */
  readonly laminate?: string;
  readonly plies: readonly Readonly<Record<PlyFace, PlyStress>>[];
}

/** Plies are listed as in the model. A laminate is named by its key there, such as `sections[0].layers`. */
export interface Plies<At = readonly number[]> {
  readonly probes: readonly PlyProbe[];
  readonly laminates: readonly { readonly name: string; readonly plies: readonly PlyRange<At>[] }[];
}
