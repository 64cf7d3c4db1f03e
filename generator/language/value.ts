/** The values that a form computes with: small tensors whose entries are at most linear in each of u and v. */
import { groupBy } from "../algebra/lists.js";
import * as expressions from "../program/expression.js";
import type { Expression } from "../program/expression.js";
import { fixedArity, unpackedAt } from "./arity.js";
import { DeclarationError } from "./error.js";

/** One Cartesian component of a field, numbered row by row, or a derivative of it. */
export interface Slot {
  readonly field: string;
  readonly component: number;
  /** A letter for each derivative, in the order in which they are taken. Where that does not matter they are sorted. */
  readonly derivative: string;
  /** On an inner facet: 0 in the first cell, and 1 in the second. */
  readonly side?: number;
}

/** A coefficient, times a slot of the trial function if there is one, times one of the test function if there is one. */
export interface Term {
  readonly trial?: Slot;
  readonly test?: Slot;
  readonly coefficient: Expression;
}

/** A scalar: a sum of terms. */
export type Terms = readonly Term[];

/** A scalar, vector or matrix in a form. Combine values with `add`, `times`, `dot`, `grad` and their like. */
export class Value {
  /** @internal */
  constructor(
    readonly shape: readonly number[],
    /** @internal Row by row. */
    readonly entries: readonly Terms[],
  ) {}

  /** A row of a matrix or a component of a vector, counted from zero; with two indices, an entry of a matrix. */
  at(...indices: number[]): Value {
    if (indices.length === 0) return this;
    const [i, ...rest] = indices;
    if (!(Number.isInteger(i) && i >= 0 && i < this.shape[0])) {
      throw new DeclarationError(`${describe(this)} has no component ${i}`);
    }
    const size = this.entries.length / this.shape[0];
    return new Value(this.shape.slice(1), this.entries.slice(i * size, (i + 1) * size)).at(...rest);
  }

  /** A vector or matrix unpacks like an array: `const [x, y] = position`. */
  *[Symbol.iterator](): Iterator<Value> {
    for (let i = 0; i < (this.shape[0] ?? 1); i++) {
      const component = this.at(i);
      unpackedAt.set(component, i);
      yield component;
    }
  }

  /** JavaScript's own operators would give NaN. */
  valueOf(): never {
    throw new DeclarationError("+, -, * and / do not work on a form's values; use add, subtract, times and divide");
  }
}

/** Numbers and arrays of operands stand for values too. */
export type Operand = Value | number | readonly Operand[];

export function describe({ shape }: Value): string {
  if (shape.length === 0) return "a scalar";
  return shape.length === 1
    ? `a vector of ${shape[0]}`
    : `a ${shape.join(" x ")} ${shape.length > 2 ? "tensor" : "matrix"}`;
}

export const slotKey = (slot?: Slot): string =>
  slot ? `${slot.field} ${slot.component} ${slot.derivative} ${slot.side}` : "";

/** The same sum with like terms added. */
export const collectTerms = (terms: Terms): Terms =>
  groupBy(terms, (term) => `${slotKey(term.trial)}|${slotKey(term.test)}`)
    .map((like) => ({ ...like[0], coefficient: expressions.sum(like.map((term) => term.coefficient)) }))
    .filter((term) => !expressions.isZero(term.coefficient));

export function multiplyTerms(a: Terms, b: Terms): Terms {
  const product = (s: Term, t: Term): Term => {
    const twice = s.trial && t.trial ? "trial" : s.test && t.test ? "test" : undefined;
    if (twice) {
      const names = `${s[twice]!.field} by ${t[twice]!.field}`;
      throw new DeclarationError(`the form is not linear in the ${twice} function: it multiplies its ${names}`);
    }
    return {
      trial: s.trial ?? t.trial,
      test: s.test ?? t.test,
      coefficient: expressions.mul(s.coefficient, t.coefficient),
    };
  };
  return collectTerms(a.flatMap((s) => b.map((t) => product(s, t))));
}

export const known = (coefficient: Expression): Value => new Value([], [collectTerms([{ coefficient }])]);

/** The same value with each term replaced by some. */
export const mapTerms = (value: Value, replace: (term: Term) => Terms): Value =>
  new Value(
    value.shape,
    value.entries.map((terms) => collectTerms(terms.flatMap(replace))),
  );

export function checkSameShape(operation: string, values: readonly Value[]): void {
  const other = values.find((value) => value.shape.join() !== values[0].shape.join());
  if (other)
    throw new DeclarationError(
      `${operation} needs equal shapes, but got ${describe(values[0])} and ${describe(other)}`,
    );
}

/** Anything that a user may pass in the wrong place, in words. */
export function shown(given: unknown): string {
  if (given instanceof Value) return `${describe(given)} of the form`;
  if (given === undefined) return "undefined; an argument is missing, or a component needs at(), as in position.at(0)";
  if (typeof given === "function") return "a function";
  if (typeof given === "string") return `the text ${JSON.stringify(given)}`;
  if (Array.isArray(given)) return given.length === 0 ? "an empty array" : "an array";
  const text = String(given);
  if (text !== "[object Object]") return text;
  return "variation" in (given as object)
    ? "a kind of coefficient; declare it in the form's first argument"
    : "an object";
}

/** Turns a number or a nested array into a value. */
export const tensor = fixedArity("tensor", (operand: Operand): Value => {
  if (operand instanceof Value) return operand;
  if (typeof operand === "number" && Number.isFinite(operand)) return known(expressions.constant(operand));
  if (!Array.isArray(operand) || operand.length === 0) {
    throw new DeclarationError(`expected a value, a finite number or an array of them, but got ${shown(operand)}`);
  }
  const rows = operand.map(tensor);
  checkSameShape("an array", rows);
  return new Value(
    [rows.length, ...rows[0].shape],
    rows.flatMap((row) => row.entries),
  );
});

/** The expression of a scalar that involves neither the trial nor the test function. */
export function coefficientOf(operation: string, operand: Operand): Expression {
  const value = tensor(operand);
  if (value.shape.length > 0) throw new DeclarationError(`${operation} needs a scalar, but got ${describe(value)}`);
  const unknown = value.entries[0].map((term) => term.trial ?? term.test).find((slot) => slot);
  if (unknown)
    throw new DeclarationError(
      `the form is not linear: ${operation} is applied to the field ${unknown.field}; energy() and residual() take any function of the solution`,
    );
  return value.entries[0][0]?.coefficient ?? expressions.zero;
}
