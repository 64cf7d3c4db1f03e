/** Adds local matrices to the blocks on and below the diagonal of a constrained matrix. */
import type { BlockPattern } from "../solver/block-matrix.js";
import type { CellDofMap } from "./dof-map.js";
import type { Visitor } from "./integrate.js";
import type { Sparsity } from "./pattern.js";

export function scatterInto(sparsity: Sparsity<CellDofMap>, values: Float64Array): Visitor {
  const { touched } = sparsity.constraints;
  const scatterAny = constrainedScatter(sparsity, values);
  return (t, local, offset, neighbour) => {
    if (touched[t] || neighbour !== undefined) scatterAny(t, local, offset, neighbour);
    else scatter(sparsity, values, t, local, offset);
  };
}

/** Adds the matrix of a cell that is under no condition, so that each of its entities is a block. */
function scatter(
  sparsity: Sparsity<CellDofMap>,
  values: Float64Array,
  t: number,
  local: Float64Array,
  offset: number,
): void {
  const { targets } = sparsity;
  const { slots, slotStart, entities, orientation, source, sign, firstEdge, mesh } = sparsity.constraints.dofs;
  const size = slotStart[slots];
  const view = orientation[t] * size;
  const first = t * slots;
  let pair = (first * (slots + 1)) >> 1;
  let a = 0;

  // Vertices look the same from every cell, and hold most of the entries.
  if (firstEdge > 0) {
    const width = slotStart[1];
    for (const corners = mesh.cell.vertices.length; a < corners; a++) {
      for (let b = 0; b <= a; b++) {
        const lower = entities[first + a] >= entities[first + b];
        const from = offset + width * (lower ? a * size + b : b * size + a);
        addBlock(values, targets[pair++], local, from, width, size);
      }
    }
  }
  for (; a < slots; a++) {
    for (let b = 0; b <= a; b++) {
      const lower = entities[first + a] >= entities[first + b];
      const row = lower ? a : b;
      const column = lower ? b : a;
      const start = view + slotStart[column];
      const end = view + slotStart[column + 1];
      let to = targets[pair++];
      for (let i = view + slotStart[row], last = view + slotStart[row + 1]; i < last; i++) {
        const from = offset + source[i] * size;
        const rowSign = sign[i];
        for (let j = start; j < end; j++) values[to++] += rowSign * sign[j] * local[from + source[j]];
      }
    }
  }
}

function addBlock(
  values: Float64Array,
  to: number,
  local: Float64Array,
  from: number,
  width: number,
  size: number,
): void {
  for (let i = 0; i < width; i++, from += size, to += width) {
    let j = 0;
    for (; j + 3 <= width; j += 3) {
      values[to + j] += local[from + j];
      values[to + j + 1] += local[from + j + 1];
      values[to + j + 2] += local[from + j + 2];
    }
    for (; j < width; j++) values[to + j] += local[from + j];
  }
}

/** Where a stored block starts among the values. */
function findBlock({ rowStart, column, valueStart }: BlockPattern, i: number, j: number): number {
  let low = rowStart[i];
  for (let high = rowStart[i + 1]; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (column[middle] <= j) low = middle;
    else high = middle;
  }
  return valueStart[low];
}

/** Adds the matrix of any cell, or of two neighbours, through the non-zero entries of their entities' bases. */
function constrainedScatter({ constraints, targets, pattern }: Sparsity<CellDofMap>, values: Float64Array): Visitor {
  const { blockOf, blockStart, bases } = constraints;
  const { slots, slotStart, entities, orientation, source, sign } = constraints.dofs;
  const size = slotStart[slots];
  // Entries of Z: those of slot a run from entryStart[a], each with a local dof, an unknown of the block and a weight.
  const entryStart = new Int32Array(2 * slots + 1);
  const blocks = new Int32Array(2 * slots);
  const dof: number[] = [];
  const unknown: number[] = [];
  const weight: number[] = [];

  function listEntries(t: number, side: number): void {
    let count = entryStart[side * slots];
    for (let a = 0; a < slots; a++) {
      const block = (blocks[side * slots + a] = blockOf[entities[t * slots + a]]);
      const basis = bases.get(entities[t * slots + a]);
      const width = block < 0 ? 0 : blockStart[block + 1] - blockStart[block];
      const view = orientation[t] * size + slotStart[a];
      for (let i = 0; i < slotStart[a + 1] - slotStart[a]; i++) {
        for (let k = basis ? 0 : i, end = basis ? width : i + 1; k < end; k++) {
          const entry = basis ? basis[i * width + k] : 1;
          if (entry === 0) continue;
          dof[count] = side * size + source[view + i];
          unknown[count] = k;
          weight[count++] = entry * sign[view + i];
        }
      }
      entryStart[side * slots + a + 1] = count;
    }
  }

  return (t, local, offset, neighbour) => {
    listEntries(t, 0);
    if (neighbour !== undefined) listEntries(neighbour, 1);
    const sides = neighbour === undefined ? 1 : 2;
    const pairs = (t * slots * (slots + 1)) >> 1;
    for (let a = 0; a < sides * slots; a++) {
      for (let b = 0; b < sides * slots; b++) {
        if (blocks[b] < 0 || blocks[a] < blocks[b]) continue;
        const start =
          a < slots && b < slots
            ? targets[pairs + (a >= b ? ((a * (a + 1)) >> 1) + b : ((b * (b + 1)) >> 1) + a)]
            : findBlock(pattern, blocks[a], blocks[b]);
        const width = blockStart[blocks[b] + 1] - blockStart[blocks[b]];
        for (let i = entryStart[a]; i < entryStart[a + 1]; i++) {
          const to = start + unknown[i] * width;
          const from = offset + dof[i] * sides * size;
          for (let j = entryStart[b]; j < entryStart[b + 1]; j++) {
            values[to + unknown[j]] += weight[i] * weight[j] * local[from + dof[j]];
          }
        }
      }
    }
  };
}
