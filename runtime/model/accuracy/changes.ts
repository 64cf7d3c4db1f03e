/** The errors that a tolerance bounds: from the estimate, and from what changed since the mesh before. */
import { CENTROID } from "../../mesh/mesh.js";
import type { Analysed } from "../analyse.js";
import { spoils } from "../results/governing.js";
import type { CaseResult, ModeResult } from "../results/result.js";
import { DISPLACEMENTS, FORCES, MOMENTS, greatestOf, isUnstrained, roundOffOf } from "../results/scales.js";
import type { Structure } from "../structure/structure.js";
import { type Zone, isOn } from "./survey.js";

/** A value that is small beside the governing one is measured against this part of that. */
const SMALL = 0.1;
/** The changes may show that the estimate is too small, by up to this factor. */
const MOST_SHORTFALL = 4;

/** Up to this many dofs, a mesh is refined for a warning that it is too coarse. */
const FEW_DOFS = 5000;

export interface Errors {
  /** Of the worst strain energy or eigenvalue. */
  readonly energy: number;
  /** The estimate of each case or mode, before it was checked against the changes. */
  readonly estimates: readonly (number | undefined)[];
  /** Of each probe, in its worst case and field. It is infinite until there are two meshes. */
  readonly probes: readonly number[];
}

export function valueOf(result?: CaseResult | ModeResult): number {
  if (!result) return 0;
  return "strainEnergy" in result ? result.strainEnergy : (result.frequency ?? result.factor!);
}

export function errorsOf(now: Analysed, before?: { analysed: Analysed; errors: Errors }): Errors {
  const { structure, survey, found, result } = now;
  const estimates = found.map(({ estimate }) => estimate?.parts!.reduce((a, b) => a + b));
  const isBounded = survey.zones.every(({ strength }) => strength > 0);
  const earlier = before?.analysed.found.length === found.length ? before : undefined;
  const isStatic = result.analysis === "static";
  const probes = isStatic ? structure.probes.map(() => (earlier ? 0 : Infinity)) : [];

  const energies = found.map(({ result: own }, i) => {
    const estimate = estimates[i];
    if (!earlier) return estimate ?? Infinity;
    const [old, oldEstimate = 0] = [earlier.analysed.found[i].result, earlier.errors.estimates[i]];
    const change = Math.abs((valueOf(old) / valueOf(own)) ** (result.analysis === "vibration" ? 2 : 1) - 1) || 0;
    // If the error fell by little, what is left of it is more than the change.
    const gain = oldEstimate - (estimate ?? 0);
    const tail = gain > 0 ? Math.min(MOST_SHORTFALL, Math.max(1, estimate! / gain)) : 1;
    if ("extremes" in own) {
      structure.probes.forEach(({ at }, k) => {
        const zones = survey.zones.filter((zone) => isOn(structure, zone, at));
        probes[k] = Math.max(probes[k], tail * changeAt(structure, k, own, old as CaseResult, zones));
      });
    }
    if ("extremes" in own && isUnstrained(structure, own.governing ?? own.extremes)) return estimate ?? 0;
    // A shell has no estimate, and the error of its stretching may fall slowly.
    if (estimate === undefined) return 2 * change;
    // A change far beyond the last estimate shows that it missed something, which may still be there.
    if (isBounded && change > 2 * MOST_SHORTFALL * oldEstimate) return Math.max(change, estimate);
    const shortfall = isBounded && gain > 0.2 * oldEstimate ? change / gain : 1;
    return estimate * Math.min(MOST_SHORTFALL, Math.max(1, shortfall));
  });
  // A coarse mesh may have too few modes, or follow a load too poorly for its error to show.
  const hasWarned = (words: string): boolean =>
    result.dofs < FEW_DOFS && [...structure.warnings].some((warning) => warning.includes(words));
  const least = hasWarned("asked for") ? Infinity : hasWarned("varies too fast") ? 2 * structure.model.tolerance! : 0;
  return { energy: Math.max(least, ...energies), estimates, probes };
}

/** The worst relative change at a probe, of the fields that are finite there. Components are measured together. */
function changeAt(
  structure: Structure,
  probe: number,
  now: CaseResult,
  before: CaseResult,
  zones: readonly Zone[],
): number {
  const bounds = now.governing ?? now.extremes;
  const [moment, force, moved] = [MOMENTS, FORCES, DISPLACEMENTS].map((names) => greatestOf(bounds, names));
  // In a shell, a moment is as important as the membrane force that gives the same stress.
  const arm = structure.bending && structure.stretching ? structure.bending.h.at(0, CENTROID) / 6 : undefined;
  const noise = roundOffOf(structure, bounds);
  const groups: [RegExp, number][] = [
    [DISPLACEMENTS, moved <= noise.displacement ? Infinity : moved],
    [MOMENTS, moment <= noise.moment ? Infinity : Math.max(moment, arm ? force * arm : 0)],
    [FORCES, force <= noise.force ? Infinity : Math.max(force, arm ? moment / arm : 0)],
  ];
  const isFinite = (field: string): boolean => zones.every((zone) => zone.strength > 0 && !spoils(zone, field));
  const changes = groups.map(([names, governing]) => {
    const fields = Object.keys(bounds).filter((field) => names.test(field) && isFinite(field));
    const greatest = (of: (field: string) => number): number =>
      Math.max(0, ...fields.map((field) => Math.abs(of(field))));
    const scale = Math.max(
      SMALL * governing,
      greatest((field) => now.probes[probe][field]),
    );
    return greatest((field) => now.probes[probe][field] - before.probes[probe][field]) / scale || 0;
  });
  return Math.max(...changes);
}
