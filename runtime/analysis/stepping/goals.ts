/** What a path is measured by, and where it ends. */
import { ModelError } from "../../errors.js";
import { largest } from "../../mesh/small-systems.js";
import { addTimes, dot } from "../vectors.js";
import type { Control, Equilibria, Position } from "./path-points.js";

export interface Goal {
  readonly name: "load factor" | "displacement";
  readonly target: number;
  valueAt(at: Position): number;
  /** The least multiple of a direction that brings the value up to `wanted`, or NaN. */
  reach(from: Position, direction: Position, wanted: number): number;
  /** The size of the value's change for each multiple of a direction, at most. */
  speed(direction: Position): number;
  control(wanted: number): Control;
}

export const factorGoal = (target: number): Goal => ({
  name: "load factor",
  target,
  valueAt: ({ factor }) => factor,
  reach: (from, direction, wanted) => (wanted - from.factor) / direction.factor,
  speed: ({ factor }) => Math.abs(factor),
  control: (wanted) => (at) => ({ gap: wanted - at.factor, weight: 1 }),
});

/** The length of a displacement. Each of its `components` has a weight for every dof. */
export function displacementGoal(
  path: Equilibria,
  components: readonly Float64Array[],
  target: number,
  where: string,
): Goal {
  const { mechanics, loads } = path;
  const offset = mechanics.offset(loads);
  const rows = components.map((row) => ({ normal: mechanics.constraints.reduce(row), weight: dot(row, offset) }));
  if (rows.every(({ normal, weight }) => Math.max(largest(normal), Math.abs(weight)) < 1e-12))
    throw new ModelError("invalid-model", where, "is held in place, so it has no displacement to go to");
  const vectorAt = ({ unknowns, factor }: Position): Float64Array =>
    Float64Array.from(rows, ({ normal, weight }) => dot(normal, unknowns) + weight * factor);
  const valueAt = (at: Position): number => Math.hypot(...vectorAt(at));
  return {
    name: "displacement",
    target,
    valueAt,
    speed: valueAt,
    reach(from, direction, wanted) {
      const [d, v] = [vectorAt(from), vectorAt(direction)];
      const [square, mixed] = [dot(v, v), dot(d, v)];
      return mixed < 0 ? NaN : (Math.sqrt(mixed ** 2 + square * (wanted ** 2 - dot(d, d))) - mixed) / square;
    },
    control: (wanted) => (at) => {
      const d = vectorAt(at);
      const length = Math.hypot(...d);
      const normal = new Float64Array(at.unknowns.length);
      rows.forEach((row, k) => addTimes(normal, d[k] / length, row.normal));
      return {
        gap: wanted - length,
        normal,
        weight: rows.reduce((sum, row, k) => sum + (row.weight * d[k]) / length, 0),
      };
    },
  };
}
