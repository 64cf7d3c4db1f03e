/** A function space's analyses in steps. Each is an iterator, so its user keeps what is wanted, and may stop at any step. */
import type { Discretisation } from "../assembly/discretisation.js";
import { type FieldSolution, createSolution } from "../assembly/field-solution.js";
import type { FieldValues } from "../assembly/interpolation.js";
import { requireKeys } from "../assembly/position-functions.js";
import { kinkWarnings } from "../assembly/shared-normals.js";
import type { Term } from "../assembly/terms.js";
import { ModelError } from "../errors.js";
import { largest } from "../mesh/small-systems.js";
import { diagonalOf } from "../solver/block-matrix.js";
import { type Loading, mechanicsOf, weightsAt } from "./space-mechanics.js";
import { displacementGoal, factorGoal } from "./stepping/goals.js";
import { METHODS, MOST_STEPS } from "./stepping/limits.js";
import { driftWarnings, march } from "./stepping/march.js";
import { type Damping, Motion } from "./stepping/motion.js";
import { Equilibria } from "./stepping/path-points.js";
import { followPath } from "./stepping/path.js";
import { type MethodOptions, type PathOptions, methodOf, newtonSettings } from "./stepping/settings.js";
import { pathSettings, refuseMisfits, stepCount } from "./stepping/settings.js";
import { staticStart } from "./stepping/static-start.js";
import { blend } from "./vectors.js";
import { type Conditions, matricesOf } from "./weak-form.js";

export interface NonlinearOptions extends PathOptions {
  /** Where the path ends: at a factor, 1 by default; or where a `field`, `u` by default, has a length at a point. */
  readonly until?:
    | { readonly factor: number }
    | { readonly at: readonly number[]; readonly field?: string; readonly displacement: number };
  /** A guess at the state without loads, if that is not zero. */
  readonly start?: FieldSolution | FieldValues;
}

export interface NonlinearStep {
  /** The multiple of the loads and of the conditions' values. */
  readonly factor: number;
  /** Its `residuals` are relative to the forces, after each iteration. */
  readonly solution: FieldSolution;
  /** Since the last step, with those of failed attempts. */
  readonly iterations: number;
  /** How many more of the tangent's eigenvalues are negative than at the start. If it is not symmetric: 1 for an odd number. */
  readonly unstable: number;
  /** Set if the step lies on such a point. */
  readonly critical?: "limit point" | "bifurcation";
}

export interface TransientOptions extends MethodOptions {
  /** Bilinear forms, whose sum is the mass. */
  readonly mass: readonly Term[];
  readonly duration: number;
  readonly step: number;
  /** Loads and conditions that are multiplied by a function of time. The others act in full throughout. */
  readonly driven?: readonly (Loading & { readonly history: (time: number) => number })[];
  readonly damping?: Damping;
  /** The state at the time 0. The default is the equilibrium under the conditions' values, at rest. */
  readonly start?: FieldSolution | FieldValues;
  readonly velocity?: FieldSolution | FieldValues;
}

export interface TransientStep {
  readonly time: number;
  readonly solution: FieldSolution;
  readonly velocity: FieldSolution;
  readonly iterations: number;
  /** That of the bilinear forms and the energies. It is NaN with a residual. */
  readonly energy: number;
  readonly kineticEnergy: number;
  /** What the loads and the conditions have put in since the start, and what damping has taken out. */
  readonly work: number;
  readonly dissipated: number;
}

type ValuesOf = (given: FieldSolution | FieldValues, where: string) => Float64Array;

const isPositive = (value: unknown): boolean => typeof value === "number" && value > 0 && value < Infinity;
const isBetween =
  (low: number, high: number) =>
  (value: unknown): boolean =>
    typeof value === "number" && value >= low && value <= high;
const isCount =
  (most: number) =>
  (value: unknown): boolean =>
    Number.isInteger(value) && isBetween(1, most)(value);
const isOneOf = (words: readonly unknown[]): Rule => [(value) => words.includes(value), `one of ${words.join(", ")}`];

type Rule = readonly [test: (value: unknown) => boolean, wanted: string];
type Rules = Readonly<Record<string, Rule | undefined>>;

const POSITIVE: Rule = [isPositive, "a number greater than 0"];
const NOT_NEGATIVE: Rule = [isBetween(0, Number.MAX_VALUE), "a number, 0 or more"];
const LIST: Rule = [Array.isArray, "an array"];
const FIELDS: Rule = [
  (value) => typeof value === "object" && value !== null,
  "a solution, or values by field as in { u: 1 }",
];
const SHARED: Rules = {
  start: FIELDS,
  tolerance: [isBetween(1e-14, 1e-4), "between 1e-14 and 1e-4"],
  iterations: [isCount(200), "a whole number from 1 to 200"],
  mixed: isOneOf([true, false]),
};

/** Refuses unknown keys, values that break their rule, and `required` keys that are missing. */
function check(given: object, rules: Rules, where: string, required: readonly string[] = []): void {
  if (typeof given !== "object" || given === null)
    throw new ModelError("invalid-model", where, "needs an object of options");
  requireKeys(given, Object.keys(rules), where, "option");
  for (const [key, rule] of Object.entries(rules)) {
    const value = (given as Record<string, unknown>)[key];
    if (rule && (value !== undefined || required.includes(key)) && !rule[0](value))
      throw new ModelError("invalid-model", `${where}.${key}`, `must be ${rule[1]}, not ${String(value)}`);
  }
}

export function nonlinearSteps(
  space: Discretisation,
  terms: readonly Term[],
  conditions: Conditions,
  options: NonlinearOptions,
  valuesOf: ValuesOf,
): Generator<NonlinearStep> {
  const steps: Rule = [isCount(MOST_STEPS), `a whole number from 1 to ${MOST_STEPS}`];
  const control = isOneOf(["load", "displacement", "arc-length"]);
  check(options, { ...SHARED, steps, control, branch: isOneOf([true, false]), until: undefined }, "nonlinear");
  const { until = { factor: 1 }, start = {} } = options;
  const isFactor = typeof until !== "object" || "factor" in until;
  check(
    until,
    isFactor ? { factor: POSITIVE } : { at: LIST, field: undefined, displacement: POSITIVE },
    "nonlinear.until",
    ["factor", "at", "displacement"],
  );
  const settings = pathSettings(options, "nonlinear.");
  const mechanics = mechanicsOf(space, terms, conditions);
  const warnings = kinkWarnings(conditions.flat());
  const unknowns = mechanics.constraints.unknownsOf(valuesOf(start, "start"));
  const path = new Equilibria(mechanics, [1], newtonSettings(options), unknowns);
  const goal = isFactor
    ? factorGoal(until.factor)
    : displacementGoal(
        path,
        weightsAt(space, until.at, until.field ?? "u", "nonlinear.until"),
        until.displacement,
        "nonlinear.until.at",
      );
  return (function* (): Generator<NonlinearStep> {
    for (const step of followPath(path, goal, settings)) {
      if (!step) continue;
      const { factor, state, residuals, unstable } = step.point;
      const solution = createSolution(space, state.u.slice(), { residuals, warnings });
      yield {
        factor,
        solution,
        iterations: step.iterations,
        unstable,
        ...(step.critical && { critical: step.critical.kind }),
      };
    }
  })();
}

export function transientSteps(
  space: Discretisation,
  terms: readonly Term[],
  conditions: Conditions,
  options: TransientOptions,
  valuesOf: ValuesOf,
): Generator<TransientStep> {
  const method = {
    method: isOneOf(METHODS),
    spectralRadius: [isBetween(0, 1), "between 0 and 1"] as const,
    beta: NOT_NEGATIVE,
    gamma: NOT_NEGATIVE,
  };
  const own = { mass: LIST, duration: POSITIVE, step: POSITIVE, driven: LIST, damping: undefined, velocity: FIELDS };
  check(options, { ...SHARED, ...method, ...own }, "transient", ["mass", "duration", "step"]);
  const { mass, duration, step, driven = [], damping = {}, start, velocity = {} } = options;
  check(damping, { mass: NOT_NEGATIVE, stiffness: NOT_NEGATIVE }, "transient.damping");
  const history: Rule = [(value) => typeof value === "function", "a function of time"];
  driven.forEach((each, k) => check(each, { terms: LIST, conditions: LIST, history }, `driven[${k}]`, ["history"]));
  refuseMisfits(options, "transient.");
  const count = stepCount(duration, step, "transient.");
  const mechanics = mechanicsOf(space, terms, conditions, driven);
  function amplitudesAt(time: number): number[] {
    const factors = driven.map((each) => Number(each.history(time)));
    const wrong = factors.findIndex((factor) => !Number.isFinite(factor));
    if (wrong < 0) return [1, ...factors];
    throw new ModelError(
      "invalid-model",
      `driven[${wrong}].history`,
      `must be finite, but is ${factors[wrong]} at the time ${time}`,
    );
  }
  const motion = new Motion(mechanics, matricesOf(space, mass, "transient.mass"), damping, amplitudesAt, duration);
  const warnings = kinkWarnings([conditions, ...driven.map((each) => each.conditions ?? [])].flat(2));
  const { inverseMass } = motion;
  if (largest(motion.mass.matrix.values) === 0 || diagonalOf(motion.mass.matrix).some((entry) => entry < 0))
    throw new ModelError("invalid-model", "transient.mass", "must be positive, and is zero or negative");
  if (inverseMass instanceof ModelError && options.method === "energy-conserving" && mechanics.parts.terms.length > 0)
    warnings.push(
      "a field without mass, such as a pressure, is right only as the mean of two steps; generalised-alpha gives it at each",
    );
  const stepper = methodOf(motion, options);
  const momentum = motion.mass.times(valuesOf(velocity, "velocity"));
  const given =
    start &&
    mechanics.constraints.unknownsOf(blend([1, valuesOf(start, "start")], [-1, mechanics.offset(amplitudesAt(0))]));
  return (function* (): Generator<TransientStep> {
    const settling = staticStart(mechanics, amplitudesAt(0), newtonSettings(options), "supports");
    let unknowns = given;
    while (!unknowns) {
      const { done, value } = settling.next();
      if (done) unknowns = value;
    }
    for (const moment of march(motion, stepper, motion.start(unknowns, momentum, duration / count), count)) {
      if (!moment) continue;
      const { time, state, iterations, energy, kineticEnergy, work, dissipated } = moment;
      const [solution, velocity] = [state.u, moment.velocity].map((values) =>
        createSolution(space, values.slice(), { warnings: [...warnings, ...driftWarnings(moment)] }),
      );
      yield { time, solution, velocity, iterations, energy, kineticEnergy, work, dissipated };
    }
  })();
}
