import {
  type BoundaryOptions,
  type BoundaryValues,
  boundaryConditions,
  type Place,
} from "../assembly/boundary-values.js";
import { type CoefficientValues, isSolution } from "../assembly/coefficient-values.js";
import type { Condition } from "../assembly/condition.js";
import { type Discretisation, discretise } from "../assembly/discretisation.js";
import { createSolution, type FieldSolution } from "../assembly/field-solution.js";
import { type FieldValues, interpolate } from "../assembly/interpolation.js";
import { requireKeys } from "../assembly/position-functions.js";
import { kinkWarnings } from "../assembly/shared-normals.js";
import { createTerm, type Over, type Term } from "../assembly/terms.js";
import type { Element } from "../element.js";
import { ModelError } from "../errors.js";
import { createMesh } from "../mesh/create-mesh.js";
import type { CellMesh } from "../mesh/mesh.js";
import type { CellMeshData } from "../mesh/mesh-data.js";
import { solveLinear } from "./linear-problem.js";
import { newton, type NewtonOptions } from "./newton.js";
import type { NonlinearOptions, NonlinearStep, TransientOptions, TransientStep } from "./space-steps.js";
import { nonlinearSteps, transientSteps } from "./space-steps.js";
import { type Conditions, nonlinearSystem, weakForm } from "./weak-form.js";

/** An element on a mesh: the functions that it can represent there, and the equations for them. */
export interface FunctionSpace extends Discretisation {
  /** One of the element's forms with its coefficients, over the mesh or a part of it. */
  term(form: string, coefficients?: CoefficientValues, over?: Over): Term;
  /** Conditions that give fields (`u`), components (`ux`, `un`, `Mnt`) or normal slopes (`w_n`) their values. */
  fix(on: Place, values: BoundaryValues, options?: BoundaryOptions): Condition[];
  /** Conditions that give fields both the values and the normal slopes of functions. */
  clamp(on: Place, values: BoundaryValues, options?: BoundaryOptions): Condition[];
  /**
   * Finds where the bilinear forms, residuals and gradients of energies add up to the loads. With an energy or a residual
   * it uses Newton's method, from `start` or from zero. Where conditions disagree, the later holds.
   *
   * @throws ModelError if the equations are singular, or Newton's method does not converge.
   */
  solve(
    terms: readonly Term[],
    conditions?: Conditions,
    options?: NewtonOptions & { readonly start?: FieldSolution | FieldValues },
  ): FieldSolution;
  /**
   * The states of equilibrium as the loads and the conditions' values grow from zero, one step at a time.
   *
   * @throws ModelError from the iterator, with the load reached and the likely cause, if it finds no next state.
   */
  nonlinear(terms: readonly Term[], conditions?: Conditions, options?: NonlinearOptions): Generator<NonlinearStep>;
  /**
   * The motion in which the mass times the acceleration joins those terms, from the time 0, one step at a time.
   *
   * @throws ModelError from the iterator, with the time reached and the likely cause, if it finds no next state.
   */
  transient(terms: readonly Term[], conditions: Conditions, options: TransientOptions): Generator<TransientStep>;
  /** The function that has these values of all dofs, or that interpolates some fields, as in `{ T: 300 }`. */
  solution(values: ArrayLike<number> | FieldValues): FieldSolution;
}

/** Conditions are plain numbers, which would mean other dofs in another space. */
const spaceOf = new WeakMap<Condition, Discretisation>();

/**
 * The space of an element on a mesh, or on a mesh's data.
 *
 * @throws ModelError if the element is for another cell or dimension, or cannot take the mesh's curved shapes.
 */
export function createSpace(mesh: CellMesh | CellMeshData, element: Element): FunctionSpace {
  if (!element?.metadata)
    throw new ModelError(
      "invalid-model",
      "element",
      "needs kernels, as from await compile(declaration) or await loadElement(name)",
    );
  const space = discretise("cellFacets" in mesh ? mesh : createMesh(mesh), element);
  const { size } = space.dofs;
  function own(conditions: Condition[]): Condition[] {
    for (const condition of conditions) spaceOf.set(condition, space);
    return conditions;
  }
  function valuesOf(given: FieldSolution | FieldValues, where: string): Float64Array {
    if (!isSolution(given)) return interpolate(space, given, where);
    if (given.evaluation?.space === space) return given.values;
    throw new ModelError("invalid-model", where, "must be a solution in this space");
  }
  function requireProblem(terms: readonly Term[], conditions: Conditions, where: string = "conditions"): void {
    if (!Array.isArray(terms)) throw new ModelError("invalid-model", "terms", "must be an array of terms");
    if (!Array.isArray(conditions))
      throw new ModelError("invalid-model", where, "must be an array, as in [space.fix(...)]");
    const foreign = conditions.findIndex((group) =>
      [group].flat().some((each) => (spaceOf.get(each) ?? space) !== space),
    );
    if (foreign >= 0)
      throw new ModelError("invalid-model", `${where}[${foreign}]`, "must come from this space's fix() or clamp()");
  }

  return {
    ...space,
    term: (form, coefficients, over) => createTerm(space, form, coefficients, over),
    fix: (on, values, options) => own(boundaryConditions(space, on, values, false, options)),
    clamp: (on, values, options) => own(boundaryConditions(space, on, values, true, options)),
    solve(terms, conditions = [], options = {}) {
      requireKeys(options, ["start", "tolerance", "iterations"], "solve", "option");
      requireProblem(terms, conditions);
      const start = valuesOf(options.start ?? {}, "start");
      const problem = weakForm(space, terms, conditions);
      const warnings = kinkWarnings(conditions.flat());
      if (problem.nonlinear.length === 0) return createSolution(space, solveLinear(problem), { warnings });
      const { values, residuals } = newton(nonlinearSystem(problem), start, options);
      return createSolution(space, values, { residuals, warnings });
    },
    nonlinear(terms, conditions = [], options = {}) {
      requireProblem(terms, conditions);
      return nonlinearSteps(space, terms, conditions, options, valuesOf);
    },
    transient(terms, conditions, options) {
      requireProblem(terms, conditions);
      for (const [k, each] of Array.isArray(options?.driven) ? options.driven.entries() : [])
        requireProblem(terms, each?.conditions ?? [], `driven[${k}].conditions`);
      return transientSteps(space, terms, conditions, options, valuesOf);
    },
    solution(values) {
      if (!Array.isArray(values) && !ArrayBuffer.isView(values))
        return createSolution(space, interpolate(space, values as FieldValues, "solution"));
      const copy = Float64Array.from(values as ArrayLike<number>);
      if (copy.length === size && copy.every(Number.isFinite)) return createSolution(space, copy);
      throw new ModelError("invalid-model", "solution", `needs ${size} finite numbers, one for each dof`);
    },
  };
}
