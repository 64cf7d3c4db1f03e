/** The kinds of value that several parts of a model take. */
import * as z from "zod";
import { label } from "../../mesh/schema.js";

/** A value that only code can give. In a JSON Schema made with `unrepresentable: "any"`, it matches nothing. */
export function inCode<T>(test: (value: unknown) => boolean): z.ZodType<T, T> {
  return z.custom<T>(test).meta({ not: {} }) as z.ZodType<T, T>;
}

const isFunction = (value: unknown): boolean => typeof value === "function";

export const isElement = (value: unknown): boolean =>
  typeof value === "object" && value !== null && "metadata" in value && "kernels" in value;

export const positive = z.number().positive();
export const nonNegative = z.number().nonnegative();
export const name = z.string().min(1);
export const point = z.tuple([z.number(), z.number()]);
export const row = z.tuple([z.number(), z.number(), z.number()]);
export const field = z.union([z.number(), z.string(), inCode<(x: number, y: number) => number>(isFunction)]);
export const fieldVector = z.union([z.tuple([field, field]), z.tuple([field, field, field])]);

export const region = z
  .union([label, z.strictObject({ where: field.describe("A condition such as x < 3, tested at each centroid.") })])
  .describe("The name of a region of the mesh, or { where: condition }.");

export const history = z
  .union([z.string(), z.array(point).min(1), inCode<(t: number) => number>(isFunction)])
  .optional()
  .describe("In a transient analysis, its factor in time: an expression in t, or a table [[t, factor], ...].");

export type HistorySpec = NonNullable<z.infer<typeof history>>;
