/** Finds the free edges of a surface that touch it without being joined to it. */
import { ModelError } from "../../errors.js";
import { createCellLocator } from "../cell-locator.js";
import { CellMap } from "../cell-map.js";
import { geometryOf } from "../geometry.js";
import { formatPlace } from "../mesh-data.js";
import type { Curved } from "../mesh.js";
import type { MeshLog } from "../schema.js";
import { outerFacets } from "../topology.js";
import { someCells } from "./checks.js";
import { edgeLength, endOf, type Facets, middleOfEdge, nameOf, startOf, triangleOf } from "./facets.js";
import { pointFinder } from "./point-finder.js";
import { GAP } from "./seams.js";
import { chord, cross, dot, norm, plus, span, vectorAt } from "./vectors.js";

/** A free edge within this part of its length of a face may be meant to be joined to it. */
const NEAR = 0.03;

/**
 * Refuses a free edge that lies on another face, unless either is `open`: an unmerged seam, a hanging node, or a
 * stiffener that only stands on its panel. Warns of one that comes near.
 */
export function checkContacts(
  facets: Facets,
  curved: Curved,
  open: ReadonlySet<number>,
  mapped: boolean,
  log: MeshLog,
): void {
  const { nodes, cells, edges, cellEdges, facetStart, facetSides, nodeLabels } = facets;
  const free = Array.from(outerFacets(facets)).filter((edge) => !open.has(edge));
  if (free.length === 0) return;
  const map = new CellMap(geometryOf({ ...facets, curved }));
  // Not the middle, where a finer neighbour has a node.
  const tables = [0, 1, 2].map((k) => map.tabulate([0, 1, 2].map((i) => [0, 0.57, 0.43][(i + 3 - k) % 3])));
  const triangleAt = (edge: number): number => triangleOf(facetSides[facetStart[edge]]);
  const places = free.map((edge) =>
    map
      .moveTo(triangleAt(edge))
      .atTabulated(tables[facetSides[facetStart[edge]] % 3])
      .point(),
  );

  const pairs = candidates(facets, free, places);
  const others = [...new Set(pairs.flat())];
  if (others.length === 0) return;
  const locate = createCellLocator(someCells(facets, curved, others), { beyond: 2 * NEAR, off: 2 * NEAR });
  const isSlit = (t: number, L: readonly number[]): boolean =>
    L.some((part, k) => part < 2 * NEAR && open.has(cellEdges[3 * t + k]));

  let warning: string | undefined;
  free.forEach((edge, i) => {
    if (pairs[i].length === 0) return;
    const found = locate(places[i], (k) => !pairs[i].includes(others[k]));
    if (found.some(({ cell, L }) => isSlit(others[cell], L))) return;
    for (const { cell, L } of found) {
      const t = others[cell];
      const total = L.reduce((sum, part) => sum + Math.max(part, 0), 0);
      const foot = map
        .moveTo(t)
        .at(L.map((part) => Math.max(part, 0) / total))
        .point();
      const gap = span([...foot, ...places[i]], 0, 1) / edgeLength(facets, edge);
      const [own, at] = [nameOf(facets, triangleAt(edge)), formatPlace(middleOfEdge(facets, edge))];
      const ends = [edges[2 * edge], edges[2 * edge + 1]];
      const corners = Array.from(cells.subarray(3 * t, 3 * t + 3));
      const twins = ends.map((end) =>
        corners.find((node) => span(nodes, end, node) <= 2 * NEAR * edgeLength(facets, edge)),
      );
      if (gap > GAP) {
        // Beside a sharp notch or a thin triangle, a face is near without any fault.
        if (gap < NEAR && !ends.some((end) => corners.includes(end)))
          warning ??= `The free edge of ${own} at ${at} almost touches ${nameOf(facets, t)}, but is not joined to it.${mapped ? " If the surface is meant to close, give a full turn to all its digits: 2 pi is 6.283185307." : ""}`;
        continue;
      }
      const k = twins[0] === ends[0] ? 1 : 0;
      const slit = "if a slit is meant, name its edges in a support of the type free";
      const reason = mapped
        ? `touches ${nameOf(facets, t)} at ${at}, but their nodes do not match, so the seam cannot be joined; give both sides the same division, or ${slit}`
        : twins.includes(undefined)
          ? `touches ${nameOf(facets, t)} at ${at} without sharing an edge with it; make the faces match along that line (in Gmsh, by BooleanFragments), or ${slit}`
          : `is not joined to ${nameOf(facets, t)}: node ${nodeLabels[ends[k]]} and node ${nodeLabels[twins[k]!]} are both at ${formatPlace(vectorAt(nodes, ends[k]))}; give the mesh a distance to "merge" such nodes, or ${slit}`;
      throw new ModelError("invalid-mesh", own, reason);
    }
  });
  if (warning) log.warnings.add(warning);
}

/** For each free edge, the other triangles that its place is nearly on, as far as their flat facets can tell. */
function candidates(
  { nodes, cells, normals, areas, facetStart, facetSides }: Facets,
  free: readonly number[],
  places: readonly number[][],
): number[][] {
  const all = Float64Array.from(places.flat());
  const near = pointFinder(all);
  const pairs = free.map((): number[] => []);
  const centre = new Float64Array(3);
  for (let t = 0; t < areas.length; t++) {
    const a = cells[3 * t],
      b = cells[3 * t + 1],
      c = cells[3 * t + 2];
    const size = Math.max(span(nodes, a, b), span(nodes, b, c), span(nodes, c, a));
    for (let i = 0; i < 3; i++) centre[i] = (nodes[3 * a + i] + nodes[3 * b + i] + nodes[3 * c + i]) / 3;
    for (const i of near(centre, 0.75 * size))
      if (t !== triangleOf(facetSides[facetStart[free[i]]]) && isOver(t, places[i], size)) pairs[i].push(t);
  }
  function isOver(t: number, place: readonly number[], size: number): boolean {
    const normal = vectorAt(normals, t);
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const along = chord(nodes, startOf(cells, side), endOf(cells, side));
      const out = plus(vectorAt(place, 0), vectorAt(nodes, startOf(cells, side)), -1);
      if (dot(cross(along, out), normal) < -0.1 * size * norm(along)) return false;
    }
    return true;
  }
  return pairs;
}
