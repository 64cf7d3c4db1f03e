/** What makes a surface unfit to compute on. */
import { isFault, ModelError } from "../../errors.js";
import { CellMap } from "../cell-map.js";
import { geometryOf } from "../geometry.js";
import { checkJacobians } from "../jacobians.js";
import type { Cells, Curved } from "../mesh.js";
import { type Facets, nameOf, triangleOf } from "./facets.js";
import { inward } from "./orientation.js";
import type { Shape } from "./shape.js";
import { dot, span } from "./vectors.js";

/** Faces that leave an edge within about a quarter of a degree of each other lie on each other. */
const COINCIDENT = 1 - 1e-5;

/** Refuses faces that are given twice, or lie on each other at a common edge. */
export function checkOverlaps(facets: Facets, turns: Float64Array): void {
  const { cells, facetStart, facetSides } = facets;
  for (let edge = 0; edge < turns.length; edge++) {
    if (turns[edge] < 3) continue;
    for (let i = facetStart[edge] + 1; i < facetStart[edge + 1]; i++) {
      for (let j = facetStart[edge]; j < i; j++) {
        const [side, other] = [facetSides[i], facetSides[j]];
        if (dot(inward(facets, side), inward(facets, other)) < COINCIDENT) continue;
        const first = nameOf(facets, triangleOf(other));
        const reason =
          cells[side] === cells[other]
            ? `is a duplicate of ${first}`
            : `overlaps ${first}: both lie on the same side of their common edge`;
        throw new ModelError("invalid-mesh", nameOf(facets, triangleOf(side)), reason);
      }
    }
  }
}

/** How far a triangle's nodes are moved within its plane, in parts of its least height. Below a tenth it is sound. */
function distortion({ nodes, cells, cellEdges, normals, areas }: Facets, { degree, bulges }: Shape, t: number): number {
  const a = cells[3 * t],
    b = cells[3 * t + 1],
    c = cells[3 * t + 2];
  let most = 0;
  for (let side = 3 * t; side < 3 * t + 3; side++) {
    for (let k = 0, at = 3 * (degree - 1) * cellEdges[side]; k < degree - 1; k++, at += 3) {
      const x = bulges[at],
        y = bulges[at + 1],
        z = bulges[at + 2];
      const rise = x * normals[3 * t] + y * normals[3 * t + 1] + z * normals[3 * t + 2];
      most = Math.max(most, x * x + y * y + z * z - rise * rise);
    }
  }
  return most && (Math.sqrt(most) * Math.max(span(nodes, a, b), span(nodes, b, c), span(nodes, c, a))) / (2 * areas[t]);
}

/** Some of the curved triangles, without their topology. */
export function someCells(facets: Facets, curved: Curved, triangles: readonly number[]): Cells {
  const length = 3 * curved.nodes.length;
  const points = new Float64Array(length * triangles.length);
  triangles.forEach((t, i) => points.set(curved.points.subarray(length * t, length * (t + 1)), length * i));
  const cellLabels = triangles.map((t) => facets.cellLabels[t]);
  return { ...facets, cells: new Int32Array(3 * triangles.length), cellLabels, curved: { ...curved, points } };
}

/** The curved triangles that are turned inside out anywhere, each with the error that says so. */
export function invertedCells(facets: Facets, shape: Shape, curved: Curved): { t: number; error: ModelError }[] {
  function search(triangles: readonly number[]): { t: number; error: ModelError }[] {
    try {
      const some = someCells(facets, curved, triangles);
      checkJacobians(some, new CellMap(geometryOf(some)));
      return [];
    } catch (error) {
      if (!isFault(error, "invalid-mesh")) throw error;
      const [t] = triangles;
      if (triangles.length === 1) return [{ t, error: new ModelError(error.code, nameOf(facets, t), error.reason) }];
      return [triangles.slice(0, triangles.length >> 1), triangles.slice(triangles.length >> 1)].flatMap(search);
    }
  }
  const doubtful: number[] = [];
  for (let t = 0; t < facets.areas.length; t++) if (!(distortion(facets, shape, t) < 0.08)) doubtful.push(t);
  return doubtful.length > 0 ? search(doubtful) : [];
}
