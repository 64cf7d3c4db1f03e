import { ModelError } from "../errors.js";
import type { BlockMatrix } from "../solver/block-matrix.js";
import type { Condensation } from "./condensation.js";
import { type CellDofMap, type LocalDofs, localDofs } from "./dof-map.js";
import { type CellArrays, partsOf } from "./integrate.js";
import type { Sparsity } from "./pattern.js";
import { scatterInto } from "./scatter.js";

/**
 * The sum of local matrices, on the free unknowns. If any is not symmetric, the sum has `transposed`. Symmetric ones
 * can be added to given `values`.
 */
export function assembleMatrix(
  sparsity: Sparsity<CellDofMap>,
  terms: readonly CellArrays[],
  values?: Float64Array,
): BlockMatrix {
  const { pattern, constraints, acrossFacets } = sparsity;
  const length = pattern.valueStart.at(-1)!;
  const sum = values ?? new Float64Array(length);
  if (sum.length !== length) throw new RangeError(`The values have ${sum.length} entries, not ${length}.`);
  const parts = terms.flatMap(partsOf);
  requireTerms("assembleMatrix", constraints.dofs, parts, values ? ["symmetric matrix"] : MATRICES, false);
  if (!acrossFacets && parts.some(({ sides }) => sides))
    throw new ModelError(
      "unsupported",
      "assembleMatrix",
      "a term over inner facets needs a sparsity with acrossFacets",
    );

  const add = scatterInto(sparsity, sum);
  const general = parts.filter(({ kind }) => kind === "general matrix");
  for (const part of parts) if (!general.includes(part)) part.forEach(add);
  if (general.length === 0) return { pattern, values: sum };
  const transposed = sum.slice();
  const addTransposed = scatterInto(sparsity, transposed);
  for (const part of general) {
    const { rows } = part;
    const mirrored = new Float64Array(rows * rows);
    part.forEach((t, local, offset, neighbour) => {
      add(t, local, offset, neighbour);
      for (let i = 0; i < rows; i++)
        for (let j = 0; j < rows; j++) mirrored[j * rows + i] = local[offset + i * rows + j];
      addTransposed(t, mirrored, 0, neighbour);
    });
  }
  return { pattern, values: sum, transposed };
}

const MATRICES = ["symmetric matrix", "general matrix"] as const;

/** The dofs of the cell, or of the two, that a part of a term visits. */
function dofsOfPart(dofs: CellDofMap, { sides, rows }: CellArrays): (t: number, neighbour?: number) => LocalDofs {
  const dofsOf = localDofs(dofs);
  if (!sides) return dofsOf;
  const both = { index: new Int32Array(rows), sign: new Float64Array(rows) };
  return (...cells) => {
    cells.forEach((t, side) => {
      const { index, sign } = dofsOf(t!);
      both.index.set(index.subarray(0, rows / 2), (side * rows) / 2);
      both.sign.set(sign.subarray(0, rows / 2), (side * rows) / 2);
    });
    return both;
  };
}

/** `whole` admits terms with rows for the condensed dofs. */
function requireTerms(
  where: string,
  { mesh: own, metadata: { size, dofs } }: CellDofMap,
  terms: readonly CellArrays[],
  kinds: readonly CellArrays["kind"][],
  whole: boolean,
): void {
  for (const { rows: all, sides = 1, kind = kinds[0], mesh = own } of terms.flatMap(partsOf)) {
    const rows = all / sides;
    if (mesh !== own) throw new ModelError("unsupported", where, "a term was made on another mesh than the dofs");
    const condensed = rows > size && rows === size + dofs.condensed.length;
    if (condensed && !whole)
      throw new ModelError("unsupported", where, "a term has rows for condensed dofs; see createCondensation");
    if (kinds.includes(kind) && (rows === size || condensed)) continue;
    throw new ModelError("unsupported", where, `needs a ${kinds[0]} of ${size} rows, not a ${kind} of ${rows}`);
  }
}

/** The sum of local vectors, on all dofs. Loads on condensed dofs need the `condensation` that passes them on. */
export function assembleVector(
  dofs: CellDofMap,
  terms: readonly CellArrays[],
  condensation?: Condensation,
): Float64Array {
  requireTerms("assembleVector", dofs, terms, ["vector"], condensation !== undefined);
  const sum = sumVectors(dofs, terms);
  condensation?.foldLoads(sum);
  return sum;
}

/** The same before any condensation. The sizes of the entries are added to `gross`, if that is given. */
export function sumVectors(dofs: CellDofMap, terms: readonly CellArrays[], gross?: Float64Array): Float64Array {
  const sum = new Float64Array(dofs.size);
  for (const part of terms.flatMap(partsOf)) {
    const { rows } = part;
    const dofsOf = dofsOfPart(dofs, part);
    part.forEach((t, local, offset, neighbour) => {
      const { index, sign } = dofsOf(t, neighbour);
      for (let i = 0; i < rows; i++) sum[index[i]] += sign[i] * local[offset + i];
      if (gross) for (let i = 0; i < rows; i++) gross[index[i]] += Math.abs(local[offset + i]);
    });
  }
  return sum;
}

/** The sum of local matrices times a vector of all dofs, without assembling them; over the cells of `only`, if given. */
export function applyMatrices(
  dofs: CellDofMap,
  terms: readonly CellArrays[],
  vector: Float64Array,
  only?: Uint8Array,
): Float64Array {
  requireTerms("applyMatrices", dofs, terms, MATRICES, true);
  if (vector.length !== dofs.size) throw new RangeError(`The vector has ${vector.length} entries, not ${dofs.size}.`);
  const product = new Float64Array(dofs.size);
  const add = (index: Int32Array, forces: Float64Array): void => {
    for (let i = 0; i < forces.length; i++) product[index[i]] += forces[i];
  };
  for (const part of terms.flatMap(partsOf)) forEachProduct(dofs, part, vector, add, only);
  return product;
}

/** `a` times the sum of local matrices times `b`, at a cost that depends only on the term's own cells. */
export function bilinear(dofs: CellDofMap, term: CellArrays, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  const add = (index: Int32Array, forces: Float64Array): void => {
    for (let i = 0; i < forces.length; i++) sum += a[index[i]] * forces[i];
  };
  for (const part of partsOf(term)) forEachProduct(dofs, part, b, add);
  return sum;
}

/** Tells `add` of each local matrix times a vector of all dofs, as forces on the dofs `index` of the mesh. */
export function forEachProduct(
  dofs: CellDofMap,
  term: CellArrays,
  vector: Float64Array,
  add: (index: Int32Array, forces: Float64Array, cell: number) => void,
  only?: Uint8Array,
): void {
  const { rows, translation = [] } = term;
  const dofsOf = dofsOfPart(dofs, term);
  const [gathered, forces] = [new Float64Array(rows), new Float64Array(rows)];
  const [anchor, ...followers] = translation;
  term.forEach((t, local, offset, neighbour) => {
    const { index, sign } = dofsOf(t, neighbour);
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
    add(index, forces, t);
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
