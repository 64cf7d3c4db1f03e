import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createMesh } from "../../../runtime/mesh/create-mesh.js";
import { readMesh } from "../../../runtime/read/read-mesh.js";
import { decodeText } from "../../../runtime/read/text.js";
import { allTriangles, corners, meshArea } from "../mesh/measures.js";
import { fixture, readText } from "./files.js";

describe.each<[string, (text: string) => Uint8Array]>([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE with a mark", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE with a mark", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16LE", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ["CRLF and Ctrl-Z", (text) => Buffer.from(`${text.replaceAll("\n", "\r\n")}\x1a`)],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
])("%s", (_, save) => {
  it("decodes", () => expect(decodeText(save("Träger: 1\nb: 2\n"), "f")).toBe("Träger: 1\nb: 2\n"));

  it.each(["slab-22.msh", "slab-41.msh", "tapered.bdf"])("leaves %s the same", (name) => {
    const text = fixture(name).toString().replace("balcony", "Süd");
    expect(readMesh(save(text), "f").mesh).toEqual(readText(text).mesh);
  });
});

it.each([
  [[], "a.msh", /^a.msh: the file is empty/],
  [[65, 66], "a.stl", /neither a Gmsh mesh/],
  [[65, 66], "a.MSH", /no \$MeshFormat/],
  [[65, 66], "a.geo", /script, not a mesh/],
  [[0x1f, 0x8b, 8], "a.msh.gz", /gzip/],
  [[65, 0, 0, 66], "a.bdf", /not text/],
  [[0xff, 0xfe, 65, 0, 66], "a.bdf", /UTF-16, but is cut short/],
  [[0xff, 0xfe, 0, 0, 65, 0, 0, 0], "a.bdf", /UTF-32/],
])("refuses %j as %s", (bytes, name, message) => expect(() => readMesh(new Uint8Array(bytes), name)).toThrow(message));

const folder = new URL("../../../../shared/meshes/", import.meta.url);

describe.skipIf(!existsSync(folder))("other projects' meshes", () => {
  const read = (name: string) => readMesh(readFileSync(new URL(name, folder)), name);

  it.each([
    ["petsc_square.msh", 30, 42, 0, 16, 1],
    ["petsc_square_bin.msh", 30, 42, 0, 16, 1],
    ["petsc_square_bin_physnames.msh", 142, 242, 242, 40, 1],
    ["nutils_mesh2d_p1_v2.msh", 85, 138, 0, 30, 2],
    ["nutils_mesh2d_p1_v4.msh", 83, 134, 0, 30, 2],
    ["skfem_annulus.msh", 60, 98, 0, 22, 0.7352671039],
    ["skfem_oriented_squares.msh", 154, 266, 250, 40, 1],
    ["skfem_tagged_gmsh4.msh", 55, 80, 0, 28, 0.55],
    ["skfem_cylinder_stokes.msh", 171, 293, 128, 47, 48.45047094],
    ["skfem_quadratic_tri.msh", 262, 119, 0, 23, 0.7756657171],
    ["gridap_pentagon_mesh.msh", 899, 1694, 1694, 102, 6.8842963],
    ["pynastran_ctria3_pload_pload2_pload4.bdf", 8, 6, 0, 8, 3],
    ["meshless_nastran_test_2.dat", 49, 72, 0, 24, 14],
  ])("reads %s", (name, nodes, triangles, clockwise, boundary, area) => {
    const data = read(name).mesh;
    const mesh = createMesh(data);
    const turned = allTriangles(mesh)
      .map((t) => corners(mesh, t))
      .filter(([a, b, c]) => (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]));
    const counts = [data.nodes, data.triangles, turned, mesh.namedEdges.get("boundary")!].map(({ length }) => length);
    expect(counts).toEqual([nodes, triangles, clockwise, boundary]);
    expect(meshArea(mesh)).toBeCloseTo(area, 7);
  });

  it("splits the quadrilaterals of a mixed mesh", () => {
    const { mesh, notes } = read("petsc_hybrid_triquad.msh");
    expect([createMesh(mesh).triangles.length / 3, notes]).toEqual([
      39 + 2 * 16,
      [expect.stringMatching(/16 quadrilaterals/)],
    ]);
  });

  it("refuses a curved panel in cylindrical coordinates", () => {
    expect(() => read("pynastran_panel_SOL_108_bulk_tria.bdf")).toThrow(/not flat/);
  });
});
