/** Divides a surface into flat panels, quadrics, and the smooth parts that are left. */
import { triangleOf } from "../facets.js";
import { type ImplicitFit, QUADRIC } from "./implicit-fit.js";
import { GAP, localFits, type Patch } from "./local-fits.js";
import { components, type Survey } from "./neighbours.js";
import { findPanels } from "./panels.js";
import { growQuadrics, planeCount, PROOF, type Quadric, wholeQuadric } from "./quadrics.js";
import { ruledQuadric } from "./ruled-quadric.js";
import { stripsOf } from "./strips.js";

export interface Patches {
  readonly list: readonly Patch[];
  readonly patchOf: Int32Array;
  /** The surface at a corner of a triangle, or nothing if that is flat. */
  fitAt(corner: number): ImplicitFit | undefined;
  /** Triangles whose shape the vertices do not settle. It grows as fits are asked for. */
  readonly doubtful: Set<number>;
}

/** A few facets stand for a curve only if they are of one size; else they are more likely the panels of a section. */
function showsCurve(
  { facets: { areas, cells } }: Survey,
  triangles: readonly number[],
  planeOf: Int32Array,
  planes: number,
): boolean {
  if (planes >= PROOF)
    return (
      triangles.length > 16 || new Set(triangles.flatMap((t) => [...cells.subarray(3 * t, 3 * t + 3)])).size > QUADRIC
    );
  const sizes = new Map<number, number>();
  for (const t of triangles) sizes.set(planeOf[t], (sizes.get(planeOf[t]) ?? 0) + areas[t]);
  return triangles.length >= 2 * planes && Math.max(...sizes.values()) < 1.3 * Math.min(...sizes.values());
}

export function findPatches(survey: Survey): Patches {
  const { planeOf, panels } = findPanels(survey);
  const list: Patch[] = [];
  const patchOf = new Int32Array(planeOf.length).fill(-1);
  const doubtful = new Set<number>();
  const free = (t: number): boolean => patchOf[t] < 0;
  function add(patch: Patch): void {
    for (const t of patch.triangles) patchOf[t] = list.length;
    list.push(patch);
    if (patch.strips?.isKnuckle) doubtful.add(patch.triangles[0]);
  }
  /** A circular cylinder is ruled already, however its rims are cut. */
  function addQuadric(quadric: Quadric): void {
    const strips = quadric.fit.isRound(1e-4) ? undefined : stripsOf(survey, quadric.triangles, planeOf);
    if (!strips?.isAll || strips.rulings.size === 0) return add({ kind: "quadric", ...quadric });
    const ruled = ruledQuadric(survey, quadric, [...strips.rulings.values()]);
    if (strips.isKnuckle && ruled !== quadric) doubtful.add(quadric.triangles[0]);
    if (ruled || quadric.fit.isRound()) add({ kind: "quadric", ...(ruled ?? quadric) });
    else add({ kind: "free", triangles: quadric.triangles, strips });
  }
  for (const triangles of panels) add({ kind: "panel", triangles });
  for (const { triangles, fit } of patchOf.includes(-1) ? growQuadrics(survey, free, planeOf) : []) {
    const left = triangles.filter(free);
    if (left.length > 0.75 * triangles.length) addQuadric({ triangles: left, fit });
  }
  for (const triangles of components(survey, free)) {
    const planes = planeCount(triangles, planeOf);
    const isGap = triangles.length < GAP && triangles.some((t) => [0, 1, 2].some((k) => besideQuadric(3 * t + k)));
    const isCurve = planes > 2 && (isGap || showsCurve(survey, triangles, planeOf, planes));
    const quadric = isCurve && !isGap ? wholeQuadric(survey, triangles) : undefined;
    if (quadric) addQuadric(quadric);
    else if (isCurve || (isGap && triangles.length < 3) || (planes < 3 && !isLevel(triangles)))
      add({ kind: "free", triangles, strips: isGap ? undefined : stripsOf(survey, triangles, planeOf) });
    else
      for (const plane of new Set(triangles.map((t) => planeOf[t])))
        add({ kind: "facet", triangles: triangles.filter((t) => planeOf[t] === plane) });
    if (planes > 1 && (planes < PROOF || !isCurve) && !isGap && !quadric?.fit.isRound()) doubtful.add(triangles[0]);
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
