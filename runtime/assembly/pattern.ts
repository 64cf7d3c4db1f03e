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
  const reach = reachOf(constraints.dofs, blocks, acrossFacets);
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

/** For each cell, the blocks that its own are coupled with. Its own come first, and -1 stands for none. */
interface Reach {
  readonly blocks: Int32Array;
  /** Where each cell's blocks start, and where the last one's end. */
  readonly first: Int32Array;
}

function reachOf({ mesh, slots }: CellDofMap, own: Int32Array, acrossFacets: boolean): Reach {
  const { cellFacets, facetStart, facetSides } = mesh;
  const facets = mesh.cell.facets.length;
  const first = new Int32Array(cellFacets.length / facets + 1);
  for (let t = 0; t + 1 < first.length; t++) {
    let cells = 1;
    for (let side = t * facets; acrossFacets && side < (t + 1) * facets; side++)
      cells += facetStart[cellFacets[side] + 1] - facetStart[cellFacets[side]] - 1;
    first[t + 1] = first[t] + slots * cells;
  }
  if (!acrossFacets) return { blocks: own, first };
  const blocks = new Int32Array(first.at(-1)!);
  let end = 0;
  function append(t: number): void {
    for (let a = 0; a < slots; a++) blocks[end++] = own[t * slots + a];
  }
  cellFacets.forEach((facet, side) => {
    if (side % facets === 0) append(side / facets);
    for (let k = facetStart[facet]; k < facetStart[facet + 1]; k++)
      if (facetSides[k] !== side) append(Math.floor(facetSides[k] / facets));
  });
  return { blocks, first };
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
  { blocks, first }: Reach,
  slots: number,
  start: Int32Array,
  uses: Int32Array,
  counts: Int32Array,
): void {
  const lastColumn = new Int32Array(start.length).fill(-1);
  for (let j = 0; j + 1 < start.length; j++) {
    for (let use = start[j]; use < start[j + 1]; use++) {
      const t = (uses[use] / slots) | 0;
      for (let a = 0, from = first[t], width = first[t + 1] - from; a < width; a++) {
        const i = blocks[from + a];
        if (i < j || lastColumn[i] === j) continue;
        lastColumn[i] = j;
        counts[i + 1]++;
      }
    }
  }
}

/** Also writes into `targets` the number of each pair's stored block. */
function fillRows(
  { blocks, first }: Reach,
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
      const t = (uses[use] / slots) | 0;
      const pairs = ((uses[use] - b) * (slots + 1)) >> 1;
      for (let a = 0, from = first[t], width = first[t + 1] - from; a < width; a++) {
        const i = blocks[from + a];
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
