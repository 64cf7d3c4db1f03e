/** The shape of a smooth part that is no quadric, vertex by vertex. */
import { triangleOf } from "../facets.js";
import { span, type Vector } from "../vectors.js";
import { CUBIC, type ImplicitFit } from "./implicit-fit.js";
import { fitAbout, Sectors, type Survey } from "./neighbours.js";
import type { Strips } from "./strips.js";

export interface Patch {
  /** A `facet` is left flat for want of anything to tell by. A `free` patch has a fit for each vertex. */
  readonly kind: "panel" | "facet" | "quadric" | "free";
  readonly triangles: readonly number[];
  readonly fit?: ImplicitFit;
  /** Of a free patch. */
  readonly strips?: Strips;
}

/** A free patch with fewer triangles than this is a gap between others, and is fitted together with them. */
export const GAP = 12;

/** Five pairs of nodes along a strip, which is as far as two rings reach elsewhere. */
const ALONG_STRIP = 9;

/** A fit that misses the next vertices by this part of their distance does not tell the shape between them. */
const MISFIT = 5e-3;

/** Gives the cubic that fits the rings round a vertex. They stop at other patches, where the curvature may jump. */
export function localFits(
  survey: Survey,
  list: readonly Patch[],
  patchOf: Int32Array,
  doubtful: Set<number>,
): (corner: number) => ImplicitFit {
  const { facets, across, tolerance } = survey;
  const isShared = ({ kind, triangles }: Patch): boolean =>
    kind === "quadric" || (kind === "free" && triangles.length < GAP);
  const sectors = new Sectors(survey, (side) => {
    const own = list[patchOf[triangleOf(side)]],
      other = list[patchOf[triangleOf(across[side])]];
    return own === other || (own.kind !== other.kind && isShared(own) && isShared(other));
  });
  const fits = new Map<number, ImplicitFit>();
  const scratch = new Float64Array(CUBIC * (CUBIC + 1));

  function fitTo(
    nodes: readonly number[],
    inner: number,
    normal: Vector,
    closing: boolean,
    strips?: Strips,
  ): ImplicitFit {
    const { fit, radius, slope } = fitAbout(facets.nodes, nodes, normal, CUBIC, scratch);
    // What a cubic leaves out is of the fourth order.
    fit.expect(tolerance / 2 + 0.02 * radius * slope ** 3, slope, closing ? 1 : 1e-6);
    for (let i = 0; i < nodes.length; i++) fit.add(facets.nodes, nodes[i], i === 0 ? 3 : i < inner ? 1 : 0.2);
    for (const node of strips ? nodes : []) {
      const ruling = strips!.rulings.get(node);
      if (ruling) fit.straighten(ruling.from, ruling.to, 0.2);
    }
    return fit.solve();
  }

  /** Whether F rises along the normal at the first ring of nodes, about as steeply as at its middle. */
  function isSheet(fit: ImplicitFit, nodes: readonly number[], normal: Vector, inner: number): boolean {
    for (let i = 1; i < inner; i++) {
      fit.atNode(facets.nodes, nodes[i]);
      const rise = fit.gx * normal[0] + fit.gy * normal[1] + fit.gz * normal[2];
      if (!(rise > 0.5 && rise < 1.5)) return false;
    }
    return true;
  }

  return (corner) => {
    const sector = sectors.of[corner];
    const known = fits.get(sector);
    if (known) return known;
    const { strips } = list[patchOf[triangleOf(corner)]];
    const { nodes, inner } = sectors.stencil(sector, strips?.isAll ? ALONG_STRIP : CUBIC + 3);
    const normal = sectors.normal(sector);
    let fit = fitTo(nodes, inner, normal, true, strips);
    // Points that zigzag lie on two sheets of a quadric.
    if (!isSheet(fit, nodes, normal, inner)) fit = fitTo(nodes, inner, normal, false, strips);
    for (let i = 1; i < inner; i++)
      if (Math.abs(fit.atNode(facets.nodes, nodes[i])) > tolerance + MISFIT * span(facets.nodes, nodes[0], nodes[i]))
        doubtful.add(triangleOf(corner));
    fits.set(sector, fit);
    return fit;
  };
}
