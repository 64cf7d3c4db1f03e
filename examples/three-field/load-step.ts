/** One step of the load: the update of the configuration, and the equilibrium after it. */
import { type Condition, type FieldSolution, type FunctionSpace, ModelError, type Term } from "bellwright";
import { type Load, type Support, type ThreeFieldOptions, along } from "./options.js";

export interface Body {
  /** The method's fields, and the intermediate displacement, on one mesh. */
  readonly space: FunctionSpace;
  readonly shapes: FunctionSpace;
  readonly options: Required<ThreeFieldOptions>;
}

/** The method's fields, with the intermediate displacement that they are measured from. */
export interface State {
  readonly u0: FieldSolution;
  readonly fields: FieldSolution;
}

/** With the quantities u, F, C, J and, if the variant has it, S. */
export const totals = ({ u0, fields }: State): FieldSolution => fields.with("state", { u0 });

/** The components of a vector or a matrix among the outputs of a pointwise form. */
function entries(solution: FieldSolution, name: string): ReturnType<FieldSolution["pick"]> {
  const names = solution.names.filter((each) => each.startsWith(name) && /^[xyz]+$/.test(each.slice(name.length)));
  return solution.pick(...names);
}

/**
 * The same state, measured from the continuous displacement that is nearest to it. That only chooses the next step's
 * spaces, so no error piles up. The strains are carried over, because those of u0 itself would lock.
 */
export function updated({ space, shapes, options }: Body, state: State, factor: number): State {
  const last = totals(state);
  const held = along(options.supports, factor).items.map((support) => {
    if (support.type === "symmetry") return shapes.fix(support.on, { un: 0 });
    return support.displacement === undefined ? shapes.fix(support.on, { u: 0 }) : [];
  });
  const u0 = shapes.solve([shapes.term("mass"), shapes.term("fit", { value: entries(last, "u") })], held);
  const carried = [...options.variant.replace("C", "CS")].map((name) => [name, entries(last, name)]);
  const fields = space.solve([space.term("mass"), space.term("lastState", { u0, ...Object.fromEntries(carried) })]);
  return { u0, fields };
}

function conditionsOf({ space }: Body, support: Support, u0: FieldSolution, factor: number): Condition[] {
  const { on, type } = support;
  if (type === "symmetry") return space.fix(on, { alpha: 0 });
  if (type !== "clamped")
    throw new ModelError("invalid-model", "supports", `a type is clamped or symmetry, not ${type}`);
  if (support.displacement === undefined) return space.fix(on, { du: 0, alpha: 0 });

  // A function that is given to fix() is not told the normal, so alpha comes from a projection.
  const given = { value: support.displacement, factor };
  const { values } = space.solve([space.term("mass"), space.term("normalPart", { u0, ...given }, { on })]);
  const normal = space.fix(on, { alpha: 0 }).map((condition) => ({
    ...condition,
    value: Array.from(condition.dofs).reduce((sum, dof, i) => sum + condition.weights[i] * values[dof], 0),
  }));
  return [...space.fix(on, { du: entries(u0.with("remainder", given), "du") }), ...normal];
}

function termOf({ space }: Body, load: Load, u0: FieldSolution, factor: number): Term {
  if ("traction" in load) return space.term("traction", { u0, value: load.traction, factor }, { on: load.on });
  if ("bodyForce" in load) return space.term("bodyForce", { u0, value: load.bodyForce, factor });
  throw new ModelError("invalid-model", "loads", "each needs a traction or a bodyForce");
}

/** Newton's method at a load factor, from a state. */
export function equilibrium(body: Body, { u0, fields }: State, factor: number): State {
  const { space, options } = body;
  const [supports, loads] = [along(options.supports, factor), along(options.loads, factor)];
  const terms = [
    space.term("lagrangian", { ...options.material, ...options.stabilisation, u0 }),
    ...loads.items.map((load) => termOf(body, load, u0, loads.factor)),
  ];
  const conditions = supports.items.map((support) => conditionsOf(body, support, u0, supports.factor));
  return { u0, fields: space.solve(terms, conditions, { start: fields }) };
}
