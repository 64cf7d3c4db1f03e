import * as z from "zod";
import type { Moves } from "./allowance.js";
import type { MeshData } from "./mesh-data.js";

const point = z.tuple([z.number(), z.number()]);
const length = z.number().positive();
const name = z.string().min(1);
/** A name that may be typed as a number, as those of a deck's regions and Gmsh's unnamed groups are. */
export const label = z.union([name, z.int().transform(String)]);

/**
 * A list of numbers (`width` 0) or of rows of numbers, of one width or several. One loop checks it and stops at the first fault: a schema for
 * each item would take seconds at a million triangles, and report a million faults.
 */
export function table<Row>(
  width: number | readonly number[],
  type: "number" | "integer",
  expected: string,
): z.ZodType<Row[], Row[]> {
  const widths = [width].flat();
  const isCell = type === "integer" ? Number.isInteger : Number.isFinite;
  const isRow = (row: unknown): boolean =>
    width === 0
      ? isCell(row)
      : Array.isArray(row) && widths.includes(row.length) && row.findIndex((v) => !isCell(v)) < 0;
  const items =
    width === 0 ? { type } : { type: "array", items: { type }, minItems: widths[0], maxItems: widths.at(-1) };
  return z
    .array(z.any())
    .superRefine((rows, context) => {
      const bad = rows.findIndex((row) => !isRow(row));
      if (bad >= 0) context.addIssue({ code: "custom", path: [bad], input: rows[bad], message: `must be ${expected}` });
    })
    .meta({ items });
}

const wholeNumbers = table<number>(0, "integer", "a whole number");

/** The distance within which nodes are merged; a mesh from a file takes it too. */
export const mergeSchema = z.number().nonnegative().describe("Nodes within this distance of each other become one.");

/** `mesh: { rectangle }`. */
export const rectangleMeshSchema = z.strictObject({
  rectangle: z
    .strictObject({
      width: length.describe("The length along x."),
      height: length.describe("The length along y."),
      cells: z.tuple([z.int().positive(), z.int().positive()]).describe("The number of cells along x and along y."),
      diagonals: z
        .enum(["rising", "falling", "crossed", "alternating"])
        .optional()
        .describe("How the cells are cut into triangles. The default is rising."),
    })
    .describe("A rectangle with a corner at the origin, and the edges left, right, bottom and top."),
});

/** `mesh: { nodes, triangles }`. */
export const explicitMeshSchema = z.strictObject({
  nodes: table<MeshData["nodes"][number]>(2, "number", "[x, y], two finite numbers").describe("[x, y] of each node."),
  triangles: table<MeshData["triangles"][number]>(3, "integer", "three node indices").describe(
    "Three node indices, counted from 0, for each triangle; clockwise or not.",
  ),
  edges: z
    .record(name, table<[number, number]>(2, "integer", "two node indices"))
    .optional()
    .describe("Named edges, as pairs of node indices."),
  points: z.record(name, wholeNumbers).optional().describe("Named points, as node indices."),
  regions: z.record(name, wholeNumbers).optional().describe("Named regions, as triangle indices."),
  midpoints: table<[number, number, number, number]>(4, "number", "two node indices, then x and y")
    .optional()
    .describe("For curved edges: two node indices, then x and y of the curve about halfway between them."),
  nodeLabels: wholeNumbers.optional().describe("The number that messages use for each node."),
  triangleLabels: wholeNumbers.optional().describe("The number that messages use for each triangle."),
  merge: mergeSchema.optional(),
});

const localSize = length.optional().describe("The size of the triangles here, if smaller than the mesh's.");

const side = z.strictObject({
  to: point.describe("Where this side ends. It begins at the point before."),
  through: point.optional().describe("Makes the side an arc through this point."),
  center: point
    .optional()
    .describe("Makes the side an arc about this point: the shorter one, unless clockwise is given."),
  radius: length.optional().describe("Makes the side the shorter arc of this radius; anticlockwise by default."),
  clockwise: z.boolean().optional().describe("Which way an arc with a center or a radius turns."),
  name: label.optional().describe("The name of this side, for supports and loads."),
  size: localSize,
});

const path = z.array(z.union([point, side])).min(1);

const figure = z.strictObject({
  points: path.optional().describe("Points [x, y], and sides { to, ... } that are named or curved."),
  circle: z
    .strictObject({ center: point.optional().describe("The default is the origin."), radius: length })
    .optional(),
  rectangle: z
    .strictObject({
      corner: point.optional().describe("The lower left corner. The default is the origin."),
      center: point.optional().describe("The middle, in place of a corner."),
      width: length,
      height: length,
    })
    .optional(),
  name: label.optional().describe("A name for all its edges."),
  size: localSize,
});

const shape = z.union([path, figure]);

/** `mesh: { outline, size }`. */
export const outlineMeshSchema = z.strictObject({
  outline: shape.describe("The outer edge: a list of points and sides, or a circle or rectangle. Its name is outline."),
  holes: z.array(shape).optional().describe("Openings, each given like the outline. Their names are hole1, hole2, ..."),
  lines: z.record(name, shape).optional().describe("Named lines that the mesh follows, such as walls."),
  points: z
    .record(name, z.union([point, z.array(point).min(1)]))
    .optional()
    .describe("Named points that become nodes, such as columns."),
  regions: z.record(name, shape).optional().describe("Named regions, each given like the outline."),
  size: length.describe("The target length of the triangles' sides."),
  refine: z
    .array(
      z.strictObject({
        at: point,
        size: length.describe("The size of the triangles there."),
        radius: z.number().nonnegative().optional().describe("How far that size holds before it starts to grow."),
      }),
    )
    .optional()
    .describe("Places that need smaller triangles."),
  graded: z.boolean().optional().describe("false leaves out the small triangles around singular points."),
});

/** A side of a path that is named or curved. */
export type Side = z.infer<typeof side>;
/** A path, a circle or a rectangle. */
export type Shape = z.infer<typeof shape>;
/** What the mesher is given. */
export type Outline = z.infer<typeof outlineMeshSchema>;
/** The model's `mesh` key. */
export type MeshSpec = z.infer<typeof rectangleMeshSchema> | MeshData | Outline;

type Points = readonly (readonly [number, number])[];

/** What the rest of a model asks of an outline's mesh. What lies off the plate is left out. */
export interface RequiredGeometry {
  /** Columns and walls, which it must contain. */
  readonly points?: Points;
  readonly lines?: readonly Points[];
  /** Loads, which it contains unless that would spoil it. */
  readonly loadPoints?: Points;
  readonly loadLines?: readonly Points[];
  /** Whether the stresses in the plane are wanted, for which curved edges need many more sides. */
  readonly forStresses?: boolean;
}

/** Where the mesher writes what it has decided. */
export interface MeshLog {
  readonly moves: Moves;
  readonly notes: Set<string>;
  readonly warnings: Set<string>;
}

export function emptyLog(): MeshLog {
  return { moves: new Map(), notes: new Set(), warnings: new Set() };
}
