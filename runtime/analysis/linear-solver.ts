import type { Constraints } from "../assembly/constraints.js";
import { type CellDofMap, quantitiesOf } from "../assembly/dof-map.js";
import { ModelError } from "../errors.js";
import { CellMap } from "../mesh/cell-map.js";
import { middleOf } from "../mesh/cell-points.js";
import { geometryOf } from "../mesh/geometry.js";
import { formatPoint } from "../mesh/mesh-data.js";
import { largest } from "../mesh/small-systems.js";
import { type Analysis, analyse } from "../solver/analysis.js";
import { type BlockMatrix, diagonalOf, multiply } from "../solver/block-matrix.js";
import { factorise } from "../solver/factorise.js";
import { LuFactor } from "../solver/lu-factor.js";
import { SingularMatrixError } from "../solver/singular-matrix-error.js";
import { slotsOf } from "../assembly/places.js";
import { addTimes } from "./vectors.js";

/** Gives the x of A x = b. */
export type Inverse = (b: Float64Array) => Float64Array;

/** The part of a solution that round-off may change. */
const MOST_ROUND_OFF = 1e-3;

const CAUSES =
  "a boundary value may be missing, a field may be in no term or fixed only up to a constant, or a coefficient may be zero";

/** A factorised matrix, with the scale of each unknown that makes its diagonal about one. */
export interface Factorised {
  readonly solve: Inverse;
  readonly scale: Float64Array;
  /** The number of negative eigenvalues. If the matrix is not symmetric, only whether it is odd is known: 1 or 0. */
  readonly negativePivots: number;
  readonly isSymmetric: boolean;
}

export type Inertia = Pick<Factorised, "negativePivots" | "isSymmetric">;

/** Without the memory of the factors. */
export const inertiaOf = ({ negativePivots, isSymmetric }: Inertia): Inertia => ({ negativePivots, isSymmetric });

/** How many more negative eigenvalues a matrix has than an earlier one, as far as that is known. */
export function moreNegative(later: Inertia, earlier: Inertia): number {
  const more = later.negativePivots - earlier.negativePivots;
  return later.isSymmetric && earlier.isSymmetric ? more : Math.abs(more % 2);
}

export type Factoriser = (matrix: BlockMatrix, where: string) => Factorised;

/**
 * Factorises matrices of one pattern, with one ordering: by Cholesky's method until one is `indefinite`, then with
 * pivoting, and by LU if it is not symmetric. A singular one is refused in the name of `where`.
 */
export function createFactoriser(constraints: Constraints<CellDofMap>, indefinite: boolean = false): Factoriser {
  let analysis: Analysis | undefined;
  return function factorised(matrix: BlockMatrix, where: string): Factorised {
    if (constraints.size === 0)
      return { solve: (b) => b, scale: new Float64Array(0), negativePivots: 0, isSymmetric: true };
    analysis ??= analyse(matrix.pattern, { positions: constraints.positions });
    const pivots = indefinite || diagonalOf(matrix).some((entry) => entry <= 0);
    try {
      const { solve, factor, negativePivots } = factorise(matrix, { analysis, indefinite: pivots });
      // The scales of LU balance its columns against its rows, and are not those of a motion.
      const diagonal = matrix.transposed && diagonalOf(matrix);
      const own = diagonal?.every((entry) => entry > 0) && diagonal.map((entry) => 1 / Math.sqrt(entry));
      const negative = factor instanceof LuFactor ? Number(factor.isReversing) : negativePivots;
      return { solve, scale: own || factor.scale, negativePivots: negative, isSymmetric: !matrix.transposed };
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      if (pivots || matrix.transposed) {
        const reason = `the matrix is singular: nothing determines ${describeUnknown(constraints, error.unknown)}`;
        throw new ModelError("mechanism", where, `${reason}; ${CAUSES}`);
      }
      indefinite = true;
      return factorised(matrix, where);
    }
  };
}

/** Solves with a step of iterative refinement, whose size tells whether the solution can be trusted. */
export function solveRefined(matrix: BlockMatrix, inverse: Inverse, b: Float64Array, where: string): Float64Array {
  const x = inverse(b);
  const residual = new Float64Array(b.length);
  multiply(matrix, x, residual);
  const excess = inverse(addTimes(residual, -1, b));
  if (largest(excess) <= MOST_ROUND_OFF * largest(x)) return addTimes(x, -1, excess);
  throw new ModelError(
    "numerical",
    where,
    `the matrix is so nearly singular that round-off spoils the solution; ${CAUSES}`,
  );
}

/** The dof that an unknown stands for. */
export const dofOf = ({ size, expand }: Constraints<CellDofMap>, unknown: number): number =>
  expand(new Float64Array(size).fill(1, unknown, unknown + 1)).indexOf(1);

const entityOf = ({ entityStart }: CellDofMap, dof: number): number =>
  entityStart.findLastIndex((start) => start <= dof);

/** The middle of the vertex, edge, face or cell that a dof belongs to. */
export function placeOfDof(dofs: CellDofMap, dof: number): number[] {
  const use = dofs.entities.indexOf(entityOf(dofs, dof));
  const middle = middleOf(dofs.mesh.cell, slotsOf(dofs.metadata)[use % dofs.slots].vertices);
  return new CellMap(geometryOf(dofs.mesh))
    .moveTo(Math.floor(use / dofs.slots))
    .at(middle)
    .point();
}

/** What an unknown is, and where. */
function describeUnknown(constraints: Constraints<CellDofMap>, unknown: number): string {
  const [{ dofs }, dof] = [constraints, dofOf(constraints, unknown)];
  const entity = entityOf(dofs, dof);
  const { name } = quantitiesOf(dofs, entity)[dof - dofs.entityStart[entity]];
  return `${name} near ${formatPoint(...placeOfDof(dofs, dof))}`;
}
