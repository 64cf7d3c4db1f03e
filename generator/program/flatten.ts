/** Turns stores of shared expressions into straight-line procedures, each within the size budget. */
import { memoise, range } from "../algebra/lists.js";
import { BYTECODE_BUDGET, BYTES } from "./cost.js";
import type { Expression } from "./expression.js";
import { load, operandsOf, symbol, withOperands, withSquareRoot } from "./expression.js";
import type { Statement, Store } from "./program.js";
import { define, run, scratch, store } from "./program.js";

/** A function that gives one and the same node for equal expressions. Loaded buffers must differ in name. */
function commonSubexpressions(): (e: Expression) => Expression {
  const byKey = new Map<string, Expression>();
  const numbers = new Map<Expression, number>();
  const canonical = memoise((e: Expression): Expression => {
    if (withSquareRoot(e) !== e) return canonical(withSquareRoot(e));
    const operands = operandsOf(e).map(canonical);
    const ids = operands.map((operand) => numbers.get(operand)!);
    if (e.tag === "binary" && (e.operator === "add" || e.operator === "mul")) ids.sort((a, b) => a - b);
    const key = `${e.tag} ${headOf(e)} ${ids.join()}`;
    if (!byKey.has(key)) {
      byKey.set(key, withOperands(e, operands));
      numbers.set(byKey.get(key)!, numbers.size);
    }
    return byKey.get(key)!;
  });
  return canonical;
}

function headOf(e: Expression): string {
  if (e.tag === "constant") return e.value.toString();
  if (e.tag === "load") return `${e.buffer.name} ${JSON.stringify(e.index)}`;
  return e.tag === "binary" ? e.operator : e.tag === "neg" ? "" : e.name;
}

/** Nodes that cost nothing to repeat. */
const isLeaf = (e: Expression): boolean => e.tag === "constant" || e.tag === "load" || e.tag === "symbol";
const unsigned = (e: Expression): Expression => (e.tag === "neg" ? unsigned(e.a) : e);

type Step = Expression | Store;
const inputsOf = (step: Step): Expression[] => (step.tag === "store" ? [step.value] : operandsOf(step)).map(unsigned);

/** A comparison and a branch are printed with their conditions twice. */
function readsOf(step: Step): Expression[] {
  const twice = step.tag === "binary" ? { less: 2, when: 1 }[step.operator as string] : undefined;
  return [...inputsOf(step), ...inputsOf(step).slice(0, twice ?? 0)];
}

/** Operations and stores, depth first from each store in turn, cut into parts of even size. */
function schedule(stores: readonly Store[]): Step[][] {
  const steps: Step[] = [];
  const seen = new Set<Step>();
  const visit = (step: Step): void => {
    if (seen.has(step) || (step.tag !== "store" && isLeaf(step))) return;
    seen.add(step);
    inputsOf(step).forEach(visit);
    steps.push(step);
  };
  stores.forEach(visit);
  const bytes = steps.map((step) =>
    [step, ...inputsOf(step)].reduce((total, node) => total + ("buffer" in node ? BYTES.access : BYTES.other), 0),
  );
  const total = bytes.reduce((a, b) => a + b, 0);
  const parts = range(Math.ceil(total / BYTECODE_BUDGET)).map((): Step[] => []);
  let used = 0;
  steps.forEach((step, i) => {
    parts[Math.floor((used * parts.length) / total)].push(step);
    used += bytes[i];
  });
  return parts;
}

/** How deep values that are used once may nest in one statement. */
const DEEPEST = 5;

/** The statements of each part. Values that a later part needs wait in the scratch buffer `carried`. */
function printParts(parts: readonly Step[][]): Statement[][] {
  const uses = new Map<Expression, number>();
  const lastPart = new Map<Expression, number>();
  parts.forEach((steps, part) =>
    steps.flatMap(readsOf).forEach((input) => {
      uses.set(input, (uses.get(input) ?? 0) + 1);
      lastPart.set(input, part);
    }),
  );
  const slots = new Map<Step, number>();
  parts.forEach((steps, part) => {
    for (const step of steps) if (step.tag !== "store" && lastPart.get(step)! > part) slots.set(step, slots.size);
  });
  const carried = scratch("carried", slots.size);

  return parts.map((steps) => {
    const body: Statement[] = [];
    const local = new Map<Expression, { value: Expression; depth: number }>();
    const labels = new Set<string>();
    let temporaries = 0;
    const name = (e: Expression, value: Expression): void => {
      const text = e.label !== undefined && !labels.has(e.label) ? e.label : `t${temporaries++}`;
      labels.add(text);
      body.push(define(text, value));
      local.set(e, { value: symbol(text), depth: 0 });
    };
    const read = (e: Expression): Expression => {
      if (e.tag === "neg") return withOperands(e, [read(e.a)]);
      if (!local.has(e)) {
        const value = slots.has(e) ? load(carried, slots.get(e)!) : e;
        if (value.tag !== "load" || e.label === undefined) return value;
        name(e, value);
      }
      return local.get(e)!.value;
    };
    for (const step of steps) {
      if (step.tag === "store") {
        body.push({ ...step, value: read(step.value) });
        continue;
      }
      const value = withOperands(step, operandsOf(step).map(read));
      const depth = 1 + Math.max(...inputsOf(step).map((input) => local.get(input)?.depth ?? 0));
      const inline = uses.get(step) === 1 && !slots.has(step) && step.label === undefined && depth <= DEEPEST;
      if (inline) local.set(step, { value, depth });
      else name(step, value);
      if (slots.has(step)) body.push(store(carried, slots.get(step)!, read(step)));
    }
    return body;
  });
}

/** The stores as runs of one procedure or several. No store may write what another reads. */
export function flatten(name: string, summary: string, stores: readonly Store[]): Statement[] {
  const canonical = commonSubexpressions();
  const parts = printParts(schedule(stores.map((s) => ({ ...s, value: canonical(s.value) }))));
  if (parts.length === 1) return [run(name, summary, parts[0])];
  return parts.map((body, i) => run(`${name}${i + 1}`, `${summary} Part ${i + 1} of ${parts.length}.`, body));
}
