/** What a user states, and its checks. */
import { ModelError } from "bellwright";
import type { Degree } from "./declaration.js";

/** The energy is 2 `rigidity` (H - `spontaneousCurvature`)^2 per area. The mean curvature H of a sphere is +1 / radius. */
export interface BendingOptions {
  /** Of the surface and of its curvature. By default 1 for triangles of three nodes, and 2 for those of six. */
  readonly degree?: Degree;
  /** 1 by default. */
  readonly rigidity?: number;
  /** The mean curvature that costs nothing, which is half of Helfrich's c0; 0 by default. */
  readonly spontaneousCurvature?: number;
}

export interface EquilibriumOptions extends BendingOptions {
  /** That of the mesh by default. For any other, the mesh is scaled first. */
  readonly area?: number;
  /** The enclosed volume. Without this or `reducedVolume`, it is free. */
  readonly volume?: number;
  /** The volume, as a part of that of the sphere with the same area. */
  readonly reducedVolume?: number;
  /** The most steps of the descent; 200 by default. */
  readonly steps?: number;
}

type Rule = readonly [holds: (value: number) => boolean, needs: string];

const POSITIVE: Rule = [(value) => value > 0, "a number above 0"];

export const BENDING: Readonly<Record<keyof BendingOptions, Rule>> = {
  degree: [(value) => value === 1 || value === 2, "1 or 2"],
  rigidity: POSITIVE,
  spontaneousCurvature: [() => true, "a number"],
};

export const EQUILIBRIUM: Readonly<Record<keyof EquilibriumOptions, Rule>> = {
  ...BENDING,
  area: POSITIVE,
  volume: POSITIVE,
  reducedVolume: [(value) => value > 0 && value < 1, "above 0, and below the sphere's 1"],
  steps: [(value) => Number.isInteger(value) && value > 0, "a whole number, 1 or more"],
};

/** @throws ModelError for an option that is unknown, or out of its range. */
export function checkOptions(options: object, rules: Readonly<Record<string, Rule>>): void {
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key))
      throw new ModelError("invalid-model", key, `is no option here; those are ${Object.keys(rules).join(", ")}`);
    const [holds, needs] = rules[key];
    if (value !== undefined && !(Number.isFinite(value) && holds(value)))
      throw new ModelError(
        "invalid-model",
        key,
        `must be ${needs}, not ${typeof value === "string" ? `"${value}"` : value}`,
      );
  }
}
