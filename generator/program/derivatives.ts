/** Derivatives of expressions, as graphs that share their parts. */
import { memoise } from "../algebra/lists.js";
import type { BinaryOperator, Expression, FunctionName } from "./expression.js";
import { add, call, constant, div, isZero, less, mul, neg, one, operandsOf, pow, sub } from "./expression.js";
import { sum, symbolsOf, when, zero } from "./expression.js";

const cosineOf = (sine: Expression): Expression => call("sqrt", mul(sub(one, sine), add(one, sine)));

const slopes: Readonly<Record<FunctionName, (argument: Expression, value: Expression) => Expression>> = {
  sqrt: (_, value) => div(constant(0.5), value),
  // At zero it is the slope from the right, so that the square of a size has its true curvature there.
  abs: (argument) => sub(one, mul(constant(2), less(argument, zero))),
  exp: (_, value) => value,
  // The comparison is zero, or NaN where the logarithm has no value: so neither has its derivative.
  log: (argument) => div(add(one, less(call("sqrt", argument), zero)), argument),
  sin: (argument) => call("cos", argument),
  cos: (argument) => neg(call("sin", argument)),
  asin: (argument) => div(one, cosineOf(argument)),
  acos: (argument) => neg(div(one, cosineOf(argument))),
  atan: (argument) => div(one, add(one, mul(argument, argument))),
};

/** A positive power has a slope at zero, where a quotient has none, and so has a power whose exponent comes to zero. */
function slopeOfPower(base: Expression, exponent: Expression, value: Expression): Expression {
  const slope = mul(exponent, pow(base, sub(exponent, one)));
  if (exponent.tag === "constant") return exponent.value.isNegative ? mul(exponent, div(value, base)) : slope;
  return when(less(zero, add(call("abs", base), call("abs", exponent))), slope);
}

type Partials = (a: Expression, b: Expression, value: Expression) => Expression[];

const partials: Readonly<Record<Exclude<BinaryOperator, "when">, Partials>> = {
  add: () => [one, one],
  sub: () => [one, neg(one)],
  mul: (a, b) => [b, a],
  div: (_, b, value) => [div(one, b), neg(mul(value, div(one, b)))],
  less: () => [zero, zero],
  pow: (a, b, value) => [slopeOfPower(a, b, value), mul(value, call("log", a))],
  atan2: (y, x) => [x, neg(y)].map((part) => div(part, add(mul(x, x), mul(y, y)))),
};

const isBranch = (e: Expression): e is Expression & { tag: "binary"; operator: "when" } =>
  e.tag === "binary" && e.operator === "when";

/** The derivative of a node in each of its operands. */
const localSlopes = memoise((e: Expression): Expression[] => {
  if (e.tag === "binary") return e.operator === "when" ? [] : partials[e.operator](e.a, e.b, e);
  return e.tag === "call" ? [slopes[e.name](e.a, e)] : [neg(one)];
});

/** A function that differentiates, given the derivative of each symbol. */
export function differentiation(ofSymbol: (name: string) => Expression): (e: Expression) => Expression {
  const derivative = memoise((e: Expression): Expression => {
    if (e.tag === "symbol") return ofSymbol(e.name);
    if (isBranch(e)) return when(e.a, derivative(e.b));
    const changes = operandsOf(e).map(derivative);
    if (changes.every(isZero)) return zero;
    return sum(changes.map((change, k) => mul(change, localSlopes(e)[k])));
  });
  return derivative;
}

/** The derivative in one symbol. */
const partial = (symbol: string): ((e: Expression) => Expression) =>
  differentiation((name) => (name === symbol ? one : zero));

/** The derivatives in all the named symbols, by one sweep from the result back to them (Griewank and Walther 2008). */
export function gradientOf(e: Expression, names: readonly string[]): Expression[] {
  const order = new Set<Expression>();
  const varies = memoise((node: Expression): boolean => names.some((name) => symbolsOf(node).has(name)));
  const visit = (node: Expression): void => {
    if (order.has(node) || !varies(node)) return;
    if (!isBranch(node)) operandsOf(node).forEach(visit);
    order.add(node);
  };
  visit(e);
  const shares = new Map([...order].map((node): [Expression, Expression[]] => [node, node === e ? [one] : []]));
  const gradient = names.map((): Expression[] => []);
  for (const node of [...order].reverse()) {
    const weight = sum(shares.get(node)!);
    if (node.tag === "symbol") gradient[names.indexOf(node.name)].push(weight);
    // A branch has a sweep of its own, so that on the side not taken all slopes are dropped, not multiplied by zero.
    else if (isBranch(node))
      gradientOf(node.b, names).forEach((slope, k) => gradient[k].push(when(node.a, mul(weight, slope))));
    else operandsOf(node).forEach((operand, k) => shares.get(operand)?.push(mul(weight, localSlopes(node)[k])));
  }
  return gradient.map(sum);
}

/** A symmetric matrix from its upper triangle. Entries (i, j) and (j, i) are one expression. */
export function mirrored(size: number, entry: (i: number, j: number) => Expression): Expression[][] {
  const upper = Array.from({ length: size }, (_, j) => Array.from({ length: j + 1 }, (_, i) => entry(i, j)));
  return upper.map((_, i) => upper.map((_, j) => upper[Math.max(i, j)][Math.min(i, j)]));
}

/** The second derivatives, from the first. */
export function hessianOf(gradient: readonly Expression[], names: readonly string[]): Expression[][] {
  const along = names.map(partial);
  return mirrored(names.length, (i, j) => along[j](gradient[i]));
}
