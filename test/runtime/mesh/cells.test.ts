import { describe, expect, test } from "vitest";
import { type CellMeshData, boxMesh, createMesh } from "../../../runtime/index.js";
import { CellMap } from "../../../runtime/mesh/cell-map.js";
import { ruleOf } from "../../../runtime/mesh/cell-points.js";
import { geometryOf } from "../../../runtime/mesh/geometry.js";
import { cellCount, coordinatesOf, sideNodes } from "../../../runtime/mesh/mesh.js";
import { chooseFacets } from "../../../runtime/mesh/selection.js";
import { moved, quarterRing, secondOrder, shuffled, sphere, squares } from "../assembly/problems.js";

const rows = (text: string) => text.split(",").map((row) => row.trim().split(" ").map(Number));
const box = (cell?: "prism") => boxMesh({ width: 2, height: 3, depth: 5, cells: [2, 3, 2], cell });

function measure(data: CellMeshData): number {
  const mesh = createMesh(data);
  const map = new CellMap(geometryOf(mesh));
  let sum = 0;
  for (let t = 0; t < cellCount(mesh); t++)
    for (const { point, weight } of ruleOf(mesh.cell, 12)) sum += weight * Math.abs(map.moveTo(t).at(point).jacobian);
  return sum;
}

test.each([undefined, "prism"] as const)(
  "a box (%s) is filled, with the topology of a ball and its sides named",
  (cell) => {
    const data = shuffled(box(cell));
    const mesh = createMesh(data);
    expect(measure(data)).toBeCloseTo(30, 11);
    expect(mesh.nodes.length / 3 - mesh.edges.length / 2 + (mesh.facetStart.length - 1) - cellCount(mesh)).toBe(1);
    const sides = { left: [0, 0], right: [0, 2], bottom: [1, 0], top: [1, 3], back: [2, 0], front: [2, 5] };
    for (const [name, [axis, level]] of Object.entries(sides)) {
      const facets = chooseFacets(mesh, name, "test");
      expect(facets).toEqual(chooseFacets(mesh, (...point) => point[axis] === level, "test"));
      expect(
        sideNodes(mesh, mesh.facetSides[mesh.facetStart[facets[0]]]).every(
          (node) => coordinatesOf(mesh, node)[axis] === level,
        ),
      ).toBe(true);
    }
    expect(chooseFacets(mesh, Object.keys(sides), "test")).toEqual(mesh.namedFacets.get("boundary"));
  },
);

test("a box's six tetrahedra share its diagonal", () => {
  const { tetrahedra } = boxMesh({ width: 1, height: 1, depth: 1, cells: [1, 1, 1] });
  expect(tetrahedra!.map((own) => own.includes(0) && own.includes(7))).toEqual(Array(6).fill(true));
});

describe("cells of second order have Gmsh's order of nodes", () => {
  const prism =
    "0 0 0,2 0 0,0 2 0,0 0 2,2 0 2,0 2 2,1 0 0,0 1 0,0 0 1,1 1 0,2 0 1,0 2 1,1 0 2,0 1 2,1 1 2,1 0 1,0 1 1,1 1 1";
  const quadrilateral = "0 0,2 0,2 2,0 2,1 0,2 1,1 2,0 1,1 1";
  // Under x -> x (1 + x / 8) + y² / 8, the measure grows by a quarter of the centroid's x.
  test.each([
    ["triangles", 6, "0 0,2 0,0 2,1 0,1 1,0 1", 2, 2 / 3],
    ["quadrilaterals", 8, quadrilateral, 4, 1],
    ["quadrilaterals", 9, quadrilateral, 4, 1],
    ["tetrahedra", 10, "0 0 0,2 0 0,0 2 0,0 0 2,1 0 0,1 1 0,0 1 0,0 0 1,0 1 1,1 0 1", 4 / 3, 1 / 2],
    ["prisms", 15, prism, 4, 2 / 3],
    ["prisms", 18, prism, 4, 2 / 3],
  ])("%s of %i nodes", (key, count, nodes, size, centroid) => {
    const bent = rows(nodes).map(([x, y, ...z]) => [x * (1 + x / 8) + (y * y) / 8, y, ...z]);
    expect(measure({ nodes: bent, [key]: [[...Array(count).keys()]] })).toBeCloseTo(size * (1 + centroid / 4), 12);
  });
});

test("rational cells are exact on a ring, and a sphere is closed", () => {
  expect(measure(quarterRing(2))).toBeCloseTo(0.75 * Math.PI, 10);
  expect(measure(sphere(4)) / (4 * Math.PI)).toBeCloseTo(1, 2);
  expect(createMesh(sphere(2)).namedFacets.get("boundary")).toHaveLength(0);
});

test("three cells may meet at an edge in space", () => {
  const mesh = createMesh({ nodes: rows("0 0 0,0 0 1,1 0 0,0 1 0,-1 0 0"), triangles: rows("0 1 2,0 1 3,1 0 4") });
  expect([mesh.facetStart[1], mesh.namedFacets.get("boundary")!.length]).toEqual([3, 6]);
});

const corner = "0 0 0,1 0 0,0 1 0,0 0 1";
const pair = { nodes: rows(`${corner},1 1 1`), tetrahedra: rows("0 1 2 3,1 2 3 4") };
const curvedPair = secondOrder(pair);
const withNode = (data: CellMeshData, node: number, at: number[]) => ({ ...data, nodes: data.nodes.with(node, at) });
const wedge = { nodes: rows("0 0 0,1 0 0,0 1 0,0 0 1,1 0 1,0 1 1"), prisms: rows("0 1 2 3 4 5") };

test.each<[string, CellMeshData]>([
  ["tetrahedron 1: is flat", withNode(pair, 4, [1, 1, -1])],
  [
    "tetrahedron 71: overlaps tetrahedron 70: the mesh is folded",
    { ...withNode(pair, 4, [0.1, 0.1, 0.1]), cellLabels: [70, 71] },
  ],
  ["tetrahedron 1: is a duplicate of tetrahedron 0", { ...pair, tetrahedra: rows("0 1 2 3,1 0 2 3") }],
  ["tetrahedron 2: is a duplicate of tetrahedron 0", { ...pair, tetrahedra: rows("0 1 2 3,1 2 3 4,3 2 1 0") }],
  ["tetrahedron 0: is flat", { ...pair, tetrahedra: rows("0 1 2 2") }],
  ["tetrahedron 1: there is no node 5", { ...pair, tetrahedra: rows("0 1 2 3,1 2 3 5") }],
  ["tetrahedron 0: needs 4 or 10 nodes, not 3", { ...pair, tetrahedra: rows("0 1 2") }],
  ["tetrahedron 1: needs 4 nodes like the first", { ...pair, tetrahedra: rows("0 1 2 3,1 2 3") }],
  ["node 4: needs three finite coordinates", withNode(pair, 4, [1, NaN, 1])],
  ["tetrahedron 0: is inverted", withNode(curvedPair, 5, [0.9, 0, 0])],
  ["tetrahedron 1: does not fit tetrahedron 0", withNode(curvedPair, 6, [0.52, 0.52, 0])],
  [
    "tetrahedron 0: touches tetrahedron 1",
    { nodes: rows(`${corner},1 1 1,0 0 1`), tetrahedra: rows("0 1 2 3,1 2 5 4") },
  ],
  [
    "overlaps tetrahedron",
    { nodes: rows(`${corner},.1 .1 .1,.2 .1 .1,.1 .2 .1,.1 .1 .2`), tetrahedra: rows("0 1 2 3,4 5 6 7") },
  ],
  ["prism 0: is inverted", withNode(wedge, 5, [0, 1, -0.2])],
  // The top is turned by half a circle and stretched, so the Jacobian is negative only between the ends.
  ["prism 0: is inverted", { ...wedge, nodes: rows("0 0 0,1 0 0,0 1 0,0 0 1,-2 0 1,0 -3 1") }],
  ["quadrilateral 0: is inverted", withNode(squares(1), 3, [0.3, 0.3])],
  ["quadrilateral 0: is inverted", { ...squares(1), edges: {}, quadrilaterals: rows("0 1 2 3") }],
  ["quadrilateral 0: is inverted", moved(withNode(squares(1), 3, [0.3, 0.3]), (x, y) => [x, y, x])],
  [
    "quadrilateral 1: overlaps quadrilateral 0",
    { nodes: rows("0 0,1 0,1 1,0 1,.5 0,.5 1"), quadrilaterals: rows("0 1 2 3,1 4 5 2") },
  ],
  ["triangle 0: is flat", { nodes: rows("0 0 0,1 1 1,2 2 2"), triangles: rows("0 1 2") }],
  ["triangle 1: is a duplicate of triangle 0", { nodes: rows(corner), triangles: rows("0 1 2,2 1 0") }],
  ["triangle 1: overlaps triangle 0", { nodes: rows("0 0 0,1 0 0,0 1 1,1 1 1"), triangles: rows("0 1 2,0 1 3") }],
  ["mesh.faces.end: no face of the mesh joins", { ...pair, faces: { end: rows("0 1 4") } }],
  ["mesh.edges: a mesh of tetrahedra names its faces", { ...pair, edges: { end: rows("0 1") } }],
  ["mesh: has triangles and tetrahedra", { ...pair, triangles: rows("0 1 2") }],
  ["mesh.weights[0]: must be positive", { ...quarterRing(1), weights: Array(9).fill(0) }],
])("refuses: %s", (message, data) => {
  expect(() => createMesh(data)).toThrow(message);
});
