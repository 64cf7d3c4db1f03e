/** Meshes in space, from rectangles. */
import { type CellMeshData, rectangleMesh } from "bellwright";

type Shape = (s: number, t: number) => number[];

/** The unit square in cells of two triangles, mapped into space. Its edges are `left`, `right`, `bottom` and `top`. */
export function patch(cells: [number, number], shape: Shape, curved: boolean = false): CellMeshData {
  const { nodes, triangles, edges } = rectangleMesh({ width: 1, height: 1, cells });
  const middles = new Map<string, number>();
  function middle(a: number, b: number): number {
    const key = [a, b].sort().join();
    if (!middles.has(key))
      middles.set(key, nodes.push([(nodes[a][0] + nodes[b][0]) / 2, (nodes[a][1] + nodes[b][1]) / 2]) - 1);
    return middles.get(key)!;
  }
  const full = curved ? triangles.map(([a, b, c]) => [a, b, c, middle(a, b), middle(b, c), middle(c, a)]) : triangles;
  return { nodes: nodes.map(([s, t]) => shape(s, t)), triangles: full, edges };
}

/** Patches that share nodes where they meet. Each is a region, and its edges are called as in "web top". */
export function joined(patches: Readonly<Record<string, CellMeshData>>, merge: number): CellMeshData {
  const [nodes, triangles]: (readonly number[])[][] = [[], []];
  const edges: Record<string, number[][]> = {};
  const regions: Record<string, number[]> = {};
  for (const [name, part] of Object.entries(patches)) {
    const shifted = (row: readonly number[]): number[] => row.map((node) => node + nodes.length);
    regions[name] = part.triangles!.map((row) => triangles.push(shifted(row)) - 1);
    for (const [side, rows] of Object.entries(part.edges ?? {})) edges[`${name} ${side}`] = rows.map(shifted);
    nodes.push(...part.nodes);
  }
  return { nodes, triangles, edges, regions, merge };
}

/**
 * A sector of the upper hemisphere, from its edge `start` in the plane y = 0 through an angle to its edge `end`. It has
 * rings of triangles about the pole, with up to `around` edges at the `equator`.
 */
export function sector(radius: number, angle: number, [rings, around]: readonly number[]): CellMeshData {
  const [nodes, triangles, start, end]: number[][][] = [[[0, 0, radius]], [], [], []];
  let inner = [0];
  for (let ring = 1; ring <= rings; ring++) {
    const [polar, count] = [(Math.PI * ring) / (2 * rings), Math.ceil((around * ring) / rings)];
    const outer = Array.from({ length: count + 1 }, (_, k) => {
      const [r, turn] = [radius * Math.sin(polar), (angle * k) / count];
      return nodes.push([r * Math.cos(turn), r * Math.sin(turn), radius * Math.cos(polar)]) - 1;
    });
    for (let k = 0; k < count; k++) {
      triangles.push([inner[k], outer[k], outer[k + 1]]);
      if (k + 1 < inner.length) triangles.push([inner[k], outer[k + 1], inner[k + 1]]);
    }
    start.push([inner[0], outer[0]]);
    end.push([inner.at(-1)!, outer[count]]);
    inner = outer;
  }
  return { nodes, triangles, edges: { start, end, equator: inner.slice(1).map((node, k) => [inner[k], node]) } };
}
