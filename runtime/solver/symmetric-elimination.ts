import { SLACK } from "../../generated/solver/dense.js";
import {
  columnsLength,
  type Elimination,
  endOf,
  exchange,
  type Front,
  LARGEST_MULTIPLIER,
  largestMagnitude,
  MARGIN,
  NEGLIGIBLE,
  panelWidth,
  subtractPanel,
} from "./front.js";
import { SingularMatrixError } from "./singular-matrix-error.js";
import type { Workspace } from "./workspace.js";

/** Takes the results of elimination. */
export interface PivotSink {
  /** A 1x1 pivot; `strength` is the largest magnitude known in its column. */
  single(unknown: number, pivot: number, strength: number): void;
  /** The 2x2 pivot [a b; b c]. */
  pair(first: number, second: number, a: number, b: number, c: number): void;
  /** The first `count` columns of a front with these rows, which hold L. Both arrays are reused afterwards. */
  panel(rows: Int32Array, count: number, columns: Float64Array): void;
}

/**
 * Partial LDL^T of fronts, panel by panel. Within a panel it looks left: a candidate column is brought up to date in
 * a copy, so one that fails the pivot test has changed nothing. Accepted copies make up W = L D, which is laid out
 * like the front, and L takes the place of the front's own columns.
 */
export class SymmetricElimination implements Elimination {
  // What is left of the current front, and the state of its current panel.
  private address = 0;
  private rows: Int32Array = new Int32Array(0);
  private candidates = 0;
  private done = 0;
  /** From an entry of the panel to the same entry of W. */
  private toCopy = 0;
  /** The last so many candidates have failed; and whether a pivot has been taken since the first of them did. */
  private failed = 0;
  private advanced = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly sink: PivotSink,
    private readonly pivoting: boolean,
  ) {}

  eliminate(front: Front): Front {
    const scratch = endOf(front) + MARGIN;
    this.address = front.address;
    this.rows = front.rows;
    this.candidates = front.candidates;
    this.failed = 0;
    this.advanced = false;
    while (this.candidates > 0) {
      this.toCopy = scratch - this.address;
      this.done = 0;
      const planned = panelWidth(this.candidates);
      if (this.pivoting) this.searchPanel(planned);
      else this.definitePanel(planned);
      if (this.done > 0) this.closePanel(scratch);
      if (this.done < planned) break;
    }
    return { address: this.address, rows: this.rows, candidates: this.candidates };
  }

  private diagonal(column: number): number {
    return this.address + columnsLength(this.rows.length, column);
  }

  /** Copies a column into W, less the panel's pivots so far, and returns the address of the copy's diagonal. */
  private reduce(column: number): number {
    const height = this.rows.length;
    const source = this.diagonal(column);
    const l = this.address + column;
    const copy = source + this.toCopy;
    this.workspace.kernels.reduceColumn(
      copy,
      source,
      height - column,
      l,
      l + this.toCopy,
      height + SLACK - 1,
      this.done,
    );
    return copy;
  }

  private takeSingle(copy: number, strength: number): void {
    this.sink.single(this.rows[this.done], this.workspace.heap[copy], strength);
    this.workspace.kernels.divideColumn(copy - this.toCopy, copy, this.rows.length - this.done);
    this.done++;
  }

  private definitePanel(planned: number): void {
    while (this.done < planned) {
      const copy = this.reduce(this.done);
      const pivot = this.workspace.heap[copy];
      if (!(pivot > NEGLIGIBLE)) throw new SingularMatrixError(this.rows[this.done]);
      this.takeSingle(copy, pivot);
    }
  }

  private searchPanel(planned: number): void {
    while (this.done < planned) {
      if (this.done + this.failed >= this.candidates) {
        if (!this.advanced) return;
        this.failed = 0;
        this.advanced = false;
      }
      if (this.tryPivot()) this.advanced = true;
      else this.swap(this.done, this.candidates - ++this.failed);
    }
  }

  /** Tries the next column alone, and then with the candidate to which it is most strongly tied. */
  private tryPivot(): boolean {
    const { heap } = this.workspace;
    const j = this.done;
    const length = this.rows.length - j;
    const first = this.reduce(j);
    const pivot = Math.abs(heap[first]);
    const largest = largestMagnitude(heap, first + 1, first + length);
    // The second test admits every pivot of a definite matrix, whose multipliers may be large and yet harmless.
    if (pivot > NEGLIGIBLE && (largest <= LARGEST_MULTIPLIER * pivot || largest * largest <= 2 * pivot)) {
      this.takeSingle(first, Math.max(pivot, largest));
      return true;
    }
    if (j + 1 >= this.candidates) return false;
    let partner = 1;
    for (let i = 2; i < this.candidates - j; i++) {
      if (Math.abs(heap[first + i]) > Math.abs(heap[first + partner])) partner = i;
    }
    if (!(Math.abs(heap[first + partner]) > NEGLIGIBLE)) return false;
    this.swap(j + 1, j + partner);
    exchange(heap, first + 1, first + partner);
    if (this.tryPair(first, this.reduce(j + 1), length)) return true;
    // Put the partner back, so that every candidate still gets its own turn.
    this.swap(j + 1, j + partner);
    return false;
  }

  private tryPair(first: number, second: number, length: number): boolean {
    const { heap } = this.workspace;
    const [a, b, c] = [heap[first], heap[first + 1], heap[second]];
    const determinant = a * c - b * b;
    const [p, q, r] = [c / determinant, -b / determinant, a / determinant];
    const belowFirst = largestMagnitude(heap, first + 2, first + length);
    const belowSecond = largestMagnitude(heap, second + 1, second + length - 1);
    const stable =
      Math.abs(determinant) > Math.max(0.1 * b * b, NEGLIGIBLE * Math.max(Math.abs(a), Math.abs(c))) &&
      Math.abs(p) * belowFirst + Math.abs(q) * belowSecond <= LARGEST_MULTIPLIER &&
      Math.abs(q) * belowFirst + Math.abs(r) * belowSecond <= LARGEST_MULTIPLIER;
    if (!stable) return false;
    heap[first + 1 - this.toCopy] = 0;
    for (let i = 2; i < length; i++) {
      const u = heap[first + i];
      const v = heap[second + i - 1];
      heap[first + i - this.toCopy] = p * u + q * v;
      heap[second + i - 1 - this.toCopy] = q * u + r * v;
    }
    this.sink.pair(this.rows[this.done], this.rows[this.done + 1], a, b, c);
    this.done += 2;
    return true;
  }

  /** Exchanges rows and columns i <= j, in the front and in the panel's L and W. */
  private swap(i: number, j: number): void {
    if (i === j) return;
    const { rows } = this;
    const { heap } = this.workspace;
    [rows[i], rows[j]] = [rows[j], rows[i]];
    const columnI = this.diagonal(i) - i;
    const columnJ = this.diagonal(j) - j;
    for (let k = 0; k < j; k++) {
      const column = this.diagonal(k) - k;
      if (k < this.done) exchange(heap, column + i + this.toCopy, column + j + this.toCopy);
      if (k < i) exchange(heap, column + i, column + j);
      if (k > i) exchange(heap, columnI + k, column + j);
    }
    exchange(heap, columnI + i, columnJ + j);
    for (let k = j + 1; k < rows.length; k++) exchange(heap, columnI + k, columnJ + k);
  }

  /** Hands the panel over, subtracts L W^T from the rest of the front, and makes that rest the front. */
  private closePanel(scratch: number): void {
    const { address, done } = this;
    const trailing = this.diagonal(done);
    this.sink.panel(this.rows, done, this.workspace.heap.subarray(address, trailing));
    subtractPanel(this.workspace, address, this.rows.length, done, scratch);
    this.address = trailing;
    this.rows = this.rows.subarray(done);
    this.candidates -= done;
  }
}
