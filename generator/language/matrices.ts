/** What applies to a form's vectors and matrices alone. */
import { range } from "../algebra/lists.js";
import { add, divide, subtract, times } from "./arithmetic.js";
import { fixedArity } from "./arity.js";
import { DeclarationError } from "./error.js";
import type { Operand } from "./value.js";
import { describe, shown, tensor, Value } from "./value.js";

function rowsOf(operation: string, operand: Operand, square: boolean): Value[][] {
  const value = tensor(operand);
  if (value.shape.length !== 2 || (square && value.shape[0] !== value.shape[1])) {
    throw new DeclarationError(`${operation} needs a ${square ? "square " : ""}matrix, but got ${describe(value)}`);
  }
  return [...value].map((row) => [...row]);
}

/** The transposed matrix. */
export const transpose = fixedArity("transpose", (matrix: Operand): Value => {
  const rows = rowsOf("transpose", matrix, false);
  return tensor(rows[0].map((_, j) => rows.map((row) => row[j])));
});

/** The symmetric part of a matrix. */
export const sym = fixedArity("sym", (matrix: Operand): Value =>
  times(0.5, add(rowsOf("sym", matrix, true), transpose(matrix))),
);

/** The sum of a matrix's diagonal. */
export const trace = fixedArity("trace", (matrix: Operand): Value =>
  add(...rowsOf("trace", matrix, true).map((row, i) => row[i])),
);

/** The unit matrix of n rows. */
export const identity = fixedArity("identity", (n: number): Value => {
  if (!Number.isInteger(n) || n < 1 || n > 36)
    throw new DeclarationError(`identity needs its number of rows, such as 3, not ${shown(n)}`);
  return tensor(range(n).map((i) => range(n).map((j) => +(i === j))));
});

function smallSquare(operation: string, matrix: Operand): Value[][] {
  const rows = rowsOf(operation, matrix, true);
  if (rows.length <= 3) return rows;
  throw new DeclarationError(`${operation} works up to 3 x 3, but got ${describe(tensor(matrix))}`);
}

const cofactor = (m: Value[][], i: number, j: number): Value =>
  times((-1) ** (i + j), alongFirstRow(m.toSpliced(i, 1).map((row) => row.toSpliced(j, 1))));

const alongFirstRow = (m: Value[][]): Value =>
  m.length === 0 ? tensor(1) : add(...m[0].map((entry, j) => times(entry, cofactor(m, 0, j))));

/** The determinant of a matrix up to 3 x 3. */
export const determinant = fixedArity("determinant", (matrix: Operand): Value =>
  alongFirstRow(smallSquare("determinant", matrix)),
);

/** The inverse of a matrix up to 3 x 3 that involves no trial or test function, by cofactors. */
export const inverse = fixedArity("inverse", (matrix: Operand): Value => {
  const rows = smallSquare("inverse", matrix);
  return divide(
    rows.map((_, i) => rows.map((_, j) => cofactor(rows, j, i))),
    alongFirstRow(rows),
  );
});

/** The vector product of two vectors of 3. Of two vectors of 2, it is the scalar along z. */
export const cross = fixedArity("cross", (a: Operand, b: Operand): Value => {
  const [s, t] = [tensor(a), tensor(b)];
  if (!["2 2", "3 3"].includes(`${s.shape.join()} ${t.shape.join()}`))
    throw new DeclarationError(`cross needs two vectors of 3, or two of 2, but got ${describe(s)} and ${describe(t)}`);
  const minor = (i: number, j: number): Value => subtract(times(s.at(i), t.at(j)), times(s.at(j), t.at(i)));
  return s.shape[0] === 2 ? minor(0, 1) : tensor([minor(1, 2), minor(2, 0), minor(0, 1)]);
});

/** The order of Voigt, in the plane and in space. */
const VOIGT = ["00 11 01", "00 11 22 12 02 01"].map((text) => text.split(" ").map((pair) => [...pair].map(Number)));

/** The value, and its order of components, if it has one of the shapes that go with those. */
function inVoigtOrder(operation: string, operand: Operand, shapes: number[][]): [Value, number[][]] {
  const value = tensor(operand);
  const k = shapes.findIndex((shape) => value.shape.join() === shape.join());
  if (k >= 0) return [value, VOIGT[k]];
  const wanted = shapes.map((shape) => describe(new Value(shape, [])));
  throw new DeclarationError(`${operation} needs ${wanted.join(" or ")}, but got ${describe(value)}`);
}

const SQUARES = [2, 3].map((n) => [n, n]);

/** A strain or curvature as the vector (xx, yy, xy + yx), on which a material matrix acts; in space, (xx, yy, zz, yz + zy, xz + zx, xy + yx). */
export const strainVector = fixedArity("strainVector", (strain: Operand): Value => {
  const [e, order] = inVoigtOrder("strainVector", strain, SQUARES);
  return tensor(order.map(([i, j]) => (i === j ? e.at(i, i) : add(e.at(i, j), e.at(j, i)))));
});

/** A symmetric stress or moment as the vector (xx, yy, xy); in space, (xx, yy, zz, yz, xz, xy). */
export const stressVector = fixedArity("stressVector", (stress: Operand): Value => {
  const [s, order] = inVoigtOrder("stressVector", stress, SQUARES);
  return tensor(order.map(([i, j]) => s.at(i, j)));
});

/** The symmetric matrix of a `stressVector`. */
export const stressMatrix = fixedArity("stressMatrix", (components: Operand): Value => {
  const [s, order] = inVoigtOrder("stressMatrix", components, [[3], [6]]);
  const axes = range(VOIGT.indexOf(order) + 2);
  const entry = (i: number, j: number): Value =>
    s.at(order.findIndex(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j)));
  return tensor(axes.map((i) => axes.map((j) => entry(i, j))));
});
