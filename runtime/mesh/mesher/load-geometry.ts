import { keyOf, reachOf } from "../allowance.js";
import { type Point, distance } from "../mesh-data.js";
import type { RequiredGeometry } from "../schema.js";
import { type Box, type Curve, curveBetween, distanceTo, headingAt, nearest, pointAt } from "./curve.js";
import type { Figure } from "./figures.js";
import type { Landmarks } from "./landmarks.js";
import { WHOLE_SIDE } from "./seeds.js";

const DEGREE = Math.PI / 180;
/** A line that meets another more sharply than this would leave a sliver between them. */
const SHARPEST = 8 * DEGREE;
/** A load is not worth triangles this many times smaller than the size, other than at a spot. */
const FINEST = 16;
/** About as many edges as the grading towards a spot adds along a line, and as a crossing does. */
const SPOT = 40;
const CROSSING = 3;
/** The loads may ask for as many edges and nodes as the bare mesh has nodes, or for this many. */
const LEAST_BUDGET = 2000;
/** The supports may take a polygon that turns no more than this at its corners for a smooth curve. */
const GENTLE = 30.1 * DEGREE;

/** The plate that loads act on. */
interface Plate {
  readonly boundary: readonly Figure[];
  readonly box: Box;
  /** About how many nodes its mesh has without them. */
  readonly nodes: number;
}

/**
 * The lines and points of the loads that the mesh can follow without slivers, and without growing out of proportion.
 * Unlike a support, a load still acts in the right place if it is left out.
 */
export function loadGeometry(
  { loadLines = [], loadPoints = [] }: RequiredGeometry,
  landmarks: Landmarks,
  { boundary, box, nodes }: Plate,
): { lines: Point[][]; points: Point[] } {
  const { sizeAt, allowance, tolerance } = landmarks;
  const chords = new Set<Curve>(boundary.flatMap((figure) => chordsOf(figure, landmarks)));

  /** The distance from `p` to whatever else the mesh follows, up to the size; 0 if a node there would split a chord. */
  function roomAt(p: Point, isOwn: (curve: Curve) => boolean): number {
    let room = sizeAt(p);
    for (const curve of landmarks.near(curveBetween(p, p, 0), room)) {
      if (isOwn(curve)) continue;
      const gap = distanceTo(curve, p);
      room = Math.min(room, chords.has(curve) && gap < 0.6 * curve.length ? 0 : gap);
    }
    return room;
  }

  /** About how many edges it takes to follow a line; infinitely many if that would spoil the mesh. */
  function costOfLine(line: Curve): number {
    const met = new Set<Curve>();
    for (const other of landmarks.near(line, tolerance)) {
      const ends = [line.from, line.to].filter((p) => distanceTo(other, p) <= tolerance);
      const joints = [...ends, ...[other.from, other.to].filter((p) => distanceTo(line, p) <= tolerance)];
      const contacts = [...joints, ...landmarks.crossings(line, other)];
      if (contacts.length === 0) continue;
      met.add(other);
      const overlaps = other.sweep === 0 && joints.some((p) => distance(p, joints[0]) > 2 * tolerance);
      if (chords.has(other) && contacts.some((p) => headingsFrom(other, p, tolerance).length > 1)) return Infinity;
      if (!overlaps && contacts.some((p) => wedgeAt(p, line, other, tolerance) < SHARPEST)) return Infinity;
    }
    let [edges, sizes] = [0, 0];
    for (let along = 0; along < line.length; edges++) {
      const p = pointAt(line, along / line.length);
      const room = roomAt(p, (curve) => met.has(curve));
      if (room === 0 || edges > SPOT + FINEST * sizes) return Infinity;
      along += room;
      sizes += room / sizeAt(p);
    }
    // The line takes the place of some of the nodes that the mesh would have had.
    return edges - sizes / 2 + CROSSING * [...met].filter(({ length }) => length > 0).length;
  }

  function costOfPoint(p: Point): number {
    const isUnder = (curve: Curve): boolean => distanceTo(curve, p) <= tolerance;
    const under = landmarks.near(curveBetween(p, p, 0), tolerance).filter(isUnder);
    const toEnds = under.flatMap(({ from, to }) => [distance(p, from), distance(p, to)]);
    if (under.some((curve) => chords.has(curve))) return Infinity;
    const crowding = sizeAt(p) / Math.min(roomAt(p, isUnder), ...toEnds);
    return crowding > FINEST ? Infinity : 1 + CROSSING * Math.log2(crowding);
  }

  let budget = Math.max(LEAST_BUDGET, nodes);
  function afford(cost: number): boolean {
    const affordable = cost <= budget;
    // A refusal costs a little too, which bounds the time spent here.
    budget -= affordable ? cost : 0.25;
    return affordable;
  }

  const lines: Point[][] = [];
  const sides = loadLines
    .map((line) => simplified(line as Point[], allowance / 2))
    .flatMap((line) => line.slice(1).map((to, i) => [line[i], to]));
  for (const side of new Map(sides.map((ends) => [keyOf(ends), ends])).values()) {
    const given = budget > 0 ? clip(side, box, 2 * allowance) : undefined;
    if (!given || reachOf(given.length) < allowance) continue;
    const way = landmarks.way(landmarks.snap(given.from), landmarks.snap(given.to));
    for (let i = 1; i < way.length; i++) {
      const line = curveBetween(way[i - 1], way[i], 0);
      if (!afford(costOfLine(line))) continue;
      landmarks.addCurve(line);
      lines.push([line.from, line.to]);
    }
  }
  const points: Point[] = [];
  for (const given of new Map(loadPoints.map((p) => [keyOf([p]), p as Point])).values()) {
    if (budget <= 0) break;
    const point = landmarks.snap(given);
    if (!afford(costOfPoint(point))) continue;
    landmarks.addPoint(point);
    points.push(point);
  }
  return { lines, points };
}

/** A line without the points that it passes within `leeway` of anyway (Douglas and Peucker, 1973). */
function simplified(line: readonly Point[], leeway: number): Point[] {
  const kept = [0];
  for (const ahead = [line.length - 1]; ahead.length > 0;) {
    const [first, last] = [kept.at(-1)!, ahead.at(-1)!];
    const chord = curveBetween(line[first], line[last], 0);
    let [farthest, most] = [-1, leeway];
    for (let i = first + 1; i < last; i++) {
      const gap = distanceTo(chord, line[i]);
      if (gap > most) [farthest, most] = [i, gap];
    }
    if (farthest < 0) kept.push(ahead.pop()!);
    else ahead.push(farthest);
  }
  return kept.map((i) => line[i]);
}

/** The sides of a polygon that may stand for a smooth curve, which they do well only if they stay whole. */
function chordsOf({ strokes }: Figure, { sizeAt }: Landmarks): Curve[] {
  const isGentle = (i: number): boolean => {
    const turn = angleBetween(headingAt(strokes.at(i - 1)!, 1), headingAt(strokes[i % strokes.length], 0));
    return turn > 1e-3 && turn < GENTLE;
  };
  return strokes.filter(
    ({ sweep, length, from }, i) =>
      sweep === 0 && length <= WHOLE_SIDE * sizeAt(from) && isGentle(i) && isGentle(i + 1),
  );
}

function angleBetween(first: number, second: number): number {
  return Math.acos(Math.cos(first - second));
}

/** The directions in which a curve leaves one of its points. */
function headingsFrom(curve: Curve, p: Point, tolerance: number): number[] {
  const heading = headingAt(curve, nearest(curve, p));
  return [
    ...(distance(p, curve.to) > tolerance ? [heading] : []),
    ...(distance(p, curve.from) > tolerance ? [heading + Math.PI] : []),
  ];
}

/** The least angle between two curves at a point that they share. */
function wedgeAt(p: Point, first: Curve, second: Curve, tolerance: number): number {
  const others = headingsFrom(second, p, tolerance);
  return Math.min(...headingsFrom(first, p, tolerance).flatMap((a) => others.map((b) => angleBetween(a, b))));
}

/** The part of a straight line that is within `margin` of a box. */
function clip([from, to]: readonly Point[], box: Box, margin: number): Curve | undefined {
  let [t0, t1] = [0, 1];
  for (const axis of [0, 1]) {
    const [a, b] = [box[axis] - margin, box[axis + 2] + margin].map((v) => (v - from[axis]) / (to[axis] - from[axis]));
    [t0, t1] = [Math.max(t0, Math.min(a, b)), Math.min(t1, Math.max(a, b))];
  }
  const whole = curveBetween(from, to, 0);
  return t0 < t1 ? curveBetween(pointAt(whole, t0), pointAt(whole, t1), 0) : undefined;
}
