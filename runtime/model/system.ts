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
import { inertiaOf } from "./structure/inertia.js";
import type { Structure } from "./structure/structure.js";
import { type Restraints, restrain } from "./supports/restrain.js";

/** The loads of one case. */
interface CaseLoads {
  /** On all dofs, before condensation; and the part of that which comes from initial strains. */
  readonly loads: Float64Array;
  readonly initial: Float64Array;
  /** The forces of each membrane's rim on the assembled dofs, by its support. */
  readonly rimForces: ReadonlyMap<number, Float64Array>;
  /** The sum of the loads and those forces, on the assembled dofs. */
  readonly folded: Float64Array;
}

/** The equations of a supported structure: what every analysis of a model starts from. */
export class System extends Equations {
  readonly restraints: Restraints;
  /** The stiffness of the structure, its springs, its foundation and its rims. */
  readonly elastic: readonly LocalArrays[];
  /** The stiffness that the in-plane forces add: one term, or none. */
  readonly geometric: readonly LocalArrays[];

  constructor(
    readonly structure: Structure,
    progress?: Progress,
  ) {
    const restraints = restrain(structure);
    const { constraints, elastic, membraneRims, rim } = restraints;
    super(constraints, createCondensation(constraints.dofs, structure.element, structure.recovery), progress);
    this.restraints = restraints;
    const parts = [structure, ...elastic.values(), ...membraneRims.values(), ...(rim ? [rim] : [])];
    this.elastic = parts.flatMap(({ stiffness }) => stiffness);
    this.geometric = structure.prestress ? [structure.prestress.stiffness] : [];
  }

  loadsOf(index: number): CaseLoads {
    const { dofs, restraints } = this;
    const loading = this.structure.loadings[index];
    if (!loading) throw new RangeError(`There is no load case ${index}.`);
    const initial = sumVectors(dofs, [...loading.initial, ...(restraints.rim?.initial[index] ?? [])]);
    const loads = addTimes(sumVectors(dofs, loading.forces), 1, initial);
    const [folded, rimForces] = [this.folded(loads), new Map<number, Float64Array>()];
    // Condensed dofs are recovered without the rims, so they take none of the rims' forces, and what their own loads
    // move them by acts as a prescribed motion.
    const inner = new Float64Array(loads.length);
    if (restraints.membraneRims.size > 0) this.condensation.recover(inner, loads);
    for (const [support, { stiffness, forces }] of restraints.membraneRims) {
      const own = addTimes(sumVectors(dofs, forces[index]), -1, applyMatrices(dofs, stiffness, inner));
      rimForces.set(support, this.folded(own).fill(0, dofs.entityStart.at(-1)));
      addTimes(folded, 1, rimForces.get(support)!);
    }
    return { loads, initial, rimForces, folded };
  }

  /** The mass, and roughly the lowest eigenvalue of the structure if it were free. */
  inertia(): ReturnType<typeof inertiaOf> {
    const { mass, eigenvalue } = inertiaOf(this.structure);
    return { mass: [...mass, ...[...this.restraints.membraneRims.values()].map((rim) => rim.mass())], eigenvalue };
  }

  /** The equations for other solvers. */
  exported(): ConstrainedSystem {
    const { elastic, geometric } = this;
    return {
      stiffness: () => this.matrix(elastic),
      mass: () => this.matrix(this.inertia().mass),
      ...(geometric.length > 0 ? { geometricStiffness: (): BlockMatrix => this.matrix(geometric) } : {}),
      load: (index = 0) => this.rightHandSide(this.loadsOf(index).folded, this.lift([...elastic, ...geometric])),
    };
  }
}

/** Warns when round-off has cost digits that a reader would trust, and throws when it has cost nearly all. */
export function judgeRoundOff({ warnings }: Site, error: number): void {
  const cause = "the mesh is very fine or uneven, or a support is very soft";
  if (!(error < 0.05)) throw new ModelError("numerical", "model", `round-off spoils the solution: ${cause}`);
  if (error > 1e-6) warnings.add(`round-off leaves about ${Math.floor(-Math.log10(error))} correct digits: ${cause}`);
}
