import { type Point, addTo } from "../../mesh/mesh-data.js";
import { type Mesh, nodePoint } from "../../mesh/mesh.js";
import { angleBetween, difference, recogniseCurves } from "./curves.js";
import type { Frame, Vector } from "./traces.js";

const DEGREE = Math.PI / 180;

/** By default a polygon of twelve sides may stand for a circle, or one of 24 if its sides are known to be straight. */
const COARSEST_CURVE = 30;
const COARSEST_STRAIGHT_SIDED_CURVE = 15;

/** One end of a mesh edge, looking along the edge. The true line may be curved; left is positive. */
export interface End {
  readonly node: number;
  readonly edge: number;
  readonly length: number;
  /** The unit vector along the mesh's edge. */
  readonly chord: Vector;
  /** Whether the edge's first triangle lies to the left. */
  readonly materialOnLeft: boolean;
  /** The angle from the chord to the true tangent. */
  turn: number;
  curvature: number;
  /** The distance from the node to the true line. */
  offset: number;
  /** Whether the shape is a guess from the neighbouring vertices. */
  guessed: boolean;
  /** The end that continues this one smoothly. */
  twin?: End;
}

/** The two ends of each edge: at its lower node, and at its higher one. */
export type Ends = ReadonlyMap<number, readonly [End, End]>;

export interface Lines {
  /** Sets of edges. Only edges of one set can make up a curve. */
  readonly families: readonly (readonly number[])[];
  /** The edges on lines of symmetry. */
  readonly mirrors: readonly number[];
  /** The model's `corners.curveAngle`. */
  readonly curveAngle?: number;
  /** The nodes that the model declares smooth or not. */
  readonly smooth: ReadonlyMap<number, boolean>;
}

/** The true direction at an end. */
export function tangentOf({ chord: [x, y], turn }: End): Vector {
  const [c, s] = [Math.cos(turn), Math.sin(turn)];
  return [c * x - s * y, s * x + c * y];
}

/** Whether a node lies on a chord of its curve, and not on the curve itself. */
export const isOffCurve = ({ offset, length }: End): boolean => Math.abs(offset) > 1e-3 * length;

/** 1 if the normal out of the edge's first triangle points to the left, else -1. */
export function normalSide(end: End): number {
  return end.materialOnLeft ? -1 : 1;
}

/** The frame with the given tangent, and the normal out of the edge's first triangle. */
export function frameOf(end: End, t: Vector = tangentOf(end)): Frame {
  return { t, n: [-normalSide(end) * t[1], normalSide(end) * t[0]] };
}

/** The distance along that normal from an edge to its true line, a fraction `s` of the way from its start. */
export function gapAt(start: End, end: End, s: number): number {
  // The straight line between the two offsets accounts for this much of the turns.
  const tilt = -(start.offset + end.offset) / start.length;
  const bulge = start.length * s * (1 - s) * ((start.turn - tilt) * (1 - s) - (end.turn - tilt) * s);
  return normalSide(start) * (start.offset * (1 - s) - end.offset * s + bulge);
}

/** The ends of a mesh edge as it is, straight. */
export function straightEnds(mesh: Mesh, edge: number): [End, End] {
  const [a, b] = mesh.edges.subarray(2 * edge, 2 * edge + 2);
  const t = 3 * mesh.edgeTriangles[2 * edge];
  const third = mesh.triangles[t] + mesh.triangles[t + 1] + mesh.triangles[t + 2] - a - b;
  const along = difference(nodePoint(mesh, b), nodePoint(mesh, a));
  const length = Math.hypot(...along);
  const left = angleBetween(along, difference(nodePoint(mesh, third), nodePoint(mesh, a))) > 0;
  const end = (node: number, sign: number): End => ({
    node,
    edge,
    length,
    chord: [(sign * along[0]) / length, (sign * along[1]) / length],
    materialOnLeft: left === sign > 0,
    turn: 0,
    curvature: 0,
    offset: 0,
    guessed: false,
    twin: undefined,
  });
  return [end(a, 1), end(b, -1)];
}

/** The end of a straight edge at one of its nodes. */
export function endAt(mesh: Mesh, edge: number, node: number): End {
  return straightEnds(mesh, edge)[mesh.edges[2 * edge] === node ? 0 : 1];
}

/** The true shape of some edges: from the mesh's midpoints where it has them, and else from their neighbours. */
export function shapeEdges(mesh: Mesh, lines: Lines): Ends {
  const ends = new Map(lines.families.flat().map((edge) => [edge, straightEnds(mesh, edge)]));
  for (const [edge, [start, end]] of ends) {
    const middle = mesh.edgeMidpoints.get(edge);
    if (!middle) continue;
    const half = angleBetween(
      difference(middle, nodePoint(mesh, start.node)),
      difference(nodePoint(mesh, end.node), middle),
    );
    if (Math.abs(half) < 1e-7) continue;
    [start.turn, end.turn] = [-half, half];
    start.curvature = (2 * Math.sin(half)) / start.length;
    end.curvature = -start.curvature;
  }

  const mirrorAt = new Map(lines.mirrors.flatMap((edge) => ends.get(edge)!.map((end) => [end.node, end])));
  for (const family of lines.families) {
    const unknown = family.filter((edge) => ends.get(edge)![0].turn === 0);
    for (const chain of chainsOf(unknown, ends)) guessShape(mesh, chain, ends, lines, mirrorAt);
  }
  return ends;
}

/** The ends that meet at each node. */
export function byNode(ends: readonly End[]): Map<number, End[]> {
  const meeting = new Map<number, End[]>();
  for (const end of ends) addTo(meeting, end.node, end);
  return meeting;
}

function otherEnd(ends: Ends, end: End): End {
  const [start, finish] = ends.get(end.edge)!;
  return end === start ? finish : start;
}

/** Paths and loops through the nodes where just two of the edges meet, each as the leading ends of its edges. */
function chainsOf(edges: readonly number[], ends: Ends): End[][] {
  const all = edges.flatMap((edge) => ends.get(edge)!);
  const atNode = byNode(all);
  const done = new Set<number>();
  const chains: End[][] = [];
  for (const first of [...all.filter(({ node }) => atNode.get(node)!.length !== 2), ...all]) {
    const chain: End[] = [];
    for (let end: End | undefined = first; end && !done.has(end.edge);) {
      done.add(end.edge);
      chain.push(end);
      const arrival: End = otherEnd(ends, end);
      const meeting: End[] = atNode.get(arrival.node)!;
      end = meeting.length === 2 ? meeting.find((other) => other !== arrival) : undefined;
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

/** A loop is continued by itself, and a path by its mirror image where it ends on a line of symmetry. */
function guessShape(mesh: Mesh, chain: End[], ends: Ends, lines: Lines, mirrorAt: ReadonlyMap<number, End>): void {
  const nodes = [...chain.map(({ node }) => node), otherEnd(ends, chain.at(-1)!).node];
  const own = nodes.map((node) => ({ at: nodePoint(mesh, node) as Vector, smooth: lines.smooth.get(node) }));
  const image = (node: number, edge: number): typeof own => {
    if (nodes[0] === nodes.at(-1)) return own;
    const mirror = mirrorAt.get(node);
    if (!mirror || mirror.edge === edge) return [];
    const [origin, [tx, ty]] = [nodePoint(mesh, node), mirror.chord];
    return own.toReversed().map(({ at, smooth }) => {
      const [x, y] = difference(at, origin);
      const across = 2 * (y * tx - x * ty);
      return { at: [at[0] + across * ty, at[1] - across * tx], smooth };
    });
  };
  const before = image(nodes[0], chain[0].edge).slice(0, -1);
  const all = [...before, ...own, ...image(nodes.at(-1)!, chain.at(-1)!.edge).slice(1)];

  const knownStraight = chain.every(({ edge }) => mesh.edgeMidpoints.has(edge));
  const largestTurn = (subdivided: boolean): number =>
    1.001 *
    DEGREE *
    (lines.curveAngle ?? (subdivided || knownStraight ? COARSEST_STRAIGHT_SIDED_CURVE : COARSEST_CURVE));
  const passages = recogniseCurves(
    all.map(({ at }) => at),
    { largestTurn, smooth: all.map(({ smooth }) => smooth) },
  );
  chain.forEach((start, i) => {
    const [first, second] = passages[before.length + i];
    const guessed = first.curvature !== 0 || second.curvature !== 0;
    Object.assign(start, first, { guessed });
    Object.assign(otherEnd(ends, start), {
      turn: second.turn,
      curvature: -second.curvature,
      offset: -second.offset,
      guessed,
    });
  });
}

/** The middle of a mesh edge, and its frame. */
export function middleOf(mesh: Mesh, edge: number): { at: Point; frame: Frame; length: number } {
  const [start, end] = straightEnds(mesh, edge);
  const [[x0, y0], [x1, y1]] = [nodePoint(mesh, start.node), nodePoint(mesh, end.node)];
  return { at: [(x0 + x1) / 2, (y0 + y1) / 2], frame: frameOf(start), length: start.length };
}
