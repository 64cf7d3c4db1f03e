import type { ElementMetadata, Quantity } from "../element.js";
import { ModelError } from "../errors.js";
import { type CellMesh, cellCount, type Mesh } from "../mesh/mesh.js";
import { elementGeometry } from "./element-geometry.js";
import { orient } from "./orientation.js";
import { slotsOf } from "./places.js";

/** The most dofs of one model, before the supports are eliminated. */
const MAX_DOFS = 2_000_000;

/**
 * The numbering of an element's dofs on a mesh. Dofs belong to entities: the vertices, then the edges, the faces of
 * solids, and the cells; a kind without dofs has no entities. An edge's dofs are those seen along the edge from its lower
 * node, with the normal on the right. Condensed dofs come last, cell by cell, and belong to no entity.
 */
export interface CellDofMap {
  readonly mesh: CellMesh;
  readonly metadata: ElementMetadata;
  /** The length of a vector of all dofs, condensed ones included. */
  readonly size: number;
  /** Entity i has the dofs from `entityStart[i]` up to `entityStart[i + 1]`. */
  readonly entityStart: Int32Array;
  /** The entities of edge 0, face 0 and cell 0. */
  readonly firstEdge: number;
  readonly firstFace: number;
  readonly firstCell: number;
  /** The number of entities with dofs in a cell, and the first local dof of each, followed by their total. */
  readonly slots: number;
  readonly slotStart: Int32Array;
  /** Those entities of each cell, in local order. */
  readonly entities: Int32Array;
  /** For each cell, the row of `source` and `sign` that says how it sees its edges and faces. */
  readonly orientation: Uint8Array | Uint16Array;
  /**
   * In a cell of orientation o, the dof that an entity would have at local place i is really `sign[j]` times local
   * dof `source[j]`, where j is `o * metadata.size + i`.
   */
  readonly source: Int32Array;
  readonly sign: Float64Array;
}

/** The numbering on straight triangles in the plane. */
export interface DofMap extends CellDofMap {
  readonly mesh: Mesh;
  readonly orientation: Uint8Array;
}

/** Vertices whose dofs are given more than once, so that a derivative can jump there. */
export interface VertexCopies {
  /** The number of vertices: first the nodes, then the copies. */
  readonly count: number;
  /** The vertex at each corner of each triangle. */
  readonly corners: Int32Array;
}

/**
 * Numbers the dofs of an element on a mesh.
 *
 * @throws ModelError if the element is for another cell or dimension, or cannot take the mesh's curved shapes.
 */
export function createDofMap(mesh: Mesh, metadata: ElementMetadata, copies?: VertexCopies): DofMap;
export function createDofMap(mesh: CellMesh, metadata: ElementMetadata): CellDofMap;
export function createDofMap(mesh: CellMesh, metadata: ElementMetadata, copies?: VertexCopies): CellDofMap {
  elementGeometry(mesh, metadata);
  const { cell } = mesh;
  const cells = cellCount(mesh);
  const slots = slotsOf(metadata);
  const kinds = [
    { entity: "vertex", count: copies?.count ?? mesh.nodes.length / mesh.dimension, of: copies?.corners ?? mesh.cells },
    { entity: "edge", count: mesh.edges.length / 2, of: mesh.cellEdges },
    { entity: "face", count: mesh.facetStart.length - 1, of: mesh.cellFacets },
    { entity: "cell", count: cells, of: undefined },
  ];
  const firsts = [0];
  kinds.forEach(({ entity, count }, k) =>
    firsts.push(firsts[k] + (slots.some((slot) => slot.entity === entity) ? count : 0)),
  );
  const [, firstEdge, firstFace, firstCell, entityCount] = firsts;

  const entities = new Int32Array(slots.length * cells);
  const entityStart = new Int32Array(entityCount + 1);
  slots.forEach(({ entity, index, start, end }, slot) => {
    const kind = kinds.findIndex((each) => each.entity === entity);
    const stride = [cell.vertices, cell.edges, cell.faces, []][kind].length;
    fillSlot(
      entities.subarray(slot),
      slots.length,
      firsts[kind],
      kinds[kind].of?.subarray(index),
      stride,
      entityStart,
      end - start,
    );
  });
  const assembled = accumulate(entityStart);
  if (assembled > MAX_DOFS) {
    const reason = `${metadata.name} has ${assembled} dofs on this mesh, and the limit is ${MAX_DOFS}`;
    throw new ModelError("too-large", "mesh", `${reason}; use a coarser mesh`);
  }

  const size = assembled + metadata.dofs.condensed.length * cells;
  const slotStart = Int32Array.of(0, ...slots.map(({ end }) => end));
  const numbering = { size, entityStart, firstEdge, firstFace, firstCell, slots: slots.length, slotStart, entities };
  return { mesh, metadata, ...numbering, ...orient(mesh, metadata) };
}

/** Writes one entity of each cell: `first` more than its entry in `of`, or than its own number. Notes their `width`. */
function fillSlot(
  entities: Int32Array,
  slots: number,
  first: number,
  of: Int32Array | undefined,
  stride: number,
  widths: Int32Array,
  width: number,
): void {
  for (let t = 0, at = 0; at < entities.length; t++, at += slots) {
    entities[at] = first + (of ? of[t * stride] : t);
    widths[entities[at] + 1] = width;
  }
}

/** Turns counts into their running sums, and gives the last. */
function accumulate(counts: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) counts[i] = sum += counts[i];
  return sum;
}

/** Writes x0, y0, x1, y1, x2, y2 of a triangle into `xy` from `offset`. */
export function gatherCorners({ nodes, triangles }: Mesh, t: number, xy: Float64Array, offset: number = 0): void {
  for (let k = 0; k < 3; k++) {
    const node = 2 * triangles[3 * t + k];
    xy[offset + 2 * k] = nodes[node];
    xy[offset + 2 * k + 1] = nodes[node + 1];
  }
}

/** The dofs of a cell: local dof i is `sign[i]` times dof `index[i]` of the mesh. Condensed dofs come last. */
export interface LocalDofs {
  readonly index: Int32Array;
  readonly sign: Float64Array;
}

/** A function that gives the dofs of a cell, always in the same two arrays. */
export function localDofs(dofs: CellDofMap): (cell: number) => LocalDofs {
  const { metadata, slots, slotStart, entities, entityStart, orientation, source, sign: signs } = dofs;
  const size = metadata.size;
  const condensed = metadata.dofs.condensed.length;
  const firstCondensed = entityStart[entityStart.length - 1];
  const local = { index: new Int32Array(size + condensed), sign: new Float64Array(size + condensed).fill(1) };
  const { index, sign } = local;
  return (t) => {
    const row = orientation[t] * size;
    for (let slot = 0; slot < slots; slot++) {
      let dof = entityStart[entities[t * slots + slot]];
      for (let j = row + slotStart[slot], end = row + slotStart[slot + 1]; j < end; j++) {
        index[source[j]] = dof++;
        sign[source[j]] = signs[j];
      }
    }
    for (let i = 0; i < condensed; i++) index[size + i] = firstCondensed + t * condensed + i;
    return local;
  };
}

/** A function that writes a cell's local dofs, from a vector of all dofs, into `out` from `offset`. */
export function localValues(
  dofs: CellDofMap,
  values: Float64Array,
): (cell: number, out: Float64Array, offset?: number) => void {
  const dofsOf = localDofs(dofs);
  return (t, out, offset = 0) => {
    const { index, sign } = dofsOf(t);
    for (let i = 0; i < index.length; i++) out[offset + i] = sign[i] * values[index[i]];
  };
}

/** What the dofs of an entity are. A face may have only the first few. */
export function quantitiesOf(
  { metadata: { dofs }, firstEdge, firstFace, firstCell }: CellDofMap,
  entity: number,
): readonly Quantity[] {
  return entity < firstEdge
    ? dofs.vertex
    : entity < firstFace
      ? dofs.edge
      : entity < firstCell
        ? dofs.face!
        : dofs.cell;
}

/** A vector of all dofs, whose entries depend only on what each dof is. */
export function perDof(dofs: DofMap, valueOf: (quantity: Quantity) => number): Float64Array {
  const { vertex, edge, cell, condensed } = dofs.metadata.dofs;
  const ends = [dofs.firstEdge, dofs.firstCell, dofs.entityStart.length - 1].map((i) => dofs.entityStart[i]);
  const vector = new Float64Array(dofs.size);
  [vertex, edge, cell, condensed].forEach((quantities, kind) => {
    const pattern = quantities.map(valueOf);
    const [start, end] = [ends[kind - 1] ?? 0, ends[kind] ?? dofs.size];
    if (start === end) return;
    vector.set(pattern, start);
    for (let done = pattern.length; start + done < end; done *= 2) {
      vector.copyWithin(start + done, start, Math.min(start + done, end - done));
    }
  });
  return vector;
}

/** Whether an element has second derivatives among its vertex dofs. */
export function hasCurvatures({ dofs }: ElementMetadata): boolean {
  return dofs.vertex.some(({ derivative }) => derivative.length > 1);
}
