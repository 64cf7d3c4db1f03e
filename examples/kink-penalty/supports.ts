/** Supports: conditions hold the displacements, and the penalty holds the rotation about an edge. */
import { type Condition, type FunctionSpace, type Term, ModelError, constrain } from "bellwright";
import { type InTime, type Support, check, checkKeys, checkVector } from "./options.js";
import { type Values, between, cosine, edgesOf, endsOf, fromOneFace } from "./surface.js";

export interface Held extends InTime {
  readonly conditions: Condition[];
  /** The terms of the penalty, for the form `wall` or its gradient. */
  walls(form: string): Term[];
}

const COMPONENTS = ["ux", "uy", "uz"];

/** The angle, in radians, by which rounded coordinates may take an edge out of its plane of symmetry. */
const OFF_PLANE = 1e-3;

/** `spring` has the coefficients of the penalty. */
export function held(space: FunctionSpace, support: Support, spring: Values, where: string): Held {
  const types = ["clamped", "simple", "symmetry", "displacement"];
  check(`${where}.type`, types.includes(support?.type), `must be one of ${types.join(", ")}, not ${support?.type}`);
  const required = ["type", "on", ...(support.type === "symmetry" ? ["normal"] : [])];
  checkKeys(where, support, required, support.type === "displacement" ? [...COMPONENTS, "history"] : []);
  function fix(values: Parameters<FunctionSpace["fix"]>[1]): Condition[] {
    try {
      return space.fix(support.on, values);
    } catch (error) {
      throw error instanceof ModelError ? new ModelError(error.code, where, error.reason) : error;
    }
  }
  if (support.type === "simple") return { conditions: fix({ u: 0 }), walls: () => [] };
  if (support.type === "displacement") {
    const values = Object.entries(support).filter(([key, value]) => COMPONENTS.includes(key) && value !== undefined);
    check(where, values.length > 0, "needs ux, uy or uz");
    return {
      conditions: fix(Object.fromEntries(values) as Record<string, number>),
      walls: () => [],
      history: support.history,
    };
  }

  const edges = edgesOf(space.mesh, support.on, `${where}.on`);
  const walls =
    (clamped: number, plane: readonly number[]) =>
    (form: string): Term[] =>
      fromOneFace(space, form, { ...spring, clamped, plane }, edges);
  if (support.type === "clamped") return { conditions: fix({ u: 0 }), walls: walls(1, [0, 0, 0]) };

  checkVector(`${where}.normal`, support.normal);
  const size = Math.hypot(...support.normal);
  check(`${where}.normal`, size > 0, "must not be zero");
  const normal = support.normal.map((part) => part / size);
  for (const [from, to] of edges.map((edge) => endsOf(space.mesh, edge))) {
    const reason = `the edge from (${from.join(", ")}) to (${to.join(", ")}) is not square to the normal`;
    check(where, Math.abs(cosine(between(from, to), normal)) < OFF_PLANE, reason);
  }
  // A node's three components are dofs in a row.
  const nodes = new Set(fix({ ux: 0 }).flatMap(({ dofs }) => dofs));
  const conditions = [...nodes].map((x) => ({ dofs: [x, x + 1, x + 2], weights: normal }));
  return { conditions, walls: walls(0, normal) };
}

/** The force that each support puts on the shell, from what is out of balance on all dofs. Two that agree share it. */
export function reactionsOf(space: FunctionSpace, supports: readonly Held[], unbalanced: Float64Array): number[][] {
  const all = supports.toReversed().flatMap(({ conditions }) => conditions);
  const multipliers = constrain(space.dofs, all).multipliers(unbalanced);
  const forceIn = new Map(all.map((condition, k) => [condition, multipliers[k]]));
  return supports.map(({ conditions }) => {
    const total = [0, 0, 0];
    for (const condition of conditions)
      condition.dofs.forEach((dof, k) => (total[dof % 3] += condition.weights[k] * forceIn.get(condition)!));
    return total;
  });
}
