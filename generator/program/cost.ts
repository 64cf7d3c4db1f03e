import type { Expression, Index } from "./expression.js";
import type { Statement } from "./program.js";
import { nodesOf } from "./program.js";

/**
 * The estimated bytecode of one procedure at most. V8 does not optimise a function of more than 61,440 bytes, which
 * then runs some fifteen times slower. The margin covers values carried from one procedure to the next.
 */
export const BYTECODE_BUDGET = 32_000;

/** Roughly what V8's bytecode takes for an array access, and for anything else. */
export const BYTES = { access: 18, other: 5 } as const;

const operationsIn = (e: Expression): number =>
  nodesOf(e).filter(({ tag }) => tag === "binary" || tag === "call").length;

/** The floating-point operations of one pass through a body. Changes of sign are free. */
export function operationsOf(body: readonly Statement[], counters: Readonly<Record<string, number>> = {}): number {
  const at = ({ offset, strides }: Index): number =>
    Object.entries(strides).reduce((total, [name, stride]) => total + stride * counters[name], offset);
  let total = 0;
  for (const statement of body) {
    if (statement.tag === "run") total += operationsOf(statement.procedure.body, counters);
    else if (statement.tag !== "for") total += operationsIn(statement.value);
    else {
      const [from, to] = [at(statement.from), at(statement.to)];
      const pass = (i: number): number => operationsOf(statement.body, { ...counters, [statement.counter]: i });
      if (statement.body.some(({ tag }) => tag === "for")) for (let i = from; i < to; i++) total += pass(i);
      else total += Math.max(to - from, 0) * pass(from);
    }
  }
  return total;
}
