import type { MeshData } from "../mesh-data.js";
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
export interface MeshFile extends Remarks {
  /** Every node of the file, with its tag as its label; `createMesh` checks the geometry. */
  mesh: MeshData;
  /** The properties of CTRIM6, CTRPLT1 and CTRSHL elements, if there are any. */
  sections?: Section[];
  /** For a deck: what `deckCaveats` holds a model against. */
  unapplied?: Unapplied;
}
