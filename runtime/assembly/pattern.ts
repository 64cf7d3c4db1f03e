import type { BlockPattern } from "../solver/block-matrix.js";
import type { Constraints } from "./constraints.js";
import type { CellDofMap, DofMap } from "./dof-map.js";

/** The sparsity of a constrained system, and where each cell's matrix goes in it. */
export interface Sparsity<Dofs extends CellDofMap = DofMap> {
  readonly constraints: Constraints<Dofs>;
  /** Whether it couples all dofs of two cells that share a facet. */
  readonly acrossFacets: boolean;
  readonly pattern: BlockPattern;
  /**
   * For each cell, and each pair (a, b <= a) of its entities in turn: where their stored block starts among the
   * values. It is meaningless if either has no block.
   */
  readonly targets: Int32Array;
}

/**
 * Finds which blocks share a cell, in time linear in the mesh's size. With `acrossFacets` it also couples those of
 * neighbouring cells; by default it does so if the element has integrals over inner facets.
 */
export function createSparsity<Dofs extends CellDofMap = DofMap>(
  constraints: Constraints<Dofs>,
  options?: { readonly acrossFacets?: boolean },
): Sparsity<Dofs> {
  const acrossFacets =
    options?.acrossFacets ?? Object.values(constraints.dofs.metadata.forms).some(({ sides }) => sides === 2);
  const { blockStart, blockOf } = constraints;
  const { entities, slots } = constraints.dofs;
  const blockCount = blockStart.length - 1;
  const blocks = new Int32Array(entities.length);
  for (let i = 0; i < entities.length; i++) blocks[i] = blockOf[entities[i]];
  const { start, uses } = invert(blocks, blockCount);

  // Going through the columns in order, once to count and once to fill, leaves every row sorted.
  const rowStart = new Int32Array(blockCount + 1);
  const reach = acrossFacets ? withNeighbours(constraints.dofs, blocks) : { blocks, width: slots };
  countRows(reach, slots, start, uses, rowStart);
  for (let i = 0; i < blockCount; i++) rowStart[i + 1] += rowStart[i];
  const column = new Int32Array(rowStart[blockCount]);
  const targets = new Int32Array((entities.length * (slots + 1)) / 2);
  fillRows(reach, slots, start, uses, rowStart, column, targets);

  const valueStart = new Int32Array(column.length + 1);
  for (let i = 0; i < blockCount; i++) {
    const height = blockStart[i + 1] - blockStart[i];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      valueStart[k + 1] = valueStart[k] + height * (blockStart[column[k] + 1] - blockStart[column[k]]);
    }
  }
  for (let i = 0; i < targets.length; i++) targets[i] = valueStart[targets[i]];
  return { constraints, acrossFacets, pattern: { blockStart, rowStart, column, valueStart }, targets };
}

/** For each cell, `width` blocks that its own are coupled with. Its own come first, and -1 stands for none. */
interface Reach {
  readonly blocks: Int32Array;
  readonly width: number;
}

function withNeighbours({ mesh, slots }: CellDofMap, own: Int32Array): Reach {
  const { facetStart, facetSides } = mesh;
  const facets = mesh.cell.facets.length;
  const width = slots * (1 + facets);
  const blocks = new Int32Array(own.length * (1 + facets)).fill(-1);
  const copy = (from: number, to: number): void => blocks.set(own.subarray(from * slots, (from + 1) * slots), to);
  for (let t = 0; t * slots < own.length; t++) copy(t, t * width);
  mesh.cellFacets.forEach((facet, side) => {
    const first = facetStart[facet];
    if (facetStart[facet + 1] - first !== 2) return;
    const other = facetSides[first] + facetSides[first + 1] - side;
    copy(Math.floor(other / facets), Math.floor(side / facets) * width + slots * (1 + (side % facets)));
  });
  return { blocks, width };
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

function countRows(
  { blocks, width }: Reach,
  slots: number,
  start: Int32Array,
  uses: Int32Array,
  counts: Int32Array,
): void {
  const lastColumn = new Int32Array(start.length).fill(-1);
  for (let j = 0; j + 1 < start.length; j++) {
    for (let use = start[j]; use < start[j + 1]; use++) {
      const first = ((uses[use] / slots) | 0) * width;
      for (let a = 0; a < width; a++) {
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
  { blocks, width }: Reach,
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
      const first = ((uses[use] / slots) | 0) * width;
      const pairs = ((uses[use] - b) * (slots + 1)) >> 1;
      for (let a = 0; a < width; a++) {
        const i = blocks[first + a];
        if (i < j) continue;
        if (lastColumn[i] !== j) {
          lastColumn[i] = j;
          column[next[i]++] = j;
        }
        if (a < slots) targets[pairs + (a >= b ? ((a * (a + 1)) >> 1) + b : ((b * (b + 1)) >> 1) + a)] = next[i] - 1;
      }
    }
  }
}
