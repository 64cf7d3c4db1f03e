import { BoxTree } from "../mesh/box-tree.js";
import type { SingularPoint } from "../model/results/result.js";
import type { Frame } from "./frame.js";
import { px } from "./plan.js";

/** A function that tells whether a place is within the radius of one of the points. */
export function withinRadius(points: readonly SingularPoint[]): (x: number, y: number) => boolean {
  if (points.length === 0) return () => false;
  const boxes = points.flatMap(({ at: [x, y], radius }) => [x - radius, y - radius, x + radius, y + radius]);
  const tree = new BoxTree(Float64Array.from(boxes));
  return (x, y) =>
    tree.overlapping(x, y, x, y).some((i) => Math.hypot(x - points[i].at[0], y - points[i].at[1]) < points[i].radius);
}

/** A ring, which is never too small to be seen. */
export function ring(x: number, y: number, radius: number): string {
  return `<circle cx="${px(x)}" cy="${px(y)}" r="${px(Math.max(radius, 3))}" fill="none" stroke="#c026d3" stroke-width="1.2"/>`;
}

/** A ring of its radius around each point. */
export function rings(frame: Frame, points: readonly SingularPoint[]): string {
  return points.map(({ at: [x, y], radius }) => ring(frame.x(x), frame.y(y), radius * frame.scale)).join("");
}

/** A function that tells whether a sample, with its x and y among `pixels`, is outside the radius of every point. */
export function clearOf(
  frame: Frame,
  points: readonly SingularPoint[],
  pixels: Float64Array,
): (sample: number) => boolean {
  const { bounds, left, bottom, scale } = frame;
  const isWithin = withinRadius(points);
  return (i) =>
    !isWithin(bounds.left + (pixels[2 * i] - left) / scale, bounds.bottom + (bottom - pixels[2 * i + 1]) / scale);
}
