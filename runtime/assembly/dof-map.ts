import { ModelError } from "../errors.js";
import type { Mesh } from "../mesh/mesh.js";
import type { ElementMetadata, Quantity } from "../element.js";

/** The most dofs of one model, before the supports are eliminated. */
const MAX_DOFS = 2_000_000;

/**
 * The numbering of an element's dofs on a mesh. Dofs belong to entities: the vertices, then the edges, then the cells;
 * a kind without dofs has no entities. An edge's dofs are those seen along the edge from its lower node, with the normal
 * on the right. Condensed dofs come last, triangle by triangle, and belong to no entity.
 */
export interface DofMap {
  readonly mesh: Mesh;
  readonly metadata: ElementMetadata;
  /** The length of a vector of all dofs, condensed ones included. */
  readonly size: number;
  /** Entity i has the dofs from `entityStart[i]` up to `entityStart[i + 1]`. */
  readonly entityStart: Int32Array;
  /** The entities of edge 0 and cell 0. */
  readonly firstEdge: number;
  readonly firstCell: number;
  /** The number of entities in a triangle, and the first local dof of each, followed by their total. */
  readonly slots: number;
  readonly slotStart: Int32Array;
  /** The entities of each triangle, in local order. */
  readonly entities: Int32Array;
  /** For each triangle, the row of `source` and `sign` that says how it sees its edges. */
  readonly orientation: Uint8Array;
  /**
   * In a triangle of orientation o, the dof that an entity would have at local place i is really `sign[j]` times local
   * dof `source[j]`, where j is `o * metadata.size + i`.
   */
  readonly source: Int32Array;
  readonly sign: Float64Array;
}

/** Vertices whose dofs are given more than once, so that a derivative can jump there. */
export interface VertexCopies {
  /** The number of vertices: first the nodes, then the copies. */
  readonly count: number;
  /** The vertex at each corner of each triangle. */
  readonly corners: Int32Array;
}

/** Numbers the dofs of an element on a mesh. */
export function createDofMap(mesh: Mesh, metadata: ElementMetadata, copies?: VertexCopies): DofMap {
  const { vertex, edge, cell, condensed } = metadata.dofs;
  const { triangles, triangleEdges, nodes } = mesh;
  const triangleCount = triangles.length / 3;
  const corners = copies?.corners ?? triangles;
  const firstEdge = vertex.length > 0 ? (copies?.count ?? nodes.length / 2) : 0;
  const firstCell = firstEdge + (edge.length > 0 ? mesh.edges.length / 2 : 0);
  const entityCount = firstCell + (cell.length > 0 ? triangleCount : 0);

  const entityStart = new Int32Array(entityCount + 1);
  for (let i = 0; i < entityCount; i++) {
    entityStart[i + 1] = entityStart[i] + (i < firstEdge ? vertex : i < firstCell ? edge : cell).length;
  }
  if (entityStart[entityCount] > MAX_DOFS) {
    const reason = `${metadata.name} has ${entityStart[entityCount]} dofs on this mesh, and the limit is ${MAX_DOFS}`;
    throw new ModelError("too-large", "mesh", `${reason}; use a coarser mesh`);
  }

  const widths = [vertex, vertex, vertex, edge, edge, edge, cell].map((dofs) => dofs.length).filter((n) => n > 0);
  const slotStart = new Int32Array(widths.length + 1);
  widths.forEach((width, slot) => (slotStart[slot + 1] = slotStart[slot] + width));

  const entities = new Int32Array(widths.length * triangleCount);
  const orientation = new Uint8Array(triangleCount);
  for (let t = 0, next = 0; t < triangleCount; t++) {
    if (vertex.length > 0) for (let k = 0; k < 3; k++) entities[next++] = corners[3 * t + k];
    if (edge.length > 0) {
      for (let k = 0; k < 3; k++) entities[next++] = firstEdge + triangleEdges[3 * t + k];
      const a = triangles[3 * t];
      const b = triangles[3 * t + 1];
      const c = triangles[3 * t + 2];
      orientation[t] = (b > c ? 1 : 0) | (c > a ? 2 : 0) | (a > b ? 4 : 0) | (signedArea(mesh, t) < 0 ? 8 : 0);
    }
    if (cell.length > 0) entities[next++] = firstCell + t;
  }

  const size = entityStart[entityCount] + condensed.length * triangleCount;
  const numbering = { size, entityStart, firstEdge, firstCell, slots: widths.length, slotStart, entities };
  return { mesh, metadata, ...numbering, orientation, ...orientationTables(metadata) };
}

/** An orientation has a bit for each edge that runs from its higher node, and a fourth for a clockwise triangle. */
function orientationTables({ size, dofs }: ElementMetadata): Pick<DofMap, "source" | "sign"> {
  const source = Int32Array.from({ length: 16 * size }, (_, j) => j % size);
  const sign = new Float64Array(16 * size).fill(1);
  for (let o = 0; o < 16; o++) {
    for (let k = 0; k < 3; k++) {
      const backwards = (o & (1 << k)) !== 0;
      const normalOnLeft = backwards !== o >= 8;
      const first = 3 * dofs.vertex.length + k * dofs.edge.length;
      dofs.edge.forEach(({ reversed, oddInNormal }, i) => {
        const j = o * size + first + i;
        if (backwards) [source[j], sign[j]] = [first + reversed.index, reversed.sign];
        if (oddInNormal && normalOnLeft) sign[j] = -sign[j];
      });
    }
  }
  return { source, sign };
}

/** Negative for a clockwise triangle. */
export function signedArea({ nodes, triangles }: Mesh, t: number): number {
  const a = 2 * triangles[3 * t];
  const b = 2 * triangles[3 * t + 1];
  const c = 2 * triangles[3 * t + 2];
  return (
    ((nodes[b] - nodes[a]) * (nodes[c + 1] - nodes[a + 1]) - (nodes[b + 1] - nodes[a + 1]) * (nodes[c] - nodes[a])) / 2
  );
}

/** Writes x0, y0, x1, y1, x2, y2 of a triangle into `xy` from `offset`. */
export function gatherCorners({ nodes, triangles }: Mesh, t: number, xy: Float64Array, offset: number = 0): void {
  for (let k = 0; k < 3; k++) {
    const node = 2 * triangles[3 * t + k];
    xy[offset + 2 * k] = nodes[node];
    xy[offset + 2 * k + 1] = nodes[node + 1];
  }
}

/** The dofs of a triangle: local dof i is `sign[i]` times dof `index[i]` of the mesh. Condensed dofs come last. */
export interface LocalDofs {
  readonly index: Int32Array;
  readonly sign: Float64Array;
}

/** A function that gives the dofs of a triangle, always in the same two arrays. */
export function localDofs(dofs: DofMap): (triangle: number) => LocalDofs {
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

/** What the dofs of an entity are. */
export function quantitiesOf({ metadata, firstEdge, firstCell }: DofMap, entity: number): readonly Quantity[] {
  return entity < firstEdge ? metadata.dofs.vertex : entity < firstCell ? metadata.dofs.edge : metadata.dofs.cell;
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
