/** A sum of terms under conditions, as a residual and its tangent. */
import { applyMatrices, assembleMatrix, sumVectors } from "../assembly/assemble.js";
import type { Condition } from "../assembly/condition.js";
import { type Constraints, constrain } from "../assembly/constraints.js";
import type { Discretisation } from "../assembly/discretisation.js";
import type { CellDofMap } from "../assembly/dof-map.js";
import { type CellArrays, partsOf } from "../assembly/integrate.js";
import { createSparsity } from "../assembly/pattern.js";
import type { Term } from "../assembly/terms.js";
import { ModelError } from "../errors.js";
import { cellName } from "../mesh/mesh.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import { createFactoriser, type Factoriser } from "./linear-solver.js";
import { addTimes } from "./vectors.js";

/** Equations `forces(u) = loads` on the free unknowns. All vectors are of all dofs. */
export interface NonlinearSystem {
  readonly constraints: Constraints<CellDofMap>;
  readonly loads: Float64Array;
  /** @throws ModelError with the code `numerical` and the cell, if the energy or the forces are not finite there. */
  forces(u: Float64Array): Float64Array;
  /** The derivative of the forces, on the free unknowns. */
  tangent(u: Float64Array): BlockMatrix;
  /** That derivative times a change of the dofs in the cells that are under conditions. */
  lift(u: Float64Array, change: Float64Array): Float64Array;
  /** Factorises a tangent. All share one ordering. */
  readonly factorise: Factoriser;
}

/** The kernels of a term that depends on the solution. */
interface NonlinearTerm {
  readonly term: Term;
  readonly energy?: string;
  readonly residual: string;
  readonly tangent: string;
}

export interface WeakForm {
  readonly space: Discretisation;
  readonly constraints: Constraints<CellDofMap>;
  readonly matrices: readonly { readonly term: Term; readonly arrays: CellArrays }[];
  readonly nonlinear: readonly NonlinearTerm[];
  readonly loads: Float64Array;
}

/** The results of `fix` and `clamp`, or conditions of one's own. */
export type Conditions = readonly (Condition | readonly Condition[])[];

function requireOwn(space: Discretisation, term: Term, where: string): void {
  if (term?.space !== space) throw new ModelError("invalid-model", where, "must come from this space's term()");
}

/** The arrays of terms that must all be constant, and either all loads or all matrices. */
function constantArrays(space: Discretisation, terms: readonly Term[], isLoad: boolean, where: string): CellArrays[] {
  return terms.flatMap((term, i) => {
    requireOwn(space, term, `${where}[${i}]`);
    const { takesDofs, columns } = space.element.metadata.forms[term.form];
    if (takesDofs || (columns === 1) !== isLoad)
      throw new ModelError(
        "invalid-model",
        `${where}[${i}]`,
        `must be a ${isLoad ? "load" : "bilinear form"}, and ${term.form} is none`,
      );
    return finite(space, term.arrays(), `the ${isLoad ? "load" : "matrix of"} ${term.form}`);
  });
}

export const loadsOf = (space: Discretisation, terms: readonly Term[], where: string): Float64Array =>
  sumVectors(space.dofs, constantArrays(space, terms, true, where));

export const matricesOf = (space: Discretisation, terms: readonly Term[], where: string): CellArrays[] =>
  constantArrays(space, terms, false, where);

export function refuseCondensed({ dofs }: Discretisation, what: string): void {
  if (dofs.metadata.dofs.condensed.length > 0)
    throw new ModelError("unsupported", "solve", `${what} needs an element without condensed dofs`);
}

/** Sorts terms by their kinds. Of conditions that contradict each other, those of the later group hold. */
export function weakForm(space: Discretisation, terms: readonly Term[], conditions: Conditions): WeakForm {
  const { dofs, element } = space;
  const { forms } = element.metadata;
  const linear: WeakForm["matrices"][number][] = [];
  const nonlinear: NonlinearTerm[] = [];
  terms.forEach((term, i) => {
    requireOwn(space, term, `terms[${i}]`);
    const { takesDofs, derivative } = forms[term.form];
    const second = derivative && forms[derivative].derivative;
    if (!takesDofs) linear.push({ term, arrays: term.arrays() });
    else if (second) nonlinear.push({ term, energy: term.form, residual: derivative, tangent: second });
    else if (derivative) nonlinear.push({ term, residual: term.form, tangent: derivative });
    else
      throw new ModelError(
        "unsupported",
        `form ${term.form}`,
        "has no derivative; name the energy or the residual itself",
      );
  });
  const matrices = linear.filter(({ arrays }) => arrays.kind !== "vector");
  if (matrices.length + nonlinear.length === 0)
    throw new ModelError(
      "invalid-model",
      "terms",
      "needs a bilinear form, an energy or a residual, and has only loads",
    );
  const loads = linear.flatMap(({ term, arrays }) =>
    arrays.kind === "vector" ? finite(space, arrays, `the load ${term.form}`) : [],
  );
  return {
    space,
    constraints: constrain(dofs, conditions.toReversed().flat()),
    matrices,
    nonlinear,
    loads: sumVectors(dofs, loads),
  };
}

/** The same arrays, which name the cell where one is not finite. */
function finite({ mesh }: Discretisation, arrays: CellArrays, what: string, cause: string = ""): CellArrays[] {
  return partsOf(arrays).map((part) => ({
    ...part,
    forEach: (visit, only) =>
      part.forEach((t, values, offset, neighbour) => {
        let sum = 0;
        for (let i = offset, end = i + (part.kind === "vector" ? part.rows : part.rows ** 2); i < end; i++)
          sum += values[i];
        if (!Number.isFinite(sum))
          throw new ModelError("numerical", cellName(mesh, t), `${what} is not finite there${cause}`);
        visit(t, values, offset, neighbour);
      }, only),
  }));
}

/** Assembles matrices in one pattern. Only a sum that is not finite is worth a search for the cell. */
export function assembler(
  { constraints, space }: WeakForm,
  kernels: readonly string[],
): (terms: WeakForm["matrices"]) => BlockMatrix {
  const { forms } = space.element.metadata;
  const sparsity = createSparsity(constraints, {
    acrossFacets: kernels.some((name) => forms[name].sides || forms[name].inner),
  });
  return (terms) => {
    const matrix = assembleMatrix(
      sparsity,
      terms.map(({ arrays }) => arrays),
    );
    let sum = 0;
    for (const values of [matrix.values, matrix.transposed ?? []])
      for (let i = 0; i < values.length; i++) sum += values[i];
    if (Number.isFinite(sum)) return matrix;
    for (const { term, arrays } of terms)
      for (const part of finite(space, arrays, `the matrix of ${term.form}`)) part.forEach(() => {});
    return matrix;
  };
}

export function nonlinearSystem(problem: WeakForm): NonlinearSystem {
  const { space, constraints, matrices, nonlinear, loads } = problem;
  const { dofs } = space;
  refuseCondensed(space, "an energy or a residual");
  const assemble = assembler(problem, [
    ...matrices.map(({ term }) => term.form),
    ...nonlinear.map(({ tangent }) => tangent),
  ]);
  const tangents = (u: Float64Array): WeakForm["matrices"] => [
    ...matrices,
    ...nonlinear.map(({ term, tangent }) => ({ term, arrays: term.kernel(tangent, u) })),
  ];
  const arraysOf = (terms: WeakForm["matrices"]): CellArrays[] => terms.map(({ arrays }) => arrays);
  const cause = "; the cell may have turned inside out";
  return {
    constraints,
    loads,
    forces(u) {
      for (const { term, energy } of nonlinear)
        for (const part of energy ? finite(space, term.kernel(energy, u), `the energy ${energy}`, cause) : [])
          part.forEach(() => {});
      const residuals = nonlinear.flatMap(({ term, residual }) =>
        finite(space, term.kernel(residual, u), `the residual of ${term.form}`),
      );
      return addTimes(sumVectors(dofs, residuals), 1, applyMatrices(dofs, arraysOf(matrices), u));
    },
    tangent: (u) => assemble(tangents(u)),
    lift: (u, change) => applyMatrices(dofs, arraysOf(tangents(u)), change, constraints.touched),
    // Pivoting costs little beside a Cholesky factorisation that fails on the way.
    factorise: createFactoriser(constraints, true),
  };
}
