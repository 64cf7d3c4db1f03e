/** The inputs of a form: their shapes, and how they vary over the cell. */
import { range } from "../algebra/lists.js";
import { checkDegree, DeclarationError } from "./error.js";

export interface Coefficient {
  readonly shape: readonly number[];
  /** For each entry, row by row, the component of the input that holds it. */
  readonly entries: readonly number[];
  readonly variation:
    { readonly kind: "constant" | "sampled" } | { readonly kind: "polynomial" | "edges"; readonly degree: number };
}

function constantOfShape(shape: number[], entry: (i: number, j: number) => number): Coefficient {
  if (!shape.every((n) => Number.isInteger(n) && n >= 1 && n <= 36)) {
    throw new DeclarationError(`a coefficient has from 1 to 36 rows and columns, not ${shape.join(" x ")}`);
  }
  const [rows = 1, columns = 1] = shape;
  return {
    shape,
    entries: range(rows).flatMap((i) => range(columns).map((j) => entry(i, j))),
    variation: { kind: "constant" },
  };
}

/** One number. */
export const real = constantOfShape([], () => 0);

/** A vector of n numbers. */
export const reals = (n: number): Coefficient => constantOfShape([n], (i) => i);

/** As `reals`, for the inputs that the generator adds, which may be longer. */
export const numbers = (n: number): Coefficient => ({ shape: [n], entries: range(n), variation: { kind: "constant" } });

/** A matrix, given row by row. */
export const matrix = (rows: number, columns: number): Coefficient =>
  constantOfShape([rows, columns], (i, j) => i * columns + j);

/** A symmetric matrix, given as its upper triangle row by row: for 3 x 3, D11, D12, D16, D22, D26, D66. */
export const symmetricMatrix = (n: number): Coefficient =>
  constantOfShape([n, n], (i, j) => {
    const [row, column] = [Math.min(i, j), Math.max(i, j)];
    return row * n - (row * (row - 1)) / 2 + column - row;
  });

function varied(what: string, of: Coefficient, variation: Coefficient["variation"]): Coefficient {
  if (of?.entries) return { ...of, variation };
  throw new DeclarationError(`${what} needs a kind of coefficient, such as real or reals(2), not ${String(of)}`);
}

/** A polynomial over the cell, given at the points of `lagrange(degree)`: the vertices, each edge, each face, the inside. */
export function varying(degree: number, of: Coefficient = real): Coefficient {
  checkDegree("varying()", degree, 1);
  return varied("varying(), after its degree,", of, { kind: "polynomial", degree });
}

/** A polynomial along each edge, given edge by edge: at its start, at its end, then between them. */
export function alongEdges(degree: number, of: Coefficient = real): Coefficient {
  checkDegree("alongEdges()", degree, 1);
  return varied("alongEdges(), after its degree,", of, { kind: "edges", degree });
}

/** Any function, given at the points of a quadrature rule. The form becomes a quadrature kernel. */
export const sampled = (of: Coefficient = real): Coefficient => varied("sampled()", of, { kind: "sampled" });

export const componentsOf = (coefficient: Coefficient): number => Math.max(...coefficient.entries) + 1;
