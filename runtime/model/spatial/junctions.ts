/**
 * The shear along an edge is taken about the normal. Where three faces meet, or two that turn their backs, it has no one
 * value. So there each face has the edge's dofs for itself, and conditions join again what must be continuous.
 */
import type { Condition } from "../../assembly/condition.js";
import { type CellDofMap, createDofMap } from "../../assembly/dof-map.js";
import { slotsOf } from "../../assembly/places.js";
import type { ElementMetadata } from "../../element.js";
import type { CellMesh } from "../../mesh/mesh.js";
import { startOf } from "../../mesh/surface/facets.js";
import { cross, dot, plus, unit } from "../../mesh/surface/vectors.js";
import type { Vector } from "./result.js";
import { tripleAt } from "./vectors.js";

const SHEAR = "gamma";
/** The cosine of the greatest angle by which one face of a branch may turn from another, and still continue it. */
const CONTINUES = Math.cos(Math.PI / 5);

/** The sides of the cells at each such edge. */
function junctionsOf(mesh: CellMesh, metadata: ElementMetadata): Int32Array[] {
  const [{ facetStart, facetSides }, found] = [mesh, [] as Int32Array[]];
  for (let edge = 0; SHEAR in metadata.degrees && edge + 1 < facetStart.length; edge++) {
    const [first, end] = [facetStart[edge], facetStart[edge + 1]];
    if (
      end - first > 2 ||
      (end - first === 2 && startOf(mesh.cells, facetSides[first]) === startOf(mesh.cells, facetSides[first + 1]))
    )
      found.push(facetSides.subarray(first, end));
  }
  return found;
}

export function numberDofs(mesh: CellMesh, metadata: ElementMetadata): CellDofMap {
  const copied = junctionsOf(mesh, metadata).flatMap((sides) => [...sides.subarray(1)]);
  if (copied.length === 0) return createDofMap(mesh, metadata);
  const [cellEdges, edges] = [mesh.cellEdges.slice(), new Int32Array(mesh.edges.length + 2 * copied.length)];
  edges.set(mesh.edges);
  copied.forEach((side, k) => {
    const [from, to] = [2 * cellEdges[side], mesh.edges.length + 2 * k];
    edges.copyWithin(to, from, from + 2);
    cellEdges[side] = to / 2;
  });
  return { ...createDofMap({ ...mesh, edges, cellEdges }, metadata), mesh };
}

/** The pairs of faces that continue each other, the straightest first. */
function sheetsAt(mesh: CellMesh, sides: Int32Array): number[][] {
  if (sides.length === 2) return [[...sides]];
  const inward = Array.from(sides, (side): Vector => {
    const [apex, a, b] = [0, 1, 2].map((k) =>
      tripleAt(mesh.nodes, 3 * mesh.cells[side - (side % 3) + ((side + k) % 3)]),
    );
    const along = plus(b, a, -1);
    return unit(cross(cross(along, plus(apex, a, -1)), along));
  });
  const pairs = inward
    .flatMap((one, i) =>
      inward.slice(0, i).map((other, j) => ({ pair: [sides[j], sides[i]], cosine: -dot(one, other) })),
    )
    .filter(({ cosine }) => cosine > CONTINUES)
    .sort((a, b) => b.cosine - a.cosine);
  const sheets: number[][] = [];
  for (const { pair } of pairs) if (!sheets.flat().some((side) => pair.includes(side))) sheets.push(pair);
  return sheets;
}

/** All faces share the displacement and the turn. The shear passes from a face to that which continues it. */
export function joinFaces({ mesh, metadata, entityStart, entities, slots }: CellDofMap): Condition[] {
  const firstSlot = slotsOf(metadata).findIndex(({ entity }) => entity === "edge");
  const firstDof = (side: number): number =>
    entityStart[entities[Math.floor(side / 3) * slots + firstSlot + (side % 3)]];
  const tie = (sides: readonly number[], ofShear: boolean, sign: number): Condition[] =>
    metadata.dofs.edge.flatMap(({ field }, k) =>
      (field === SHEAR) === ofShear ? [{ dofs: sides.map((side) => firstDof(side) + k), weights: [1, -sign] }] : [],
    );
  return junctionsOf(mesh, metadata).flatMap((sides) => [
    ...Array.from(sides.subarray(1), (side) => tie([sides[0], side], false, 1)).flat(),
    ...sheetsAt(mesh, sides).flatMap(([a, b]) =>
      tie([a, b], true, startOf(mesh.cells, a) === startOf(mesh.cells, b) ? -1 : 1),
    ),
  ]);
}
