import { expect, it } from "vitest";
import { analyse } from "../../../runtime/solver/analysis.js";
import { blockGraph } from "../../../runtime/solver/ordering/graph.js";
import { findSupernodes } from "../../../runtime/solver/ordering/supernodes.js";
import { patternOf, range } from "./matrices.js";

/** Nested dissection of a grid by its middle planes (George 1973), with separators as thick as the stencil's reach. */
function byPlanes(nodes: number[], points: number[][], reach: number): number[] {
  const spans = points[0].map((_, axis) => {
    const along = nodes.map((v) => points[v][axis]);
    return { axis, low: Math.min(...along), length: Math.max(...along) - Math.min(...along) + 1 };
  });
  const { axis, low, length } = spans.reduce((a, b) => (b.length > a.length ? b : a));
  if (length < reach + 2) return nodes;
  const first = low + ((length - reach) >> 1);
  const between = (from: number, end: number) => nodes.filter((v) => points[v][axis] >= from && points[v][axis] < end);
  const halves = [between(low, first), between(first + reach, Infinity)];
  return [...halves.flatMap((half) => byPlanes(half, points, reach)), ...between(first, first + reach)];
}

it.each([
  { name: "a cube", sides: [11, 11, 11], reach: 1 },
  { name: "a bar", sides: [31, 7, 7], reach: 1 },
  { name: "a square whose stencil reaches past its neighbours", sides: [46, 46], reach: 2 },
])("orders $name about as well as its middle planes do", ({ sides, reach }) => {
  const strides = sides.map((_, axis) => sides.slice(0, axis).reduce((a, b) => a * b, 1));
  const nodes = range(sides.reduce((a, b) => a * b));
  const points = nodes.map((v) => sides.map((side, axis) => Math.floor(v / strides[axis]) % side));
  const offsets = strides.reduce(
    (all, stride) => all.flatMap((at) => range(reach + 1).map((k) => at + k * stride)),
    [0],
  );
  const corners = nodes.filter((v) => points[v].every((x, axis) => x + reach < sides[axis]));
  const pattern = patternOf(
    nodes.map(() => 12),
    corners.map((v) => offsets.map((offset) => v + offset)),
  );
  const planes = findSupernodes(
    blockGraph(pattern),
    Int32Array.from(byPlanes(nodes, points, reach)),
    pattern.blockStart,
  );
  for (const positions of [undefined, Float64Array.from(points.flat())]) {
    expect(analyse(pattern, { positions }).entries / planes.entries).toBeLessThan(1.15);
  }
});
