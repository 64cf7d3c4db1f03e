import { DisjointSets } from "../../mesh/disjoint-sets.js";
import { addTo } from "../../mesh/mesh-data.js";
import { type Mesh, isInterior, triangleAcross } from "../../mesh/mesh.js";
import { angleBetween } from "../supports/curves.js";
import { type End, byNode, endAt, straightEnds } from "../supports/edge-ends.js";

/** Edges in a row from one corner, end or junction to the next, each by its leading end. */
export type Run = readonly End[];

export const farNode = ({ edges }: Mesh, { edge, node }: End): number => edges[2 * edge] + edges[2 * edge + 1] - node;

/** Connected edges, as runs in order. Along the boundary, the material is on the left. */
export interface Stretch {
  readonly runs: readonly Run[];
  /** The nodes that have one edge only. */
  readonly ends: readonly number[];
  /** Set for a loop without corners, whose one run begins at an arbitrary node. */
  readonly isRing: boolean;
}

/**
 * The connected parts of some edges, from the lowest x and then y.
 * @param isCorner Whether a run stops at a node where just two edges meet.
 */
export function stretchesOf(mesh: Mesh, edges: readonly number[], isCorner: (a: End, b: End) => boolean): Stretch[] {
  const meeting = byNode(edges.flatMap((edge) => straightEnds(mesh, edge)));
  const { nodes: xy } = mesh;
  const nodes = [...meeting.keys()].sort((a, b) => xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1]);
  const numbers = new Map(nodes.map((node, i) => [node, i]));
  const sets = new DisjointSets(nodes.length);
  for (const edge of edges) sets.join(numbers.get(mesh.edges[2 * edge])!, numbers.get(mesh.edges[2 * edge + 1])!);
  const parts = new Map<number, number[]>();
  nodes.forEach((node, i) => addTo(parts, sets.find(i), node));

  const stops = new Set(
    nodes.filter((node) => {
      const [a, b, more] = meeting.get(node)!;
      return !b || more || isInterior(mesh, a.edge) !== isInterior(mesh, b.edge) || isCorner(a, b);
    }),
  );
  const done = new Set<number>();
  const onward = (node: number): End | undefined =>
    meeting
      .get(node)!
      .find(({ edge, materialOnLeft }) => !done.has(edge) && (materialOnLeft || isInterior(mesh, edge)));
  /** As far as unused edges lead. */
  function walk(from: number): Run[] {
    const runs: End[][] = [];
    for (let end = onward(from); end; end = onward(farNode(mesh, end))) {
      if (runs.length === 0 || stops.has(end.node)) runs.push([]);
      runs.at(-1)!.push(end);
      done.add(end.edge);
    }
    return runs;
  }
  return [...parts.values()].map((part) => {
    const ends = part.filter((node) => meeting.get(node)!.length === 1);
    const corners = part.filter((node) => stops.has(node));
    const starts = [...ends, ...corners, ...part];
    const runs: Run[] = [];
    for (const node of starts) while (onward(node)) runs.push(...walk(node));
    const isReversed = ends.length === 2 && runs[0][0].node === ends[1];
    return { runs, ends: isReversed ? ends.toReversed() : ends, isRing: corners.length === 0 };
  });
}

/** The material at a node between one edge that bounds it and the next. */
export interface Sector {
  readonly angle: number;
  /** Those two edges, each with its triangle in the sector. */
  readonly sides: readonly { readonly edge: number; readonly triangle: number }[];
}

/** All sectors around the node of an end, between the boundary and the edges that are `held`, as its own must be. */
export function sectorsAt(mesh: Mesh, { node, edge: first }: End, held: (edge: number) => boolean): Sector[] {
  const sectors: Sector[] = [];
  const seen = new Set<number>();
  const pending = [first];
  for (const start of pending) {
    for (const triangle of mesh.edgeTriangles.subarray(2 * start, 2 * start + 2)) {
      if (triangle < 0 || seen.has(triangle)) continue;
      let [edge, t, angle] = [start, triangle, 0];
      for (;;) {
        seen.add(t);
        const from = edge;
        edge = mesh.triangleEdges
          .subarray(3 * t, 3 * t + 3)
          .find((other) => other !== from && mesh.edges.subarray(2 * other, 2 * other + 2).includes(node))!;
        angle += Math.abs(angleBetween(endAt(mesh, from, node).chord, endAt(mesh, edge, node).chord));
        if (held(edge) || !isInterior(mesh, edge)) break;
        t = triangleAcross(mesh, edge, t);
      }
      sectors.push({
        angle,
        sides: [
          { edge: start, triangle },
          { edge, triangle: t },
        ],
      });
      pending.push(edge);
    }
  }
  return sectors;
}
