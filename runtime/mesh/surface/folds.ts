/** Where the curved triangles of a surface meet at an angle. */
import { CellMap } from "../cell-map.js";
import { middleOf } from "../cell-points.js";
import { geometryOf } from "../geometry.js";
import type { Curved } from "../mesh.js";
import type { MeshLog } from "../schema.js";
import { edgeLength, type Facets, triangleOf } from "./facets.js";
import { agree } from "./orientation.js";
import type { Shape } from "./shape.js";
import { angleBetween, DEGREE, norm, scaled, type Vector, vectorAt } from "./vectors.js";

/** Less than this is no fold. */
const KINK = 0.5 * DEGREE;

/** For each edge of two facets, the angle through which the surface turns there; for any other, infinity. */
export function turnsOf(facets: Facets): Float64Array {
  const { facetStart, facetSides, normals } = facets;
  const turns = new Float64Array(facetStart.length - 1).fill(Infinity);
  for (let edge = 0; edge < turns.length; edge++) {
    const from = facetStart[edge];
    if (facetStart[edge + 1] !== from + 2) continue;
    const s = 3 * triangleOf(facetSides[from]),
      t = 3 * triangleOf(facetSides[from + 1]);
    const sign = agree(facets, facetSides[from], facetSides[from + 1]) ? 1 : -1;
    const x = normals[s] - sign * normals[t],
      y = normals[s + 1] - sign * normals[t + 1],
      z = normals[s + 2] - sign * normals[t + 2];
    turns[edge] = 2 * Math.asin(Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2));
  }
  return turns;
}

/** The folds and branches of a surface whose shape is known. `smooth` has 1 for edges that are known to be neither. */
export function measureFolds(
  facets: Facets,
  turns: Float64Array,
  { degree, bulges }: Shape,
  curved: Curved,
  smooth?: Uint8Array,
): Uint8Array {
  const { cell, cellEdges, facetStart, facetSides } = facets;
  const map = new CellMap(geometryOf({ ...facets, curved }));
  const middles = cell.edges.map((ends) => map.tabulate(middleOf(cell, ends)));
  const normalAt = (side: number): Vector =>
    vectorAt(map.moveTo(triangleOf(side)).atTabulated(middles[side % 3]).tangents, 2);
  /** The most that an edge of a side's triangle turns along its length. */
  function bend(side: number): number {
    let most = 0;
    for (let k = side - (side % 3), end = k + 3; k < end; k++)
      most = Math.max(
        most,
        (8 * norm(vectorAt(bulges, (degree - 1) * cellEdges[k]))) / edgeLength(facets, cellEdges[k]),
      );
    return most;
  }
  const folds = new Uint8Array(turns.length);
  for (let edge = 0; edge < folds.length; edge++) {
    if (turns[edge] === Infinity) folds[edge] = +(facetStart[edge + 1] - facetStart[edge] > 2);
    if (turns[edge] === Infinity || turns[edge] < KINK || smooth?.[edge]) continue;
    const side = facetSides[facetStart[edge]],
      other = facetSides[facetStart[edge] + 1];
    // On a smooth surface the kink falls with the square of the bend, or with the bend where that changes its sign.
    const most = Math.max(bend(side), bend(other));
    const least = Math.max(KINK, most * Math.max(most / 2, 0.25));
    const kink = angleBetween(normalAt(side), scaled(agree(facets, side, other) ? 1 : -1, normalAt(other)));
    folds[edge] = +(kink > Math.max(least, turns[edge] / 3));
  }
  return folds;
}

export function tellFolds({ facetStart }: Facets, folds: Uint8Array, { notes }: MeshLog): void {
  let [sharp, branched] = [0, 0];
  for (let edge = 0; edge < folds.length; edge++) {
    if (facetStart[edge + 1] - facetStart[edge] > 2) branched++;
    else sharp += folds[edge];
  }
  const along = (verb: string, count: number): string[] =>
    count > 0 ? [`${verb} along ${count} edge${count > 1 ? "s" : ""}`] : [];
  if (sharp + branched > 0)
    notes.add(
      `The surface ${[...along("folds", sharp), ...along("branches", branched)].join(" and ")}, where its faces are joined rigidly.`,
    );
}
