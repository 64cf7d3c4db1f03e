import { ModelError } from "../errors.js";
import type { MeshData } from "../mesh/mesh-data.js";
import { type Card, readCards } from "./nastran-cards.js";
import { Frames, type Vector } from "./nastran-frames.js";
import { readSections, type Section, SECTION_LAYOUTS, type SectionElement } from "./nastran-sections.js";
import { addFace, emptyRawMesh, type RawMesh, toMeshData } from "./raw-mesh.js";
import { counted } from "./text.js";

/** The corners and grids of the plain plate elements. */
const FACES = new Map<string, [3 | 4, number]>([
  ["CTRIA3", [3, 3]],
  ["CTRIAR", [3, 3]],
  ["CTRIA6", [3, 6]],
  ["CQUAD4", [4, 4]],
  ["CQUADR", [4, 4]],
]);
/** Other surface and solid elements, and whatever makes more: to pass over them would leave holes in the plate. */
const REFUSED =
  /^(CTR|CQUAD|CQD|CSHEAR|CTWIST|CPLST|CIS2D|CTETRA|CPENTA|CHEXA|CIHEX|CPYRA|CWEDGE|CNGRNT|EGRID|GRIDG|CGEN)/;
const DEFINITIONS = new Set(["PTRIM6", "PTRPLT1", "PTRSHL", "MAT1", "MAT2"]);
const GRID_LABELS = ["G1", "G2", "G3", "G4", "G5", "G6"];

/** Reads NASTRAN bulk data. Each property's number names a region. */
export function readNastran(text: string, fileName: string): { mesh: MeshData; notes: string[]; sections?: Section[] } {
  const raw = emptyRawMesh(fileName, (line) => `${fileName}:${line}`);
  const { notes } = raw;
  const frames = new Frames();
  /** The system of each grid; -1 if blank. */
  const systems: number[] = [];
  /** For each system, an entry that refers to it. */
  const users = new Map<number, Card>();
  const definitions: Card[] = [];
  const elements: SectionElement[] = [];
  const unread = new Map<string, number>();
  const passOver = (what: string): unknown => unread.set(what, (unread.get(what) ?? 0) + 1);
  const properties = new Map<number, number[]>();
  let defaultSystem = 0;
  let triangles = 0;

  const readFace = (card: Card, corners: 3 | 4, nodes: number[]): void => {
    const tag = card.id(0, "EID");
    const property = card.id(1, "PID", tag);
    if (!properties.has(property)) properties.set(property, [property]);
    addFace(raw, { tag, corners, nodes, groups: properties.get(property)!, position: card.line });
    triangles += corners - 2;
  };

  for (const card of readCards(text, fileName, notes)) {
    const { name } = card;
    if (name === "GRID" || name === "GRDSET") {
      card.checkLength(8);
      const system = card.id(1, "CP", -1);
      if (!users.has(system)) users.set(system, card);
      if (card.hasAny(6, 7)) passOver(`PS of ${name}`);
      if (name === "GRDSET") {
        defaultSystem = Math.max(system, 0);
        continue;
      }
      raw.nodeTags.push(card.id(0, "ID"));
      raw.xyz.push(card.real(2, "X1"), card.real(3, "X2"), card.real(4, "X3"));
      raw.nodePositions.push(card.line);
      systems.push(system);
    } else if (FACES.has(name)) {
      const [corners, count] = FACES.get(name)!;
      card.checkLength(16);
      const grid = (label: string, k: number): number =>
        k < corners ? card.id(2 + k, label) : card.id(2 + k, label, 0) || -1;
      readFace(card, corners, GRID_LABELS.slice(0, count).map(grid));
      for (let field = 8; field < card.fields.length; field++) card.real(field, "a field of its continuation");
      if (card.hasAny(2 + count)) passOver(`angle, offset or thickness of ${name}`);
    } else if (SECTION_LAYOUTS.has(name)) {
      // G2, G4 and G6 are taken to be at the middle of the sides, wherever their GRIDs are.
      card.checkLength(9);
      elements.push({ card, triangle: triangles });
      readFace(
        card,
        3,
        [0, 2, 4, 1, 3, 5].map((k) => card.id(2 + k, GRID_LABELS[k])),
      );
    } else if (REFUSED.test(name)) {
      card.fail(
        `this entry is not read; the elements are ${[...FACES.keys(), ...SECTION_LAYOUTS.keys()].join(", ")}`,
        "unsupported",
      );
    } else if (/^CORD[123][A-Z]$/.test(name)) frames.add(card);
    else if (DEFINITIONS.has(name)) definitions.push(card);
    else passOver(name);
  }
  if (raw.faces.length === 0) {
    throw new ModelError("invalid-file", fileName, "the file has no plate elements, such as CTRIA3, CTRIA6 or CQUAD4");
  }

  systems.forEach((given, node) => {
    const system = given < 0 ? defaultSystem : given;
    if (system === 0) return;
    const basic = frames.get(system, users.get(system)!)(raw.xyz.slice(3 * node, 3 * node + 3) as Vector);
    basic.forEach((value, axis) => (raw.xyz[3 * node + axis] = value));
  });
  const mesh = toMeshData(raw, (_, property) => String(property));
  straighten(mesh, elements, raw);
  const used = new Set<Card>();
  const sections = readSections(elements, definitions, mesh, used, notes);
  for (const card of definitions) if (!used.has(card)) passOver(card.name);
  if (unread.size > 0) {
    const list = [...unread].map(([what, count]) => `${what} (${count})`).sort();
    notes.push(`Not read, so the model must give what it needs of them: ${list.join(", ")}.`);
  }
  return sections.length > 0 ? { mesh, notes, sections } : { mesh, notes };
}

/** Narayanaswami's elements have straight sides, so their midside grids give no shape. */
function straighten(mesh: MeshData, elements: readonly SectionElement[], { notes }: RawMesh): void {
  if (elements.length === 0 || !mesh.midpoints) return;
  const key = (a: number, b: number): number => Math.min(a, b) * mesh.nodes.length + Math.max(a, b);
  const sides = new Set(
    elements.flatMap(({ triangle }) => mesh.triangles[triangle].map((node, k, nodes) => key(node, nodes[(k + 1) % 3]))),
  );
  const moved = mesh.midpoints.filter(([a, b, x, y]) => {
    const [[ax, ay], [bx, by]] = [mesh.nodes[a], mesh.nodes[b]];
    return sides.has(key(a, b)) && Math.hypot(2 * x - ax - bx, 2 * y - ay - by) > 2e-3 * Math.hypot(bx - ax, by - ay);
  });
  mesh.midpoints = mesh.midpoints.filter(([a, b]) => !sides.has(key(a, b)));
  if (moved.length > 0)
    notes.push(`Took ${counted(moved.length, "midside grid")} to lie at the middle of a straight side.`);
}
