/** Parts that are one cell wide. Their nodes leave the curvature across them open, so they are taken to be ruled. */
import { endOf, following, preceding, startOf, triangleOf } from "../facets.js";
import { inward } from "../orientation.js";
import { chord, dot, norm, plus, type Vector, vectorAt } from "../vectors.js";
import type { Survey } from "./neighbours.js";

/** A straight line across a strip, from a vertex to the other rim. */
export interface Ruling {
  readonly from: Vector;
  readonly to: Vector;
}

export interface Strips {
  /** By the node that they start from. */
  readonly rulings: ReadonlyMap<number, Ruling>;
  /** The edges that are rulings. */
  readonly straight: ReadonlySet<number>;
  /** Whether no vertex lies within the triangles. */
  readonly isAll: boolean;
  /** Whether the surface goes on at both rims and turns the same way at each, as at a knuckle that is one cell wide. */
  readonly isKnuckle: boolean;
}

/** A ruling that ends within this part of an edge from a vertex is meant to end there. */
const SNAP = 0.3;
/** The cosine within which the end of a strip runs along the ruling next to it. */
const PARALLEL = 0.95;

/** The strips among the triangles of one patch. A ruling is a side of a flat or given quadrilateral, or else square to the rim. */
export function stripsOf({ facets, across }: Survey, triangles: readonly number[], planeOf: Int32Array): Strips {
  const { nodes, cells, cellEdges, faces, normals } = facets;
  const [member, onRim] = [new Uint8Array(across.length / 3), new Set<number>()];
  for (const t of triangles) member[t] = 1;
  const isRim = (side: number): boolean => across[side] < 0 || !member[triangleOf(across[side])];
  for (const t of triangles)
    for (let side = 3 * t; side < 3 * t + 3; side++)
      if (isRim(side)) onRim.add(startOf(cells, side)).add(endOf(cells, side));
  const spans = (t: number): boolean =>
    onRim.has(cells[3 * t]) && onRim.has(cells[3 * t + 1]) && onRim.has(cells[3 * t + 2]);
  function isDiagonal(side: number): boolean {
    const [t, other] = [triangleOf(side), triangleOf(across[side])];
    return faces.parents[t] === faces.parents[other] || planeOf[t] === planeOf[other];
  }

  const [rulings, straight] = [new Map<number, Ruling>(), new Set<number>()];
  const spanning = triangles.filter(spans);
  const isAll = spanning.length === triangles.length;
  const bends = new Set<number>();
  for (const t of spanning) {
    const [rim, ...more] = [3 * t, 3 * t + 1, 3 * t + 2].filter(isRim);
    if (rim === undefined || more.length > 0 || (!isAll && across[rim] >= 0)) continue;
    // The first goes from the apex to the start of the rim's side, and the second to its end.
    const rungs = [preceding(rim), following(rim)];
    if (!rungs.every((side) => spans(triangleOf(across[side])))) continue;
    bends.add(across[rim] < 0 ? 0 : Math.sign(dot(inward(facets, across[rim]), vectorAt(normals, t))));
    const [apex, start] = [cells[rim], startOf(cells, rim)];
    const along = chord(nodes, start, endOf(cells, rim));
    const [first, second] = rungs.map(isDiagonal);
    const square = dot(chord(nodes, start, apex), along) / dot(along, along);
    const foot = first !== second ? +first : square < SNAP ? 0 : square > 1 - SNAP ? 1 : square;
    const ruling = { from: vectorAt(nodes, apex), to: plus(vectorAt(nodes, start), along, foot) };
    rulings.set(apex, ruling);
    if (foot !== 0 && foot !== 1) continue;
    straight.add(cellEdges[rungs[foot]]);
    const [way, beyond] = [plus(ruling.to, ruling.from, -1), across[rungs[1 - foot]]];
    const rims = [following(beyond), preceding(beyond)];
    for (const side of rims.every(isRim) ? rims : []) {
      const end = chord(nodes, startOf(cells, side), endOf(cells, side));
      if (Math.abs(dot(way, end)) > PARALLEL * norm(way) * norm(end)) straight.add(cellEdges[side]);
    }
  }
  return { rulings, straight, isAll, isKnuckle: bends.size === 1 && !bends.has(0) };
}
