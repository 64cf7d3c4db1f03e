import { describe, expect, it } from "vitest";
import { coordinatesOf } from "../../../../runtime/mesh/mesh.js";
import { surfaceMeshSchema } from "../../../../runtime/mesh/surface/schema.js";
import { areaOf, build, foldCount, grid, joined, samples, worstNode } from "./surfaces.js";

const { PI, sin, cos, hypot } = Math;
const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [k & 1, (k >> 1) & 1, k >> 2]);
const cube = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
const square = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];

describe("orientation", () => {
  it.each([
    [[2, 3], "outwards", "2 faces were", 1],
    [[0], "inwards", "5 faces were", -1],
  ])("follows the first face of a cube with the faces %j reversed", async (reversed, way, count, sign) => {
    const quadrilaterals = cube.map((face, k) => (reversed.includes(k) ? face.toReversed() : face));
    const { mesh, notes } = await build({ nodes: corners, quadrilaterals });
    for (const { x, normal } of samples(mesh))
      expect(normal.reduce((sum, part, i) => sum + part * (x[i] - 0.5), 0)).toBeCloseTo(sign / 2, 12);
    expect(notes).toContain(`${count} turned over`);
    expect(notes).toContain(`quadrilateral 0 point ${way}`);
    expect(foldCount(mesh)).toBe(12);
  });

  it("goes straight on under a stiffener", async () => {
    const panels = [(u, v) => [u, v, 0], (u, v) => [0, v, u], (u, v) => [-u, v, 0]];
    const { mesh } = await build(joined(...panels.map((map) => grid(2, 2, map))));
    for (const { x, normal } of samples(mesh)) expect(x[2] > 0 ? -normal[0] : normal[2]).toBe(1);
    expect(foldCount(mesh)).toBe(2);
  });

  it("warns of a surface with one side", async () => {
    const strip = (u, v) =>
      [cos, sin].map((f) => (3 + (v - 0.5) * cos(PI * u)) * f(2 * PI * u)).concat((v - 0.5) * sin(PI * u));
    const { mesh, warnings } = await build(joined(grid(30, 2, strip, 2)));
    expect(warnings).toContain("only one side");
    expect(foldCount(mesh)).toBe(0);
  });
});

describe("quadrilaterals", () => {
  it("are cut so that mirror images are alike", async () => {
    const { mesh } = await build(grid(4, 6, (u, v) => [8 * u - 4, 0, 6 * v - 3]));
    const edgesOf = (flip) =>
      Array.from({ length: mesh.edges.length / 2 }, (_, e) =>
        [0, 1]
          .map((k) =>
            coordinatesOf(mesh, mesh.edges[2 * e + k])
              .map((part, i) => Math.round(i === flip ? -part : part))
              .join(),
          )
          .sort()
          .join(" "),
      ).sort();
    for (const axis of [0, 2]) expect(edgesOf(axis)).toEqual(edgesOf(-1));
  });

  it("are cut within, and keep their labels and regions", async () => {
    const nodes = [
      [0, 0, 0],
      [1, 0.8, 0],
      [2, 0, 0],
      [1, 4, 0],
      [3, 4, 0],
    ];
    const spec = {
      nodes,
      triangles: [[2, 4, 3]],
      quadrilaterals: [[0, 1, 2, 3]],
      triangleLabels: [7, 9],
      regions: { dart: [1] },
    };
    const { mesh } = await build(spec);
    expect(areaOf(mesh)).toBeCloseTo(3.2 + 4, 12);
    expect([...mesh.regions.get("dart")!].map((t) => mesh.cellLabels[t])).toEqual([9, 9]);
  });

  it.each([8, 9])("of %i nodes keep their curved shape", async (count) => {
    const { nodes, quadrilaterals } = grid(2, 2, (u, v) => [u, v, u * u - 2 * v * v + u * v], 2);
    const { mesh } = await build({ nodes, quadrilaterals: quadrilaterals.map((face) => face.slice(0, count)) });
    expect(worstNode(mesh, (x, y, z) => x * x - 2 * y * y + x * y - z)).toBeLessThan(1e-12);
  });
});

describe("names at midside nodes", () => {
  const arch = grid(2, 1, (u, v) => [sin(u), v, cos(u)], 2);

  it("give whole edges", async () => {
    const { mesh } = await build({
      ...arch,
      edges: {
        halves: [
          [0, 1],
          [1, 2],
          [2, 3],
          [3, 4],
        ],
        whole: [
          [0, 2],
          [2, 4],
        ],
      },
    });
    expect(mesh.namedFacets.get("halves")).toEqual(mesh.namedFacets.get("whole"));
  });

  it("make vertices of points, and leave the shape", async () => {
    const { mesh } = await build({ ...arch, points: { load: [1, 6, 7] }, edges: { side: [[0, 2]] } }, { degree: 2 });
    expect([...mesh.namedPoints.get("load")!].map((node) => coordinatesOf(mesh, node))).toEqual(
      [1, 6, 7].map((node) => arch.nodes[node]),
    );
    expect(mesh.namedFacets.get("side")).toHaveLength(2);
    expect(mesh.namedFacets.get("boundary")).toHaveLength(7);
    expect(areaOf(mesh)).toBeCloseTo(areaOf((await build(arch, { degree: 2 })).mesh), 4);
    expect(worstNode(mesh, (x, _, z) => hypot(x, z) - 1)).toBeLessThan(2e-4);
  });
});

it.each([
  [
    {
      triangles: [
        [0, 1, 2],
        [2, 1, 0],
      ],
    },
    "triangle 1: is a duplicate of triangle 0",
  ],
  [
    {
      triangles: [
        [0, 1, 2],
        [0, 1, 3],
      ],
    },
    "triangle 1: overlaps triangle 0",
  ],
  [{ triangles: [[0, 1, 1]] }, "triangle 0: has no area"],
  [{ triangles: [[0, 1, 4]] }, "triangle 0: there is no node 4"],
  [{ quadrilaterals: [[0, 1, 3, 2]] }, "quadrilateral 0: is twisted"],
  [{ triangles: [[0, 1, 2]], edges: { a: [[0, 3]] } }, "mesh.edges.a: no edge of the mesh joins node 0 and node 3"],
  [{ triangles: [[0, 1, 2]], points: { a: [3] } }, "mesh.points.a: node 3 is in no face"],
  [{}, "mesh: has no triangles"],
])("refuses %j", async (faces, message) => {
  await expect(build({ nodes: square, ...faces })).rejects.toThrow(message);
});

it("refuses a triangle that its midside node turns inside out", async () => {
  const nodes = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0.5, 0.6, 0],
    [0.5, 0.5, 0],
    [0, 0.5, 0],
  ];
  await expect(build({ nodes, triangles: [[0, 1, 2, 3, 4, 5]] })).rejects.toThrow("triangle 0: is inverted");
});

it("checks the length of each row", () => {
  const { error } = surfaceMeshSchema.safeParse({
    nodes: square,
    triangles: [
      [0, 1, 2],
      [0, 1, 2, 3],
    ],
  });
  expect(error!.issues).toMatchObject([{ path: ["triangles", 1], message: "must be three or six node indices" }]);
});
