/** Expressions as a list of steps, run on numbers or on Taylor series up to the second order. */
import { memoise, range } from "../algebra/lists.js";
import { seededRandom } from "../algebra/random.js";
import { stateSlot } from "../language/symbols.js";
import type { Slot, Terms } from "../language/value.js";
import type { BinaryOperator, Expression, FunctionName } from "../program/expression.js";
import { operandsOf } from "../program/expression.js";
import type { Series, Taylor } from "./taylor.js";
import { plus, scaled, taylor, valueOf } from "./taylor.js";

export interface Step {
  readonly node: Expression;
  /** Earlier steps. */
  readonly operands: readonly number[];
  readonly constant?: number;
}

export interface Tape {
  readonly steps: readonly Step[];
  /** The step of each term's coefficient. */
  readonly results: readonly number[];
  /** The slots of the solution that occur, by their symbols. */
  readonly states: ReadonlyMap<string, Slot>;
}

export const tapeOf = memoise((terms: Terms): Tape => {
  const [steps, places, states] = [[] as Step[], new Map<Expression | string, number>(), new Map<string, Slot>()];
  const record = (node: Expression): number => {
    const key = node.tag === "symbol" ? node.name : node;
    if (places.has(key)) return places.get(key)!;
    const operands = operandsOf(node).map(record);
    if (typeof key === "string" && stateSlot(key)) states.set(key, stateSlot(key)!);
    steps.push({ node, operands, constant: node.tag === "constant" ? node.value.toNumber() : undefined });
    return places.set(key, steps.length - 1).get(key)!;
  };
  return { results: terms.map(({ coefficient }) => record(coefficient)), steps, states };
});

/** The first three Taylor coefficients of each function about x. */
const FUNCTIONS: Readonly<Record<FunctionName, (x: number) => number[]>> = {
  sqrt: (x) => [Math.sqrt(x), x ** -0.5 / 2, -(x ** -1.5) / 8],
  abs: (x) => [Math.abs(x), Math.sign(x), 0],
  exp: (x) => [1, 1, 0.5].map((factor) => factor * Math.exp(x)),
  log: (x) => [Math.log(x), 1 / x, -0.5 / x ** 2],
  sin: (x) => [Math.sin(x), Math.cos(x), -Math.sin(x) / 2],
  cos: (x) => [Math.cos(x), -Math.sin(x), -Math.cos(x) / 2],
  asin: (x) => [Math.asin(x), (1 - x * x) ** -0.5, (x / 2) * (1 - x * x) ** -1.5],
  acos: (x) => [
    Math.acos(x),
    ...FUNCTIONS.asin(x)
      .slice(1)
      .map((part) => -part),
  ],
  atan: (x) => [Math.atan(x), 1 / (1 + x * x), -x / (1 + x * x) ** 2],
};

const apply = (name: FunctionName, a: Series, { compose }: Taylor): Series =>
  typeof a === "number" ? Math[name](a) : compose(a, FUNCTIONS[name](a[0]));

const OPERATORS: Readonly<Record<BinaryOperator, (a: Series, b: Series, algebra: Taylor) => Series>> = {
  add: plus,
  sub: (a, b) => plus(a, scaled(b, -1)),
  mul: (a, b, { times }) => times(a, b),
  div: (a, b, { times, power }) => times(a, typeof b === "number" ? 1 / b : power(b, -1)),
  less: (a, b) => +(valueOf(a) < valueOf(b)),
  when: (a, b) => (valueOf(a) === 0 ? 0 : b),
  pow: (a, b, algebra) =>
    typeof b === "number" ? algebra.power(a, b) : apply("exp", algebra.times(b, apply("log", a, algebra)), algebra),
  // The angle at the point itself, plus that from there.
  atan2(y, x, algebra) {
    const [y0, x0] = [valueOf(y), valueOf(x)];
    if (y === y0 && x === x0) return Math.atan2(y0, x0);
    const slope = OPERATORS.div(plus(scaled(y, x0), scaled(x, -y0)), plus(scaled(x, x0), scaled(y, y0)), algebra);
    return plus(Math.atan2(y0, x0), apply("atan", slope, algebra));
  },
};

/** The relative size of the errors that a rough run makes on purpose, to show what round-off can do to its result. */
export const ROUGHNESS = 1e-12;

const random = seededRandom(1974);
const ERRORS = range(1021).map(() => ROUGHNESS * 2 * (random() - 0.5));
const errorAt = (k: number, rough: number): number => ERRORS[(k + 331 * rough) % ERRORS.length];

/** Inputs get larger errors, since a kernel may lose a digit or two as it interpolates them. */
export const roughened = (values: Float64Array, rough: number): Float64Array =>
  values.map((value, k) => value * (1 + 10 * errorAt(7 * k, rough)));

export interface Run {
  /** The symbols that the series are in, and the series' order. */
  readonly variables?: readonly string[];
  readonly order?: number;
  /** The number of a rough run, each of which makes other errors; 0 for none. */
  readonly rough?: number;
  /** A step whose value is halved. */
  readonly halved?: number;
}

/** The value of every step. */
export function play({ steps }: Tape, symbol: (name: string) => number, run: Run = {}): Series[] {
  const { variables = [], order = 0, rough, halved } = run;
  const algebra = taylor(variables.length, order);
  const values: Series[] = [];
  steps.forEach(({ node, operands, constant }, k) => {
    let value: Series = constant ?? NaN;
    if (node.tag === "binary") value = OPERATORS[node.operator](values[operands[0]], values[operands[1]], algebra);
    else if (node.tag === "neg") value = scaled(values[operands[0]], -1);
    else if (node.tag === "call") value = apply(node.name, values[operands[0]], algebra);
    else if (node.tag === "symbol") {
      const variable = variables.indexOf(node.name);
      value = variable < 0 ? symbol(node.name) : algebra.variable(variable, symbol(node.name));
    }
    if (rough && !Number.isInteger(value)) value = scaled(value, 1 + errorAt(k, rough));
    values.push(k === halved ? scaled(value, 0.5) : value);
  });
  return values;
}

/** The coefficient of each term. */
export function coefficientsAt(terms: Terms, symbol: (name: string) => number, run?: Run): Series[] {
  const tape = tapeOf(terms);
  const values = play(tape, symbol, run);
  return tape.results.map((step) => values[step]);
}
