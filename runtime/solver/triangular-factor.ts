import { SLACK } from "../../generated/solver/dense.js";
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

/** A matrix L with a unit diagonal. Its rows keep the numbers of their unknowns, so it is triangular only in effect. */
export class TriangularFactor {
  /** The entries that are stored, diagonal included. */
  storedEntries = 0;
  private readonly panels: Panel[] = [];
  private slab = new Float64Array(0);
  private longestPanel = 0;
  private tallestPanel = 0;

  /** `expected` counts the doubles that are still to come. */
  constructor(private expected: number) {}

  /** Takes a copy of the first `count` columns of a front with these rows. */
  append(rows: Int32Array, count: number, columns: Float64Array): void {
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
}
