import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createMesh } from "../../../runtime/mesh/create-mesh.js";
import type { MeshData, Point } from "../../../runtime/mesh/mesh-data.js";
import { rectangleMesh } from "../../../runtime/mesh/rectangle.js";
import { edgeEnds, lengthOf, meshArea, regularPolygon } from "./measures.js";

const mesh = (nodes: string, triangles: string, rest: Partial<MeshData> = {}): MeshData => {
  const rows = (text: string) => text.split(", ").map((row) => row.split(" ").map(Number));
  return { nodes: rows(nodes), triangles: rows(triangles), ...rest } as MeshData;
};
const SQUARE = "0 0, 1 0, 1 1, 0 1";
const square = (rest: Partial<MeshData>) => mesh(SQUARE, "0 1 2, 0 2 3", rest);
const seam = mesh("0 0, 1 0, 1 1, 0 0, 1 1, 0 1", "0 1 2, 3 4 5");

describe("topology", () => {
  it("holds for any numbering and any mix of orientations", () => {
    const grid = rectangleMesh({ width: 3, height: 2, cells: [4, 3] });
    const order = fc.shuffledSubarray([...grid.nodes.keys()], { minLength: 20 });
    const property = fc.property(order, fc.array(fc.boolean(), { minLength: 24, maxLength: 24 }), (order, reversed) => {
      const triangles = grid.triangles.map((corners, t) =>
        (reversed[t] ? corners.toReversed() : corners).map((node) => order.indexOf(node)),
      ) as MeshData["triangles"];
      const result = createMesh({ nodes: order.map((node) => grid.nodes[node]), triangles });
      expect([...result.triangles]).toEqual(triangles.flat());
      expect(20 - result.edges.length / 2 + 24).toBe(1);
      expect(lengthOf(result, "boundary")).toBeCloseTo(10, 12);
      result.triangleEdges.forEach((edge, side) => {
        const t = Math.floor(side / 3);
        const facing = triangles[t].filter((_, k) => k !== side % 3).sort((a, b) => a - b);
        expect([...result.edges.subarray(2 * edge, 2 * edge + 2)]).toEqual(facing);
        expect([...result.edgeTriangles.subarray(2 * edge, 2 * edge + 2)]).toContain(t);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("sorts the edges of a node with many neighbours", () => {
    const spokes = Array.from({ length: 50 }, (_, i) => 1 + ((7 * i) % 50));
    const { edges } = createMesh({
      nodes: [[0, 0], ...regularPolygon(50)],
      triangles: spokes.map((node) => [0, node, 1 + (node % 50)]),
    });
    expect(edges).toHaveLength(2 * 100);
    expect([...edges.subarray(0, 100)]).toEqual(spokes.flatMap((_, i) => [0, i + 1]));
  });

  it("drops stray nodes, and keeps labels and names", () => {
    const named: Partial<MeshData> = {
      edges: {
        a: [
          [2, 1],
          [1, 2],
        ],
      },
      points: { p: [3] },
      midpoints: [[2, 1, 0.5, -0.1]],
    };
    const result = createMesh(mesh("9 9, 0 0, 1 0, 0 1", "1 2 3", named));
    expect(Array.from(result.nodeLabels)).toEqual([1, 2, 3]);
    expect([...result.namedPoints.get("p")!]).toEqual([2]);
    const [edge, ...others] = result.namedEdges.get("a")!;
    expect([edgeEnds(result, edge).flat(), others]).toEqual([[0, 0, 1, 0], []]);
    expect(result.edgeMidpoints.get(edge)).toEqual([0.5, -0.1]);
  });

  it("takes any name", () => {
    const result = createMesh(square({ regions: JSON.parse('{"__proto__": [0], "constructor": [1]}') }));
    expect([...result.regions.keys()]).toEqual(["__proto__", "constructor"]);
  });

  it("merges nodes as its own message advises", () => {
    const data = { ...seam, nodes: seam.nodes.with(4, [1, 1.00001]) };
    expect(() => createMesh(seam)).toThrow(/merge: 1e-9/);
    expect(createMesh({ ...seam, merge: 1e-9 }).nodes).toHaveLength(8);
    expect(() => createMesh({ ...data, merge: 1e-9 })).toThrow(/merge: 1e-4/);
    expect(createMesh({ ...data, merge: 1e-4 }).namedEdges.get("boundary")).toHaveLength(4);
  });
});

describe.each<[string, (p: Point) => Point]>([
  ["as given", (p) => p],
  ["scaled by 1e-6", ([x, y]) => [x * 1e-6, y * 1e-6]],
  ["scaled by 1e6", ([x, y]) => [x * 1e6, y * 1e6]],
  ["turned and moved by 1e6", ([x, y]) => [1e6 + 0.8 * x - 0.6 * y, 1e6 + 0.6 * x + 0.8 * y]],
])("a mesh %s", (_, move) => {
  const create = (data: MeshData) => createMesh({ ...data, nodes: data.nodes.map(move) });

  it.each<[string, MeshData, RegExp]>([
    ["a flat triangle", mesh("0 0, .1 .1, .3 .3", "0 1 2"), /^triangle 0: is flat/],
    ["a repeated node", mesh(SQUARE, "0 1 1"), /^triangle 0: is flat/],
    ["a duplicate", mesh(SQUARE, "0 1 2, 2 1 0"), /^triangle 1: is a duplicate of triangle 0/],
    ["a duplicate among others", mesh(SQUARE, "0 1 2, 0 2 3, 3 0 2"), /^triangle 2: is a duplicate of triangle 1/],
    ["a crowded edge", mesh(`${SQUARE}, -1 2`, "0 1 2, 0 2 3, 0 2 4"), /node 0 to node 2 is in three triangles/],
    ["a fold", mesh(SQUARE, "0 1 2, 0 1 3"), /^triangle 1: overlaps triangle 0: .*folded/],
    ["a crossing", mesh("0 0, 2 0, 1 2, 0 1.5, 2 1.5, 1 -1", "0 1 2, 3 4 5"), /overlaps .*cross/],
    ["a triangle on another", mesh("0 0, 9 0, 0 9, 1 1, 2 1, 1 2", "0 1 2, 3 4 5"), /^triangle 1: overlaps triangle 0/],
    [
      "the same with a shared node",
      mesh("0 0, 9 0, 0 9, 2 1, 1 2", "0 1 2, 0 3 4"),
      /^triangle 1: overlaps triangle 0/,
    ],
    ["a hanging node", mesh(`${SQUARE}, .5 .5`, "0 1 2, 0 4 3, 4 2 3"), /^node 4: is a hanging node/],
    ["a rounded hanging node", mesh("0 0, 3 0, 3 1, 0 1, 2 .6667", "0 1 2, 0 4 3, 4 2 3"), /^node 4: is a hanging/],
    ["a seam", seam, /^node [34]: is coincident with node [02].*merge/],
  ])("is refused for %s", (_, data, message) => expect(() => create(data)).toThrow(message));

  it.each<[string, MeshData]>([
    ["a thin strip", rectangleMesh({ width: 1, height: 1e-5, cells: [10, 1] })],
    ["two islands", mesh("0 0, 1 0, 0 1, 2 0, 3 0, 2 1", "0 1 2, 3 4 5")],
    ["a bow tie", mesh("0 0, 1 0, 1 1, -1 0, -1 -1", "0 1 2, 0 3 4")],
  ])("may be %s", (_, data) => expect(create(data).triangles).toHaveLength(3 * data.triangles.length));
});

it.each<[MeshData, RegExp]>([
  [mesh("0 0, 1 NaN, 0 1", "0 1 2", { nodeLabels: [7, 8, 9] }), /^node 8: needs two finite/],
  [mesh(SQUARE, "1 2 4", { triangleLabels: [70] }), /^triangle 70: there is no node 4: indices run from 0 to 3/],
  [mesh(SQUARE, "0 1 1.5"), /no node 1.5/],
  [square({ triangles: [] }), /no triangles/],
  [square({ edges: { wall: [[1, 3]] } }), /^mesh.edges.wall: no edge .* node 1 and node 3/],
  [square({ edges: { boundary: [[0, 1]] } }), /^mesh.edges.boundary: .*another name/],
  [square({ regions: { r: [2] } }), /^mesh.regions.r: there is no triangle 2/],
  [square({ regions: { r: [] } }), /^mesh.regions.r: is empty/],
  [mesh(SQUARE, "0 1 2", { points: { p: [3] } }), /^mesh.points.p: node 3 is in no triangle/],
  [square({ midpoints: [[0, 1, 5, 5]] }), /^mesh.midpoints\[0\]: .*not near the middle/],
  [square({ merge: 1.1 }), /^mesh.merge: joins two nodes of triangle 0/],
  [square({ nodeLabels: [1] }), /1 labels for 4 nodes/],
  [square({ triangles: Array.from({ length: 2_000_001 }) }), /limit of 2,000,000/],
])("refuses bad data %#", (data, message) => expect(() => createMesh(data)).toThrow(message));

describe("rectangleMesh", () => {
  const valence = (data: MeshData, node: number) => data.triangles.filter((corners) => corners.includes(node)).length;

  it.each([
    ["rising", 8, 2, 6],
    ["falling", 8, 1, 6],
    ["alternating", 8, 2, 8],
    ["crossed", 16, 2, 8],
  ] as const)("cuts cells: %s", (diagonals, count, atOrigin, atCentre) => {
    const data = rectangleMesh({ width: 6, height: 4, cells: [2, 2], diagonals });
    expect([data.triangles.length, valence(data, 0), valence(data, 4)]).toEqual([count, atOrigin, atCentre]);
    expect(meshArea(createMesh(data))).toBe(24);
  });

  it("names its sides", () => {
    const result = createMesh(rectangleMesh({ width: 0.7, height: 0.1, cells: [3, 7] }));
    const levels = (name: string, axis: number) =>
      new Set([...result.namedEdges.get(name)!].flatMap((edge) => edgeEnds(result, edge).map((p) => p[axis])));
    const all = [levels("left", 0), levels("right", 0), levels("bottom", 1), levels("top", 1)];
    expect(all.flatMap((values) => [...values])).toEqual([0, 0.7, 0, 0.1]);
    expect(lengthOf(result, "top") + lengthOf(result, "right")).toBeCloseTo(0.8, 14);
  });

  it("refuses too many cells before making any", () => {
    expect(() => rectangleMesh({ width: 1, height: 1, cells: [1e9, 1e9] })).toThrow(/cells: .*past the limit/);
  });
});
