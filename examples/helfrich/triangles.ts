/** The geometry of triangles in space. */

export type Vector = readonly number[];

/** Triangles of three nodes, or of six as Gmsh orders them. */
export interface SurfaceData {
  readonly nodes: readonly Vector[];
  readonly triangles: readonly (readonly number[])[];
}

export const minus = (p: Vector, q: Vector): number[] => p.map((x, i) => x - q[i]);
export const inner = (p: Vector, q: Vector): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
export const unit = (p: Vector): number[] => p.map((x) => x / Math.hypot(...p));
export const crossed = (p: Vector, q: Vector): number[] =>
  [1, 2, 0].map((i) => p[i] * q[(i + 1) % 3] - p[(i + 1) % 3] * q[i]);

/** Twice the triangle's area, along its normal. */
export const areaVector = (a: Vector, b: Vector, c: Vector): number[] => crossed(minus(b, a), minus(c, a));

/** Puts four flat triangles through the nodes of each one that has six. */
export function flatTriangles({ nodes, triangles }: SurfaceData): SurfaceData {
  const quarters = ([a, b, c, ab, bc, ca]: readonly number[]): number[][] => [
    [a, ab, ca],
    [b, bc, ab],
    [c, ca, bc],
    [ab, bc, ca],
  ];
  return { nodes, triangles: triangles[0].length === 3 ? triangles : triangles.flatMap(quarters) };
}

/** Each node's share of the area, along its normal. */
export function nodalAreas(surface: SurfaceData): Vector[] {
  const { nodes, triangles } = flatTriangles(surface);
  const sums = nodes.map(() => [0, 0, 0]);
  for (const [a, b, c] of triangles) {
    const doubled = areaVector(nodes[a], nodes[b], nodes[c]);
    for (const node of [a, b, c]) doubled.forEach((x, i) => (sums[node][i] += x / 6));
  }
  return sums;
}
