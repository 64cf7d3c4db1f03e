/** A polynomial form on the reference functions of a straight simplex, as factors times exact tensors: the sum of g_k R_k. */
import type { Cell } from "../../runtime/cells.js";
import { compositions, memoise, range, tabled } from "../algebra/lists.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Rational } from "../algebra/rational.js";
import { coefficientsOf, meanOver } from "../algebra/simplex.js";
import { coordinatesOf } from "../language/reference-cell.js";
import { homogeneous } from "../program/expansion.js";
import type { Product } from "../program/contraction.js";
import { mergeProducts } from "../program/contraction.js";
import { mul, one } from "../program/expression.js";
import { expandInCoordinates } from "./degree.js";
import type { Domain } from "./domain.js";
import { measureOf, patchesOf } from "./domain.js";
import type { Integrand } from "./integrand.js";
import type { ReferenceSlot } from "./pull-back.js";
import { blocksOf, pullBack, slotDegrees, slotPolynomials } from "./pull-back.js";
import type { Part, ShapeFunctions } from "./shape-functions.js";
import { fingerprint } from "./terms.js";

/** Whole numbers times one scale: products of these need no common divisors until the end. */
function scaledIntegers(rows: readonly Rational[][]): { scale: Rational; rows: bigint[][] } {
  const scale = Rational.content(rows.flat());
  return { scale, rows: rows.map((row) => row.map((value) => value.div(scale).numerator)) };
}

const integerCoefficients = memoise((polynomials: Polynomial[]) =>
  tabled((degree: number, count: number) => scaledIntegers(polynomials.map((p) => coefficientsOf(p, degree, count)))),
);
const unity = [Polynomial.one];

const monomialMean = memoise((cell: Cell) =>
  tabled((domain: string, split: number, patch: number, ...exponents: number[]) =>
    meanOver(
      Polynomial.monomial(coordinatesOf(cell), exponents),
      patchesOf(cell, JSON.parse(domain) as Domain, split > 0)[patch].corners,
    ),
  ),
);

/** The means of a monomial times the products of the monomials of two degrees. */
const gramMatrix = memoise((cell: Cell) =>
  tabled((domain: string, split: number, patch: number, m: number, n: number, ...weight: number[]) => {
    const mean = (s: number[], t: number[]): Rational =>
      monomialMean(cell)(domain, split, patch, ...weight.map((k, i) => k + s[i] + t[i]));
    return scaledIntegers(
      compositions(m, weight.length).map((s) => compositions(n, weight.length).map((t) => mean(s, t))),
    );
  }),
);

function innerProduct(a: readonly bigint[], b: readonly bigint[]): bigint {
  let total = 0n;
  for (let i = 0; i < a.length; i++) if (a[i] !== 0n) total += a[i] * b[i];
  return total;
}

const slotDegree = (slot?: ReferenceSlot): number => (slot ? slotDegrees(slot)[0] : 0);

/** The mean over the domain of L^weight times a test slot times a trial slot, for the given pairs of functions. */
export function referenceTensor(
  domain: Domain,
  weight: readonly number[],
  [test, trial]: readonly [ReferenceSlot, ReferenceSlot?],
  pairs: readonly (readonly [number, number])[],
): Rational[] {
  const [m, n] = [slotDegree(test), slotDegree(trial)];
  const { cell } = test.part.basis;
  const split = [test, trial].some((slot) => slot && slot.part.reference.functions[0].length > 1);
  const patches = m < 0 || n < 0 ? [] : patchesOf(cell, domain, split);
  const shares = patches.map(({ piece }, patch) => {
    const left = integerCoefficients(slotPolynomials(test, piece))(m, weight.length);
    const right = integerCoefficients(trial ? slotPolynomials(trial, piece) : unity)(n, weight.length);
    const gram = gramMatrix(cell)(JSON.stringify(domain), +split, patch, m, n, ...weight);
    const weighted = right.rows.map((f) => gram.rows.map((row) => innerProduct(f, row)));
    const { numerator, denominator } = left.scale.mul(right.scale).mul(gram.scale).div(Rational.of(patches.length));
    return pairs.map(([i, j]) => Rational.of(numerator * innerProduct(left.rows[i], weighted[j]), denominator));
  });
  return pairs.map((_, k) => Rational.sum(shares.map((share) => share[k])));
}

/** The entries between the reference functions of two parts. */
export interface ProductBlock {
  readonly test: Part;
  readonly trial?: Part;
  /** Each entry's test and trial function within the parts. A symmetric block lists its upper triangle. */
  readonly pairs: readonly (readonly [number, number])[];
  readonly products: readonly Product[];
}

export function productForm(shapes: ShapeFunctions, { integrals, symmetric }: Integrand): ProductBlock[] {
  const terms = integrals.flatMap(({ domain, terms }) => {
    const [measure, pulled] = [measureOf(shapes.geometry, domain), pullBack(shapes, terms)];
    if (pulled.length < 3 * terms.length) return pulled.map((term) => ({ ...term, domain, measure }));
    // Where the pull-back makes many terms of a few, the measure goes into the few.
    const measured = terms.map((term) => ({ ...term, coefficient: mul(measure, term.coefficient) }));
    return pullBack(shapes, measured).map((term) => ({ ...term, domain, measure: one }));
  });
  return blocksOf(terms, symmetric).map((block) => {
    const [test, trial] = [block[0].test.part, block[0].trial?.part];
    const pairs = range(test.reference.functions.length)
      .flatMap((i) => range(trial?.reference.functions.length ?? 1).map((j) => [i, j] as const))
      .filter(([i, j]) => !(symmetric && test === trial) || i <= j);
    const products = block.flatMap((term) =>
      homogeneous(expandInCoordinates(shapes.geometry)(term.coefficient)!).map(({ exponents, coefficient }) => ({
        factor: mul(term.measure, coefficient),
        tensor: referenceTensor(term.domain, exponents, [term.test, term.trial], pairs),
      })),
    );
    return { test, trial, pairs, products: mergeProducts(products, fingerprint) };
  });
}
