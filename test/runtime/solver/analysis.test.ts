import { describe, expect, it } from "vitest";
import { analyse } from "../../../runtime/solver/analysis.js";
import { type BlockPattern } from "../../../runtime/solver/block-matrix.js";
import { factorise } from "../../../runtime/solver/factorise.js";
import { blockGraph } from "../../../runtime/solver/ordering/graph.js";
import { LEFT, MinimumCut, RIGHT } from "../../../runtime/solver/ordering/minimum-cut.js";
import {
  delaunayTriangles,
  distance,
  dominant,
  gridTriangles,
  patternOf,
  randomPattern,
  range,
  seeded,
  times,
} from "./matrices.js";

const scalar = (nodes: number, cliques: number[][]) =>
  patternOf(
    range(nodes).map(() => 1),
    cliques,
  );
/** George (1973): nested dissection of a square mesh of n nodes leaves about (31/8) n log2 n entries. */
const george = (nodes: number) => (31 / 8) * nodes * Math.log2(nodes);

/** Counts the entries of L by playing the elimination through. */
function entriesByElimination(pattern: BlockPattern, order: Int32Array) {
  const { start, neighbours } = blockGraph(pattern);
  const size = (v: number) => pattern.blockStart[v + 1] - pattern.blockStart[v];
  const touching = range(order.length).map((v) => new Set(neighbours.subarray(start[v], start[v + 1])));
  let entries = 0;
  for (const v of order) {
    entries += (size(v) * (size(v) + 1)) / 2;
    for (const w of touching[v]) {
      entries += size(v) * size(w);
      touching[w].delete(v);
      for (const other of touching[v]) if (other !== w) touching[w].add(other);
    }
  }
  return entries;
}

it("orders every block once, and counts the entries of L exactly", () => {
  for (const seed of range(25)) {
    const pattern = randomPattern(1 + 9 * seed, 5, seed);
    const { entries, bytes, plan } = analyse(pattern);
    expect([...plan.supernodes.pivots.items.toSorted()]).toEqual(range(1 + 9 * seed));
    expect(entries).toBe(entriesByElimination(pattern, plan.supernodes.pivots.items));
    expect(bytes).toBeGreaterThan(8 * entries);
  }
});

it("finds cuts as small as an exhaustive search does", () => {
  const size = 12;
  const rank = Int32Array.from(range(size));
  for (const seed of range(60)) {
    const graph = blockGraph(randomPattern(size, 1, seed));
    const around = (v: number) => graph.neighbours.subarray(graph.start[v], graph.start[v + 1]);
    const separates = (removed: number) => {
      const reached = new Set(range(4).filter((v) => !(removed & (1 << v))));
      for (const v of reached) for (const w of around(v)) if (!(removed & (1 << w))) reached.add(w);
      return [...reached].every((v) => v < 8);
    };
    const sizeOf = (removed: number) => removed.toString(2).replaceAll("0", "").length;
    const smallest = range(1 << size).reduce(
      (least, removed) => (sizeOf(removed) < least && separates(removed) ? sizeOf(removed) : least),
      4,
    );
    const { side, left, right } = new MinimumCut(size).between(graph, rank, 4, 8);
    expect(size - left - right).toBe(smallest);
    expect(range(size).some((v) => side[v] === LEFT && around(v).some((w) => side[w] === RIGHT))).toBe(false);
  }
});

describe("fill", () => {
  const nodes = 6400;
  const scattered = new Float64Array(2 * nodes).map(seeded(1));
  const radius = (v: number) => Math.hypot(scattered[2 * v], scattered[2 * v + 1]);
  const graded = scattered.map((coordinate, at) => coordinate * radius(at >> 1) ** 6);
  const inHole = (v: number) => Math.sin(7 * scattered[2 * v]) * Math.sin(7 * scattered[2 * v + 1]) > 0.7;

  it.each([
    ["scattered nodes", scattered, delaunayTriangles(scattered)],
    ["a graded mesh", graded, delaunayTriangles(graded)],
    ["a mesh with holes and loose nodes", scattered, delaunayTriangles(scattered).filter((t) => !t.some(inHole))],
    ["a grid with misleading positions", scattered, gridTriangles(80, 80)],
    ["a grid with positions that are not numbers", scattered.map(() => NaN), gridTriangles(80, 80)],
  ])("is that of nested dissection on %s", (_, positions, triangles) => {
    const pattern = scalar(nodes, triangles);
    expect(analyse(pattern).entries).toBeLessThan(0.65 * george(nodes));
    const analysis = analyse(pattern, { positions });
    expect(analysis.entries).toBeLessThan(0.65 * george(nodes));
    const A = dominant(pattern, 1);
    const x = new Float64Array(nodes).map(seeded(2));
    expect(distance(factorise(A, { analysis }).solve(times(A, x)), x)).toBeLessThan(1e-13);
  });

  it("is within twice the band on a long strip", () => {
    expect(analyse(scalar(20000, gridTriangles(4000, 5))).entries).toBeLessThan(2 * 6 * 20000);
  });

  it("is linear for a fan, a star and loose nodes", () => {
    for (const count of [90, 20000]) {
      expect(
        analyse(
          scalar(
            count,
            range(count - 2).map((v) => [0, v + 1, v + 2]),
          ),
        ).entries,
      ).toBeLessThan(4 * count);
      expect(
        analyse(
          scalar(
            count,
            range(count).map((v) => [0, v]),
          ),
        ).entries,
      ).toBe(2 * count - 1);
      expect(analyse(scalar(count, [])).entries).toBe(count);
    }
  });
});
