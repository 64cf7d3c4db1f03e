import * as z from "zod";
import type { Element } from "../element.js";
import { explicitMeshSchema, label, mergeSchema, outlineMeshSchema, rectangleMeshSchema } from "../mesh/schema.js";
import { analysis } from "./schema/analysis.js";
import { layers, material } from "./schema/material.js";
import {
  field,
  fieldVector,
  history,
  inCode,
  isElement,
  name,
  nonNegative,
  point,
  positive,
  region,
  row,
} from "./schema/values.js";

/** The latest version of the model format. */
export const MODEL_VERSION = 1;

const on = z
  .union([
    label,
    z.array(label).min(1),
    z.strictObject({ line: z.array(point).min(2).describe("The points [x, y] of a line of straight pieces.") }),
  ])
  .describe("boundary, the name of some edges, a list of such names, or { line: [[x, y], ...] }.");
const at = z.union([point, label]).describe("A point [x, y], or the name of some points of the mesh.");

const thickness = z
  .union([field, z.tuple([positive, positive, positive])])
  .describe(
    "A number, or an expression in x and y, taken as linear in each triangle; or its values at their three nodes.",
  );
const section = {
  material: material.optional(),
  thickness: thickness.optional(),
  layers: layers.optional(),
  membraneMaterial: material.optional().describe("For shallow shells: the material that stretches, if it is another."),
  membraneThickness: thickness.optional().describe("For shallow shells: the thickness that stretches and has mass."),
  shearThickness: thickness.optional().describe("For trplt1: the thickness that shears, such as 5/6 of the whole."),
};

const supportName = label.optional().describe("The name of this support among the reactions.");
const deflection = field.optional().describe("The prescribed deflection, in every load case. The default is zero.");

const tension = z.boolean().optional().describe("false lets the plate lift off: the support only pushes.");

const displacements = {
  ux: field.optional().describe("For the type displacement: its value along x."),
  uy: field.optional().describe("For the type displacement: its value along y."),
};

const edgeSupport = z.strictObject({
  on,
  type: z
    .enum(["simple", "soft", "clamped", "symmetry", "free", "diaphragm", "displacement"])
    .describe("simple holds w, clamped w and slope, symmetry the slope. soft is simple, but lets a thick edge twist."),
  name: supportName,
  deflection,
  history,
  tension,
  ...displacements,
  un: field.optional().describe("For the type displacement: its value along the edge's outward normal."),
  slope: z
    .union([field, z.tuple([field, field])])
    .optional()
    .describe("The prescribed slope along the outward normal, or the gradient [w_x, w_y] that gives it."),
  zeroNormalCurvature: z
    .boolean()
    .optional()
    .describe("Also hold w_nn = 0, as Bell does: only for a straight simple edge free of moment and thermal load."),
});
const pointSupport = z.strictObject({
  at,
  type: z
    .enum(["column", "simple", "clamped", "displacement"])
    .describe("column and simple hold w; clamped holds both slopes too."),
  name: supportName,
  deflection,
  history,
  tension,
  ...displacements,
});
const edgeSpring = z.strictObject({
  on,
  type: z.literal("spring"),
  name: supportName,
  stiffness: nonNegative.optional().describe("Force per length per deflection."),
  rotationalStiffness: nonNegative.optional().describe("Moment per length per slope across the edge."),
  tension,
});
const pointSpring = z.strictObject({
  at,
  type: z.literal("spring"),
  name: supportName,
  stiffness: nonNegative.optional().describe("Force per deflection."),
  rotationalStiffness: nonNegative.optional().describe("Moment per slope, about both axes."),
  tension,
});
const foundation = z.strictObject({
  type: z.literal("foundation"),
  name: supportName,
  stiffness: positive.describe("Pressure per deflection."),
  region: region.optional(),
  tension,
});
const support = z.union([edgeSupport, pointSupport, edgeSpring, pointSpring, foundation]);

const corners = z
  .strictObject({
    curveAngle: nonNegative
      .max(60)
      .optional()
      .describe("The largest turn, in degrees, at a vertex that stands for a curve; 0 turns the recognition off."),
    obtuse: z
      .enum(["relaxed", "held"])
      .optional()
      .describe("Whether obtuse simply supported corners hold only w (the default), or all the edges' conditions."),
    rim: z
      .boolean()
      .optional()
      .describe("false leaves out the material between a curve and its chords, where it is clamped, held or joined."),
    overrides: z
      .array(z.strictObject({ at, treat: z.enum(["smooth", "relaxed", "held"]) }))
      .optional()
      .describe("The treatment of single vertices."),
  })
  .describe("How the vertices of supported edges are treated.");

const vector = z
  .union([point, row])
  .describe("Components along x and y; for curshl, or along the three axes of space.");

const settlement = field.describe("How far a support moves along +w, in this load case alone.");

/** Every load may vary in time. */
const loadOf = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape & { history: typeof history }, z.core.$strict> => z.strictObject({ ...shape, history });

const load = z.union([
  loadOf({ pressure: field.describe("Force per area, along +w."), region: region.optional() }),
  loadOf({
    temperatureDifference: field.describe("The temperature of the +z face less that of the other."),
    region: region.optional(),
  }),
  loadOf({
    selfWeight: z.union([z.number(), vector]).describe("The acceleration of gravity: along +w, or as a vector."),
    region: region.optional(),
  }),
  loadOf({ force: z.union([z.number(), vector]).describe("A force: along +w, or as a vector."), at }),
  loadOf({ moment: point.describe("Right-handed moments about the x and y axes, with z along +w."), at }),
  loadOf({ lineForce: field.describe("Force per length, along +w."), on }),
  loadOf({ edgeMoment: field.describe("Bending moment per length on boundary edges; sagging positive."), on }),
  loadOf({ traction: fieldVector.describe("Force per length, as a vector."), on }),
  loadOf({ normalTraction: field.describe("Force per length on boundary edges; tension positive."), on }),
  loadOf({ bodyForce: fieldVector.describe("Force per area, as a vector."), region: region.optional() }),
  loadOf({ temperature: field.describe("The rise in the mean temperature."), region: region.optional() }),
  loadOf({ settlement, support: label.describe("The name of the support, as among the reactions.") }),
  loadOf({ settlement, on }),
  loadOf({ settlement, at }),
]);

const combination = z.strictObject({
  name: label,
  factors: z.record(z.string(), z.number()).describe("The factor on each load case, by its name."),
});

const addedMass = z.union([
  z.strictObject({ mass: nonNegative.describe("A mass at each point."), at }),
  z.strictObject({ mass: nonNegative.describe("Mass per length."), on }),
  z.strictObject({ mass: nonNegative.describe("Mass per area."), region: region.optional() }),
]);

const beam = z.strictObject({
  on,
  name: label.optional().describe("The name of this beam among the results."),
  EI: nonNegative.describe("Its stiffness in bending, about the plate's middle surface."),
  GJ: nonNegative.optional().describe("Its stiffness in torsion. The default is zero."),
});

const coordinate = z.union([z.number(), z.string()]).describe("A smooth expression in x and y.");

/** The model: one plain object, the same in code, JSON and YAML. Units are any consistent set. */
export const modelSchema = z.strictObject({
  $schema: z.string().optional().describe("Where editors find this schema."),
  version: z.literal(MODEL_VERSION).optional().describe("The version of the model format."),
  title: z.string().optional().describe("A heading for the summary and the report."),
  element: z
    .union([name, inCode<Element>(isElement)])
    .optional()
    .describe("The name of an element. The default is bell."),
  mesh: z
    .union([
      rectangleMeshSchema,
      explicitMeshSchema,
      outlineMeshSchema,
      z.strictObject({
        file: name.describe("A mesh file, relative to the model file. Command line only."),
        merge: mergeSchema.optional(),
      }),
    ])
    .describe("A rectangle, nodes and triangles, an outline to be meshed, or a file."),
  ...section,
  plane: z.enum(["stress", "strain"]).optional().describe("For the plane elements. The default is stress."),
  curvature: z
    .strictObject({ xx: z.number().optional(), yy: z.number().optional(), xy: z.number().optional() })
    .optional()
    .describe("For shallow shells: the second derivatives of the height along +w. A dome's are negative."),
  surface: z
    .strictObject({
      X: coordinate,
      Y: coordinate,
      Z: coordinate,
      theory: z.enum(["koiter-sanders", "donnell", "shallow"]).optional().describe("The default is koiter-sanders."),
    })
    .optional()
    .describe("For curshl: the place in space of the mesh's point (x, y)."),
  sections: z
    .array(z.strictObject({ region, ...section }))
    .optional()
    .describe("Material and thickness, or layers, by region. A later section overrides an earlier one."),
  supports: z.array(support).optional().describe("Supported edges and walls, columns, springs and foundations."),
  beams: z.array(beam).optional().describe("Beams along lines of the mesh, for thin plates."),
  masses: z.array(addedMass).optional().describe("Masses that vibrate with the structure. They are no load."),
  corners: corners.optional(),
  loads: z.array(load).optional().describe("The loads of a model with one load case."),
  cases: z
    .array(z.strictObject({ name: label, loads: z.array(load) }))
    .min(1)
    .optional()
    .describe("Several load cases, in place of loads."),
  combinations: z.array(combination).optional().describe("Sums of load cases, each times a factor."),
  inPlane: z
    .strictObject({
      Nxx: field.optional(),
      Nyy: field.optional(),
      Nxy: field.optional(),
      loads: z.array(load).optional().describe("In place of Nxx, Nyy and Nxy: the loads of a plane-stress solution."),
      supports: z.array(support).optional().describe("Its supports. Loads that are in balance need none."),
      element: name.optional().describe("Its element. The default is lagrange3."),
    })
    .optional()
    .describe("In-plane forces per length, tension positive; missing components are zero."),
  analysis: analysis.optional().describe("static (the default), vibration, buckling, nonlinear or transient."),
  probes: z.array(point).optional().describe("Points [x, y] at which the results are reported."),
  cuts: z
    .record(name, z.array(point).min(2))
    .optional()
    .describe("Named lines of points [x, y], across which the forces and moments are totalled."),
  tolerance: z
    .number()
    .min(1e-10)
    .lt(1)
    .optional()
    .describe("Refine the mesh until the estimated relative error is below this; 0.01 is one per cent."),
});

/** What `solve` takes. docs/model.md describes every key. */
export type Model = z.infer<typeof modelSchema>;
/** A number, an expression in x and y, or a function of them. */
export type FieldSpec = z.infer<typeof field>;
export type EdgesSpec = z.infer<typeof on>;
export type PointsSpec = z.infer<typeof at>;
export type RegionSpec = z.infer<typeof region>;
export type { LawMaterial, Material } from "./schema/material.js";
export type Support = z.infer<typeof support>;
export type EdgeSupport = z.infer<typeof edgeSupport>;
export type PointSupport = z.infer<typeof pointSupport>;
export type Load = z.infer<typeof load>;
export type Beam = z.infer<typeof beam>;
export type AddedMass = z.infer<typeof addedMass>;
