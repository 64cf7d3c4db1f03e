import { ModelError } from "../../errors.js";
import { distance, formatPoint, MAX_TRIANGLES, type Point, shearedSquare } from "../mesh-data.js";
import type { Piece } from "./arrangement.js";
import { headingAt } from "./curve.js";
import type { SizeField } from "./sizing.js";
import { next, previous, type Triangulation } from "./triangulation.js";

const DEGREE = Math.PI / 180;
/** A little over the promised 25 degrees, so that round-off cannot break the promise. */
const LEAST_ANGLE = 25.01 * DEGREE;
/** Pieces that meet at less than this are split on common circles about their corner. */
const ACUTE = 61 * DEGREE;
/** A triangle is too large if its circumradius is more than this many sizes; an equilateral one has 0.577. */
const LARGEST_RADIUS = 0.74;
/** An off-centre (Üngör, 2004) lies this many lengths from a short edge, which it sees under 40 degrees. */
const OFF_CENTRE = 1.37;

/** What steers refinement. */
export interface Targets {
  readonly sizeAt: SizeField;
  /** Any length that scales with the outline; the circles about corners are this times a power of two. */
  readonly unit: number;
  /** Edges shorter than this are left alone, which makes refinement end whatever the input. */
  readonly shortest: number;
}

/** Where a triangle needs a new vertex, and whether for its shape or only for its size. */
interface Fault {
  readonly point: Point;
  readonly skinny: boolean;
}

/**
 * Ruppert's (1995) refinement. A segment is split only when a skinny triangle needs it, and a wedge that is sharper than
 * the least angle is held only to its own angle.
 */
export function refine(mesh: Triangulation, { sizeAt, unit, shortest }: Targets): void {
  const { origin, inside, points, segments, segmentOf } = mesh;
  const { piecesAt, wedges, acute } = findCorners(mesh);

  /** The angle between the pieces that an edge joins, if they form a sharp wedge. */
  function wedgeAngle(side: number): number {
    let angle = LEAST_ANGLE;
    if (segmentOf[side] >= 0 && segmentOf[next(side)] < 0 && segmentOf[previous(side)] < 0) return angle;
    for (const first of piecesAt.get(origin[side]) ?? []) {
      for (const second of piecesAt.get(origin[next(side)]) ?? []) {
        angle = Math.min(angle, wedges.get(first)?.get(second) ?? angle);
      }
    }
    return angle;
  }

  function faultOf(triangle: number): Fault | undefined {
    if (!inside[triangle]) return undefined;
    const side = shortestSide(mesh, triangle);
    const [a, b, c] = [mesh.start(side), mesh.start(next(side)), mesh.start(previous(side))];
    const length = distance(a, b);
    if (length < shortest) return undefined;
    const [ux, uy, vx, vy] = [a[0] - c[0], a[1] - c[1], b[0] - c[0], b[1] - c[1]];
    const [cross, dot] = [ux * vy - uy * vx, ux * vx + uy * vy];
    if (!(cross > 0)) return undefined;
    const angle = Math.atan2(cross, dot);
    const cornered = segmentOf[next(side)] >= 0 && segmentOf[previous(side)] >= 0;
    const skinny = angle < LEAST_ANGLE && !cornered && angle < wedgeAngle(side);
    if (!skinny && length / (2 * Math.sin(angle)) <= LARGEST_RADIUS * sizeAt(mesh.centroid(triangle))) return undefined;
    // The circumcentre is half the cotangent of the opposite angle from the side, in lengths of the side.
    const offset = Math.min(dot / (2 * cross), skinny ? OFF_CENTRE : Infinity);
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    return { point: [a[0] + (dx / 2 - offset * dy), a[1] + (dy / 2 + offset * dx)], skinny };
  }

  /** Splits the segment on a side or, first, one that is in the way of that. Says whether either was done. */
  function split(side: number, attempts: number = 4): boolean {
    if (attempts === 0 || segmentOf[side] < 0) return false;
    const index = segmentOf[side];
    const { piece, a, b, t0, t1 } = segments[index];
    const length = (t1 - t0) * piece.length;
    if (length < 2 * shortest) return false;
    const shell = (unit * 2 ** Math.round(Math.log2(length / (2 * unit)) - 0.043)) / piece.length;
    const t = acute.has(a) === acute.has(b) ? (t0 + t1) / 2 : acute.has(a) ? t0 + shell : t1 - shell;
    const obstacle = mesh.split(side, t);
    if (obstacle !== undefined) return segmentOf[obstacle] !== index && split(obstacle, attempts - 1);
    piecesAt.set(points.length - 1, [piece]);
    return true;
  }

  function mend(triangle: number, { point, skinny }: Fault): void {
    const walk = mesh.walk(triangle, point);
    const encroached =
      walk.blocked ??
      mesh
        .segmentsFacing(walk.triangle, point)
        .filter((side) => encroaches(point, mesh.start(side), mesh.start(next(side))))
        .sort((first, second) => segmentOf[first] - segmentOf[second])[0];
    if (encroached === undefined) mesh.insert(walk.triangle, point);
    else if (skinny && split(encroached)) mesh.changed.push(triangle);
    if (points.length > MAX_TRIANGLES / 2) throw tooMany(point);
  }

  const corners = (t: number): number[] => origin.slice(3 * t, 3 * t + 3).sort((a, b) => b - a);
  for (let pending: Iterable<number> = inside.keys(); ; pending = new Set(mesh.changed)) {
    const faulty: { triangle: number; fault: Fault; key: number[] }[] = [];
    for (const triangle of pending) {
      const fault = faultOf(triangle);
      if (fault) faulty.push({ triangle, fault, key: corners(triangle) });
    }
    if (faulty.length === 0) return;
    // The triangles' numbers depend on round-off; those of their vertices do not.
    faulty.sort(({ key: a }, { key: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    mesh.changed = [];
    for (const { triangle, fault, key } of faulty) {
      if (corners(triangle).every((vertex, k) => vertex === key[k])) mend(triangle, fault);
    }
  }
}

function shortestSide(mesh: Triangulation, triangle: number): number {
  let best = 3 * triangle;
  for (let side = best, least = Infinity; side < 3 * triangle + 3; side++) {
    const a = mesh.start(side);
    const b = mesh.start(next(side));
    const square = shearedSquare(b[0] - a[0], b[1] - a[1]);
    if (square < least) [best, least] = [side, square];
  }
  return best;
}

/** Whether `p` is clearly inside the circle that has a to b as its diameter. */
function encroaches(p: Point, a: Point, b: Point): boolean {
  return (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]) < -1e-3 * distance(p, a) * distance(p, b);
}

interface Corners {
  /** The pieces that each vertex is on. */
  readonly piecesAt: Map<number, Piece[]>;
  /** The angle between each two pieces that meet at less than the least angle. */
  readonly wedges: Map<Piece, Map<Piece, number>>;
  readonly acute: Set<number>;
}

function findCorners({ segments }: Triangulation): Corners {
  const corners: Corners = { piecesAt: new Map(), wedges: new Map(), acute: new Set() };
  const { piecesAt, wedges, acute } = corners;
  for (const { piece, a, b } of segments) {
    for (const vertex of [a, b]) {
      const here = piecesAt.get(vertex) ?? [];
      if (!here.includes(piece)) piecesAt.set(vertex, [...here, piece]);
    }
  }
  for (const [vertex, pieces] of piecesAt) {
    if (pieces.length < 2) continue;
    const headings = pieces.map((piece) =>
      piece.ends[0] === vertex ? headingAt(piece, 0) : headingAt(piece, 1) + Math.PI,
    );
    pieces.forEach((first, i) => {
      pieces.forEach((second, j) => {
        const angle = Math.acos(Math.cos(headings[i] - headings[j]));
        if (i !== j && angle < ACUTE) acute.add(vertex);
        if (i === j || angle >= LEAST_ANGLE) return;
        const known = wedges.get(first) ?? new Map<Piece, number>();
        wedges.set(first, known.set(second, Math.min(angle, known.get(second) ?? angle)));
      });
    });
  }
  return corners;
}

function tooMany(near: Point): ModelError {
  const limit = MAX_TRIANGLES.toLocaleString("en-US");
  const advice = `use larger sizes, or look for a narrow gap near ${formatPoint(...near)}`;
  return new ModelError("too-large", "mesh", `the mesh grows past the limit of ${limit} triangles; ${advice}`);
}
