/** Recovers the smooth surface that a mesh of flat facets stands for. */
import type { MeshLog } from "../../schema.js";
import { type Facets, following, preceding, triangleOf } from "../facets.js";
import type { Shape } from "../shape.js";
import { DEGREE } from "../vectors.js";
import { tellDecisions } from "./decisions.js";
import { bowsOf, linkEnds } from "./lines.js";
import { bowThrough, isDiagonal, keptEdges } from "./midsides.js";
import { misfitsOf } from "./misfits.js";
import { surveyOf } from "./neighbours.js";
import { findPatches } from "./patches.js";
import { projectEdge, projectLine, projectMiddle } from "./projection.js";
import { roundingOf } from "./rounding.js";

/** In degrees: between a tube of ten facets, which is round, and one of eight, which may well be an octagon. */
export const CREASE_ANGLE = 40;

/** Where every edge has a midside node to check a quadric by, it can be looked for across larger turns. */
const CHECKED_ANGLE = 65;

export interface Recovered {
  /** 1 for each edge within a smooth patch. */
  readonly smooth: Uint8Array;
  readonly misfits?: Float64Array;
}

/**
 * Bends the edges of `shape` that have no midside node, and the triangles between them. A cubic edge with such a node
 * is improved only if that lies on the quadric of the vertices.
 *
 * @param middles the midside node of each edge, or -1.
 */
export function recover(
  facets: Facets,
  turns: Float64Array,
  middles: Int32Array,
  shape: Shape,
  creaseAngle: number,
  log: MeshLog,
): Recovered {
  const { edges, cells, cellEdges, facetStart, facetSides } = facets;
  const smooth = new Uint8Array(turns.length);
  const guessing = middles.includes(-1);
  if (creaseAngle === 0 || (!guessing && shape.degree === 2 && !middles.some((_, edge) => isDiagonal(facets, edge))))
    return { smooth };
  const survey = surveyOf(facets, turns, (guessing ? creaseAngle : CHECKED_ANGLE) * DEGREE, 4 * roundingOf(facets));
  const patches = findPatches(survey);
  const { list, patchOf, fitAt } = patches;
  const [lines, through]: number[][] = [[], []];
  const kept = keptEdges(survey, patches, middles, shape.degree);
  const width = 3 * (shape.degree - 1);

  for (let edge = 0; edge < turns.length; edge++) {
    const side = facetSides[facetStart[edge]];
    const patch = patchOf[triangleOf(side)];
    const within =
      facetStart[edge + 1] === facetStart[edge] + 2 &&
      patchOf[triangleOf(facetSides[facetStart[edge] + 1])] === patch &&
      (survey.across[side] >= 0 || list[patch].kind === "quadric");
    if (kept[edge]) continue;
    if (!within) {
      (middles[edge] < 0 ? lines : through).push(edge);
      continue;
    }
    smooth[edge] = 1;
    if (middles[edge] >= 0) shape.bulges.fill(0, width * edge, width * (edge + 1));
    const { kind, fit, strips } = list[patch];
    if (fit) projectEdge(facets, shape, edge, fit, 1, 1);
    else if (kind === "free" && !strips?.straight.has(edge)) {
      const lower = cells[following(side)] === edges[2 * edge] ? 1 : 0;
      projectEdge(facets, shape, edge, fitAt(following(side))!, lower, 1 - lower);
      projectEdge(facets, shape, edge, fitAt(preceding(side))!, 1 - lower, lower);
    }
  }
  const bows = bowsOf(survey, lines, linkEnds(survey, lines, survey.crease));
  for (const [edge, bow] of bows) projectLine(facets, shape, patches, edge, bow);
  for (const edge of through) projectLine(facets, shape, patches, edge, bowThrough(facets, edge, middles[edge]));
  for (let t = 0; 3 * t < shape.lifts.length; t++) {
    const given = kept[cellEdges[3 * t]] + kept[cellEdges[3 * t + 1]] + kept[cellEdges[3 * t + 2]];
    const { kind, fit } = list[patchOf[t]];
    if (fit && given < 3) projectMiddle(facets, shape, t, fit, 1);
    else if (kind === "free" && given === 0)
      for (let k = 3 * t; k < 3 * t + 3; k++) projectMiddle(facets, shape, t, fitAt(k)!, 1 / 3);
  }
  if (guessing) tellDecisions(survey, patches, shape, lines, log);
  return { smooth, misfits: guessing ? misfitsOf(facets, patches, kept) : undefined };
}
