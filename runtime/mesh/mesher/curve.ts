import { type Point, distance } from "../mesh-data.js";

/** A straight segment or a circular arc. Its parameter runs from 0 to 1, in proportion to length. */
export interface Curve {
  readonly from: Point;
  readonly to: Point;
  /** The angle through which it turns, anticlockwise, in radians; 0 if straight. */
  readonly sweep: number;
  readonly length: number;
  /** Of an arc only. */
  readonly center: Point;
  readonly radius: number;
}

/** x0, y0, x1, y1. */
export type Box = [number, number, number, number];

/** The curve between two distinct points that turns through `sweep`. */
export function curveBetween(from: Point, to: Point, sweep: number): Curve {
  const chord = distance(from, to);
  if (Math.abs(sweep) < 1e-6) return { from, to, sweep: 0, length: chord, center: from, radius: Infinity };
  const radius = chord / (2 * Math.abs(Math.sin(sweep / 2)));
  const offset = 0.5 / Math.tan(sweep / 2);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const center: Point = [from[0] + (dx / 2 - offset * dy), from[1] + (dy / 2 + offset * dx)];
  return { from, to, sweep, length: radius * Math.abs(sweep), center, radius };
}

/** The angle at `apex` from `p` to `q`, anticlockwise, between -pi and pi. */
export function angleAt(apex: Point, p: Point, q: Point): number {
  const [ux, uy, vx, vy] = [p[0] - apex[0], p[1] - apex[1], q[0] - apex[0], q[1] - apex[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

export function pointAt({ from, to, sweep }: Curve, t: number): Point {
  if (t === 1) return to;
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (sweep === 0) return [from[0] + t * dx, from[1] + t * dy];
  // The chord, turned and scaled: unlike centre plus radius, this loses nothing on a shallow arc.
  const scale = Math.sin((t * sweep) / 2) / Math.sin(sweep / 2);
  const [cos, sin] = [Math.cos(((t - 1) * sweep) / 2), Math.sin(((t - 1) * sweep) / 2)];
  return [from[0] + scale * (cos * dx - sin * dy), from[1] + scale * (sin * dx + cos * dy)];
}

/** The direction of travel at `t`, as an angle from x. */
export function headingAt({ from, to, sweep }: Curve, t: number): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]) + (t - 0.5) * sweep;
}

/** The parameter of the curve's nearest point to `p`. */
export function nearest(curve: Curve, p: Point): number {
  const { from, to, sweep, length } = curve;
  if (length === 0) return 0;
  const t =
    sweep === 0
      ? ((p[0] - from[0]) * (to[0] - from[0]) + (p[1] - from[1]) * (to[1] - from[1])) / length ** 2
      : 0.5 + angleAt(curve.center, pointAt(curve, 0.5), p) / sweep;
  return Math.min(1, Math.max(0, t));
}

export function distanceTo(curve: Curve, p: Point): number {
  return distance(p, pointAt(curve, nearest(curve, p)));
}

/** The ends of the curve and, in order between them, the points where it heads along an axis. */
function turningPoints(curve: Curve): Point[] {
  if (curve.sweep === 0) return [curve.from, curve.to];
  const start = headingAt(curve, 0);
  const inner = Array.from({ length: 17 }, (_, k) => (((k - 8) * Math.PI) / 2 - start) / curve.sweep)
    .filter((t) => t > 0 && t < 1)
    .sort((s, t) => s - t);
  return [curve.from, ...inner.map((t) => pointAt(curve, t)), curve.to];
}

/** The box around some curves, widened by `margin`. */
export function boxOf(curves: readonly Curve[], margin: number = 0): Box {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of curves.flatMap(turningPoints)) {
    [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
  }
  return [x0 - margin, y0 - margin, x1 + margin, y1 + margin];
}

/** The x of each crossing of the level `y`. An end on the level counts as below it, so loops cross it evenly often. */
export function levelCrossings(curve: Curve, y: number): number[] {
  const points = turningPoints(curve);
  const found: number[] = [];
  for (let i = 1; i < points.length; i++) {
    const [p, q] = [points[i - 1], points[i]];
    if (p[1] > y === q[1] > y) continue;
    if (curve.sweep === 0) found.push(p[0] + ((y - p[1]) / (q[1] - p[1])) * (q[0] - p[0]));
    else {
      const reach = Math.sqrt(Math.max(0, curve.radius ** 2 - (y - curve.center[1]) ** 2));
      found.push(curve.center[0] + ((p[0] + q[0]) / 2 > curve.center[0] ? reach : -reach));
    }
  }
  return found;
}

/** The area inside a closed chain of curves. */
export function enclosedArea(loop: readonly Curve[]): number {
  const [x, y] = loop[0].from;
  let twice = 0;
  for (const { from, to, sweep, radius } of loop) {
    twice += (from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x);
    if (sweep !== 0) twice += radius ** 2 * (sweep - Math.sin(sweep));
  }
  return Math.abs(twice) / 2;
}

/** Where the whole lines or circles of two curves meet. Those that pass within `tolerance` touch at one point. */
export function meetings(first: Curve, second: Curve, tolerance: number): Point[] {
  if (first.sweep !== 0 && second.sweep === 0) return meetings(second, first, tolerance);
  if (first.sweep === 0) {
    const { from, to, length } = first;
    const along: Point = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const height = (p: Point): number => along[0] * (p[1] - from[1]) - along[1] * (p[0] - from[0]);
    if (second.sweep === 0) {
      const [h0, h1] = [height(second.from), height(second.to)];
      return h0 * h1 < 0 ? [pointAt(second, h0 / (h0 - h1))] : [];
    }
    const { center, radius } = second;
    const h = height(center);
    const foot: Point = [center[0] + h * along[1], center[1] - h * along[0]];
    return Math.abs(h) > radius - tolerance ? [foot] : pair(foot, along, Math.sqrt(radius ** 2 - h ** 2));
  }
  const [p, q, r, s] = [first.center, second.center, first.radius, second.radius];
  const d = distance(p, q);
  if (d <= tolerance) return [];
  const along: Point = [(q[0] - p[0]) / d, (q[1] - p[1]) / d];
  if (d > r + s - tolerance || d < Math.abs(r - s) + tolerance) return pair(p, along, r);
  const x = (d ** 2 + r ** 2 - s ** 2) / (2 * d);
  return pair([p[0] + x * along[0], p[1] + x * along[1]], [-along[1], along[0]], Math.sqrt(r ** 2 - x ** 2));
}

function pair([x, y]: Point, [dx, dy]: Point, reach: number): Point[] {
  return [-reach, reach].map((step) => [x + step * dx, y + step * dy]);
}
