// Generated from generator/dense by `npm run generate`. Do not edit.

/** Rows and columns of a register tile. */
export const TILE = 4;
/** Spare doubles after each column of a front. */
export const SLACK = 3;

/** Dense kernels on one heap. Addresses and lengths count doubles. */
export interface DenseKernels {
  /** out = source - L w, for `count` columns of L and a row w laid out alike. Overruns by up to 15. */
  reduceColumn(out: number, source: number, rows: number, l: number, w: number, step: number, count: number): void;
  /** out = source / source[0]. Overruns into the slack. */
  divideColumn(out: number, source: number, rows: number): void;
  /** Copies `count` columns into strips of 4 rows, each strip contiguous. */
  packStrips(out: number, source: number, rows: number, step: number, count: number): void;
  /** C -= A B^T on 4 columns of a front, for strips A and 4 rows B laid out like a front, `count` wide. */
  updateColumns(c0: number, rows: number, step: number, a: number, b: number, bStep: number, count: number): void;
  /** target[i + shift] += source[i] for i from `first` up to `end`; `run` lists the (end, shift) of each run. */
  addRuns(target: number, source: number, first: number, end: number, run: number): void;
  /** One panel's part of x = L^-1 x, for 2 interleaved vectors. */
  forward2(panel: number, height: number, count: number, x: number, local: number): void;
  /** One panel's part of x = L^-T x, for 2 interleaved vectors; the panel ends at `diagonal`. */
  backward2(panel: number, height: number, count: number, x: number, local: number, diagonal: number): void;
  /** One panel's part of x = L^-1 x, for 4 interleaved vectors. */
  forward4(panel: number, height: number, count: number, x: number, local: number): void;
  /** One panel's part of x = L^-T x, for 4 interleaved vectors; the panel ends at `diagonal`. */
  backward4(panel: number, height: number, count: number, x: number, local: number, diagonal: number): void;
  /** C = Q^T X, for four interleaved vectors each. */
  innerProducts(q: number, x: number, length: number, c: number): void;
  /** X -= Q C, for four interleaved vectors each. */
  subtractCombination(q: number, x: number, length: number, c: number): void;
}

/** The kernels in plain JavaScript, for engines without WebAssembly SIMD. */
export function scalarKernels(heap: Float64Array): DenseKernels {
  return {
    reduceColumn(out: number, source: number, rows: number, l: number, w: number, step: number, count: number): void {
      let lk: number,
        wk: number,
        stepK: number,
        sum0_0: number,
        sum0_1: number,
        sum1_0: number,
        sum1_1: number,
        sum2_0: number,
        sum2_1: number,
        sum3_0: number,
        sum3_1: number,
        sum4_0: number,
        sum4_1: number,
        sum5_0: number,
        sum5_1: number,
        sum6_0: number,
        sum6_1: number,
        sum7_0: number,
        sum7_1: number;
      const end = out + rows;
      const lastStep = step - count;
      while (out < end) {
        sum0_0 = heap[source];
        sum0_1 = heap[source + 1];
        sum1_0 = heap[source + 2];
        sum1_1 = heap[source + 3];
        sum2_0 = heap[source + 4];
        sum2_1 = heap[source + 5];
        sum3_0 = heap[source + 6];
        sum3_1 = heap[source + 7];
        sum4_0 = heap[source + 8];
        sum4_1 = heap[source + 9];
        sum5_0 = heap[source + 10];
        sum5_1 = heap[source + 11];
        sum6_0 = heap[source + 12];
        sum6_1 = heap[source + 13];
        sum7_0 = heap[source + 14];
        sum7_1 = heap[source + 15];
        lk = l;
        wk = w;
        stepK = step;
        while (lastStep < stepK) {
          const factor_0 = heap[wk];
          const factor_1 = heap[wk];
          sum0_0 = sum0_0 - heap[lk] * factor_0;
          sum0_1 = sum0_1 - heap[lk + 1] * factor_1;
          sum1_0 = sum1_0 - heap[lk + 2] * factor_0;
          sum1_1 = sum1_1 - heap[lk + 3] * factor_1;
          sum2_0 = sum2_0 - heap[lk + 4] * factor_0;
          sum2_1 = sum2_1 - heap[lk + 5] * factor_1;
          sum3_0 = sum3_0 - heap[lk + 6] * factor_0;
          sum3_1 = sum3_1 - heap[lk + 7] * factor_1;
          sum4_0 = sum4_0 - heap[lk + 8] * factor_0;
          sum4_1 = sum4_1 - heap[lk + 9] * factor_1;
          sum5_0 = sum5_0 - heap[lk + 10] * factor_0;
          sum5_1 = sum5_1 - heap[lk + 11] * factor_1;
          sum6_0 = sum6_0 - heap[lk + 12] * factor_0;
          sum6_1 = sum6_1 - heap[lk + 13] * factor_1;
          sum7_0 = sum7_0 - heap[lk + 14] * factor_0;
          sum7_1 = sum7_1 - heap[lk + 15] * factor_1;
          lk = lk + stepK;
          wk = wk + stepK;
          stepK = stepK + -1;
        }
        heap[out] = sum0_0;
        heap[out + 1] = sum0_1;
        heap[out + 2] = sum1_0;
        heap[out + 3] = sum1_1;
        heap[out + 4] = sum2_0;
        heap[out + 5] = sum2_1;
        heap[out + 6] = sum3_0;
        heap[out + 7] = sum3_1;
        heap[out + 8] = sum4_0;
        heap[out + 9] = sum4_1;
        heap[out + 10] = sum5_0;
        heap[out + 11] = sum5_1;
        heap[out + 12] = sum6_0;
        heap[out + 13] = sum6_1;
        heap[out + 14] = sum7_0;
        heap[out + 15] = sum7_1;
        out = out + 16;
        source = source + 16;
        l = l + 16;
      }
    },
    divideColumn(out: number, source: number, rows: number): void {
      const inverse_0 = 1 / heap[source];
      const inverse_1 = 1 / heap[source];
      const end = out + rows;
      while (out < end) {
        heap[out] = heap[source] * inverse_0;
        heap[out + 1] = heap[source + 1] * inverse_1;
        heap[out + 2] = heap[source + 2] * inverse_0;
        heap[out + 3] = heap[source + 3] * inverse_1;
        out = out + 4;
        source = source + 4;
      }
    },
    packStrips(out: number, source: number, rows: number, step: number, count: number): void {
      let from: number, stepK: number;
      const end = source + rows;
      const lastStep = step - count;
      while (source < end) {
        from = source;
        stepK = step;
        while (lastStep < stepK) {
          heap[out] = heap[from];
          heap[out + 1] = heap[from + 1];
          heap[out + 2] = heap[from + 2];
          heap[out + 3] = heap[from + 3];
          out = out + 4;
          from = from + stepK;
          stepK = stepK + -1;
        }
        source = source + 4;
      }
    },
    updateColumns(c0: number, rows: number, step: number, a: number, b: number, bStep: number, count: number): void {
      let c1: number,
        c2: number,
        c3: number,
        bk: number,
        stepK: number,
        sum00_0: number,
        sum00_1: number,
        sum10_0: number,
        sum10_1: number,
        sum01_0: number,
        sum01_1: number,
        sum11_0: number,
        sum11_1: number,
        sum02_0: number,
        sum02_1: number,
        sum12_0: number,
        sum12_1: number,
        sum03_0: number,
        sum03_1: number,
        sum13_0: number,
        sum13_1: number,
        factor_0: number,
        factor_1: number;
      c1 = c0 + (step - 0);
      c2 = c1 + (step - 1);
      c3 = c2 + (step - 2);
      const end = c0 + rows;
      const lastStep = bStep - count;
      while (c0 < end) {
        sum00_0 = 0;
        sum00_1 = 0;
        sum10_0 = 0;
        sum10_1 = 0;
        sum01_0 = 0;
        sum01_1 = 0;
        sum11_0 = 0;
        sum11_1 = 0;
        sum02_0 = 0;
        sum02_1 = 0;
        sum12_0 = 0;
        sum12_1 = 0;
        sum03_0 = 0;
        sum03_1 = 0;
        sum13_0 = 0;
        sum13_1 = 0;
        bk = b;
        stepK = bStep;
        while (lastStep < stepK) {
          const row0_0 = heap[a];
          const row0_1 = heap[a + 1];
          const row1_0 = heap[a + 2];
          const row1_1 = heap[a + 3];
          factor_0 = heap[bk];
          factor_1 = heap[bk];
          sum00_0 = sum00_0 - row0_0 * factor_0;
          sum00_1 = sum00_1 - row0_1 * factor_1;
          sum10_0 = sum10_0 - row1_0 * factor_0;
          sum10_1 = sum10_1 - row1_1 * factor_1;
          factor_0 = heap[bk + 1];
          factor_1 = heap[bk + 1];
          sum01_0 = sum01_0 - row0_0 * factor_0;
          sum01_1 = sum01_1 - row0_1 * factor_1;
          sum11_0 = sum11_0 - row1_0 * factor_0;
          sum11_1 = sum11_1 - row1_1 * factor_1;
          factor_0 = heap[bk + 2];
          factor_1 = heap[bk + 2];
          sum02_0 = sum02_0 - row0_0 * factor_0;
          sum02_1 = sum02_1 - row0_1 * factor_1;
          sum12_0 = sum12_0 - row1_0 * factor_0;
          sum12_1 = sum12_1 - row1_1 * factor_1;
          factor_0 = heap[bk + 3];
          factor_1 = heap[bk + 3];
          sum03_0 = sum03_0 - row0_0 * factor_0;
          sum03_1 = sum03_1 - row0_1 * factor_1;
          sum13_0 = sum13_0 - row1_0 * factor_0;
          sum13_1 = sum13_1 - row1_1 * factor_1;
          a = a + 4;
          bk = bk + stepK;
          stepK = stepK + -1;
        }
        heap[c0] = heap[c0] + sum00_0;
        heap[c0 + 1] = heap[c0 + 1] + sum00_1;
        heap[c0 + 2] = heap[c0 + 2] + sum10_0;
        heap[c0 + 3] = heap[c0 + 3] + sum10_1;
        c0 = c0 + 4;
        heap[c1] = heap[c1] + sum01_0;
        heap[c1 + 1] = heap[c1 + 1] + sum01_1;
        heap[c1 + 2] = heap[c1 + 2] + sum11_0;
        heap[c1 + 3] = heap[c1 + 3] + sum11_1;
        c1 = c1 + 4;
        heap[c2] = heap[c2] + sum02_0;
        heap[c2 + 1] = heap[c2 + 1] + sum02_1;
        heap[c2 + 2] = heap[c2 + 2] + sum12_0;
        heap[c2 + 3] = heap[c2 + 3] + sum12_1;
        c2 = c2 + 4;
        heap[c3] = heap[c3] + sum03_0;
        heap[c3 + 1] = heap[c3 + 1] + sum03_1;
        heap[c3 + 2] = heap[c3 + 2] + sum13_0;
        heap[c3 + 3] = heap[c3 + 3] + sum13_1;
        c3 = c3 + 4;
      }
    },
    addRuns(target: number, source: number, first: number, end: number, run: number): void {
      let from: number, to: number;
      from = source + first;
      while (first < end) {
        to = target + first + (heap[run + 1] | 0);
        first = heap[run] | 0;
        const stop = source + first;
        while (from + 1 < stop) {
          heap[to] = heap[to] + heap[from];
          heap[to + 1] = heap[to + 1] + heap[from + 1];
          to = to + 2;
          from = from + 2;
        }
        while (from < stop) {
          heap[to] = heap[to] + heap[from];
          from = from + 1;
        }
        run = run + 2;
      }
    },
    forward2(panel: number, height: number, count: number, x: number, local: number): void {
      let xi: number,
        row: number,
        global: number,
        diagonal: number,
        j: number,
        l0: number,
        xj: number,
        i: number,
        rows: number,
        length: number,
        x00_0: number,
        x00_1: number,
        x10_0: number,
        x10_1: number,
        x20_0: number,
        x20_1: number,
        x30_0: number,
        x30_1: number,
        factor_0: number,
        factor_1: number,
        y0_0: number,
        y0_1: number;
      xi = local;
      row = panel;
      while (row < panel + height) {
        global = x + (heap[row] | 0) * 2;
        heap[xi] = heap[global];
        heap[xi + 1] = heap[global + 1];
        row = row + 1;
        xi = xi + 2;
      }
      diagonal = panel + height;
      j = 0;
      while (j + 3 < count) {
        l0 = diagonal;
        const l1 = l0 + (height - j + 2);
        const l2 = l1 + (height - j + 1);
        const l3 = l2 + (height - j + 0);
        xj = local + j * 2;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        x10_0 = heap[xj + 2];
        x10_1 = heap[xj + 3];
        x20_0 = heap[xj + 4];
        x20_1 = heap[xj + 5];
        x30_0 = heap[xj + 6];
        x30_1 = heap[xj + 7];
        factor_0 = heap[l0 + 1];
        factor_1 = heap[l0 + 1];
        x10_0 = x10_0 - factor_0 * x00_0;
        x10_1 = x10_1 - factor_1 * x00_1;
        factor_0 = heap[l0 + 2];
        factor_1 = heap[l0 + 2];
        x20_0 = x20_0 - factor_0 * x00_0;
        x20_1 = x20_1 - factor_1 * x00_1;
        factor_0 = heap[l1 + 2];
        factor_1 = heap[l1 + 2];
        x20_0 = x20_0 - factor_0 * x10_0;
        x20_1 = x20_1 - factor_1 * x10_1;
        factor_0 = heap[l0 + 3];
        factor_1 = heap[l0 + 3];
        x30_0 = x30_0 - factor_0 * x00_0;
        x30_1 = x30_1 - factor_1 * x00_1;
        factor_0 = heap[l1 + 3];
        factor_1 = heap[l1 + 3];
        x30_0 = x30_0 - factor_0 * x10_0;
        x30_1 = x30_1 - factor_1 * x10_1;
        factor_0 = heap[l2 + 3];
        factor_1 = heap[l2 + 3];
        x30_0 = x30_0 - factor_0 * x20_0;
        x30_1 = x30_1 - factor_1 * x20_1;
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        heap[xj + 2] = x10_0;
        heap[xj + 3] = x10_1;
        heap[xj + 4] = x20_0;
        heap[xj + 5] = x20_1;
        heap[xj + 6] = x30_0;
        heap[xj + 7] = x30_1;
        i = 4;
        xi = xj + 8;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          y0_0 = y0_0 - factor_0 * x00_0;
          y0_1 = y0_1 - factor_1 * x00_1;
          factor_0 = heap[l1 + i];
          factor_1 = heap[l1 + i];
          y0_0 = y0_0 - factor_0 * x10_0;
          y0_1 = y0_1 - factor_1 * x10_1;
          factor_0 = heap[l2 + i];
          factor_1 = heap[l2 + i];
          y0_0 = y0_0 - factor_0 * x20_0;
          y0_1 = y0_1 - factor_1 * x20_1;
          factor_0 = heap[l3 + i];
          factor_1 = heap[l3 + i];
          y0_0 = y0_0 - factor_0 * x30_0;
          y0_1 = y0_1 - factor_1 * x30_1;
          heap[xi] = y0_0;
          heap[xi + 1] = y0_1;
          i = i + 1;
          xi = xi + 2;
        }
        length = (height - j) * 4 + 6;
        diagonal = diagonal + length;
        j = j + 4;
      }
      while (j + 0 < count) {
        l0 = diagonal;
        xj = local + j * 2;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        i = 1;
        xi = xj + 2;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          y0_0 = y0_0 - factor_0 * x00_0;
          y0_1 = y0_1 - factor_1 * x00_1;
          heap[xi] = y0_0;
          heap[xi + 1] = y0_1;
          i = i + 1;
          xi = xi + 2;
        }
        length = (height - j) * 1 + 3;
        diagonal = diagonal + length;
        j = j + 1;
      }
      xi = local;
      row = panel;
      while (row < panel + height) {
        global = x + (heap[row] | 0) * 2;
        heap[global] = heap[xi];
        heap[global + 1] = heap[xi + 1];
        row = row + 1;
        xi = xi + 2;
      }
    },
    backward2(panel: number, height: number, count: number, x: number, local: number, diagonal: number): void {
      let xi: number,
        row: number,
        global: number,
        j: number,
        length: number,
        l0: number,
        xj: number,
        i: number,
        rows: number,
        x00_0: number,
        x00_1: number,
        x10_0: number,
        x10_1: number,
        x20_0: number,
        x20_1: number,
        x30_0: number,
        x30_1: number,
        y0_0: number,
        y0_1: number,
        factor_0: number,
        factor_1: number;
      xi = local;
      row = panel;
      while (row < panel + height) {
        global = x + (heap[row] | 0) * 2;
        heap[xi] = heap[global];
        heap[xi + 1] = heap[global + 1];
        row = row + 1;
        xi = xi + 2;
      }
      j = count;
      while (3 < j) {
        j = j + -4;
        length = (height - j) * 4 + 6;
        diagonal = diagonal - length;
        l0 = diagonal;
        const l1 = l0 + (height - j + 2);
        const l2 = l1 + (height - j + 1);
        const l3 = l2 + (height - j + 0);
        xj = local + j * 2;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        x10_0 = heap[xj + 2];
        x10_1 = heap[xj + 3];
        x20_0 = heap[xj + 4];
        x20_1 = heap[xj + 5];
        x30_0 = heap[xj + 6];
        x30_1 = heap[xj + 7];
        i = 4;
        xi = xj + 8;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          x00_0 = x00_0 - factor_0 * y0_0;
          x00_1 = x00_1 - factor_1 * y0_1;
          factor_0 = heap[l1 + i];
          factor_1 = heap[l1 + i];
          x10_0 = x10_0 - factor_0 * y0_0;
          x10_1 = x10_1 - factor_1 * y0_1;
          factor_0 = heap[l2 + i];
          factor_1 = heap[l2 + i];
          x20_0 = x20_0 - factor_0 * y0_0;
          x20_1 = x20_1 - factor_1 * y0_1;
          factor_0 = heap[l3 + i];
          factor_1 = heap[l3 + i];
          x30_0 = x30_0 - factor_0 * y0_0;
          x30_1 = x30_1 - factor_1 * y0_1;
          i = i + 1;
          xi = xi + 2;
        }
        factor_0 = heap[l0 + 3];
        factor_1 = heap[l0 + 3];
        x00_0 = x00_0 - factor_0 * x30_0;
        x00_1 = x00_1 - factor_1 * x30_1;
        factor_0 = heap[l1 + 3];
        factor_1 = heap[l1 + 3];
        x10_0 = x10_0 - factor_0 * x30_0;
        x10_1 = x10_1 - factor_1 * x30_1;
        factor_0 = heap[l2 + 3];
        factor_1 = heap[l2 + 3];
        x20_0 = x20_0 - factor_0 * x30_0;
        x20_1 = x20_1 - factor_1 * x30_1;
        factor_0 = heap[l0 + 2];
        factor_1 = heap[l0 + 2];
        x00_0 = x00_0 - factor_0 * x20_0;
        x00_1 = x00_1 - factor_1 * x20_1;
        factor_0 = heap[l1 + 2];
        factor_1 = heap[l1 + 2];
        x10_0 = x10_0 - factor_0 * x20_0;
        x10_1 = x10_1 - factor_1 * x20_1;
        factor_0 = heap[l0 + 1];
        factor_1 = heap[l0 + 1];
        x00_0 = x00_0 - factor_0 * x10_0;
        x00_1 = x00_1 - factor_1 * x10_1;
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        heap[xj + 2] = x10_0;
        heap[xj + 3] = x10_1;
        heap[xj + 4] = x20_0;
        heap[xj + 5] = x20_1;
        heap[xj + 6] = x30_0;
        heap[xj + 7] = x30_1;
      }
      while (0 < j) {
        j = j + -1;
        length = (height - j) * 1 + 3;
        diagonal = diagonal - length;
        l0 = diagonal;
        xj = local + j * 2;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        i = 1;
        xi = xj + 2;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          x00_0 = x00_0 - factor_0 * y0_0;
          x00_1 = x00_1 - factor_1 * y0_1;
          i = i + 1;
          xi = xi + 2;
        }
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
      }
      xi = local;
      row = panel;
      while (row < panel + count) {
        global = x + (heap[row] | 0) * 2;
        heap[global] = heap[xi];
        heap[global + 1] = heap[xi + 1];
        row = row + 1;
        xi = xi + 2;
      }
    },
    forward4(panel: number, height: number, count: number, x: number, local: number): void {
      let xi: number,
        row: number,
        global: number,
        diagonal: number,
        j: number,
        l0: number,
        xj: number,
        i: number,
        rows: number,
        length: number,
        x00_0: number,
        x00_1: number,
        x01_0: number,
        x01_1: number,
        x10_0: number,
        x10_1: number,
        x11_0: number,
        x11_1: number,
        x20_0: number,
        x20_1: number,
        x21_0: number,
        x21_1: number,
        x30_0: number,
        x30_1: number,
        x31_0: number,
        x31_1: number,
        factor_0: number,
        factor_1: number,
        y0_0: number,
        y0_1: number,
        y1_0: number,
        y1_1: number;
      xi = local;
      row = panel;
      while (row < panel + height) {
        global = x + (heap[row] | 0) * 4;
        heap[xi] = heap[global];
        heap[xi + 1] = heap[global + 1];
        heap[xi + 2] = heap[global + 2];
        heap[xi + 3] = heap[global + 3];
        row = row + 1;
        xi = xi + 4;
      }
      diagonal = panel + height;
      j = 0;
      while (j + 3 < count) {
        l0 = diagonal;
        const l1 = l0 + (height - j + 2);
        const l2 = l1 + (height - j + 1);
        const l3 = l2 + (height - j + 0);
        xj = local + j * 4;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        x01_0 = heap[xj + 2];
        x01_1 = heap[xj + 3];
        x10_0 = heap[xj + 4];
        x10_1 = heap[xj + 5];
        x11_0 = heap[xj + 6];
        x11_1 = heap[xj + 7];
        x20_0 = heap[xj + 8];
        x20_1 = heap[xj + 9];
        x21_0 = heap[xj + 10];
        x21_1 = heap[xj + 11];
        x30_0 = heap[xj + 12];
        x30_1 = heap[xj + 13];
        x31_0 = heap[xj + 14];
        x31_1 = heap[xj + 15];
        factor_0 = heap[l0 + 1];
        factor_1 = heap[l0 + 1];
        x10_0 = x10_0 - factor_0 * x00_0;
        x10_1 = x10_1 - factor_1 * x00_1;
        x11_0 = x11_0 - factor_0 * x01_0;
        x11_1 = x11_1 - factor_1 * x01_1;
        factor_0 = heap[l0 + 2];
        factor_1 = heap[l0 + 2];
        x20_0 = x20_0 - factor_0 * x00_0;
        x20_1 = x20_1 - factor_1 * x00_1;
        x21_0 = x21_0 - factor_0 * x01_0;
        x21_1 = x21_1 - factor_1 * x01_1;
        factor_0 = heap[l1 + 2];
        factor_1 = heap[l1 + 2];
        x20_0 = x20_0 - factor_0 * x10_0;
        x20_1 = x20_1 - factor_1 * x10_1;
        x21_0 = x21_0 - factor_0 * x11_0;
        x21_1 = x21_1 - factor_1 * x11_1;
        factor_0 = heap[l0 + 3];
        factor_1 = heap[l0 + 3];
        x30_0 = x30_0 - factor_0 * x00_0;
        x30_1 = x30_1 - factor_1 * x00_1;
        x31_0 = x31_0 - factor_0 * x01_0;
        x31_1 = x31_1 - factor_1 * x01_1;
        factor_0 = heap[l1 + 3];
        factor_1 = heap[l1 + 3];
        x30_0 = x30_0 - factor_0 * x10_0;
        x30_1 = x30_1 - factor_1 * x10_1;
        x31_0 = x31_0 - factor_0 * x11_0;
        x31_1 = x31_1 - factor_1 * x11_1;
        factor_0 = heap[l2 + 3];
        factor_1 = heap[l2 + 3];
        x30_0 = x30_0 - factor_0 * x20_0;
        x30_1 = x30_1 - factor_1 * x20_1;
        x31_0 = x31_0 - factor_0 * x21_0;
        x31_1 = x31_1 - factor_1 * x21_1;
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        heap[xj + 2] = x01_0;
        heap[xj + 3] = x01_1;
        heap[xj + 4] = x10_0;
        heap[xj + 5] = x10_1;
        heap[xj + 6] = x11_0;
        heap[xj + 7] = x11_1;
        heap[xj + 8] = x20_0;
        heap[xj + 9] = x20_1;
        heap[xj + 10] = x21_0;
        heap[xj + 11] = x21_1;
        heap[xj + 12] = x30_0;
        heap[xj + 13] = x30_1;
        heap[xj + 14] = x31_0;
        heap[xj + 15] = x31_1;
        i = 4;
        xi = xj + 16;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          y1_0 = heap[xi + 2];
          y1_1 = heap[xi + 3];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          y0_0 = y0_0 - factor_0 * x00_0;
          y0_1 = y0_1 - factor_1 * x00_1;
          y1_0 = y1_0 - factor_0 * x01_0;
          y1_1 = y1_1 - factor_1 * x01_1;
          factor_0 = heap[l1 + i];
          factor_1 = heap[l1 + i];
          y0_0 = y0_0 - factor_0 * x10_0;
          y0_1 = y0_1 - factor_1 * x10_1;
          y1_0 = y1_0 - factor_0 * x11_0;
          y1_1 = y1_1 - factor_1 * x11_1;
          factor_0 = heap[l2 + i];
          factor_1 = heap[l2 + i];
          y0_0 = y0_0 - factor_0 * x20_0;
          y0_1 = y0_1 - factor_1 * x20_1;
          y1_0 = y1_0 - factor_0 * x21_0;
          y1_1 = y1_1 - factor_1 * x21_1;
          factor_0 = heap[l3 + i];
          factor_1 = heap[l3 + i];
          y0_0 = y0_0 - factor_0 * x30_0;
          y0_1 = y0_1 - factor_1 * x30_1;
          y1_0 = y1_0 - factor_0 * x31_0;
          y1_1 = y1_1 - factor_1 * x31_1;
          heap[xi] = y0_0;
          heap[xi + 1] = y0_1;
          heap[xi + 2] = y1_0;
          heap[xi + 3] = y1_1;
          i = i + 1;
          xi = xi + 4;
        }
        length = (height - j) * 4 + 6;
        diagonal = diagonal + length;
        j = j + 4;
      }
      while (j + 0 < count) {
        l0 = diagonal;
        xj = local + j * 4;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        x01_0 = heap[xj + 2];
        x01_1 = heap[xj + 3];
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        heap[xj + 2] = x01_0;
        heap[xj + 3] = x01_1;
        i = 1;
        xi = xj + 4;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          y1_0 = heap[xi + 2];
          y1_1 = heap[xi + 3];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          y0_0 = y0_0 - factor_0 * x00_0;
          y0_1 = y0_1 - factor_1 * x00_1;
          y1_0 = y1_0 - factor_0 * x01_0;
          y1_1 = y1_1 - factor_1 * x01_1;
          heap[xi] = y0_0;
          heap[xi + 1] = y0_1;
          heap[xi + 2] = y1_0;
          heap[xi + 3] = y1_1;
          i = i + 1;
          xi = xi + 4;
        }
        length = (height - j) * 1 + 3;
        diagonal = diagonal + length;
        j = j + 1;
      }
      xi = local;
      row = panel;
      while (row < panel + height) {
        global = x + (heap[row] | 0) * 4;
        heap[global] = heap[xi];
        heap[global + 1] = heap[xi + 1];
        heap[global + 2] = heap[xi + 2];
        heap[global + 3] = heap[xi + 3];
        row = row + 1;
        xi = xi + 4;
      }
    },
    backward4(panel: number, height: number, count: number, x: number, local: number, diagonal: number): void {
      let xi: number,
        row: number,
        global: number,
        j: number,
        length: number,
        l0: number,
        xj: number,
        i: number,
        rows: number,
        x00_0: number,
        x00_1: number,
        x01_0: number,
        x01_1: number,
        x10_0: number,
        x10_1: number,
        x11_0: number,
        x11_1: number,
        x20_0: number,
        x20_1: number,
        x21_0: number,
        x21_1: number,
        x30_0: number,
        x30_1: number,
        x31_0: number,
        x31_1: number,
        y0_0: number,
        y0_1: number,
        y1_0: number,
        y1_1: number,
        factor_0: number,
        factor_1: number;
      xi = local;
      row = panel;
      while (row < panel + height) {
        global = x + (heap[row] | 0) * 4;
        heap[xi] = heap[global];
        heap[xi + 1] = heap[global + 1];
        heap[xi + 2] = heap[global + 2];
        heap[xi + 3] = heap[global + 3];
        row = row + 1;
        xi = xi + 4;
      }
      j = count;
      while (3 < j) {
        j = j + -4;
        length = (height - j) * 4 + 6;
        diagonal = diagonal - length;
        l0 = diagonal;
        const l1 = l0 + (height - j + 2);
        const l2 = l1 + (height - j + 1);
        const l3 = l2 + (height - j + 0);
        xj = local + j * 4;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        x01_0 = heap[xj + 2];
        x01_1 = heap[xj + 3];
        x10_0 = heap[xj + 4];
        x10_1 = heap[xj + 5];
        x11_0 = heap[xj + 6];
        x11_1 = heap[xj + 7];
        x20_0 = heap[xj + 8];
        x20_1 = heap[xj + 9];
        x21_0 = heap[xj + 10];
        x21_1 = heap[xj + 11];
        x30_0 = heap[xj + 12];
        x30_1 = heap[xj + 13];
        x31_0 = heap[xj + 14];
        x31_1 = heap[xj + 15];
        i = 4;
        xi = xj + 16;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          y1_0 = heap[xi + 2];
          y1_1 = heap[xi + 3];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          x00_0 = x00_0 - factor_0 * y0_0;
          x00_1 = x00_1 - factor_1 * y0_1;
          x01_0 = x01_0 - factor_0 * y1_0;
          x01_1 = x01_1 - factor_1 * y1_1;
          factor_0 = heap[l1 + i];
          factor_1 = heap[l1 + i];
          x10_0 = x10_0 - factor_0 * y0_0;
          x10_1 = x10_1 - factor_1 * y0_1;
          x11_0 = x11_0 - factor_0 * y1_0;
          x11_1 = x11_1 - factor_1 * y1_1;
          factor_0 = heap[l2 + i];
          factor_1 = heap[l2 + i];
          x20_0 = x20_0 - factor_0 * y0_0;
          x20_1 = x20_1 - factor_1 * y0_1;
          x21_0 = x21_0 - factor_0 * y1_0;
          x21_1 = x21_1 - factor_1 * y1_1;
          factor_0 = heap[l3 + i];
          factor_1 = heap[l3 + i];
          x30_0 = x30_0 - factor_0 * y0_0;
          x30_1 = x30_1 - factor_1 * y0_1;
          x31_0 = x31_0 - factor_0 * y1_0;
          x31_1 = x31_1 - factor_1 * y1_1;
          i = i + 1;
          xi = xi + 4;
        }
        factor_0 = heap[l0 + 3];
        factor_1 = heap[l0 + 3];
        x00_0 = x00_0 - factor_0 * x30_0;
        x00_1 = x00_1 - factor_1 * x30_1;
        x01_0 = x01_0 - factor_0 * x31_0;
        x01_1 = x01_1 - factor_1 * x31_1;
        factor_0 = heap[l1 + 3];
        factor_1 = heap[l1 + 3];
        x10_0 = x10_0 - factor_0 * x30_0;
        x10_1 = x10_1 - factor_1 * x30_1;
        x11_0 = x11_0 - factor_0 * x31_0;
        x11_1 = x11_1 - factor_1 * x31_1;
        factor_0 = heap[l2 + 3];
        factor_1 = heap[l2 + 3];
        x20_0 = x20_0 - factor_0 * x30_0;
        x20_1 = x20_1 - factor_1 * x30_1;
        x21_0 = x21_0 - factor_0 * x31_0;
        x21_1 = x21_1 - factor_1 * x31_1;
        factor_0 = heap[l0 + 2];
        factor_1 = heap[l0 + 2];
        x00_0 = x00_0 - factor_0 * x20_0;
        x00_1 = x00_1 - factor_1 * x20_1;
        x01_0 = x01_0 - factor_0 * x21_0;
        x01_1 = x01_1 - factor_1 * x21_1;
        factor_0 = heap[l1 + 2];
        factor_1 = heap[l1 + 2];
        x10_0 = x10_0 - factor_0 * x20_0;
        x10_1 = x10_1 - factor_1 * x20_1;
        x11_0 = x11_0 - factor_0 * x21_0;
        x11_1 = x11_1 - factor_1 * x21_1;
        factor_0 = heap[l0 + 1];
        factor_1 = heap[l0 + 1];
        x00_0 = x00_0 - factor_0 * x10_0;
        x00_1 = x00_1 - factor_1 * x10_1;
        x01_0 = x01_0 - factor_0 * x11_0;
        x01_1 = x01_1 - factor_1 * x11_1;
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        heap[xj + 2] = x01_0;
        heap[xj + 3] = x01_1;
        heap[xj + 4] = x10_0;
        heap[xj + 5] = x10_1;
        heap[xj + 6] = x11_0;
        heap[xj + 7] = x11_1;
        heap[xj + 8] = x20_0;
        heap[xj + 9] = x20_1;
        heap[xj + 10] = x21_0;
        heap[xj + 11] = x21_1;
        heap[xj + 12] = x30_0;
        heap[xj + 13] = x30_1;
        heap[xj + 14] = x31_0;
        heap[xj + 15] = x31_1;
      }
      while (0 < j) {
        j = j + -1;
        length = (height - j) * 1 + 3;
        diagonal = diagonal - length;
        l0 = diagonal;
        xj = local + j * 4;
        x00_0 = heap[xj];
        x00_1 = heap[xj + 1];
        x01_0 = heap[xj + 2];
        x01_1 = heap[xj + 3];
        i = 1;
        xi = xj + 4;
        rows = height - j;
        while (i < rows) {
          y0_0 = heap[xi];
          y0_1 = heap[xi + 1];
          y1_0 = heap[xi + 2];
          y1_1 = heap[xi + 3];
          factor_0 = heap[l0 + i];
          factor_1 = heap[l0 + i];
          x00_0 = x00_0 - factor_0 * y0_0;
          x00_1 = x00_1 - factor_1 * y0_1;
          x01_0 = x01_0 - factor_0 * y1_0;
          x01_1 = x01_1 - factor_1 * y1_1;
          i = i + 1;
          xi = xi + 4;
        }
        heap[xj] = x00_0;
        heap[xj + 1] = x00_1;
        heap[xj + 2] = x01_0;
        heap[xj + 3] = x01_1;
      }
      xi = local;
      row = panel;
      while (row < panel + count) {
        global = x + (heap[row] | 0) * 4;
        heap[global] = heap[xi];
        heap[global + 1] = heap[xi + 1];
        heap[global + 2] = heap[xi + 2];
        heap[global + 3] = heap[xi + 3];
        row = row + 1;
        xi = xi + 4;
      }
    },
    innerProducts(q: number, x: number, length: number, c: number): void {
      let c00_0: number,
        c00_1: number,
        c01_0: number,
        c01_1: number,
        c10_0: number,
        c10_1: number,
        c11_0: number,
        c11_1: number,
        c20_0: number,
        c20_1: number,
        c21_0: number,
        c21_1: number,
        c30_0: number,
        c30_1: number,
        c31_0: number,
        c31_1: number,
        factor_0: number,
        factor_1: number;
      c00_0 = 0;
      c00_1 = 0;
      c01_0 = 0;
      c01_1 = 0;
      c10_0 = 0;
      c10_1 = 0;
      c11_0 = 0;
      c11_1 = 0;
      c20_0 = 0;
      c20_1 = 0;
      c21_0 = 0;
      c21_1 = 0;
      c30_0 = 0;
      c30_1 = 0;
      c31_0 = 0;
      c31_1 = 0;
      const end = x + length;
      while (x < end) {
        const x0_0 = heap[x];
        const x0_1 = heap[x + 1];
        const x1_0 = heap[x + 2];
        const x1_1 = heap[x + 3];
        factor_0 = heap[q];
        factor_1 = heap[q];
        c00_0 = c00_0 - factor_0 * x0_0;
        c00_1 = c00_1 - factor_1 * x0_1;
        c01_0 = c01_0 - factor_0 * x1_0;
        c01_1 = c01_1 - factor_1 * x1_1;
        factor_0 = heap[q + 1];
        factor_1 = heap[q + 1];
        c10_0 = c10_0 - factor_0 * x0_0;
        c10_1 = c10_1 - factor_1 * x0_1;
        c11_0 = c11_0 - factor_0 * x1_0;
        c11_1 = c11_1 - factor_1 * x1_1;
        factor_0 = heap[q + 2];
        factor_1 = heap[q + 2];
        c20_0 = c20_0 - factor_0 * x0_0;
        c20_1 = c20_1 - factor_1 * x0_1;
        c21_0 = c21_0 - factor_0 * x1_0;
        c21_1 = c21_1 - factor_1 * x1_1;
        factor_0 = heap[q + 3];
        factor_1 = heap[q + 3];
        c30_0 = c30_0 - factor_0 * x0_0;
        c30_1 = c30_1 - factor_1 * x0_1;
        c31_0 = c31_0 - factor_0 * x1_0;
        c31_1 = c31_1 - factor_1 * x1_1;
        q = q + 4;
        x = x + 4;
      }
      heap[c] = c00_0 * -1;
      heap[c + 1] = c00_1 * -1;
      heap[c + 2] = c01_0 * -1;
      heap[c + 3] = c01_1 * -1;
      heap[c + 4] = c10_0 * -1;
      heap[c + 5] = c10_1 * -1;
      heap[c + 6] = c11_0 * -1;
      heap[c + 7] = c11_1 * -1;
      heap[c + 8] = c20_0 * -1;
      heap[c + 9] = c20_1 * -1;
      heap[c + 10] = c21_0 * -1;
      heap[c + 11] = c21_1 * -1;
      heap[c + 12] = c30_0 * -1;
      heap[c + 13] = c30_1 * -1;
      heap[c + 14] = c31_0 * -1;
      heap[c + 15] = c31_1 * -1;
    },
    subtractCombination(q: number, x: number, length: number, c: number): void {
      let x0_0: number, x0_1: number, x1_0: number, x1_1: number, factor_0: number, factor_1: number;
      const c00_0 = heap[c];
      const c00_1 = heap[c + 1];
      const c01_0 = heap[c + 2];
      const c01_1 = heap[c + 3];
      const c10_0 = heap[c + 4];
      const c10_1 = heap[c + 5];
      const c11_0 = heap[c + 6];
      const c11_1 = heap[c + 7];
      const c20_0 = heap[c + 8];
      const c20_1 = heap[c + 9];
      const c21_0 = heap[c + 10];
      const c21_1 = heap[c + 11];
      const c30_0 = heap[c + 12];
      const c30_1 = heap[c + 13];
      const c31_0 = heap[c + 14];
      const c31_1 = heap[c + 15];
      const end = x + length;
      while (x < end) {
        x0_0 = heap[x];
        x0_1 = heap[x + 1];
        x1_0 = heap[x + 2];
        x1_1 = heap[x + 3];
        factor_0 = heap[q];
        factor_1 = heap[q];
        x0_0 = x0_0 - factor_0 * c00_0;
        x0_1 = x0_1 - factor_1 * c00_1;
        x1_0 = x1_0 - factor_0 * c01_0;
        x1_1 = x1_1 - factor_1 * c01_1;
        factor_0 = heap[q + 1];
        factor_1 = heap[q + 1];
        x0_0 = x0_0 - factor_0 * c10_0;
        x0_1 = x0_1 - factor_1 * c10_1;
        x1_0 = x1_0 - factor_0 * c11_0;
        x1_1 = x1_1 - factor_1 * c11_1;
        factor_0 = heap[q + 2];
        factor_1 = heap[q + 2];
        x0_0 = x0_0 - factor_0 * c20_0;
        x0_1 = x0_1 - factor_1 * c20_1;
        x1_0 = x1_0 - factor_0 * c21_0;
        x1_1 = x1_1 - factor_1 * c21_1;
        factor_0 = heap[q + 3];
        factor_1 = heap[q + 3];
        x0_0 = x0_0 - factor_0 * c30_0;
        x0_1 = x0_1 - factor_1 * c30_1;
        x1_0 = x1_0 - factor_0 * c31_0;
        x1_1 = x1_1 - factor_1 * c31_1;
        heap[x] = x0_0;
        heap[x + 1] = x0_1;
        heap[x + 2] = x1_0;
        heap[x + 3] = x1_1;
        q = q + 4;
        x = x + 4;
      }
    },
  };
}

/** The kernels as a WebAssembly SIMD module, in base64. It imports its memory as dense.heap. */
export const simdModule: string =
  "AGFzbQEAAAABKQVgB39/f39/f38AYAN/f38AYAV/f39/fwBgBn9/f39/fwBgBH9/f38AAg8BBWRlbnNlBGhlYXACAAEDDAsAAQIAAgIDAgMEBAeaAQsMcmVkdWNlQ29sdW1uAAAMZGl2aWRlQ29sdW1uAAEKcGFja1N0cmlwcwACDXVwZGF0ZUNvbHVtbnMAAwdhZGRSdW5zAAQIZm9yd2FyZDIABQliYWNrd2FyZDIABghmb3J3YXJkNAAHCWJhY2t3YXJkNAAIDWlubmVyUHJvZHVjdHMACRNzdWJ0cmFjdENvbWJpbmF0aW9uAAoK/DILugMCBX8JeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAGQQN0IQYgACACaiEHIAUgBmshCCAAIAdIBEADQCAB/QAEACEMIAH9AAQQIQ0gAf0ABCAhDiAB/QAEMCEPIAH9AARAIRAgAf0ABFAhESAB/QAEYCESIAH9AARwIRMgAyEJIAQhCiAFIQsgCCALSARAA0AgCv0KAwAhFCAMIAn9AAQAIBT98gH98QEhDCANIAn9AAQQIBT98gH98QEhDSAOIAn9AAQgIBT98gH98QEhDiAPIAn9AAQwIBT98gH98QEhDyAQIAn9AARAIBT98gH98QEhECARIAn9AARQIBT98gH98QEhESASIAn9AARgIBT98gH98QEhEiATIAn9AARwIBT98gH98QEhEyAJIAtqIQkgCiALaiEKIAtBeGohCyAIIAtIDQALCyAAIAz9CwQAIAAgDf0LBBAgACAO/QsEICAAIA/9CwQwIAAgEP0LBEAgACAR/QsEUCAAIBL9CwRgIAAgE/0LBHAgAEGAAWohACABQYABaiEBIANBgAFqIQMgACAHSA0ACwsLgQECAX8BeyAAQQN0IQAgAUEDdCEBIAJBA3QhAv0MAAAAAAAA8D8AAAAAAADwPyAB/QoDAP3zASEEIAAgAmohAyAAIANIBEADQCAAIAH9AAQAIAT98gH9CwQAIAAgAf0ABBAgBP3yAf0LBBAgAEEgaiEAIAFBIGohASAAIANIDQALCwuVAQEEfyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAEgAmohBSADIARrIQYgASAFSARAA0AgASEHIAMhCCAGIAhIBEADQCAAIAf9AAQA/QsEACAAIAf9AAQQ/QsEECAAQSBqIQAgByAIaiEHIAhBeGohCCAGIAhIDQALCyABQSBqIQEgASAFSA0ACwsLiAUCB38LeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAGQQN0IQYgACACQQBraiEHIAcgAkEIa2ohCCAIIAJBEGtqIQkgACABaiEKIAUgBmshCyAAIApIBEADQP0MAAAAAAAAAAAAAAAAAAAAACEO/QwAAAAAAAAAAAAAAAAAAAAAIQ/9DAAAAAAAAAAAAAAAAAAAAAAhEP0MAAAAAAAAAAAAAAAAAAAAACER/QwAAAAAAAAAAAAAAAAAAAAAIRL9DAAAAAAAAAAAAAAAAAAAAAAhE/0MAAAAAAAAAAAAAAAAAAAAACEU/QwAAAAAAAAAAAAAAAAAAAAAIRUgBCEMIAUhDSALIA1IBEADQCAD/QAEACEWIAP9AAQQIRcgDP0KAwAhGCAOIBYgGP3yAf3xASEOIA8gFyAY/fIB/fEBIQ8gDP0KAwghGCAQIBYgGP3yAf3xASEQIBEgFyAY/fIB/fEBIREgDP0KAxAhGCASIBYgGP3yAf3xASESIBMgFyAY/fIB/fEBIRMgDP0KAxghGCAUIBYgGP3yAf3xASEUIBUgFyAY/fIB/fEBIRUgA0EgaiEDIAwgDWohDCANQXhqIQ0gCyANSA0ACwsgACAA/QAEACAO/fAB/QsEACAAIAD9AAQQIA/98AH9CwQQIABBIGohACAHIAf9AAQAIBD98AH9CwQAIAcgB/0ABBAgEf3wAf0LBBAgB0EgaiEHIAggCP0ABAAgEv3wAf0LBAAgCCAI/QAEECAT/fAB/QsEECAIQSBqIQggCSAJ/QAEACAU/fAB/QsEACAJIAn9AAQQIBX98AH9CwQQIAlBIGohCSAAIApIDQALCwvrAQEDfyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAEgAmohBSACIANIBEADQCAAIAJqIAQrAwhEAAAAAAAAOEOgvadBA3RqIQYgBCsDAEQAAAAAAAA4Q6C9p0EDdCECIAEgAmohByAFQQhqIAdIBEADQCAGIAb9AAQAIAX9AAQA/fAB/QsEACAGQRBqIQYgBUEQaiEFIAVBCGogB0gNAAsLIAUgB0gEQANAIAYgBv0KAwAgBf0KAwD98AH9IQA5AwAgBUEIaiEFIAUgB0gNAAsLIARBEGohBCACIANIDQALCwvfBgINfwZ7IABBA3QhACABQQN0IQEgAkEDdCECIANBA3QhAyAEQQN0IQQgBCEFIAAhBiAGIAAgAWpIBEADQCADIAYrAwBEAAAAAAAAOEOgvadBA3RBAmxqIQcgBSAH/QAEAP0LBAAgBkEIaiEGIAVBEGohBSAGIAAgAWpIDQALCyAAIAFqIQhBACEJIAlBGGogAkgEQANAIAghCiAKIAEgCWtBEGpqIQsgCyABIAlrQQhqaiEMIAwgASAJa0EAamohDSAEIAlBAmxqIQ4gDv0ABAAhEiAO/QAEECETIA79AAQgIRQgDv0ABDAhFSAK/QoDCCEWIBMgFiAS/fIB/fEBIRMgCv0KAxAhFiAUIBYgEv3yAf3xASEUIAv9CgMQIRYgFCAWIBP98gH98QEhFCAK/QoDGCEWIBUgFiAS/fIB/fEBIRUgC/0KAxghFiAVIBYgE/3yAf3xASEVIAz9CgMYIRYgFSAWIBT98gH98QEhFSAOIBL9CwQAIA4gE/0LBBAgDiAU/QsEICAOIBX9CwQwQSAhDyAOQcAAaiEFIAEgCWshECAPIBBIBEADQCAF/QAEACEXIAogD2r9CgMAIRYgFyAWIBL98gH98QEhFyALIA9q/QoDACEWIBcgFiAT/fIB/fEBIRcgDCAPav0KAwAhFiAXIBYgFP3yAf3xASEXIA0gD2r9CgMAIRYgFyAWIBX98gH98QEhFyAFIBf9CwQAIA9BCGohDyAFQRBqIQUgDyAQSA0ACwsgASAJa0EEbEEwaiERIAggEWohCCAJQSBqIQkgCUEYaiACSA0ACwsgCUEAaiACSARAA0AgCCEKIAQgCUECbGohDiAO/QAEACESIA4gEv0LBABBCCEPIA5BEGohBSABIAlrIRAgDyAQSARAA0AgBf0ABAAhFyAKIA9q/QoDACEWIBcgFiAS/fIB/fEBIRcgBSAX/QsEACAPQQhqIQ8gBUEQaiEFIA8gEEgNAAsLIAEgCWtBAWxBGGohESAIIBFqIQggCUEIaiEJIAlBAGogAkgNAAsLIAQhBSAAIQYgBiAAIAFqSARAA0AgAyAGKwMARAAAAAAAADhDoL2nQQN0QQJsaiEHIAcgBf0ABAD9CwQAIAZBCGohBiAFQRBqIQUgBiAAIAFqSA0ACwsLwwYCDH8GeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAEIQYgACEHIAcgACABakgEQANAIAMgBysDAEQAAAAAAAA4Q6C9p0EDdEECbGohCCAGIAj9AAQA/QsEACAHQQhqIQcgBkEQaiEGIAcgACABakgNAAsLIAIhCUEYIAlIBEADQCAJQWBqIQkgASAJa0EEbEEwaiEKIAUgCmshBSAFIQsgCyABIAlrQRBqaiEMIAwgASAJa0EIamohDSANIAEgCWtBAGpqIQ4gBCAJQQJsaiEPIA/9AAQAIRIgD/0ABBAhEyAP/QAEICEUIA/9AAQwIRVBICEQIA9BwABqIQYgASAJayERIBAgEUgEQANAIAb9AAQAIRYgCyAQav0KAwAhFyASIBcgFv3yAf3xASESIAwgEGr9CgMAIRcgEyAXIBb98gH98QEhEyANIBBq/QoDACEXIBQgFyAW/fIB/fEBIRQgDiAQav0KAwAhFyAVIBcgFv3yAf3xASEVIBBBCGohECAGQRBqIQYgECARSA0ACwsgC/0KAxghFyASIBcgFf3yAf3xASESIAz9CgMYIRcgEyAXIBX98gH98QEhEyAN/QoDGCEXIBQgFyAV/fIB/fEBIRQgC/0KAxAhFyASIBcgFP3yAf3xASESIAz9CgMQIRcgEyAXIBT98gH98QEhEyAL/QoDCCEXIBIgFyAT/fIB/fEBIRIgDyAS/QsEACAPIBP9CwQQIA8gFP0LBCAgDyAV/QsEMEEYIAlIDQALC0EAIAlIBEADQCAJQXhqIQkgASAJa0EBbEEYaiEKIAUgCmshBSAFIQsgBCAJQQJsaiEPIA/9AAQAIRJBCCEQIA9BEGohBiABIAlrIREgECARSARAA0AgBv0ABAAhFiALIBBq/QoDACEXIBIgFyAW/fIB/fEBIRIgEEEIaiEQIAZBEGohBiAQIBFIDQALCyAPIBL9CwQAQQAgCUgNAAsLIAQhBiAAIQcgByAAIAJqSARAA0AgAyAHKwMARAAAAAAAADhDoL2nQQN0QQJsaiEIIAggBv0ABAD9CwQAIAdBCGohByAGQRBqIQYgByAAIAJqSA0ACwsLgQkCDX8LeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAQhBSAAIQYgBiAAIAFqSARAA0AgAyAGKwMARAAAAAAAADhDoL2nQQN0QQRsaiEHIAUgB/0ABAD9CwQAIAUgB/0ABBD9CwQQIAZBCGohBiAFQSBqIQUgBiAAIAFqSA0ACwsgACABaiEIQQAhCSAJQRhqIAJIBEADQCAIIQogCiABIAlrQRBqaiELIAsgASAJa0EIamohDCAMIAEgCWtBAGpqIQ0gBCAJQQRsaiEOIA79AAQAIRIgDv0ABBAhEyAO/QAEICEUIA79AAQwIRUgDv0ABEAhFiAO/QAEUCEXIA79AARgIRggDv0ABHAhGSAK/QoDCCEaIBQgGiAS/fIB/fEBIRQgFSAaIBP98gH98QEhFSAK/QoDECEaIBYgGiAS/fIB/fEBIRYgFyAaIBP98gH98QEhFyAL/QoDECEaIBYgGiAU/fIB/fEBIRYgFyAaIBX98gH98QEhFyAK/QoDGCEaIBggGiAS/fIB/fEBIRggGSAaIBP98gH98QEhGSAL/QoDGCEaIBggGiAU/fIB/fEBIRggGSAaIBX98gH98QEhGSAM/QoDGCEaIBggGiAW/fIB/fEBIRggGSAaIBf98gH98QEhGSAOIBL9CwQAIA4gE/0LBBAgDiAU/QsEICAOIBX9CwQwIA4gFv0LBEAgDiAX/QsEUCAOIBj9CwRgIA4gGf0LBHBBICEPIA5BgAFqIQUgASAJayEQIA8gEEgEQANAIAX9AAQAIRsgBf0ABBAhHCAKIA9q/QoDACEaIBsgGiAS/fIB/fEBIRsgHCAaIBP98gH98QEhHCALIA9q/QoDACEaIBsgGiAU/fIB/fEBIRsgHCAaIBX98gH98QEhHCAMIA9q/QoDACEaIBsgGiAW/fIB/fEBIRsgHCAaIBf98gH98QEhHCANIA9q/QoDACEaIBsgGiAY/fIB/fEBIRsgHCAaIBn98gH98QEhHCAFIBv9CwQAIAUgHP0LBBAgD0EIaiEPIAVBIGohBSAPIBBIDQALCyABIAlrQQRsQTBqIREgCCARaiEIIAlBIGohCSAJQRhqIAJIDQALCyAJQQBqIAJIBEADQCAIIQogBCAJQQRsaiEOIA79AAQAIRIgDv0ABBAhEyAOIBL9CwQAIA4gE/0LBBBBCCEPIA5BIGohBSABIAlrIRAgDyAQSARAA0AgBf0ABAAhGyAF/QAEECEcIAogD2r9CgMAIRogGyAaIBL98gH98QEhGyAcIBogE/3yAf3xASEcIAUgG/0LBAAgBSAc/QsEECAPQQhqIQ8gBUEgaiEFIA8gEEgNAAsLIAEgCWtBAWxBGGohESAIIBFqIQggCUEIaiEJIAlBAGogAkgNAAsLIAQhBSAAIQYgBiAAIAFqSARAA0AgAyAGKwMARAAAAAAAADhDoL2nQQN0QQRsaiEHIAcgBf0ABAD9CwQAIAcgBf0ABBD9CwQQIAZBCGohBiAFQSBqIQUgBiAAIAFqSA0ACwsL1QgCDH8LeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAEIQYgACEHIAcgACABakgEQANAIAMgBysDAEQAAAAAAAA4Q6C9p0EDdEEEbGohCCAGIAj9AAQA/QsEACAGIAj9AAQQ/QsEECAHQQhqIQcgBkEgaiEGIAcgACABakgNAAsLIAIhCUEYIAlIBEADQCAJQWBqIQkgASAJa0EEbEEwaiEKIAUgCmshBSAFIQsgCyABIAlrQRBqaiEMIAwgASAJa0EIamohDSANIAEgCWtBAGpqIQ4gBCAJQQRsaiEPIA/9AAQAIRIgD/0ABBAhEyAP/QAEICEUIA/9AAQwIRUgD/0ABEAhFiAP/QAEUCEXIA/9AARgIRggD/0ABHAhGUEgIRAgD0GAAWohBiABIAlrIREgECARSARAA0AgBv0ABAAhGiAG/QAEECEbIAsgEGr9CgMAIRwgEiAcIBr98gH98QEhEiATIBwgG/3yAf3xASETIAwgEGr9CgMAIRwgFCAcIBr98gH98QEhFCAVIBwgG/3yAf3xASEVIA0gEGr9CgMAIRwgFiAcIBr98gH98QEhFiAXIBwgG/3yAf3xASEXIA4gEGr9CgMAIRwgGCAcIBr98gH98QEhGCAZIBwgG/3yAf3xASEZIBBBCGohECAGQSBqIQYgECARSA0ACwsgC/0KAxghHCASIBwgGP3yAf3xASESIBMgHCAZ/fIB/fEBIRMgDP0KAxghHCAUIBwgGP3yAf3xASEUIBUgHCAZ/fIB/fEBIRUgDf0KAxghHCAWIBwgGP3yAf3xASEWIBcgHCAZ/fIB/fEBIRcgC/0KAxAhHCASIBwgFv3yAf3xASESIBMgHCAX/fIB/fEBIRMgDP0KAxAhHCAUIBwgFv3yAf3xASEUIBUgHCAX/fIB/fEBIRUgC/0KAwghHCASIBwgFP3yAf3xASESIBMgHCAV/fIB/fEBIRMgDyAS/QsEACAPIBP9CwQQIA8gFP0LBCAgDyAV/QsEMCAPIBb9CwRAIA8gF/0LBFAgDyAY/QsEYCAPIBn9CwRwQRggCUgNAAsLQQAgCUgEQANAIAlBeGohCSABIAlrQQFsQRhqIQogBSAKayEFIAUhCyAEIAlBBGxqIQ8gD/0ABAAhEiAP/QAEECETQQghECAPQSBqIQYgASAJayERIBAgEUgEQANAIAb9AAQAIRogBv0ABBAhGyALIBBq/QoDACEcIBIgHCAa/fIB/fEBIRIgEyAcIBv98gH98QEhEyAQQQhqIRAgBkEgaiEGIBAgEUgNAAsLIA8gEv0LBAAgDyAT/QsEEEEAIAlIDQALCyAEIQYgACEHIAcgACACakgEQANAIAMgBysDAEQAAAAAAAA4Q6C9p0EDdEEEbGohCCAIIAb9AAQA/QsEACAIIAb9AAQQ/QsEECAHQQhqIQcgBkEgaiEGIAcgACACakgNAAsLC/EEAgF/C3sgAEEDdCEAIAFBA3QhASACQQN0IQIgA0EDdCED/QwAAAAAAAAAAAAAAAAAAAAAIQX9DAAAAAAAAAAAAAAAAAAAAAAhBv0MAAAAAAAAAAAAAAAAAAAAACEH/QwAAAAAAAAAAAAAAAAAAAAAIQj9DAAAAAAAAAAAAAAAAAAAAAAhCf0MAAAAAAAAAAAAAAAAAAAAACEK/QwAAAAAAAAAAAAAAAAAAAAAIQv9DAAAAAAAAAAAAAAAAAAAAAAhDCABIAJqIQQgASAESARAA0AgAf0ABAAhDSAB/QAEECEOIAD9CgMAIQ8gBSAPIA398gH98QEhBSAGIA8gDv3yAf3xASEGIAD9CgMIIQ8gByAPIA398gH98QEhByAIIA8gDv3yAf3xASEIIAD9CgMQIQ8gCSAPIA398gH98QEhCSAKIA8gDv3yAf3xASEKIAD9CgMYIQ8gCyAPIA398gH98QEhCyAMIA8gDv3yAf3xASEMIABBIGohACABQSBqIQEgASAESA0ACwsgAyAF/QwAAAAAAADwvwAAAAAAAPC//fIB/QsEACADIAb9DAAAAAAAAPC/AAAAAAAA8L/98gH9CwQQIAMgB/0MAAAAAAAA8L8AAAAAAADwv/3yAf0LBCAgAyAI/QwAAAAAAADwvwAAAAAAAPC//fIB/QsEMCADIAn9DAAAAAAAAPC/AAAAAAAA8L/98gH9CwRAIAMgCv0MAAAAAAAA8L8AAAAAAADwv/3yAf0LBFAgAyAL/QwAAAAAAADwvwAAAAAAAPC//fIB/QsEYCADIAz9DAAAAAAAAPC/AAAAAAAA8L/98gH9CwRwC7kCAgF/C3sgAEEDdCEAIAFBA3QhASACQQN0IQIgA0EDdCEDIAP9AAQAIQUgA/0ABBAhBiAD/QAEICEHIAP9AAQwIQggA/0ABEAhCSAD/QAEUCEKIAP9AARgIQsgA/0ABHAhDCABIAJqIQQgASAESARAA0AgAf0ABAAhDSAB/QAEECEOIAD9CgMAIQ8gDSAPIAX98gH98QEhDSAOIA8gBv3yAf3xASEOIAD9CgMIIQ8gDSAPIAf98gH98QEhDSAOIA8gCP3yAf3xASEOIAD9CgMQIQ8gDSAPIAn98gH98QEhDSAOIA8gCv3yAf3xASEOIAD9CgMYIQ8gDSAPIAv98gH98QEhDSAOIA8gDP3yAf3xASEOIAEgDf0LBAAgASAO/QsEECAAQSBqIQAgAUEgaiEBIAEgBEgNAAsLCw==";

/** The same with the fused multiply-add of relaxed SIMD. */
export const fusedModule: string =
  "AGFzbQEAAAABKQVgB39/f39/f38AYAN/f38AYAV/f39/fwBgBn9/f39/fwBgBH9/f38AAg8BBWRlbnNlBGhlYXACAAEDDAsAAQIAAgIDAgMEBAeaAQsMcmVkdWNlQ29sdW1uAAAMZGl2aWRlQ29sdW1uAAEKcGFja1N0cmlwcwACDXVwZGF0ZUNvbHVtbnMAAwdhZGRSdW5zAAQIZm9yd2FyZDIABQliYWNrd2FyZDIABghmb3J3YXJkNAAHCWJhY2t3YXJkNAAIDWlubmVyUHJvZHVjdHMACRNzdWJ0cmFjdENvbWJpbmF0aW9uAAoK1jALogMCBX8JeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAGQQN0IQYgACACaiEHIAUgBmshCCAAIAdIBEADQCAB/QAEACEMIAH9AAQQIQ0gAf0ABCAhDiAB/QAEMCEPIAH9AARAIRAgAf0ABFAhESAB/QAEYCESIAH9AARwIRMgAyEJIAQhCiAFIQsgCCALSARAA0AgCv0KAwAhFCAJ/QAEACAUIAz9iAIhDCAJ/QAEECAUIA39iAIhDSAJ/QAEICAUIA79iAIhDiAJ/QAEMCAUIA/9iAIhDyAJ/QAEQCAUIBD9iAIhECAJ/QAEUCAUIBH9iAIhESAJ/QAEYCAUIBL9iAIhEiAJ/QAEcCAUIBP9iAIhEyAJIAtqIQkgCiALaiEKIAtBeGohCyAIIAtIDQALCyAAIAz9CwQAIAAgDf0LBBAgACAO/QsEICAAIA/9CwQwIAAgEP0LBEAgACAR/QsEUCAAIBL9CwRgIAAgE/0LBHAgAEGAAWohACABQYABaiEBIANBgAFqIQMgACAHSA0ACwsLgQECAX8BeyAAQQN0IQAgAUEDdCEBIAJBA3QhAv0MAAAAAAAA8D8AAAAAAADwPyAB/QoDAP3zASEEIAAgAmohAyAAIANIBEADQCAAIAH9AAQAIAT98gH9CwQAIAAgAf0ABBAgBP3yAf0LBBAgAEEgaiEAIAFBIGohASAAIANIDQALCwuVAQEEfyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAEgAmohBSADIARrIQYgASAFSARAA0AgASEHIAMhCCAGIAhIBEADQCAAIAf9AAQA/QsEACAAIAf9AAQQ/QsEECAAQSBqIQAgByAIaiEHIAhBeGohCCAGIAhIDQALCyABQSBqIQEgASAFSA0ACwsL8AQCB38LeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAGQQN0IQYgACACQQBraiEHIAcgAkEIa2ohCCAIIAJBEGtqIQkgACABaiEKIAUgBmshCyAAIApIBEADQP0MAAAAAAAAAAAAAAAAAAAAACEO/QwAAAAAAAAAAAAAAAAAAAAAIQ/9DAAAAAAAAAAAAAAAAAAAAAAhEP0MAAAAAAAAAAAAAAAAAAAAACER/QwAAAAAAAAAAAAAAAAAAAAAIRL9DAAAAAAAAAAAAAAAAAAAAAAhE/0MAAAAAAAAAAAAAAAAAAAAACEU/QwAAAAAAAAAAAAAAAAAAAAAIRUgBCEMIAUhDSALIA1IBEADQCAD/QAEACEWIAP9AAQQIRcgDP0KAwAhGCAWIBggDv2IAiEOIBcgGCAP/YgCIQ8gDP0KAwghGCAWIBggEP2IAiEQIBcgGCAR/YgCIREgDP0KAxAhGCAWIBggEv2IAiESIBcgGCAT/YgCIRMgDP0KAxghGCAWIBggFP2IAiEUIBcgGCAV/YgCIRUgA0EgaiEDIAwgDWohDCANQXhqIQ0gCyANSA0ACwsgACAA/QAEACAO/fAB/QsEACAAIAD9AAQQIA/98AH9CwQQIABBIGohACAHIAf9AAQAIBD98AH9CwQAIAcgB/0ABBAgEf3wAf0LBBAgB0EgaiEHIAggCP0ABAAgEv3wAf0LBAAgCCAI/QAEECAT/fAB/QsEECAIQSBqIQggCSAJ/QAEACAU/fAB/QsEACAJIAn9AAQQIBX98AH9CwQQIAlBIGohCSAAIApIDQALCwvrAQEDfyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAEgAmohBSACIANIBEADQCAAIAJqIAQrAwhEAAAAAAAAOEOgvadBA3RqIQYgBCsDAEQAAAAAAAA4Q6C9p0EDdCECIAEgAmohByAFQQhqIAdIBEADQCAGIAb9AAQAIAX9AAQA/fAB/QsEACAGQRBqIQYgBUEQaiEFIAVBCGogB0gNAAsLIAUgB0gEQANAIAYgBv0KAwAgBf0KAwD98AH9IQA5AwAgBUEIaiEFIAUgB0gNAAsLIARBEGohBCACIANIDQALCwu+BgINfwZ7IABBA3QhACABQQN0IQEgAkEDdCECIANBA3QhAyAEQQN0IQQgBCEFIAAhBiAGIAAgAWpIBEADQCADIAYrAwBEAAAAAAAAOEOgvadBA3RBAmxqIQcgBSAH/QAEAP0LBAAgBkEIaiEGIAVBEGohBSAGIAAgAWpIDQALCyAAIAFqIQhBACEJIAlBGGogAkgEQANAIAghCiAKIAEgCWtBEGpqIQsgCyABIAlrQQhqaiEMIAwgASAJa0EAamohDSAEIAlBAmxqIQ4gDv0ABAAhEiAO/QAEECETIA79AAQgIRQgDv0ABDAhFSAK/QoDCCEWIBYgEiAT/YgCIRMgCv0KAxAhFiAWIBIgFP2IAiEUIAv9CgMQIRYgFiATIBT9iAIhFCAK/QoDGCEWIBYgEiAV/YgCIRUgC/0KAxghFiAWIBMgFf2IAiEVIAz9CgMYIRYgFiAUIBX9iAIhFSAOIBL9CwQAIA4gE/0LBBAgDiAU/QsEICAOIBX9CwQwQSAhDyAOQcAAaiEFIAEgCWshECAPIBBIBEADQCAF/QAEACEXIAogD2r9CgMAIRYgFiASIBf9iAIhFyALIA9q/QoDACEWIBYgEyAX/YgCIRcgDCAPav0KAwAhFiAWIBQgF/2IAiEXIA0gD2r9CgMAIRYgFiAVIBf9iAIhFyAFIBf9CwQAIA9BCGohDyAFQRBqIQUgDyAQSA0ACwsgASAJa0EEbEEwaiERIAggEWohCCAJQSBqIQkgCUEYaiACSA0ACwsgCUEAaiACSARAA0AgCCEKIAQgCUECbGohDiAO/QAEACESIA4gEv0LBABBCCEPIA5BEGohBSABIAlrIRAgDyAQSARAA0AgBf0ABAAhFyAKIA9q/QoDACEWIBYgEiAX/YgCIRcgBSAX/QsEACAPQQhqIQ8gBUEQaiEFIA8gEEgNAAsLIAEgCWtBAWxBGGohESAIIBFqIQggCUEIaiEJIAlBAGogAkgNAAsLIAQhBSAAIQYgBiAAIAFqSARAA0AgAyAGKwMARAAAAAAAADhDoL2nQQN0QQJsaiEHIAcgBf0ABAD9CwQAIAZBCGohBiAFQRBqIQUgBiAAIAFqSA0ACwsLogYCDH8GeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAEIQYgACEHIAcgACABakgEQANAIAMgBysDAEQAAAAAAAA4Q6C9p0EDdEECbGohCCAGIAj9AAQA/QsEACAHQQhqIQcgBkEQaiEGIAcgACABakgNAAsLIAIhCUEYIAlIBEADQCAJQWBqIQkgASAJa0EEbEEwaiEKIAUgCmshBSAFIQsgCyABIAlrQRBqaiEMIAwgASAJa0EIamohDSANIAEgCWtBAGpqIQ4gBCAJQQJsaiEPIA/9AAQAIRIgD/0ABBAhEyAP/QAEICEUIA/9AAQwIRVBICEQIA9BwABqIQYgASAJayERIBAgEUgEQANAIAb9AAQAIRYgCyAQav0KAwAhFyAXIBYgEv2IAiESIAwgEGr9CgMAIRcgFyAWIBP9iAIhEyANIBBq/QoDACEXIBcgFiAU/YgCIRQgDiAQav0KAwAhFyAXIBYgFf2IAiEVIBBBCGohECAGQRBqIQYgECARSA0ACwsgC/0KAxghFyAXIBUgEv2IAiESIAz9CgMYIRcgFyAVIBP9iAIhEyAN/QoDGCEXIBcgFSAU/YgCIRQgC/0KAxAhFyAXIBQgEv2IAiESIAz9CgMQIRcgFyAUIBP9iAIhEyAL/QoDCCEXIBcgEyAS/YgCIRIgDyAS/QsEACAPIBP9CwQQIA8gFP0LBCAgDyAV/QsEMEEYIAlIDQALC0EAIAlIBEADQCAJQXhqIQkgASAJa0EBbEEYaiEKIAUgCmshBSAFIQsgBCAJQQJsaiEPIA/9AAQAIRJBCCEQIA9BEGohBiABIAlrIREgECARSARAA0AgBv0ABAAhFiALIBBq/QoDACEXIBcgFiAS/YgCIRIgEEEIaiEQIAZBEGohBiAQIBFIDQALCyAPIBL9CwQAQQAgCUgNAAsLIAQhBiAAIQcgByAAIAJqSARAA0AgAyAHKwMARAAAAAAAADhDoL2nQQN0QQJsaiEIIAggBv0ABAD9CwQAIAdBCGohByAGQRBqIQYgByAAIAJqSA0ACwsLvwgCDX8LeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAQhBSAAIQYgBiAAIAFqSARAA0AgAyAGKwMARAAAAAAAADhDoL2nQQN0QQRsaiEHIAUgB/0ABAD9CwQAIAUgB/0ABBD9CwQQIAZBCGohBiAFQSBqIQUgBiAAIAFqSA0ACwsgACABaiEIQQAhCSAJQRhqIAJIBEADQCAIIQogCiABIAlrQRBqaiELIAsgASAJa0EIamohDCAMIAEgCWtBAGpqIQ0gBCAJQQRsaiEOIA79AAQAIRIgDv0ABBAhEyAO/QAEICEUIA79AAQwIRUgDv0ABEAhFiAO/QAEUCEXIA79AARgIRggDv0ABHAhGSAK/QoDCCEaIBogEiAU/YgCIRQgGiATIBX9iAIhFSAK/QoDECEaIBogEiAW/YgCIRYgGiATIBf9iAIhFyAL/QoDECEaIBogFCAW/YgCIRYgGiAVIBf9iAIhFyAK/QoDGCEaIBogEiAY/YgCIRggGiATIBn9iAIhGSAL/QoDGCEaIBogFCAY/YgCIRggGiAVIBn9iAIhGSAM/QoDGCEaIBogFiAY/YgCIRggGiAXIBn9iAIhGSAOIBL9CwQAIA4gE/0LBBAgDiAU/QsEICAOIBX9CwQwIA4gFv0LBEAgDiAX/QsEUCAOIBj9CwRgIA4gGf0LBHBBICEPIA5BgAFqIQUgASAJayEQIA8gEEgEQANAIAX9AAQAIRsgBf0ABBAhHCAKIA9q/QoDACEaIBogEiAb/YgCIRsgGiATIBz9iAIhHCALIA9q/QoDACEaIBogFCAb/YgCIRsgGiAVIBz9iAIhHCAMIA9q/QoDACEaIBogFiAb/YgCIRsgGiAXIBz9iAIhHCANIA9q/QoDACEaIBogGCAb/YgCIRsgGiAZIBz9iAIhHCAFIBv9CwQAIAUgHP0LBBAgD0EIaiEPIAVBIGohBSAPIBBIDQALCyABIAlrQQRsQTBqIREgCCARaiEIIAlBIGohCSAJQRhqIAJIDQALCyAJQQBqIAJIBEADQCAIIQogBCAJQQRsaiEOIA79AAQAIRIgDv0ABBAhEyAOIBL9CwQAIA4gE/0LBBBBCCEPIA5BIGohBSABIAlrIRAgDyAQSARAA0AgBf0ABAAhGyAF/QAEECEcIAogD2r9CgMAIRogGiASIBv9iAIhGyAaIBMgHP2IAiEcIAUgG/0LBAAgBSAc/QsEECAPQQhqIQ8gBUEgaiEFIA8gEEgNAAsLIAEgCWtBAWxBGGohESAIIBFqIQggCUEIaiEJIAlBAGogAkgNAAsLIAQhBSAAIQYgBiAAIAFqSARAA0AgAyAGKwMARAAAAAAAADhDoL2nQQN0QQRsaiEHIAcgBf0ABAD9CwQAIAcgBf0ABBD9CwQQIAZBCGohBiAFQSBqIQUgBiAAIAFqSA0ACwsLkwgCDH8LeyAAQQN0IQAgAUEDdCEBIAJBA3QhAiADQQN0IQMgBEEDdCEEIAVBA3QhBSAEIQYgACEHIAcgACABakgEQANAIAMgBysDAEQAAAAAAAA4Q6C9p0EDdEEEbGohCCAGIAj9AAQA/QsEACAGIAj9AAQQ/QsEECAHQQhqIQcgBkEgaiEGIAcgACABakgNAAsLIAIhCUEYIAlIBEADQCAJQWBqIQkgASAJa0EEbEEwaiEKIAUgCmshBSAFIQsgCyABIAlrQRBqaiEMIAwgASAJa0EIamohDSANIAEgCWtBAGpqIQ4gBCAJQQRsaiEPIA/9AAQAIRIgD/0ABBAhEyAP/QAEICEUIA/9AAQwIRUgD/0ABEAhFiAP/QAEUCEXIA/9AARgIRggD/0ABHAhGUEgIRAgD0GAAWohBiABIAlrIREgECARSARAA0AgBv0ABAAhGiAG/QAEECEbIAsgEGr9CgMAIRwgHCAaIBL9iAIhEiAcIBsgE/2IAiETIAwgEGr9CgMAIRwgHCAaIBT9iAIhFCAcIBsgFf2IAiEVIA0gEGr9CgMAIRwgHCAaIBb9iAIhFiAcIBsgF/2IAiEXIA4gEGr9CgMAIRwgHCAaIBj9iAIhGCAcIBsgGf2IAiEZIBBBCGohECAGQSBqIQYgECARSA0ACwsgC/0KAxghHCAcIBggEv2IAiESIBwgGSAT/YgCIRMgDP0KAxghHCAcIBggFP2IAiEUIBwgGSAV/YgCIRUgDf0KAxghHCAcIBggFv2IAiEWIBwgGSAX/YgCIRcgC/0KAxAhHCAcIBYgEv2IAiESIBwgFyAT/YgCIRMgDP0KAxAhHCAcIBYgFP2IAiEUIBwgFyAV/YgCIRUgC/0KAwghHCAcIBQgEv2IAiESIBwgFSAT/YgCIRMgDyAS/QsEACAPIBP9CwQQIA8gFP0LBCAgDyAV/QsEMCAPIBb9CwRAIA8gF/0LBFAgDyAY/QsEYCAPIBn9CwRwQRggCUgNAAsLQQAgCUgEQANAIAlBeGohCSABIAlrQQFsQRhqIQogBSAKayEFIAUhCyAEIAlBBGxqIQ8gD/0ABAAhEiAP/QAEECETQQghECAPQSBqIQYgASAJayERIBAgEUgEQANAIAb9AAQAIRogBv0ABBAhGyALIBBq/QoDACEcIBwgGiAS/YgCIRIgHCAbIBP9iAIhEyAQQQhqIRAgBkEgaiEGIBAgEUgNAAsLIA8gEv0LBAAgDyAT/QsEEEEAIAlIDQALCyAEIQYgACEHIAcgACACakgEQANAIAMgBysDAEQAAAAAAAA4Q6C9p0EDdEEEbGohCCAIIAb9AAQA/QsEACAIIAb9AAQQ/QsEECAHQQhqIQcgBkEgaiEGIAcgACACakgNAAsLC9kEAgF/C3sgAEEDdCEAIAFBA3QhASACQQN0IQIgA0EDdCED/QwAAAAAAAAAAAAAAAAAAAAAIQX9DAAAAAAAAAAAAAAAAAAAAAAhBv0MAAAAAAAAAAAAAAAAAAAAACEH/QwAAAAAAAAAAAAAAAAAAAAAIQj9DAAAAAAAAAAAAAAAAAAAAAAhCf0MAAAAAAAAAAAAAAAAAAAAACEK/QwAAAAAAAAAAAAAAAAAAAAAIQv9DAAAAAAAAAAAAAAAAAAAAAAhDCABIAJqIQQgASAESARAA0AgAf0ABAAhDSAB/QAEECEOIAD9CgMAIQ8gDyANIAX9iAIhBSAPIA4gBv2IAiEGIAD9CgMIIQ8gDyANIAf9iAIhByAPIA4gCP2IAiEIIAD9CgMQIQ8gDyANIAn9iAIhCSAPIA4gCv2IAiEKIAD9CgMYIQ8gDyANIAv9iAIhCyAPIA4gDP2IAiEMIABBIGohACABQSBqIQEgASAESA0ACwsgAyAF/QwAAAAAAADwvwAAAAAAAPC//fIB/QsEACADIAb9DAAAAAAAAPC/AAAAAAAA8L/98gH9CwQQIAMgB/0MAAAAAAAA8L8AAAAAAADwv/3yAf0LBCAgAyAI/QwAAAAAAADwvwAAAAAAAPC//fIB/QsEMCADIAn9DAAAAAAAAPC/AAAAAAAA8L/98gH9CwRAIAMgCv0MAAAAAAAA8L8AAAAAAADwv/3yAf0LBFAgAyAL/QwAAAAAAADwvwAAAAAAAPC//fIB/QsEYCADIAz9DAAAAAAAAPC/AAAAAAAA8L/98gH9CwRwC6ECAgF/C3sgAEEDdCEAIAFBA3QhASACQQN0IQIgA0EDdCEDIAP9AAQAIQUgA/0ABBAhBiAD/QAEICEHIAP9AAQwIQggA/0ABEAhCSAD/QAEUCEKIAP9AARgIQsgA/0ABHAhDCABIAJqIQQgASAESARAA0AgAf0ABAAhDSAB/QAEECEOIAD9CgMAIQ8gDyAFIA39iAIhDSAPIAYgDv2IAiEOIAD9CgMIIQ8gDyAHIA39iAIhDSAPIAggDv2IAiEOIAD9CgMQIQ8gDyAJIA39iAIhDSAPIAogDv2IAiEOIAD9CgMYIQ8gDyALIA39iAIhDSAPIAwgDv2IAiEOIAEgDf0LBAAgASAO/QsEECAAQSBqIQAgAUEgaiEBIAEgBEgNAAsLCw==";
