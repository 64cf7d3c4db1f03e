/** Polynomials, expressions and matrices in LaTeX. */
import { memoise, range, tabled } from "../algebra/lists.js";
import type { Monomial } from "../algebra/polynomial.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import type { Expression } from "../program/expression.js";
import { nerdamer } from "./nerdamer.js";

/** The room for one line of a formula, in characters that leave a mark. */
const LINE = 105;

/** Text that stays text. What pdfLaTeX's default fonts may lack loses its accent, or becomes a question mark. */
export function text(plain: string): string {
  const lacking = /[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĆćČčŁłŒœŘřŠšŽž–—‘’“”]/gu;
  const bare = (character: string): string => /^[A-Za-z]/.exec(character.normalize("NFD"))?.[0] ?? "?";
  const known = plain.normalize().replace(/\s+/g, " ").replace(lacking, bare);
  return known.replace(/[\\{}$&#^_%~<>|"]/g, (character) => `{\\ttfamily\\char${character.charCodeAt(0)}}`);
}

/** A name of letters and digits, in mathematics. */
export const identifier = (name: string): string => (name.length > 1 ? `\\mathit{${name}}` : name);

const SYMBOLS: readonly (readonly [RegExp, (...parts: string[]) => string])[] = [
  [/^L(\d)$/, (k) => `L_${k}`],
  [/^([em])(\d)([xy])$/, (vector, k, axis) => `${vector}_{${k}${axis}}`],
  [/^length(\d)$/, (k) => `\\ell_${k}`],
  [/^det$/, () => "J"],
  [/^sign$/, () => "s"],
  [/^origin([XY])$/, (axis) => `${axis.toLowerCase()}_0`],
  [/^([AB])$/, (vector) => `\\mathbf{${vector.toLowerCase()}}`],
  [/^given (\w+) (\d+) (\d+)/, (name, k, point) => `\\mathsf{${name}}_{${k}${point === "0" ? "" : `,${point}`}}`],
  [/^sampled (\w+) (\d+)$/, (name, k) => `\\mathsf{${name}}_{${k}}`],
];

/** Any other name is LaTeX already. */
function symbol(name: string): string {
  const [pattern, typeset] = SYMBOLS.find(([each]) => each.test(name)) ?? [];
  return typeset ? typeset(...pattern!.exec(name)!.slice(1)) : name;
}

/** nerdamer rounds long numbers and renames some symbols, so it lays out a product of the stand-ins qaa, qab, ... */
const standIn = (k: number): string => `q${String.fromCharCode(97 + Math.floor(k / 26), 97 + (k % 26))}`;
const productLayout = tabled((...exponents: number[]) =>
  nerdamer(["1", ...exponents.map((k, i) => `(${standIn(i)}^(${k}))`)].join("*")).toTeX(),
);

function monomial({ coefficient, powers }: Monomial): string {
  const { numerator, denominator } = coefficient.abs();
  const factors = [
    [`${numerator}`, 1] as const,
    [`${denominator}`, -1] as const,
    ...Object.keys(powers)
      .sort()
      .map((name) => [symbol(name), powers[name]] as const),
  ].filter(([factor]) => factor !== "1");
  return productLayout(...factors.map(([, exponent]) => exponent))
    .replaceAll(" \\cdot ", "\\,")
    .replace(/q([a-z])([a-z])/g, (name) => factors[range(factors.length).findIndex((k) => standIn(k) === name)][0]);
}

/** The terms of a sum, each with its sign. */
export const termsOf = ({ terms }: Polynomial): string[] =>
  terms.map((term) => `${term.coefficient.isNegative ? "-" : "+"} ${monomial(term)}`);

const inline = (p: Polynomial): string => termsOf(p).join(" ").replace(/^\+ /, "") || "0";

/** The terms of `weight` times `unknown`, in brackets that may span lines. */
export function weighted(weight: Polynomial, unknown: string): string[] {
  if (weight.terms.length <= 1) return termsOf(weight).map((term) => `${term.replace(/^(.) 1$/, "$1")}\\,${unknown}`);
  const { content, rest } = weight.factorContent();
  const [first, ...others] = termsOf(rest);
  return [
    ...weighted(content, `\\bigl(${first.slice(2)}`),
    ...others.slice(0, -1),
    `${others.at(-1)}\\bigr)\\,${unknown}`,
  ];
}

/** An expression multiplied out. Functions, and divisors that are sums, become variables named by their LaTeX. */
export const expanded = memoise((e: Expression): Polynomial => {
  if (e.tag === "constant") return Polynomial.constant(e.value);
  if (e.tag === "symbol") return Polynomial.variable(e.name);
  if (e.tag === "load") throw new TypeError("a load has no value outside a program");
  const a = expanded(e.a);
  if (e.tag === "neg") return a.scale(-1);
  if (e.tag === "call") return Polynomial.variable(`\\operatorname{${e.name}}\\bigl(${inline(a)}\\bigr)`);
  const b = expanded(e.b);
  if (e.operator === "less") return Polynomial.variable(`\\bigl[${inline(a)} < ${inline(b)}\\bigr]`);
  if (e.operator === "pow") return Polynomial.variable(`{\\bigl(${inline(a)}\\bigr)^{${inline(b)}}}`);
  if (e.operator === "atan2")
    return Polynomial.variable(`\\operatorname{atan2}\\bigl(${inline(a)}, ${inline(b)}\\bigr)`);
  if (e.operator !== "div") return a[e.operator === "when" ? "mul" : e.operator](b);
  return a.mul(b.terms.length === 1 ? b.pow(-1) : Polynomial.variable(`\\bigl(${inline(b)}\\bigr)`, -1));
});

/** Equations aligned at their signs, and broken between terms. */
export function equations(rows: readonly (readonly [left: string, terms: readonly string[]])[]): string {
  const widthOf = (tex: string): number => tex.replace(/\\[a-z]+|\\,|[{}_^ ]/g, "").length;
  const lines = rows.flatMap(([left, [first = "0", ...terms]]) => {
    const broken = [`${left} &= ${first.replace(/^\+ ?/, "")}`];
    for (const term of terms) {
      if (widthOf(broken.at(-1)! + term) > LINE) broken.push("&\\quad");
      broken[broken.length - 1] += ` ${term}`;
    }
    return broken;
  });
  return lines.length === 0 ? "" : `\\begin{align*}\n${lines.join(" \\\\\n")}\n\\end{align*}`;
}

/** Whole numbers times one fraction, shrunk to the page if need be. */
export function matrix(name: string, rows: readonly (readonly Rational[])[]): string {
  const content = Rational.content(rows.flat());
  const body = rows.map((row) => row.map((value) => value.div(content).toString()).join(" & ")).join(" \\\\\n");
  const scale = content.isOne ? "" : inline(Polynomial.constant(content));
  return `\\fit{${name} = ${scale}\\left[\\begin{array}{*{${rows[0].length}}{r}}\n${body}\n\\end{array}\\right]}`;
}
