import { ModelError } from "../../errors.js";
import type { GmshCursor } from "./gmsh-cursor.js";
import { addFace, type RawElement, type RawMesh } from "./raw-mesh.js";

// The layouts are those of the Gmsh reference manual: "MSH file format", and "MSH file format version 2 (Legacy)".

/** The corners and nodes of the element types that are read. */
const TYPES = new Map<number, [RawElement["corners"], number]>([
  [15, [1, 1]],
  [1, [2, 2]],
  [8, [2, 3]],
  [2, [3, 3]],
  [9, [3, 6]],
  [3, [4, 4]],
  [16, [4, 8]],
  [10, [4, 9]],
]);

const REFUSED_TYPES = new Map([
  [4, "4-node tetrahedron"],
  [5, "8-node hexahedron"],
  [6, "6-node prism"],
  [7, "5-node pyramid"],
  [11, "10-node tetrahedron"],
  [12, "27-node hexahedron"],
  [17, "20-node hexahedron"],
  [20, "9-node triangle"],
  [21, "10-node triangle"],
  [23, "15-node triangle"],
  [25, "21-node triangle"],
  [26, "4-node line, of third order"],
  [27, "5-node line, of fourth order"],
  [28, "6-node line, of fifth order"],
]);

/** The physical groups of an entity. The list is shared, so sections may come in any order. */
export type EntityGroups = (dimension: number, tag: number) => number[];

/** `$Nodes` or `$ParametricNodes` of version 2.2. */
export function readNodes2(cursor: GmshCursor, raw: RawMesh, parametric: boolean): void {
  for (let left = cursor.countLine("nodes"); left > 0; left--) {
    const position = cursor.beginRecord();
    raw.nodeTags.push(cursor.int());
    readCoordinates(cursor, raw, position);
    if (parametric) {
      const dimension = readDimension(cursor);
      cursor.int();
      cursor.skipReals(dimension % 3);
    }
    cursor.endRecord();
  }
}

/** `$Elements` of version 2.2. The first of an element's tags is its physical group, if not zero. */
export function readElements2(cursor: GmshCursor, raw: RawMesh): void {
  const lists = new Map<number, number[]>([[0, []]]);
  const readRest = (tag: number, type: number, tagCount: number, position: number): void => {
    const group = tagCount > 0 ? Math.abs(cursor.int()) : 0;
    for (let k = 1; k < tagCount; k++) cursor.int();
    if (!lists.has(group)) lists.set(group, [group]);
    const [corners, nodeCount] = shapeOf(cursor, type, position);
    const nodes = new Array<number>(nodeCount);
    for (let k = 0; k < nodeCount; k++) nodes[k] = cursor.int();
    cursor.endRecord();
    addElement(raw, { tag, corners, nodes, groups: lists.get(group)!, position });
  };
  for (let left = cursor.countLine("elements"); left > 0;) {
    const position = cursor.beginRecord();
    if (!cursor.binary) {
      readRest(cursor.int(), cursor.int(), cursor.count("tags", cursor.int()), position);
      left--;
      continue;
    }
    const [type, count, tagCount] = [cursor.int(), cursor.int(), cursor.int()];
    if (count < 0 || count > left || tagCount < 0) {
      cursor.fail(`a block announces ${count} elements where ${left} are left: a count is wrong`, position);
    }
    for (let i = 0; i < count; i++) readRest(cursor.int(), type, tagCount, cursor.position - 4);
    cursor.endRecord();
    left -= count;
  }
}

/** `$Entities` of version 4.1. The result is the curves around each surface, as a key, by its tag. */
export function readEntities4(cursor: GmshCursor, groupsOf: EntityGroups): Map<number, string> {
  const surfaces = new Map<number, string>();
  // A negative tag only reverses the entity.
  const tags = (what: string): number[] => Array.from({ length: cursor.count(what) }, () => Math.abs(cursor.int()));
  const counts = ["points", "curves", "surfaces", "volumes"].map((kind) => cursor.count(kind));
  counts.forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const tag = cursor.int();
      const groups = groupsOf(dimension, tag);
      cursor.skipReals(dimension === 0 ? 3 : 6);
      for (const group of new Set(tags("physical tags"))) groups.push(group);
      const bounds = dimension > 0 ? tags("bounding entities") : [];
      if (dimension === 2) surfaces.set(tag, bounds.sort().join());
    }
  });
  return surfaces;
}

/** `$Nodes` of version 4.1. */
export function readNodes4(cursor: GmshCursor, raw: RawMesh): void {
  readBlocks(cursor, "nodes", (dimension, _entity, parametric, count) => {
    for (let i = 0; i < count; i++) raw.nodeTags.push(cursor.size());
    for (let i = 0; i < count; i++) {
      readCoordinates(cursor, raw, cursor.beginRecord());
      if (parametric) cursor.skipReals(dimension);
      cursor.endRecord();
    }
  });
}

/** `$Elements` of version 4.1. `meshed` gains the tags of the surfaces that have any. */
export function readElements4(cursor: GmshCursor, raw: RawMesh, groupsOf: EntityGroups, meshed: Set<number>): void {
  readBlocks(cursor, "elements", (dimension, entity, type, count) => {
    if (count === 0) return;
    if (dimension === 2) meshed.add(entity);
    const [corners, nodeCount] = shapeOf(cursor, type, cursor.position);
    const groups = groupsOf(dimension, entity);
    for (let i = 0; i < count; i++) {
      const position = cursor.beginRecord();
      const tag = cursor.size();
      const nodes = new Array<number>(nodeCount);
      for (let k = 0; k < nodeCount; k++) nodes[k] = cursor.size();
      cursor.endRecord();
      addElement(raw, { tag, corners, nodes, groups, position });
    }
  });
}

function readBlocks(
  cursor: GmshCursor,
  what: string,
  readBlock: (dimension: number, entity: number, kind: number, count: number) => void,
): void {
  const start = cursor.beginRecord();
  const [blocks, announced] = [cursor.count("blocks"), cursor.count(what), cursor.size(), cursor.size()];
  cursor.endRecord();
  let total = 0;
  for (let block = 0; block < blocks; block++) {
    cursor.beginRecord();
    const [dimension, entity, kind, count] = [readDimension(cursor), cursor.int(), cursor.int(), cursor.count(what)];
    cursor.endRecord();
    readBlock(dimension, entity, kind, count);
    total += count;
  }
  if (total !== announced)
    cursor.fail(`the section announces ${announced} ${what}, but its blocks hold ${total}`, start);
}

function readDimension(cursor: GmshCursor): number {
  const dimension = cursor.int();
  return dimension >= 0 && dimension <= 3
    ? dimension
    : cursor.fail(`expected a dimension, 0 to 3, but found ${dimension}`);
}

function readCoordinates(cursor: GmshCursor, raw: RawMesh, position: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = cursor.real();
    if (!Number.isFinite(value))
      cursor.fail(`a coordinate of node ${raw.nodeTags[raw.nodePositions.length]} is ${value}`);
    raw.xyz.push(value);
  }
  raw.nodePositions.push(position);
}

function shapeOf(cursor: GmshCursor, type: number, position: number): [RawElement["corners"], number] {
  const shape = TYPES.get(type);
  if (shape) return shape;
  const name = REFUSED_TYPES.has(type) ? ` (${REFUSED_TYPES.get(type)})` : "";
  const reason = `element type ${type}${name} is not read; use triangles or quadrilaterals of first or second order`;
  throw new ModelError("unsupported", cursor.where(position), reason);
}

function addElement(raw: RawMesh, element: RawElement): void {
  if (element.corners < 3) raw.markers.push(element);
  else addFace(raw, element);
}
