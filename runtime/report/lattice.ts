import type { Mesh } from "../mesh/mesh.js";
import type { Solution } from "../model/results/result.js";

const CORNERS = [0, 1, 2].map((corner) => [0, 1, 2].map((k) => Number(k === corner)));

/** A triangle cut into `order` squared similar cells. */
export interface Lattice {
  readonly order: number;
  /** Area coordinates. */
  readonly points: readonly (readonly number[])[];
  /** Three points a cell, turning the way the triangle does. */
  readonly cells: readonly number[];
  /** The points along each side, from vertex k + 1 to vertex k + 2. */
  readonly sides: readonly (readonly number[])[];
}

export function createLattice(order: number): Lattice {
  const index = (i: number, j: number): number => i * (order + 1) - (i * (i - 1)) / 2 + j;
  const points: number[][] = [];
  const cells: number[] = [];
  for (let i = 0; i <= order; i++) {
    for (let j = 0; i + j <= order; j++) {
      points.push([(order - i - j) / order, i / order, j / order]);
      if (i + j < order) cells.push(index(i, j), index(i + 1, j), index(i, j + 1));
      if (i + j < order - 1) cells.push(index(i + 1, j), index(i + 1, j + 1), index(i, j + 1));
    }
  }
  const side = (point: (step: number) => number): number[] => Array.from({ length: order + 1 }, (_, s) => point(s));
  const sides = [side((s) => index(order - s, s)), side((s) => index(0, order - s)), side((s) => index(s, 0))];
  return { order, points, cells, sides };
}

/** The highest order, from 1 to `wanted`, that cuts a mesh into no more than `cells` cells. */
export function affordableOrder({ triangles }: Mesh, wanted: number, cells: number): number {
  return Math.max(1, Math.min(wanted, Math.floor(Math.sqrt((3 * cells) / triangles.length))));
}

/** x, y of the lattice's points in each triangle in turn. Triangles share none, so a field may jump between them. */
export function latticePositions({ nodes, triangles }: Mesh, { points }: Lattice): Float64Array {
  const xy = new Float64Array((2 * triangles.length * points.length) / 3);
  for (let corner = 0, at = 0; corner < triangles.length; corner += 3) {
    const [a, b, c] = [2 * triangles[corner], 2 * triangles[corner + 1], 2 * triangles[corner + 2]];
    for (const L of points) {
      xy[at++] = L[0] * nodes[a] + L[1] * nodes[b] + L[2] * nodes[c];
      xy[at++] = L[0] * nodes[a + 1] + L[1] * nodes[b + 1] + L[2] * nodes[c + 1];
    }
  }
  return xy;
}

/**
 * The values at those points of the fields with the given indices, of `fieldCount` in all.
 * @param small Flags the triangles that need no lattice. They are read at their corners, and are linear between.
 */
export function sampleFields(
  { triangles }: Mesh,
  { points }: Lattice,
  solution: Solution,
  fieldCount: number,
  wanted: readonly number[],
  small?: Uint8Array,
): Float64Array[] {
  const samples = wanted.map(() => new Float64Array((triangles.length / 3) * points.length));
  const values = new Float64Array(fieldCount);
  for (let triangle = 0, at = 0; 3 * triangle < triangles.length; triangle++) {
    if (small?.[triangle]) {
      CORNERS.forEach((corner, k) => {
        solution.evaluate(triangle, corner, values);
        for (let i = 0; i < wanted.length; i++)
          for (let p = 0; p < points.length; p++) samples[i][at + p] += points[p][k] * values[wanted[i]];
      });
      at += points.length;
      continue;
    }
    for (const L of points) {
      solution.evaluate(triangle, L, values);
      for (let i = 0; i < wanted.length; i++) samples[i][at] = values[wanted[i]];
      at++;
    }
  }
  return samples;
}
