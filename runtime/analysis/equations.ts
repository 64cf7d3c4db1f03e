import { applyMatrices, assembleMatrix, bilinear, sumVectors } from "../assembly/assemble.js";
import { type Condensation, createCondensation } from "../assembly/condensation.js";
import type { Constraints } from "../assembly/constraints.js";
import type { DofMap } from "../assembly/dof-map.js";
import type { LocalArrays } from "../assembly/integrate.js";
import { type Sparsity, createSparsity } from "../assembly/pattern.js";
import { ModelError } from "../errors.js";
import { formatPoint } from "../mesh/mesh-data.js";
import type { Site } from "../model/site.js";
import type { Progress } from "../progress.js";
import type { ConstrainedSystem } from "../model/results/result.js";
import { type Analysis, analyse } from "../solver/analysis.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import { type Factorisation, factorise } from "../solver/factorise.js";
import { SingularMatrixError } from "../solver/singular-matrix-error.js";
import type { Restraints } from "../model/supports/restrain.js";
import type { Loading, Structure } from "../model/theory.js";
import { addTimes } from "./vectors.js";

/** The equations of a supported structure: what every analysis starts from. */
export class Equations {
  readonly constraints: Constraints;
  readonly dofs: DofMap;
  readonly condensation: Condensation;
  /** The stiffness of the structure, its springs, its foundation and its rims. */
  readonly elastic: readonly LocalArrays[];
  /** The stiffness that the in-plane forces add: one term, or none. */
  readonly geometric: readonly LocalArrays[];
  readonly loadings: readonly Loading[];
  private readonly sparsity: Sparsity;
  private analysis?: Analysis;

  constructor(
    readonly site: Site,
    readonly structure: Structure,
    readonly restraints: Restraints,
    readonly progress?: Progress,
  ) {
    this.constraints = restraints.constraints;
    this.dofs = this.constraints.dofs;
    this.condensation = createCondensation(this.dofs, site.element, structure.recovery);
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
    this.sparsity = createSparsity(this.constraints);
  }

  /** The sum of some terms, on the free unknowns. */
  matrix(terms: readonly LocalArrays[]): BlockMatrix {
    this.progress?.("assembly", 0);
    const matrix = assembleMatrix(this.sparsity, terms.map(this.condensation.matrices));
    this.progress?.("assembly", 1);
    return matrix;
  }

  /** The sum of some terms times a vector of all dofs. */
  apply(terms: readonly LocalArrays[], vector: Float64Array, only?: Uint8Array): Float64Array {
    return applyMatrices(this.dofs, terms.map(this.condensation.matrices), vector, only);
  }

  /** The bilinear form of one term, for two vectors of all dofs. */
  product(term: LocalArrays, a: Float64Array, b: Float64Array): number {
    return bilinear(this.dofs, this.condensation.matrices(term), a, b);
  }

  /** The forces on all dofs that the prescribed values cause, with the free unknowns held at zero. */
  lift(terms: readonly LocalArrays[]): Float64Array {
    const { offset, touched } = this.constraints;
    return this.restraints.conditions.some(({ value }) => value)
      ? this.apply(terms, offset, touched)
      : new Float64Array(offset.length);
  }

  /** The loads of a case on all dofs, before condensation. */
  loads({ forces, initial }: Loading): Float64Array {
    return sumVectors(this.dofs, [...forces, ...(initial?.forces ?? [])]);
  }

  /** The same with the loads on condensed dofs passed on to the others. */
  folded(loads: Float64Array): Float64Array {
    const folded = loads.slice();
    this.condensation.foldLoads(folded);
    return folded;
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

  rightHandSide(folded: Float64Array, lift: Float64Array): Float64Array {
    return this.constraints.reduce(addTimes(folded.slice(), -1, lift));
  }

  /** Factorises a matrix that should be positive definite. `explain` may throw a better error if it is not. */
  factorise(matrix: BlockMatrix, explain?: () => void): Factorisation {
    const { progress } = this;
    const { positions, blockStart } = this.constraints;
    this.analysis ??= analyse(matrix.pattern, { positions, progress });
    try {
      return factorise(matrix, { analysis: this.analysis, progress });
    } catch (error) {
      const overflow = error instanceof ModelError && error.code === "numerical";
      if (overflow) throw outOfRange();
      if (!(error instanceof SingularMatrixError)) throw error;
      explain?.();
      const block = blockStart.findLastIndex((start) => start <= error.unknown);
      const near = formatPoint(positions[2 * block], positions[2 * block + 1]);
      const causes = "a support is far too soft, stiffnesses or triangles differ too much, or the units are extreme";
      throw new ModelError("numerical", "model", `round-off swamps the stiffness near ${near}: ${causes}`);
    }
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

export function outOfRange(): ModelError {
  return new ModelError("numerical", "model", "its numbers overflow floating point; use other units");
}

/** Warns when round-off has cost digits that a reader would trust, and throws when it has cost nearly all. */
export function judgeRoundOff({ warnings }: Site, error: number): void {
  const cause = "the mesh is very fine or uneven, or a support is very soft";
  if (!(error < 0.05)) throw new ModelError("numerical", "model", `round-off spoils the solution: ${cause}`);
  if (error > 1e-6) warnings.add(`round-off leaves about ${Math.floor(-Math.log10(error))} correct digits: ${cause}`);
}
