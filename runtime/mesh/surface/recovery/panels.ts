/** The flat parts of a surface. */
import { edgeLength, endOf, startOf, triangleOf } from "../facets.js";
import { chord, dot, plus, unit, type Vector, vectorAt } from "../vectors.js";
import { components, type Survey } from "./neighbours.js";

/** The turn at a side that the rounding of the nodes would explain. */
function slack({ facets, across, tolerance }: Survey, side: number): number {
  const area = Math.min(facets.areas[triangleOf(side)], facets.areas[triangleOf(across[side])]);
  return (tolerance * edgeLength(facets, facets.cellEdges[side])) / (2 * area);
}

/**
 * Sorts the triangles into planes, and tells which of those are panels. The facets of a cylinder or a cone form planes
 * too, but only one facet wide; a panel has a vertex within it, or nothing but creases round it.
 */
export function findPanels(survey: Survey): { planeOf: Int32Array; panels: number[][] } {
  const { facets, across, turns, tolerance } = survey;
  const { nodes, cells, normals, areas } = facets;
  const planes = components(
    survey,
    () => true,
    (side) => turns[side] <= slack(survey, side),
  );
  const planeOf = new Int32Array(areas.length);
  for (let plane = 0; plane < planes.length; plane++) for (const t of planes[plane]) planeOf[t] = plane;
  const onRim = new Int32Array(nodes.length / 3).fill(-1);

  function isPanel(triangles: readonly number[], plane: number): boolean {
    const first = 3 * triangles[0];
    if (triangles.length === 1) return across[first] < 0 && across[first + 1] < 0 && across[first + 2] < 0;
    let alone = true,
      distinct = false,
      wide = false;
    for (const t of triangles) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        if (across[side] >= 0 && planeOf[triangleOf(across[side])] === plane) continue;
        onRim[startOf(cells, side)] = onRim[endOf(cells, side)] = plane;
        if (across[side] < 0) continue;
        alone = false;
        distinct ||= turns[side] > 3 * slack(survey, side);
      }
    }
    for (const t of triangles) for (let k = 3 * t; k < 3 * t + 3; k++) wide ||= onRim[cells[k]] !== plane;
    return (alone || (wide && distinct)) && isFlat(triangles);
  }

  /** On a fine mesh with few digits, turns that are each too small to see may add up. */
  function isFlat(triangles: readonly number[]): boolean {
    const first = vectorAt(normals, triangles[0]);
    let sum: Vector = [0, 0, 0];
    for (const t of triangles)
      sum = plus(sum, vectorAt(normals, t), areas[t] * Math.sign(dot(first, vectorAt(normals, t))));
    const [normal, origin] = [unit(sum), cells[3 * triangles[0]]];
    return triangles.every((t) => Math.abs(dot(normal, chord(nodes, origin, cells[3 * t + (t % 3)]))) <= 4 * tolerance);
  }

  return { planeOf, panels: planes.filter(isPanel) };
}
