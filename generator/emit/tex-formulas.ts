/** Text, polynomials, equations and matrices in LaTeX. */
import { range, tabled } from "../algebra/lists.js";
import type { Monomial } from "../algebra/polynomial.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import { nerdamer } from "./nerdamer.js";
import { symbolInTex } from "./tex-symbols.js";

/** The room for one line of a formula, by `widthOf`. */
const LINE = 92;

/** Text that stays text. What pdfLaTeX's default fonts may lack loses its accent, or becomes a question mark. */
export function text(plain: string): string {
  const lacking = /[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĆćČčŁłŒœŘřŠšŽž–—‘’“”]/gu;
  const bare = (character: string): string => /^[A-Za-z]/.exec(character.normalize("NFD"))?.[0] ?? "?";
  const known = plain.normalize().replace(/\s+/g, " ").replace(lacking, bare);
  return known.replace(/[\\{}$&#^_%~<>|"]/g, (character) => `{\\ttfamily\\char${character.charCodeAt(0)}}`);
}

/** "a, b and c". */
export const listed = (items: readonly string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A part of the way along an edge, or coordinates. */
export const pointInTex = (at: number | readonly number[]): string => {
  const parts = [at].flat().map((part) => {
    const exact = Rational.fromNumber(part);
    return exact.denominator < 100n ? exact.toString() : `${+part.toPrecision(6)}`;
  });
  return typeof at === "number" ? parts[0] : `(${parts.join(", ")})`;
};

/** The width of a formula, roughly, in letters. */
export const widthOf = (tex: string): number =>
  tex
    .replace(/\\(math[a-z]+|big[lr]|frac|operatorname|text)|\\[,;]|[{}_^ ]/g, " ")
    .replace(/\\[A-Za-z]+/g, "x")
    .replaceAll(" ", "")
    .replace(/[-+]/g, "xx").length;

/** nerdamer rounds long numbers and renames some symbols, so it lays out a product of the stand-ins qaa, qab, ... */
const standIn = (k: number): string => `q${String.fromCharCode(97 + Math.floor(k / 26), 97 + (k % 26))}`;
const productLayout = tabled((...exponents: number[]) =>
  nerdamer(["1", ...exponents.map((k, i) => `(${standIn(i)}^(${k}))`)].join("*")).toTeX(),
);

function monomial({ coefficient, powers }: Monomial): string {
  const { numerator, denominator } = coefficient.abs();
  if (denominator > 1n && Object.keys(powers).some((name) => name.includes("\\bigl")))
    return `\\frac{${numerator}}{${denominator}}\\,${monomial({ coefficient: Rational.one, powers })}`;
  const raisable = (tex: string, exponent: number): string =>
    Math.abs(exponent) > 1 && tex.includes("^") && !tex.endsWith("\\bigr)") ? `\\bigl(${tex}\\bigr)` : tex;
  const factors = [
    [`${numerator}`, 1] as const,
    [`${denominator}`, -1] as const,
    ...Object.keys(powers)
      .sort()
      .map((name) => [raisable(symbolInTex(name), powers[name]), powers[name]] as const),
  ].filter(([factor]) => factor !== "1");
  return productLayout(...factors.map(([, exponent]) => exponent))
    .replaceAll(" \\cdot ", "\\,")
    .replace(/q([a-z])([a-z])/g, (name) => factors[range(factors.length).findIndex((k) => standIn(k) === name)][0]);
}

/** The terms of a sum, each with its sign. A positive one leads, if there is one. */
export function termsOf({ terms }: Polynomial): string[] {
  const first = Math.max(
    0,
    terms.findIndex((term) => !term.coefficient.isNegative),
  );
  return [...terms.slice(first), ...terms.slice(0, first)].map(
    (term) => `${term.coefficient.isNegative ? "-" : "+"} ${monomial(term)}`,
  );
}

export const joined = (terms: readonly string[]): string => terms.join(" ").replace(/^\+ /, "") || "0";

export const inline = (p: Polynomial): string => joined(termsOf(p));

/** A monomial times a sum, whose brackets may span lines. */
export function bracketed(
  factor: Polynomial,
  terms: readonly string[],
  [open, close] = "()" as Iterable<string>,
): string[] {
  if (inline(factor) === "1") return [...terms];
  const [first, ...others] = terms.with(-1, `${terms.at(-1)}\\bigr${close}`);
  return [...weighted(factor, `\\bigl${open}${joined([first])}`), ...others];
}

/** The terms of `weight` times `unknown`, which may be empty. */
export function weighted(weight: Polynomial, unknown: string): string[] {
  const times = (term: string): string =>
    unknown === "" ? term : /^. 1$/.test(term) ? `${term[0]} ${unknown}` : `${term}\\,${unknown}`;
  if (weight.terms.length <= 1) return termsOf(weight).map(times);
  const { content, rest } = weight.factorContent();
  if (unknown === "") return bracketed(content, termsOf(rest));
  const [first, ...others] = termsOf(rest);
  return [
    ...weighted(content, `\\bigl(${joined([first])}`),
    ...others.with(-1, `${others.at(-1)}\\bigr)\\,${unknown}`),
  ];
}

export type Equation = readonly [left: string, terms: readonly string[]];

/** The terms, with those of one short bracket kept together. */
function unbroken(terms: readonly string[]): string[] {
  const isOpen = (tex = ""): boolean => tex.split("\\bigl(").length > tex.split("\\bigr)").length;
  const runs: string[][] = [];
  for (const term of terms) {
    if (isOpen(runs.at(-1)?.join(""))) runs.at(-1)!.push(term);
    else runs.push([term]);
  }
  return runs.flatMap((run) => (widthOf(run.join("")) < 0.6 * LINE ? [run.join(" ")] : run));
}

/** Equations aligned at their signs, and broken between terms. Many short ones stand side by side. */
export function equations(rows: readonly Equation[]): string {
  const widest = (texts: string[]): number => Math.max(0, ...texts.map(widthOf));
  const [lefts, rights] = [widest(rows.map(([left]) => left)), widest(rows.map(([, terms]) => joined(terms)))];
  const isList = rows.length > 3 && !rows.some(([, terms]) => /\\(fit|int)/.test(terms.join("")));
  const columns = isList ? Math.max(1, Math.min(3, Math.floor(LINE / (lefts + rights + 8)))) : 1;
  const printed = rows.map(([left, terms], k) => {
    const [first = "0", ...others] = unbroken(terms);
    const lines = [joined([first])];
    for (const term of others) {
      const longer = lines.at(-1)! + term;
      if (widthOf(longer) > LINE - lefts || longer.includes("\\fit")) lines.push("\\quad");
      lines[lines.length - 1] += ` ${term}`;
    }
    const end = k === rows.length - 1 ? "" : (k + 1) % columns === 0 ? " \\\\" : " &";
    return `${left} &= ${lines.join(" \\\\\n&")}${end}`;
  });
  return rows.length === 0 ? "" : `\\begin{align*}\n${printed.join("\n")}\n\\end{align*}`;
}

export const array = (rows: readonly (readonly string[])[], alignment = "c"): string =>
  `\\left[\\begin{array}{*{${rows[0].length}}{${alignment}}}\n${rows.map((row) => row.join(" & ")).join(" \\\\\n")}\n\\end{array}\\right]`;

/** Whole numbers times one fraction, shrunk to the page if need be. */
export function matrix(name: string, rows: readonly (readonly Rational[])[]): string {
  const content = Rational.content(rows.flat());
  const whole = rows.map((row) => row.map((value) => value.div(content).toString()));
  return `\\[\\fit{${name} = ${content.isOne ? "" : inline(Polynomial.constant(content))}${array(whole, "r")}}\\]`;
}
