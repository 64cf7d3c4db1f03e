import type { MeshData } from "../mesh-data.js";
import type { Card } from "./nastran-card.js";

// The entries are those of Narayanaswami (1976), and NASTRAN's MAT1 and MAT2.

type Triple = [number, number, number];

/** A material in plane stress. Fields that the file leaves blank are zero. */
export type SectionMaterial =
  | { kind: "isotropic"; E: number; nu: number; density: number; alpha: number }
  | {
      kind: "anisotropic";
      /** Stress from strain (xx, yy, engineering xy), in the material's axes. */
      G: [Triple, Triple, Triple];
      density: number;
      /** Those three strains per degree. */
      alpha: Triple;
    };

/** What carries membrane forces, or bending. */
export interface Layer {
  material: SectionMaterial;
  /** At the first, second and third node of each triangle, and linear between them. For bending it is (12 I)^(1/3). */
  thickness: Triple;
}

/** One property entry, and the triangles that refer to it. */
export interface Section {
  /** The region's name: the property's number. */
  region: string;
  element: "trim6" | "trplt1" | "trshl";
  /** Indices into the mesh's triangles. */
  triangles: number[];
  /** For each of those, the material's x axis in degrees anticlockwise from global x, in [0, 180). */
  angles: number[];
  membrane?: Layer;
  bending?: Layer;
  /** Absent if rigid in transverse shear. `G` gives the stresses xz, yz from those strains, in the material's axes. */
  shear?: { G: [[number, number], [number, number]]; thickness: Triple };
  /** Per area. */
  nonStructuralMass: number;
}

/** One of the three elements. */
export interface SectionElement {
  readonly card: Card;
  /** Its index among the mesh's triangles. */
  readonly triangle: number;
}

/** Where a property entry has each material, which its three thicknesses follow, and its NSM, which the Zs follow. */
interface Layout {
  readonly element: Section["element"];
  readonly membrane?: number;
  readonly bending?: number;
  readonly shear?: number;
  readonly mass: number;
  /** How many fields it has. */
  readonly length: number;
}

/** By the name of the element's entry. That of its property has P for C. */
export const SECTION_LAYOUTS: ReadonlyMap<string, Layout> = new Map([
  ["CTRIM6", { element: "trim6", membrane: 1, mass: 5, length: 6 }],
  ["CTRPLT1", { element: "trplt1", bending: 1, shear: 5, mass: 9, length: 16 }],
  ["CTRSHL", { element: "trshl", membrane: 1, bending: 5, shear: 9, mass: 13, length: 20 }],
]);

/** The sections of `elements`. `used` gains the property and material entries that were read. */
export function readSections(
  elements: readonly SectionElement[],
  definitions: readonly Card[],
  mesh: MeshData,
  used: Set<Card>,
  notes: string[],
): Section[] {
  const byId = new Map<string, Card>();
  for (const card of elements.length > 0 ? definitions : []) {
    const key = `${card.name[0]}${card.id(0, "its number")}`;
    if (byId.has(key)) card.fail(`is defined twice, first on line ${byId.get(key)!.line}`);
    byId.set(key, card);
  }
  const materialAt = (property: Card, field: number): Card => {
    const id = property.id(field, "a material's number");
    const card = byId.get(`M${id}`) ?? property.fail(`there is no MAT1 or MAT2 ${id}`);
    const [reference, length] = card.name === "MAT1" ? [6, 12] : [11, 17];
    card.checkLength(length);
    if (!used.has(card) && card.hasAny(reference))
      notes.push(`${card.name} ${id}: TREF, GE and the stress limits were not read.`);
    used.add(card);
    return card;
  };

  const sections = new Map<number, Section>();
  for (const { card, triangle } of elements) {
    const id = card.id(1, "PID", card.id(0, "EID"));
    const wanted = `P${card.name.slice(1)}`;
    const property = byId.get(`P${id}`);
    if (property?.name !== wanted) return card.fail(`there is no ${wanted} ${id}`);
    if (!sections.has(id)) {
      const layout = SECTION_LAYOUTS.get(card.name)!;
      sections.set(
        id,
        readSection(property, layout, (field) => materialAt(property, field)),
      );
      if (property.hasAny(layout.mass + 1)) notes.push(`${wanted} ${id}: the fibre distances Z were not read.`);
      used.add(property);
    }
    const section = sections.get(id)!;
    section.triangles.push(triangle);
    section.angles.push(materialAngle(card, section, mesh, triangle));
  }
  return [...sections.values()];
}

function readSection(property: Card, layout: Layout, materialAt: (field: number) => Card): Section {
  // Blank or zero at the other two vertices stands for the value at the first.
  const values = (material: number, label: string): Triple => {
    const [first, second, third] = [1, 3, 5].map((vertex, k) => property.real(material + 1 + k, `${label}${vertex}`));
    if (!(first > 0 && second >= 0 && third >= 0)) property.fail(`${label}1, ${label}3 and ${label}5 must be positive`);
    return [first, second || first, third || first];
  };
  const { element, membrane, bending, shear, mass, length } = layout;
  if (property.hasAny(length)) property.checkLength(length);
  const region = String(property.id(0, "PID"));
  const section: Section = {
    region,
    element,
    triangles: [],
    angles: [],
    nonStructuralMass: property.real(mass, "NSM"),
  };
  if (membrane) section.membrane = { material: readMaterial(materialAt(membrane)), thickness: values(membrane, "T") };
  if (bending) {
    const thickness = values(bending, "I").map((inertia) => Math.cbrt(12 * inertia)) as Triple;
    section.bending = { material: readMaterial(materialAt(bending)), thickness };
  }
  if (shear && property.real(shear + 1, "TS1") !== 0) {
    section.shear = { G: shearModuli(materialAt(shear)), thickness: values(shear, "TS") };
  }
  return section;
}

function readMaterial(card: Card): SectionMaterial {
  if (card.name === "MAT2") {
    const [g11, g12, g13, g22, g23, g33] = [11, 12, 13, 22, 23, 33].map((ij, k) => card.real(1 + k, `G${ij}`));
    const alpha: Triple = [card.real(8, "A1"), card.real(9, "A2"), card.real(10, "A12")];
    return {
      kind: "anisotropic",
      G: [
        [g11, g12, g13],
        [g12, g22, g23],
        [g13, g23, g33],
      ],
      density: card.real(7, "RHO"),
      alpha,
    };
  }
  const { E, G, nu } = elasticConstants(card);
  const [density, alpha] = [card.real(4, "RHO"), card.real(5, "A")];
  // NASTRAN uses all three constants as given. Within the 1% that it accepts without a warning, they are isotropic.
  if (Math.abs(E / (2 * (1 + nu) * G) - 1) <= 0.01) return { kind: "isotropic", E, nu, density, alpha };
  const g = E / (1 - nu ** 2);
  return {
    kind: "anisotropic",
    G: [
      [g, nu * g, 0],
      [nu * g, g, 0],
      [0, 0, G],
    ],
    density,
    alpha: [alpha, alpha, 0],
  };
}

/** E, G and NU of a MAT1; a blank one follows from the other two. */
function elasticConstants(card: Card): { E: number; G: number; nu: number } {
  const [E, G, nu] = ["E", "G", "NU"].map((label, k) => card.real(1 + k, label));
  if ([1, 2, 3].filter((field) => card.isBlank(field)).length > 1) card.fail("needs two of E, G and NU");
  const constants = {
    E: card.isBlank(1) ? 2 * (1 + nu) * G : E,
    G: card.isBlank(2) ? E / (2 * (1 + nu)) : G,
    nu: card.isBlank(3) ? E / (2 * G) - 1 : nu,
  };
  if (constants.E > 0 && constants.G > 0 && Math.abs(constants.nu) < 1) return constants;
  return card.fail("E and G must be positive, and NU between -1 and 1");
}

function shearModuli(card: Card): [[number, number], [number, number]] {
  const isotropic = card.name === "MAT1";
  const first = isotropic ? card.real(2, "G") || elasticConstants(card).G : card.real(1, "G11");
  const [coupling, second] = isotropic ? [0, first] : [card.real(2, "G12"), card.real(4, "G22")];
  return [
    [first, coupling],
    [coupling, second],
  ];
}

/** TH turns from the side G1-G3 about the element's normal, which points down if its grids run clockwise. */
function materialAngle(card: Card, { membrane, bending, shear }: Section, mesh: MeshData, triangle: number): number {
  const [a, b, c] = mesh.triangles[triangle].map((node) => mesh.nodes[node]);
  const clockwise = (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]);
  const handed = (layer?: Layer): boolean =>
    layer?.material.kind === "anisotropic" &&
    [layer.material.G[0][2], layer.material.G[1][2], layer.material.alpha[2]].some(Boolean);
  if (clockwise && (handed(membrane) || handed(bending) || shear?.G[0][1])) {
    card.fail("its grids run clockwise, which would mirror its MAT2; list them anticlockwise");
  }
  const angle = (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI + (clockwise ? -1 : 1) * card.real(8, "TH");
  return ((angle % 180) + 180) % 180;
}
