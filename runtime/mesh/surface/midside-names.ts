import type { Faces } from "./faces.js";
import { chord, plus, vectorAt } from "./vectors.js";

/**
 * Lets names use midside nodes. A named point there becomes a vertex, by cutting the triangles beside it in two. A named
 * edge may run from vertex to vertex, or by way of the midside node.
 */
export function nameMidsides(faces: Faces): Faces {
  const { triangles, midsides } = faces;
  if (!midsides.some((node) => node >= 0)) return faces;
  const points = new Set(Object.values(faces.points).flat());
  const inEdges = new Set(Object.values(faces.edges).flat(2));
  const count = faces.nodeLabels.length;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const [endsOf, cutAt] = [new Map<number, number[]>(), new Map<number, number>()];
  const ends = (side: number): number[] => [1, 2].map((k) => triangles[side - (side % 3) + ((side + k) % 3)]);
  midsides.forEach((node, side) => {
    if (points.has(node)) cutAt.set(keyOf(...(ends(side) as [number, number])), node);
    else if (inEdges.has(node)) endsOf.set(node, ends(side));
  });
  for (let t = 0; cutAt.size > 0 && 3 * t < triangles.length; t++) {
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const node = cutAt.get(keyOf(...(ends(side) as [number, number])));
      if (node === undefined) continue;
      bisect(faces, side, node);
      side = 3 * t - 1;
    }
  }
  const edges = Object.entries(faces.edges).map(([name, pairs]) => [
    name,
    pairs.flatMap(([a, b]) => {
      const [cut, whole] = [cutAt.get(keyOf(a, b)), endsOf.get(a) ?? endsOf.get(b)];
      if (cut !== undefined) return [a, b].map((end) => [end, cut]);
      return [whole?.includes(a) || whole?.includes(b) ? whole : [a, b]];
    }),
  ]);
  return { ...faces, edges: Object.fromEntries(edges) };
}

/** Cuts a triangle from the node in the middle of a side to the vertex that faces it, and keeps its quadratic shape. */
function bisect({ nodes, nodeLabels, triangles, midsides, parents }: Faces, side: number, middle: number): void {
  const first = side - (side % 3);
  const [i, j] = [first + ((side + 1) % 3), first + ((side + 2) % 3)];
  const [apex, a, b] = [triangles[side], triangles[i], triangles[j]];
  /** A node halfway from p to q, moved by shares of how far some midside nodes lie off their chords. */
  function addNode(p: number, q: number, ...bulges: [share: number, node: number, from: number, to: number][]): number {
    let point = plus(vectorAt(nodes, p), chord(nodes, p, q), 0.5);
    for (const [share, node, from, to] of bulges)
      if (node >= 0) point = plus(point, plus(chord(nodes, from, node), chord(nodes, to, node)), share / 2);
    nodes.push(...point);
    return nodeLabels.push(-1) - 1;
  }
  const inner = addNode(apex, middle, [-0.25, middle, a, b], [0.5, midsides[i], b, apex], [0.5, midsides[j], apex, a]);
  const [nearA, nearB] = [a, b].map((end) => addNode(end, middle, [0.25, middle, a, b]));
  triangles.push(apex, middle, b);
  midsides.push(nearB, midsides[i], inner);
  parents.push(parents[first / 3]);
  [triangles[j], midsides[side], midsides[i]] = [middle, nearA, inner];
}
