/** How well the vertices settle the shape of the parts that are no quadrics. */
import { type Facets, following, preceding } from "../facets.js";
import type { ImplicitFit } from "./implicit-fit.js";
import type { Patches } from "./patches.js";

/**
 * For each triangle of a free patch, how far apart the fits at the two ends of a side put the middle of that side, at
 * most. Nothing if there is no such triangle.
 *
 * @param kept 1 for each edge that follows its midside node.
 */
export function misfitsOf(
  { nodes, cells, cellEdges, normals }: Facets,
  { list, fitAt }: Patches,
  kept: Uint8Array,
): Float64Array | undefined {
  const free = list.filter(({ kind }) => kind === "free");
  if (free.length === 0) return undefined;
  /** How far a fit rises over the middle of a chord, along the normal of a triangle. */
  function riseOf(fit: ImplicitFit, a: number, b: number, t: number): number {
    const level = (fit.atNode(nodes, a) + fit.atNode(nodes, b)) / 2;
    const middle = (i: number): number => (nodes[3 * a + i] + nodes[3 * b + i]) / 2;
    const value = fit.at(middle(0), middle(1), middle(2));
    return (level - value) / (fit.gx * normals[3 * t] + fit.gy * normals[3 * t + 1] + fit.gz * normals[3 * t + 2]);
  }
  const misfits = new Float64Array(cells.length / 3);
  for (const { triangles, strips } of free) {
    for (const t of triangles) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        if (kept[cellEdges[side]] || strips?.straight.has(cellEdges[side])) continue;
        const [from, to] = [following(side), preceding(side)];
        const gap = riseOf(fitAt(from)!, cells[from], cells[to], t) - riseOf(fitAt(to)!, cells[from], cells[to], t);
        misfits[t] = Math.max(misfits[t], Math.abs(gap));
      }
    }
  }
  return misfits;
}
