/** A linear or bilinear integrand as a paper has it: strains of the test function, a matrix, strains of the trial one. */
import { groupBy } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { fingerprint, vanishes } from "../derive/terms.js";
import { stateSlot } from "../language/symbols.js";
import type { Term, Terms } from "../language/value.js";
import { collectTerms, multiplyTerms } from "../language/value.js";
import type { Expression } from "../program/expression.js";
import { div, neg, one, operandsOf, symbolsOf, when } from "../program/expression.js";
import type { Typesetter } from "./tex-expressions.js";
import { keyUpToSign, typesetter } from "./tex-expressions.js";
import type { Equation } from "./tex-formulas.js";
import { array, inline, termsOf, weighted, widthOf } from "./tex-formulas.js";
import { typeset } from "./tex-symbols.js";
import { asTrial, isCoefficient, isTest, JUMP, MEAN } from "./tex-written-form.js";

/** The widths past which a strain and an entry of a matrix get names, and the most rows of a matrix. */
const [WIDEST_STRAIN, WIDEST_ENTRY, MOST_ROWS] = [26, 16, 12];

const has = (e: Expression, test: (name: string) => boolean): boolean => [...symbolsOf(e)].some(test);
const isSolution = (name: string): boolean => stateSlot(name) !== undefined && !isTest(name);
const isAcross = (e: Expression): boolean =>
  e.tag === "binary" && e.a.tag === "symbol" && [JUMP, MEAN].includes(e.a.name);

function partsOf(roots: readonly Expression[]): Expression[] {
  const parts = new Set(roots);
  for (const e of parts) for (const operand of operandsOf(e)) parts.add(operand);
  return [...parts];
}

/** What bilinear integrands compute alike from the test function and from the trial function. */
export function sharedStrains(integrands: readonly Expression[]): Set<string> {
  const parts = partsOf(integrands);
  const ofTrial = new Set(parts.filter((e) => has(e, isSolution) && !has(e, isTest)).map(keyUpToSign));
  const ofTest = parts.filter((e) => has(e, isTest) && !has(e, isSolution)).map((e) => keyUpToSign(asTrial(e)));
  return new Set(ofTest.filter((key) => ofTrial.has(key)));
}

/** The strains by key, as they first appear, and terms whose slots are those keys. */
interface Separated {
  readonly strains: Map<string, { readonly trial: Expression; test?: Expression }>;
  readonly sums: readonly Terms[];
}

/** A strain is a largest part that is linear in one function, and is shared or has no coefficient. */
function separate(integrands: readonly Expression[], bilinear: boolean, shared: ReadonlySet<string>): Separated {
  const strains: Separated["strains"] = new Map();
  const done = new Map<Expression, Terms>();

  function strain(e: Expression, role: "test" | "trial"): Terms {
    const key = keyUpToSign(asTrial(e));
    const found = strains.get(key) ?? strains.set(key, { trial: asTrial(e) }).get(key)!;
    const signed = (x: Expression): Expression =>
      fingerprint(found.trial).key === fingerprint(asTrial(e)).key ? x : neg(x);
    if (role === "test") found.test ??= signed(e);
    return [{ [role]: { field: key, component: 0, derivative: "" }, coefficient: signed(one) }];
  }

  const scaled = (e: Expression, by: (coefficient: Expression) => Expression): Terms =>
    split(e).map((term) => ({ ...term, coefficient: by(term.coefficient) }));

  function compute(e: Expression): Terms {
    const [test, solution] = [has(e, isTest), has(e, isSolution)];
    if (!test && !(solution && bilinear)) return [{ coefficient: e }];
    if (e.tag === "neg") return scaled(e.a, neg);
    const isStrain = !(test && solution) && (!has(e, isCoefficient) || shared.has(keyUpToSign(asTrial(e))));
    if (isStrain || e.tag !== "binary" || isAcross(e)) {
      return test && solution ? [{ coefficient: e }] : strain(e, test ? "test" : "trial");
    }
    if (e.operator === "mul") return multiplyTerms(split(e.a), split(e.b));
    if (e.operator === "div") return scaled(e.a, (x) => div(x, e.b));
    if (e.operator === "when") return scaled(e.b, (x) => when(e.a, x));
    if (e.operator === "add") return collectTerms([...split(e.a), ...split(e.b)]);
    return e.operator === "sub" ? collectTerms([...split(e.a), ...scaled(e.b, neg)]) : [{ coefficient: e }];
  }

  const split = (e: Expression): Terms => done.get(e) ?? done.set(e, compute(e)).get(e)!;
  return { strains, sums: integrands.map((e) => split(e).filter(({ coefficient }) => !vanishes(coefficient))) };
}

/** The sets of terms that share rows or columns. Those of a linear form are one set. */
function blocksOf(terms: Terms): Terms[] {
  const meets = (a: Term, b: Term): boolean => a.test?.field === b.test?.field || a.trial?.field === b.trial?.field;
  const first = new Map<Term, number>();
  terms.forEach((term, k) => {
    if (first.has(term)) return;
    const block = new Set([term]);
    for (const member of block) for (const other of terms) if (meets(member, other)) block.add(other);
    for (const member of block) first.set(member, k);
  });
  return groupBy(terms, (term) => `${first.get(term)}`);
}

/** The factors that every term of every entry has, with their sign if they all have it. */
function commonFactor(entries: readonly Polynomial[]): Polynomial {
  const terms = entries.flatMap((entry) => entry.terms);
  const names = Object.keys(terms[0]?.powers ?? {});
  const exponents = names.map((name) => {
    const own = terms.map(({ powers }) => powers[name] ?? 0);
    return Math.max(0, Math.min(...own)) + Math.min(0, Math.max(...own));
  });
  return Polynomial.monomial(names, exponents).scale(terms.every((term) => term.coefficient.isNegative) ? -1 : 1);
}

export interface Integrands {
  /** The terms of each. */
  readonly sums: readonly string[][];
  /** The strains that have names. */
  readonly strains: readonly Equation[];
  readonly typesetter: Typesetter;
}

export function linearIntegrands(
  integrands: readonly Expression[],
  bilinear: boolean,
  shared: ReadonlySet<string>,
  variableOf: (symbol: string) => string,
): Integrands {
  const { strains, sums } = separate(integrands, bilinear, shared);
  const roots = [...[...strains.values()].map(({ trial }) => trial), ...sums.flat().map((term) => term.coefficient)];
  const printer = typesetter(roots, variableOf);
  const names = new Map<string, Equation>();

  function strainAs(role: "test" | "trial", key: string): Polynomial {
    const found = strains.get(key)!;
    const p = printer.sum(found.trial);
    if (widthOf(inline(p)) <= WIDEST_STRAIN && !inline(p).includes("\\tau")) return printer.sum(found[role]!);
    if (!names.has(key)) names.set(key, [`\\varepsilon_{${names.size + 1}}`, termsOf(p)]);
    return Polynomial.variable(typeset(role, (role === "test" ? "\\delta" : "") + names.get(key)![0]));
  }

  const product = (term: Term): string[] => {
    const functions = (["test", "trial"] as const).flatMap((role) =>
      term[role] ? [printer.factor(strainAs(role, term[role].field))] : [],
    );
    return termsOf(Polynomial.product([printer.factor(printer.sum(term.coefficient)), ...functions]));
  };

  function block(terms: Terms): string[] {
    const [rows, columns] = (["test", "trial"] as const).map((role) =>
      [...strains.keys()].filter((key) => terms.some((term) => term[role]?.field === key)),
    );
    const isPlain = terms.some(({ test, trial }) => !test || (bilinear && !trial));
    if (isPlain || terms.length < 3 || Math.max(rows.length, columns.length) > MOST_ROWS) return terms.flatMap(product);
    const entries = terms.map(({ coefficient }) => printer.sum(coefficient));
    const factor = commonFactor(entries);
    const entry = (row: string, column?: string): string => {
      const k = terms.findIndex(({ test, trial }) => test!.field === row && trial?.field === column);
      if (k < 0) return "0";
      return inline(printer.within((bilinear ? 1 : 3) * WIDEST_ENTRY, entries[k].mul(factor.pow(-1))));
    };
    const vector = (role: "test" | "trial", keys: string[]): string =>
      array(keys.map((key) => [inline(strainAs(role, key))]));
    const middle = array(rows.map((row) => (bilinear ? columns.map((column) => entry(row, column)) : [entry(row)])));
    const [term] = weighted(factor, `${vector("test", rows)}^{T}${middle}${bilinear ? vector("trial", columns) : ""}`);
    return [`${term[0]} \\fit{${term.slice(2)}}`];
  }

  const printed = sums.map((terms) => blocksOf(terms).flatMap(block));
  return { sums: printed, strains: [...names.values()], typesetter: printer };
}
