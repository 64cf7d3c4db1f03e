/**
 * Descent by Newton's method on an augmented Lagrangian. The paper's metric is added to the Hessian until that is
 * positive and the cost falls, so a heavily damped step is the paper's gradient step.
 */
import { type BlockMatrix, type Factorisation, SingularMatrixError, factorise, multiply } from "bellwright";
import { KAPPA, type Membrane, type Motions, type Part, type State, WIDTH, scalarProduct } from "./membrane.js";

/** Holds a times the area, plus v times the volume, at 1. */
export interface Constraint {
  readonly a: number;
  readonly v: number;
  readonly multiplier: number;
}

/** The bending energy, with the terms of the constraints, and any that keeps the triangles in shape. */
export interface Cost {
  readonly constraints: readonly Constraint[];
  readonly distortion?: Part;
}

export interface Step {
  readonly state: State;
  /** The fall of the cost that Newton's method expected. */
  readonly expected: number;
  /** The multiple of the metric that was added to the Hessian, which was positive with it. */
  readonly damping: number;
}

type Solver = Pick<Factorisation, "solve" | "negativePivots">;

/** These are for a rigidity of 1, and an area of about 4 pi. Below ROUND_OFF, a fall of the cost cannot be measured. */
const [PENALTY, MOST_DAMPING, ROUND_OFF] = [2e4, 1e5, 1e-9];
export const LEAST_DAMPING = 1e-2;

export const violation = ({ a, v }: Constraint, { area, volume }: State): number => a * area + v * volume - 1;

/** The constraint's multiplier, as the state would have it. */
export const force = (constraint: Constraint, state: State): number =>
  constraint.multiplier + PENALTY * violation(constraint, state);

/** Adds the penalty on a dense row to a factorised matrix, by Sherman and Morrison's formula. */
function penalised(before: Solver, row: Float64Array): Solver {
  const response = before.solve(row);
  const pivot = 1 / PENALTY + scalarProduct(row, response);
  function solve(b: Float64Array): Float64Array {
    const x = before.solve(b);
    return combination(x, -scalarProduct(row, x) / pivot, response);
  }
  return { solve, negativePivots: before.negativePivots - (pivot < 0 ? 1 : 0) };
}

function combination(x: Float64Array, factor: number, y: Float64Array): Float64Array {
  const sum = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) sum[i] = x[i] + factor * y[i];
  return sum;
}

/** A small motion along the lowest mode, by inverse iteration from a start that has no symmetry. */
function lowestMode(solver: Solver, { metric, constraints }: Motions): Float64Array {
  let mode: Float64Array = new Float64Array(constraints.size).map((_, i) => Math.sin(i * i));
  const load = new Float64Array(mode.length);
  for (let k = 0; k < 20; k++) {
    multiply(metric, mode, load);
    const length = Math.sqrt(scalarProduct(mode, load));
    mode = solver.solve(load.map((x) => x / length));
  }
  const motion = constraints.expand(mode);
  const largest = motion.reduce((most, x, dof) => (dof % WIDTH < KAPPA ? Math.max(most, Math.abs(x)) : most), 0);
  return motion.map((x) => (0.02 * x) / largest);
}

/**
 * A function that takes one step down a cost, or gives nothing if no damping finds one. Its steps are among the
 * `motions`, and all but square to each vector of `gauges`.
 */
export function descent(
  membrane: Membrane,
  motions: Motions,
  gauges: readonly Float64Array[],
  damping: number,
): (cost: Cost, state: State) => Step | undefined {
  const { reduce, expand } = motions.constraints;
  let analysis: Factorisation["analysis"] | undefined;

  function valueOf({ constraints, distortion }: Cost, state: State): number {
    const penalties = constraints.map((each) => (force(each, state) ** 2 - each.multiplier ** 2) / (2 * PENALTY));
    return penalties.reduce(
      (sum, x) => sum + x,
      state.energy + (distortion ? membrane.value(distortion, state.values) : 0),
    );
  }

  function partsOf({ constraints, distortion }: Cost, forceOf: (constraint: Constraint) => number): Part[] {
    const total = (key: "a" | "v"): number => constraints.reduce((sum, each) => sum + forceOf(each) * each[key], 0);
    return [
      { form: "lagrangian" },
      { form: "size", a: total("a"), v: total("v") },
      ...(distortion ? [distortion] : []),
    ];
  }

  /** Only if the damped Hessian is positive, once kappa and sigma are eliminated: they make one negative pivot a node. */
  function positive({ pattern, values }: BlockMatrix, rows: readonly Float64Array[]): Solver | undefined {
    try {
      const damped = { pattern, values: combination(values, damping, motions.metric.values) };
      const factorisation = factorise(damped, { indefinite: true, analysis });
      analysis = factorisation.analysis;
      const solver = rows.reduce<Solver>(penalised, factorisation);
      return solver.negativePivots === membrane.start.length / WIDTH ? solver : undefined;
    } catch (error) {
      if (error instanceof SingularMatrixError) return undefined;
      throw error;
    }
  }

  return (cost, state) => {
    const { values } = state;
    function gradientAt(at: State): Float64Array {
      const parts = partsOf(cost, (each) => force(each, at));
      return reduce(membrane.gradient(parts, at.values));
    }
    const gradient = gradientAt(state);
    // Far from the constraints, the forces of the penalty would buckle the surface; the multipliers do not.
    const near = cost.constraints.every((each) => Math.abs(violation(each, state)) < 5e-3);
    const hessian = motions.hessian(
      partsOf(cost, (each) => (near ? force(each, state) : each.multiplier)),
      values,
    );
    const normals = cost.constraints.map(({ a, v }) => membrane.gradient([{ form: "size", a, v }], values));
    const rows = [...normals, ...gauges].map((row) => reduce(row));
    const before = valueOf(cost, state);

    for (let indefinite = false; damping < MOST_DAMPING; damping *= 4) {
      const solver = positive(hessian, rows);
      indefinite ||= !solver;
      if (!solver) continue;
      const step = solver.solve(gradient);
      const expected = scalarProduct(gradient, step) / 2;
      // A symmetric mesh can come to rest on a saddle, which no gradient leads off.
      if (indefinite && expected < 1e-4) {
        const mode = lowestMode(solver, motions);
        const downhill = scalarProduct(gradient, reduce(mode)) > 0 ? -1 : 1;
        return { state: membrane.lift(combination(values, downhill, mode)), expected: Infinity, damping };
      }

      let trial = membrane.lift(combination(values, -1, expand(step)));
      let fall = before - valueOf(cost, trial);
      // The constraints are curved, so a long step leaves them. A second one, with the same matrix, comes back.
      if (expected > ROUND_OFF && fall < 0.6 * expected) {
        trial = membrane.lift(combination(trial.values, -1, expand(solver.solve(gradientAt(trial)))));
        fall = before - valueOf(cost, trial);
      }
      if (!(fall > 0.1 * expected - ROUND_OFF)) continue;
      const taken = { state: trial, expected, damping };
      if (fall > 0.6 * expected - ROUND_OFF) damping = Math.max(LEAST_DAMPING, damping / 4);
      return taken;
    }
  };
}
