/** The meshes of the benchmarks of shells in space. */
import { type MeshData, type SpatialModel, rectangleMesh } from "../../../runtime/index.js";
import { mapNodes } from "../plates.js";

/** The lines of `cells` cells from one value to another. A `power` above 1 crowds them towards the first. */
export function spaced(from: number, to: number, cells: number, power: number = 1): number[] {
  return Array.from({ length: cells + 1 }, (_, i) => from + (to - from) * (i / cells) ** power);
}

/** A rectangle with these lines, which may come in any order and twice. */
export function grid(xs: readonly number[], ys: readonly number[]): MeshData {
  const [x, y] = [xs, ys].map((lines) =>
    lines.toSorted((a, b) => a - b).filter((line, i, all) => i === 0 || line - all[i - 1] > 1e-12),
  );
  const [width, height] = [x.length - 1, y.length - 1];
  const counted = rectangleMesh({ width, height, cells: [width, height] });
  return mapNodes(counted, (i, j) => [x[Math.round(i)], y[Math.round(j)]]);
}

type Point = readonly [number, number, number];

/** Flat walls, each from a corner along two sides, in cells of about a `size`. They share the nodes where they meet. */
export function walls(sides: readonly (readonly [Point, Point, Point])[], size: number): SpatialModel["mesh"] {
  const [nodes, quadrilaterals, known] = [[] as number[][], [] as number[][], new Map<string, number>()];
  for (const [corner, a, b] of sides) {
    const [m, n] = [a, b].map((side) => Math.ceil(Math.hypot(...side) / size));
    const node = (i: number, j: number): number => {
      const point = corner.map((each, k) => each + (a[k] * i) / m + (b[k] * j) / n);
      const key = point.map((each) => Math.round(1e9 * each)).join();
      if (!known.has(key)) known.set(key, nodes.push(point) - 1);
      return known.get(key)!;
    };
    for (let i = 0; i < m; i++)
      for (let j = 0; j < n; j++) quadrilaterals.push([node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]);
  }
  return { nodes, quadrilaterals };
}
