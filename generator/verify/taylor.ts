/** Truncated Taylor series in floating point, which give derivatives to round-off (Griewank and Walther 2008). */
import { range, tabled } from "../algebra/lists.js";

/** The coefficient of each monomial; a plain number is a constant. */
export type Series = number | readonly number[];

export const valueOf = (a: Series): number => (typeof a === "number" ? a : a[0]);

export const scaled = (a: Series, factor: number): Series =>
  typeof a === "number" ? a * factor : a.map((part) => part * factor);

export function plus(a: Series, b: Series): Series {
  if (typeof a === "number") return typeof b === "number" ? a + b : b.with(0, a + b[0]);
  return typeof b === "number" ? plus(b, a) : a.map((part, k) => part + b[k]);
}

export interface Taylor {
  /** The variables of each monomial in ascending order: none, then each alone, then each pair, and so on. */
  readonly monomials: readonly (readonly number[])[];
  /** The derivative that belongs to a monomial is this many times its coefficient. */
  readonly factorials: readonly number[];
  variable(k: number, value: number): Series;
  times(a: Series, b: Series): Series;
  /** f(a), from the Taylor coefficients of f about the value of a. */
  compose(a: Series, coefficients: readonly number[]): Series;
  power(a: Series, exponent: number): Series;
  /** The derivative in one variable. Its terms of the highest order are unknown, and left at zero. */
  slope(a: Series, k: number): Series;
}

/** The arithmetic of series in so many variables, up to an order. */
export const taylor = tabled((variables: number, order: number): Taylor => {
  const monomials: number[][] = [[]];
  for (const head of monomials)
    if (head.length < order) for (let k = head.at(-1) ?? 0; k < variables; k++) monomials.push([...head, k]);
  const places = new Map(monomials.map((monomial, k) => [monomial.join(), k]));
  const upTo = range(order + 1).map((degree) => monomials.filter(({ length }) => length <= degree));
  const products = monomials.map((a) =>
    upTo[order - a.length].map((b) => places.get([...a, ...b].sort((i, j) => i - j).join())!),
  );
  const zeros = monomials.map(() => 0);

  const times: Taylor["times"] = (a, b) => {
    if (typeof a === "number") return scaled(b, a);
    if (typeof b === "number") return scaled(a, b);
    const result = zeros.slice();
    for (let i = 0; i < a.length; i++)
      if (a[i] !== 0) for (let j = 0; j < products[i].length; j++) result[products[i][j]] += a[i] * b[j];
    return result;
  };
  const compose: Taylor["compose"] = (a, coefficients) => {
    if (typeof a === "number") return coefficients[0];
    const step = a.with(0, 0);
    const rest = coefficients.slice(1, order + 1).reduceRight<Series>((tail, c) => times(step, plus(c, tail)), 0);
    return typeof rest === "number" ? coefficients[0] : rest.with(0, coefficients[0]);
  };
  return {
    monomials,
    factorials: monomials.map((monomial) => monomial.reduce((n, k, i) => n * (i - monomial.indexOf(k) + 1), 1)),
    variable: (k, value) => (order === 0 ? value : zeros.with(0, value).with(1 + k, 1)),
    times,
    compose,
    power(a, exponent) {
      const binomial = (n: number): number => range(n).reduce((b, k) => (b * (exponent - k)) / (k + 1), 1);
      return compose(
        a,
        range(order + 1).map((n) => binomial(n) && binomial(n) * valueOf(a) ** (exponent - n)),
      );
    },
    slope: (a, k) =>
      typeof a === "number"
        ? 0
        : monomials.map((monomial, i) =>
            monomial.length < order ? a[products[i][1 + k]] * (1 + monomial.filter((j) => j === k).length) : 0,
          ),
  };
});
