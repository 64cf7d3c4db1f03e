import type { Point } from "../mesh/mesh-data.js";
import type { Leg } from "./route.js";
import type { FieldSpec, Load } from "./schema.js";
import type { Place } from "./site.js";

/** A support or a load, with the part of the mesh that it acts on. */
export interface Placed<Spec> {
  readonly spec: Spec;
  /** Its key in the model. */
  readonly where: string;
  readonly edges?: readonly number[];
  /** For a line force, which need not follow the edges: as it was given, and on the mesh. */
  readonly line?: readonly Point[];
  readonly legs?: readonly Leg[];
  readonly points?: readonly Place[];
  /** Absent for the whole mesh. */
  readonly triangles?: Int32Array;
  /** For a load in a combination. */
  readonly factor?: number;
}

export interface PlacedCase {
  readonly name: string;
  readonly loads: readonly Placed<Load>[];
  /** For a combination: its factor on each of the cases whose loads it has. */
  readonly factors?: Readonly<Record<string, number>>;
}

/** The key that names a load, such as `pressure`, and what is given for it. */
export function entryOf(load: Load): [key: string, given: FieldSpec | readonly FieldSpec[]] {
  return Object.entries(load).find(([key]) => !["on", "at", "region", "support", "history"].includes(key))!;
}
