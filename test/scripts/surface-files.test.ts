import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { solve } from "../../runtime/index.js";
import { loadModel } from "../../scripts/solve/model-file.js";
import { fixture } from "../runtime/mesh/read/files.js";
import { folderWith } from "./sample.js";

const SPHERE = new URL("../../../shared/meshes/space/petsc_surfacesphere_bin.msh", import.meta.url);
const steel = { material: { E: 2e5, nu: 0.3 }, thickness: 0.01 };

function load(name, content, model, element?) {
  const files = { [name]: content, "m.json": JSON.stringify({ ...model, mesh: { file: name, ...model.mesh } }) };
  return loadModel(folderWith(files)("m.json"), undefined, element);
}

// Quadratic triangles cannot follow a sphere as closely as cubic ones, even with every node on it.
describe.each([
  ["hhj-shell2", 0.04],
  ["hhj-shell3", 0.02],
])("%s on a Gmsh mesh of first order", (element, limit) => {
  test("has the roof of Scordelis and Lo within 1%", async () => {
    const edge = (40 * Math.PI) / 180;
    const { model } = await load("roof.msh", fixture("roof.msh"), {
      element,
      material: { E: 4.32e8, nu: 0 },
      thickness: 0.25,
      supports: [
        { on: "ends", type: "diaphragm" },
        { at: [0, 25 * Math.sin(edge), 25 * Math.cos(edge)], type: "displacement", ux: 0 },
      ],
      loads: [{ bodyForce: [0, 0, -90] }],
      probes: [[25, 25 * Math.sin(edge), 25 * Math.cos(edge)]],
    });
    // The value of Kirchhoff's theory.
    expect(Math.abs((await solve(model)).probes[0].uz / -0.3006 - 1)).toBeLessThan(0.01);
  });

  test.skipIf(!existsSync(SPHERE))("has no false bending in a sphere under pressure", async () => {
    const { model } = await load("sphere.msh", readFileSync(SPHERE), {
      ...steel,
      element,
      supports: [0, 1, 2].map((k) => ({
        type: "spring",
        at: [0, 1, 2].map((i) => +(i === k)),
        stiffness: [1e-3, 1e-3, 1e-3],
      })),
      loads: [{ pressure: -1 }],
    });
    const { extremes } = await solve(model);
    const most = (field) => Math.max(-extremes[field].min.value, extremes[field].max.value);
    // The stress of bending, 6 M / t^2, over that of the membrane, p R / (2 t).
    const bending = (12 * Math.max(most("Mxx"), most("Myy"), most("Mxy"))) / steel.thickness;
    expect(bending).toBeLessThan(limit);
    for (const { value } of Object.values(extremes.Nxx)) expect(Math.abs(value / 0.5 - 1)).toBeLessThan(limit);
  });
});

describe("the kind of a model", () => {
  const deck = (z) =>
    [
      "GRID,1,,0.,0.,2.",
      "GRID,2,,1.,0.,2.",
      "GRID,3,,1.,1.,2.",
      `GRID,4,,0.,1.,${z}`,
      "GRID,5,,.5,-.1,2.",
      "CQUAD8,7,3,1,2,3,4,5",
      "ENDDATA",
    ].join("\n");

  test("follows a mesh that is not flat, which keeps its faces and names", async () => {
    const { mesh } = (await load("a.bdf", deck("2.1"), { ...steel, mesh: { creaseAngle: 20 } })).model;
    expect(mesh).toMatchObject({
      quadrilaterals: [[0, 1, 2, 3, 4, 5, 6, 7]],
      triangleLabels: [7],
      regions: { 3: [0] },
      creaseAngle: 20,
    });
    expect(mesh.nodes[6]).toEqual([0.5, 1, 2.05]);
  });

  test("decides whether a flat mesh keeps its z", async () => {
    expect((await load("a.bdf", deck("2."), steel)).model.mesh).toMatchObject({ midpoints: [[0, 1, 0.5, -0.1]] });
    for (const [model, element] of [[{ ...steel, probes: [[0, 0, 2]] }], [steel, "hhj-shell2"]])
      expect((await load("a.bdf", deck("2."), model, element)).model.mesh.nodes[4]).toEqual([0.5, -0.1, 2]);
  });

  test("stays that of a plate's element", async () => {
    await expect(load("a.bdf", deck("2.1"), { ...steel, element: "argyris" })).rejects.toThrow(/not flat.*hhj-shell3/);
  });
});
