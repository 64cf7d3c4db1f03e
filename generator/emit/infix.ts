/** Expressions and statements in the syntax that TypeScript and C share. */
import type { BinaryOperator, Expression, FunctionName, Index } from "../program/expression.js";
import type { Procedure, Statement } from "../program/program.js";

export interface Dialect {
  number(value: number): string;
  /** What a function of the mathematical library is called. */
  function(name: FunctionName | "pow" | "atan2"): string;
  readonly unequal: string;
  readonly notANumber: string;
  /** What declares a value, and a loop counter. */
  readonly value: string;
  readonly counter: string;
  /** What follows an array's element when it is read. */
  readonly afterLoad: string;
  run(procedure: Procedure): string;
}

const SYMBOLS: Readonly<
  Record<Exclude<BinaryOperator, "less" | "when" | "pow" | "atan2">, readonly [text: string, precedence: number]>
> = {
  add: ["+", 1],
  sub: ["-", 1],
  mul: ["*", 2],
  div: ["/", 2],
};
const [PRODUCT, UNARY, ATOM] = [2, 3, 4];

function printIndex({ offset, strides }: Index): string {
  const terms = Object.entries(strides).map(([counter, stride]) => (stride === 1 ? counter : `${stride} * ${counter}`));
  return [...terms, ...(offset !== 0 || terms.length === 0 ? [offset] : [])].join(" + ");
}

/** Floating-point operations do not associate, so brackets keep the tree exactly as it is. */
function printExpression(e: Expression, dialect: Dialect, context = 0): string {
  const bracket = (text: string, precedence: number): string => (precedence < context ? `(${text})` : text);
  switch (e.tag) {
    case "constant":
      return bracket(dialect.number(e.value.toNumber()), e.value.isNegative ? UNARY : ATOM);
    case "symbol":
      return e.name;
    case "load":
      return `${e.buffer.name}[${printIndex(e.index)}]${dialect.afterLoad}`;
    case "neg":
      return bracket(`-${printExpression(e.a, dialect, ATOM)}`, UNARY);
    case "call":
      return `${dialect.function(e.name)}(${printExpression(e.a, dialect)})`;
    case "binary": {
      const operand = (part: Expression, least: number): string => printExpression(part, dialect, least);
      if (e.operator === "pow" || e.operator === "atan2")
        return `${dialect.function(e.operator)}(${operand(e.a, 0)}, ${operand(e.b, 0)})`;
      const [zero, one] = [0, 1].map(dialect.number);
      if (e.operator === "when")
        return `(${operand(e.a, 0)} ${dialect.unequal} ${zero} ? ${operand(e.a, PRODUCT)} * ${operand(e.b, UNARY)} : ${zero})`;
      if (e.operator === "less") {
        const [a, b] = [operand(e.a, 0), operand(e.b, 0)];
        return `(${a} < ${b} ? ${one} : ${a} >= ${b} ? ${zero} : ${dialect.notANumber})`;
      }
      const [operator, precedence] = SYMBOLS[e.operator];
      return bracket(`${operand(e.a, precedence)} ${operator} ${operand(e.b, precedence + 1)}`, precedence);
    }
  }
}

/** One line for each statement, indented. */
export function printStatements(body: readonly Statement[], dialect: Dialect): string[] {
  const print = (s: Statement): string[] => {
    switch (s.tag) {
      case "let":
        return [`${dialect.value} ${s.name} = ${printExpression(s.value, dialect)};`];
      case "store":
        return [`${s.buffer.name}[${printIndex(s.index)}] = ${printExpression(s.value, dialect)};`];
      case "run":
        return [`${dialect.run(s.procedure)};`];
      case "for": {
        const head = `${dialect.counter} ${s.counter} = ${printIndex(s.from)}; ${s.counter} < ${printIndex(s.to)}; ${s.counter}++`;
        return [`for (${head}) {`, ...printStatements(s.body, dialect), "}"];
      }
    }
  };
  return body.flatMap(print).map((line) => `  ${line}`);
}
