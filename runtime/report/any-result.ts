/** The results of plates and of structures in space, for the tables and charts that serve both. */
import type { CaseResult, Common, Result } from "../model/results/result.js";
import type { Step } from "../model/results/stepped-result.js";
import type { SpatialCase, SpatialResult, SpatialStep } from "../model/spatial/result.js";

/** A type with some members of another, which it may lack. */
type With<Own, Other, Key extends keyof Other> = Own & Partial<Pick<Other, Exclude<Key, keyof Own>>>;

export type AnyResult = Result | With<SpatialResult, Common, "singularPoints" | "convergence">;
export type ResultOf<Analysis> = Extract<AnyResult, { analysis: Analysis }>;
export type AnyStepped = ResultOf<"nonlinear" | "transient">;
export type AnyCase = CaseResult | With<SpatialCase, CaseResult, "governing" | "cuts" | "beams">;
export type AnyStep = Step | (SpatialStep & Pick<Step, "factor" | "time">);

/** By field, with places of two or three coordinates. */
export type AnyExtremes = Readonly<
  Record<string, Readonly<Record<"min" | "max", { readonly value: number; readonly at: readonly number[] }>>>
>;

export const isSpatial = (result: AnyResult): result is SpatialResult => "dimension" in result;

/** The keys of a probe's place. */
export const coordinatesOf = (result: AnyResult): string[] => (isSpatial(result) ? ["x", "y", "z"] : ["x", "y"]);

export const placeOfProbe = ({ x, y, z }: Readonly<Record<string, number>>): number[] =>
  z === undefined ? [x, y] : [x, y, z];
