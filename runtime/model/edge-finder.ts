import { allowanceFor, reachOf } from "../mesh/allowance.js";
import { type BoxTree, cellTree } from "../mesh/box-tree.js";
import { type Locator, createLocator } from "../mesh/locate.js";
import type { Point } from "../mesh/mesh-data.js";
import { type Mesh, nodePoint, signedArea } from "../mesh/mesh.js";
import { type End, type Ends, byNode, gapAt, shapeEdges } from "./supports/edge-ends.js";

/** A curve that is only guessed from a polygon counts up to this many allowances from it, as a circle of 24 sides does. */
const GUESSED_BULGE = 10;

/** The point of some edges that is nearest to a given one. */
export interface Foot {
  readonly edge: number;
  /** The fraction of that edge from its lower node. */
  readonly s: number;
  /** The nearer end of that edge. */
  readonly node: Point;
  /** On the edge; at its node, if that is within the reach. */
  readonly at: Point;
  /** From the given point to the mesh edge. */
  readonly distance: number;
  /** How far the true curve lies beyond the mesh edge there; negative at a hole. */
  readonly bulge: number;
  /** The allowance there. */
  readonly reach: number;
}

/** Finds the edges, of a given set, that a point or a line is beside. It costs nothing until it is used. */
export interface EdgeFinder {
  /** How far beside an edge of this mesh a point may be typed, and still be meant to lie on it. */
  allowance(): number;
  nearest(p: Point): Foot;
  /** The edges whose boxes come within the allowance of the box around two points. */
  around(p: Point, q: Point): number[];
  /** An edge's true shape, at its lower node and at its higher one. */
  endsOf(edge: number): readonly [End, End];
  /** The end of the next edge, where just two meet. */
  onwardFrom(end: End): End | undefined;
  /** How far the true curve lies beyond an edge, a fraction `s` from its lower node; negative at a hole. */
  bulgeAt(edge: number, s: number): number;
}

/** A mesh, with the means to find places on it. */
export interface Ground {
  readonly mesh: Mesh;
  readonly locator: Locator;
  readonly boundary: EdgeFinder;
}

export function groundOf(mesh: Mesh, curveAngle?: number): Ground {
  const boundary = createEdgeFinder(mesh, mesh.namedEdges.get("boundary")!, curveAngle);
  return { mesh, locator: createLocator(mesh), boundary };
}

/** @param curveAngle The model's `corners.curveAngle`. */
export function createEdgeFinder(mesh: Mesh, edges: ArrayLike<number>, curveAngle?: number): EdgeFinder {
  const list = Array.from(edges);
  const nodesOf = (edge: number): number[] => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]];
  let tree: BoxTree | undefined;
  let shapes: Ends | undefined;
  let meetings: Map<number, End[]> | undefined;
  let known: number | undefined;

  function allowance(): number {
    if (known !== undefined) return known;
    let area = 0;
    for (let t = 0; t < mesh.triangles.length / 3; t++) area += Math.abs(signedArea(mesh, t));
    return (known = allowanceFor(area));
  }

  function within(p: Point, q: Point, margin: number): number[] {
    tree ??= cellTree(mesh.nodes, list.flatMap(nodesOf), 2, 0);
    const [x0, y0, x1, y1] = [Math.min(p[0], q[0]), Math.min(p[1], q[1]), Math.max(p[0], q[0]), Math.max(p[1], q[1])];
    return tree.overlapping(x0 - margin, y0 - margin, x1 + margin, y1 + margin).map((i) => list[i]);
  }

  function project(p: Point, edge: number): { edge: number; s: number; at: Point; distance: number } {
    const [a, b] = nodesOf(edge).map((node) => nodePoint(mesh, node));
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const s = Math.min(1, Math.max(0, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
    const at: Point = [a[0] + s * dx, a[1] + s * dy];
    return { edge, s, at, distance: Math.hypot(p[0] - at[0], p[1] - at[1]) };
  }

  function endsOf(edge: number): readonly [End, End] {
    shapes ??= shapeEdges(mesh, { families: [list], mirrors: [], curveAngle, smooth: new Map() });
    return shapes.get(edge)!;
  }

  function onwardFrom(end: End): End | undefined {
    meetings ??= byNode(list.flatMap(endsOf));
    const meeting = meetings.get(end.node)!;
    return meeting.length === 2 ? meeting.find((other) => other !== end) : undefined;
  }

  function bulgeAt(edge: number, s: number): number {
    const [start, end] = endsOf(edge);
    const bulge = gapAt(start, end, s);
    return !start.guessed || Math.abs(bulge) <= GUESSED_BULGE * allowance() ? bulge : 0;
  }

  function nearest(p: Point): Foot {
    const best = (margin: number): ReturnType<typeof project> =>
      within(p, p, margin)
        .map((edge) => project(p, edge))
        .reduce((a, b) => (b.distance < a.distance ? b : a));
    let margin = allowance();
    while (within(p, p, margin).length === 0) margin *= 4;
    const { edge, s, at, distance } = best(Math.max(margin, best(margin).distance));
    const [start, end] = endsOf(edge);
    const reach = Math.min(allowance(), reachOf(start.length, 1 / Math.abs(start.curvature)));
    const atNode = Math.min(s, 1 - s) * start.length <= Math.min(reach, reachOf(start.length));
    const node = nodePoint(mesh, (s < 0.5 ? start : end).node);
    return { edge, s, node, at: atNode ? node : at, distance, bulge: bulgeAt(edge, s), reach };
  }

  return { allowance, nearest, around: (p, q) => within(p, q, allowance()), endsOf, onwardFrom, bulgeAt };
}
