import { SLACK, TILE } from "../../generated/solver/dense.js";
import type { Workspace } from "./workspace.js";

/** Columns that are eliminated together before the rest of the front is updated. */
const PANEL = 48;
/** Rows of a panel that stay in the second-level cache while the columns pass by. */
const CACHED_ROWS = 512;
/** Room for kernels that overrun the end of what they write. */
export const MARGIN = 32;
/** In a matrix scaled to entries of order one, a pivot below this is round-off. */
export const NEGLIGIBLE = 4 * Number.EPSILON;
/** No multiplier may exceed this (Duff and Reid 1983), unless the update it makes is small. */
export const LARGEST_MULTIPLIER = 20;

/** The doubles in the first `columns` columns of a front: each runs from the diagonal down, and ends in slack. */
export function columnsLength(height: number, columns: number): number {
  return (columns * (2 * (height + SLACK) + 1 - columns)) / 2;
}

/** The doubles that eliminating a front uses above its end. */
export function eliminationScratch(height: number): number {
  return (PANEL + 1) * (height + SLACK + CACHED_ROWS) + 2 * MARGIN;
}

/** The lower triangle of a dense matrix in the workspace. */
export interface Triangle {
  readonly address: number;
  /** The unknown of each row. */
  readonly rows: Int32Array;
}

/** A dense matrix in the workspace. */
export interface Front extends Triangle {
  /** How many of the first rows and columns are fully summed, and so may be pivots. */
  readonly candidates: number;
  /** Only if the matrix is not symmetric: the triangle of its transpose, whose diagonal is not used. */
  readonly transposed?: Triangle;
}

/** Eliminates what it stably can. Returns the rest: the tail of the front, with delayed pivots as candidates. */
export interface Elimination {
  eliminate(front: Front): Front;
}

export function endOf({ address, rows }: Triangle): number {
  return address + columnsLength(rows.length, rows.length);
}

/** How many pivots the next panel takes, so that the panels of a front are about equally wide. */
export function panelWidth(candidates: number): number {
  return Math.ceil(candidates / Math.ceil(candidates / PANEL));
}

export function largestMagnitude(heap: Float64Array, from: number, end: number): number {
  let largest = 0;
  for (let at = from; at < end; at++) {
    const magnitude = Math.abs(heap[at]);
    if (magnitude > largest) largest = magnitude;
  }
  return largest;
}

export function exchange(array: Float64Array | Int32Array, first: number, second: number): void {
  const kept = array[first];
  array[first] = array[second];
  array[second] = kept;
}

/**
 * Subtracts L W^T from the rest of a triangle, whose first `count` columns hold L. W is at `w`, laid out like L, and
 * the workspace after it is free.
 */
export function subtractPanel({ kernels }: Workspace, address: number, height: number, count: number, w: number): void {
  const rest = height - count;
  const length = columnsLength(height, count);
  // Strips start on a multiple of a tile, so that no load straddles two cache lines.
  const strips = TILE * Math.ceil((w + length) / TILE);
  const step = height + SLACK - 1;
  for (let top = 0; top < rest; top += CACHED_ROWS) {
    const bottom = Math.min(rest, top + CACHED_ROWS);
    kernels.packStrips(strips, address + count + top, bottom - top, step, count);
    for (let j = 0; j < bottom; j += TILE) {
      const i = Math.max(top, j);
      const corner = address + length + columnsLength(rest, j) + i - j;
      kernels.updateColumns(
        corner,
        bottom - i,
        step - count - j,
        strips + (i - top) * count,
        w + count + j,
        step,
        count,
      );
    }
  }
}
