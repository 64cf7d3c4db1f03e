import { createMesh } from "../../runtime/mesh/create-mesh.js";
import type { MeshData } from "../../runtime/mesh/mesh-data.js";
import { rectangleMesh } from "../../runtime/mesh/rectangle.js";
import { readMesh } from "../../runtime/mesh/read/read-mesh.js";
import { processorSeconds, table } from "./measure.js";

/** Text, or a line of numbers with their C types: i for int, s for size_t and d for double. */
type Entry = string | [types: string, ...values: number[]];

/** How a binary Gmsh file writes its numbers. */
export interface Binary {
  littleEndian: boolean;
  dataSize: 4 | 8;
}

function* gmshEntries({ nodes, triangles }: MeshData, version: "2.2" | "4.1", binary?: Binary): Generator<Entry> {
  const [n, m] = [nodes.length, triangles.length];
  const newline = binary ? "\n" : "";
  yield `$MeshFormat\n${version} ${binary ? 1 : 0} ${binary?.dataSize ?? 8}\n`;
  if (binary) yield ["i", 1];
  yield `${newline}$EndMeshFormat\n$Nodes\n`;
  if (version === "2.2") {
    yield `${n}\n`;
    for (let i = 0; i < n; i++) yield ["iddd", i + 1, ...nodes[i], 0];
    yield `${newline}$EndNodes\n$Elements\n${m}\n`;
    if (binary) yield ["iii", 2, m, 2];
    for (let t = 0; t < m; t++) {
      const tags = triangles[t].map((node) => node + 1);
      yield binary ? ["iiiiii", t + 1, 1, 1, ...tags] : ["iiiiiiii", t + 1, 2, 2, 1, 1, ...tags];
    }
  } else {
    yield ["ssss", 1, n, 1, n];
    yield ["iiis", 2, 1, 0, n];
    for (let i = 0; i < n; i++) yield ["s", i + 1];
    for (const node of nodes) yield ["ddd", ...node, 0];
    yield `${newline}$EndNodes\n$Elements\n`;
    yield ["ssss", 1, m, 1, m];
    yield ["iiis", 2, 1, 2, m];
    for (let t = 0; t < m; t++) yield ["ssss", t + 1, ...triangles[t].map((node) => node + 1)];
  }
  yield `${newline}$EndElements\n`;
}

/** The nodes and triangles of a mesh as a Gmsh file. */
export function gmshFile(mesh: MeshData, version: "2.2" | "4.1", binary?: Binary): Uint8Array {
  const bytes = Buffer.alloc(400 + 80 * mesh.nodes.length + 64 * mesh.triangles.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let at = 0;
  for (const entry of gmshEntries(mesh, version, binary)) {
    if (typeof entry === "string") at += bytes.write(entry, at);
    else if (!binary) at += bytes.write(`${entry.slice(1).join(" ")}\n`, at);
    else {
      const [types, ...values] = entry;
      values.forEach((value, k) => {
        const real = types[k] === "d";
        const width = types[k] === "i" ? 4 : real && version === "4.1" ? 8 : binary.dataSize;
        if (real) view[width === 8 ? "setFloat64" : "setFloat32"](at, value, binary.littleEndian);
        else view.setInt32(binary.littleEndian ? at : at + width - 4, value, binary.littleEndian);
        at += width;
      });
    }
  }
  return bytes.subarray(0, at);
}

function nastranFile({ nodes, triangles }: MeshData, width: 0 | 8 | 16): Uint8Array {
  const card = (name: string, fields: (string | number)[]): string => {
    if (width === 0) return [name, ...fields].join(",");
    const padded = fields.map((field) => String(field).padEnd(width));
    if (width === 8) return name.padEnd(8) + padded.join("");
    return `${`${name}*`.padEnd(8)}${padded.slice(0, 4).join("")}\n*       ${padded[4]}`;
  };
  const digits = width === 8 ? 5 : 12;
  const grids = nodes.map(([x, y], i) => card("GRID", [i + 1, "", x.toFixed(digits), y.toFixed(digits), "0."]));
  const elements = triangles.map(([a, b, c], t) => card("CTRIA3", [t + 1, 1, a + 1, b + 1, c + 1]));
  return Buffer.from(`BEGIN BULK\n${grids.join("\n")}\n${elements.join("\n")}\nENDDATA\n`);
}

/** The mean processor time of a few runs, in microseconds. The least would leave out garbage collection. */
function meanTime(runs: number, work: () => unknown): number {
  const start = processorSeconds();
  for (let run = 0; run < runs; run++) work();
  return (1e6 * (processorSeconds() - start)) / runs;
}

/** Prints the time per triangle to read each format, at two sizes. Reading is linear if the ratio is near 1. */
export async function readingBenchmark(): Promise<void> {
  const native: Binary = { littleEndian: true, dataSize: 8 };
  const reading = (bytes: Uint8Array): (() => unknown) => readMesh.bind(undefined, bytes, "grid");
  const tasks: Record<string, (mesh: MeshData) => () => unknown> = {
    "Gmsh 2.2, ASCII": (mesh) => reading(gmshFile(mesh, "2.2")),
    "Gmsh 2.2, binary": (mesh) => reading(gmshFile(mesh, "2.2", native)),
    "Gmsh 4.1, ASCII": (mesh) => reading(gmshFile(mesh, "4.1")),
    "Gmsh 4.1, binary": (mesh) => reading(gmshFile(mesh, "4.1", native)),
    "NASTRAN, free field": (mesh) => reading(nastranFile(mesh, 0)),
    "NASTRAN, small field": (mesh) => reading(nastranFile(mesh, 8)),
    "NASTRAN, large field": (mesh) => reading(nastranFile(mesh, 16)),
    "Checks and topology": (mesh) => () => createMesh(mesh),
  };
  const small = rectangleMesh({ width: Math.PI, height: Math.E, cells: [250, 200] });
  const large = rectangleMesh({ width: Math.PI, height: Math.E, cells: [1000, 500] });
  const columns = ["Triangles", "100,000", "1,000,000", "ratio"];
  const row = table("Reading meshes: microseconds of processor time per triangle", columns);
  for (const [name, prepare] of Object.entries(tasks)) {
    const work = prepare(small);
    work(); // Compiles it.
    const first = meanTime(3, work) / small.triangles.length;
    const second = meanTime(1, prepare(large)) / large.triangles.length;
    row(name, first, second, second / first);
  }
}
