import * as z from "zod";
import { METHODS, MOST_STEPS } from "../../analysis/stepping/limits.js";
import { label } from "../../mesh/schema.js";
import { field, fieldVector, nonNegative, point, positive, region } from "./values.js";

/** The most frequencies or buckling factors of one analysis. */
const MAX_MODES = 200;

export const modes = z.int().positive().max(MAX_MODES).optional();
const mass = z.enum(["consistent", "lumped"]).optional().describe("lumped is for trim6 and trshl.");

const stepping = {
  case: label.optional().describe("The load case or combination that acts, if the model has several."),
  imperfection: z
    .union([
      field,
      z.tuple([field, field]),
      z.strictObject({
        mode: modes.describe("Which mode of linear buckling under the loads. The default is the first."),
        amplitude: z.number().describe("Its greatest displacement."),
      }),
    ])
    .optional()
    .describe("A displacement that is there without stress: w, or ux and uy, or a buckling mode."),
  keep: z.int().positive().max(MOST_STEPS).optional().describe("How many steps keep their fields. The default is 50."),
  tolerance: z.number().min(1e-14).max(1e-4).optional().describe("The relative error at which Newton's method ends."),
  iterations: z
    .int()
    .positive()
    .max(200)
    .optional()
    .describe("The most iterations before a step is cut. The default is 20."),
  mixed: z.boolean().optional().describe("false turns mixed integration points off."),
};

export const nonlinear = z.strictObject({
  type: z.literal("nonlinear"),
  steps: z.int().positive().max(MOST_STEPS).optional().describe("The least number of steps: 10, or 20 by arc length."),
  control: z.enum(["load", "displacement", "arc-length"]).optional().describe("What measures the steps."),
  until: z
    .union([
      z.strictObject({ at: point, displacement: positive.describe("The length of the displacement there.") }),
      z.strictObject({ factor: positive.describe("The multiple of the loads.") }),
    ])
    .optional()
    .describe("Where the path ends. The default is the full load."),
  branch: z.boolean().optional().describe("true leaves a stable path for the branch at a bifurcation."),
  ...stepping,
});

export const transient = z.strictObject({
  type: z.literal("transient"),
  duration: positive,
  step: positive.optional().describe("The time between steps. The default is a two-hundredth of the duration."),
  nonlinear: z
    .boolean()
    .optional()
    .describe("true takes large deformations. That is the default for a material with a law."),
  method: z.enum(METHODS).optional().describe("The default is generalised-alpha."),
  spectralRadius: nonNegative.max(1).optional().describe("For generalised-alpha: 1 damps nothing. The default is 0.8."),
  beta: nonNegative.optional().describe("For newmark. The default is 0.25."),
  gamma: nonNegative.optional().describe("For newmark. The default is 0.5."),
  mass,
  damping: z
    .strictObject({
      mass: nonNegative.optional(),
      stiffness: nonNegative.optional(),
      ratio: nonNegative.max(1).optional().describe("The part of critical damping; 0.02 is two per cent."),
      frequencies: z
        .tuple([positive, positive])
        .optional()
        .describe("The two at which it holds, in cycles per unit time."),
    })
    .optional()
    .describe("Rayleigh's damping: the multiples of the mass and the stiffness, or a ratio at two frequencies."),
  initial: z
    .strictObject({
      velocity: z.union([field, fieldVector]).optional().describe("Along +w, or as a vector."),
      region: region.optional().describe("Where it has that velocity. The default is everywhere."),
      static: z.boolean().optional().describe("true starts in equilibrium under the loads of the time 0."),
    })
    .optional()
    .describe("The state at the time 0. The default is at rest, and not deformed."),
  ...stepping,
});

export const analysis = z.union([
  z.strictObject({ type: z.literal("static") }),
  z.strictObject({
    type: z.literal("vibration"),
    modes: modes.describe("How many frequencies. The default is 6."),
    mass,
  }),
  z.strictObject({ type: z.literal("buckling"), modes: modes.describe("How many factors. The default is 3.") }),
  nonlinear,
  transient,
]);

export type Nonlinear = z.infer<typeof nonlinear>;
export type Transient = z.infer<typeof transient>;
export type Stepping = Nonlinear | Transient;
