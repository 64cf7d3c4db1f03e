import type { Cell } from "../cells.js";
import { type Coordinates, latticeOf } from "../mesh/cell-points.js";

/** A cell cut into smaller ones of its own kind, which all turn as it does. */
export interface Subdivision {
  readonly points: readonly Coordinates[];
  /** The points of each piece. */
  readonly pieces: readonly (readonly number[])[];
}

/** Freudenthal's (1942) pieces of a simplex, as the steps of each vertex in each coordinate. */
function simplexPieces(dimension: number, order: number): number[][][] {
  const axes = Array.from({ length: dimension }, (_, k) => k);
  const orders = axes.reduce<number[][]>(
    (all, axis) => all.flatMap((way) => axes.slice(0, axis + 1).map((k) => way.toSpliced(k, 0, axis))),
    [[]],
  );
  const corners = axes.reduce<number[][]>(
    (all) => all.flatMap((corner) => Array.from({ length: order }, (_, k) => [...corner, k])),
    [[]],
  );
  return corners.flatMap((corner) =>
    orders.flatMap((way) => {
      const path = [...axes, dimension].map((taken) => [
        order,
        ...corner.map((part, axis) => part + +(way.indexOf(axis) < taken)),
        0,
      ]);
      const piece = path.map((sums) => sums.slice(1).map((sum, i) => sums[i] - sum));
      const swaps = way.reduce((count, axis, k) => count + way.slice(k).filter((later) => later < axis).length, 0);
      if (piece.flat().some((steps) => steps < 0)) return [];
      return [swaps % 2 === 0 ? piece : [piece[1], piece[0], ...piece.slice(2)]];
    }),
  );
}

export function subdivide(cell: Cell, order: number): Subdivision {
  const points = latticeOf(cell, order);
  const numbers = new Map(points.map((point, i) => [point.map((part) => Math.round(part * order)).join(), i]));
  // For each piece, the steps of the vertex that each of the cell's coordinates belongs to.
  const products = cell.factors.reduce<number[][][]>(
    (all, n) => all.flatMap((own) => simplexPieces(n, order).map((piece) => [...own, ...piece])),
    [[]],
  );
  const pieces = products.map((steps) =>
    cell.vertices.map((vertex) => numbers.get(steps.filter((_, i) => vertex[i] === 1).join())!),
  );
  return { points, pieces };
}
