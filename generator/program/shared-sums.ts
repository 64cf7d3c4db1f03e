/** A matrix of whole numbers times a vector, with the sums that several rows have in common made once (Paar 1997). */
import { Rational } from "../algebra/rational.js";
import type { Expression } from "./expression.js";
import { add, constant, mul, weightedSum } from "./expression.js";

/** The weight of each value that a row has. */
type Row = Map<number, number>;

/** Two values, and the rows that have them in one proportion. */
interface Pair {
  readonly a: number;
  readonly b: number;
  readonly rows: Row[];
}

function commonPairs(rows: readonly Row[]): Pair[] {
  const pairs = new Map<string, Pair>();
  for (const row of rows) {
    for (const [a, first] of row) {
      for (const [b, second] of row) {
        if (b <= a) continue;
        const key = `${a} ${b} ${second / first}`;
        (pairs.get(key) ?? pairs.set(key, { a, b, rows: [] }).get(key)!).rows.push(row);
      }
    }
  }
  return [...pairs.values()].filter((pair) => pair.rows.length > 1).sort((p, q) => q.rows.length - p.rows.length);
}

/** Each round takes the pairs that are at least this share as common as the commonest. */
const COMMON = 0.75;

/** Beyond this, two unequal ratios of whole numbers could round to one double. */
export const LARGEST_WEIGHT = 2 ** 26;

/** Terms are only regrouped, so nothing cancels that did not before. */
export function sharedSums(matrix: readonly (readonly number[])[], vector: readonly Expression[]): Expression[] {
  const values = [...vector];
  const rows = matrix.map((row): Row => new Map([...row.entries()].filter(([, weight]) => weight !== 0)));
  for (let pairs = commonPairs(rows); pairs.length > 0; pairs = commonPairs(rows)) {
    const least = Math.max(2, COMMON * pairs[0].rows.length);
    for (const { a, b, rows: found } of pairs) {
      const users = found.filter((row) => row.has(a) && row.has(b));
      if (users.length < least) continue;
      const ratio = Rational.of(users[0].get(b)!, users[0].get(a)!);
      values.push(add(values[a], mul(constant(ratio), values[b])));
      for (const row of users) {
        row.set(values.length - 1, row.get(a)!);
        row.delete(a);
        row.delete(b);
      }
    }
  }
  return rows.map((row) =>
    weightedSum(
      [...row.values()].map((weight) => Rational.of(weight)),
      [...row.keys()].map((k) => values[k]),
    ),
  );
}
