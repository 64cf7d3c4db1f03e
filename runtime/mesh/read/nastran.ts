import { ModelError } from "../../errors.js";
import type { MeshData } from "../mesh-data.js";
import { readCards } from "./nastran-bulk.js";
import { type Card, realOf } from "./nastran-card.js";
import { SURFACES } from "./nastran-entries.js";
import { Frames, type Vector } from "./nastran-frames.js";
import { readMassFactor, withMass } from "./nastran-mass.js";
import { readSections, type Section, SECTION_LAYOUTS, type SectionElement } from "./nastran-sections.js";
import { Unread } from "./nastran-unread.js";
import { addFace, emptyRawMesh, type RawMesh, resolveTags } from "./raw-mesh.js";
import { isFlat } from "./flatness.js";
import { toMeshData } from "./plate-data.js";
import { toSurfaceData } from "./surface-data.js";
import type { MeshFile, OpenedMesh } from "./mesh-file.js";
import { counted } from "./text.js";

/** The corners and grids of the plain plate elements. */
const FACES = new Map<string, [3 | 4, number]>([
  ["CTRIA3", [3, 3]],
  ["CTRIAR", [3, 3]],
  ["CTRIA6", [3, 6]],
  ["CQUAD4", [4, 4]],
  ["CQUADR", [4, 4]],
  ["CQUAD8", [4, 8]],
]);
const DEFINITIONS = new Set(["PTRIM6", "PTRPLT1", "PTRSHL", "MAT1", "MAT2"]);
const GRID_LABELS = ["G1", "G2", "G3", "G4", "G5", "G6", "G7", "G8"];

/** Reads NASTRAN bulk data. Each property's number names a region. */
export function readNastran(text: string, fileName: string): OpenedMesh {
  const raw = emptyRawMesh(fileName, (line) => `${fileName}:${line}`);
  const { notes, warnings } = raw;
  const frames = new Frames();
  /** The system of each grid; -1 if blank. */
  const systems: number[] = [];
  /** For each system, an entry that refers to it. */
  const users = new Map<number, Card>();
  const definitions: Card[] = [];
  const elements: SectionElement[] = [];
  const shells: Card[] = [];
  const materialLaws: Card[] = [];
  const massFactors: Card[] = [];
  const unread = new Unread();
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

  for (const card of readCards(text, fileName, raw)) {
    const { name } = card;
    if (name === "GRID" || name === "GRDSET") {
      // Some writers put the z = 0 of a large GRID on a small line.
      if (card.hasAny(8)) card.checkLength(8);
      const system = card.id(1, "CP", -1);
      if (!users.has(system)) users.set(system, card);
      unread.gridFields(card);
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
      card.checkLength(count === 8 ? 17 : 16);
      const grid = (label: string, k: number): number =>
        k < corners ? card.id(2 + k, label) : card.id(2 + k, label, 0) || -1;
      readFace(card, corners, GRID_LABELS.slice(0, count).map(grid));
      unread.faceFields(card, count);
    } else if (SECTION_LAYOUTS.has(name)) {
      // G2, G4 and G6 are taken to be at the middle of the sides, wherever their GRIDs are.
      card.checkLength(9);
      elements.push({ card, triangle: triangles });
      readFace(
        card,
        3,
        [0, 2, 4, 1, 3, 5].map((k) => card.id(2 + k, GRID_LABELS[k])),
      );
    } else if (SURFACES.test(name)) {
      card.fail(
        `this entry is not read; the elements are ${[...FACES.keys(), ...SECTION_LAYOUTS.keys()].join(", ")}`,
        "unsupported",
      );
    } else if (/^CORD[123][A-Z]$/.test(name)) frames.add(card);
    else if (DEFINITIONS.has(name)) definitions.push(card);
    else if (name === "PSHELL") shells.push(card);
    else if (/^MAT[TS][12]$/.test(name)) materialLaws.push(card);
    else if (name === "PARAM" && /^WTMASS/i.test(card.fields.join(""))) massFactors.push(card);
    else unread.entry(card);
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
  resolveTags(raw);
  const used = new Set<Card>();

  function finish<Data>(mesh: Data, own: Section[]): MeshFile<Data> {
    const massFactor = readMassFactor(massFactors);
    const sections = own.map((each) => withMass(each, massFactor));
    const plain = sections.length === 0 || elements.length < raw.faces.length;
    if (massFactor !== 1 && sections.length > 0)
      notes.push(`RHO and NSM were multiplied by PARAM WTMASS, ${massFactor}, for vibration and self-weight alike.`);
    if (massFactor !== 1 && plain) notes.push(`PARAM WTMASS, ${massFactor}, is not applied to a model's own density.`);

    for (const card of [...definitions, ...shells]) if (!used.has(card)) unread.entry(card);
    for (const card of materialLaws) {
      if (sections.length > 0) unread.materialLaw(card);
      else unread.entry(card);
    }
    const ownShells = shells.filter(({ fields }) => properties.has(Number(fields[0])));
    for (const card of ownShells) unread.shellFields(card);
    unread.report(raw);
    const unapplied = { massFactor, plain, unlike: unlikeShells(ownShells) };
    return { mesh, notes, warnings, unapplied, ...(sections.length > 0 && { sections }) };
  }

  const nameOf = (_: number, property: number): string => String(property);
  return {
    isPlate: () => elements.length > 0 || isFlat(raw),
    asPlate() {
      const mesh = toMeshData(raw, nameOf);
      straighten(mesh, elements, raw);
      return finish(mesh, readSections(elements, definitions, mesh, used, notes));
    },
    asSurface() {
      if (elements.length > 0)
        warnings.push(
          `A shell in space takes only the shape of ${elements[0].card.name} elements; the model gives their sections.`,
        );
      return finish(toSurfaceData(raw, nameOf), []);
    },
  };
}

/** Two of the PSHELLs, if they differ in their materials or thickness. */
function unlikeShells([first, ...others]: readonly Card[]): [string, string] | undefined {
  const make = ({ fields }: Card): string => `${fields.slice(1, 4).map(realOf)}`;
  const other = others.find((card) => make(card) !== make(first));
  return other && [first.fields[0], other.fields[0]];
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
