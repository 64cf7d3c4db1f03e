import * as z from "zod";
import { explicitMeshSchema, type Outline, type rectangleMeshSchema, table } from "../schema.js";

/** A mesh from a file takes this too. */
export const creaseAngleSchema = z
  .number()
  .min(0)
  .max(80)
  .describe("In degrees. Facets that meet at less are taken for a smooth surface, and 0 keeps them all flat.");

const { edges, points, midpoints, nodeLabels, merge } = explicitMeshSchema.shape;

/** `mesh: { nodes, triangles, quadrilaterals }` of a shell in space. */
export const surfaceMeshSchema = z.strictObject({
  nodes: table<readonly number[]>([2, 3], "number", "[x, y, z] or [x, y], in finite numbers").describe(
    "[x, y, z] of each node, or [x, y] of each.",
  ),
  triangles: table<readonly number[]>([3, 6], "integer", "three or six node indices")
    .optional()
    .describe("Three node indices, counted from 0, for each triangle; or six, with the midsides 0-1, 1-2, 2-0."),
  quadrilaterals: table<readonly number[]>([4, 8, 9], "integer", "four, eight or nine node indices")
    .optional()
    .describe("Four node indices around each quadrilateral; or eight with the midsides, or nine with the middle."),
  edges,
  points,
  regions: explicitMeshSchema.shape.regions.describe(
    "Named regions, as indices that count the triangles and then the quadrilaterals.",
  ),
  midpoints,
  nodeLabels,
  triangleLabels: explicitMeshSchema.shape.triangleLabels.describe(
    "The number that messages use for each triangle, and then for each quadrilateral.",
  ),
  merge,
  creaseAngle: creaseAngleSchema.optional(),
});

/** A surface given by its nodes and faces. */
export type SurfaceData = z.infer<typeof surfaceMeshSchema>;
/** The `mesh` key of a shell in space. */
export type SurfaceSpec = SurfaceData | z.infer<typeof rectangleMeshSchema> | Outline;
