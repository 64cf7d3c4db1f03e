import { type MeshData, type Model, rectangleMesh } from "../../runtime/index.js";

type Point = [number, number];

/** D = 1, Poisson's ratio 0.3, a mass of 1 per area, and a thermal curvature of 1 per degree. */
export const UNIT_PLATE = { material: { E: 10.92, nu: 0.3, density: 1, alpha: 1 }, thickness: 1 };

/** The papers' names of the four C1 elements. */
export const C1_ELEMENTS = { T21: "argyris", T18: "bell", HCT12: "hct12", HCT9: "hct9" };

/** The supports of the quarter of a rectangle that has its outer corner at the origin. */
export function quarterSupports(type: "simple" | "clamped", zeroNormalCurvature?: boolean): Model["supports"] {
  return [
    { on: ["left", "bottom"], type, zeroNormalCurvature },
    { on: ["right", "top"], type: "symmetry" },
  ];
}

export function mapNodes(mesh: MeshData, map: (x: number, y: number) => Point): MeshData {
  return { ...mesh, nodes: mesh.nodes.map(([x, y]) => map(x, y)) };
}

/** A triangle cut into n^2 similar ones. The edges `left` and `bottom` run from its first corner to its third and second. */
export function triangleMesh([a, b, c]: readonly Point[], n: number): MeshData {
  const grid = rectangleMesh({ width: 1, height: 1, cells: [n, n], diagonals: "falling" });
  const inside = (node: number): boolean => grid.nodes[node][0] + grid.nodes[node][1] < 1 + 1e-9;
  const { left, bottom } = grid.edges!;
  const half = { ...grid, triangles: grid.triangles.filter((each) => each.every(inside)), edges: { left, bottom } };
  return mapNodes(half, (u, v) => [0, 1].map((i) => a[i] + u * (b[i] - a[i]) + v * (c[i] - a[i])) as Point);
}

/** The unit disc as bare nodes and triangles, which say nothing of the curve: rings of 6, 12, ... nodes. */
export function discMesh(segments: number): MeshData {
  const rings = segments / 6;
  const nodes: Point[] = [[0, 0]];
  const triangles: MeshData["triangles"] = [];
  const node = (ring: number, i: number): number => (ring === 0 ? 0 : 1 + 3 * ring * (ring - 1) + (i % (6 * ring)));
  for (let ring = 1; ring <= rings; ring++) {
    for (let i = 0; i < 6 * ring; i++) {
      const angle = (Math.PI * i) / (3 * ring);
      nodes.push([(ring / rings) * Math.cos(angle), (ring / rings) * Math.sin(angle)]);
      const inner = i - Math.floor(i / ring);
      triangles.push([node(ring, i), node(ring, i + 1), node(ring - 1, inner)]);
      if ((i + 1) % ring !== 0) triangles.push([node(ring, i + 1), node(ring - 1, inner + 1), node(ring - 1, inner)]);
    }
  }
  return { nodes, triangles };
}
