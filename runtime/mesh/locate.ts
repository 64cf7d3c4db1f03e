import { type BoxTree, cellTree } from "./box-tree.js";
import { roundOff } from "./mesh-data.js";
import type { Mesh } from "./mesh.js";

/** A point this far outside a triangle, in area coordinates, still touches it. */
const TOUCH = 1e-9;

/** Area coordinates, in the order of the triangle's nodes. */
export type AreaCoordinates = [number, number, number];

/** A point of the mesh. */
export interface Location {
  readonly triangle: number;
  readonly L: AreaCoordinates;
}

/** The stretch of a segment that lies in one triangle. */
export interface TracePiece {
  readonly triangle: number;
  /** Where the stretch begins and ends, as fractions of the segment. */
  readonly t0: number;
  readonly t1: number;
  /** The same two points in the triangle. */
  readonly start: AreaCoordinates;
  readonly end: AreaCoordinates;
}

/** A segment's way through the mesh. */
export interface Trace {
  /** In order. A stretch along a shared edge belongs to one of its two triangles. */
  readonly pieces: TracePiece[];
  /** Whether any part of the segment is off the mesh. */
  readonly outside: boolean;
}

/** Finds points and segments in a mesh. Vertices and points on edges are inside. */
export interface Locator {
  /** The triangle that holds the point best, if any does. */
  locate(x: number, y: number): Location | undefined;
  /** Every triangle that touches the point, by ascending index. */
  locateAll(x: number, y: number): Location[];
  trace(from: readonly [number, number], to: readonly [number, number]): Trace;
}

type Geometry = Pick<Mesh, "nodes" | "triangles">;

interface Stretch {
  triangle: number;
  t0: number;
  t1: number;
}

/** A locator for `mesh`. It costs nothing until it is used, and then about a logarithm of the mesh's size a point. */
export function createLocator(mesh: Geometry): Locator {
  let built: BoxTree | undefined;
  const tree = (): BoxTree => (built ??= cellTree(mesh.nodes, mesh.triangles, 3, 4 * TOUCH));

  function locateAll(x: number, y: number): Location[] {
    const found: Location[] = [];
    for (const triangle of tree().overlapping(x, y, x, y)) {
      const L = areaCoordinates(mesh, triangle, x, y);
      const least = Math.min(L[0], L[1], L[2]);
      if (least >= 0 || least >= -slack(mesh, triangle)) found.push({ triangle, L });
    }
    return found.sort((a, b) => a.triangle - b.triangle);
  }

  function locate(x: number, y: number): Location | undefined {
    let best: Location | undefined;
    for (const next of locateAll(x, y)) if (!best || Math.min(...next.L) > Math.min(...best.L)) best = next;
    return best;
  }

  function trace([ax, ay]: readonly [number, number], [bx, by]: readonly [number, number]): Trace {
    const [dx, dy] = [bx - ax, by - ay];
    const near = tree().search((x0, y0, x1, y1) => {
      if (x0 > Math.max(ax, bx) || x1 < Math.min(ax, bx) || y0 > Math.max(ay, by) || y1 < Math.min(ay, by))
        return false;
      const offset = dx * (y0 - ay + (y1 - ay)) - dy * (x0 - ax + (x1 - ax));
      return Math.abs(offset) <= Math.abs(dx) * (y1 - y0) + Math.abs(dy) * (x1 - x0);
    });
    const clipped = near.map((t) => clip(t, areaCoordinates(mesh, t, ax, ay), areaCoordinates(mesh, t, bx, by)));
    const { chain, outside } = cover(clipped.filter(({ t0, t1 }) => t0 < t1));
    const at = (triangle: number, t: number): AreaCoordinates =>
      areaCoordinates(mesh, triangle, ax + t * dx, ay + t * dy);
    const pieces = chain.map((s) => ({ ...s, start: at(s.triangle, s.t0), end: at(s.triangle, s.t1) }));
    return { pieces, outside };
  }

  function clip(triangle: number, from: AreaCoordinates, to: AreaCoordinates): Stretch {
    const floor = -slack(mesh, triangle);
    let [t0, t1] = [0, 1];
    for (let k = 0; k < 3; k++) {
      const crossing = (floor - from[k]) / (to[k] - from[k]);
      if (from[k] < floor && to[k] < floor) t1 = -1;
      else if (from[k] < floor) t0 = Math.max(t0, crossing);
      else if (to[k] < floor) t1 = Math.min(t1, crossing);
    }
    return { triangle, t0, t1 };
  }

  return { locate, locateAll, trace };
}

/** The fewest of the overlapping stretches that cover as much of 0..1 as all do, trimmed to meet end to end. */
function cover(stretches: Stretch[]): { chain: Stretch[]; outside: boolean } {
  stretches.sort((a, b) => a.t0 - b.t0 || a.triangle - b.triangle);
  const chain: Stretch[] = [];
  let reached = 0;
  let outside = false;
  for (let i = 0; i < stretches.length;) {
    const gap = stretches[i].t0 > reached;
    if (gap) [outside, reached] = [true, stretches[i].t0];
    let best = stretches[i];
    for (; i < stretches.length && stretches[i].t0 <= reached; i++) if (stretches[i].t1 > best.t1) best = stretches[i];
    if (best.t1 <= reached) continue;
    const last = chain.at(-1);
    if (last && !gap) last.t1 = best.t0 = (Math.max(best.t0, last.t0) + last.t1) / 2;
    chain.push(best);
    reached = best.t1;
  }
  return { chain, outside: outside || reached < 1 };
}

function areaCoordinates({ nodes, triangles }: Geometry, triangle: number, x: number, y: number): AreaCoordinates {
  const a = 2 * triangles[3 * triangle];
  const b = 2 * triangles[3 * triangle + 1];
  const c = 2 * triangles[3 * triangle + 2];
  const ux = nodes[b] - nodes[a];
  const uy = nodes[b + 1] - nodes[a + 1];
  const vx = nodes[c] - nodes[a];
  const vy = nodes[c + 1] - nodes[a + 1];
  const px = x - nodes[a];
  const py = y - nodes[a + 1];
  const twiceArea = ux * vy - uy * vx;
  const L1 = (px * vy - py * vx) / twiceArea;
  const L2 = (ux * py - uy * px) / twiceArea;
  // Adding zero turns -0 into 0.
  return [1 - L1 - L2, L1 + 0, L2 + 0];
}

/** How far below zero an area coordinate of a touching point may be. */
function slack(mesh: Geometry, triangle: number): number {
  const a = 2 * mesh.triangles[3 * triangle];
  const [x, y] = [mesh.nodes[a], mesh.nodes[a + 1]];
  const step = roundOff(x, y);
  const alongX = areaCoordinates(mesh, triangle, x + step, y);
  const alongY = areaCoordinates(mesh, triangle, x, y + step);
  return TOUCH + Math.abs(alongX[1]) + Math.abs(alongX[2]) + Math.abs(alongY[1]) + Math.abs(alongY[2]);
}
