/** Sums, products and functions of a form's values. */
import { range } from "../algebra/lists.js";
import * as expressions from "../program/expression.js";
import { fixedArity } from "./arity.js";
import { DeclarationError } from "./error.js";
import type { Operand } from "./value.js";
import { checkSameShape, coefficientOf, collectTerms, describe, known, multiplyTerms } from "./value.js";
import { mapTerms, tensor, Value } from "./value.js";

function someOf(operation: string, operands: readonly Operand[]): Value[] {
  if (operands.length === 0) throw new DeclarationError(`${operation} needs at least one value`);
  return operands.map(tensor);
}

/** The sum of values of one shape. */
export function add(...operands: Operand[]): Value {
  const values = someOf("add", operands);
  checkSameShape("a sum", values);
  return new Value(
    values[0].shape,
    values[0].entries.map((_, i) => collectTerms(values.flatMap((value) => value.entries[i]))),
  );
}

/** a - b. */
export const subtract = fixedArity("subtract", (a: Operand, b: Operand): Value => add(a, times(-1, b)));

function product(a: Value, b: Value): Value {
  if (a.shape.length === 0 || b.shape.length === 0) {
    return new Value(
      [...a.shape, ...b.shape],
      a.entries.flatMap((s) => b.entries.map((t) => multiplyTerms(s, t))),
    );
  }
  const inner = b.shape[0];
  if (a.shape.at(-1) !== inner || a.shape.length + b.shape.length === 2) {
    const hint = a.shape.length + b.shape.length === 2 ? "; for two vectors use dot or outer" : "";
    throw new DeclarationError(`times cannot multiply ${describe(a)} by ${describe(b)}${hint}`);
  }
  const [rows, columns] = [a.entries.length / inner, b.entries.length / inner];
  const entry = (i: number, j: number): Value["entries"][number] =>
    collectTerms(range(inner).flatMap((k) => multiplyTerms(a.entries[i * inner + k], b.entries[k * columns + j])));
  const shape = [...a.shape.slice(0, -1), ...b.shape.slice(1)];
  return new Value(
    shape,
    range(rows).flatMap((i) => range(columns).map((j) => entry(i, j))),
  );
}

/** The product, from left to right, of scalars, matrices and vectors. */
export const times = (...operands: Operand[]): Value => someOf("times", operands).reduce(product);

/** The sum of the products of all entries of two values of one shape. */
export const dot = fixedArity("dot", (a: Operand, b: Operand): Value => {
  const [s, t] = [tensor(a), tensor(b)];
  checkSameShape("dot", [s, t]);
  return new Value([], [collectTerms(s.entries.flatMap((entry, i) => multiplyTerms(entry, t.entries[i])))]);
});

/** The dyad of two vectors. */
export const outer = fixedArity("outer", (a: Operand, b: Operand): Value =>
  tensor([...tensor(a)].map((component) => times(component, b))),
);

/** Division by a scalar that involves no trial or test function. A divisor that varies over the cell makes a quadrature kernel. */
export const divide = fixedArity("divide", (a: Operand, b: Operand): Value => {
  const divisor = coefficientOf("a division", b);
  if (expressions.isZero(divisor)) throw new DeclarationError("the form divides by zero");
  return times(a, known(expressions.div(expressions.one, divisor)));
});

/** Any real power of a scalar. Like the functions below, it takes no trial or test function. */
export const power = fixedArity("power", (base: Operand, exponent: Operand): Value => {
  const [a, b] = [base, exponent].map((operand) => coefficientOf("power", operand));
  if (expressions.isZero(a) && b.tag === "constant" && b.value.isNegative) return divide(1, base);
  return known(expressions.pow(a, b));
});

const applying = (name: expressions.FunctionName): ((a: Operand) => Value) =>
  fixedArity(name, (a: Operand): Value => known(expressions.call(name, coefficientOf(name, a))));

/** The square root of a scalar. */
export const sqrt = applying("sqrt");
/** The size of a scalar. Its slope at zero is that from the right. */
export const abs = applying("abs");
/** The exponential of a scalar. */
export const exp = applying("exp");
/** The natural logarithm of a scalar. */
export const log = applying("log");
/** The sine of a scalar, in radians. */
export const sin = applying("sin");
/** The cosine of a scalar, in radians. */
export const cos = applying("cos");
/** The inverse sine, in radians. It has no slope at 1 and -1. */
export const asin = applying("asin");
/** The inverse cosine, in radians. It has no slope at 1 and -1: for an angle that may be zero, use `atan2`. */
export const acos = applying("acos");
/** The inverse tangent, in radians. */
export const atan = applying("atan");

/** The angle of the point (x, y), from -pi to pi. */
export const atan2 = fixedArity("atan2", (y: Operand, x: Operand): Value =>
  known(expressions.atan2(coefficientOf("atan2", y), coefficientOf("atan2", x))),
);

/** `then` where a < b, and `otherwise` elsewhere. The side not taken need have no value there, nor a derivative; a and b must. */
export const ifLess = fixedArity("ifLess", (a: Operand, b: Operand, then: Operand, otherwise: Operand): Value => {
  const isLess = expressions.less(coefficientOf("ifLess", a), coefficientOf("ifLess", b));
  const sides = [tensor(then), tensor(otherwise)];
  checkSameShape("ifLess", sides);
  const taken = (condition: expressions.Expression, k: number): Value =>
    mapTerms(sides[k], (term) => [{ ...term, coefficient: expressions.when(condition, term.coefficient) }]);
  return add(...[isLess, expressions.sub(expressions.one, isLess)].map(taken));
});
