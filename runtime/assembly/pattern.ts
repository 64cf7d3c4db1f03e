import type { BlockPattern } from "../solver/block-matrix.js";
import type { Constraints } from "./constraints.js";

/** The sparsity of a constrained system, and where each triangle's matrix goes in it. */
export interface Sparsity {
  readonly constraints: Constraints;
  readonly pattern: BlockPattern;
  /**
   * For each triangle, and each pair (a, b <= a) of its entities in turn: where their stored block starts among the
   * values. It is meaningless if either has no block.
   */
  readonly targets: Int32Array;
}

/** Finds which blocks share a triangle, in time linear in the mesh's size. */
export function createSparsity(constraints: Constraints): Sparsity {
  const { blockStart, blockOf } = constraints;
  const { entities, slots } = constraints.dofs;
  const blockCount = blockStart.length - 1;
  const blocks = new Int32Array(entities.length);
  for (let i = 0; i < entities.length; i++) blocks[i] = blockOf[entities[i]];
  const { start, uses } = invert(blocks, blockCount);

  // Going through the columns in order, once to count and once to fill, leaves every row sorted.
  const rowStart = new Int32Array(blockCount + 1);
  countRows(blocks, slots, start, uses, rowStart);
  for (let i = 0; i < blockCount; i++) rowStart[i + 1] += rowStart[i];
  const column = new Int32Array(rowStart[blockCount]);
  const targets = new Int32Array((entities.length * (slots + 1)) / 2);
  fillRows(blocks, slots, start, uses, rowStart, column, targets);

  const valueStart = new Int32Array(column.length + 1);
  for (let i = 0; i < blockCount; i++) {
    const height = blockStart[i + 1] - blockStart[i];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      valueStart[k + 1] = valueStart[k] + height * (blockStart[column[k] + 1] - blockStart[column[k]]);
    }
  }
  for (let i = 0; i < targets.length; i++) targets[i] = valueStart[targets[i]];
  return { constraints, pattern: { blockStart, rowStart, column, valueStart }, targets };
}

/** For each block, the places in `blocks` that hold it. */
function invert(blocks: Int32Array, count: number): { start: Int32Array; uses: Int32Array } {
  const start = new Int32Array(count + 1);
  for (let i = 0; i < blocks.length; i++) if (blocks[i] >= 0) start[blocks[i] + 1]++;
  for (let i = 0; i < count; i++) start[i + 1] += start[i];
  const next = start.slice();
  const uses = new Int32Array(start[count]);
  for (let i = 0; i < blocks.length; i++) if (blocks[i] >= 0) uses[next[blocks[i]]++] = i;
  return { start, uses };
}

function countRows(blocks: Int32Array, slots: number, start: Int32Array, uses: Int32Array, counts: Int32Array): void {
  const lastColumn = new Int32Array(start.length).fill(-1);
  for (let j = 0; j + 1 < start.length; j++) {
    for (let use = start[j]; use < start[j + 1]; use++) {
      const first = uses[use] - (uses[use] % slots);
      for (let a = 0; a < slots; a++) {
        const i = blocks[first + a];
        if (i < j || lastColumn[i] === j) continue;
        lastColumn[i] = j;
        counts[i + 1]++;
      }
    }
  }
}

/** Also writes into `targets` the number of each pair's stored block. */
function fillRows(
  blocks: Int32Array,
  slots: number,
  start: Int32Array,
  uses: Int32Array,
  rowStart: Int32Array,
  column: Int32Array,
  targets: Int32Array,
): void {
  const lastColumn = new Int32Array(start.length).fill(-1);
  const next = rowStart.slice();
  for (let j = 0; j + 1 < start.length; j++) {
    for (let use = start[j]; use < start[j + 1]; use++) {
      const b = uses[use] % slots;
      const first = uses[use] - b;
      const pairs = (first * (slots + 1)) >> 1;
      for (let a = 0; a < slots; a++) {
        const i = blocks[first + a];
        if (i < j) continue;
        if (lastColumn[i] !== j) {
          lastColumn[i] = j;
          column[next[i]++] = j;
        }
        targets[pairs + (a >= b ? ((a * (a + 1)) >> 1) + b : ((b * (b + 1)) >> 1) + a)] = next[i] - 1;
      }
    }
  }
}
