/** Divides a surface into flat panels, quadrics, and the smooth parts that are left. */
import { triangleOf } from "../facets.js";
import { span } from "../vectors.js";
import { CUBIC, type ImplicitFit } from "./implicit-fit.js";
import { components, fitAbout, Sectors, type Survey } from "./neighbours.js";
import { findPanels } from "./panels.js";
import { growQuadrics, planeCount, PROOF, wholeQuadric } from "./quadrics.js";

export interface Patch {
  /** A `facet` is left flat for want of anything to tell by. A `free` patch has a fit for each vertex. */
  readonly kind: "panel" | "facet" | "quadric" | "free";
  readonly triangles: readonly number[];
  readonly fit?: ImplicitFit;
}

export interface Patches {
  readonly list: readonly Patch[];
  readonly patchOf: Int32Array;
  /** The surface at a corner of a triangle, or nothing if that is flat. */
  fitAt(corner: number): ImplicitFit | undefined;
  /** Triangles whose shape the vertices do not settle. It grows as fits are asked for. */
  readonly doubtful: Set<number>;
}

/** A free patch with fewer triangles than this is a gap between others, and is fitted together with them. */
const GAP = 12;

/** A fit that misses the next vertices by this part of their distance does not tell the shape between them. */
const MISFIT = 2e-3;

export function findPatches(survey: Survey): Patches {
  const { planeOf, panels } = findPanels(survey);
  const list: Patch[] = [];
  const patchOf = new Int32Array(planeOf.length).fill(-1);
  const doubtful = new Set<number>();
  const free = (t: number): boolean => patchOf[t] < 0;
  function add(patch: Patch): void {
    for (const t of patch.triangles) patchOf[t] = list.length;
    list.push(patch);
  }
  for (const triangles of panels) add({ kind: "panel", triangles });
  for (const { triangles, fit } of patchOf.includes(-1) ? growQuadrics(survey, free, planeOf) : []) {
    const left = triangles.filter(free);
    if (left.length > 0.75 * triangles.length) add({ kind: "quadric", triangles: left, fit });
  }
  for (const triangles of components(survey, free)) {
    const planes = planeCount(triangles, planeOf);
    const isGap = triangles.length < GAP && triangles.some((t) => [0, 1, 2].some((k) => besideQuadric(3 * t + k)));
    const quadric = planes > 2 && !isGap ? wholeQuadric(survey, triangles) : undefined;
    if (quadric) add({ kind: "quadric", ...quadric });
    else if (planes > 2 || (isGap && triangles.length < 3) || !isLevel(triangles)) add({ kind: "free", triangles });
    else
      for (const plane of new Set(triangles.map((t) => planeOf[t])))
        add({ kind: "facet", triangles: triangles.filter((t) => planeOf[t] === plane) });
    if (planes > 1 && planes < PROOF && !isGap && !quadric?.fit.isRound()) doubtful.add(triangles[0]);
  }
  function besideQuadric(side: number): boolean {
    return survey.across[side] >= 0 && list[patchOf[triangleOf(survey.across[side])]]?.kind === "quadric";
  }
  /** Whether each plane among some triangles is a true one, and not a curve too gentle for the nodes' digits. */
  function isLevel(triangles: readonly number[]): boolean {
    const { normals } = survey.facets;
    const firsts = new Map(triangles.map((t) => [planeOf[t], t]));
    const cosine = (s: number, t: number): number =>
      [0, 1, 2].reduce((sum, i) => sum + normals[3 * s + i] * normals[3 * t + i], 0);
    return triangles.every((t) => Math.abs(cosine(t, firsts.get(planeOf[t])!)) > 1 - 1e-5);
  }

  let local: ((corner: number) => ImplicitFit) | undefined;
  function fitAt(corner: number): ImplicitFit | undefined {
    const patch = list[patchOf[triangleOf(corner)]];
    return patch.kind === "free" ? (local ??= localFits(survey, list, patchOf, doubtful))(corner) : patch.fit;
  }
  return { list, patchOf, fitAt, doubtful };
}

/** Gives the cubic that fits the rings round a vertex. They stop at other patches, where the curvature may jump. */
function localFits(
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

  return (corner) => {
    const sector = sectors.of[corner];
    const known = fits.get(sector);
    if (known) return known;
    const { nodes, inner } = sectors.stencil(sector, CUBIC + 3);
    const { fit, radius, slope } = fitAbout(facets.nodes, nodes, sectors.normal(sector), CUBIC, scratch);
    // What a cubic leaves out is of the fourth order.
    fit.expect(tolerance / 2 + 2e-3 * radius * slope ** 3, slope);
    for (let i = 0; i < nodes.length; i++) fit.add(facets.nodes, nodes[i], i === 0 ? 3 : i < inner ? 1 : 0.2);
    fit.solve();
    for (let i = 1; i < inner; i++)
      if (Math.abs(fit.atNode(facets.nodes, nodes[i])) > tolerance + MISFIT * span(facets.nodes, nodes[0], nodes[i]))
        doubtful.add(triangleOf(corner));
    fits.set(sector, fit);
    return fit;
  };
}
