import * as z from "zod";
import type { Element } from "../element.js";
import { explicitMeshSchema, label, mergeSchema, outlineMeshSchema, rectangleMeshSchema } from "../mesh/schema.js";

/** The latest version of the model format. */
export const MODEL_VERSION = 1;

/** The most frequencies or buckling factors of one analysis. */
const MAX_MODES = 200;

/** A value that only code can give. In a JSON Schema made with `unrepresentable: "any"`, it matches nothing. */
function inCode<T>(test: (value: unknown) => boolean): z.ZodType<T, T> {
  return z.custom<T>(test).meta({ not: {} }) as z.ZodType<T, T>;
}

const positive = z.number().positive();
const nonNegative = z.number().nonnegative();
const name = z.string().min(1);
const point = z.tuple([z.number(), z.number()]);
const field = z.union([
  z.number(),
  z.string(),
  inCode<(x: number, y: number) => number>((value) => typeof value === "function"),
]);

const on = z
  .union([
    label,
    z.array(label).min(1),
    z.strictObject({ line: z.array(point).min(2).describe("The points [x, y] of a line of straight pieces.") }),
  ])
  .describe("boundary, the name of some edges, a list of such names, or { line: [[x, y], ...] }.");
const at = z.union([point, label]).describe("A point [x, y], or the name of some points of the mesh.");
const region = z
  .union([label, z.strictObject({ where: field.describe("A condition such as x < 3, tested at each centroid.") })])
  .describe("The name of a region of the mesh, or { where: condition }.");

const density = nonNegative.optional().describe("Mass per volume, for vibration and self-weight.");
const materialAxes = {
  angle: z.number().optional().describe("Degrees anticlockwise from x to the material's axis 1."),
  density,
  alpha1: z.number().optional().describe("Thermal expansion per degree along axis 1."),
  alpha2: z.number().optional().describe("Thermal expansion per degree along axis 2."),
  alpha12: z.number().optional().describe("Thermal shear strain per degree between axes 1 and 2. The default is 0."),
};
const transverseModuli = {
  G13: positive.optional().describe("The transverse shear modulus along axis 1, for thick plates."),
  G23: positive.optional().describe("The transverse shear modulus along axis 2, for thick plates."),
};
const row = z.tuple([z.number(), z.number(), z.number()]);

const material = z
  .union([
    z.strictObject({
      E: positive.describe("Young's modulus."),
      nu: z.number().gt(-1).lte(0.5).describe("Poisson's ratio."),
      density,
      alpha: z.number().optional().describe("Thermal expansion per degree."),
    }),
    z.strictObject({
      E1: positive.describe("Young's modulus along axis 1."),
      E2: positive.describe("Young's modulus along axis 2."),
      nu12: z.number().describe("The contraction along axis 2 per extension along axis 1."),
      G12: positive.describe("The shear modulus in the plane."),
      ...transverseModuli,
      ...materialAxes,
    }),
    z.strictObject({
      Q: z.tuple([row, row, row]).describe("Stress from strain (11, 22, engineering 12), in plane stress."),
      ...transverseModuli,
      ...materialAxes,
    }),
    z.strictObject({
      D: z.tuple([row, row, row]).describe("Bending stiffness: [[D11, D12, D16], [D12, D22, D26], [D16, D26, D66]]."),
      S: z
        .tuple([positive, positive])
        .optional()
        .describe("Shear force per shear strain along axes 1 and 2, shear factor included, for thick plates."),
      ...materialAxes,
    }),
  ])
  .describe(
    "Isotropic { E, nu }, orthotropic { E1, E2, nu12, G12, angle }, anisotropic { Q }, or a bending stiffness { D }.",
  );
const thickness = z
  .union([field, z.tuple([positive, positive, positive])])
  .describe(
    "A number, or an expression in x and y, taken as linear in each triangle; or its values at their three nodes.",
  );
const layers = {
  material: material.optional(),
  thickness: thickness.optional(),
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
const fieldVector = z.union([z.tuple([field, field]), z.tuple([field, field, field])]);

const settlement = field.describe("How far a support moves along +w, in this load case alone.");

const load = z.union([
  z.strictObject({ pressure: field.describe("Force per area, along +w."), region: region.optional() }),
  z.strictObject({
    temperatureDifference: field.describe("The temperature of the +z face less that of the other."),
    region: region.optional(),
  }),
  z.strictObject({
    selfWeight: z.union([z.number(), vector]).describe("The acceleration of gravity: along +w, or as a vector."),
    region: region.optional(),
  }),
  z.strictObject({ force: z.union([z.number(), vector]).describe("A force: along +w, or as a vector."), at }),
  z.strictObject({ moment: point.describe("Right-handed moments about the x and y axes, with z along +w."), at }),
  z.strictObject({ lineForce: field.describe("Force per length, along +w."), on }),
  z.strictObject({ edgeMoment: field.describe("Bending moment per length on boundary edges; sagging positive."), on }),
  z.strictObject({ traction: fieldVector.describe("Force per length, as a vector."), on }),
  z.strictObject({ normalTraction: field.describe("Force per length on boundary edges; tension positive."), on }),
  z.strictObject({ bodyForce: fieldVector.describe("Force per area, as a vector."), region: region.optional() }),
  z.strictObject({ temperature: field.describe("The rise in the mean temperature."), region: region.optional() }),
  z.strictObject({ settlement, support: label.describe("The name of the support, as among the reactions.") }),
  z.strictObject({ settlement, on }),
  z.strictObject({ settlement, at }),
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

const modes = z.int().positive().max(MAX_MODES).optional();
const analysis = z.union([
  z.strictObject({ type: z.literal("static") }),
  z.strictObject({
    type: z.literal("vibration"),
    modes: modes.describe("How many frequencies. The default is 6."),
    mass: z.enum(["consistent", "lumped"]).optional().describe("lumped is for trim6 and trshl."),
  }),
  z.strictObject({ type: z.literal("buckling"), modes: modes.describe("How many factors. The default is 3.") }),
]);

const coordinate = z.union([z.number(), z.string()]).describe("A smooth expression in x and y.");

const isElement = (value: unknown): boolean =>
  typeof value === "object" && value !== null && "metadata" in value && "kernels" in value;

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
  ...layers,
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
    .array(z.strictObject({ region, ...layers }))
    .optional()
    .describe("Material and thickness by region. A later section overrides an earlier one."),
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
  analysis: analysis.optional().describe("static (the default), vibration or buckling."),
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
export type Material = z.infer<typeof material>;
export type Support = z.infer<typeof support>;
export type EdgeSupport = z.infer<typeof edgeSupport>;
export type PointSupport = z.infer<typeof pointSupport>;
export type Load = z.infer<typeof load>;
export type Beam = z.infer<typeof beam>;
export type AddedMass = z.infer<typeof addedMass>;
