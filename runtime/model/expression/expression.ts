/** A formula from a model. Its operators and functions are those of the tables below. */
export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "negation"; readonly of: Expression }
  | { readonly kind: "operation"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "call"; readonly name: string; readonly arguments: readonly Expression[] };

type Binary = (a: number, b: number) => number;

export const CONSTANTS: ReadonlyMap<string, number> = new Map([["pi", Math.PI]]);

const NAMES = ["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh"] as const;
const MORE_NAMES = ["exp", "log", "log10", "sqrt", "abs", "sign", "floor", "hypot", "min", "max"] as const;

/** Each takes as many arguments as its `length` says. */
export const FUNCTIONS: ReadonlyMap<string, Binary> = new Map(
  [...NAMES, ...MORE_NAMES].map((name) => [name, Math[name]]),
);

/** A condition is 1 or 0. It passes a NaN on, so that a faulty operand is still reported. */
function condition(holds: (a: number, b: number) => boolean): Binary {
  return (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b)));
}

export const OPERATORS: ReadonlyMap<string, Binary> = new Map<string, Binary>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
  ["<", condition((a, b) => a < b)],
  [">", condition((a, b) => a > b)],
  ["<=", condition((a, b) => a <= b)],
  [">=", condition((a, b) => a >= b)],
  ["&&", condition((a, b) => a !== 0 && b !== 0)],
  ["||", condition((a, b) => a !== 0 || b !== 0)],
]);

/** An expression as a function of the values of some variables, in their order. */
export function compileIn(expression: Expression, variables: readonly string[]): (values: Float64Array) => number {
  const binary = (apply: Binary, left: Expression, right: Expression): ReturnType<typeof compileIn> => {
    const [a, b] = [compileIn(left, variables), compileIn(right, variables)];
    return (values) => apply(a(values), b(values));
  };
  switch (expression.kind) {
    case "number":
      return () => expression.value;
    case "variable": {
      const k = variables.indexOf(expression.name);
      return (values) => values[k];
    }
    case "negation": {
      const of = compileIn(expression.of, variables);
      return (values) => -of(values);
    }
    case "operation":
      return binary(OPERATORS.get(expression.operator)!, expression.left, expression.right);
    case "call": {
      const apply = FUNCTIONS.get(expression.name)!;
      if (apply.length === 2) return binary(apply, expression.arguments[0], expression.arguments[1]);
      const argument = compileIn(expression.arguments[0], variables);
      return (values) => apply(argument(values), 0);
    }
  }
}

/** An expression as a function of two variables, of which the first is named `first` and the second y. */
export function compile(expression: Expression, first: string = "x"): Binary {
  const [of, values] = [compileIn(expression, [first, "y"]), new Float64Array(2)];
  return (x, y) => {
    values[0] = x;
    values[1] = y;
    return of(values);
  };
}

/** Whether an expression is free of variables. */
export function isConstant(expression: Expression): boolean {
  switch (expression.kind) {
    case "number":
    case "variable":
      return expression.kind === "number";
    case "negation":
      return isConstant(expression.of);
    case "operation":
      return isConstant(expression.left) && isConstant(expression.right);
    case "call":
      return expression.arguments.every(isConstant);
  }
}
