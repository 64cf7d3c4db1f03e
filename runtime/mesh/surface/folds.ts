/** Where the curved triangles of a surface meet at an angle. */
import { CellMap } from "../cell-map.js";
import { middleOf } from "../cell-points.js";
import { geometryOf } from "../geometry.js";
import type { Curved } from "../mesh.js";
import { edgeLength, type Facets, triangleOf } from "./facets.js";
import { agree } from "./orientation.js";
import type { Shape } from "./shape.js";
import { angleBetween, DEGREE, norm, scaled, type Vector, vectorAt } from "./vectors.js";

/** Curved triangles on a smooth surface meet at less than this, or at much less than their facets do. */
const KINK = 2 * DEGREE;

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

/** The folds and branches of a surface whose shape is given. */
export function measureFolds(facets: Facets, { degree, bulges }: Shape, curved: Curved): Uint8Array {
  const { cell, cellEdges, facetStart, facetSides } = facets;
  const map = new CellMap(geometryOf({ ...facets, curved }));
  const middles = cell.edges.map((ends) => map.tabulate(middleOf(cell, ends)));
  const normalAt = (side: number): Vector =>
    vectorAt(map.moveTo(triangleOf(side)).atTabulated(middles[side % 3]).tangents, 2);
  const turns = turnsOf(facets);
  /** The most that an edge of a side's triangle turns along its length. */
  function bend(side: number): number {
    const own = Array.from(cellEdges.subarray(side - (side % 3), side - (side % 3) + 3));
    return Math.max(...own.map((edge) => (8 * norm(vectorAt(bulges, (degree - 1) * edge))) / edgeLength(facets, edge)));
  }
  return new Uint8Array(turns.length).map((_, edge) => {
    if (turns[edge] === Infinity) return +(facetStart[edge + 1] - facetStart[edge] > 2);
    if (turns[edge] < KINK) return 0;
    const side = facetSides[facetStart[edge]],
      other = facetSides[facetStart[edge] + 1];
    const kink = angleBetween(normalAt(side), scaled(normalAt(other), agree(facets, side, other) ? 1 : -1));
    // On a smooth surface the kink falls with the square of the bend.
    return +(kink > Math.max(KINK, turns[edge] / 3) && kink > Math.max(bend(side), bend(other)) ** 2 / 2);
  });
}
