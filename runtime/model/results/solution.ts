import { gatherCorners, localValues } from "../../assembly/dof-map.js";
import { batchOf, formOf } from "../../assembly/integrate.js";
import type { ShearRecovery } from "../accuracy/shear-recovery.js";
import { type Place, findPlace } from "../site.js";
import type { FieldRule, Structure } from "../structure/structure.js";
import { System } from "../system.js";
import { withBearing } from "./bearing.js";
import type { Probe, Solution } from "./result.js";

/** Area coordinates this close count as equal. */
const TIE = 1e-9;

export interface FieldSolution extends Solution {
  probe(place: Place): Probe;
  /** If the shear forces are not the element's own. */
  readonly recovery?: ShearRecovery;
}

/** The fields of a vector of all dofs. It reads the vector at each call, so a later scaling takes effect. */
export function createSolution(
  { structure, dofs }: System,
  own: FieldRule,
  u: Float64Array,
  lifts: boolean = false,
): FieldSolution {
  const rule = withBearing(structure, own, lifts);
  const { mesh, element } = structure;
  const { rows } = formOf(element, "field");
  const { xy, c, out: results, run } = batchOf(element, "field");
  const quantities = results.subarray(0, rows);
  const gatherDofs = localValues(dofs, u);

  function evaluate(triangle: number, L: ArrayLike<number>, out: Float64Array): void {
    gatherCorners(mesh, triangle, xy);
    for (let k = 0; k < 3; k++) c[k] = L[k];
    gatherDofs(triangle, c, 3);
    run(1);
    rule(triangle, L, quantities, out);
  }

  return solutionOf(structure, evaluate);
}

export function solutionOf(structure: Structure, evaluate: Solution["evaluate"]): FieldSolution {
  const { fields } = structure;
  const values = new Float64Array(fields.length);

  function probe({ at: [x, y], locations }: Place): Probe {
    const mean = new Float64Array(fields.length);
    for (const { triangle, L } of locations) {
      const sides = sidesOf(L);
      for (const side of sides) {
        evaluate(triangle, side, values);
        values.forEach((value, i) => (mean[i] += value / (sides.length * locations.length)));
      }
    }
    return { x, y, ...Object.fromEntries(fields.map(({ name }, i) => [name, mean[i]])) };
  }

  return { evaluate, probe, at: (x, y) => probe(findPlace(structure, [x, y], "at")) };
}

/**
 * The point as seen from each part of a triangle that is split at its centroid: the part along an edge is where that
 * edge's coordinate is least. For other elements these are all the same.
 */
function sidesOf(L: readonly number[]): number[][] {
  const least = Math.min(...L);
  const tied = [0, 1, 2].filter((k) => L[k] - least < TIE);
  const level = tied.reduce((sum, k) => sum + L[k], 0) / tied.length;
  if (tied.length === 1) return [[...L]];
  return tied.map((side) => L.map((value, k) => (tied.includes(k) ? level - (k === side ? 2e-16 : 0) : value)));
}
