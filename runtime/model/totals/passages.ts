import { orient2d } from "robust-predicates";
import type { BoxTree } from "../../mesh/box-tree.js";
import type { Point } from "../../mesh/mesh-data.js";
import { type Mesh, nodePoint, signedArea } from "../../mesh/mesh.js";
import { type Triple, onEdge } from "./motions.js";

/** A point of a triangle's edge k, a fraction s of the way along. */
export interface Crossing {
  readonly k: number;
  readonly s: number;
}

/** One way of a path through one triangle. It lacks an entry or an exit where the path ends inside. */
export interface Passage {
  readonly triangle: number;
  /** In area coordinates, from the entry to the exit. */
  readonly points: readonly Triple[];
  readonly entry?: Crossing;
  readonly exit?: Crossing;
  /** Set for a closed path that stays in the triangle. */
  readonly isLoop?: boolean;
}

/** Twice the area, with an exact sign: positive if c is to the left of the way from a to b. */
const turn = (a: Point, b: Point, c: Point): number => -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);

/**
 * The passages of a path that meets no node, and has none of its own points on an edge. Exact signs make neighbours
 * agree on the edges that are crossed, however near a node that is; a locator would skip the slivers.
 */
export function passagesOf(mesh: Mesh, tree: BoxTree, path: readonly Point[], isClosed: boolean): Passage[] {
  const found: Passage[] = [];
  let open: Passage | undefined;
  path.slice(1).forEach((to, leg) => {
    const from = path[leg];
    const [low, high] = [Math.min, Math.max].map((pick) => [pick(from[0], to[0]), pick(from[1], to[1])]);
    let next: Passage | undefined;
    for (const triangle of tree.overlapping(low[0], low[1], high[0], high[1])) {
      const piece = pieceIn(mesh, triangle, from, to);
      if (!piece) continue;
      const continues = !piece.entry && open;
      const whole = continues ? { ...open!, points: [...open!.points, piece.points[1]], exit: piece.exit } : piece;
      if (whole.exit) found.push(whole);
      else next = whole;
    }
    open = next;
  });
  if (!open) return found;
  if (!isClosed) return [...found, open];
  const last: Passage = open;
  if (!last.entry) return [{ ...last, isLoop: true }];
  return found.map((each) =>
    each.entry ? each : { ...each, entry: last.entry, points: [...last.points, ...each.points.slice(1)] },
  );
}

function pieceIn(mesh: Mesh, triangle: number, from: Point, to: Point): Passage | undefined {
  const corners = [0, 1, 2].map((k) => nodePoint(mesh, mesh.triangles[3 * triangle + k]));
  const sides = corners.map((corner) => turn(from, to, corner));
  if (sides.every((side) => side > 0) || sides.every((side) => side <= 0)) return undefined;
  const twiceArea = 2 * signedArea(mesh, triangle);
  const [start, end] = [from, to].map(
    (p) => [0, 1, 2].map((k) => turn(corners[(k + 1) % 3], corners[(k + 2) % 3], p) / twiceArea) as Triple,
  );
  let [entry, exit]: (Crossing | undefined)[] = [];
  for (let k = 0; k < 3; k++) {
    const [a, b] = [sides[(k + 1) % 3], sides[(k + 2) % 3]];
    if (a > 0 === b > 0 || start[k] > 0 === end[k] > 0) continue;
    if (end[k] > 0) entry = { k, s: a / (a - b) };
    else exit = { k, s: a / (a - b) };
  }
  if (!entry && !start.every((part) => part > 0)) return undefined;
  return {
    triangle,
    entry,
    exit,
    points: [entry ? onEdge(entry.k, entry.s) : start, exit ? onEdge(exit.k, exit.s) : end],
  };
}
