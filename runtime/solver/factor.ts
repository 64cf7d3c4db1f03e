import { SLACK } from "../../generated/solver/dense.js";
import type { PivotSink } from "./front.js";
import { withWorkspace } from "./workspace.js";

/** L is kept in slabs of 64 MB: outside the WebAssembly heap, so that it is freed like any array and has no 4 GB limit. */
const SLAB_LENGTH = 2 ** 23;

/** How many vectors are interleaved: entry i of vector k is at `i * width + k`. */
export type Width = 2 | 4;

interface Panel {
  readonly height: number;
  readonly count: number;
  /** The unknown of each row, then the columns. */
  readonly data: Float64Array;
}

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

/** S A S = L D L^T. Rows and columns keep the numbers of their unknowns, so L is triangular only in effect. */
export class Factor extends Inertia {
  /** The entries of L that are stored, diagonal included. */
  storedEntries = 0;
  /** The pivot whose column came nearest to vanishing. */
  readonly weakest = { unknown: -1, strength: Infinity };
  /** The diagonal of the inverse of D, and its other entries. */
  readonly inverseDiagonal: Float64Array;
  readonly couplings: { first: number; second: number; value: number }[] = [];
  private readonly panels: Panel[] = [];
  private slab = new Float64Array(0);
  private longestPanel = 0;
  private tallestPanel = 0;

  constructor(
    readonly scale: Float64Array,
    /** The doubles that are still expected. */
    private expected: number,
  ) {
    super();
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
    const height = rows.length;
    const length = height + columns.length;
    if (length > this.slab.length) {
      this.slab = new Float64Array(
        Math.max(length, Math.min(SLAB_LENGTH, Math.max(this.expected, this.storedEntries >> 3))),
      );
    }
    const data = this.slab.subarray(0, length);
    this.slab = this.slab.subarray(length);
    data.set(rows);
    data.set(columns, height);
    this.panels.push({ height, count, data });
    this.expected -= length;
    this.storedEntries += columns.length - SLACK * count;
    this.longestPanel = Math.max(this.longestPanel, length);
    this.tallestPanel = Math.max(this.tallestPanel, height);
  }

  /** x = L^-1 x or x = L^-T x, in place. Each panel passes through the workspace, and so through the cache, once. */
  substitute(direction: "forward" | "backward", x: Float64Array, width: Width): void {
    const local = x.length;
    const address = local + width * this.tallestPanel;
    withWorkspace(address + this.longestPanel, ({ heap, kernels }) => {
      const { panels } = this;
      const kernel = kernels[`${direction}${width}`];
      heap.set(x);
      for (let step = 0; step < panels.length; step++) {
        const { height, count, data } = panels[direction === "forward" ? step : panels.length - 1 - step];
        heap.set(data, address);
        kernel(address, height, count, 0, local, address + data.length);
      }
      x.set(heap.subarray(0, x.length));
    });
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
