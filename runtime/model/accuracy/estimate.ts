/** The error of the mesh, from the residuals of a solution. */
import { CENTROID, isInterior, signedArea } from "../../mesh/mesh.js";
import { followsCurves } from "../rims/bending.js";
import { pointIn } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { byNode, gapAt } from "../supports/edge-ends.js";
import { hasStrains } from "../supports/traces.js";
import { RESIDUALS, type Residuals, type Subject, residualsOf } from "./residuals.js";
import { type Survey, type Zone, zoneFinder } from "./survey.js";
import { shortfallAt, weightsOf } from "./weights.js";

/** Of the triangles away from all corners, so many are looked at; or one in so many, if that is more. */
const SAMPLE = { least: 120, stride: 12 };

export interface Estimate {
  /** Relative to the energy. */
  readonly error: number;
  /** With a `tolerance`: each triangle's part of it, without those at points of infinite energy. */
  readonly parts?: Float64Array;
}

/** A load case or a mode, with what a refinement needs to know of it. */
export interface Found<Result> {
  readonly result: Result;
  readonly estimate?: Estimate;
  readonly roundOff: number;
}

export interface Estimated extends Subject {
  readonly zones: readonly Zone[];
  /** What the error is measured against: the strain energy. */
  readonly energy: number;
}

export function estimateError(structure: Structure, survey: Survey, subject: Estimated): Estimate {
  const { mesh, model } = structure;
  const { lines } = survey;
  const count = mesh.triangles.length / 3;
  const isPlain = !structure.bending?.temperatures.some(Boolean) && !isSettled(structure);
  const residuals = residualsOf(structure, subject, (edge) => {
    const line = lines.held.get(edge);
    if (!line || !isPlain || line.traces.some(({ value }) => value)) return false;
    return structure.supports[line.support].spec.tension !== false && lines.ends.get(edge)![0].curvature === 0;
  });
  const weights = weightsOf(structure);
  const parts = new Float64Array(count);
  const own = new Float64Array(RESIDUALS);
  const shares = model.tolerance === undefined ? sharesOf(structure, survey) : undefined;
  const fans = new Map<number, number>();
  for (const { fan, strength } of subject.zones) for (const t of fan) fans.set(t, Math.min(strength, fans.get(t) ?? 1));
  for (let t = 0; t < count; t++) {
    if (shares && shares[t] === 0) continue;
    residuals.of(t, own);
    for (let i = 0; i < weights.length; i++) parts[t] += weights[i] * own[i];
    parts[t] *= (shares?.[t] ?? 1) * (fans.has(t) ? shortfallAt(structure, fans.get(t)!) : 1);
  }
  if (subject.load.unfitted) {
    const works = parts.map((_, t) => (shares?.[t] === 0 ? 0 : (shares?.[t] ?? 1) * residuals.unfitted(t)));
    // What is left out in one triangle may make up for that in another.
    const net = Math.abs(works.reduce((a, b) => a + b)) / works.reduce((a, b) => a + Math.abs(b), 0) || 0;
    works.forEach((work, t) => (parts[t] += net * Math.abs(work)));
  }
  addCurves(structure, survey, residuals, parts);
  const sum = parts.reduce((a, b) => a + b);
  const whole = subject.energy + sum || 1;
  if (model.tolerance === undefined) return { error: sum / whole };
  const unbounded = subject.zones.filter(({ strength }) => strength === 0);
  const zonesAt = zoneFinder(unbounded);
  for (const { fan } of unbounded) for (const t of fan) parts[t] = 0;
  const isLeftOut = (t: number): boolean => unbounded.length > 0 && zonesAt(pointIn(mesh, t, CENTROID)).length > 0;
  return { error: sum / whole, parts: parts.map((part, t) => (isLeftOut(t) ? 0 : part / whole)) };
}

const isSettled = ({ cases }: Structure): boolean =>
  cases.some(({ loads }) => loads.some(({ spec }) => "settlement" in spec && typeof spec.settlement !== "number"));

/**
 * How many triangles each one stands for; 0 if it is passed over. Those at corners and singular points, where the error
 * gathers, stand for themselves, and of the others a large one is likelier to be taken.
 */
function sharesOf({ mesh }: Structure, { lines, zones }: Survey): Float64Array | undefined {
  const { triangles } = mesh;
  const count = triangles.length / 3;
  const wanted = Math.max(SAMPLE.least, count / SAMPLE.stride);
  if (count <= wanted) return undefined;
  const marked = new Uint8Array(mesh.nodes.length / 2);
  for (const [node, meeting] of byNode([...lines.ends.values()].flat()))
    marked[node] = Number(meeting.length !== 2 || !meeting[0].twin);
  for (const { fan } of zones) for (const t of fan) for (let k = 0; k < 3; k++) marked[triangles[3 * t + k]] = 1;
  const shares = new Float64Array(count);
  let area = 0;
  for (let t = 0; t < count; t++) area += shares[t] = Math.abs(signedArea(mesh, t));
  for (let t = 0; t < count; t++) {
    const isMarked = marked[triangles[3 * t]] + marked[triangles[3 * t + 1]] + marked[triangles[3 * t + 2]] > 0;
    const chance = isMarked ? 1 : Math.min(1, (wanted * (shares[t] / area + 1 / count)) / 2);
    // The golden ratio spreads the choice evenly, and keeps step with no regular mesh.
    shares[t] = (t * 0.6180339887498949) % 1 < chance ? 1 / chance : 0;
  }
  return shares;
}

/** The energy of the slivers between chords and their curves, of which a rim leaves only a little. */
function addCurves(structure: Structure, { lines }: Survey, { along }: Residuals, parts: Float64Array): void {
  const { mesh, model, element, bending } = structure;
  const followsCurve = bending ? followsCurves(element.metadata) : hasStrains(structure);
  const hasRim = followsCurve && model.corners?.rim !== false;
  for (const [edge, [start, end]] of lines.ends) {
    const kind = lines.held.get(edge)?.kind;
    const isPolygon = start.guessed && !kind && !isInterior(mesh, edge) && model.tolerance === undefined;
    const sliver = Math.abs((2 / 3) * start.length * gapAt(start, end, 0.5));
    if (sliver === 0 || isPolygon) continue;
    const left = hasRim && (kind === "fixed" || isInterior(mesh, edge)) ? start.turn ** 2 / 2 : 1;
    const [t, other] = mesh.edgeTriangles.subarray(2 * edge, 2 * edge + 2);
    const densityIn = (triangle: number): number => {
      const { energy, work } = along(triangle, mesh.triangleEdges.indexOf(edge, 3 * triangle) % 3);
      return energy - work;
    };
    parts[t] += left * sliver * Math.abs(densityIn(t) - (other < 0 ? 0 : densityIn(other)));
  }
}
