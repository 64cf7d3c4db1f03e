import { ModelError } from "../../errors.js";
import { checkTriangleCount, MAX_TRIANGLES } from "../mesh-data.js";
import type { Remarks } from "./remarks.js";
import { TagIndex } from "./tag-index.js";

/** An element, as a file gives it. */
export interface RawElement {
  readonly tag: number;
  readonly corners: 1 | 2 | 3 | 4;
  /** The corners in order, then any midside nodes, from that after the first corner; -1 where one is left out. */
  readonly nodes: number[];
  groups: readonly number[];
  /** Its line or byte in the file. */
  readonly position: number;
}

/** What both formats hold: nodes and elements that refer to each other by tags, in any order. */
export interface RawMesh extends Remarks {
  readonly nodeTags: number[];
  readonly xyz: number[];
  readonly nodePositions: number[];
  /** Triangles and quadrilaterals. */
  faces: RawElement[];
  /** Lines and points, which only carry names. */
  readonly markers: RawElement[];
  readonly fileName: string;
  /** The file's name with a position in it. */
  where(position: number): string;
}

export function emptyRawMesh(fileName: string, where: (position: number) => string): RawMesh {
  return { nodeTags: [], xyz: [], nodePositions: [], faces: [], markers: [], notes: [], warnings: [], fileName, where };
}

/** Adds a triangle or a quadrilateral, and stops a file that is far past the limit before it fills the memory. */
export function addFace(raw: RawMesh, face: RawElement): void {
  // A file may list each face once for each of its groups.
  if (raw.faces.push(face) > 2 * MAX_TRIANGLES) checkTriangleCount(raw.faces.length, raw.fileName);
}

/** Replaces the elements' node tags by indices. */
export function resolveTags(raw: RawMesh): void {
  const { nodeTags, nodePositions, faces } = raw;
  checkTriangleCount(
    faces.reduce((count, { corners }) => count + corners - 2, 0),
    raw.fileName,
  );
  const twice = (kind: string, tag: number, first: number, second: number): ModelError =>
    new ModelError("invalid-file", raw.where(second), `${kind} ${tag} is defined twice, first at ${raw.where(first)}`);
  const nodeIndex = new TagIndex(nodeTags.length);
  nodeTags.forEach((tag, i) => {
    if (nodeIndex.get(tag) >= 0) throw twice("node", tag, nodePositions[nodeIndex.get(tag)], nodePositions[i]);
    nodeIndex.set(tag, i);
  });
  const faceIndex = new TagIndex(faces.length);
  faces.forEach(({ tag, position }, i) => {
    if (faceIndex.get(tag) >= 0) throw twice("element", tag, faces[faceIndex.get(tag)].position, position);
    faceIndex.set(tag, i);
  });
  for (const { tag, corners, nodes, position } of faces.concat(raw.markers)) {
    for (let k = 0; k < nodes.length; k++) {
      if (k >= corners && nodes[k] === -1) continue;
      const index = nodeIndex.get(nodes[k]);
      if (index < 0) {
        const reason = `element ${tag} refers to node ${nodes[k]}, which the file does not define`;
        throw new ModelError("invalid-file", raw.where(position), reason);
      }
      nodes[k] = index;
    }
  }
}

/** How many faces use each node, once the tags are resolved. */
export function nodeUses({ nodeTags, faces }: RawMesh): Uint32Array {
  const uses = new Uint32Array(nodeTags.length);
  for (const { nodes } of faces) for (let k = 0; k < nodes.length; k++) if (nodes[k] >= 0) uses[nodes[k]]++;
  return uses;
}
