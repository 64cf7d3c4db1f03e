import { Equations } from "../analysis/equations.js";
import { addTimes } from "../analysis/vectors.js";
import { applyMatrices, sumVectors } from "../assembly/assemble.js";
import { createCondensation } from "../assembly/condensation.js";
import type { LocalArrays } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import type { Progress } from "../progress.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import type { ConstrainedSystem } from "./results/result.js";
import type { Site } from "./site.js";
import type { Loading, Structure } from "./structure/structure.js";
import type { Restraints } from "./supports/restrain.js";

/** The equations of a supported structure: what every analysis of a model starts from. */
export class System extends Equations {
  /** The stiffness of the structure, its springs, its foundation and its rims. */
  readonly elastic: readonly LocalArrays[];
  /** The stiffness that the in-plane forces add: one term, or none. */
  readonly geometric: readonly LocalArrays[];
  readonly loadings: readonly Loading[];

  constructor(
    readonly site: Site,
    readonly structure: Structure,
    readonly restraints: Restraints,
    progress?: Progress,
  ) {
    const { constraints } = restraints;
    super(constraints, createCondensation(constraints.dofs, site.element, structure.recovery), progress);
    const rim = restraints.rim.length > 0 ? structure.rim?.(restraints.rim) : undefined;
    const springs = [...restraints.elastic.values(), ...restraints.membraneRims.values()].flatMap(
      ({ stiffness }) => stiffness,
    );
    this.elastic = [...structure.stiffness, ...springs, ...(rim ? [rim.stiffness] : [])];
    this.loadings = structure.loadings.map((loading, i) => {
      const [{ initial }, more] = [loading, rim?.initial[i]];
      return initial && more ? { ...loading, initial: { ...initial, forces: [...initial.forces, more] } } : loading;
    });
    this.geometric = structure.prestress ? [structure.prestress.stiffness] : [];
  }

  /** The loads of a case on all dofs, before condensation. */
  loads({ forces, initial }: Loading): Float64Array {
    return sumVectors(this.dofs, [...forces, ...(initial?.forces ?? [])]);
  }

  /**
   * The forces of each rim on the assembled dofs, in a case with the given loads. Condensed dofs are recovered without the
   * rims, so they take none of these, and what their own loads move them by acts as a prescribed motion.
   */
  rimForces(index: number, loads: Float64Array): Map<number, Float64Array> {
    const all = new Map<number, Float64Array>();
    if (this.restraints.membraneRims.size === 0) return all;
    const inner = new Float64Array(loads.length);
    this.condensation.recover(inner, loads);
    for (const [support, { stiffness, forces }] of this.restraints.membraneRims) {
      const own = addTimes(sumVectors(this.dofs, forces[index]), -1, applyMatrices(this.dofs, stiffness, inner));
      all.set(support, this.folded(own).fill(0, this.dofs.entityStart.at(-1)));
    }
    return all;
  }

  /** The mass, and roughly the lowest eigenvalue of the structure if it were free. */
  inertia(): ReturnType<Structure["inertia"]> {
    const { mass, eigenvalue } = this.structure.inertia();
    return { mass: [...mass, ...[...this.restraints.membraneRims.values()].map((rim) => rim.mass())], eigenvalue };
  }

  /** The equations for other solvers. */
  exported(): ConstrainedSystem {
    const { elastic, geometric } = this;
    return {
      stiffness: () => this.matrix(elastic),
      mass: () => this.matrix(this.inertia().mass),
      ...(geometric.length > 0 ? { geometricStiffness: (): BlockMatrix => this.matrix(geometric) } : {}),
      load: (index = 0): Float64Array => {
        const loading = this.loadings[index];
        if (!loading) throw new RangeError(`There is no load case ${index}.`);
        const loads = this.loads(loading);
        const folded = this.folded(loads);
        for (const forces of this.rimForces(index, loads).values()) addTimes(folded, 1, forces);
        return this.rightHandSide(folded, this.lift([...elastic, ...geometric]));
      },
    };
  }
}

/** Warns when round-off has cost digits that a reader would trust, and throws when it has cost nearly all. */
export function judgeRoundOff({ warnings }: Site, error: number): void {
  const cause = "the mesh is very fine or uneven, or a support is very soft";
  if (!(error < 0.05)) throw new ModelError("numerical", "model", `round-off spoils the solution: ${cause}`);
  if (error > 1e-6) warnings.add(`round-off leaves about ${Math.floor(-Math.log10(error))} correct digits: ${cause}`);
}
