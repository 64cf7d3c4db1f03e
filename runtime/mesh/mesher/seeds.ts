import { BoxTree, cellTree } from "../box-tree.js";
import { checkTriangleCount, type Point, distance } from "../mesh-data.js";
import type { ChordLimit } from "./arcs.js";
import type { Piece } from "./arrangement.js";
import { type Box, boxOf, curveBetween, distanceTo, pointAt } from "./curve.js";
import type { Enclosure } from "./figures.js";
import type { SizeField } from "./sizing.js";

/** A straight side up to this many sizes long stays whole, so that a polygon can stand for a smooth curve. */
export const WHOLE_SIDE = 1.5;
/** The lattice keeps this many sizes from lines and points. It is not round, so that round input gives no ties. */
const CLEARANCE = 0.613;

/** An edge of the mesh on a piece, from vertex `a` at the piece's parameter `t0` to vertex `b` at `t1`. */
export interface Segment {
  readonly piece: Piece;
  readonly a: number;
  readonly b: number;
  readonly t0: number;
  readonly t1: number;
}

/** The two parts of a segment that is cut by `vertex` at the parameter `t`. */
export function cutSegment({ piece, a, b, t0, t1 }: Segment, vertex: number, t: number): [Segment, Segment] {
  return [
    { piece, a, b: vertex, t0, t1: t },
    { piece, a: vertex, b, t0: t, t1 },
  ];
}

/** Divides the pieces into segments whose chords do not cross, adding to `points`. */
export function dividePieces(
  pieces: readonly Piece[],
  points: Point[],
  sizeAt: SizeField,
  longest: ChordLimit,
): Segment[] {
  const segments: Segment[] = [];
  for (const piece of pieces) {
    let rest: Segment = { piece, a: piece.ends[0], b: piece.ends[1], t0: 0, t1: 1 };
    for (const t of divisions(piece, sizeAt, longest(piece))) {
      const parts = cutSegment(rest, points.push(pointAt(piece, t)) - 1, t);
      segments.push(parts[0]);
      rest = parts[1];
    }
    segments.push(rest);
    checkTriangleCount(segments.length, "mesh.size", "use a larger size");
  }
  return clearArcs(segments, points);
}

/** The parameters that cut a piece into equal numbers of sizes. */
function divisions(piece: Piece, sizeAt: SizeField, longest: number): number[] {
  const density = (t: number): number => piece.length / Math.min(longest, sizeAt(pointAt(piece, t)));
  const stations = [0];
  const sums = [0];
  let uniform = true;
  for (let t = 0, here = density(0); t < 1;) {
    const next = Math.min(1, t + 0.5 / here);
    const there = density(next);
    stations.push(next);
    sums.push(sums.at(-1)! + ((next - t) * (here + there)) / 2);
    checkTriangleCount(sums.at(-1)!, "mesh.size", "use a larger size");
    uniform &&= there === here;
    [t, here] = [next, there];
  }
  const total = sums.at(-1)! * (1 - 1e-6);
  if (piece.sweep === 0 && total <= WHOLE_SIDE) return [];
  // An arc has two segments at least, or its chord might be another piece's too.
  const count = Math.max(2, Math.ceil(total));
  let k = 0;
  return Array.from({ length: count - 1 }, (_, i) => {
    if (uniform) return (i + 1) / count;
    const sum = (sums.at(-1)! * (i + 1)) / count;
    while (sums[k + 1] < sum) k++;
    return stations[k] + ((stations[k + 1] - stations[k]) * (sum - sums[k])) / (sums[k + 1] - sums[k]);
  });
}

/** Halves arcs until no point lies between one and its chord, or just behind the chord. Then no chords cross. */
function clearArcs(segments: Segment[], points: Point[]): Segment[] {
  if (segments.every(({ piece }) => piece.sweep === 0)) return segments;
  const tree = cellTree(points.flat(), [...points.keys()], 1, 0);
  const next = segments.flatMap((segment) => {
    const { piece, a, b, t0, t1 } = segment;
    // An arc that turns less than this is straight to within the mesher's tolerance.
    if (Math.abs(piece.sweep) * (t1 - t0) < 1e-4) return [segment];
    const chord = curveBetween(points[a], points[b], 0);
    const middle = pointAt(piece, (t0 + t1) / 2);
    const rise = 1.01 * distance(middle, pointAt(chord, 0.5));
    const crowded = tree.overlapping(...boxOf([chord], rise)).some((vertex) => {
      const p = points[vertex];
      return vertex !== a && vertex !== b && distanceTo(chord, p) <= rise && distance(p, piece.center) < piece.radius;
    });
    return crowded ? cutSegment(segment, points.push(middle) - 1, (t0 + t1) / 2) : [segment];
  });
  return next.length === segments.length ? segments : clearArcs(next, points);
}

/** Adds the points of an equilateral lattice that are on the plate, and clear of the segments and points so far. */
export function addLattice(
  points: Point[],
  segments: readonly Segment[],
  plate: Enclosure,
  box: Box,
  size: number,
): void {
  const obstacles = [
    ...segments.map(({ a, b }) => curveBetween(points[a], points[b], 0)),
    ...points.map((p) => curveBetween(p, p, 0)),
  ];
  const clearances = obstacles.map(({ length }) => CLEARANCE * Math.max(size, length));
  const tree = new BoxTree(new Float64Array(obstacles.flatMap((curve, i) => boxOf([curve], clearances[i]))));
  const isNear = (i: number, p: Point): boolean =>
    (i < segments.length ? distanceTo(obstacles[i], p) : distance(obstacles[i].from, p)) < clearances[i];

  const [x0, y0, x1, y1] = box;
  const rows = Math.round((y1 - y0) / ((size * Math.sqrt(3)) / 2));
  // Rows and columns that fit the box exactly match the nodes on its sides; only a fine lattice can stretch that far.
  const rowStep = rows >= 3 ? (y1 - y0) / rows : (size * Math.sqrt(3)) / 2;
  const columns = Math.ceil(((x1 - x0) / size) * (1 - 1e-6));
  const step = columns >= 3 ? (x1 - x0) / columns : size;
  for (let row = 1; row < rows; row++) {
    const y = y0 + row * rowStep;
    const start = x0 + (row % 2) * (step / 2);
    const crossings = plate.crossings(y);
    for (let k = 0; k + 1 < crossings.length; k += 2) {
      for (let i = Math.ceil((crossings[k] - start) / step); start + i * step < crossings[k + 1]; i++) {
        const p: Point = [start + i * step, y];
        if (!tree.overlapping(p[0], y, p[0], y).some((obstacle) => isNear(obstacle, p))) points.push(p);
      }
    }
  }
}
