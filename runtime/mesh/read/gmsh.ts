import { ModelError } from "../../errors.js";
import { isFlat } from "./flatness.js";
import { GmshCursor } from "./gmsh-cursor.js";
import { readElements2, readElements4, readEntities4, readNodes2, readNodes4 } from "./gmsh-sections.js";
import { emptyRawMesh, type RawElement, type RawMesh, resolveTags } from "./raw-mesh.js";
import type { GroupName } from "./groups.js";
import { toMeshData } from "./plate-data.js";
import { toSurfaceData } from "./surface-data.js";
import type { MeshFile, OpenedMesh } from "./mesh-file.js";
import { counted, decodeNarrow, decodeStrictly, quote } from "./text.js";

const RESAVE = "save the mesh as version 4.1 or 2.2";
/** Those before 4 have one layout, except that version 2 gives a name no dimension. */
const VERSIONS = [2, 2.1, 2.2, 4.1];
/** Gmsh lists a compound as a further surface, whose tag is that of its first part plus this. */
const COMPOUND = 100_000;

/** Reads a Gmsh file of version 2 to 2.2 or 4.1, whose text parts are in UTF-8 or another superset of ASCII. */
export function readGmsh(bytes: Uint8Array, fileName: string): OpenedMesh {
  const cursor = new GmshCursor(bytes, fileName);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) cursor.position = 3;
  const raw = emptyRawMesh(fileName, (position) => cursor.where(position));
  const names = new Map<string, string>();
  const entities = new Map<string, number[]>();
  const groupsOf = (dimension: number, tag: number): number[] => {
    const key = `${dimension} ${tag}`;
    if (!entities.has(key)) entities.set(key, []);
    return entities.get(key)!;
  };
  const skipped = new Set<string>();
  let looseLines = 0;
  let version = 0;
  let surfaces = new Map<number, string>();
  const meshed = new Set<number>();

  for (let line = nextLine(cursor); line !== undefined; line = nextLine(cursor)) {
    if (!line.startsWith("$")) {
      looseLines++;
      continue;
    }
    cursor.section = line.slice(1, 60);
    const section = cursor.section.toLowerCase();
    const legacy = version > 0 && version < 4;
    if (section === "nod" || section === "noe") throw refusal(cursor, `Gmsh format version 1 is not read; ${RESAVE}`);
    if (section.startsWith("end")) cursor.fail(`${quote(line)} ends a section that did not begin`);
    if (section === "partitionedentities")
      throw refusal(cursor, "partitioned meshes are not read; save the mesh whole");
    if (!version && ["nodes", "elements", "entities"].includes(section))
      cursor.fail(`$MeshFormat must come before ${line}`);

    if (section === "meshformat") version = readFormat(cursor);
    else if (section === "physicalnames") readNames(cursor, version, names, raw.notes);
    else if (section === "entities" && !legacy) surfaces = readEntities4(cursor, groupsOf);
    else if (legacy && /^(parametric)?nodes$/.test(section)) readNodes2(cursor, raw, section !== "nodes");
    else if (legacy && section === "elements") readElements2(cursor, raw);
    else if (section === "nodes") readNodes4(cursor, raw);
    else if (section === "elements") readElements4(cursor, raw, groupsOf, meshed);
    else {
      skipped.add(`$${cursor.section}`);
      while (!endsSection(cursor));
      continue;
    }
    if (!endsSection(cursor)) {
      cursor.fail(
        `expected $End${cursor.section}: the section holds more than its counts say, or the file is truncated`,
      );
    }
  }

  if (!version)
    throw new ModelError("invalid-file", fileName, "there is no $MeshFormat section, so this is no Gmsh mesh");
  if (raw.faces.length === 0) {
    const reason =
      raw.markers.length === 0
        ? "the file has no elements: it is truncated, or was saved before meshing"
        : "the file has no triangles: mesh in 2D and, if there are physical groups, add a Physical Surface";
    throw new ModelError("invalid-file", fileName, reason);
  }
  if (version < 4) raw.faces = mergeRepeats(raw.faces);
  warnOfEmptySurfaces(surfaces, meshed, raw.warnings);
  if (skipped.size > 0) raw.notes.push(`Sections that were not read: ${[...skipped].join(", ")}.`);
  if (looseLines > 0) raw.notes.push(`Passed over ${counted(looseLines, "line")} outside any section.`);
  resolveTags(raw);
  return {
    isPlate: () => isFlat(raw),
    asPlate: () => named(raw, names, toMeshData),
    asSurface: () => named(raw, names, toSurfaceData),
  };
}

/** A surface within the same curves as a meshed one is a copy of it, and leaves no gap. */
function warnOfEmptySurfaces(
  surfaces: ReadonlyMap<number, string>,
  meshed: ReadonlySet<number>,
  warnings: string[],
): void {
  const covered = new Set([...meshed].map((tag) => surfaces.get(tag)).filter(Boolean));
  const empty = [...surfaces.keys()].filter(
    (tag) => !meshed.has(tag) && !meshed.has(tag - COMPOUND) && !covered.has(surfaces.get(tag)),
  );
  if (empty.length === 0) return;
  const list = `${empty.slice(0, 10).join(", ")}${empty.length > 10 ? ", ..." : ""}`;
  warnings.push(
    `The file lists ${counted(empty.length, "surface")} without elements (${list}), so part of the plate may be missing. ` +
      "Gmsh saves only what is in a physical group: put each in a Physical Surface, or delete it.",
  );
}

function nextLine(cursor: GmshCursor): string | undefined {
  const line = cursor.line();
  return line && String.fromCharCode(...line.subarray(0, 100)).trim();
}

function endsSection(cursor: GmshCursor): boolean {
  const line = cursor.line() ?? cursor.truncated();
  const end = `$end${cursor.section.toLowerCase()}`;
  // Some writers put no line break between binary data and the end of its section.
  return String.fromCharCode(...line.subarray(-100))
    .trimEnd()
    .toLowerCase()
    .endsWith(end);
}

function refusal(cursor: GmshCursor, reason: string): ModelError {
  return new ModelError("unsupported", cursor.where(cursor.position - 1), reason);
}

function readFormat(cursor: GmshCursor): number {
  const line = nextLine(cursor) ?? cursor.truncated();
  const [, written, type, size] =
    /^(\d+(?:\.\d*)?)\s+([01])\s+(\d+)$/.exec(line) ??
    cursor.fail(`expected the version, file type and data size, but found ${quote(line)}`);
  const version = Number(written);
  if (!VERSIONS.includes(version)) throw refusal(cursor, `Gmsh format version ${written} is not read; ${RESAVE}`);
  if (type === "0") return version;
  if (size !== "4" && size !== "8") cursor.fail(`the data size must be 4 or 8, not ${size}`);
  const layout = { littleEndian: true, sizeBytes: Number(size), realBytes: version < 4 ? Number(size) : 8 };
  cursor.binary = layout;
  const one = cursor.int();
  if (one !== 1 && one !== 2 ** 24)
    cursor.fail("the file says that it is binary, but lacks the binary 1 that gives its byte order");
  cursor.binary = { ...layout, littleEndian: one === 1 };
  return version;
}

/** `$PhysicalNames`, which is text in binary files too. The keys are a dimension, or `any`, and a number. */
function readNames(cursor: GmshCursor, version: number, names: Map<string, string>, notes: string[]): void {
  for (let left = cursor.countLine("names"); left > 0; left--) {
    const bytes = cursor.line() ?? cursor.truncated();
    const line = decodeNarrow(bytes).trim();
    if (line.startsWith("$")) cursor.fail("$PhysicalNames ends early: it holds less than its count says");
    const [, dimension = "any", group, name] =
      (version === 2 ? /^(?:([0-3])\s+)?-?(\d+)\s+"(.*)"$/ : /^([0-3])\s+-?(\d+)\s+"(.*)"$/).exec(line) ??
      cursor.fail(`expected a dimension, a number and a name in quotes, but found ${quote(line)}`);
    if (decodeStrictly(bytes, "utf-8") === undefined)
      notes.push(`The name ${quote(name)} is not UTF-8; it was read as Windows-1252.`);
    if (name !== "") names.set(`${dimension} ${Number(group)}`, name);
  }
}

function named<Data>(
  raw: RawMesh,
  names: ReadonlyMap<string, string>,
  convert: (raw: RawMesh, nameOf: GroupName) => Data,
): MeshFile<Data> {
  const unused = new Map(names);
  const mesh = convert(raw, (dimension, group) => {
    const key = names.has(`${dimension} ${group}`) ? `${dimension} ${group}` : `any ${group}`;
    unused.delete(key);
    return names.get(key) ?? String(group);
  });
  if (unused.size > 0) {
    const cause = unused.size === names.size ? " In version 2.2, saving all elements drops their groups; use 4.1." : "";
    raw.notes.push(`Physical groups without elements: ${[...unused.values()].map(quote).join(", ")}.${cause}`);
  }
  return { mesh, notes: raw.notes, warnings: raw.warnings };
}

/** Version 2.2 writes an element once for each of its groups. A repeat within one group stays, as the fault it is. */
function mergeRepeats(faces: RawElement[]): RawElement[] {
  if (faces.every(({ groups }) => groups === faces[0].groups)) return faces;
  const kept: RawElement[] = [];
  const heads = new Int32Array(2 * faces.length + 1).fill(-1);
  const links: number[] = [];
  for (const face of faces) {
    const { nodes, groups } = face;
    const slot =
      (nodes.reduce((hash, node) => (hash + Math.imul(node, node ^ 0x9e3779b1)) | 0, 0) >>> 0) % heads.length;
    let at = heads[slot];
    while (
      at >= 0 &&
      !(kept[at].nodes.length === nodes.length && nodes.every((node) => kept[at].nodes.includes(node)))
    ) {
      at = links[at];
    }
    if (at >= 0 && groups.length > 0 && !kept[at].groups.includes(groups[0])) {
      kept[at].groups = [...kept[at].groups, groups[0]];
    } else {
      links.push(heads[slot]);
      heads[slot] = kept.push(face) - 1;
    }
  }
  return kept;
}
