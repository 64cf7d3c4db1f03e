/** The totals of the loads, and the force and moment that each support takes. */
import { applyMatrices } from "../../assembly/assemble.js";
import { localDofs, localValues } from "../../assembly/dof-map.js";
import { cellCount } from "../../mesh/mesh.js";
import { localDofsOf } from "./nodes.js";
import type { SpatialReaction, SpatialTotals, Vector } from "./result.js";
import type { Shell } from "./shell.js";
import { CellMap } from "../../mesh/cell-map.js";
import { cross, norm, plus, scaled, unit } from "../../mesh/surface/vectors.js";
import { EDGE_STEPS } from "./site.js";
import { ORIGIN, tripleAt } from "./vectors.js";

/** The weight of the value at each of some `points` in the polynomial through them, at x. */
const lagrangeWeights = (points: readonly number[], x: number): number[] =>
  points.map((own, i) =>
    points.reduce((weight, other, j) => (i === j ? weight : (weight * (x - other)) / (own - other)), 1),
  );

export interface Balance {
  /** On all dofs: the loads, and what resists less the loads. */
  readonly applied: Float64Array;
  readonly unbalanced: Float64Array;
  readonly u: Float64Array;
  /** Whether the forces act on the deformed shell. */
  readonly isDeformed: boolean;
}

export type Totals = Omit<SpatialTotals, "strainEnergy"> & { readonly residual: number };

export function createTotals(shell: Shell): (balance: Balance) => Totals {
  const { dofs, mesh, supports, constraints, energy } = shell;
  const { metadata } = dofs;
  const [nodes, turns, dofsOf] = [
    localDofsOf(metadata, "u"),
    [0, 1, 2].map((k) => localDofsOf(metadata, "turn", k)),
    localDofs(dofs),
  ];
  /** For each dof: 0 to 2 for a displacement's axis, 3 to 5 for a turn on that edge of its cell, or -1; and a cell that has it. */
  const [kinds, owners] = [new Int8Array(dofs.size).fill(-1), new Int32Array(dofs.size)];
  for (let t = 0; t < cellCount(mesh); t++) {
    const { index } = dofsOf(t);
    for (let i = 0; i < index.length; i++) owners[index[i]] = t;
    for (const { local, step } of nodes) for (let i = 0; i < 3; i++) kinds[index[local + i * step]] = i;
    for (let k = 0; k < 3; k++) for (const { local } of turns[k]) kinds[index[local]] = 3 + k;
  }
  const [map, moved] = [new CellMap(shell.map.geometry), new Float64Array(metadata.size)];

  /** The resultant of forces on some dofs. A turn acts about its edge as that runs at the points where twists are measured. */
  function resultantOf(
    forces: Iterable<readonly [dof: number, force: number]>,
    about: Vector,
    u?: Float64Array,
  ): [Vector, Vector] {
    const gather = u && localValues(dofs, u);
    let [force, moment] = [ORIGIN, ORIGIN];
    for (const [dof, size] of forces) {
      const [t, kind] = [owners[dof], kinds[dof]];
      if (size === 0 || kind < 0) continue;
      map.geometry.gather(t, map.xy, 0);
      gather?.(t, moved);
      if (gather)
        nodes.forEach(({ local, step }, a) => [0, 1, 2].forEach((i) => (map.xy[3 * a + i] += moved[local + i * step])));
      const { index, sign } = dofsOf(t);
      const own = index.indexOf(dof);
      if (kind < 3) {
        const vector = tripleAt([0, 0, 0].with(kind, size));
        const a = nodes.findIndex(({ local, step }) => local + kind * step === own);
        [force, moment] = [plus(force, vector), plus(moment, cross(plus(tripleAt(map.xy, 3 * a), about, -1), vector))];
        continue;
      }
      const [edge, end] = [kind - 3, (kind - 1) % 3];
      const points = energy.hinges.points!.filter((_, q) => energy.hinges.edges![q] === edge);
      const weights = lagrangeWeights(
        points.map((L) => L[end]),
        turns[edge].find(({ local }) => local === own)!.L[end],
      );
      points.forEach((L, q) => {
        const { tangents } = map.at(L);
        const tangent = unit(plus(scaled(EDGE_STEPS[edge][0], tangents), tripleAt(tangents, 3), EDGE_STEPS[edge][1]));
        moment = plus(moment, tangent, sign[own] * size * weights[q]);
      });
    }
    return [tripleAt(force), tripleAt(moment)];
  }

  return ({ applied, unbalanced, u, isDeformed }) => {
    const multipliers = constraints.multipliers(unbalanced);
    let next = 0;
    const reactions = supports.map(({ conditions, springs, sketch, about }, support): SpatialReaction => {
      const held = conditions.flatMap((condition) => {
        const size = -multipliers[next++];
        return condition.dofs.map((dof, i) => [dof, size * condition.weights[i]] as const);
      });
      const forces = springs.length > 0 ? applyMatrices(dofs, springs, u).entries() : held;
      const [[forceX, forceY, force], moment] = resultantOf(forces, about, isDeformed ? u : undefined);
      return { support, name: sketch.name, forceX, forceY, force, moment, about };
    });
    const load = [0, 0, 0];
    let gross = 0;
    for (let dof = 0; dof < kinds.length; dof++) {
      if (kinds[dof] < 0 || kinds[dof] > 2) continue;
      load[kinds[dof]] += applied[dof];
      gross += Math.abs(applied[dof]) + Math.abs(unbalanced[dof]);
    }
    const reaction = reactions.reduce((sum, { forceX, forceY, force }) => plus(sum, [forceX, forceY, force]), ORIGIN);
    const [[loadX, loadY], [reactionX, reactionY]] = [load, reaction];
    const residual = gross && norm(plus(load, reaction, -1)) / gross;
    return { loadX, loadY, load: load[2], reactionX, reactionY, reaction: reaction[2], reactions, residual };
  };
}
