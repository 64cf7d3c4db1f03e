import type { MeshData } from "../mesh-data.js";
import type { SurfaceData } from "../surface/schema.js";
import type { Section } from "./nastran-sections.js";
import type { Remarks } from "./remarks.js";

/** What a deck says of its plate that a model must say again, if the analysis is to agree with it. */
export interface Unapplied {
  /** PARAM WTMASS, or 1. The deck's sections have it in their masses; the model's own materials do not. */
  readonly massFactor: number;
  /** Whether some triangles take the model's material and thickness. */
  readonly plain: boolean;
  /** Two regions whose PSHELLs differ in thickness or material. */
  readonly unlike?: readonly [string, string];
}

/** What a mesh file holds. */
export interface MeshFile<Data = MeshData> extends Remarks {
  /** Every node of the file, with its tag as its label; `createMesh` checks the geometry. */
  mesh: Data;
  /** The properties of CTRIM6, CTRPLT1 and CTRSHL elements, if there are any. */
  sections?: Section[];
  /** For a deck: what `deckCaveats` holds a model against. */
  unapplied?: Unapplied;
}

/** A file that has been read, and can be taken once: as a plate, or as a shell in space. */
export interface OpenedMesh {
  /** Whether it looks like a plate: it lies in a plane of constant z, or has a plate's own elements. */
  isPlate(): boolean;
  /** @throws ModelError if it is not flat. */
  asPlate(): MeshFile;
  asSurface(): MeshFile<SurfaceData>;
}
