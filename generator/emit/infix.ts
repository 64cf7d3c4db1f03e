/** Expressions and statements in the syntax that TypeScript and C share. */
import type { BinaryOperator, Expression, FunctionName, Index } from "../program/expression.js";
import type { Procedure, Statement } from "../program/program.js";

export interface Dialect {
  number(value: number): string;
  /** What a function of the mathematical library is called. */
  function(name: FunctionName | "pow" | "atan2"): string;
  readonly unequal: string;
  /** What declares a value, and a loop counter. */
  readonly value: string;
  readonly counter: string;
  /** What follows an array's element when it is read. */
  readonly afterLoad: string;
  run(procedure: Procedure): string;
}

const SYMBOLS: Readonly<
  Record<Exclude<BinaryOperator, "when" | "pow" | "atan2">, readonly [text: string, precedence: number]>
> = {
  less: ["<", 0],
  add: ["+", 1],
  sub: ["-", 1],
  mul: ["*", 2],
  div: ["/", 2],
};
const [UNARY, ATOM] = [3, 4];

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
      if (e.operator === "when" || e.operator === "pow" || e.operator === "atan2") {
        const [a, b] = [e.a, e.b].map((operand) => printExpression(operand, dialect));
        return e.operator === "when"
          ? `(${a} ${dialect.unequal} ${dialect.number(0)} ? ${b} : ${dialect.number(0)})`
          : `${dialect.function(e.operator)}(${a}, ${b})`;
      }
      const [operator, precedence] = SYMBOLS[e.operator];
      const text = `${printExpression(e.a, dialect, precedence)} ${operator} ${printExpression(e.b, dialect, precedence + 1)}`;
      return e.operator === "less"
        ? `(${text} ? ${dialect.number(1)} : ${dialect.number(0)})`
        : bracket(text, precedence);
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
