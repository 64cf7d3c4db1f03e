import { placesOfName } from "../assembly/evaluation.js";
import type { FieldSolution } from "../assembly/field-solution.js";
import { ModelError } from "../errors.js";
import type { Result } from "../model/results/result.js";
import type { SpatialResult } from "../model/spatial/result.js";
import { gridOf } from "./grid.js";
import { type PointArray, vtuFile } from "./vtu-file.js";
import { vtuPieces } from "./vtu.js";

/**
 * A solution on any cells as a VTK unstructured grid, with the named fields or quantities; by default, all but the
 * derivatives. Cells are subdivided to show their degree, and share no points, so that jumps are kept. A result of
 * `solve` gives the file of `--vtu`, with its last step if it has steps.
 * @throws ModelError if the solution has no such field or quantity, or if names are given with a result.
 */
export function solutionVtu(solution: FieldSolution | Result | SpatialResult, names?: readonly string[]): string {
  if (!("evaluation" in solution)) {
    if (names) throw new ModelError("unsupported", "solutionVtu", "writes every field of a result, and takes no names");
    return [...vtuPieces(solution)].join("");
  }
  const { evaluation } = solution;
  const { space, quantities, evaluate } = evaluation;
  const { geometry, element } = space;
  const grid = gridOf(geometry, Math.max(geometry.degree, ...Object.values(element.metadata.degrees)));
  const { points, xyz } = grid;
  const chosen = [...new Set(names ?? quantities.map(({ field }) => field))].map((name) => {
    const places = placesOfName(evaluation, name, "solutionVtu");
    // Viewers take only three components for a vector.
    const width = places.length === 2 ? 3 : places.length;
    return { name, places, width, data: new Float64Array((width * xyz.length) / 3) };
  });
  for (let at = 0; 3 * at < xyz.length; at++) {
    const values = evaluate(Math.floor(at / points.length), points[at % points.length]);
    for (const { places, width, data } of chosen) places.forEach((place, i) => (data[width * at + i] = values[place]));
  }
  const arrays = chosen.map(({ name, data, width }): PointArray => [name, data, width]);
  return [...vtuFile(grid, { label: "cell", arrays })].join("");
}
