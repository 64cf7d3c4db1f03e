/** The error of the mesh, from the residuals of a solution. */
import { CENTROID, isInterior, signedArea } from "../../mesh/mesh.js";
import { fieldsOf } from "../loads/components.js";
import type { Placed } from "../placed.js";
import { followsCurves } from "../rims/bending.js";
import type { Load } from "../schema.js";
import { pointIn } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { byNode, gapAt, middleOf } from "../supports/edge-ends.js";
import { hasStrains } from "../supports/traces.js";
import { RESIDUALS, type Residuals, type Subject, residualsOf } from "./residuals.js";
import { type Survey, type Zone, zoneFinder } from "./survey.js";
import { shortfallAt, weightsOf } from "./weights.js";

/**
 * Of the triangles away from all corners, one in so many is looked at, within these bounds. The modes share that
 * number, down to the fewest.
 */
const SAMPLE = { stride: 14, least: 72, most: 400, fewest: 16 };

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
  /** The singular points that only its solution shows. */
  readonly liftOffs?: readonly Zone[];
}

export interface Estimated extends Subject {
  readonly loads: readonly Placed<Load>[];
  readonly zones: readonly Zone[];
  /** What the error is measured against: the strain energy. */
  readonly energy: number;
}

export function estimateError(structure: Structure, survey: Survey, subject: Estimated): Estimate {
  const { mesh, model } = structure;
  const { lines } = survey;
  const isPlain = !structure.bending?.temperatures.some(Boolean) && !isSettled(structure);
  const residuals = residualsOf(structure, subject, (edge) => {
    const line = lines.held.get(edge);
    if (!line || !isPlain || line.traces.some(({ value }) => value)) return false;
    return structure.supports[line.support].spec.tension !== false && lines.ends.get(edge)![0].curvature === 0;
  });
  const [weights, own] = [weightsOf(structure), new Float64Array(RESIDUALS)];
  const fans = new Map<number, number>();
  for (const { fan, strength } of subject.zones) for (const t of fan) fans.set(t, Math.min(strength, fans.get(t) ?? 1));

  const parts = model.tolerance === undefined ? undefined : new Float64Array(mesh.triangles.length / 3);
  let sum = 0;
  function add(t: number, part: number): void {
    sum += part;
    if (parts) parts[t] += part;
  }
  if (!samples.has(lines)) samples.set(lines, sampleOf(structure, survey));
  const sample = samples.get(lines)!;
  for (const { triangle, share } of sample) {
    residuals.of(triangle, own);
    let part = 0;
    for (let i = 0; i < weights.length; i++) part += weights[i] * own[i];
    add(triangle, part * share * shortfallAt(structure, fans.get(triangle) ?? 1));
  }
  if (subject.load.unfitted) {
    const works = sample.map(({ triangle, share }) => {
      const { work, doubt } = residuals.unfitted(triangle);
      add(triangle, share * doubt);
      return share * work;
    });
    // What is left out in one triangle may make up for that in another.
    const net = Math.abs(works.reduce((a, b) => a + b)) / works.reduce((a, b) => a + Math.abs(b), 0) || 0;
    works.forEach((work, i) => add(sample[i].triangle, net * Math.abs(work)));
  }
  addCurves(structure, survey, residuals, subject.loads, add);
  const { error: ofForces = 0, parts: partsOfForces } = structure.solvedError ?? {};
  if (partsOfForces) partsOfForces.forEach((part, t) => add(t, part * subject.energy));
  else sum += ofForces * subject.energy;

  const whole = subject.energy + sum || 1;
  if (!parts) return { error: sum / whole };
  const unbounded = subject.zones.filter(({ strength }) => strength === 0);
  const zonesAt = zoneFinder(unbounded);
  for (const { fan } of unbounded) for (const t of fan) parts[t] = 0;
  const isLeftOut = (t: number): boolean => unbounded.length > 0 && zonesAt(pointIn(mesh, t, CENTROID)).length > 0;
  return { error: sum / whole, parts: parts.map((part, t) => (isLeftOut(t) ? 0 : part / whole)) };
}

const isSettled = ({ cases }: Structure): boolean =>
  cases.some(({ loads }) => loads.some(({ spec }) => "settlement" in spec && typeof spec.settlement !== "number"));

/** Some triangles, and how many each stands for. */
type Sample = readonly { readonly triangle: number; readonly share: number }[];

const samples = new WeakMap<Survey["lines"], Sample>();

/**
 * With a tolerance, all triangles. Otherwise those at corners and singular points, where the error gathers, and some of
 * the others, of which a large one is likelier to be taken.
 */
function sampleOf({ mesh, model: { analysis, tolerance } }: Structure, { lines, zones }: Survey): Sample {
  const { triangles } = mesh;
  const count = triangles.length / 3;
  const modes = analysis?.type === "vibration" || analysis?.type === "buckling" ? (analysis.modes ?? 6) : 1;
  const budget = Math.min(SAMPLE.most, Math.max(SAMPLE.least, count / SAMPLE.stride));
  const wanted = tolerance === undefined ? Math.max(SAMPLE.fewest, budget / modes) : Infinity;
  const marked = new Uint8Array(mesh.nodes.length / 2);
  for (const [node, meeting] of byNode([...lines.ends.values()].flat()))
    marked[node] = Number(meeting.length !== 2 || !meeting[0].twin);
  for (const { fan } of zones) for (const t of fan) for (let k = 0; k < 3; k++) marked[triangles[3 * t + k]] = 1;
  const sample = [];
  let area = 0;
  for (let t = 0; t < count; t++) area += Math.abs(signedArea(mesh, t));
  for (let t = 0; t < count; t++) {
    const isMarked = marked[triangles[3 * t]] + marked[triangles[3 * t + 1]] + marked[triangles[3 * t + 2]] > 0;
    const likely = (wanted * (Math.abs(signedArea(mesh, t)) / area + 1 / count)) / 2;
    const chance = isMarked || count <= wanted ? 1 : Math.min(1, likely);
    // The golden ratio spreads the choice evenly, and keeps step with no regular mesh.
    if ((t * 0.6180339887498949) % 1 < chance) sample.push({ triangle: t, share: 1 / chance });
  }
  return sample;
}

/** The energy of the slivers between chords and their curves, of which a rim leaves only a little. */
function addCurves(
  structure: Structure,
  { lines }: Survey,
  { along }: Residuals,
  loads: readonly Placed<Load>[],
  add: (triangle: number, part: number) => void,
): void {
  const { mesh, model, element, bending } = structure;
  const followsCurve = bending ? followsCurves(element.metadata) : hasStrains(structure);
  const hasRim = followsCurve && model.corners?.rim !== false;
  const lineForces = loads
    .filter(({ spec, edges }) => "lineForce" in spec && edges)
    .map((load) => ({ edges: new Set(load.edges), field: fieldsOf(load).fields[0] }));
  for (const [edge, [start, end]] of lines.ends) {
    if (start.turn === 0 && end.turn === 0) continue;
    const kind = lines.held.get(edge)?.kind;
    const isPolygon = start.guessed && !kind && !isInterior(mesh, edge) && model.tolerance === undefined;
    const sliver = Math.abs((2 / 3) * start.length * gapAt(start, end, 0.5));
    if (isPolygon) continue;
    const left = hasRim && (kind === "fixed" || lines.steps.has(edge)) ? start.turn ** 2 / 2 : 1;
    const [t, other] = mesh.edgeTriangles.subarray(2 * edge, 2 * edge + 2);
    const [here, there] = [t, other].map((triangle) =>
      triangle < 0
        ? { energy: 0, work: 0, motion: 0 }
        : along(triangle, mesh.triangleEdges.indexOf(edge, 3 * triangle) % 3),
    );
    add(t, sliver * Math.abs(left * (here.energy - there.energy) - (here.work - there.work)));
    // A chord is shorter than its arc, and lies beside it.
    const { at } = middleOf(mesh, edge);
    const force = lineForces.reduce((sum, { edges, field }) => sum + (edges.has(edge) ? field.at(...at) : 0), 0);
    add(t, (Math.abs(force * here.motion) * start.length * start.turn ** 2) / 6);
  }
}
