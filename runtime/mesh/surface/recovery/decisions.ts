/** Tells the user what the recovery of a surface decided, and where it could not be sure. */
import { counted } from "../../read/text.js";
import { formatPlace } from "../../mesh-data.js";
import type { MeshLog } from "../../schema.js";
import { edgeLength, middleOfEdge, nameOf, triangleOf } from "../facets.js";
import type { Shape } from "../shape.js";
import { DEGREE, norm, vectorAt } from "../vectors.js";
import { linkEnds } from "./lines.js";
import type { Survey } from "./neighbours.js";
import type { Patch } from "./local-fits.js";
import type { Patches } from "./patches.js";

/** A turn up to this many times the crease angle may be that of a coarse mesh. */
const NEAR = 1.3;

const degrees = (angle: number): string => `${Number((angle / DEGREE).toPrecision(3))} degrees`;

export function tellDecisions(
  survey: Survey,
  patches: Patches,
  shape: Shape,
  lines: readonly number[],
  { notes, warnings }: MeshLog,
): void {
  const { facets, across, turns, crease, tolerance } = survey;
  const { facetStart, facetSides, nodes, cells, edges } = facets;
  const { list, patchOf, doubtful } = patches;
  const patchAt = (side: number): Patch => list[patchOf[triangleOf(side)]];
  const isCurved = ({ kind }: Patch): boolean => kind === "quadric" || kind === "free";
  const bowed = lines.filter((edge) => norm(vectorAt(shape.bulges, (shape.degree - 1) * edge)) > tolerance);

  let largest = 0;
  for (let side = 0; side < across.length; side++)
    if (
      turns[side] > largest &&
      across[side] >= 0 &&
      patchAt(side) === patchAt(across[side]) &&
      isCurved(patchAt(side))
    )
      largest = turns[side];
  const keep = "Give the mesh creaseAngle: 0 if its facets are the true shape.";
  if (largest > 0) {
    const curved = list.reduce((sum, patch) => sum + (isCurved(patch) ? patch.triangles.length : 0), 0);
    const which = curved === patchOf.length ? "The facets" : `${curved} of the ${patchOf.length} triangles`;
    notes.add(
      `${which} were curved to a smooth surface through their nodes. They met at up to ${degrees(largest)}, and the crease angle is ${degrees(crease)}. ${keep}`,
    );
  } else if (bowed.length > 0) {
    const place = formatPlace(middleOfEdge(facets, bowed[0]));
    notes.add(
      `${counted(bowed.length, "edge")} of flat faces, as at ${place}, were curved to a smooth line through their nodes. ${keep}`,
    );
  }

  if (doubtful.size > 0) {
    const [t] = doubtful;
    const taken = isCurved(list[patchOf[t]]) ? "curved" : "left flat";
    warnings.add(
      `Near ${nameOf(facets, t)}, at ${formatPlace(vectorAt(nodes, cells[3 * t]))}, the mesh is too coarse or uneven to tell a curve from a fold, and it was ${taken}. ` +
        "Refine it or use faces of second order; if it folds there, give a creaseAngle below the fold's angle.",
    );
  }

  /** A fold is beyond doubt if the faces on both sides are wide enough to show their own shape. */
  const isNarrow = (side: number): boolean => {
    const { kind, triangles } = patchAt(side);
    if (kind !== "panel") return kind !== "quadric";
    return (
      [0, 1, 2].some((k) => k !== side % 3 && isNear(3 * triangleOf(side) + k)) ||
      triangles.length === 1 ||
      isStrip(side)
    );
  };
  const isNear = (side: number): boolean => across[side] < 0 && turns[side] < NEAR * crease;
  /** Whether the vertex that faces a side is on another such fold. */
  const isStrip = (side: number): boolean => onNearFold.has(cells[side]);
  const near = lines.flatMap((edge) =>
    facetStart[edge + 1] === facetStart[edge] + 2 && isNear(facetSides[facetStart[edge]]) ? [edge] : [],
  );
  const onNearFold = new Set(near.flatMap((edge) => [edges[2 * edge], edges[2 * edge + 1]]));
  const fold = near.find(
    (edge) => isNarrow(facetSides[facetStart[edge]]) && isNarrow(facetSides[facetStart[edge] + 1]),
  );
  const advice = `just above the crease angle of ${degrees(crease)}. If it is meant to be smooth, refine the mesh or raise its creaseAngle.`;
  if (fold !== undefined) {
    const turn = degrees(turns[facetSides[facetStart[fold]]]);
    warnings.add(
      `The surface was taken to fold at ${formatPlace(middleOfEdge(facets, fold))}, where it turns by ${turn}, ${advice}`,
    );
    return;
  }
  const [smooth, nearly] = [1, NEAR].map((times) => linkEnds(survey, lines, times * crease));
  const isCorner = (end: number): boolean => nearly.has(end) && !smooth.has(end);
  const isEven = (end: number): boolean =>
    Math.abs(Math.log(edgeLength(facets, end >> 1) / edgeLength(facets, nearly.get(end)! >> 1))) < 0.3;
  const corner = [...nearly.keys()].find(
    (end) => isCorner(end) && isCorner(end ^ 1) && isCorner(nearly.get(end)! ^ 1) && isEven(end),
  );
  if (corner !== undefined)
    warnings.add(
      `An edge was taken to have a corner at ${formatPlace(vectorAt(nodes, edges[corner]))}, where its turn is ${advice}`,
    );
}
