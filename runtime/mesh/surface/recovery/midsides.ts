/** What the midside nodes of a mesh of second order say of the quadrics through its vertices. */
import { edgeLength, type Facets, middleOfEdge, opposite, triangleOf } from "../facets.js";
import { chord, cross, dot, norm, plus, scaled, unit, type Vector, vectorAt } from "../vectors.js";
import type { Bow } from "./lines.js";
import type { Survey } from "./neighbours.js";
import type { Patches } from "./patches.js";

/** Whether an edge was made by cutting a quadrilateral. */
export function isDiagonal(facets: Facets, edge: number): boolean {
  const side = facets.facetSides[facets.facetStart[edge]];
  const other = opposite(facets, side);
  return other >= 0 && facets.faces.parents[triangleOf(side)] === facets.faces.parents[triangleOf(other)];
}

/**
 * 1 for each edge that keeps the parabola through its midside node. A quadric does better for a cubic edge, and for the
 * diagonal of a quadrilateral, if all the midside nodes of its patch lie on it.
 */
export function keptEdges(
  { facets, tolerance }: Survey,
  { list, patchOf }: Patches,
  middles: Int32Array,
  degree: number,
): Uint8Array {
  const { cellEdges, facetStart, facetSides, edges, nodes, faces } = facets;
  const kept = new Uint8Array(middles.length);
  if (faces.midsides.every((node) => node < 0)) return kept;
  const refuted = new Uint8Array(list.length);
  for (let side = 0; side < cellEdges.length; side++) {
    const middle = middles[cellEdges[side]],
      patch = patchOf[triangleOf(side)];
    const { fit } = list[patch];
    // The middle of an eight-node face was computed, and lies only near the surface.
    if (!fit || middle < 0 || (faces.nodeLabels[middle] < 0 && isDiagonal(facets, cellEdges[side]))) continue;
    if (Math.abs(fit.at(...vectorAt(faces.nodes, middle))) > 2 * tolerance * fit.steepness()) refuted[patch] = 1;
  }
  function isImproved(edge: number): boolean {
    let found = false;
    for (let i = facetStart[edge]; i < facetStart[edge + 1]; i++) {
      const patch = patchOf[triangleOf(facetSides[i])];
      if (refuted[patch]) return false;
      found ||= list[patch].kind === "quadric";
    }
    if (!found || isDiagonal(facets, edge)) return found;
    // A node that is well off the middle was put there on purpose.
    const from = (end: number): number =>
      norm(plus(vectorAt(nodes, edges[2 * edge + end]), vectorAt(faces.nodes, middles[edge]), -1));
    return degree > 2 && Math.abs(from(0) - from(1)) < 0.1 * edgeLength(facets, edge);
  }
  for (let edge = 0; edge < kept.length; edge++) kept[edge] = +(middles[edge] >= 0 && !isImproved(edge));
  return kept;
}

/** The circle through a midside node. */
export function bowThrough(facets: Facets, edge: number, middle: number): Bow {
  const along = chord(facets.nodes, facets.edges[2 * edge], facets.edges[2 * edge + 1]);
  const bulge = plus(vectorAt(facets.faces.nodes, middle), middleOfEdge(facets, edge), -1);
  const slip = dot(bulge, along) / dot(along, along);
  const rise: Vector = scaled(1 / (1 - 4 * slip * slip), plus(bulge, along, -slip));
  const plane = norm(rise) > 1e-6 * norm(along) ? unit(cross(along, rise)) : undefined;
  return { rises: [rise, rise], sure: true, plane };
}
