import { formatLength, keyOf, reachOf } from "../allowance.js";
import { distance, formatPoint, type Point } from "../mesh-data.js";
import type { MeshLog } from "../schema.js";
import { curveBetween, distanceTo } from "./curve.js";
import type { Figure, Stroke } from "./figures.js";
import type { Landmarks } from "./landmarks.js";

/** A point that must be a node, put on what it is a hair beside. Only one with a key in the model is noted here. */
export function snapPoint(landmarks: Landmarks, given: Point, log: MeshLog, where?: string): Point {
  const point = landmarks.snap(given);
  landmarks.addPoint(point);
  if (point === given) return point;
  log.moves.set(keyOf([given]), { points: [point], by: distance(given, point) });
  if (where) {
    const moved = `${formatPoint(...given)} is moved by ${formatLength(distance(given, point))}`;
    log.notes.add(`${where}: ${moved} to ${formatPoint(...point)}, onto the edge or point beside it`);
  }
  return point;
}

/** A line or a region, put on the edges and corners that it is a hair beside. Arcs keep their place but for free ends. */
export function snapFigure(landmarks: Landmarks, given: Figure, log: MeshLog): Figure {
  if (given.strokes.length === 0) return given;
  const corners = [given.strokes[0].from, ...given.strokes.map(({ to }) => to)];
  const last = corners.length - 1;
  const closed = distance(corners[0], corners[last]) === 0;
  const limit = given.strokes.reduce((least, { length }) => Math.min(least, reachOf(length)), Infinity);
  const snapped = corners.map((p, i) => {
    const isFreeEnd = !closed && (i === 0 || i === last);
    const onArc = [i - 1, i % last].some((k) => given.strokes.at(k)!.sweep !== 0);
    return isFreeEnd || !onArc ? landmarks.snap(p, limit) : p;
  });

  const figure: Figure = { ...given, strokes: [] };
  let moved = 0;
  given.strokes.forEach((stroke, i) => {
    const [from, to] = [snapped[i], snapped[i + 1]];
    const way = stroke.sweep === 0 ? landmarks.way(from, to, limit) : [from, to];
    moved = Math.max(moved, distance(from, stroke.from), distance(to, stroke.to));
    for (const p of way.slice(1, -1)) moved = Math.max(moved, distanceTo(stroke, p));
    const parts = way.slice(1).map((p, k): Stroke => ({ ...stroke, ...curveBetween(way[k], p, stroke.sweep), figure }));
    figure.strokes.push(...parts);
  });
  for (const stroke of figure.strokes) landmarks.addCurve(stroke);
  if (moved === 0) return given;
  const points = [snapped[0], ...figure.strokes.map(({ to }) => to)];
  if (given.key === undefined) log.moves.set(keyOf(corners), { points, by: moved });
  else log.notes.add(`${given.where}: is moved by up to ${formatLength(moved)}, onto the edges or corners beside it`);
  return figure;
}
