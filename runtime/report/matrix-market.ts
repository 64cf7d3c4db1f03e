import { type BlockMatrix, orderOf, storedEntries } from "../solver/block-matrix.js";

const LINES_PER_PIECE = 10_000;

/** A matrix without its zeros, in pieces of text; of a symmetric one, the lower triangle. Doubles read back exactly. */
export function* sparseMatrixMarket(matrix: BlockMatrix, comment: string): Iterable<string> {
  const pieces: string[] = [];
  let [lines, count] = [[] as string[], 0];
  storedEntries(matrix, (row, column, value) => {
    if (value === 0) return;
    lines.push(`${row + 1} ${column + 1} ${value}\n`);
    if (++count % LINES_PER_PIECE > 0) return;
    pieces.push(lines.join(""));
    lines = [];
  });
  const order = orderOf(matrix.pattern);
  const symmetry = matrix.transposed ? "general" : "symmetric";
  yield `%%MatrixMarket matrix coordinate real ${symmetry}\n% ${comment}\n${order} ${order} ${count}\n`;
  yield* pieces;
  yield lines.join("");
}

/** A dense matrix, given by its columns. */
export function* denseMatrixMarket(columns: readonly Float64Array[], comment: string): Iterable<string> {
  yield `%%MatrixMarket matrix array real general\n% ${comment}\n${columns[0].length} ${columns.length}\n`;
  for (const column of columns) if (column.length > 0) yield `${column.join("\n")}\n`;
}
