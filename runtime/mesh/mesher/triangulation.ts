import Delaunator from "delaunator";
import { orient2d } from "robust-predicates";
import { ModelError } from "../../errors.js";
import { formatPoint, type Point, shearedSquare } from "../mesh-data.js";
import { boxOf, pointAt } from "./curve.js";
import { isBoundary } from "./figures.js";
import { cutSegment, type Segment } from "./seeds.js";

export function next(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

export function previous(side: number): number {
  return side % 3 === 0 ? side + 2 : side - 1;
}

export function triangleOf(side: number): number {
  return (side / 3) | 0;
}

/** Positive if c is on the left of the way from a to b; exact. */
function leftness(a: Point, b: Point, c: Point): number {
  return -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);
}

/** Where a straight walk ended: in `triangle`, at its goal or else at the side `blocked`, which is a segment. */
export interface Walk {
  readonly triangle: number;
  readonly blocked?: number;
}

/**
 * A constrained Delaunay triangulation of a frame around the plate. Side 3t + k of triangle t runs anticlockwise from
 * its vertex k. What is off the plate is kept, because an arc moves into it when its chord is split.
 */
export class Triangulation {
  /** The vertex where each side begins. */
  readonly origin: number[];
  /** The same edge in the neighbouring triangle; -1 on the frame. */
  readonly twin: number[];
  /** The index in `segments` of each side that is one; else -1. */
  readonly segmentOf: number[];
  /** Whether each triangle is on the plate. */
  readonly inside: boolean[] = [];
  /** The triangles that have changed; the caller empties it. */
  changed: number[] = [];

  /** Takes over both arrays, and adds the frame's four corners to `points`. */
  constructor(
    readonly points: Point[],
    readonly segments: Segment[],
  ) {
    const [x0, y0, x1, y1] = boxOf([...new Set(segments.map(({ piece }) => piece))]);
    const far = x1 - x0 + (y1 - y0);
    points.push([x0 - far, y0 - far], [x1 + far, y0 - far], [x1 + far, y1 + far], [x0 - far, y1 + far]);
    // Delaunator's y points down.
    const flipped = new Float64Array(2 * points.length);
    points.forEach((p, i) => {
      flipped[2 * i] = p[0];
      flipped[2 * i + 1] = -p[1];
    });
    const delaunay = new Delaunator(flipped);
    this.origin = Array.from(delaunay.triangles);
    this.twin = Array.from(delaunay.halfedges);
    this.segmentOf = this.origin.map(() => -1);
    const leaving = new Int32Array(points.length).fill(-1);
    this.origin.forEach((vertex, side) => (leaving[vertex] = side));
    segments.forEach(({ a, b }, index) => {
      const side = this.force(a, b, leaving);
      this.link(side, this.twin[side], index);
    });
    this.markInside();
    this.legalise(this.twin.filter((twin, side) => twin > side));
  }

  /** The point where a side begins. */
  start(side: number): Point {
    return this.points[this.origin[side]];
  }

  centroid(triangle: number): Point {
    const [a, b, c] = [this.start(3 * triangle), this.start(3 * triangle + 1), this.start(3 * triangle + 2)];
    return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
  }

  /** Walks straight from a point of a triangle towards `goal`. */
  walk(triangle: number, goal: Point, from: Point = this.centroid(triangle)): Walk {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const [a, b] = [this.start(side), this.start(next(side))];
      if (leftness(a, b, goal) >= 0 || leftness(from, goal, a) > 0 || leftness(from, goal, b) < 0) continue;
      if (this.segmentOf[side] >= 0 || this.twin[side] < 0) return { triangle, blocked: side };
      triangle = triangleOf(this.twin[side]);
      side = 3 * triangle - 1;
    }
    return { triangle };
  }

  /** The sides that are segments, among those that a new vertex at `p`, in `triangle`, would be joined to. */
  segmentsFacing(triangle: number, p: Point): number[] {
    const cavity = [triangle];
    const facing: number[] = [];
    for (const t of cavity) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const twin = this.twin[side];
        if (this.segmentOf[side] >= 0) facing.push(side);
        else if (!cavity.includes(triangleOf(twin)) && this.inCircle(twin, p)) cavity.push(triangleOf(twin));
      }
    }
    return facing;
  }

  /** Adds a vertex at `p`, which is in `triangle`. */
  insert(triangle: number, p: Point): void {
    this.legalise(this.fan(3 * triangle, p));
  }

  /** Splits the segment on `side` at the parameter `t` of its piece. Returns a side in the way of that, if there is one. */
  split(side: number, t: number): number | undefined {
    const index = this.segmentOf[side];
    const segment = this.segments[index];
    const p = pointAt(segment.piece, t);
    let exposed: number[] = [];
    if (segment.piece.sweep === 0) exposed = this.fan(side, p);
    else {
      // The arc bulges into one side of its chord. Once added there, the new vertex is the apex over the chord.
      if (leftness(this.start(side), this.start(next(side)), p) < 0) side = this.twin[side];
      const [a, b, across] = [this.start(side), this.start(next(side)), this.twin[side]];
      const { triangle, blocked } = this.walk(triangleOf(side), p, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
      if (blocked !== undefined || !this.inCircle(side, p)) return blocked ?? side;
      this.insert(triangle, p);
      side = this.twin[across];
      if (this.start(previous(side)) !== p) return side;
    }
    const forward = this.origin[side] === segment.a;
    const added = this.segments.length;
    [this.segments[index], this.segments[added]] = cutSegment(segment, this.points.length - 1, t);
    // The sliver between the old chord and the new vertex changes sides.
    this.link(side, this.twin[side], -1);
    this.link(previous(side), this.twin[previous(side)], forward ? index : added);
    this.link(next(side), this.twin[next(side)], forward ? added : index);
    this.inside[triangleOf(side)] = this.inside[triangleOf(this.twin[side])];
    this.changed.push(triangleOf(side));
    this.legalise([side, ...exposed]);
    return undefined;
  }

  /**
   * Flips away the edges that cross the way from vertex a to vertex b (Sloan, 1993), and returns the side that then joins
   * them. `leaving` holds a side from each vertex.
   */
  private force(a: number, b: number, leaving: Int32Array): number {
    const { origin, twin, points } = this;
    const hand = (side: number): number => Math.sign(leftness(points[a], points[b], this.start(side)));
    const findFrom = (vertex: number, test: (side: number) => boolean): number => {
      for (let side = leaving[vertex]; side >= 0; side = twin[previous(side)]) {
        if (test(side)) return side;
        if (twin[previous(side)] === leaving[vertex]) break;
      }
      return -1;
    };
    // The frame's corners come last, and only they lack a full ring of triangles.
    const joining = (u: number, v: number): number =>
      findFrom(Math.min(u, v), (side) => origin[next(side)] === Math.max(u, v));
    if (joining(a, b) >= 0) return joining(a, b);

    const tangled = (): ModelError =>
      new ModelError("invalid-mesh", "mesh", `lines are too close to tell apart near ${formatPoint(...points[a])}`);
    const first = findFrom(a, (side) => hand(next(side)) < 0 && hand(previous(side)) > 0);
    if (first < 0) throw tangled();
    let crossing: [number, number][] = [];
    for (let side = next(first); ;) {
      crossing.push([origin[side], origin[next(side)]]);
      const apex = previous(twin[side]);
      if (this.segmentOf[side] >= 0 || (origin[apex] !== b && hand(apex) === 0)) throw tangled();
      if (origin[apex] === b) break;
      side = hand(apex) > 0 ? next(twin[side]) : apex;
    }
    while (crossing.length > 0) {
      crossing = crossing.flatMap(([u, v]): [number, number][] => {
        const side = joining(u, v);
        if (!this.canFlip(side)) return [[u, v]];
        const other = twin[side];
        this.flip(side);
        for (const moved of [side, next(side), other, next(other)]) leaving[origin[moved]] = moved;
        const diagonal = previous(side);
        return hand(diagonal) * hand(side) < 0 ? [[origin[diagonal], origin[side]]] : [];
      });
    }
    return joining(a, b);
  }

  /** Joins a new vertex to the corners of the triangle on `side`, and returns the three old sides, `side` first. */
  private fan(side: number, p: Point): number[] {
    const { origin, twin, segmentOf, inside } = this;
    const vertex = this.points.push(p) - 1;
    const [second, third] = [next(side), previous(side)];
    const [s, u] = [origin.length, origin.length + 3];
    origin.push(origin[second], origin[third], vertex, origin[third], origin[side], vertex);
    twin.push(-1, -1, -1, -1, -1, -1);
    segmentOf.push(-1, -1, -1, -1, -1, -1);
    inside.push(inside[triangleOf(side)], inside[triangleOf(side)]);
    origin[third] = vertex;
    this.link(s, twin[second], segmentOf[second]);
    this.link(u, twin[third], segmentOf[third]);
    this.link(second, s + 2, -1);
    this.link(s + 1, u + 2, -1);
    this.link(u + 1, third, -1);
    this.changed.push(triangleOf(side), triangleOf(s), triangleOf(u));
    return [side, s, u];
  }

  /** Lawson's flips, until these sides and those that flips expose are Delaunay. */
  private legalise(sides: number[]): void {
    for (let side = sides.pop(); side !== undefined; side = sides.pop()) {
      const twin = this.twin[side];
      if (twin < 0 || this.segmentOf[side] >= 0) continue;
      if (!this.inCircle(side, this.start(previous(twin))) || !this.canFlip(side)) continue;
      this.flip(side);
      sides.push(side, next(side), twin, next(twin));
    }
  }

  private canFlip(side: number): boolean {
    const [apex, opposite] = [this.start(previous(side)), this.start(previous(this.twin[side]))];
    return leftness(apex, this.start(side), opposite) > 0 && leftness(opposite, this.start(next(side)), apex) > 0;
  }

  private flip(side: number): void {
    const { origin, twin, segmentOf } = this;
    const other = twin[side];
    const [before, otherBefore] = [previous(side), previous(other)];
    origin[side] = origin[otherBefore];
    origin[other] = origin[before];
    this.link(side, twin[otherBefore], segmentOf[otherBefore]);
    this.link(other, twin[before], segmentOf[before]);
    this.link(before, otherBefore, -1);
    this.changed.push(triangleOf(side), triangleOf(other));
  }

  private link(side: number, twin: number, segment: number): void {
    this.twin[side] = twin;
    this.segmentOf[side] = segment;
    if (twin < 0) return;
    this.twin[twin] = side;
    this.segmentOf[twin] = segment;
  }

  /** Whether `p` is inside the circle of the triangle on `side` by more than round-off, so that flips cannot cycle. */
  private inCircle(side: number, p: Point): boolean {
    let sum = 0;
    let magnitude = 0;
    for (let k = 0; k < 3; k++, side = next(side)) {
      const a = this.start(side);
      const b = this.start(next(side));
      const c = this.start(previous(side));
      const lift = shearedSquare(a[0] - p[0], a[1] - p[1]);
      const first = (b[0] - p[0]) * (c[1] - p[1]);
      const second = (b[1] - p[1]) * (c[0] - p[0]);
      sum += lift * (first - second);
      magnitude += lift * (Math.abs(first) + Math.abs(second));
    }
    return sum > 1e-14 * magnitude;
  }

  /** Spreads inwards from the frame; each boundary segment crossed leads onto the plate or off it. */
  private markInside(): void {
    const seen = new Uint8Array(this.origin.length / 3);
    for (let t = 0; t < seen.length; t++) this.inside.push(false);
    const stack = [triangleOf(this.twin.indexOf(-1))];
    for (let t = stack.pop(); t !== undefined; t = stack.pop()) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const neighbour = triangleOf(this.twin[side]);
        if (this.twin[side] < 0 || seen[neighbour]) continue;
        seen[neighbour] = 1;
        const index = this.segmentOf[side];
        this.inside[neighbour] =
          this.inside[t] !== (index >= 0 && isBoundary(this.segments[index].piece.strokes[0].figure));
        stack.push(neighbour);
      }
    }
  }
}
