import type { Result, Solution } from "bellwright";

const CORNERS = [0, 1, 2].map((corner) => [0, 1, 2].map((k) => Number(k === corner)));

/**
 * A function that finds the point of the body that has moved to x, y, if there is one. It takes each triangle to have
 * stayed straight, which is near enough for a pointer.
 */
export function materialPoints(
  { mesh: { nodes, triangles }, fields }: Result,
  solution: Solution,
): (x: number, y: number) => number[] | undefined {
  const motion = ["ux", "uy"].map((wanted) => fields.findIndex(({ name }) => name === wanted));
  const values = new Float64Array(fields.length);
  const moved = nodes.slice();
  triangles.forEach((node, i) => {
    solution.evaluate(Math.floor(i / 3), CORNERS[i % 3], values);
    motion.forEach((field, axis) => (moved[2 * node + axis] = nodes[2 * node + axis] + values[field]));
  });
  return (x, y) => {
    const area = (a: number, b: number): number =>
      (moved[2 * a] - x) * (moved[2 * b + 1] - y) - (moved[2 * b] - x) * (moved[2 * a + 1] - y);
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = triangles.subarray(i, i + 3);
      const parts = [area(b, c), area(c, a), area(a, b)];
      const L = parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
      if (!L.every((part) => part >= 0)) continue;
      return [0, 1].map((axis) => L[0] * nodes[2 * a + axis] + L[1] * nodes[2 * b + axis] + L[2] * nodes[2 * c + axis]);
    }
    return undefined;
  };
}
