/** Floating-point expressions. The constructors fold constants exactly and drop zeros and ones as they go. */
import { groupBy, memoise, range } from "../algebra/lists.js";
import type { Monomial, Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";

/** An array of doubles. Tables are the same for every call; the other kinds hold values of one call. */
export type Buffer =
  | { readonly kind: "argument"; readonly name: "xy" | "c" | "out" }
  | { readonly kind: "scratch"; readonly name: string; readonly size: number }
  | { readonly kind: "table"; readonly name: string; readonly values: readonly number[] };

/** `offset`, plus each loop counter times its stride. */
export interface Index {
  readonly offset: number;
  readonly strides: Readonly<Record<string, number>>;
}

export type FunctionName = "sqrt" | "abs" | "exp" | "log" | "sin" | "cos" | "asin" | "acos" | "atan";

/**
 * `less` is one if a < b, zero if not, and NaN if either is. `when` is the product of such a condition a and b, but zero
 * if a is, even where b has no value.
 */
export type BinaryOperator = "add" | "sub" | "mul" | "div" | "less" | "when" | "pow" | "atan2";

export type Expression = (
  | { readonly tag: "constant"; readonly value: Rational }
  | { readonly tag: "symbol"; readonly name: string }
  | { readonly tag: "load"; readonly buffer: Buffer; readonly index: Index }
  | { readonly tag: "neg"; readonly a: Expression }
  | { readonly tag: "call"; readonly name: FunctionName; readonly a: Expression }
  | { readonly tag: "binary"; readonly operator: BinaryOperator; readonly a: Expression; readonly b: Expression }
) & {
  /** The name that the value gets in printed code. */
  readonly label?: string;
};

export const index = (offset: number, strides: Index["strides"] = {}): Index => ({ offset, strides });

export const constant = (value: Rational | number): Expression => ({
  tag: "constant",
  value: typeof value === "number" ? Rational.fromNumber(value) : value,
});
export const zero = constant(0);
export const one = constant(1);
export const symbol = (name: string): Expression => ({ tag: "symbol", name });
export const load = (buffer: Buffer, offset: number, strides?: Index["strides"]): Expression => ({
  tag: "load",
  buffer,
  index: index(offset, strides),
});
export const call = (name: FunctionName, a: Expression): Expression =>
  name === "log" && isOne(a) ? zero : { tag: "call", name, a };
export const labelled = (label: string, e: Expression): Expression => ({ ...e, label });

const binary = (operator: BinaryOperator, a: Expression, b: Expression): Expression => ({
  tag: "binary",
  operator,
  a,
  b,
});

const isOne = (e: Expression): boolean => e.tag === "constant" && e.value.equals(Rational.of(1));
export const isZero = (e: Expression): boolean => e.tag === "constant" && e.value.isZero;
const isNegated = (e: Expression): boolean => e.tag === "neg" || (e.tag === "constant" && e.value.isNegative);

export function neg(a: Expression): Expression {
  if (a.tag === "constant") return constant(a.value.neg());
  return a.tag === "neg" ? a.a : { tag: "neg", a };
}

// Signs move outwards, so that a value and its negative share one computation.
export function add(a: Expression, b: Expression): Expression {
  if (a.tag === "constant" && b.tag === "constant") return constant(a.value.add(b.value));
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  if (isNegated(a)) return isNegated(b) ? neg(binary("add", neg(a), neg(b))) : binary("sub", b, neg(a));
  return isNegated(b) ? binary("sub", a, neg(b)) : binary("add", a, b);
}

export const sub = (a: Expression, b: Expression): Expression => add(a, neg(b));

export function mul(a: Expression, b: Expression): Expression {
  if (isZero(a) || isZero(b)) return zero;
  if (isNegated(a)) return neg(mul(neg(a), b));
  if (isNegated(b)) return neg(mul(a, neg(b)));
  if (a.tag !== "constant") return b.tag === "constant" ? mul(b, a) : binary("mul", a, b);
  if (b.tag === "constant") return constant(a.value.mul(b.value));
  if (a.value.isOne) return b;
  if (b.tag === "binary" && b.operator === "mul" && b.a.tag === "constant") return mul(mul(a, b.a), b.b);
  return binary("mul", a, b);
}

export function div(a: Expression, b: Expression): Expression {
  if (b.tag === "constant") return mul(constant(b.value.pow(-1)), a);
  if (isZero(a)) return zero;
  if (isNegated(a)) return neg(div(neg(a), b));
  return isNegated(b) ? neg(div(a, neg(b))) : binary("div", a, b);
}

export const less = (a: Expression, b: Expression): Expression => binary("less", a, b);
export const atan2 = (y: Expression, x: Expression): Expression => binary("atan2", y, x);

export function when(condition: Expression, value: Expression): Expression {
  if (isZero(condition) || isZero(value)) return zero;
  if (isNegated(value)) return neg(when(condition, neg(value)));
  return condition.tag === "constant" ? mul(condition, value) : binary("when", condition, value);
}

/** A branch. The other side may have no value. */
export const choose = (condition: Expression, then: Expression, otherwise: Expression): Expression =>
  add(when(condition, then), when(sub(one, condition), otherwise));

/** Up to this exponent, products are quicker than the library's power. */
const MOST_FACTORS = 32;

const smallExponent = (e: Expression): number =>
  e.tag === "constant" && Math.abs(e.value.toNumber()) <= MOST_FACTORS ? e.value.toNumber() : NaN;

/** Any power. A whole one becomes a product. */
export function pow(base: Expression, exponent: Expression): Expression {
  if (isOne(base)) return one;
  const n = smallExponent(exponent);
  if (!Number.isInteger(n)) return binary("pow", base, exponent);
  return n < 0 ? div(one, power(base, -n)) : power(base, n);
}

/** A half power as a product and a square root. That is quicker, but has no derivative at zero, so it comes last. */
export function withSquareRoot(e: Expression): Expression {
  const n = e.tag === "binary" && e.operator === "pow" ? smallExponent(e.b) : NaN;
  if (e.tag !== "binary" || Math.abs(n % 1) !== 0.5) return e;
  const value = mul(power(e.a, Math.floor(Math.abs(n))), call("sqrt", e.a));
  return n < 0 ? div(one, value) : value;
}

const operators: Readonly<Record<BinaryOperator, (a: Expression, b: Expression) => Expression>> = {
  add,
  sub,
  mul,
  div,
  less,
  when,
  pow,
  atan2,
};

/** A balanced sum: its additions overlap in the processor, and round less. */
export function sum(terms: readonly Expression[]): Expression {
  const kept = terms.filter((term) => !isZero(term));
  if (kept.length <= 3) return kept.reduce(add, zero);
  const half = Math.ceil(kept.length / 2);
  return add(sum(kept.slice(0, half)), sum(kept.slice(half)));
}

export const product = (factors: readonly Expression[]): Expression => factors.reduce(mul, one);

export const power = (base: Expression, exponent: number): Expression =>
  product(range(Math.abs(exponent)).map(() => (exponent < 0 ? div(one, base) : base)));

export const dot = (a: readonly Expression[], b: readonly Expression[]): Expression =>
  sum(a.map((part, i) => mul(part, b[i])));

/** Constants times values. Values whose constants are equal in size are added first, and multiplied once. */
export function weightedSum(weights: readonly Rational[], values: readonly Expression[]): Expression {
  const alike = groupBy(range(weights.length), (i) => weights[i].abs().toString());
  const signed = (i: number): Expression => (weights[i].isNegative ? neg(values[i]) : values[i]);
  return sum(alike.map((group) => mul(constant(weights[group[0]].abs()), sum(group.map(signed)))));
}

/** A polynomial whose variables become symbols, with its common factor taken out. */
export function fromPolynomial(p: Polynomial): Expression {
  if (p.isZero) return zero;
  const monomial = ({ powers }: Monomial): Expression =>
    product(
      Object.keys(powers)
        .sort()
        .map((name) => power(symbol(name), powers[name])),
    );
  const { content, rest } = p.factorContent();
  const terms = rest.terms.map((term) => mul(constant(term.coefficient), monomial(term)));
  return mul(constant(content.terms[0].coefficient), mul(monomial(content.terms[0]), sum(terms)));
}

export const operandsOf = (e: Expression): Expression[] =>
  e.tag === "binary" ? [e.a, e.b] : e.tag === "neg" || e.tag === "call" ? [e.a] : [];

/** The same node over other operands, with no folding. */
export const withOperands = (e: Expression, [a, b]: readonly Expression[]): Expression =>
  e.tag === "binary" ? { ...e, a, b } : e.tag === "neg" || e.tag === "call" ? { ...e, a } : e;

/** A function that replaces the symbols that `value` knows, and folds the result. */
export function substitution(value: (name: string) => Expression | undefined): (e: Expression) => Expression {
  const replace = memoise((e: Expression): Expression => {
    if (e.tag === "symbol") return value(e.name) ?? e;
    const [a, b] = operandsOf(e).map(replace);
    const rebuilt = e.tag === "binary" ? operators[e.operator](a, b) : e.tag === "neg" ? neg(a) : withOperands(e, [a]);
    return e.label === undefined ? rebuilt : labelled(e.label, rebuilt);
  });
  return replace;
}

const NO_SYMBOLS: ReadonlySet<string> = new Set();

/** The names of the symbols in an expression. */
export const symbolsOf = memoise((e: Expression): ReadonlySet<string> => {
  if (e.tag === "symbol") return new Set([e.name]);
  const [most = NO_SYMBOLS, fewest = NO_SYMBOLS] = operandsOf(e)
    .map(symbolsOf)
    .sort((a, b) => b.size - a.size);
  return [...fewest].every((name) => most.has(name)) ? most : new Set([...most, ...fewest]);
});

const arithmetic: Readonly<Record<BinaryOperator, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  less: (a, b) => (a < b ? 1 : a >= b ? 0 : NaN),
  when: (a, b) => (a === 0 ? 0 : a * b),
  pow: Math.pow,
  atan2: Math.atan2,
};

/** A function that evaluates expressions of symbols in floating point. The parts in `forced` take the values there. */
export function evaluation(
  value: (name: string) => number,
  forced: Iterable<readonly [Expression, number]> = [],
): (e: Expression) => number {
  const known = new Map(forced);
  const compute = (e: Expression): number => {
    if (e.tag === "constant") return e.value.toNumber();
    if (e.tag === "symbol") return value(e.name);
    if (e.tag === "load") throw new TypeError("a load has no value outside a program");
    if (e.tag === "binary") return arithmetic[e.operator](evaluate(e.a), evaluate(e.b));
    return e.tag === "neg" ? -evaluate(e.a) : Math[e.name](evaluate(e.a));
  };
  const evaluate = (e: Expression): number => known.get(e) ?? known.set(e, compute(e)).get(e)!;
  return evaluate;
}
