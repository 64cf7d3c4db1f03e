/** Sums of a few run-time factors times constant tensors: the product form of Sanches (2011). */
import { range } from "../algebra/lists.js";
import { Rational } from "../algebra/rational.js";
import { operationsOf } from "./cost.js";
import type { Expression } from "./expression.js";
import { add, constant, index, load, mul, neg, sum, symbol, zero } from "./expression.js";
import type { Fingerprint } from "./fingerprint.js";
import { flatten } from "./flatten.js";
import type { Statement, Store } from "./program.js";
import { define, loop, out, run, scratch, store, table } from "./program.js";
import { LARGEST_WEIGHT, sharedSums } from "./shared-sums.js";

/** `factor` times a constant tensor, whose entries are listed flat. */
export interface Product {
  readonly factor: Expression;
  readonly tensor: readonly Rational[];
}

/** The factors that stay in registers while a loop passes over a table. */
export const REGISTER_FACTORS = 12;

/** Sums with no more nonzero coefficients than this, or sparser than this, are written out in full. */
const FLAT = { coefficients: 300, density: 0.3 };

/** The same sum with no product that vanishes, and no two factors that are equal up to sign. */
export function mergeProducts(products: readonly Product[], fingerprint: (e: Expression) => Fingerprint): Product[] {
  const merged = new Map<string, Product>();
  for (const { factor, tensor } of products) {
    const { key, negative } = fingerprint(factor);
    if (key === negative) continue;
    const known = merged.has(negative) ? negative : key;
    const earlier = merged.get(known);
    const total = earlier?.tensor.map((value, i) => (known === key ? value.add(tensor[i]) : value.sub(tensor[i])));
    merged.set(known, { factor: earlier?.factor ?? factor, tensor: total ?? tensor });
  }
  return [...merged.values()].filter(({ tensor }) => tensor.some((value) => !value.isZero));
}

/** Whole numbers are exact in a table and short in print, so each tensor's denominator moves into its factor. */
function wholeNumbers({ factor, tensor }: Product): Product {
  const content = Rational.content(tensor);
  const whole = tensor.map((value) => value.div(content));
  if (whole.some((value) => value.abs().numerator > 2n ** 53n)) return { factor, tensor };
  return { factor: mul(constant(content), factor), tensor: whole };
}

/** The distinct rows of coefficients, and for each entry its row and sign. */
function distinctRows(products: readonly Product[], entries: number): { rows: Rational[][]; of: [number, number][] } {
  const rows: Rational[][] = [];
  const known = new Map<string, number>();
  const of = range(entries).map((entry): [number, number] => {
    const row = products.map(({ tensor }) => tensor[entry]);
    const first = row.find((value) => !value.isZero);
    if (!first) return [0, 0];
    const positive = first.isNegative ? row.map((value) => value.neg()) : row;
    const key = positive.join();
    if (!known.has(key)) known.set(key, rows.push(positive) - 1);
    return [known.get(key)!, first.isNegative ? -1 : 1];
  });
  return { rows, of };
}

/**
 * Common sums are sought among so many factors and coefficients at most, and kept if they leave this share of the work.
 * In SIMD, an operation of theirs costs about twice one in a loop over a table; less than that beside a wide table.
 */
const SHARED = { factors: 16, coefficients: 4000, share: 0.45, wide: 9, wideShare: 0.55 };

function costOf(sums: readonly Expression[]): number {
  const stores = sums.map((value, i) => store(out, i, value));
  return operationsOf(flatten("sums", "", stores));
}

/** The rows' sums with their common parts made once, if that takes far fewer than the given operations. */
function withSharedSums(
  rows: readonly Rational[][],
  factors: readonly Expression[],
  operations: number,
): Expression[] | undefined {
  if (factors.length > SHARED.factors || rows.length * factors.length > SHARED.coefficients) return undefined;
  const weights = rows.map((row) => row.map((value) => value.toNumber()));
  if (!weights.flat().every((weight) => Number.isInteger(weight) && Math.abs(weight) < LARGEST_WEIGHT))
    return undefined;
  const sums = sharedSums(weights, factors);
  return costOf(sums) < (factors.length < SHARED.wide ? SHARED.share : SHARED.wideShare) * operations
    ? sums
    : undefined;
}

/** One sum of products, with `entries` entries. */
export interface Contraction {
  readonly products: readonly Product[];
  readonly entries: number;
}

/** Statements that evaluate several sums, and each entry as an expression that is valid after them. */
export function contract(
  name: string,
  contractions: readonly Contraction[],
  bind: (e: Expression) => Expression,
): { readonly body: Statement[]; readonly entries: Expression[][] } {
  const plans = contractions.map(({ products, entries }) => {
    const whole = products.map(wholeNumbers);
    return { factors: whole.map(({ factor }) => bind(factor)), ...distinctRows(whole, entries) };
  });
  const factors = scratch(
    "factors",
    plans.reduce((total, plan) => total + plan.factors.length, 0),
  );
  const reference = scratch(
    "reference",
    plans.reduce((total, plan) => total + plan.rows.length, 0),
  );
  const factorStores: Store[] = [];
  const flatStores: Store[] = [];
  const loops: Statement[] = [];
  let next = 0;

  const entries = plans.map(({ factors: values, rows, of }) => {
    const [firstFactor, firstRow] = [factorStores.length, next];
    values.forEach((value, k) => factorStores.push(store(factors, firstFactor + k, value)));
    next += rows.length;
    const nonzero = rows.flat().filter((value) => !value.isZero).length;
    const isFlat = nonzero <= FLAT.coefficients || nonzero <= FLAT.density * rows.length * values.length;
    const loaded = values.map((_, k) => load(factors, firstFactor + k));
    const flat = isFlat ? rows.map((row) => sum(row.map((value, k) => mul(constant(value), loaded[k])))) : undefined;
    const written = withSharedSums(rows, loaded, flat ? costOf(flat) : 2 * rows.length * values.length) ?? flat;
    // A sum of one factor is read where that lies.
    const results = rows.map((_, i) => (written?.[i].tag === "load" ? written[i] : load(reference, firstRow + i)));
    if (written) {
      written.forEach((value, i) => value !== results[i] && flatStores.push(store(reference, firstRow + i, value)));
    } else {
      const width = Math.ceil(values.length / Math.ceil(values.length / REGISTER_FACTORS));
      for (let first = 0; first < values.length; first += width) {
        const columns = range(Math.min(width, values.length - first)).map((k) => first + k);
        const tensors = table(
          `${name}Table`,
          rows.flatMap((row) => columns.map((k) => row[k].toNumber())),
        );
        const total = sum(columns.map((k, j) => mul(load(tensors, j, { i: columns.length }), symbol(`g${k}`))));
        const earlier = first === 0 ? zero : load(reference, firstRow, { i: 1 });
        loops.push(
          run(`${name}Contraction`, "Sums the factors g_k times the constant reference tensors R_k.", [
            ...columns.map((k) => define(`g${k}`, load(factors, firstFactor + k))),
            loop("i", 0, rows.length, [store(reference, index(firstRow, { i: 1 }), add(earlier, total))]),
          ]),
        );
      }
    }
    return of.map(([row, sign]) => {
      const value = sign === 0 ? zero : results[row];
      return sign < 0 ? neg(value) : value;
    });
  });

  const body = [
    ...flatten(`${name}Factors`, "The factors g_k of geometry and coefficients.", factorStores),
    ...flatten(
      `${name}Sums`,
      "Sums the factors g_k times the constant reference tensors R_k, zeros left out.",
      flatStores,
    ),
    ...loops,
  ];
  return { body, entries };
}
