import { type Point, distance } from "../../mesh/mesh-data.js";
import { type Mesh, nodePoint } from "../../mesh/mesh.js";
import type { Placed } from "../placed.js";
import type { Beam } from "../schema.js";
import { difference } from "../supports/curves.js";
import { type End, type Ends, byNode, middleOf } from "../supports/edge-ends.js";
import { dot } from "../tensors.js";

/** A mesh edge, in the direction of a beam: its end that comes first, and then the other. */
export type Span = readonly [End, End];

/** A beam's edges in order, as unbroken runs. Where it branches or crosses itself, a run goes straight on. */
export function runsOf(mesh: Mesh, shapes: Ends, { spec: { on }, edges }: Placed<Beam>): Span[][] {
  const line = typeof on === "object" && "line" in on ? on.line : undefined;
  // Left to right, and upwards on a line that is upright.
  const rank = line ? (p: Point): number => distanceAlong(line, p) : ([x, y]: Point): number => x + 1e-3 * y;
  const spans = new Map<End, Span>();
  for (const [a, b] of edges!.map((edge) => shapes.get(edge)!)) spans.set(a, [a, b]).set(b, [b, a]);
  const meeting = byNode([...spans.keys()]);
  const open = (node: number): End[] => meeting.get(node)!.filter((end) => spans.has(end));
  const least = (ends: End[], score: (end: End) => number): End | undefined =>
    ends.toSorted((a, b) => score(a) - score(b))[0];

  const ranks = new Map([...meeting.keys()].map((node) => [node, rank(nodePoint(mesh, node))]));
  const nodes = [...meeting.keys()].sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  // A loop without a typed line sets out downwards from its left, and so goes anticlockwise.
  const setOut = (end: End): number => (line ? rank(middleOf(mesh, end.edge).at) : end.chord[1]);
  const runs: Span[][] = [];
  function follow(node: number): void {
    const run: Span[] = [];
    for (let end = least(open(node), setOut); end;) {
      const span = spans.get(end)!;
      const [, arrival] = span;
      run.push(span);
      for (const each of span) spans.delete(each);
      const onward = least(open(arrival.node), ({ chord }) => dot(chord, arrival.chord));
      // The stem of a T ends at its bar.
      end = open(arrival.node).length === 2 && dot(onward!.chord, arrival.chord) > -0.9 ? undefined : onward;
    }
    runs.push(run);
  }
  for (const node of nodes) if (open(node).length === 1) follow(node);
  for (const node of nodes) if (open(node).length % 2 === 1) follow(node);
  for (const node of nodes) while (open(node).length > 0) follow(node);
  return runs.sort((a, b) => ranks.get(a[0][0].node)! - ranks.get(b[0][0].node)!);
}

/** How far along a line its nearest point to `p` lies. Of two that are as near, the earlier counts. */
function distanceAlong(line: readonly Point[], p: Point): number {
  let [before, nearest, found] = [0, Infinity, 0];
  line.slice(1).forEach((to, i) => {
    const [from, length] = [line[i], distance(line[i], to)];
    const along = difference(to, from);
    const s = Math.min(1, Math.max(0, dot(difference(p, from), along) / length ** 2));
    const gap = distance(p, [from[0] + s * along[0], from[1] + s * along[1]]);
    if (gap < nearest - 1e-9 * length) [nearest, found] = [gap, before + s * length];
    before += length;
  });
  return found;
}
