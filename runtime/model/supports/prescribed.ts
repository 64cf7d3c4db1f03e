import type { Point } from "../../mesh/mesh-data.js";
import type { HeldTrace } from "../structure/structure.js";
import type { Frame } from "./traces.js";

/** Newton's series for the first and second derivatives, in forward differences up to the sixth. */
const DIFFERENCE_SERIES = [
  [1, -1 / 2, 1 / 3, -1 / 4, 1 / 5, -1 / 6],
  [0, 1, -1, 11 / 12, -5 / 6, 137 / 180],
];

/** A prescribed value and its first two derivatives along an edge, from samples on that edge alone. */
export function derivativesAlong(
  { value }: HeldTrace,
  [x, y]: Point,
  { t, n }: Frame,
  curvature: number,
  offset: number,
  reach: number,
): number[] {
  if (!value) return [0, 0, 0];
  const step = reach / 12;
  let samples = Array.from({ length: 7 }, (_, i) => {
    const s = i * step;
    const across = offset + (curvature * s * s) / 2;
    const [cos, sin] = [Math.cos(curvature * s), Math.sin(curvature * s)];
    const frame: Frame = {
      t: [cos * t[0] + sin * n[0], cos * t[1] + sin * n[1]],
      n: [cos * n[0] - sin * t[0], cos * n[1] - sin * t[1]],
    };
    return value(x + s * t[0] + across * n[0], y + s * t[1] + across * n[1], frame);
  });
  const derivatives = [samples[0], 0, 0];
  for (let k = 0; k < 6; k++) {
    samples = samples.slice(1).map((sample, i) => sample - samples[i]);
    for (const order of [1, 2]) derivatives[order] += (DIFFERENCE_SERIES[order - 1][k] * samples[0]) / step ** order;
  }
  return derivatives;
}
