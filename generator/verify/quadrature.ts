/** A form, and its derivatives in the dofs, by numerical quadrature on the physical cell. */
import { range } from "../algebra/lists.js";
import type { Slot, Terms } from "../language/value.js";
import type { Resampling, Station, Subject, Trial } from "./stations.js";
import { stationsOf } from "./stations.js";
import { coefficientsAt, roughened, tapeOf } from "./tape.js";
import { taylor } from "./taylor.js";
import type { Reference } from "./trials.js";

export interface Sums extends Reference {
  readonly values: number[][];
  /** The sums of the terms' magnitudes. */
  readonly sizes: number[][];
}

/** A term's coefficient at a point, and its slots for the rows and then the columns. */
type PointTerm = readonly [coefficient: number, slots: readonly Slot[]];

/** Adds B^T G B at one point. `n` is the number of dofs of each cell. */
function accumulate({ values, sizes }: Sums, n: number, station: Station, terms: readonly PointTerm[]): void {
  const width = values[0].length;
  const rows = new Map<readonly number[], { first: number; sum: number[]; size: number[] }[]>();
  const ONE = [1];
  for (const [coefficient, [test, trial]] of terms) {
    const [left, right] = [test ? station.values(test) : ONE, trial ? station.values(trial) : ONE];
    const [first, start] = [n * (test?.side ?? 0), n * (trial?.side ?? 0)];
    const row = ((rows.get(left) ?? rows.set(left, []).get(left)!)[test?.side ?? 0] ??= {
      first,
      sum: Array<number>(width).fill(0),
      size: Array<number>(width).fill(0),
    });
    for (let j = 0; j < Math.min(n, right.length); j++) {
      row.sum[start + j] += station.weight * coefficient * right[j];
      row.size[start + j] += Math.abs(station.weight * coefficient * right[j]);
    }
  }
  for (const [left, sides] of rows) {
    sides.forEach(({ first, sum, size }) => {
      for (let i = 0; i < Math.min(n, left.length); i++) {
        if (left[i] === 0) continue;
        const [value, magnitude, factor] = [values[first + i], sizes[first + i], left[i]];
        for (let j = 0; j < width; j++) {
          value[j] += factor * sum[j];
          magnitude[j] += Math.abs(factor) * size[j];
        }
      }
    });
  }
}

/** How many axes of a form's kernel run over dofs. */
export const rankOfForm = ({ form }: Subject): number => ["scalar", "vector", "matrix"].indexOf(form.kind);

export interface Integration {
  /** How many derivatives in the dofs to take. */
  readonly order?: number;
  /** The number of a run that makes small errors on purpose. */
  readonly rough?: number;
  readonly resampling?: Resampling;
}

/** The form's number, vector or matrix, and then each derivative. A vector is one column. */
export function integrate(subject: Subject, trial: Trial, { order = 0, rough, resampling }: Integration = {}): Sums[] {
  const sums = range(order + 1).map((k): Sums => {
    const [rows, columns] = [0, 1].map((axis) =>
      axis < rankOfForm(subject) + k ? subject.size * trial.cells.length : 1,
    );
    const zeros = (): number[][] => range(rows).map(() => Array<number>(columns).fill(0));
    return { values: zeros(), sizes: zeros() };
  });
  const given = rough ? { ...trial, c: roughened(trial.c, rough) } : trial;
  for (const integral of subject.integrals) {
    const expand = expansionOf(integral.terms, order, rough);
    for (const station of stationsOf(subject, integral, given, resampling))
      expand(station).forEach((terms, k) => accumulate(sums[k], subject.size, station, terms));
  }
  return sums;
}

/** The terms at a point, and those of each derivative: the Taylor coefficients in the slots of the solution. */
function expansionOf(terms: Terms, order: number, rough?: number): (station: Station) => PointTerm[][] {
  const { states } = tapeOf(terms);
  const [variables, slots] = [[...states.keys()], [...states.values()]];
  const { monomials, factorials } = taylor(variables.length, order);
  const own = terms.map(({ test, trial }) => [test ?? [], trial ?? []].flat());
  return (station) => {
    const byOrder = range(order + 1).map((): PointTerm[] => []);
    coefficientsAt(terms, station.symbol, { variables, order, rough }).forEach((series, t) =>
      (typeof series === "number" ? [series] : series).forEach((coefficient, k) => {
        if (coefficient === 0) return;
        const [i, j] = monomials[k];
        const taken = monomials[k].map((variable) => slots[variable]);
        byOrder[taken.length].push([coefficient * factorials[k], [...own[t], ...taken]]);
        if (j > i) byOrder[2].push([coefficient, taken.toReversed()]);
      }),
    );
    return byOrder;
  };
}
