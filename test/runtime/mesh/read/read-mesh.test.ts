import { describe, expect, it } from "vitest";
import { readMesh } from "../../../../runtime/mesh/read/read-mesh.js";
import { decodeText } from "../../../../runtime/mesh/read/text.js";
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

it("decodes the bytes in which Windows-1252 differs from Latin-1", () => {
  // The code points of the bytes 80 to 9F, from the code page's table; the five that it leaves out stand for themselves.
  const table =
    "20ac 81 201a 192 201e 2026 2020 2021 2c6 2030 160 2039 152 8d 17d 8f " +
    "90 2018 2019 201c 201d 2022 2013 2014 2dc 2122 161 203a 153 9d 17e 178";
  const text = decodeText(
    new Uint8Array(32).map((_, i) => 0x80 + i),
    "f",
  );
  expect([...text].map((character) => character.charCodeAt(0).toString(16)).join(" ")).toBe(table);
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
