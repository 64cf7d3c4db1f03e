import { ModelError } from "../errors.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import type { Condensation } from "./condensation.js";
import { type DofMap, localDofs } from "./dof-map.js";
import type { LocalArrays, Visitor } from "./integrate.js";
import type { Sparsity } from "./pattern.js";

/** The sum of symmetric local matrices, on the free unknowns. It is added to `values`, if they are given. */
export function assembleMatrix(
  sparsity: Sparsity,
  terms: readonly LocalArrays[],
  values: Float64Array = new Float64Array(sparsity.pattern.valueStart.at(-1)!),
): BlockMatrix {
  const { touched, dofs } = sparsity.constraints;
  const scatterConstrained = constrainedScatter(sparsity, values);
  const visit: Visitor = (t, local, offset) => {
    if (touched[t]) scatterConstrained(t, local, offset);
    else scatter(sparsity, values, t, local, offset);
  };
  const length = sparsity.pattern.valueStart.at(-1);
  if (values.length !== length) throw new RangeError(`The values have ${values.length} entries, not ${length}.`);
  requireTerms("assembleMatrix", dofs, terms, ["symmetric matrix"], false);
  for (const term of terms) term.forEach(visit);
  return { pattern: sparsity.pattern, values };
}

/** `whole` admits terms with rows for the condensed dofs. */
function requireTerms(
  where: string,
  { mesh: own, metadata: { size, dofs } }: DofMap,
  terms: readonly LocalArrays[],
  kinds: readonly LocalArrays["kind"][],
  whole: boolean,
): void {
  for (const { rows, kind = kinds[0], mesh = own } of terms) {
    if (mesh !== own) throw new ModelError("unsupported", where, "a term was made on another mesh than the dofs");
    const condensed = rows > size && rows === size + dofs.condensed.length;
    if (condensed && !whole)
      throw new ModelError("unsupported", where, "a term has rows for condensed dofs; see createCondensation");
    if (kinds.includes(kind) && (rows === size || condensed)) continue;
    throw new ModelError("unsupported", where, `needs a ${kinds[0]} of ${size} rows, not a ${kind} of ${rows}`);
  }
}

/** The sum of local vectors, on all dofs. Loads on condensed dofs need the `condensation` that passes them on. */
export function assembleVector(dofs: DofMap, terms: readonly LocalArrays[], condensation?: Condensation): Float64Array {
  requireTerms("assembleVector", dofs, terms, ["vector"], condensation !== undefined);
  const sum = sumVectors(dofs, terms);
  condensation?.foldLoads(sum);
  return sum;
}

/** The same before any condensation. */
export function sumVectors(dofs: DofMap, terms: readonly LocalArrays[]): Float64Array {
  const sum = new Float64Array(dofs.size);
  const dofsOf = localDofs(dofs);
  for (const term of terms) {
    const { rows } = term;
    term.forEach((t, local, offset) => {
      const { index, sign } = dofsOf(t);
      for (let i = 0; i < rows; i++) sum[index[i]] += sign[i] * local[offset + i];
    });
  }
  return sum;
}

/** The sum of local matrices times a vector of all dofs, without assembling them; over the triangles of `only`, if given. */
export function applyMatrices(
  dofs: DofMap,
  terms: readonly LocalArrays[],
  vector: Float64Array,
  only?: Uint8Array,
): Float64Array {
  requireTerms("applyMatrices", dofs, terms, ["symmetric matrix", "general matrix"], true);
  if (vector.length !== dofs.size) throw new RangeError(`The vector has ${vector.length} entries, not ${dofs.size}.`);
  const product = new Float64Array(dofs.size);
  const add = (index: Int32Array, forces: Float64Array): void => {
    for (let i = 0; i < forces.length; i++) product[index[i]] += forces[i];
  };
  for (const term of terms) forEachProduct(dofs, term, vector, add, only);
  return product;
}

/** `a` times the sum of local matrices times `b`, at a cost that depends only on the term's own triangles. */
export function bilinear(dofs: DofMap, term: LocalArrays, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  forEachProduct(dofs, term, b, (index, forces) => {
    for (let i = 0; i < forces.length; i++) sum += a[index[i]] * forces[i];
  });
  return sum;
}

function forEachProduct(
  dofs: DofMap,
  term: LocalArrays,
  vector: Float64Array,
  add: (index: Int32Array, forces: Float64Array) => void,
  only?: Uint8Array,
): void {
  const { rows, translation = [] } = term;
  const dofsOf = localDofs(dofs);
  const [gathered, forces] = [new Float64Array(rows), new Float64Array(rows)];
  const [anchor, ...followers] = translation;
  term.forEach((t, local, offset) => {
    const { index, sign } = dofsOf(t);
    for (let j = 0; j < rows; j++) gathered[j] = sign[j] * vector[index[j]];
    if (followers.length > 0) {
      for (const j of followers) gathered[j] -= gathered[anchor];
      gathered[anchor] = 0;
    }
    multiplyLocal(local, offset, gathered, forces);
    if (followers.length > 0) {
      forces[anchor] = 0;
      for (const i of followers) forces[anchor] -= forces[i];
    }
    for (let i = 0; i < rows; i++) forces[i] *= sign[i];
    add(index, forces);
  }, only);
}

/** Two rows at a time, so that neither sum waits for its last addition. An odd last row is taken twice. */
function multiplyLocal(local: Float64Array, offset: number, x: Float64Array, y: Float64Array): void {
  const rows = x.length;
  for (let i = 0; i < rows; i += 2) {
    const next = Math.min(i + 1, rows - 1);
    const one = offset + i * rows;
    const other = offset + next * rows;
    let first = 0;
    let second = 0;
    for (let j = 0; j < rows; j++) {
      first += local[one + j] * x[j];
      second += local[other + j] * x[j];
    }
    y[i] = first;
    y[next] = second;
  }
}

/** Adds the matrix of a triangle that is under no condition, so that each of its entities is a block. */
function scatter(sparsity: Sparsity, values: Float64Array, t: number, local: Float64Array, offset: number): void {
  const { targets } = sparsity;
  const { slots, slotStart, entities, orientation, source, sign, firstEdge } = sparsity.constraints.dofs;
  const size = slotStart[slots];
  const view = orientation[t] * size;
  const first = t * slots;
  let pair = (first * (slots + 1)) >> 1;
  let a = 0;

  // Vertices look the same from every triangle, and hold most of the entries.
  if (firstEdge > 0) {
    const width = slotStart[1];
    for (; a < 3; a++) {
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

/** Adds the matrix of any triangle, through the non-zero entries of its entities' bases. */
function constrainedScatter({ constraints, targets }: Sparsity, values: Float64Array): Visitor {
  const { blockOf, blockStart, bases } = constraints;
  const { slots, slotStart, entities, orientation, source, sign } = constraints.dofs;
  const size = slotStart[slots];
  // Entries of Z: those of slot a run from entryStart[a], each with a local dof, an unknown of the block and a weight.
  const entryStart = new Int32Array(slots + 1);
  const blocks = new Int32Array(slots);
  const dof: number[] = [];
  const unknown: number[] = [];
  const weight: number[] = [];

  return (t, local, offset) => {
    let count = 0;
    for (let a = 0; a < slots; a++) {
      const block = (blocks[a] = blockOf[entities[t * slots + a]]);
      const basis = bases.get(entities[t * slots + a]);
      const width = block < 0 ? 0 : blockStart[block + 1] - blockStart[block];
      const view = orientation[t] * size + slotStart[a];
      for (let i = 0; i < slotStart[a + 1] - slotStart[a]; i++) {
        for (let k = basis ? 0 : i, end = basis ? width : i + 1; k < end; k++) {
          const entry = basis ? basis[i * width + k] : 1;
          if (entry === 0) continue;
          dof[count] = source[view + i];
          unknown[count] = k;
          weight[count++] = entry * sign[view + i];
        }
      }
      entryStart[a + 1] = count;
    }

    const pairs = (t * slots * (slots + 1)) >> 1;
    for (let a = 0; a < slots; a++) {
      for (let b = 0; b < slots; b++) {
        if (blocks[b] < 0 || blocks[a] < blocks[b]) continue;
        const start = targets[pairs + (a >= b ? ((a * (a + 1)) >> 1) + b : ((b * (b + 1)) >> 1) + a)];
        const width = blockStart[blocks[b] + 1] - blockStart[blocks[b]];
        for (let i = entryStart[a]; i < entryStart[a + 1]; i++) {
          const to = start + unknown[i] * width;
          const from = offset + dof[i] * size;
          for (let j = entryStart[b]; j < entryStart[b + 1]; j++) {
            values[to + unknown[j]] += weight[i] * weight[j] * local[from + dof[j]];
          }
        }
      }
    }
  };
}
