import { type DofMap, gatherCorners, localDofs } from "../../assembly/dof-map.js";
import { batchOf, formOf } from "../../assembly/integrate.js";
import { type Place, type Site, findPlace } from "../site.js";
import type { FieldRule } from "../structure/structure.js";
import type { FieldInfo, Probe, Solution } from "./result.js";

/** Area coordinates this close count as equal. */
const TIE = 1e-9;

/** The fields of a vector of all dofs. It reads the vector at each call, so a later scaling takes effect. */
export function createSolution(
  site: Site,
  dofs: DofMap,
  fields: readonly FieldInfo[],
  rule: FieldRule,
  u: Float64Array,
): Solution & { probe(place: Place): Probe } {
  const { mesh, element } = site;
  const { rows } = formOf(element, "field");
  const { xy, c, out: results, run } = batchOf(element, "field");
  const quantities = results.subarray(0, rows);
  const values = new Float64Array(fields.length);
  const dofsOf = localDofs(dofs);

  function evaluate(triangle: number, L: ArrayLike<number>, out: Float64Array): void {
    gatherCorners(mesh, triangle, xy);
    const { index, sign } = dofsOf(triangle);
    for (let k = 0; k < 3; k++) c[k] = L[k];
    for (let i = 0; i < index.length; i++) c[3 + i] = sign[i] * u[index[i]];
    run(1);
    rule(triangle, L, quantities, out);
  }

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

  return { evaluate, probe, at: (x, y) => probe(findPlace(site, [x, y], "at")) };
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
