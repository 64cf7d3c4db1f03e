/** From a model's `mesh` key to a surface in space. */
import { ModelError } from "../../errors.js";
import { quote, suggest } from "../../nearest.js";
import type { CellMesh, GeometryBasis } from "../mesh.js";
import { rectangleMesh } from "../rectangle.js";
import type { MeshLog, RequiredGeometry } from "../schema.js";
import { checkCurved, checkOverlaps } from "./checks.js";
import { readFaces } from "./read-faces.js";
import { connectFaces, type Facets, namedMesh } from "./facets.js";
import { measureFolds, turnsOf } from "./folds.js";
import { mapSurface } from "./mapped-surface.js";
import { faceUp, orient } from "./orientation.js";
import { planOf } from "./plan.js";
import type { SurfaceData, SurfaceSpec } from "./schema.js";
import { bendThrough, curvedOf, flatShape, midsideNodes, type Shape } from "./shape.js";
import type { Mapping, SurfaceMesh } from "./surface-mesh.js";
import { vectorAt } from "./vectors.js";

export interface SurfaceOptions {
  /** Lagrange's, of degree 2 or 3, with the element's order of nodes. */
  readonly basis: GeometryBasis;
  /** For a plane mesh. */
  readonly mapping?: Mapping;
  /** Named edges that are not joined to those that they touch. */
  readonly open?: readonly string[];
  /** For an outline. */
  readonly required?: RequiredGeometry;
}

/**
 * The curved, oriented triangles of a shell. What was decided on the way goes to `log`.
 *
 * @throws ModelError naming the face, node or key at fault.
 */
export async function buildSurface(spec: SurfaceSpec, options: SurfaceOptions, log: MeshLog): Promise<SurfaceMesh> {
  const { basis, mapping } = options;
  const data = await dataOf(spec, options.required, log);
  const plane = data.nodes[0]?.length === 2;
  if (mapping && !plane)
    throw new ModelError(
      "invalid-model",
      "surface",
      "maps a mesh in the plane, but these nodes have three coordinates",
    );
  const given = connectFaces(readFaces(data));
  checkOverlaps(given, turnsOf(given));
  const facets = plane ? faceUp(given) : orient(given, log);
  const mesh = namedMesh(facets);
  const shape = givenShape(facets, basis.degree, plane);
  const curved = curvedOf(facets, shape, basis);
  checkCurved(facets, shape, curved);
  const open = openEdges(mesh, [...(data.open ?? []), ...(options.open ?? [])]);
  if (!mapping)
    return { ...mesh, curved, folds: measureFolds(facets, shape, curved), ...(plane && planOf({ ...mesh, curved })) };

  const mapped = mapSurface(facets, curved, mapping, open, log);
  const inSpace = curvedOf(mapped.facets, mapped.shape, basis);
  checkCurved(mapped.facets, mapped.shape, inSpace);
  return {
    ...namedMesh(mapped.facets),
    curved: inSpace,
    folds: measureFolds(mapped.facets, mapped.shape, inSpace),
    ...mapped.plan,
  };
}

async function dataOf(spec: SurfaceSpec, required: RequiredGeometry = {}, log: MeshLog): Promise<SurfaceData> {
  if ("nodes" in spec) return spec;
  if ("rectangle" in spec) return { ...(rectangleMesh(spec.rectangle) as SurfaceData), creaseAngle: 0 };
  const { meshOutline } = await import("../mesher/mesher.js");
  return { ...meshOutline(spec, required, log), creaseAngle: 0 };
}

function givenShape(facets: Facets, degree: number, plane: boolean): Shape {
  const shape = flatShape(facets, degree);
  midsideNodes(facets).forEach((node, edge) => {
    if (node >= 0) bendThrough(facets, shape, edge, vectorAt(facets.faces.nodes, node), plane);
  });
  return shape;
}

function openEdges({ namedFacets }: CellMesh, names: readonly string[]): Set<number> {
  const unknown = names.find((name) => !namedFacets.has(name));
  if (unknown === undefined) return new Set(names.flatMap((name) => [...namedFacets.get(name)!]));
  throw new ModelError(
    "invalid-model",
    "open",
    `there is no edge ${quote(unknown)}; ${suggest(unknown, namedFacets.keys())}`,
  );
}
