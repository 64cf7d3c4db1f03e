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
import type { TriangularFactor } from "./triangular-factor.js";
import type { Workspace } from "./workspace.js";

/** A row that has grown beyond this needs a pivot of its own size, or it would double again and again (Wright 1993). */
const GROWN = 1000;

/** Takes the results of elimination: L, U^T, and D. */
export interface LuSink {
  readonly lower: TriangularFactor;
  readonly upper: TriangularFactor;
  pivot(row: number, column: number, value: number): void;
}

/**
 * Partial L D U of fronts, with threshold pivoting among the fully summed rows (Duff and Reid 1984). It is LDL^T on
 * two triangles at once, each of which is updated with the other's W: the front's with U^T D, and its transpose's
 * with L D. A column that has no stable pivot in a candidate row is delayed, together with some row.
 */
export class LuElimination implements Elimination {
  // What is left of the current front, and the state of its current panel.
  private address = 0;
  private rows: Int32Array = new Int32Array(0);
  private columns: Int32Array = new Int32Array(0);
  private candidates = 0;
  private done = 0;
  /** From an entry of the front's triangle to the same entry of its transpose's; from either's panel to its W. */
  private across = 0;
  private toCopy = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly sink: LuSink,
  ) {}

  eliminate(front: Front): Front {
    const scratch = endOf(front) + MARGIN;
    this.address = front.address;
    this.rows = front.rows;
    this.columns = front.transposed!.rows;
    this.across = front.transposed!.address - front.address;
    this.candidates = front.candidates;
    // The last so many candidates have failed; they get another turn if a pivot has been taken since.
    let [failed, advanced] = [0, false];
    while (this.candidates > 0) {
      this.toCopy = scratch - this.address;
      this.done = 0;
      const planned = panelWidth(this.candidates);
      while (this.done < planned) {
        if (this.done + failed >= this.candidates) {
          if (!advanced) break;
          [failed, advanced] = [0, false];
        }
        if (this.tryPivot()) advanced = true;
        else this.postpone(this.candidates - ++failed);
      }
      if (this.done > 0) this.closePanel(scratch);
      if (this.done < planned) break;
    }
    const { address, rows, candidates } = this;
    return { address, rows, candidates, transposed: { address: address + this.across, rows: this.columns } };
  }

  /** Entry (i, j) of the front's triangle is at `origin(j) + i`. */
  private origin(j: number): number {
    return this.address + columnsLength(this.rows.length, j) - j;
  }

  private entry(i: number, j: number): number {
    return i >= j ? this.origin(j) + i : this.origin(i) + j + this.across;
  }

  /** Copies the next column (side 0) or row (side `across`) into W, less the panel's pivots, and returns the copy. */
  private reduce(side: number): number {
    const { done, toCopy } = this;
    const height = this.rows.length;
    const source = this.origin(done) + done + side;
    const l = this.address + done;
    const w = l + this.across - side + toCopy;
    this.workspace.kernels.reduceColumn(source + toCopy, source, height - done, l + side, w, height + SLACK - 1, done);
    return source + toCopy;
  }

  /** Tries the next column: its diagonal, and then its largest entry in a candidate row. */
  private tryPivot(): boolean {
    const { heap, kernels } = this.workspace;
    const j = this.done;
    const length = this.rows.length - j;
    const column = this.reduce(0);
    const largest = largestMagnitude(heap, column, column + length);
    if (!(largest > NEGLIGIBLE)) throw new SingularMatrixError(this.columns[j]);
    let best = 0;
    if (largest > LARGEST_MULTIPLIER * Math.abs(heap[column])) {
      for (let i = 1; i < this.candidates - j; i++) {
        if (Math.abs(heap[column + i]) > Math.abs(heap[column + best])) best = i;
      }
    }
    const pivot = Math.abs(heap[column + best]);
    const bounded = largest <= LARGEST_MULTIPLIER * pivot;
    if (!bounded && best > 0) return false;
    this.swapRows(j, j + best);
    exchange(heap, column, column + best);
    const row = this.reduce(this.across);
    const widest = largestMagnitude(heap, row + 1, row + length);
    // Large multipliers are harmless if the update that they make is small, as in a nearly definite matrix.
    const stable = bounded
      ? widest <= Math.max(GROWN, LARGEST_MULTIPLIER * pivot)
      : pivot > NEGLIGIBLE && largest * Math.max(widest, pivot) <= 2 * pivot;
    if (!stable) {
      this.swapRows(j, j + best);
      return false;
    }
    heap[row] = heap[column];
    this.sink.pivot(this.rows[j], this.columns[j], heap[column]);
    kernels.divideColumn(column - this.toCopy, column, length);
    kernels.divideColumn(row - this.toCopy, row, length);
    this.done++;
    return true;
  }

  /** Exchanges the next row and column with later ones, which keeps the diagonal. */
  private postpone(j: number): void {
    const i = this.done;
    if (i === j) return;
    const { heap } = this.workspace;
    this.swapRows(i, j);
    exchange(this.columns, i, j);
    this.swapInPanel(i, j, this.across);
    for (let k = i; k < this.rows.length; k++) exchange(heap, this.entry(k, i), this.entry(k, j));
  }

  private swapRows(i: number, j: number): void {
    if (i === j) return;
    const { heap } = this.workspace;
    exchange(this.rows, i, j);
    this.swapInPanel(i, j, 0);
    for (let k = this.done; k < this.rows.length; k++) exchange(heap, this.entry(i, k), this.entry(j, k));
  }

  /** Exchanges two rows of one side's panel, and of its W. */
  private swapInPanel(i: number, j: number, side: number): void {
    const { heap } = this.workspace;
    for (let k = 0; k < this.done; k++) {
      const column = this.origin(k) + side;
      exchange(heap, column + i, column + j);
      exchange(heap, column + i + this.toCopy, column + j + this.toCopy);
    }
  }

  /** Hands the panels over, subtracts L D U from the rest of the front, and makes that rest the front. */
  private closePanel(scratch: number): void {
    const { workspace, address, across, done, rows, columns } = this;
    const trailing = this.origin(done) + done;
    this.sink.lower.append(rows, done, workspace.heap.subarray(address, trailing));
    this.sink.upper.append(columns, done, workspace.heap.subarray(address + across, trailing + across));
    subtractPanel(workspace, address, rows.length, done, scratch + across);
    subtractPanel(workspace, address + across, rows.length, done, scratch);
    this.address = trailing;
    this.rows = rows.subarray(done);
    this.columns = columns.subarray(done);
    this.candidates -= done;
  }
}
