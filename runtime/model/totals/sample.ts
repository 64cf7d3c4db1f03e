import type { Balance } from "../results/balance.js";
import type { Vector } from "../supports/traces.js";

/** A function that gives some fields at a point of a triangle; zero for those that the element lacks. */
export function samplerOf(
  { system, solution }: Balance,
  names: readonly string[],
): (triangle: number, L: ArrayLike<number>) => number[] {
  const { fields } = system.structure;
  const places = names.map((name) => fields.findIndex((field) => field.name === name));
  const values = new Float64Array(fields.length);
  return (triangle, L) => {
    solution.evaluate(triangle, L, values);
    return places.map((place) => values[place] ?? 0);
  };
}

/** A tensor (xx, yy, xy) times a vector. */
export const onNormal = ([xx, yy, xy]: ArrayLike<number> & Iterable<number>, [x, y]: Vector): Vector => [
  xx * x + xy * y,
  xy * x + yy * y,
];
