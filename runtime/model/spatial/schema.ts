/** The model's keys as a structure in space takes them. Points and vectors have components along x, y and z. */
import * as z from "zod";
import { ModelError } from "../../errors.js";
import { label, mergeSchema, outlineMeshSchema, rectangleMeshSchema } from "../../mesh/schema.js";
import { creaseAngleSchema, surfaceMeshSchema } from "../../mesh/surface/schema.js";
import { parseBy } from "../parse.js";
import { modelSchema } from "../schema.js";
import { modes, nonlinear, transient } from "../schema/analysis.js";
import { layers, material } from "../schema/material.js";
import { history, inCode, name, nonNegative, positive, row } from "../schema/values.js";

const field = z.union([
  z.number(),
  z.string(),
  inCode<(x: number, y: number, z: number) => number>((value) => typeof value === "function"),
]);
const fields = z.array(field).min(2).max(3);
const vector = z.array(z.number()).min(2).max(3);
const point = vector.describe("[x, y, z] in space; or [x, y] in the plane of a rectangle, an outline or a plane mesh.");

const where = z.strictObject({ where: field.describe("A condition such as z < 3.") });
const region = z
  .union([label, where])
  .describe("The name of a region, or { where: condition } on each triangle's middle.");
const on = z
  .union([label, z.array(label).min(1), z.strictObject({ line: z.array(point).min(2) }), where])
  .describe("boundary, the name of some edges, a list of names, { line: [points] }, or { where: condition }.");
const at = z.union([point, label]).describe("A point, or the name of some points of the mesh.");

const section = {
  material: material.optional(),
  thickness: field.optional().describe("A number, or an expression in x, y and z."),
  layers: layers.optional(),
  direction: fields
    .optional()
    .describe("A vector whose shadow on the surface is the local x, from which angles count."),
};

const held = {
  name: label.optional().describe("The name of this support among the reactions."),
  ux: field.optional().describe("For the type displacement: its value along x."),
  uy: field.optional().describe("For the type displacement: its value along y."),
  uz: field.optional().describe("For the type displacement: its value along z."),
  deflection: field.optional().describe("The prescribed displacement along the normal."),
  history,
};
const spring = {
  type: z.literal("spring"),
  name: held.name,
  stiffness: z
    .union([nonNegative, z.tuple([nonNegative, nonNegative, nonNegative])])
    .optional()
    .describe("Along the normal; or along x, y and z."),
};

const support = z.union([
  z.strictObject({
    on,
    type: z.enum(["simple", "soft", "clamped", "symmetry", "free", "diaphragm", "displacement"]),
    ...held,
    un: field.optional().describe("For the type displacement: its value in the surface, outward across the edge."),
    slope: field.optional().describe("The prescribed slope along that outward direction, in radians."),
    normal: row
      .optional()
      .describe("For symmetry and diaphragm: the normal of their plane, if it is oblique to the surface."),
  }),
  z.strictObject({ at, type: z.enum(["column", "simple", "clamped", "displacement"]), ...held }),
  z.strictObject({
    on,
    ...spring,
    rotationalStiffness: nonNegative.optional().describe("Moment per length per radian."),
  }),
  z.strictObject({ at, ...spring }),
  z.strictObject({
    type: z.literal("foundation"),
    name: held.name,
    stiffness: positive.describe("Pressure per displacement along the normal."),
    region: region.optional(),
  }),
]);

const onArea = { region: region.optional(), history };
const load = z.union([
  z.strictObject({ pressure: field.describe("Force per area along the normal, which it follows."), ...onArea }),
  z.strictObject({ bodyForce: fields.describe("Force per area."), ...onArea }),
  z.strictObject({ selfWeight: z.union([z.number(), vector]).describe("The acceleration of gravity."), ...onArea }),
  z.strictObject({ temperature: field.describe("The rise in the mean temperature."), ...onArea }),
  z.strictObject({
    temperatureDifference: field.describe("The temperature of the +normal face less the other's."),
    ...onArea,
  }),
  z.strictObject({
    force: z.union([z.number(), vector]).describe("A force: as a vector, or along the normal."),
    at,
    history,
  }),
  z.strictObject({ traction: fields.describe("Force per length."), on, history }),
  z.strictObject({
    normalTraction: field.describe("Force per length in the surface, outward across the edge."),
    on,
    history,
  }),
  z.strictObject({ lineForce: field.describe("Force per length along the normal."), on, history }),
  z.strictObject({
    edgeMoment: field.describe("Bending moment per length; positive if it stretches the +normal face."),
    on,
    history,
  }),
]);

const imperfection = z
  .union([field, fields, z.strictObject({ mode: modes, amplitude: z.number().describe("Its greatest displacement.") })])
  .optional()
  .describe("A displacement that is there without stress: along the normal, as a vector, or a buckling mode.");

const analysis = z.union([
  z.strictObject({ type: z.literal("static") }),
  z.strictObject({ type: z.literal("vibration"), modes: modes.describe("How many frequencies. The default is 6.") }),
  z.strictObject({
    type: z.literal("buckling"),
    modes: modes.describe("How many factors. The default is 3."),
    case: nonlinear.shape.case,
  }),
  nonlinear.extend({
    until: z
      .union([z.strictObject({ at: point, displacement: positive }), z.strictObject({ factor: positive })])
      .optional()
      .describe("Where the path ends. The default is the full load."),
    imperfection,
  }),
  transient.omit({ mass: true }).extend({
    initial: z
      .strictObject({
        velocity: z.union([field, fields]).optional().describe("Along the normal, or as a vector."),
        region: region.optional(),
        static: z.boolean().optional().describe("true starts in equilibrium under the loads of the time 0."),
      })
      .optional(),
    imperfection,
  }),
]);

const { $schema, version, title, element, surface, combinations } = modelSchema.shape;

/** A model of a shell in space. docs/space-shells.md describes every key. */
export const spatialModelSchema = z.strictObject({
  $schema,
  version,
  title,
  element: element.describe("The name of an element. The default is hhj-shell3."),
  mesh: z.union([
    surfaceMeshSchema,
    rectangleMeshSchema,
    outlineMeshSchema,
    z.strictObject({
      file: name.describe("A mesh file, relative to the model file. Command line only."),
      merge: mergeSchema.optional(),
      creaseAngle: creaseAngleSchema.optional(),
    }),
  ]),
  surface: surface
    .unwrap()
    .omit({ theory: true })
    .optional()
    .describe("The place in space of the mesh's point (x, y)."),
  ...section,
  sections: z.array(z.strictObject({ region, ...section })).optional(),
  supports: z.array(support).optional(),
  masses: z
    .array(
      z.union([
        z.strictObject({ mass: nonNegative.describe("A mass at each point."), at }),
        z.strictObject({ mass: nonNegative.describe("Mass per length."), on }),
        z.strictObject({ mass: nonNegative.describe("Mass per area."), region: region.optional() }),
      ]),
    )
    .optional(),
  loads: z.array(load).optional(),
  cases: z
    .array(z.strictObject({ name: label, loads: z.array(load) }))
    .min(1)
    .optional(),
  combinations,
  analysis: analysis.optional(),
  probes: z.array(point).optional(),
});

/** What `solve` takes for a shell in space. */
export type SpatialModel = z.infer<typeof spatialModelSchema>;
export type FieldSpec = z.infer<typeof field>;
export type EdgesSpec = z.infer<typeof on>;
export type PointsSpec = z.infer<typeof at>;
export type RegionSpec = z.infer<typeof region>;
export type Support = z.infer<typeof support>;
export type Load = z.infer<typeof load>;
export type Stepping = Extract<z.infer<typeof analysis>, { type: "nonlinear" | "transient" }>;

/** Keys of other models, and what serves here in their place. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  beams: "mesh a stiffener as a branch of the shell",
  inPlane: "its own loads and supports act in its surface too",
  curvature: "give the shape by surface, or by a mesh in space",
  tolerance: "see estimatedError, and refine the mesh",
  cuts: "",
  corners: "",
  plane: "",
  membraneMaterial: "use layers",
  membraneThickness: "use layers",
  shearThickness: "the elements tdnns-shell2 and tdnns-shell3 have transverse shear",
  theory: "the element chooses the theory",
  tension: "",
  settlement: "give the support its displacement",
  moment: "use edgeMoment, or two opposite forces",
};

function faultOfKeys(input: unknown): ModelError | undefined {
  const model = Object(input) as Partial<SpatialModel>;
  const listed = (key: string, items: unknown): [string, unknown][] =>
    Array.isArray(items) ? items.map((item, i) => [`${key}[${i}].`, item]) : [];
  const cases = listed("cases", model.cases).flatMap(([key, each]) => listed(`${key}loads`, Object(each).loads));
  const lists = (["sections", "supports", "loads"] as const).flatMap((key) => listed(key, model[key]));
  for (const [prefix, owner] of [["", model], ["surface.", model.surface], ...lists, ...cases] as [string, unknown][]) {
    const key = Object.keys(ELSEWHERE).find((each) => Object(owner)[each] !== undefined);
    if (key)
      return new ModelError(
        "unsupported",
        prefix + key,
        `a shell in space does not take this${ELSEWHERE[key] && `; ${ELSEWHERE[key]}`}`,
      );
  }
  return undefined;
}

/** Checks the shape of a model in space, and throws a {@link ModelError} that names the first key at fault. */
export const parseSpatialModel = (input: unknown): SpatialModel => parseBy(spatialModelSchema, input, faultOfKeys);
