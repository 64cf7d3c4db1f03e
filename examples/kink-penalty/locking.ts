/**
 * A quadratic edge cannot bow without stretching. Beside its bending strain, that strain is about the bow over the
 * thickness, so a mesh is too stiff where that is large.
 */
import type { FieldSolution, FunctionSpace } from "bellwright";
import type { ByRegion } from "./options.js";
import { normalOf } from "./surface.js";

/** The part of the thickness by which an edge may bow. Kiendl's cylinder is then about 1% too stiff. */
const MOST_BOW = 0.25;

/** A function that gives the warning for a solution, if it needs one. */
export function lockingWarnings(space: FunctionSpace, thickness: ByRegion): (solution: FieldSolution) => string[] {
  const { mesh, dofs } = space;
  const thicknesses = new Float64Array(mesh.cells.length / 3);
  if (typeof thickness === "number") thicknesses.fill(thickness);
  else for (const [name, h] of Object.entries(thickness)) for (const t of mesh.regions.get(name)!) thicknesses[t] = h;

  /** How far the middle of each edge of each triangle is off the plane of the vertices. */
  function bows(places: Float64Array): number[] {
    const at = (entity: number): number[] => [0, 1, 2].map((i) => places[dofs.entityStart[entity] + i]);
    return Array.from(thicknesses).flatMap((_, t) => {
      const corners = [0, 1, 2].map((k) => at(mesh.cells[3 * t + k]));
      const normal = normalOf(corners);
      const off = (x: number[]): number => normal.reduce((sum, n, i) => sum + n * (x[i] - corners[0][i]), 0);
      return [0, 1, 2].map((k) => off(at(dofs.firstEdge + mesh.cellEdges[3 * t + k])));
    });
  }
  const shape = space.solution({ u: (x, y, z) => [x, y, z] }).values;
  const atRest = bows(shape);

  return ({ values }) => {
    const parts = bows(shape.map((x, dof) => x + values[dof])).map(
      (bow, k) => Math.abs(bow - atRest[k]) / thicknesses[Math.floor(k / 3)],
    );
    const worst = parts.reduce((best, part, k) => (part > parts[best] ? k : best), 0);
    if (parts[worst] <= MOST_BOW) return [];
    const bowed = `triangle ${mesh.cellLabels[Math.floor(worst / 3)]} bows by ${parts[worst].toFixed(2)} of its thickness`;
    return [`${bowed}, and may be too stiff in bending; compare a finer mesh`];
  };
}
