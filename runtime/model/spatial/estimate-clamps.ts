/** A clamped edge neither bends nor twists. The mixed method holds that only in the limit, and no fan sees what is left. */
import { lineRule } from "../../quadrature.js";
import { dot } from "../../mesh/surface/vectors.js";
import { densityOf, transform } from "./estimate-strains.js";
import { strainFit } from "./fields.js";
import type { Shell } from "./shell.js";
import { edgeFrame } from "./site.js";
import { tripleAt } from "./vectors.js";

/** The energy that the clamped edges' own bending and twisting would have, if it filled their cells. */
export function misfitAtClamps(shell: Shell, strain: Float64Array): number {
  const { mesh, map, energy, element, supports } = shell;
  const { rows, columns } = energy.layout;
  const sides = supports
    .filter(({ spec, conditions }) => spec.type === "clamped" && conditions.every(({ value }) => !value))
    .flatMap(({ sketch }) => sketch.edges ?? [])
    .flatMap((edge) => [...mesh.facetSides.subarray(mesh.facetStart[edge], mesh.facetStart[edge + 1])]);
  const [fit, rule] = [strainFit(shell), lineRule(2 * element.metadata.degrees.u - 2)];
  const [own, turned] = [new Float64Array(rows), new Float64Array(rows)];
  let sum = 0;
  for (const side of new Set(sides)) {
    const cell = Math.floor(side / 3);
    for (const { point, weight } of rule) {
      const L = point.toSpliced(side % 3, 0, 0);
      const [{ tangent, conormal }, weights] = [edgeFrame(shell, { cell, L }, side % 3), fit(L)];
      const { duals, tangents, jacobian } = map;
      own.fill(0);
      for (let i = 3; i < 6; i++)
        for (let q = 0; q < columns; q++) own[i] += weights[q] * strain[(cell * rows + i) * columns + q];
      const across = (vectors: Float64Array, k: number): number => dot(conormal, tripleAt(vectors, 3 * k));
      const along = (vectors: Float64Array, k: number): number => dot(tangent, tripleAt(vectors, 3 * k));
      transform(own, across(duals, 0), across(duals, 1), along(duals, 0), along(duals, 1), turned, 0);
      // Across the edge it may bend.
      turned[3] = 0;
      transform(turned, across(tangents, 0), along(tangents, 0), across(tangents, 1), along(tangents, 1), own, 0);
      sum += ((weight * jacobian) / 2) * densityOf(energy, cell, 0, own);
    }
  }
  return sum;
}
