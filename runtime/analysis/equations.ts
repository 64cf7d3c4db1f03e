import { applyMatrices, assembleMatrix, bilinear } from "../assembly/assemble.js";
import type { Condensation } from "../assembly/condensation.js";
import type { Constraints } from "../assembly/constraints.js";
import type { CellDofMap, DofMap } from "../assembly/dof-map.js";
import type { CellArrays } from "../assembly/integrate.js";
import { type Sparsity, createSparsity } from "../assembly/pattern.js";
import { ModelError, isFault } from "../errors.js";
import { formatPoint } from "../mesh/mesh-data.js";
import type { Progress } from "../progress.js";
import { type Analysis, analyse } from "../solver/analysis.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import { type Factorisation, factorise } from "../solver/factorise.js";
import { SingularMatrixError } from "../solver/singular-matrix-error.js";
import { dofOf, placeOfDof } from "./linear-solver.js";
import { addTimes } from "./vectors.js";

/** Linear equations on the unknowns that some constraints leave free. A matrix is given as the terms that add up to it. */
export class Equations<Dofs extends CellDofMap = DofMap> {
  readonly dofs: Dofs;
  private readonly sparsity: Sparsity<Dofs>;
  private analysis?: Analysis;

  constructor(
    readonly constraints: Constraints<Dofs>,
    readonly condensation: Condensation,
    readonly progress?: Progress,
  ) {
    this.dofs = constraints.dofs;
    this.sparsity = createSparsity(constraints);
  }

  /** The sum of some terms, on the free unknowns. */
  matrix(terms: readonly CellArrays[]): BlockMatrix {
    this.progress?.("assembly", 0);
    const matrix = assembleMatrix(this.sparsity, terms.map(this.condensation.matrices));
    this.progress?.("assembly", 1);
    return matrix;
  }

  /** The sum of some terms times a vector of all dofs. */
  apply(terms: readonly CellArrays[], vector: Float64Array, only?: Uint8Array): Float64Array {
    return applyMatrices(this.dofs, terms.map(this.condensation.matrices), vector, only);
  }

  /** The bilinear form of one term, for two vectors of all dofs. */
  product(term: CellArrays, a: Float64Array, b: Float64Array): number {
    return bilinear(this.dofs, this.condensation.matrices(term), a, b);
  }

  /** The forces on all dofs that the prescribed values cause, with the free unknowns held at zero. */
  lift(terms: readonly CellArrays[], offset: Float64Array): Float64Array {
    const { touched } = this.constraints;
    return offset.some((value) => value !== 0) ? this.apply(terms, offset, touched) : new Float64Array(offset.length);
  }

  /** Loads on all dofs, with those on condensed dofs passed on to the others. */
  folded(loads: Float64Array): Float64Array {
    const folded = loads.slice();
    this.condensation.foldLoads(folded);
    return folded;
  }

  rightHandSide(folded: Float64Array, lift: Float64Array): Float64Array {
    return this.constraints.reduce(addTimes(folded.slice(), -1, lift));
  }

  /** Factorises a matrix that should be positive definite. `explain` may throw a better error if it is not. */
  factorise(matrix: BlockMatrix, explain?: () => void): Factorisation {
    const { progress } = this;
    const { positions } = this.constraints;
    this.analysis ??= analyse(matrix.pattern, { positions, progress });
    try {
      return factorise(matrix, { analysis: this.analysis, progress });
    } catch (error) {
      const overflow = isFault(error, "numerical");
      if (overflow) throw outOfRange();
      if (!(error instanceof SingularMatrixError)) throw error;
      explain?.();
      const near = formatPoint(...placeOfDof(this.dofs, dofOf(this.constraints, error.unknown)));
      const causes = "a support is far too soft, stiffnesses or triangles differ too much, or the units are extreme";
      throw new ModelError("numerical", "model", `round-off swamps the stiffness near ${near}: ${causes}`);
    }
  }
}

export function outOfRange(): ModelError {
  return new ModelError("numerical", "model", "its numbers overflow floating point; use other units");
}
