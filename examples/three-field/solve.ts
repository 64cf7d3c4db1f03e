/** Large deformations of an elastic body by the three-field method. docs/three-field.md describes it. */
import { type CellMesh, type CellMeshData, type FieldSolution, ModelError, createSpace } from "bellwright";
import { kernelsOf } from "./kernels.js";
import { type State, equilibrium, totals, updated } from "./load-step.js";
import { type ThreeFieldOptions, withDefaults } from "./options.js";

export interface Step {
  readonly factor: number;
  /** Of Newton's method. */
  readonly iterations: number;
  /** Over the undeformed mesh: `ux`, `Fxy`, `Cxy`, `J` and so on, and in variants C and FC the stress `Sxy`. */
  readonly solution: FieldSolution;
}

/** How often a step may be halved. */
const MOST_CUTS = 5;

/**
 * Takes a body to its full load, and gives each step on the way. In the plane it is in plane strain.
 *
 * @throws ModelError if an option is at fault, the body is not held, or a step fails however often it is halved.
 */
export async function solveThreeField(
  mesh: CellMesh | CellMeshData,
  given: ThreeFieldOptions,
): Promise<{ solution: FieldSolution; steps: Step[] }> {
  const options = withDefaults(given);
  const [element, intermediate] = await kernelsOf({ ...options, constants: Object.keys(options.material) });
  const space = createSpace(mesh, element);
  const body = { space, shapes: createSpace(space.mesh, intermediate), options };
  const steps: Step[] = [];

  function advance(start: State, from: number, to: number, cuts: number): State {
    let state: State;
    try {
      state = equilibrium(body, start, to);
    } catch (error) {
      if (!(error instanceof ModelError && ["numerical", "mechanism"].includes(error.code))) throw error;
      if (cuts === MOST_CUTS)
        throw new ModelError(error.code, `load factor ${to}`, `found no equilibrium beyond ${from}: ${error.message}`);
      const half = (from + to) / 2;
      return advance(advance(start, from, half, cuts + 1), half, to, cuts + 1);
    }
    steps.push({ factor: to, iterations: state.fields.residuals.length - 1, solution: totals(state) });
    return options.updatedLagrangian && to < 1 ? updated(body, state, to) : state;
  }

  let state: State = { u0: body.shapes.solution({}), fields: space.solution({}) };
  for (let step = 0; step < options.steps; step++)
    state = advance(state, step / options.steps, (step + 1) / options.steps, 0);
  return { solution: steps.at(-1)!.solution, steps };
}
