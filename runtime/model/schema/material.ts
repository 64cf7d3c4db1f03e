import * as z from "zod";
import type { Element } from "../../element.js";
import { inCode, isElement, nonNegative, positive, row } from "./values.js";

/** The laws that take any two of the isotropic constants. */
const ISOTROPIC_LAWS = [
  "neo-hookean",
  "neo-hookean-log",
  "neo-hookean-quadratic",
  "neo-hookean-split",
  "st-venant-kirchhoff",
] as const;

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

const linearMaterials = [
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
] as const;

const bulk = positive.optional().describe("The bulk modulus. Without it, the law is incompressible.");
const lawName = z.enum(ISOTROPIC_LAWS).describe("A hyperelastic law, for the Lagrange elements.");
const laws = [
  z.strictObject({ law: lawName, E: positive, nu: z.number().gt(-1).lte(0.5), density }),
  z.strictObject({ law: lawName, mu: positive.describe("The shear modulus."), bulk, density }),
  z.strictObject({ law: lawName, mu: positive, lambda: z.number().describe("Lame's first constant."), density }),
  z.strictObject({ law: z.literal("mooney-rivlin"), c10: z.number(), c01: z.number(), bulk, density }),
  z.strictObject({
    law: inCode<Element>(isElement),
    parameters: z.record(z.string(), z.union([z.number(), z.array(z.number())])),
    incompressible: z.boolean().optional(),
    density,
  }),
] as const;

/** What a material that has the key `law` may be. */
export const lawMaterial = z.union(laws);

export const material = z
  .union([...linearMaterials, ...laws])
  .describe(
    "Isotropic { E, nu }, orthotropic { E1, E2, nu12, G12, angle }, anisotropic { Q }, a bending stiffness { D }, or a { law }.",
  );

const MOST_LAYERS = 500;

const layer = z.strictObject({
  material: z.union(linearMaterials).describe("Isotropic { E, nu }, orthotropic { E1, E2, nu12, G12 }, or { Q }."),
  thickness: positive,
  angle: z.number().optional().describe("Degrees anticlockwise about the normal, added to the material's own angle."),
});

export const layers = z
  .array(layer)
  .min(1)
  .max(MOST_LAYERS)
  .describe("The plies of a laminate, from the -normal face up, in place of material and thickness.");

export type Layer = z.infer<typeof layer>;
export type Material = z.infer<(typeof linearMaterials)[number]>;
export type LawMaterial = z.infer<(typeof laws)[number]>;
