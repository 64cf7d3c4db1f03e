/** Where a plane mesh closes on itself, once it is mapped into space. */
import { DisjointSets } from "../disjoint-sets.js";
import { indices } from "../cell-data.js";
import { addTo } from "../mesh-data.js";
import { outerFacets } from "../topology.js";
import type { Facets } from "./facets.js";
import { pointFinder } from "./point-finder.js";
import { span } from "./vectors.js";

/** Nodes this close, in parts of the edges beside them, are meant to be one: 2 pi may be typed with a few digits. */
export const GAP = 2e-3;

export interface Seams {
  /** For each node, the lowest of those that it is joined to. */
  readonly survivor: Int32Array;
  /** The edges that shrink to a point, by the node that is left of them. */
  readonly poles: ReadonlyMap<number, number[]>;
  /** Pairs of edges that become one. */
  readonly joined: readonly (readonly [number, number])[];
}

/**
 * Joins each outer edge that is not `open` to any edge that has the same ends and middle in space.
 *
 * @param mapped the place of each node in space.
 * @param middleOf the place of an edge's middle in space.
 */
export function findSeams(
  plan: Facets,
  mapped: Float64Array,
  middleOf: (edge: number) => readonly number[],
  open: ReadonlySet<number>,
): Seams {
  const { edges, cellEdges, facetStart, facetSides } = plan;
  const sets = new DisjointSets(mapped.length / 3);
  const lengthOf = (edge: number): number => span(mapped, edges[2 * edge], edges[2 * edge + 1]);
  const [collapsed, outer]: number[][] = [[], []];
  for (const edge of outerFacets(plan)) {
    const side = facetSides[facetStart[edge]];
    const size = Math.max(...Array.from(cellEdges.subarray(side - (side % 3), side - (side % 3) + 3), lengthOf));
    // The edges round a small opening are short too, but far longer than this.
    if (lengthOf(edge) < 1e-2 * GAP * size) collapsed.push(edge);
    else if (!open.has(edge)) outer.push(edge);
  }
  for (const edge of collapsed) sets.join(edges[2 * edge], edges[2 * edge + 1]);

  const joined: [number, number][] = [];
  const middles = Float64Array.from(outer.flatMap(middleOf));
  const near = pointFinder(middles);
  outer.forEach((edge, i) => {
    const reach = GAP * lengthOf(edge);
    const [a, b] = edges.subarray(2 * edge, 2 * edge + 2);
    for (const j of near(middles.subarray(3 * i, 3 * i + 3), reach)) {
      const ends = [...edges.subarray(2 * outer[j], 2 * outer[j] + 2)];
      const [c, d] = span(mapped, a, ends[0]) <= reach ? ends : ends.toReversed();
      if (j <= i || span(mapped, a, c) > reach || span(mapped, b, d) > reach) continue;
      sets.join(a, c);
      sets.join(b, d);
      joined.push([edge, outer[j]]);
    }
  });
  const survivor = indices(mapped.length / 3).map((node) => sets.find(node));
  const poles = new Map<number, number[]>();
  for (const edge of collapsed) addTo(poles, survivor[edges[2 * edge]], edge);
  return { survivor, poles, joined };
}
