/** From a model's `mesh` key to a surface in space. */
import { ModelError } from "../../errors.js";
import { quote, suggest } from "../../nearest.js";
import type { CellMesh, Curved, GeometryBasis } from "../mesh.js";
import { rectangleMesh } from "../rectangle.js";
import type { MeshLog, RequiredGeometry } from "../schema.js";
import { checkOverlaps, invertedCells } from "./checks.js";
import { checkContacts } from "./contacts.js";
import { readFaces } from "./read-faces.js";
import { connectFaces, type Facets, namedMesh } from "./facets.js";
import { measureFolds, tellFolds, turnsOf } from "./folds.js";
import { finite, mapSurface } from "./mapped-surface.js";
import { faceUp, orient } from "./orientation.js";
import { planOf } from "./plan.js";
import { CREASE_ANGLE, recover } from "./recovery/recovery.js";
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
  const { basis } = options;
  const mapping = options.mapping && finite(options.mapping);
  const data = await dataOf(spec, { ...options, mapping }, log);
  const plane = data.nodes[0]?.length === 2;
  if (mapping && !plane)
    throw new ModelError(
      "invalid-model",
      "surface",
      "maps a mesh in the plane, but these nodes have three coordinates",
    );
  const given = connectFaces(readFaces(data));
  const turns = turnsOf(given);
  checkOverlaps(given, turns);
  const facets = plane ? faceUp(given) : orient(given, log);
  const mesh = namedMesh(facets);
  const slits = options.open ?? [];
  const open = openEdges(mesh, slits);

  const middles = midsideNodes(facets);
  const shape = givenShape(facets, middles, basis.degree, plane);
  const { smooth, misfits } = recover(facets, turns, middles, shape, data.creaseAngle ?? CREASE_ANGLE, log);
  const curved = "rectangle" in spec ? curvedOf(facets, shape, basis) : soundCells(facets, shape, basis, middles, log);
  if ("nodes" in spec) checkContacts(facets, curved, open, false, log);
  if (!mapping) {
    const folds = measureFolds(facets, turns, shape, curved, smooth);
    tellFolds(facets, folds, log);
    return { ...mesh, curved, folds, misfits, ...(plane && planOf({ ...mesh, curved })) };
  }

  const mapped = mapSurface(facets, curved, mapping, open, log);
  const [closed, bends] = [namedMesh(mapped.facets), turnsOf(mapped.facets)];
  checkOverlaps(mapped.facets, bends);
  const inSpace = curvedOf(mapped.facets, mapped.shape, basis);
  for (const { error } of invertedCells(mapped.facets, mapped.shape, inSpace))
    throw new ModelError(
      error.code,
      error.where,
      `${error.reason}; angles in surface are in radians, and a sharp curve needs more cells`,
    );
  checkContacts(
    mapped.facets,
    inSpace,
    openEdges(
      closed,
      slits.filter((name) => closed.namedFacets.has(name)),
    ),
    true,
    log,
  );
  return {
    ...closed,
    curved: inSpace,
    folds: measureFolds(mapped.facets, bends, mapped.shape, inSpace),
    ...mapped.plan,
  };
}

/** The curved triangles. One that the recovery has turned inside out gets its straight edges back. */
function soundCells(facets: Facets, shape: Shape, basis: GeometryBasis, middles: Int32Array, log: MeshLog): Curved {
  const width = 3 * (shape.degree - 1);
  for (let first = true; ; first = false) {
    const curved = curvedOf(facets, shape, basis);
    const inverted = invertedCells(facets, shape, curved);
    if (inverted.length === 0) return curved;
    const bulgesOf = (edge: number): Float64Array => shape.bulges.subarray(width * edge, width * (edge + 1));
    const guessed = inverted.map(({ t, error }) => {
      const own = facets.cellEdges
        .subarray(3 * t, 3 * t + 3)
        .filter((edge) => middles[edge] < 0 && bulgesOf(edge).some((part) => part !== 0));
      if (own.length === 0) throw error;
      shape.lifts.fill(0, 3 * t, 3 * t + 3);
      return own;
    });
    for (const own of guessed) for (const edge of own) bulgesOf(edge).fill(0);
    const others = inverted.length > 1 ? `, like ${inverted.length - 1} more,` : "";
    if (first)
      log.warnings.add(
        `The mesh's ${inverted[0].error.where}${others} is too thin to follow the curve, and was left flat; refine the mesh there.`,
      );
  }
}

async function dataOf(
  spec: SurfaceSpec,
  { required = {}, mapping }: SurfaceOptions,
  log: MeshLog,
): Promise<SurfaceData> {
  if ("nodes" in spec) return spec;
  if ("rectangle" in spec) return { ...(rectangleMesh(spec.rectangle) as SurfaceData), creaseAngle: 0 };
  if (mapping) {
    const { meshWithSeams } = await import("./seam-division.js");
    return { ...meshWithSeams(spec, required, mapping, log), creaseAngle: 0 };
  }
  const { meshOutline } = await import("../mesher/mesher.js");
  return { ...meshOutline(spec, required, log), creaseAngle: 0 };
}

function givenShape(facets: Facets, middles: Int32Array, degree: number, plane: boolean): Shape {
  const shape = flatShape(facets, degree);
  for (let edge = 0; edge < middles.length; edge++)
    if (middles[edge] >= 0) bendThrough(facets, shape, edge, vectorAt(facets.faces.nodes, middles[edge]), plane);
  return shape;
}

function openEdges({ namedFacets }: CellMesh, names: readonly string[]): Set<number> {
  const unknown = names.find((name) => !namedFacets.has(name));
  if (unknown === undefined) return new Set(names.flatMap((name) => [...namedFacets.get(name)!]));
  throw new ModelError(
    "invalid-model",
    "supports",
    `there is no edge ${quote(unknown)}; ${suggest(unknown, namedFacets.keys())}`,
  );
}
