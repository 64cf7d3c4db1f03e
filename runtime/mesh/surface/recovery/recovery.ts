/** Recovers the smooth surface that a mesh of flat facets stands for. */
import type { MeshLog } from "../../schema.js";
import { edgeLength, type Facets, middleOfEdge, triangleOf } from "../facets.js";
import type { Shape } from "../shape.js";
import { chord, cross, DEGREE, dot, norm, plus, scaled, unit, type Vector, vectorAt } from "../vectors.js";
import { tellDecisions } from "./decisions.js";
import { type Bow, bowsOf, linkEnds } from "./lines.js";
import { following, preceding, type Survey, surveyOf } from "./neighbours.js";
import { findPatches, type Patches } from "./patches.js";
import { projectEdge, projectLine, projectMiddle } from "./projection.js";
import { roundingOf } from "./rounding.js";

/** In degrees: between a tube of ten facets, which is round, and one of eight, which may well be an octagon. */
export const CREASE_ANGLE = 40;

/** Where every edge has a midside node to check a quadric by, it can be looked for across larger turns. */
const CHECKED_ANGLE = 65;

/**
 * Bends the edges of `shape` that have no midside node, and the triangles between them. A cubic edge with such a node
 * is improved only if that lies on the quadric of the vertices.
 *
 * @param middles the midside node of each edge, or -1.
 * @returns 1 for each edge within a smooth patch.
 */
export function recover(
  facets: Facets,
  turns: Float64Array,
  middles: Int32Array,
  shape: Shape,
  creaseAngle: number,
  log: MeshLog,
): Uint8Array {
  const { edges, cells, cellEdges, facetStart, facetSides } = facets;
  const smooth = new Uint8Array(turns.length);
  const guessing = middles.includes(-1);
  if (creaseAngle === 0 || (!guessing && shape.degree === 2)) return smooth;
  const survey = surveyOf(facets, turns, (guessing ? creaseAngle : CHECKED_ANGLE) * DEGREE, 4 * roundingOf(facets));
  const patches = findPatches(survey);
  const { list, patchOf, fitAt } = patches;
  const [lines, given]: number[][] = [[], []];
  const unproven = new Uint8Array(turns.length);

  for (let edge = 0; edge < turns.length; edge++) {
    const side = facetSides[facetStart[edge]];
    const patch = patchOf[triangleOf(side)];
    const within =
      facetStart[edge + 1] === facetStart[edge] + 2 &&
      patchOf[triangleOf(facetSides[facetStart[edge] + 1])] === patch &&
      (survey.across[side] >= 0 || list[patch].kind === "quadric");
    if (middles[edge] >= 0) {
      unproven[edge] = +(shape.degree === 2 || !onQuadrics(survey, patches, edge, middles[edge]));
      if (unproven[edge]) continue;
      if (within) shape.bulges.fill(0, 6 * edge, 6 * edge + 6);
    }
    if (!within) {
      (middles[edge] < 0 ? lines : given).push(edge);
      continue;
    }
    smooth[edge] = 1;
    const { kind, fit } = list[patch];
    if (fit) projectEdge(facets, shape, edge, fit, 1, 1);
    else if (kind === "free") {
      const lower = cells[following(side)] === edges[2 * edge] ? 1 : 0;
      projectEdge(facets, shape, edge, fitAt(following(side))!, lower, 1 - lower);
      projectEdge(facets, shape, edge, fitAt(preceding(side))!, 1 - lower, lower);
    }
  }
  const bows = bowsOf(survey, lines, linkEnds(survey, lines, survey.crease));
  for (const [edge, bow] of bows) projectLine(facets, shape, patches, edge, bow);
  for (const edge of given) projectLine(facets, shape, patches, edge, bowThrough(facets, edge, middles[edge]));
  for (let t = 0; 3 * t < shape.lifts.length; t++) {
    if (unproven[cellEdges[3 * t]] || unproven[cellEdges[3 * t + 1]] || unproven[cellEdges[3 * t + 2]]) continue;
    const { kind, fit } = list[patchOf[t]];
    if (fit) projectMiddle(facets, shape, t, fit, 1);
    else if (kind === "free") for (let k = 3 * t; k < 3 * t + 3; k++) projectMiddle(facets, shape, t, fitAt(k)!, 1 / 3);
  }
  if (guessing) tellDecisions(survey, patches, shape, lines, log);
  return smooth;
}

/** Whether there is a quadric beside an edge, and its midside node is about halfway along it and on each of them. */
function onQuadrics({ facets, tolerance }: Survey, { list, patchOf }: Patches, edge: number, middle: number): boolean {
  const { facetStart, facetSides, edges, nodes, faces } = facets;
  const [x, y, z] = vectorAt(faces.nodes, middle);
  // The middle of an eight-node face was computed, and lies only near the surface.
  const reach = faces.nodeLabels[middle] < 0 ? 5e-3 * edgeLength(facets, edge) : 2 * tolerance;
  let found = false;
  for (let i = facetStart[edge]; i < facetStart[edge + 1]; i++) {
    const { fit } = list[patchOf[triangleOf(facetSides[i])]];
    if (fit && Math.abs(fit.at(x, y, z)) > reach * fit.steepness()) return false;
    found ||= fit !== undefined;
  }
  const from = (end: number): number => norm(plus(vectorAt(nodes, edges[2 * edge + end]), [x, y, z], -1));
  return found && Math.abs(from(0) - from(1)) < 0.1 * edgeLength(facets, edge);
}

/** The circle through a midside node. */
function bowThrough(facets: Facets, edge: number, middle: number): Bow {
  const along = chord(facets.nodes, facets.edges[2 * edge], facets.edges[2 * edge + 1]);
  const bulge = plus(vectorAt(facets.faces.nodes, middle), middleOfEdge(facets, edge), -1);
  const slip = dot(bulge, along) / dot(along, along);
  const rise: Vector = scaled(plus(bulge, along, -slip), 1 / (1 - 4 * slip * slip));
  const plane = norm(rise) > 1e-6 * norm(along) ? unit(cross(along, rise)) : undefined;
  return { rises: [rise, rise], sure: true, plane };
}
