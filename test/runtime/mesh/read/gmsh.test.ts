import { describe, expect, it } from "vitest";
import { createMesh } from "../../../../runtime/mesh/create-mesh.js";
import { rectangleMesh } from "../../../../runtime/mesh/rectangle.js";
import { readMesh } from "../../../../runtime/mesh/read/read-mesh.js";
import { gmshFile } from "../../../../scripts/bench/reading.js";
import { lengthOf, meshArea } from "../measures.js";
import { fixture, readText, SLAB_AREA } from "./files.js";

const NODES = "4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0";
const TRIANGLES = "1 2 2 0 1 1 2 3\n2 2 2 0 1 1 3 4";
const file = (nodes = NODES, elements = `2\n${TRIANGLES}`, rest = "") =>
  `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${nodes}\n$EndNodes\n$Elements\n${elements}\n$EndElements\n${rest}`;
const names = (line: string) => `$PhysicalNames\n1\n${line}\n$EndPhysicalNames\n`;

describe.each(["22", "41"])("version %s", (version) => {
  it.each(["", "-binary", "-parametric", "-parametric-binary", "-order2"])("reads slab%s with its groups", (kind) => {
    const { mesh: data, notes, warnings } = readMesh(fixture(`slab-${version}${kind}.msh`), "misnamed.bdf");
    const mesh = createMesh(data);
    expect([notes, warnings]).toEqual([[], []]);
    expect(meshArea(mesh)).toBeCloseTo(SLAB_AREA, 8);
    expect(["slab", "balcony"].map((name) => meshArea(mesh, mesh.regions.get(name)))).toEqual([
      meshArea(mesh),
      expect.closeTo(2, 8),
    ]);
    expect(["outer edge", "west", "wall", "5"].map((name) => lengthOf(mesh, name))).toEqual(
      [12, 2, 2, 8 * Math.sin(Math.PI / 8)].map((length) => expect.closeTo(length, 8)),
    );
    expect(data.points!.column.map((node) => data.nodes[node])).toEqual([[2.25, 1]]);
  });

  it("takes the shape of curves from midside nodes", () => {
    const mesh = createMesh(readMesh(fixture(`slab-${version}-order2.msh`), "f").mesh);
    const radii = [...mesh.namedEdges.get("5")!]
      .map((edge) => mesh.edgeMidpoints.get(edge)!)
      .map(([x, y]) => Math.hypot(x - 1, y - 1));
    expect(radii).toEqual(Array(8).fill(expect.closeTo(0.5, 9)));
    expect(mesh.namedEdges.get("wall")!.every((edge) => mesh.edgeMidpoints.has(edge))).toBe(true);
  });

  it.each(["", "-binary"])("refuses slab%s cut off anywhere", (kind) => {
    const bytes = fixture(`slab-${version}${kind}.msh`);
    for (let length = 0; length < bytes.length - 1; length += 7) {
      expect(() => readMesh(bytes.subarray(0, length), "f.msh")).toThrow(/^f\.msh(:\d+|, byte \d+)?: /);
    }
  });

  it.each(["", "-binary"])("gives only its own errors when a byte of slab%s is damaged", (kind) => {
    const bytes = fixture(`slab-${version}${kind}.msh`);
    const outcomes = new Set<string>();
    for (let at = 0; at < bytes.length; at += 5) {
      try {
        createMesh(readMesh(bytes.with(at, [0xff, 0x39, 0x7f][at % 3]), "f.msh").mesh);
      } catch (error) {
        outcomes.add((error as Error).name);
      }
    }
    expect([...outcomes]).toEqual(["ModelError"]);
  });
});

describe.each(["2.2", "4.1"] as const)("binary version %s", (version) => {
  const grid = rectangleMesh({ width: 3, height: 1, cells: [3, 2] });
  it.each([
    [true, 4],
    [true, 8],
    [false, 4],
    [false, 8],
  ] as const)("reads little-endian %s, size %d", (littleEndian, dataSize) => {
    const { mesh } = readMesh(gmshFile(grid, version, { littleEndian, dataSize }), "f");
    expect([mesh.nodes, mesh.triangles]).toEqual([grid.nodes, grid.triangles]);
  });
});

it("splits quadrilaterals, also concave ones, with a note", () => {
  const { mesh, notes } = readMesh(fixture("slab-quads.msh"), "f");
  expect(meshArea(createMesh(mesh))).toBeCloseTo(SLAB_AREA, 8);
  expect(notes.join()).toMatch(/^Split \d+ quadrilaterals/);
  const dart = readText(file("4\n1 -1 0 0\n2 0 1 0\n3 1 0 0\n4 0 9 0", "1\n1 3 0 1 2 3 4"));
  expect(meshArea(createMesh(dart.mesh))).toBe(8);
});

it("does not take tags for indices, and gives a stray node no place", () => {
  const nodes = "5\n1028 0 1 0\n5 9 9 9\n1007 0 0 0\n9000000000 1 1 0\n1014 1 0 0";
  const { mesh: data, notes } = readText(
    file(nodes, "3\n9 2 0 1007 1014 9000000000\n3 2 0 1007 9000000000 1028\n1 15 1 4 5"),
  );
  const mesh = createMesh(data);
  expect([meshArea(mesh), Array.from(mesh.nodeLabels), mesh.triangleLabels]).toEqual([
    1,
    [1028, 1007, 9e9, 1014],
    [9, 3],
  ]);
  expect(notes).toEqual([
    expect.stringMatching(/1 node that no triangle/),
    expect.stringMatching(/point "4": its node 5/),
  ]);
});

it("renames a group called boundary, unless it is the whole boundary", () => {
  const lines = ["1 2", "2 3", "3 4", "4 1"].map((ends, i) => `${i + 3} 1 1 7 ${ends}`);
  const read = (count: number) =>
    readText(file(NODES, [2 + count, TRIANGLES, ...lines.slice(0, count)].join("\n"), names('1 7 "boundary"')));
  expect([[...createMesh(read(4).mesh).namedEdges.keys()], read(4).notes]).toEqual([["boundary"], []]);
  const mesh = createMesh(read(3).mesh);
  expect([lengthOf(mesh, "boundary"), lengthOf(mesh, "file-boundary")]).toEqual([4, 3]);
  expect(read(3).notes[0]).toContain('"file-boundary"');
});

it("takes any name, and notes what it does not read", () => {
  const { mesh, notes } = readText(
    file(NODES, "1\n1 3 1 7 1 2 3 4", `${names('2 7 "__proto__"')}$NodeData\n1\n$EndNodeData`),
  );
  expect([...createMesh(mesh).regions.keys()]).toEqual(["__proto__"]);
  expect(notes).toContain("Sections that were not read: $NodeData.");
});

it.each(["2.200000", "2.1", "2.0", "2"])("reads version %s as 2.2", (version) => {
  expect(meshArea(createMesh(readText(file().replace("2.2", version)).mesh))).toBe(1);
});

it("reads the names of version 2, which have no dimension", () => {
  const { mesh, notes } = readText(file(NODES, "1\n1 2 1 7 1 2 3", names('7 "slab"')).replace("2.2", "2"));
  expect([mesh.regions, notes.join()]).toEqual([{ slab: [0] }, expect.not.stringContaining("without elements")]);
});

it("says why version 2.2 may have lost its groups", () => {
  expect(readText(file(NODES, undefined, names('1 7 "wall"'))).notes).toEqual([
    expect.stringMatching(/without elements: "wall".*saving all elements/),
  ]);
});

it.each([
  ["within other curves", "2 0 0 0 1 1 0 0 3 3 4 5", [expect.stringMatching(/1 surface without elements \(2\)/)]],
  ["that is a copy of a meshed one", "2 0 0 0 1 1 0 0 3 -3 2 1", []],
  ["that stands for a compound", "100001 0 0 0 0 0 0 0 2 1 2", []],
])("judges an empty surface %s", (_, surface, expected) => {
  const sections = {
    MeshFormat: "4.10 0 8",
    Entities: `0 0 2 0\n1 0 0 0 1 1 0 1 9 3 1 2 3\n${surface}`,
    Nodes: "1 3 1 3\n2 1 0 3\n1\n2\n3\n0 0 0\n1 0 0\n0 1 0",
    Elements: "1 1 1 1\n2 1 2 1\n1 1 2 3",
  };
  const text = Object.entries(sections).map(([name, body]) => `$${name}\n${body}\n$End${name}\n`);
  expect(readText(text.join("")).warnings).toEqual(expected);
});

it.each([
  [file().replace("2.2", "4"), /^f:2: .*version 4 is not read/],
  ["$NOD\n0\n$ENDNOD", /version 1 is not read/],
  [file(NODES, "1\n1 4 0 1 2 3 4"), /^f:13: element type 4 \(4-node tetrahedron\)/],
  [file(NODES, "1\n1 2 0 1 2 5"), /^f:13: element 1 refers to node 5/],
  [file(NODES, "1\n1 2 0 1 2"), /^f:13: .*too few/],
  [file(NODES, "1\n1 2 0 1 2 3 4"), /^f:13: .*too many/],
  [file(NODES, "1\n1 1 0 1 2"), /no triangles.*Physical Surface/],
  [file(NODES, "2\n1 2 0 1 2 3\n1 2 0 1 3 4"), /^f:14: element 1 is defined twice, first at f:13/],
  [file(NODES.replace("4 0 1", "3 0 1")), /^f:9: node 3 is defined twice/],
  [file(NODES.replace("4", "5")), /^f:10: \$Nodes ends early/],
  [file(NODES.replace("4", "3")), /^f:9: .*more than its counts say/],
  [file(NODES.replace("4", "999999999999")), /^f:5: .*announces 999999999999 nodes/],
  [file(NODES.replace("2 1 0", "2 1,5 0")), /^f:7: expected a number .*"1,5"/],
  [file(NODES.replace("2 1 0", "2 1e999 0")), /^f:7: .*node 2 is Infinity/],
  [file(NODES.replace("1 1 0", "1 1 0.01")), /^f:8: .*not flat.*node 3 has z = 0.01/],
  [file("4\n1 0 0 0\n2 1 0 0\n3 1 0 1\n4 0 0 1"), /x-z plane/],
  [
    fixture("slab-41.msh")
      .toString()
      .replace(/(\$Nodes\n\d+) 34/, "$1 35"),
    /announces 35 nodes, but its blocks hold 34/,
  ],
])("refuses a bad file %#", (text, message) => expect(() => readText(text)).toThrow(message));
