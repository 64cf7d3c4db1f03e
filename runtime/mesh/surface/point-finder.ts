import { indices } from "../cell-data.js";

const LEAF_SIZE = 6;

/** Gives what finds, among points in space, those within reach of a place. Most places are far from all of them. */
export function pointFinder(points: Float64Array): (place: ArrayLike<number>, reach: number) => readonly number[] {
  const order = indices(points.length / 3);
  /** For each branch in depth-first order: its box, its range of `order`, and the branch that follows all of its own. */
  const branches: number[] = [];
  function divide(start: number, end: number): void {
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], points[3 * order[i] + axis]);
        box[3 + axis] = Math.max(box[3 + axis], points[3 * order[i] + axis]);
      }
    }
    const last = branches.push(...box, start, end, 0) - 1;
    if (end - start > LEAF_SIZE) {
      const extents = [0, 1, 2].map((axis) => box[3 + axis] - box[axis]);
      const axis = extents.indexOf(Math.max(...extents));
      order.subarray(start, end).sort((i, j) => points[3 * i + axis] - points[3 * j + axis]);
      divide(start, (start + end) >> 1);
      divide((start + end) >> 1, end);
    }
    branches[last] = branches.length;
  }
  divide(0, order.length);

  return (place, reach) => {
    const x = place[0],
      y = place[1],
      z = place[2];
    const found: number[] = [];
    for (let at = 0; at < branches.length;) {
      const misses =
        x + reach < branches[at] ||
        y + reach < branches[at + 1] ||
        z + reach < branches[at + 2] ||
        x - reach > branches[at + 3] ||
        y - reach > branches[at + 4] ||
        z - reach > branches[at + 5];
      if (!misses && branches[at + 8] === at + 9) {
        for (let i = branches[at + 6]; i < branches[at + 7]; i++) {
          const from = 3 * order[i];
          const dx = points[from] - x,
            dy = points[from + 1] - y,
            dz = points[from + 2] - z;
          if (dx * dx + dy * dy + dz * dz <= reach * reach) found.push(order[i]);
        }
      }
      at = misses ? branches[at + 8] | 0 : at + 9;
    }
    return found;
  };
}
