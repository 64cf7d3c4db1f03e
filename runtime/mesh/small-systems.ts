/** One equation on a few unknowns, scaled so that its largest coefficient is 1. */
export interface Equation {
  readonly row: Float64Array | readonly number[];
  readonly value: number;
  /** It counts as a consequence of earlier equations if they reduce its coefficients to this. */
  readonly tolerance: number;
}

/** All solutions of some equations: `offset` plus any combination of the columns of `basis`. */
export interface Elimination {
  /** Row-major, with a row for each unknown. Each column is 1 on one free unknown and 0 on the others. */
  readonly basis: Float64Array;
  readonly free: readonly number[];
  readonly offset: Float64Array;
  /** The unknown for which each independent equation was solved. */
  readonly pivots: readonly number[];
  /** The equations that contradict earlier ones, and so were left out. */
  readonly conflicts: readonly number[];
}

/** Gauss-Jordan elimination, equation by equation, so that earlier equations prevail. */
export function eliminate(equations: readonly Equation[], unknowns: number, negligible: number): Elimination {
  const solved: Float64Array[] = [];
  const pivots: number[] = [];
  const conflicts: number[] = [];
  const largestValue = equations.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  equations.forEach(({ row, value, tolerance }, number) => {
    const rest = new Float64Array(unknowns + 1);
    rest.set(row);
    rest[unknowns] = value;
    for (let i = 0; i < solved.length; i++) subtract(rest, rest[pivots[i]], solved[i]);
    let pivot = 0;
    for (let j = 1; j < unknowns; j++) if (Math.abs(rest[j]) > Math.abs(rest[pivot])) pivot = j;
    const size = rest[pivot];
    if (Math.abs(size) <= tolerance) {
      if (Math.abs(rest[unknowns]) > 4 * tolerance * largestValue + negligible) conflicts.push(number);
      return;
    }
    for (let j = 0; j <= unknowns; j++) rest[j] /= size;
    for (const earlier of solved) subtract(earlier, earlier[pivot], rest);
    solved.push(rest);
    pivots.push(pivot);
  });

  const free: number[] = [];
  for (let j = 0; j < unknowns; j++) if (!pivots.includes(j)) free.push(j);
  const basis = new Float64Array(unknowns * free.length);
  const offset = new Float64Array(unknowns);
  for (let k = 0; k < free.length; k++) basis[free[k] * free.length + k] = 1;
  solved.forEach((row, i) => {
    offset[pivots[i]] = row[unknowns];
    for (let k = 0; k < free.length; k++) basis[pivots[i] * free.length + k] = -row[free[k]];
  });
  return { basis, free, offset, pivots, conflicts };
}

/** The x of A x = b, for a small regular matrix. */
export function solveRegular(A: readonly (readonly number[])[], b: readonly number[]): Float64Array {
  const equations = A.map((row, i) => ({ row, value: b[i], tolerance: 0 }));
  return eliminate(equations, b.length, Infinity).offset;
}

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, part, i) => sum + part * b[i], 0);

function subtract(row: Float64Array, times: number, other: Float64Array): void {
  if (times !== 0) for (let j = 0; j < row.length; j++) row[j] -= times * other[j];
}

/** The size of a vector's largest entry. */
export function largest(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) most = Math.max(most, Math.abs(x[i]));
  return most;
}
