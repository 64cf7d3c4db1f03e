import { reachOf } from "../allowance.js";
import { BoxTree } from "../box-tree.js";
import { type Point, distance } from "../mesh-data.js";
import { type Box, boxOf, type Curve, curveBetween, distanceTo, meetings, nearest, pointAt } from "./curve.js";
import type { SizeField } from "./sizing.js";

/** A side that the mesh will follow or, with no length, a point that will be a node. */
interface Landmark {
  readonly curve: Curve;
  readonly box: Box;
  readonly onBoundary: boolean;
}

/** What the mesh is to contain so far. It draws to itself whatever is typed a hair beside it. */
export class Landmarks {
  private readonly all: Landmark[] = [];
  private tree: BoxTree;
  private indexed = 0;

  /** @param tolerance The distance within which points are the same. */
  constructor(
    boundary: readonly Curve[],
    readonly sizeAt: SizeField,
    readonly allowance: number,
    readonly tolerance: number,
  ) {
    for (const curve of boundary) this.all.push({ curve, box: boxOf([curve]), onBoundary: true });
    this.tree = this.index();
  }

  addPoint(p: Point): void {
    this.push(curveBetween(p, p, 0));
  }

  /** Adds a side, and the points where it crosses others. */
  addCurve(curve: Curve): void {
    for (const other of this.near(curve, this.tolerance))
      for (const p of this.crossings(curve, other)) this.addPoint(p);
    this.push(curve);
  }

  /** The sides and points whose boxes come within `margin` of a curve's. */
  near(curve: Curve, margin: number): Curve[] {
    return this.search(curve, margin).map((landmark) => landmark.curve);
  }

  crossings(first: Curve, second: Curve): Point[] {
    if (second.length === 0) return [];
    const onBoth = (p: Point): boolean => Math.max(distanceTo(first, p), distanceTo(second, p)) <= this.tolerance;
    return meetings(first, second, this.tolerance).filter(onBoth);
  }

  /** The corner, or else the point of a side, that `p` stands for; or `p` itself. It moves by `limit` at most. */
  snap(p: Point, limit: number = Infinity): Point {
    const close = this.search(curveBetween(p, p, 0), this.allowance);
    const within = (targetsOn: (curve: Curve) => Point[]): { q: Point; onBoundary: boolean }[] =>
      close.flatMap(({ curve, onBoundary }) =>
        targetsOn(curve)
          .filter((q) => distance(p, q) <= Math.min(limit, this.reach(curve, q)))
          .map((q) => ({ q, onBoundary })),
      );
    const corners = within(({ from, to }) => [from, to]);
    const [best] = (corners.length > 0 ? corners : within((curve) => [pointAt(curve, nearest(curve, p))])).sort(
      (a, b) => +b.onBoundary - +a.onBoundary || distance(p, a.q) - distance(p, b.q),
    );
    return best && distance(p, best.q) > this.tolerance ? best.q : p;
  }

  /** The straight way between two points, led through the corners that it would miss by a hair, if there are any. */
  way(from: Point, to: Point, limit: number = Infinity): Point[] {
    const line = curveBetween(from, to, 0);
    const passed = this.near(line, this.allowance)
      .flatMap((curve) =>
        [curve.from, curve.to].filter((q) => {
          const gap = distanceTo(line, q);
          return gap <= this.allowance && gap <= Math.min(limit, this.reach(curve, q));
        }),
      )
      .map((q) => ({ q, along: nearest(line, q) * line.length }))
      .filter(({ along }) => along > this.tolerance && along < line.length - this.tolerance)
      .sort((a, b) => a.along - b.along);
    if (passed.every(({ q }) => distanceTo(line, q) <= this.tolerance)) return [from, to];
    const distinct = passed.filter(({ along }, i) => i === 0 || along - passed[i - 1].along > this.tolerance);
    return [from, ...distinct.map(({ q }) => q), to];
  }

  private reach({ length, radius }: Curve, at: Point): number {
    return Math.min(this.allowance, reachOf(this.sizeAt(at)), length > 0 ? reachOf(length, radius) : Infinity);
  }

  private push(curve: Curve): void {
    this.all.push({ curve, box: boxOf([curve]), onBoundary: false });
    // The newest are searched one by one, until that costs more than a new tree.
    if ((this.all.length - this.indexed) ** 2 > 64 * this.all.length) this.tree = this.index();
  }

  private index(): BoxTree {
    this.indexed = this.all.length;
    const boxes = new Float64Array(4 * this.indexed);
    this.all.forEach(({ box }, i) => boxes.set(box, 4 * i));
    return new BoxTree(boxes);
  }

  private search(curve: Curve, margin: number): Landmark[] {
    const [x0, y0, x1, y1] = boxOf([curve], margin);
    const found = this.tree.overlapping(x0, y0, x1, y1).map((i) => this.all[i]);
    for (let i = this.indexed; i < this.all.length; i++) {
      const { box } = this.all[i];
      if (box[0] <= x1 && box[2] >= x0 && box[1] <= y1 && box[3] >= y0) found.push(this.all[i]);
    }
    return found;
  }
}
