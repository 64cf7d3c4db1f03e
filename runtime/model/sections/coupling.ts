import { ModelError } from "../../errors.js";
import { layers } from "../schema/material.js";
import { laminateOf } from "./laminate.js";

/** Whether a model, which need not be valid, has a laminate that bends as it stretches, and so needs a shell. */
export function hasCoupledLayers(model: unknown): boolean {
  const sections = memberOf(model, "sections");
  return [model, ...(Array.isArray(sections) ? sections : [])].some((entry) => isCoupled(memberOf(entry, "layers")));
}

const memberOf = (value: unknown, key: string): unknown =>
  typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined;

/** Faults are left for the solution of the model to report. */
function isCoupled(given: unknown): boolean {
  const parsed = given === undefined ? undefined : layers.safeParse(given).data;
  try {
    return parsed !== undefined && laminateOf(parsed, "layers").isCoupled;
  } catch (error) {
    if (error instanceof ModelError) return false;
    throw error;
  }
}
