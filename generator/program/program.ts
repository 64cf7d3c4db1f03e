/** The language-neutral kernel program: what the derivation builds and every printer reads. */
import type { Buffer, Expression, Index } from "./expression.js";
import { index, operandsOf } from "./expression.js";

export interface Store {
  readonly tag: "store";
  readonly buffer: Buffer;
  readonly index: Index;
  readonly value: Expression;
}

/** A `let` names a value for the `symbol`s after it. A loop counts from `from` up to, not including, `to`. */
export type Statement =
  | Store
  | { readonly tag: "let"; readonly name: string; readonly value: Expression }
  | {
      readonly tag: "for";
      readonly counter: string;
      readonly from: Index;
      readonly to: Index;
      readonly body: readonly Statement[];
    }
  | { readonly tag: "run"; readonly procedure: Procedure };

/** A stage of a kernel. It is handed the arguments and loop counters that it uses. */
export interface Procedure {
  readonly name: string;
  readonly summary: string;
  readonly body: readonly Statement[];
}

/** An entry point, `(xy, c, out)`. It writes all of `out` and never reads it. */
export interface Kernel extends Procedure {
  readonly sizes: { readonly xy: number; readonly c: number; readonly out: number };
}

export const xy: Buffer = { kind: "argument", name: "xy" };
export const c: Buffer = { kind: "argument", name: "c" };
export const out: Buffer = { kind: "argument", name: "out" };

/** Scratch buffers of the same name are one buffer. */
export const scratch = (name: string, size: number): Buffer => ({ kind: "scratch", name, size });
export const table = (name: string, values: readonly number[]): Buffer => ({ kind: "table", name, values });

export const store = (buffer: Buffer, at: Index | number, value: Expression): Store => ({
  tag: "store",
  buffer,
  index: typeof at === "number" ? index(at) : at,
  value,
});

export const define = (name: string, value: Expression): Statement => ({ tag: "let", name, value });

export function loop(counter: string, from: Index | number, to: Index | number, body: readonly Statement[]): Statement {
  const [first, last] = [from, to].map((bound) => (typeof bound === "number" ? index(bound) : bound));
  return { tag: "for", counter, from: first, to: last, body };
}

export const run = (name: string, summary: string, body: readonly Statement[]): Statement => ({
  tag: "run",
  procedure: { name, summary, body },
});

/** Every statement of a body, those in loops included; not those of the procedures that it runs. */
export const statementsOf = (body: readonly Statement[]): Statement[] =>
  body.flatMap((statement) => (statement.tag === "for" ? [statement, ...statementsOf(statement.body)] : [statement]));

/** Every node of an expression tree. */
export function nodesOf(e: Expression): Expression[] {
  const nodes: Expression[] = [];
  const visit = (node: Expression): void => {
    nodes.push(node);
    operandsOf(node).forEach(visit);
  };
  visit(e);
  return nodes;
}
