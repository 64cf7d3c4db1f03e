/** The value that a function which may jump has on one side of a point. */
import { blend, type Coordinates, facetCoordinate, middleOf } from "../mesh/cell-points.js";
import type { CellMesh } from "../mesh/mesh.js";
import { largest } from "../mesh/small-systems.js";

/** The part of the way to a cell's middle at which a point is on its side of a jump, even if coordinates were rounded. */
export const NUDGE = 1e-5;

/** Gives components at a point of a cell, valid until the next call. `facet` is the one that is integrated over, or -1. */
export type CellFunction = (cell: number, L: Coordinates, facet?: number) => Float64Array;

export const isOnRim = (L: Coordinates): boolean => L.some((part) => part < NUDGE / 100);

export const towards = (L: Coordinates, goal: Coordinates, part: number): number[] =>
  blend([L, goal], [1 - part, part]);

/** Whether a cell has a neighbour across one of its facets. */
export function isShared({ cell, cellFacets, facetStart }: CellMesh, t: number, facet: number): boolean {
  const f = cellFacets[t * cell.facets.length + facet];
  return facetStart[f + 1] - facetStart[f] > 1;
}

export const gapBetween = (a: Float64Array, b: Float64Array): number =>
  a.reduce((most, part, i) => Math.max(most, Math.abs(part - b[i])), 0);

/**
 * Where a function jumps at a cell's boundary, the cell gets the limit from its own side. A facet that is integrated
 * over keeps a value that is given on it alone, and so an outer one takes limits only along itself.
 */
export function fromInside(mesh: CellMesh, at: CellFunction, components: number): CellFunction {
  const { cell } = mesh;
  const middle = middleOf(cell);
  const facets = cell.facets.map((among, k) => ({ centre: middleOf(cell, among), zero: facetCoordinate(cell, k) }));
  const [exact, near] = [new Float64Array(components), new Float64Array(components)];
  return (t, L, facet = -1) => {
    if (!isOnRim(L)) return at(t, L);
    const isOn = facet >= 0 && L[facets[facet].zero] < NUDGE / 100;
    const goal = isOn && !isShared(mesh, t, facet) ? facets[facet].centre : middle;
    exact.set(at(t, L));
    near.set(at(t, towards(L, goal, NUDGE)));
    const step = gapBetween(exact, near);
    if (step <= 1e-9 * largest(exact)) return exact;
    const further = at(t, towards(L, goal, 2 * NUDGE));
    if (step <= 100 * gapBetween(near, further)) return exact;
    for (let i = 0; i < components; i++) near[i] = 2 * near[i] - further[i];
    if (!isOn || goal !== middle) return near;
    const beyond = at(t, towards(towards(L, facets[facet].centre, 100 * NUDGE), middle, -NUDGE));
    const along = gapBetween(near, beyond) < step / 100 && at(t, towards(L, facets[facet].centre, NUDGE));
    return along && gapBetween(exact, along) < step / 100 ? exact : near;
  };
}
