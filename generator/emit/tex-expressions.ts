/** Expressions in LaTeX: as they were written, with a name for each part that is shared or long; or multiplied out. */
import { memoise } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { fingerprint } from "../derive/terms.js";
import type { Expression } from "../program/expression.js";
import { operandsOf } from "../program/expression.js";
import type { Equation } from "./tex-formulas.js";
import { equations, inline, termsOf, widthOf } from "./tex-formulas.js";
import { JUMP, MEAN } from "./tex-written-form.js";
import { typeset } from "./tex-symbols.js";

/** The widths past which a part gets a name: if it is shared, if it is in brackets, and if it is a product. */
const WIDEST = { shared: 7, bracket: 40, product: 64 };

/** About six pages. */
const MOST_NAMES = 300;

const MOST_TERMS = 200;

const FUNCTIONS: Readonly<Record<string, string>> = { log: "ln", asin: "arcsin", acos: "arccos", atan: "arctan" };

/** The same for an expression and its negative. */
export const keyUpToSign = (e: Expression): string => Object.values(fingerprint(e)).sort()[0];

export interface Typesetter {
  /** An expression as a sum of products, whose factors are symbols, names, functions and sums in brackets. */
  sum(e: Expression): Polynomial;
  /** The same sum, or a name for it if it is wider than this. */
  within(width: number, p: Polynomial): Polynomial;
  /** A sum as one factor. */
  factor(p: Polynomial): Polynomial;
  /** What the names given so far stand for, each after those that it uses. */
  definitions(): string;
}

function usesIn(roots: readonly Expression[]): Map<string, number> {
  const uses = new Map<string, number>();
  const visit = (e: Expression): void => {
    if (e.tag === "neg") return visit(e.a);
    const key = keyUpToSign(e);
    uses.set(key, (uses.get(key) ?? 0) + 1);
    if (uses.get(key) === 1) new Set(operandsOf(e)).forEach(visit);
  };
  roots.forEach(visit);
  return uses;
}

/** `roots` are all that will be printed. `variableOf` gives a symbol the name that it has in a polynomial. */
export function typesetter(roots: readonly Expression[], variableOf = (name: string): string => name): Typesetter {
  const uses = usesIn(roots);
  const [names, sums] = [new Map<string, Polynomial>(), new Map<string, Polynomial>()];
  const definitions: Equation[] = [];
  const compound = (tex: string): Polynomial => Polynomial.variable(typeset("compound", tex));

  function within(width: number, p: Polynomial): Polynomial {
    const tex = inline(p);
    if (widthOf(tex) <= width) return p;
    if (!names.has(tex)) {
      const name = `\\tau_{${definitions.length + 1}}`;
      definitions.push([name, termsOf(p)]);
      names.set(tex, Polynomial.variable(typeset("named", name)));
    }
    return names.get(tex)!;
  }

  function factor(p: Polynomial): Polynomial {
    const short = within(p.terms.length > 1 ? WIDEST.bracket : WIDEST.product, p);
    return short.terms.length > 1 ? compound(`\\bigl(${inline(short)}\\bigr)`) : short;
  }

  const argument = (e: Expression): string => inline(within(WIDEST.bracket, sum(e)));

  function selected(condition: Expression, value: Expression): Polynomial {
    if (condition.tag === "symbol" && condition.name === JUMP) return compound(`\\jump{${argument(value)}}`);
    if (condition.tag === "symbol" && condition.name === MEAN) return compound(`\\mean{${argument(value)}}`);
    const denied = condition.tag === "binary" && condition.operator === "sub" ? condition.b : undefined;
    const holds =
      denied?.tag === "binary" && denied.operator === "less"
        ? compound(`\\bigl[${argument(denied.a)} \\ge ${argument(denied.b)}\\bigr]`)
        : factor(sum(condition));
    return holds.mul(factor(sum(value)));
  }

  function layOut(e: Expression): Polynomial {
    if (e.tag === "constant") return Polynomial.constant(e.value);
    if (e.tag === "symbol") return Polynomial.variable(variableOf(e.name));
    if (e.tag === "load") throw new TypeError("a load has no value outside a program");
    if (e.tag === "neg") return sum(e.a).scale(-1);
    if (e.tag === "call") {
      if (e.name === "sqrt") return compound(`\\sqrt{${argument(e.a)}}`);
      if (e.name === "abs") return compound(`\\lvert ${argument(e.a)}\\rvert`);
      return compound(`\\${FUNCTIONS[e.name] ?? e.name}\\bigl(${argument(e.a)}\\bigr)`);
    }
    const { operator, a, b } = e;
    if (operator === "add" || operator === "sub") return sum(a)[operator](sum(b));
    if (operator === "when") return selected(a, b);
    if (operator === "less") return compound(`\\bigl[${argument(a)} < ${argument(b)}\\bigr]`);
    if (operator === "pow") return compound(`\\bigl(${argument(a)}\\bigr)^{${argument(b)}}`);
    if (operator === "atan2") return compound(`\\operatorname{atan2}\\bigl(${argument(a)}, ${argument(b)}\\bigr)`);
    const [first, second] = [a, b].map((operand) => factor(sum(operand)));
    if (operator === "div") return factor(first.mul((second.isZero ? compound("0") : second).pow(-1)));
    return factor(first.mul(second));
  }

  function sum(e: Expression): Polynomial {
    if (e.tag === "neg" || operandsOf(e).length === 0) return layOut(e);
    const { key, negative } = fingerprint(e);
    if (!sums.has(key)) {
      const p = layOut(e);
      const isShared = uses.get(keyUpToSign(e))! > 1;
      const short = isShared ? within(p.terms.length > 1 ? WIDEST.shared : 2 * WIDEST.shared, p) : p;
      sums.set(negative, short.scale(-1)).set(key, short);
    }
    return sums.get(key)!;
  }

  return {
    sum,
    within,
    factor,
    definitions() {
      if (definitions.length > MOST_NAMES) return `The ${definitions.length} parts $\\tau_k$ are too many to print.`;
      return definitions.length > 0 ? `with\n${equations(definitions)}` : "";
    },
  };
}

/** An expression multiplied out, if that gives a short polynomial. Its variables may have negative powers. */
export const expanded = memoise((e: Expression): Polynomial | undefined => {
  if (e.tag === "constant") return Polynomial.constant(e.value);
  if (e.tag === "symbol") return Polynomial.variable(e.name);
  if (e.tag === "neg") return expanded(e.a)?.scale(-1);
  if (e.tag !== "binary") return undefined;
  const [a, b] = [expanded(e.a), expanded(e.b)];
  if (!a || !b) return undefined;
  if (e.operator === "add" || e.operator === "sub") return a[e.operator](b);
  if (e.operator === "div") return b.terms.length === 1 ? a.mul(b.pow(-1)) : undefined;
  return e.operator === "mul" && a.terms.length * b.terms.length <= MOST_TERMS ? a.mul(b) : undefined;
});
