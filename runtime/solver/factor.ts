import type { PivotSink } from "./symmetric-elimination.js";
import { TriangularFactor, type Width } from "./triangular-factor.js";

/** Counts negative eigenvalues by Sylvester's law, and keeps nothing else of an elimination. */
export class Inertia implements PivotSink {
  negativePivots = 0;

  single(_unknown: number, pivot: number, _strength: number): void {
    if (pivot < 0) this.negativePivots++;
  }

  pair(_first: number, _second: number, a: number, b: number, c: number): void {
    this.negativePivots += a * c < b * b ? 1 : a < 0 ? 2 : 0;
  }

  panel(_rows: Int32Array, _count: number, _columns: Float64Array): void {}
}

/** S A S = L D L^T. */
export class Factor extends Inertia {
  readonly lower: TriangularFactor;
  /** The pivot whose column came nearest to vanishing. */
  readonly weakest = { unknown: -1, strength: Infinity };
  /** The diagonal of the inverse of D, and its other entries. */
  readonly inverseDiagonal: Float64Array;
  readonly couplings: { first: number; second: number; value: number }[] = [];

  constructor(
    readonly scale: Float64Array,
    /** The doubles that L is expected to take. */
    expected: number,
  ) {
    super();
    this.lower = new TriangularFactor(expected);
    this.inverseDiagonal = new Float64Array(scale.length);
  }

  override single(unknown: number, pivot: number, strength: number): void {
    super.single(unknown, pivot, strength);
    this.inverseDiagonal[unknown] = 1 / pivot;
    this.noteStrength(unknown, strength);
  }

  override pair(first: number, second: number, a: number, b: number, c: number): void {
    super.pair(first, second, a, b, c);
    const determinant = a * c - b * b;
    this.inverseDiagonal[first] = c / determinant;
    this.inverseDiagonal[second] = a / determinant;
    this.couplings.push({ first, second, value: -b / determinant });
    // The smaller eigenvalue of the pair, within a factor of two.
    const strength = Math.abs(determinant) / Math.max(Math.abs(a), Math.abs(b), Math.abs(c));
    this.noteStrength(Math.abs(a) < Math.abs(c) ? first : second, strength);
  }

  private noteStrength(unknown: number, strength: number): void {
    if (strength >= this.weakest.strength) return;
    this.weakest.unknown = unknown;
    this.weakest.strength = strength;
  }

  override panel(rows: Int32Array, count: number, columns: Float64Array): void {
    this.lower.append(rows, count, columns);
  }

  /** The entries of L that are stored, diagonal included. */
  get storedEntries(): number {
    return this.lower.storedEntries;
  }

  /** x = L^-1 x or x = L^-T x, in place. */
  substitute(direction: "forward" | "backward", x: Float64Array, width: Width): void {
    this.lower.substitute(direction, x, width);
  }

  solve(b: Float64Array): Float64Array {
    const pair = interleave([b], 2);
    this.solveInterleaved(pair, 2);
    return strand(pair, 0, 2);
  }

  /** x = A^-1 x, in place. */
  solveInterleaved(x: Float64Array, width: Width): void {
    scaleRows(x, this.scale, width);
    this.substitute("forward", x, width);
    const before = this.couplings.length > 0 ? x.slice() : x;
    scaleRows(x, this.inverseDiagonal, width);
    for (const { first, second, value } of this.couplings) {
      for (let k = 0; k < width; k++) {
        x[first * width + k] += value * before[second * width + k];
        x[second * width + k] += value * before[first * width + k];
      }
    }
    this.substitute("backward", x, width);
    scaleRows(x, this.scale, width);
  }
}

/** Multiplies row i of interleaved vectors by `factors[i]`. */
export function scaleRows(x: Float64Array, factors: Float64Array, width: Width): void {
  for (let i = 0; i < factors.length; i++) {
    const factor = factors[i];
    for (let at = i * width, end = at + width; at < end; at += 2) {
      x[at] *= factor;
      x[at + 1] *= factor;
    }
  }
}

/** Up to `width` vectors of one length, interleaved; the missing ones are zero. */
export function interleave(vectors: readonly Float64Array[], width: Width): Float64Array {
  const x = new Float64Array(vectors[0].length * width);
  vectors.forEach((vector, k) => {
    for (let i = 0; i < vector.length; i++) x[i * width + k] = vector[i];
  });
  return x;
}

/** Vector k of interleaved vectors. */
export function strand(x: Float64Array, k: number, width: Width): Float64Array {
  const vector = new Float64Array(x.length / width);
  for (let i = 0; i < vector.length; i++) vector[i] = x[i * width + k];
  return vector;
}
