import { createExactMesh, createMesh } from "./create-mesh.js";
import type { Mesh } from "./mesh.js";
import { rectangleMesh } from "./rectangle.js";
import type { MeshLog, MeshSpec, RequiredGeometry } from "./schema.js";

export type { RequiredGeometry };

/** The mesh of a model's `mesh` key. Only an outline heeds `required`, and only an outline loads the mesher. */
export async function buildMesh(spec: MeshSpec, required: RequiredGeometry = {}, log?: MeshLog): Promise<Mesh> {
  if ("rectangle" in spec) return createMesh(rectangleMesh(spec.rectangle));
  if ("nodes" in spec) return createMesh(spec);
  const { meshOutline } = await import("./mesher/mesher.js");
  return createExactMesh(meshOutline(spec, required, log));
}
