import { ModelError } from "../../errors.js";
import type { BoxTree } from "../../mesh/box-tree.js";
import { type Point, distance, formatPoint, roundOff } from "../../mesh/mesh-data.js";
import { nodePoint } from "../../mesh/mesh.js";
import { extentOf, pointIn } from "../site.js";
import type { Problem } from "../structure/body.js";
import { difference } from "../supports/curves.js";
import type { Frame, Vector } from "../supports/traces.js";
import { along, frameBetween } from "./motions.js";
import { type Passage, passagesOf } from "./passages.js";

/** A cut is moved aside by this part of the mesh's extent, which is far less than its smallest triangle. */
const HAIR = 1e-8;

/** A direction that no mesh has, so that the points of a moved path miss the edges too. */
const ASKEW: Vector = [0.1234567, 0.0765432];

/** A line that runs through the mesh. */
export interface Path {
  readonly passages: readonly Passage[];
  /** Of what lies in the material. */
  readonly length: number;
  readonly centre: Point;
}

export interface Cut extends Path {
  readonly where: string;
  /** As given, without the points at which it goes straight on. */
  readonly line: readonly Point[];
  /** Its straight parts that meet the mesh. */
  readonly legs: readonly (Path & { readonly frame: Frame })[];
  /** The side to which it is moved. */
  readonly side: "left" | "right";
}

const moved = (p: Vector, by: number, direction: Vector): Point => [p[0] + by * direction[0], p[1] + by * direction[1]];

/** Lays a cut through the mesh, a hair to the side on which more of it has material; or else to the left. */
export function placeCut(problem: Problem, tree: BoxTree, given: readonly Point[], where: string): Cut {
  const { mesh, boundary } = problem;
  const extent = extentOf(mesh);
  const line = straightened(given, where, extent, nodePoint(mesh, 0));
  const isClosed = line.length > 3 && distance(line[0], line.at(-1)!) <= HAIR * extent;
  const frames = line.slice(1).map((to, i) => frameBetween(line[i], to));
  const hair = Math.max(HAIR * extent, ...line.map((p) => 16 * roundOff(...p)));

  function pathOf(points: readonly Point[], closed: boolean): Path {
    const passages = passagesOf(mesh, tree, points, closed);
    let [length, sum]: [number, Point] = [0, [0, 0]];
    for (const { triangle, points: inside } of passages) {
      const at = inside.map((L) => pointIn(mesh, triangle, L));
      at.slice(1).forEach((to, i) => {
        const part = distance(at[i], to);
        length += part;
        sum = moved(moved(sum, part / 2, difference(at[i], points[0])), part / 2, difference(to, points[0]));
      });
    }
    return { passages, length, centre: moved(points[0], 1 / length, sum) };
  }

  const [left, right] = [-1, 1].map((sign) => {
    const aside = hair + Math.max(...frames.map((frame, i) => clearance(problem, line[i], line[i + 1], frame, sign)));
    const points = line.map((p, i) => {
      const [before, after] = [
        frames[i - 1] ?? frames.at(isClosed ? -1 : 0)!,
        frames[i] ?? frames.at(isClosed ? 0 : -1)!,
      ];
      const mitre = (sign * aside) / Math.max(0.01, 1 + along(before.n, after.n));
      return moved(moved(moved(p, mitre, before.n), mitre, after.n), hair, ASKEW);
    });
    const last = points.length - 1;
    if (isClosed) points[last] = points[0];
    else {
      points[0] = endOf(problem, points[0], moved([0, 0], -1, frames[0].t), hair);
      points[last] = endOf(problem, points[last], frames[last - 1].t, hair);
    }
    return { points, aside, ...pathOf(points, isClosed) };
  });
  const tie = Math.min(8 * line.length * Math.max(left.aside, right.aside), right.length / 100);
  const { points, passages, length, centre } = right.length > left.length + tie ? right : left;
  if (!(length > 100 * hair)) {
    const gap = boundary.nearest(line[0]).distance.toPrecision(3);
    throw new ModelError(
      "outside",
      where,
      `the line misses the mesh; it begins at ${formatPoint(...line[0])}, ${gap} from the edge`,
    );
  }
  const legs = frames
    .map((frame, i) => ({
      frame,
      ...(frames.length > 1 ? pathOf(points.slice(i, i + 2), false) : { passages, length, centre }),
    }))
    .filter((leg) => leg.length > 0);
  return { where, line, legs, passages, length, centre, side: points === left.points ? "left" : "right" };
}

function straightened(given: readonly Point[], where: string, extent: number, node: Point): Point[] {
  given.forEach((p, i) => {
    if (!(Math.hypot(...difference(p, node)) < 1e4 * extent))
      throw new ModelError(
        "outside",
        where,
        `${formatPoint(...p)} is thousands of times further off than the mesh is wide`,
      );
    if (i > 0 && distance(p, given[i - 1]) <= HAIR * extent)
      throw new ModelError(
        "invalid-model",
        where,
        `the line has no length between two of its points, both ${formatPoint(...p)}`,
      );
  });
  return given.filter((p, i) => {
    if (i === 0 || i === given.length - 1) return true;
    const [before, after] = [frameBetween(given[i - 1], p), frameBetween(p, given[i + 1])];
    const isInLine = Math.abs(along(before.t, after.n)) < 1e-7;
    if (isInLine && along(before.t, after.t) < 0)
      throw new ModelError("invalid-model", where, `the line doubles back at ${formatPoint(...p)}`);
    return !isInLine;
  });
}

/**
 * Rounded coordinates let a line weave in and out of an edge, a wall or a beam that it is meant to follow. This is how
 * far it must move along `sign` times its normal to be clear of those.
 */
function clearance(
  { mesh, boundary, supports, beams }: Problem,
  from: Point,
  to: Point,
  { t, n }: Frame,
  sign: number,
): number {
  const [allowance, length] = [boundary.allowance(), distance(from, to)];
  let [most, followed] = [0, 0];
  const lines = [...supports, ...beams].flatMap(({ edges = [] }) => edges);
  for (const edge of new Set([...boundary.around(from, to), ...lines])) {
    const [a, b] = [0, 1].map((end) => difference(nodePoint(mesh, mesh.edges[2 * edge + end]), from));
    const [first, last, p, q] = [along(a, t), along(b, t), sign * along(a, n), sign * along(b, n)];
    const overlap = Math.min(length, Math.max(first, last)) - Math.max(0, Math.min(first, last));
    if (
      Math.max(Math.abs(p), Math.abs(q)) > allowance ||
      overlap <= 0 ||
      Math.abs(p - q) > 0.01 * Math.abs(last - first)
    )
      continue;
    [most, followed] = [Math.max(most, p, q), followed + overlap];
  }
  return followed > 20 * most ? most : 0;
}

/** An end that is meant to be on the boundary goes through it. Any other stops short, and so of a wall that it ends on. */
function endOf({ boundary, locator }: Problem, end: Point, onward: Vector, hair: number): Point {
  const { distance: gap, bulge, reach } = boundary.nearest(end);
  if (gap <= reach + Math.max(0, -bulge)) {
    const beyond = [2, 8, 32].map((times) => moved(end, times * (gap + hair), onward));
    const outside = beyond.find((p) => !locator.locate(...p));
    if (outside) return outside;
  }
  return moved(end, -3 * hair, onward);
}
