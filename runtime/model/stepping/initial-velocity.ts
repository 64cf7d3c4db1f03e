import { Equations } from "../../analysis/equations.js";
import { addTimes } from "../../analysis/vectors.js";
import { sumVectors } from "../../assembly/assemble.js";
import { constrain } from "../../assembly/constraints.js";
import { ModelError } from "../../errors.js";
import { createField } from "../field.js";
import { overArea } from "../loads/forces.js";
import type { Transient } from "../schema/analysis.js";
import { sampleAt } from "../sections/properties.js";
import { pointIn, selectTriangles } from "../site.js";
import { concentratedMomentum } from "../structure/added-masses.js";
import { chartOf, layersOf } from "../structure/body.js";
import { inertiaOf, massPerArea } from "../structure/inertia.js";
import { resolved } from "../surface/chart.js";
import type { System } from "../system.js";

/** That of the initial velocity, on all dofs. */
export function momentumOf(system: System, { velocity, region }: NonNullable<Transient["initial"]>): Float64Array {
  const { structure, dofs } = system;
  const where = "analysis.initial";
  if (velocity === undefined && region !== undefined)
    throw new ModelError("invalid-model", `${where}.velocity`, "is missing");
  if (velocity === undefined) return new Float64Array(dofs.size);
  const fields = [velocity]
    .flat()
    .map((spec, i) => createField(spec, `${where}.velocity${Array.isArray(velocity) ? `[${i}]` : ""}`));
  const triangles = region === undefined ? undefined : selectTriangles(structure, region, `${where}.region`);
  const inside = triangles && new Set(triangles);
  const velocityAt = (t: number, L: ArrayLike<number>): number[] =>
    fields.map(({ at }) => (inside?.has(t) === false ? 0 : at(...pointIn(structure.mesh, t, L))));
  const [perArea, here] = [massPerArea(structure), new Float64Array(1)];
  const spread = overArea(structure, { key: "velocity", fields }, triangles, (t, L, out) => {
    sampleAt(perArea, t, L, here);
    out.set(velocityAt(t, L).map((part) => here[0] * part));
  });
  const concentrated = concentratedMomentum(structure, ({ triangle, L }) =>
    resolved(chartOf(structure, triangle, L), velocityAt(triangle, L)),
  );
  return withRims(system, system.folded(sumVectors(dofs, [spread, concentrated])));
}

/** The material between a held curve and its chords moves as the triangles beside it do. */
function withRims(system: System, momentum: Float64Array): Float64Array {
  const { structure, restraints, dofs, condensation } = system;
  if (restraints.membraneRims.size === 0 || layersOf(structure)[0].all.some(({ density }) => !density)) return momentum;
  const free = new Equations(constrain(dofs), condensation);
  const { reduce, expand } = free.constraints;
  const velocity = expand(free.factorise(free.matrix(inertiaOf(structure, false).mass)).solve(reduce(momentum)));
  const rims = [...restraints.membraneRims.values()].map((rim) => rim.mass());
  return addTimes(momentum, 1, system.apply(rims, velocity));
}
