import { Equations } from "../analysis/equations.js";
import { addTimes } from "../analysis/vectors.js";
import { applyMatrices, sumVectors } from "../assembly/assemble.js";
import { createCondensation } from "../assembly/condensation.js";
import type { LocalArrays } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import type { Progress } from "../progress.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import type { ConstrainedSystem } from "./results/result.js";
import { isLoaded } from "./scope.js";
import type { Site } from "./site.js";
import { inertiaOf } from "./structure/inertia.js";
import type { Springs, Structure } from "./structure/structure.js";
import { type Restraints, restrain } from "./supports/restrain.js";
import type { Seat } from "./supports/seats.js";
import { settlementsOf } from "./supports/settlements.js";

/** The loads of one case. */
export interface CaseLoads {
  /** On all dofs, before condensation; and the part of that which comes from initial strains. */
  readonly loads: Float64Array;
  readonly initial: Float64Array;
  /** The forces of each membrane's rim on the assembled dofs, by its support. */
  readonly rimForces: ReadonlyMap<number, Float64Array>;
  /** The sum of the loads and those forces, on the assembled dofs. */
  readonly folded: Float64Array;
  /** Values of all dofs that meet the conditions; and for each seat, where the far ends of its contacts are. */
  readonly offset: Float64Array;
  readonly bases: ReadonlyMap<number, readonly number[]>;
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
    const { constraints, elastic } = restraints;
    super(constraints, createCondensation(constraints.dofs, structure.element, structure.recovery), progress);
    this.restraints = restraints;
    this.elastic = this.stiffnessWith(elastic);
    this.geometric = structure.prestress ? [structure.prestress.stiffness] : [];
  }

  /** The same with other springs. */
  stiffnessWith(springs: ReadonlyMap<number, Springs>): LocalArrays[] {
    const { membraneRims, rim } = this.restraints;
    const parts = [this.structure, ...springs.values(), ...membraneRims.values(), ...(rim ? [rim] : [])];
    return parts.flatMap(({ stiffness }) => stiffness);
  }

  /** The springs of a load case. A seat that has no marks touches everywhere. */
  springsOn(bases: CaseLoads["bases"], touching?: ReadonlyMap<Seat, Float64Array>): Map<number, Springs> {
    const { elastic, seats } = this.restraints;
    const springs = new Map<number, Springs>(elastic);
    for (const [support, seat] of seats) springs.set(support, seat.springs(bases.get(support)!, touching?.get(seat)));
    return springs;
  }

  /** Folded loads, with the forces of the springs whose far ends have moved. */
  withSettled(folded: Float64Array, springs: ReadonlyMap<number, Springs>): Float64Array {
    const terms = [...springs.values()].flatMap(({ settled = [] }) => settled);
    return terms.length > 0 ? addTimes(this.folded(sumVectors(this.dofs, terms)), 1, folded) : folded;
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
    const { structure } = this;
    const settlements = isLoaded(structure.model) ? settlementsOf(structure, structure.cases[index].loads) : [];
    const bases = new Map([...restraints.seats].map(([support, seat]) => [support, seat.baseIn(settlements)]));
    return { loads, initial, rimForces, folded, offset: restraints.offsetIn(settlements), bases };
  }

  /** The mass, and roughly the lowest eigenvalue of the structure if it were free. */
  inertia(): ReturnType<typeof inertiaOf> {
    const { mass, eigenvalue } = inertiaOf(this.structure, this.restraints.mechanism !== undefined);
    return { mass: [...mass, ...[...this.restraints.membraneRims.values()].map((rim) => rim.mass())], eigenvalue };
  }

  /** The equations for other solvers. */
  exported(): ConstrainedSystem {
    const { elastic, geometric } = this;
    return {
      stiffness: () => this.matrix(elastic),
      mass: () => this.matrix(this.inertia().mass),
      ...(geometric.length > 0 ? { geometricStiffness: (): BlockMatrix => this.matrix(geometric) } : {}),
      load: (index = 0) => {
        const { folded, offset, bases } = this.loadsOf(index);
        const lift = this.lift([...elastic, ...geometric], offset);
        return this.rightHandSide(this.withSettled(folded, this.springsOn(bases)), lift);
      },
    };
  }
}

/** Warns when round-off has cost digits that a reader would trust, and throws when it has cost nearly all. */
export function judgeRoundOff({ warnings }: Pick<Site, "warnings">, error: number): void {
  const cause = "the mesh is very fine or uneven, or a support is very soft";
  if (!(error < 0.05)) throw new ModelError("numerical", "model", `round-off spoils the solution: ${cause}`);
  if (error > 1e-6) warnings.add(`round-off leaves about ${Math.floor(-Math.log10(error))} correct digits: ${cause}`);
}
