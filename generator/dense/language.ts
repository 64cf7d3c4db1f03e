/**
 * A loop language just large enough for dense linear algebra on one heap of doubles. Integers count doubles, whether
 * they are addresses or lengths. Real values come in pairs, the width of a WebAssembly SIMD register.
 */

/** An integer expression; a string names a variable or a parameter. */
export type Integer =
  | number
  | string
  | { readonly tag: "plus" | "minus"; readonly left: Integer; readonly right: Integer }
  | { readonly tag: "scaled"; readonly value: Integer; readonly by: number }
  /** A whole number that the heap holds as a double. */
  | { readonly tag: "indexAt"; readonly place: Place };

/** An address, with the constant part kept apart so that it can ride in the instruction. */
export interface Place {
  readonly base: Integer;
  readonly offset: number;
}

/** A pair of doubles; a string names a variable, and a number stands for itself twice. */
export type Pair =
  | number
  | string
  /** `load` reads two neighbours, `broadcast` one double twice. */
  | { readonly tag: "load" | "broadcast"; readonly place: Place }
  | { readonly tag: "add" | "mul" | "div"; readonly left: Pair; readonly right: Pair }
  /** from - left * right, fused where the target can. */
  | { readonly tag: "lessProduct"; readonly from: Pair; readonly left: Pair; readonly right: Pair };

export type Statement =
  | { readonly tag: "setInteger"; readonly name: string; readonly value: Integer }
  | { readonly tag: "setPair"; readonly name: string; readonly value: Pair }
  | { readonly tag: "store" | "storeFirst"; readonly place: Place; readonly value: Pair }
  | { readonly tag: "whileBelow"; readonly left: Integer; readonly right: Integer; readonly body: Statement[] };

/** A function of integers that works on the heap and returns nothing. */
export interface Routine {
  readonly name: string;
  readonly summary: string;
  readonly parameters: readonly string[];
  readonly body: readonly Statement[];
}

export const plus = (left: Integer, right: Integer): Integer => ({ tag: "plus", left, right });
export const minus = (left: Integer, right: Integer): Integer => ({ tag: "minus", left, right });
export const scaled = (value: Integer, by: number): Integer => ({ tag: "scaled", value, by });
export const indexAt = (base: Integer, offset = 0): Integer => ({ tag: "indexAt", place: { base, offset } });

export const load = (base: Integer, offset = 0): Pair => ({ tag: "load", place: { base, offset } });
export const broadcast = (base: Integer, offset = 0): Pair => ({ tag: "broadcast", place: { base, offset } });
export const add = (left: Pair, right: Pair): Pair => ({ tag: "add", left, right });
export const mul = (left: Pair, right: Pair): Pair => ({ tag: "mul", left, right });
export const div = (left: Pair, right: Pair): Pair => ({ tag: "div", left, right });

export const setInteger = (name: string, value: Integer): Statement => ({ tag: "setInteger", name, value });
export const advance = (name: string, by: Integer): Statement => setInteger(name, plus(name, by));
export const setPair = (name: string, value: Pair): Statement => ({ tag: "setPair", name, value });

export function subtractProduct(name: string, left: Pair, right: Pair): Statement {
  return setPair(name, { tag: "lessProduct", from: name, left, right });
}

export function store(base: Integer, offset: number, value: Pair): Statement {
  return { tag: "store", place: { base, offset }, value };
}

export function storeFirst(base: Integer, offset: number, value: Pair): Statement {
  return { tag: "storeFirst", place: { base, offset }, value };
}

export function whileBelow(left: Integer, right: Integer, body: Statement[]): Statement {
  return { tag: "whileBelow", left, right, body };
}

/** The statements for 0, 1, ..., count - 1, one after the other. */
export function unrolled(count: number, statements: (index: number) => Statement | Statement[]): Statement[] {
  return Array.from({ length: count }, (_, index) => statements(index)).flat();
}

/** The variables of a routine other than its parameters, in order of first assignment. */
export function variablesOf(routine: Routine): { integers: string[]; pairs: string[] } {
  const flatten = (body: readonly Statement[]): Statement[] =>
    body.flatMap((statement) => (statement.tag === "whileBelow" ? flatten(statement.body) : [statement]));
  const assigned = (tag: "setInteger" | "setPair"): string[] => [
    ...new Set(flatten(routine.body).flatMap((statement) => (statement.tag === tag ? [statement.name] : []))),
  ];
  return {
    integers: assigned("setInteger").filter((name) => !routine.parameters.includes(name)),
    pairs: assigned("setPair"),
  };
}
