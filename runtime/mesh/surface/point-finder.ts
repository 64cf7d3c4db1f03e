import { cellTree } from "../box-tree.js";
import { indices } from "../cell-data.js";

/** Two directions that are askew to the axes, so that no wall or straight edge is seen end on. */
const [U, V] = [
  [0.8, 0.36, 0.48],
  [-0.6, 0.48, 0.64],
];
const shadow = (axis: readonly number[], all: ArrayLike<number>, at: number): number =>
  axis[0] * all[at] + axis[1] * all[at + 1] + axis[2] * all[at + 2];

/** Gives what finds, among points in space, those within reach of a place. */
export function pointFinder(points: Float64Array): (place: ArrayLike<number>, reach: number) => number[] {
  const count = points.length / 3;
  const shadows = new Float64Array(2 * count).map((_, i) => shadow(i & 1 ? V : U, points, 3 * (i >> 1)));
  const tree = cellTree(shadows, indices(count), 1, 0);
  return (place, reach) => {
    const [u, v] = [shadow(U, place, 0), shadow(V, place, 0)];
    return tree
      .overlapping(u - reach, v - reach, u + reach, v + reach)
      .filter(
        (i) =>
          Math.hypot(points[3 * i] - place[0], points[3 * i + 1] - place[1], points[3 * i + 2] - place[2]) <= reach,
      );
  };
}
