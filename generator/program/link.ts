/** Gathers kernels into one module, in which equal stages and tables stand once and every name is unique. */
import { memoise } from "../algebra/lists.js";
import type { Buffer, Expression, Index } from "./expression.js";
import { operandsOf, withOperands } from "./expression.js";
import type { Kernel, Procedure, Statement } from "./program.js";
import { nodesOf, statementsOf } from "./program.js";

export interface Module {
  readonly buffers: readonly Exclude<Buffer, { kind: "argument" }>[];
  /** Each stands after those that it runs. */
  readonly procedures: readonly Procedure[];
  readonly kernels: readonly Kernel[];
}

export function link(kernels: readonly Kernel[]): Module {
  const taken = new Set(kernels.map((kernel) => kernel.name));
  const unique = (name: string): string => {
    let candidate = name;
    for (let n = 2; taken.has(candidate); n++) candidate = `${name}_${n}`;
    taken.add(candidate);
    return candidate;
  };

  const buffers = new Map<string, Module["buffers"][number]>();
  const buffer = memoise((b: Buffer): Buffer => {
    if (b.kind === "argument") return b;
    const key = b.kind === "table" ? b.values.join() : `scratch ${b.name}`;
    const known = buffers.get(key);
    const largest = known && !(known.kind === "scratch" && b.kind === "scratch" && b.size > known.size);
    if (!largest) buffers.set(key, { ...b, name: known?.name ?? unique(b.name) });
    return buffers.get(key)!;
  });

  const expression = (e: Expression): Expression =>
    e.tag === "load" ? { ...e, buffer: buffer(e.buffer) } : withOperands(e, operandsOf(e).map(expression));

  const procedures = new Map<string, Procedure>();
  const procedure = memoise((p: Procedure): Procedure => {
    const body = p.body.map(statement);
    const key = JSON.stringify(body, (field, value: unknown) => {
      if (field === "buffer" || field === "procedure") return (value as { name: string }).name;
      return typeof value === "bigint" ? `${value}` : value;
    });
    if (!procedures.has(key)) procedures.set(key, { ...p, name: unique(p.name), body });
    return procedures.get(key)!;
  });

  const statement = (s: Statement): Statement => {
    if (s.tag === "run") return { ...s, procedure: procedure(s.procedure) };
    if (s.tag === "for") return { ...s, body: s.body.map(statement) };
    const value = expression(s.value);
    return s.tag === "let" ? { ...s, value } : { ...s, value, buffer: buffer(s.buffer) };
  };

  const linked = kernels.map((kernel) => ({ ...kernel, body: kernel.body.map(statement) }));
  return { buffers: [...buffers.values()], procedures: [...procedures.values()], kernels: linked };
}

/** What a procedure needs from its caller, directly or through those that it runs. */
export interface Needs {
  /** Arguments, in the order xy, c, out. */
  readonly arguments: readonly string[];
  readonly scratch: readonly string[];
  readonly counters: readonly string[];
}

export const needsOf = memoise((procedure: Procedure): Needs => {
  const statements = statementsOf(procedure.body);
  const inner = statements.flatMap((s) => (s.tag === "run" ? [needsOf(s.procedure)] : []));
  const accesses = statements
    .flatMap((s) => ("value" in s ? [s, ...nodesOf(s.value)] : []))
    .filter((node): node is Extract<typeof node, { index: Index }> => "buffer" in node);
  const named = (kind: Buffer["kind"]): string[] =>
    accesses.filter(({ buffer }) => buffer.kind === kind).map(({ buffer }) => buffer.name);
  const used = new Set([...named("argument"), ...inner.flatMap((needs) => needs.arguments)]);
  const own = new Set(statements.flatMap((s) => (s.tag === "for" ? [s.counter] : [])));
  const counters = [
    ...accesses.flatMap(({ index }) => Object.keys(index.strides)),
    ...inner.flatMap((n) => n.counters),
  ];
  return {
    arguments: ["xy", "c", "out"].filter((name) => used.has(name)),
    scratch: [...new Set([...named("scratch"), ...inner.flatMap((needs) => needs.scratch)])].sort(),
    counters: [...new Set(counters)].filter((name) => !own.has(name)).sort(),
  };
});
