/** The linear theory's answer to some loads. */
import type { Equations } from "../../analysis/equations.js";
import { addTimes, blend, dot } from "../../analysis/vectors.js";
import { applyMatrices, sumVectors } from "../../assembly/assemble.js";
import type { CellDofMap } from "../../assembly/dof-map.js";
import { largest } from "../../mesh/small-systems.js";
import { judgeRoundOff } from "../system.js";
import { type Deformation, elasticStrainOf } from "./fields.js";
import { heatedBy } from "./heat.js";
import { type PlacedLoad, forcesAtRest, loadingOf } from "./loads.js";
import type { Shell } from "./shell.js";
import type { Balance } from "./totals.js";

export interface LinearState extends Deformation, Balance {
  readonly stress: Float64Array;
  /** The strain less what the heat would cause freely. */
  readonly elasticStrain: Float64Array;
  readonly strainEnergy: number;
}

/** Refinement ends at a correction of this part of the solution, or after so many. */
const SETTLED = 1e-9;
const MOST_PASSES = 8;

/**
 * Factorises the stiffness, and gives a function that solves with it. Its residuals come from the strains, and so are far
 * more exact than the rounded matrix of a thin shell.
 */
export function linearSolver(
  shell: Shell,
  equations: Equations<CellDofMap>,
): (loads: readonly PlacedLoad[]) => LinearState {
  const { dofs, energy, springs, constraints, mechanism } = shell;
  if (mechanism) throw mechanism.error;
  const { solve } = equations.factorise(equations.matrix([energy.elastic(), ...springs]));
  return (loads) => {
    const loading = loadingOf(shell, loads);
    const [applied, heated] = [forcesAtRest(shell, loading), loading.heat && heatedBy(shell, loading.heat)];
    function stateOf(u: Float64Array): LinearState {
      const strain = energy.table("LinearStrain", u);
      const [stress, sprung] = [energy.stressOf(strain, heated?.prestress), applyMatrices(dofs, springs, u)];
      const unbalanced = addTimes(addTimes(sumVectors(dofs, [energy.linearForces(stress)]), 1, sprung), -1, applied);
      const elasticStrain = elasticStrainOf({ strain, free: heated?.free });
      const strainEnergy = (energy.work(stress, elasticStrain) + dot(u, sprung)) / 2;
      return {
        u,
        strain,
        heat: loading.heat,
        free: heated?.free,
        stress,
        elasticStrain,
        strainEnergy,
        applied,
        unbalanced,
        isDeformed: false,
      };
    }
    const isAtRest = !heated && largest(constraints.offset) === 0;
    let state = stateOf(isAtRest ? constraints.expand(solve(constraints.reduce(applied))) : constraints.offset);
    let error = 0;
    for (let pass = 0, before = Infinity; pass < MOST_PASSES; pass++, before = error) {
      const change = constraints.expand(solve(constraints.reduce(state.unbalanced)));
      const u = blend([1, state.u], [-1, change]);
      // A shell that is held against its heat has forces, and a displacement that is all round-off.
      const held = heated ? Math.abs(dot(change, state.unbalanced)) / (state.strainEnergy || 1) : Infinity;
      error = Math.min(largest(change) / (largest(u) || 1), Math.sqrt(held));
      if (error <= SETTLED || error > before / 2) break;
      state = stateOf(u);
    }
    judgeRoundOff(shell, error);
    return state;
  };
}
