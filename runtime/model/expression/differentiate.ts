import { ModelError } from "../../errors.js";
import { type Expression, FUNCTIONS, OPERATORS, compile, isConstant } from "./expression.js";
import { parseExpression } from "./parse.js";

/** The derivative of each smooth function and operator by its first argument, x, and by its second, y. */
const RULES = new Map(
  Object.entries({
    "+": ["1", "1"],
    "-": ["1", "-1"],
    "*": ["y", "x"],
    "/": ["1/y", "-x/y^2"],
    "^": ["y * x^(y - 1)", "x^y * log(x)"],
    sin: ["cos(x)"],
    cos: ["-sin(x)"],
    tan: ["1 + tan(x)^2"],
    asin: ["1/sqrt(1 - x^2)"],
    acos: ["-1/sqrt(1 - x^2)"],
    atan: ["1/(1 + x^2)"],
    atan2: ["y/(x^2 + y^2)", "-x/(x^2 + y^2)"],
    sinh: ["cosh(x)"],
    cosh: ["sinh(x)"],
    tanh: ["1 - tanh(x)^2"],
    exp: ["exp(x)"],
    log: ["1/x"],
    log10: ["1/(x * log(10))"],
    sqrt: ["0.5/sqrt(x)"],
    hypot: ["x/hypot(x, y)", "y/hypot(x, y)"],
  }).map(([name, rules]) => [name, rules.map((rule) => parseExpression(rule, name))]),
);

/** Works out a term from two earlier ones. */
interface Step {
  readonly name: string;
  readonly apply: (a: number, b: number) => number;
  readonly operands: readonly [number, number];
}

/**
 * Formulas in x and y with their symbolic derivatives. A term is known by its number, and equal terms are kept once, so
 * that third derivatives stay small. Terms 0 and 1 are x and y.
 */
export class Formulas {
  /** The value of each term: fixed for a constant, and else that of the last evaluation. */
  readonly values: number[] = [NaN, NaN];
  private readonly steps: (Step | undefined)[] = [undefined, undefined];
  private readonly known = new Map<string, number>();

  /** The term of an expression. Throws, in the name of `where`, if it is not smooth. */
  add(expression: Expression, where: string, variables: readonly number[] = [0, 1]): number {
    const below = (part: Expression): number => this.add(part, where, variables);
    const apply = (name: string, parts: readonly Expression[]): number => {
      if (!RULES.has(name)) throw new ModelError("unsupported", where, `must be smooth, and ${name} is not`);
      const [first, second = first] = parts.map(below);
      return this.combine(name, first, second);
    };
    if (isConstant(expression)) return this.constant(compile(expression)(0, 0));
    if (expression.kind === "variable") return variables[expression.name === "x" ? 0 : 1];
    if (expression.kind === "operation") return apply(expression.operator, [expression.left, expression.right]);
    if (expression.kind === "call") return apply(expression.name, expression.arguments);
    return this.combine("*", this.constant(-1), below((expression as { of: Expression }).of));
  }

  /** The derivative of a term along x (axis 0) or y (axis 1). */
  derivative(term: number, axis: number): number {
    const step = this.steps[term];
    if (!step) return this.constant(Number(term === axis));
    return this.remembered(`d ${term} ${axis}`, () =>
      RULES.get(step.name)!.reduce((sum, rule, i) => {
        const inner = this.derivative(step.operands[i], axis);
        if (this.is(inner, 0)) return sum;
        return this.combine("+", sum, this.combine("*", this.add(rule, step.name, step.operands), inner));
      }, this.constant(0)),
    );
  }

  /** Brings `values` up to date. */
  evaluate(x: number, y: number): void {
    const { values, steps } = this;
    values[0] = x;
    values[1] = y;
    for (let term = 2; term < steps.length; term++) {
      const step = steps[term];
      if (step) values[term] = step.apply(values[step.operands[0]], values[step.operands[1]]);
    }
  }

  private combine(name: string, a: number, b: number): number {
    const apply = OPERATORS.get(name) ?? FUNCTIONS.get(name)!;
    if (this.isFixed(a) && this.isFixed(b)) return this.constant(apply(this.values[a], this.values[b]));
    if (name === "*" && (this.is(a, 0) || this.is(b, 0))) return this.constant(0);
    if (name === "^" && this.is(b, 0)) return this.constant(1);
    if ((name === "+" && this.is(a, 0)) || (name === "*" && this.is(a, 1))) return b;
    if (("+-".includes(name) && this.is(b, 0)) || ("*/^".includes(name) && this.is(b, 1))) return a;
    if (name === "^" && this.is(b, 2)) return this.combine("*", a, a);
    return this.remembered(`${name} ${a} ${b}`, () => this.append(NaN, { name, apply, operands: [a, b] }));
  }

  private constant(value: number): number {
    return this.remembered(String(value), () => this.append(value));
  }

  private isFixed(term: number): boolean {
    return term > 1 && !this.steps[term];
  }

  private is(term: number, value: number): boolean {
    return this.isFixed(term) && this.values[term] === value;
  }

  private append(value: number, step?: Step): number {
    this.values.push(value);
    return this.steps.push(step) - 1;
  }

  private remembered(key: string, make: () => number): number {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key)!;
  }
}
