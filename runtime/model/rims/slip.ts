import type { HeldTrace } from "../structure/structure.js";
import { directionOf } from "../supports/traces.js";
import { type Numbers, ZERO, mix, strainOf } from "../tensors.js";
import type { Station } from "./stations.js";

/** A station's projectors onto the directions in which the membrane is held, and joined to the one across the curve. */
export function projectorsAt(
  held: readonly HeldTrace[],
  { side, frame }: Station,
): Record<"fixed" | "joined", Numbers[]> {
  // The directions that a support holds are square to each other.
  const directions = held.map(({ component }) => directionOf(component, frame));
  const fixed = [0, 1].map((i) => [0, 1].map((j) => directions.reduce((sum, d) => sum + d[i] * d[j], 0)));
  return { fixed, joined: fixed.map((row, i) => row.map((entry, j) => (side.joined ? Number(i === j) - entry : 0))) };
}

/** The matrix, row by row, from a displacement to the slip of a multiple of its projection. */
export function slipMatrix({ normal }: Station, projector: readonly Numbers[], factor: number = 1): number[] {
  const [x, y] = projector.map((column) => mix(factor, strainOf(normal, column)));
  return x.flatMap((entry, i) => [entry, y[i]]);
}

/** The slip of the prescribed displacement. */
export function prescribedSlip(held: readonly HeldTrace[], { frame, normal, onCurve }: Station): Numbers {
  const slips = held.map(({ component, value }) =>
    mix(value?.(...onCurve, frame) ?? 0, strainOf(normal, directionOf(component, frame))),
  );
  return slips.reduce<Numbers>((sum, slip) => mix(1, sum, 1, slip), ZERO);
}
