import { ModelError } from "../errors.js";
import { createMesh } from "./create-mesh.js";
import type { Mesh } from "./mesh.js";
import { rectangleMesh } from "./rectangle.js";
import type { MeshSpec } from "./schema.js";

/** Columns and walls that the mesh of an outline must contain. What lies off the plate is left out. */
export interface RequiredGeometry {
  readonly points?: readonly (readonly [number, number])[];
  readonly lines?: readonly (readonly (readonly [number, number])[])[];
}

/** The mesh of a model's `mesh` key. Only an outline heeds `required`, and only an outline loads the mesher. */
export async function buildMesh(spec: MeshSpec, required: RequiredGeometry = {}): Promise<Mesh> {
  if ("rectangle" in spec) return createMesh(rectangleMesh(spec.rectangle));
  if ("nodes" in spec) return createMesh(spec);
  void required;
  throw new ModelError("unsupported", "mesh.outline", "outlines cannot be meshed yet");
}
