/** Expressions multiplied out, as polynomials in some of their symbols. */
import { compositions, groupBy, memoise, range } from "../algebra/lists.js";
import type { Expression } from "./expression.js";
import { div, isZero, mul, neg, one, sum, symbolsOf, when } from "./expression.js";

/** One term of a polynomial in some symbols, whose coefficient is an expression in the others. */
export interface ExpandedTerm {
  readonly exponents: readonly number[];
  readonly coefficient: Expression;
}

const collect = (terms: readonly ExpandedTerm[]): ExpandedTerm[] =>
  groupBy(terms, (term) => term.exponents.join())
    .map((like) => ({ exponents: like[0].exponents, coefficient: sum(like.map((term) => term.coefficient)) }))
    .filter((term) => !isZero(term.coefficient));

const multiplyOut = (a: readonly ExpandedTerm[], b: readonly ExpandedTerm[]): ExpandedTerm[] =>
  collect(
    a.flatMap((s) =>
      b.map((t) => ({
        exponents: s.exponents.map((k, i) => k + t.exponents[i]),
        coefficient: mul(s.coefficient, t.coefficient),
      })),
    ),
  );

export const degreeOfTerm = ({ exponents }: ExpandedTerm): number => exponents.reduce((a, b) => a + b);

/** The same polynomial with terms of one degree, in symbols that sum to one. */
export function homogeneous(terms: readonly ExpandedTerm[]): ExpandedTerm[] {
  const highest = Math.max(...terms.map(degreeOfTerm));
  const unit = compositions(1, terms[0]?.exponents.length ?? 1).map((exponents) => ({ exponents, coefficient: one }));
  return collect(
    terms.flatMap((term) => range(highest - degreeOfTerm(term)).reduce((raised) => multiplyOut(raised, unit), [term])),
  );
}

/** A function that expands an expression in named symbols that sum to one; undefined if it is no polynomial in them. */
export function expansion(names: readonly string[]): (e: Expression) => ExpandedTerm[] | undefined {
  const varies = (e: Expression): boolean => names.some((name) => symbolsOf(e).has(name));
  const map = (terms: ExpandedTerm[], f: (e: Expression) => Expression): ExpandedTerm[] =>
    terms.map((term) => ({ ...term, coefficient: f(term.coefficient) }));
  const expand = memoise((e: Expression): ExpandedTerm[] | undefined => {
    if (!varies(e)) return [{ exponents: names.map(() => 0), coefficient: e }];
    if (e.tag === "symbol") return [{ exponents: names.map((name) => +(name === e.name)), coefficient: one }];
    if (e.tag !== "neg" && e.tag !== "binary") return undefined;
    const a = expand(e.a);
    if (e.tag === "neg") return a && map(a, neg);
    const b = expand(e.b);
    if (!a || !b) return undefined;
    if (e.operator === "when") return varies(e.a) ? undefined : map(b, (value) => when(e.a, value));
    if (e.operator === "div") return varies(e.b) ? undefined : map(a, (value) => div(value, e.b));
    if (e.operator === "add" || e.operator === "sub")
      return collect([...a, ...(e.operator === "sub" ? map(b, neg) : b)]);
    if (e.operator !== "mul") return undefined;
    // A difference such as T - T0 is taken at each node first. Its powers, multiplied out, would cancel to nothing.
    return varies(e.a) && varies(e.b) ? multiplyOut(homogeneous(a), homogeneous(b)) : multiplyOut(a, b);
  });
  return expand;
}
