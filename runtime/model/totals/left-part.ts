import { CORNERS, type Mesh, signedArea } from "../../mesh/mesh.js";
import { LINE_RULE, TRIANGLE_RULE } from "../quadrature.js";
import { type Triple, onEdge } from "./motions.js";
import type { Passage } from "./passages.js";

type Coordinates = readonly number[];

export const between = (a: Coordinates, b: Coordinates, s: number): Triple =>
  [0, 1, 2].map((k) => a[k] + s * (b[k] - a[k])) as Triple;

/** The area of three points, as a part of their triangle's. */
const areaOf = (a: Coordinates, b: Coordinates, c: Coordinates): number =>
  (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);

/** The part of a triangle that lies to the left of a passage from edge to edge, or of a loop. */
export class LeftPart {
  /** Its share of the triangle's area. */
  readonly share: number;
  private readonly outline: readonly Coordinates[];
  /** The same, closed well outside the triangle, so that no point of an edge lies on it. */
  private readonly fence: readonly Coordinates[];
  private readonly orientation: number;

  constructor(
    mesh: Mesh,
    private readonly passage: Passage,
  ) {
    const { triangle, points, entry, exit } = passage;
    const step = (this.orientation = Math.sign(signedArea(mesh, triangle)));
    const corners: Coordinates[] = [];
    if (entry && exit && !(entry.k === exit.k && step * (entry.s - exit.s) > 0)) {
      // Anticlockwise around the triangle, from the exit to the entry.
      let { k } = exit;
      do {
        corners.push(CORNERS[(k + 3 - step) % 3]);
        k = (k + 3 + step) % 3;
      } while (k !== entry.k);
    }
    this.outline = [...points, ...corners];
    const outside = entry && exit ? [onEdge(exit.k, exit.s), ...corners, onEdge(entry.k, entry.s)] : [];
    this.fence = [...points, ...outside.map((L) => L.map((part) => 2 * part - 1 / 3))];
    this.share = this.fan().reduce((sum, { area }) => sum + area, 0);
  }

  /** 1 on the left and 0 on the right; in general, how often the part winds around a point. */
  sideOf(L: Coordinates): number {
    let winding = 0;
    this.fence.forEach((a, i) => {
      const b = this.fence[(i + 1) % this.fence.length];
      if (a[2] <= L[2] === b[2] <= L[2]) return;
      const rises = b[2] > a[2] ? 1 : -1;
      if (rises * areaOf(L, a, b) > 0) winding += rises;
    });
    return winding * this.orientation;
  }

  /** Points whose weights integrate over the part, in units of the triangle's area. */
  overArea(): { L: Triple; weight: number }[] {
    return this.fan().flatMap(({ corners: [a, b, c], area }) =>
      TRIANGLE_RULE.map(({ L: [p, q, r], weight }) => ({
        L: [0, 1, 2].map((k) => p * a[k] + q * b[k] + r * c[k]) as Triple,
        weight: weight * area,
      })),
    );
  }

  /** Gauss's points along a segment, at fractions `s` of it, for each of its pieces on either side of the passage. */
  overSegment(from: Coordinates, to: Coordinates): { L: Triple; s: number; weight: number }[] {
    const { points } = this.passage;
    const crossings = points.slice(1).flatMap((b, i) => {
      const [p, q] = [areaOf(points[i], b, from), areaOf(points[i], b, to)];
      return p * q < 0 ? [p / (p - q)] : [];
    });
    const stops = [0, ...crossings.sort((a, b) => a - b), 1];
    return stops.slice(1).flatMap((end, i) =>
      LINE_RULE.map(({ s: part, weight }) => {
        const s = stops[i] + part * (end - stops[i]);
        return { L: between(from, to, s), s, weight: weight * (end - stops[i]) };
      }),
    );
  }

  private fan(): { corners: Coordinates[]; area: number }[] {
    const [first, ...rest] = this.outline;
    return rest
      .slice(1)
      .map((last, i) => ({ corners: [first, rest[i], last], area: this.orientation * areaOf(first, rest[i], last) }));
  }
}
