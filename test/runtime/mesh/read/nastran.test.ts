import { describe, expect, it } from "vitest";
import { createMesh } from "../../../../runtime/mesh/create-mesh.js";
import { readMesh } from "../../../../runtime/mesh/read/read-mesh.js";
import { meshArea } from "../measures.js";
import { deck, fixture, readText, SLAB_AREA } from "./files.js";

const BASE = ["GRID,1,,0.,0.", "GRID,2,,1.,0.", "CTRIA3,7,5,1,2,3"];
const large = (head: string, ...fields: string[]) =>
  head.padEnd(8) + fields.map((field) => field.padStart(16)).join("");

it.each(["free", "small", "large"])("reads Gmsh's %s fields", (kind) => {
  const { mesh, notes, warnings } = readMesh(fixture(`slab-${kind}.bdf`), "slab");
  expect(meshArea(createMesh(mesh))).toBeCloseTo(SLAB_AREA, 5);
  expect([Object.keys(mesh.regions!), notes]).toEqual([["6"], [expect.stringMatching(/CBAR \(22\)/)]]);
  expect(warnings).toEqual([]);
});

it.each([
  ["GRID,3,,-7.-1,2.3+2", -0.7, 230],
  ["grid, 3, , 1.d-3, +.5E1 $ comment, with a comma", 0.001, 5],
  ["GRID           3        -16.6667123456.7", -16.6667, 123456.7],
  ["GRID\t3\t\t\t2.", 0, 2],
  [`${large("GRID*", "3", "", "1.23456789012345", "2.")}*G3\n${large("*G3", "0.")}`, 1.23456789012345, 2],
  ["GRID*,3,,1.,2.,*A\n$ between\n\n*A,0.", 1, 2],
  ["GRID,3,9,2.,90.\nCORD2C,9,,1.,1.,0.,1.,1.,1.\n,2.,1.,0.", 1, 3],
  ["GRID,3,9,2.,90.,90.\nCORD2S,9,8,0.,0.,0.,0.,0.,1.,1.,0.,0.\nCORD2R,8,,0.,5.,0.,0.,5.,1.,+\n+,0.,6.,0.", -2, 5],
])("reads %j", (lines, x, y) => {
  expect(deck(...BASE, lines).mesh.nodes[2]).toEqual([expect.closeTo(x, 14), expect.closeTo(y, 14)]);
});

it("takes GRDSET's system for grids that name none", () => {
  const { mesh } = deck(
    "GRID,1,0,0.,0.",
    "GRID,2,,1.,0.",
    "GRID,3,,1.,90.",
    "GRDSET,,9",
    "CORD2C,9,,,,,,,1.\n,1.",
    BASE[2],
  );
  expect(meshArea(createMesh(mesh))).toBeCloseTo(0.5, 14);
});

it("reads CTRIA6 and CQUAD4, and lists what it does not read", () => {
  const grids = ["0.,0.", "2.,0.", "0.,2.", "1.,-.2", "0.,1.", "4.,2.", "2.,4."].map((xy, i) => `GRID,${i + 1},,${xy}`);
  const { mesh, notes, warnings } = deck(
    "CQUAD4,2,,2,6,7,3,30.",
    "CTRIA6,1,5,1,2,3,4,,5",
    ...grids,
    "PSHELL,5,1,.1",
    "SPC1,1,3,1",
    "SPC1,1,3,2",
  );
  expect(meshArea(createMesh(mesh))).toBe(10);
  expect(mesh.regions).toEqual({ 2: [0, 1], 5: [2] });
  expect(mesh.midpoints).toEqual([
    [0, 1, 1, -0.2],
    [2, 0, 0, 1],
  ]);
  expect(notes).toEqual([expect.stringMatching(/1 quadrilateral/), expect.stringMatching(/PSHELL \(1\), SPC1 \(2\)/)]);
  expect(warnings).toEqual([expect.stringMatching(/^Material angles.* of CQUAD4 \(1, on line 2\)/)]);
});

it.each([
  ["", /^f:4: element 7 refers to node 3/],
  ["GRID,2,,1.,1.", /^f:5: node 2 is defined twice, first at f:3/],
  ["GRID,3,,1.x,1.", /^f:5: GRID 3: X1 must be a finite number, not "1.x"/],
  ["GRID,3.,,1.,1.", /ID must be a positive whole number/],
  ["GRID 3 0 1. 1.", /^f:5: .*8 or 16 columns/],
  ["GRID,3,,0.,1.,.5", /not flat/],
  ["GRID,3,4,0.,1.", /coordinate system 4 is not defined/],
  ["GRID,3,4,0.,1.\nCORD1R,4,1,2,3", /system 4 is a CORD1R/],
  ["GRID,3,4,0.,1.\nCORD2R,4,4", /in terms of each other/],
  ["GRID,3,4,0.,1.\nCORD2R,4\n,0.", /in line/],
  ["GRID,3,4,0.,1.\nCORD2R,4,,1.,1.,0.,1.,1.,1.", /with the point C, is missing/],
  ["GRID*,3,,0.,1.,*LOST", /continuation "LOST" is missing/],
  ["GRID,3,,0.,1.\n        4", /more than its 8 fields/],
  ["include 'more.bdf'", /^f:5: INCLUDE is not read/],
  ["=,*1,=", /replication/],
  ["BEGIN SUPER=1", /several parts/],
  ["CSHEAR,9,1,1,2,3,4", /^f:5: CSHEAR 9: this entry is not read/],
])("refuses %j", (lines, message) => expect(() => deck(...BASE, lines)).toThrow(message));

it("refuses a deck that is cut off", () => {
  expect(() => readText(["BEGIN BULK", ...BASE, "GRID,3,,0.,1"].join("\n"))).toThrow(/^f:5: .*no ENDDATA.*truncated/);
});

describe("Narayanaswami's entries", () => {
  const text = fixture("tapered.bdf").toString();
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 12));
  const steel = { kind: "isotropic", E: 3e7, nu: 0.25, density: 0.0078, alpha: 1.2e-5 };
  const laminate = {
    kind: "anisotropic",
    G: [
      [10, 2, 1],
      [2, 20, -1],
      [1, -1, 5],
    ],
    density: 0.1,
    alpha: [1e-5, 2e-5, 3e-6],
  };

  it("give a mesh of the vertices, and sections", () => {
    const { mesh, sections, notes } = readText(text);
    expect([meshArea(createMesh(mesh)), notes]).toEqual([8, []]);
    expect(mesh.triangles[0].map((node) => mesh.nodeLabels![node])).toEqual([1, 3, 13]);
    expect(sections).toEqual([
      {
        region: "20",
        element: "trplt1",
        triangles: [0, 1],
        angles: near(0 + 30, 45 - 15),
        nonStructuralMass: 2.5,
        bending: { material: steel, thickness: near(0.6, 1.2, 0.6) },
        shear: {
          G: [
            [1.2e7, 0],
            [0, 1.2e7],
          ],
          thickness: [0.5, 0.5, 0.7],
        },
      },
      {
        region: "30",
        element: "trshl",
        triangles: [2],
        angles: [0],
        nonStructuralMass: 0.5,
        membrane: { material: steel, thickness: [3, 6, 4] },
        bending: { material: laminate, thickness: near(3, 6, 3) },
      },
      {
        region: "40",
        element: "trim6",
        triangles: [3],
        angles: near(45 + 90),
        nonStructuralMass: 8.3,
        membrane: { material: laminate, thickness: [1.17, 1.17, 3.84] },
      },
    ]);
  });

  it("keep a shear modulus that E and NU do not imply", () => {
    const { material } = readText(text.replace("3.+7            .25", "3.+7    5.+6    .25")).sections![0].bending!;
    expect(material).toMatchObject({
      G: [
        [3.2e7, 8e6, 0],
        [8e6, 3.2e7, 0],
        [0, 0, 5e6],
      ],
    });
  });

  it("have straight sides wherever their midside grids are", () => {
    const { mesh, notes } = readText(text.replace("GRID,2,,1.,0.", "GRID,2,,1.,-.3"));
    expect([mesh.midpoints, notes]).toEqual([[], [expect.stringMatching(/1 midside grid/)]]);
  });

  it.each([
    ["PTRIM6  40", "PTRIM6  41", /CTRIM6 4: there is no PTRIM6 40/],
    ["MAT2    2", "MAT2    3", /PTRSHL 30: there is no MAT1 or MAT2 2/],
    ["8\n,90.", "8\n+E9,90.", /CTRIM6 4: "\+E9" follows it, but may continue an entry that is gone/],
    ["1.17 ", "-1.17", /must be positive/],
    [".25     7.8-3", "        7.8-3", /MAT1 1: needs two of E, G and NU/],
    ["3,9,15,14,13,8", "3,8,13,14,15,9", /clockwise/],
  ])("are refused if %j becomes %j", (from, to, message) =>
    expect(() => readText(text.replace(from, to))).toThrow(message),
  );
});
