/** What a model says in formulas, but its mesh is too coarse to follow. */
import { formatLength } from "../../mesh/allowance.js";
import { blend } from "../../mesh/cell-points.js";
import { CENTROID, CORNERS, cellCount } from "../../mesh/mesh.js";
import type { Mapping } from "../../mesh/surface/surface-mesh.js";
import { dot, plus } from "../../mesh/surface/vectors.js";
import { type Site, type Spot, normalAt, pointAt } from "./site.js";
import { formatVector } from "./vectors.js";

/** Four evenly spaced points on a line across a cell, or along an edge. They keep clear of the edges, where a step is right. */
const lineOf = (from: readonly number[], to: readonly number[]): number[][] =>
  [0.02, 0.34, 0.66, 0.98].map((part) => blend([from, to], [1 - part, part]));
const ACROSS = CORNERS.map((corner) =>
  lineOf(
    corner,
    corner.map((part) => (1 - part) / 2),
  ),
);
const ALONG = [0, 1, 2].map((edge) => lineOf(CORNERS[(edge + 1) % 3], CORNERS[(edge + 2) % 3]));

/** The third difference along such a line, as a part of the greatest value, past which a value is rough. */
const ROUGH = 0.15;
/** A step runs through many cells, so about this many are enough to look at. */
const MOST_CELLS = 3000;

/** Of some cells or all; or of some edges. */
export function warnIfRough(
  site: Site,
  valuesAt: (spot: Spot) => readonly number[],
  where: string,
  { cells, facets }: { readonly cells?: ArrayLike<number>; readonly facets?: ArrayLike<number> },
): void {
  const { mesh, size, warnings } = site;
  const count = (facets ?? cells)?.length ?? cellCount(mesh);
  let [greatest, roughest, place]: [number, number, Spot?] = [0, 0];
  for (let k = 0; k < count; k += Math.ceil(count / MOST_CELLS)) {
    const side = facets && mesh.facetSides[mesh.facetStart[facets[k]]];
    const [cell, edge] = side === undefined ? [cells?.[k] ?? k, -1] : [Math.floor(side / 3), side % 3];
    for (const line of edge < 0 ? ACROSS : [ALONG[edge]]) {
      const [a, b, c, d] = line.map((L) => valuesAt({ cell, L }));
      a.forEach((_, i) => {
        const difference = Math.abs(a[i] - 3 * b[i] + 3 * c[i] - d[i]);
        greatest = Math.max(greatest, Math.abs(a[i]), Math.abs(b[i]), Math.abs(c[i]), Math.abs(d[i]));
        if (difference > roughest) [roughest, place] = [difference, { cell, L: line[1] }];
      });
    }
  }
  if (roughest > ROUGH * greatest)
    warnings.add(
      `${where} jumps or varies too fast within the triangles near ${formatVector(pointAt(site, place!), 100 * size)}; put edges of the mesh where it steps, or refine the mesh`,
    );
}

const NEAR_CORNERS = CORNERS.map((corner) => blend([corner, CENTROID], [0.7, 0.3]));

/** A region takes whole triangles, by their middles. */
export function warnIfCut(site: Site, meets: (cell: number, L: readonly number[]) => boolean, where: string): void {
  for (let cell = 0; cell < cellCount(site.mesh); cell++) {
    const inside = meets(cell, CENTROID);
    if (NEAR_CORNERS.every((L) => meets(cell, L) === inside)) continue;
    const near = formatVector(pointAt(site, { cell, L: CENTROID }), 100 * site.size);
    site.warnings.add(
      `${where} cuts through triangles, as near ${near}, and takes each whole or not at all; put edges of the mesh along its border`,
    );
    return;
  }
}

/** None of these is a node of a cell of degree 2 or 3. */
const BETWEEN_NODES = [
  [0.18, 0.82, 0],
  [0, 0.18, 0.82],
  [0.82, 0, 0.18],
  [0.62, 0.19, 0.19],
  [0.19, 0.19, 0.62],
];
/** The part of its size by which a cell may be off the surface. */
const OFF_SURFACE = 0.005;

export function warnIfOffSurface(site: Site, mapping: Mapping): void {
  const { mesh, map, size, warnings } = site;
  const count = cellCount(mesh);
  for (let cell = 0; cell < count; cell += Math.ceil((3 * count) / MOST_CELLS)) {
    for (const L of BETWEEN_NODES) {
      const [exact, spot] = [mapping(...mesh.planPoint!(cell, L)), { cell, L }];
      const gap = Math.abs(dot(plus(exact, pointAt(site, spot), -1), normalAt(site, spot)));
      if (!(gap > OFF_SURFACE * map.size())) continue;
      const advice = "refine the mesh there, or put a line of it on any kink";
      return void warnings.add(
        `the triangles miss the surface by ${formatLength(gap, 2)} near ${formatVector(exact, 100 * size)}; ${advice}`,
      );
    }
  }
}
