/** Warnings of values that are taken where the theory, or the mesh, has none to trust. */
import { formatLength } from "../../mesh/allowance.js";
import { type Point, distance, formatPlace } from "../../mesh/mesh-data.js";
import type { Location } from "../../mesh/locate.js";
import { isInterior } from "../../mesh/mesh.js";
import { FORCE, MOMENT, STRAIN } from "../accuracy/interruptions.js";
import type { Linework } from "../accuracy/linework.js";
import { type Survey, type Zone, isOn, zoneFinder } from "../accuracy/survey.js";
import { steppingOf } from "../scope.js";
import { extentOf, nodeAt } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { angleBetween } from "../supports/curves.js";
import { spoils } from "./governing.js";
import type { Extreme, Extremes } from "./result.js";
import { MOMENTS, greatestOf } from "./scales.js";
import type { FieldSolution } from "./solution.js";

/** From this turn, the corner between two chords of a hole raises the stress there by a few per cent. */
const CHORDS = (5 * Math.PI) / 180;
/** A field that reaches this part of its peak away from all singular points does not owe the peak to them. */
const LEVEL = 0.98;
/** A shear force is doubtful if it may be off by this part of itself, and of a fifth of the greatest. */
const DOUBTFUL = 0.1;
/** Beside a singular point, the fits differ among themselves this many times more than their blend is off. */
const STEEP = 3;

const described = ({ at, kind }: Zone): string => `${formatPlace(at)}, ${kind.startsWith("end") ? "an" : "a"} ${kind}`;

/** The greatest first and least second principal value, or the greater extreme of another field, if it is not small beside the others. */
function peaksOf(extremes: Extremes, fields: readonly string[]): (Extreme & { field: string })[] {
  const largest = Math.max(...fields.flatMap((name) => [-extremes[name].min.value, extremes[name].max.value]));
  return fields.flatMap((field) => {
    const { min, max } = extremes[field];
    const peak = field.endsWith("1") || (!field.endsWith("2") && max.value > -min.value) ? max : min;
    return max.value - min.value > 1e-6 * largest && Math.abs(peak.value) > 0.2 * largest ? [{ ...peak, field }] : [];
  });
}

interface Peaks {
  readonly extremes: Extremes;
  readonly governing?: Extremes;
}

/** Under a uniform moment, all shear is round-off. */
function hasShear({ mesh }: Structure, extremes: Extremes): boolean {
  return greatestOf(extremes, /^Q/) * extentOf(mesh) > 1e-3 * greatestOf(extremes, MOMENTS);
}

/** The singular point at which one of some fields peaks, and stands out from its values elsewhere. */
function peakingZone(
  zones: readonly Zone[],
  fields: readonly string[],
  { extremes, governing }: Peaks,
): Zone | undefined {
  const zonesAt = zoneFinder(zones, "reach");
  return peaksOf(extremes, fields).flatMap(({ field, at, value }) => {
    const away = governing?.[field][value > 0 ? "max" : "min"];
    const isLevel = away && zonesAt(away.at).length === 0 && away.value / value > LEVEL;
    return isLevel ? [] : zonesAt(at).filter((zone) => spoils(zone, field));
  })[0];
}

/** Warns if an extreme lies where the theory has no finite value. */
export function warnOfSingularPeaks(site: Structure, { lines }: Survey, zones: readonly Zone[], peaks: Peaks): void {
  const { singularFields, warnings, bending } = site;
  const { type } = steppingOf(site.model) ?? {};
  const what = bending ? "moments" : "stresses";
  const unbounded = "where they are singular and may grow without bound as the mesh is refined";
  const zone = peakingZone(zones, singularFields, peaks);
  // One load case speaks for all.
  const isTold = (start: string): boolean =>
    [...warnings].some((told) => told.startsWith(start) && told.includes(unbounded));
  if (isTold(`the ${what}`)) return;
  if (zone) {
    const governing = type === "transient" ? "peaks in time" : "governing values";
    const shear = bending && !type ? ", and take the shear force there from a cut" : "";
    warnings.add(
      `the ${what} peak at ${described(zone)}, ${unbounded}; design from the ${governing}, which are read at a ` +
        `distance${shear}`,
    );
    return;
  }
  // A thick plate's shear forces are finite at the mildest points.
  const shearing = zones.filter(({ strength }) => !site.shears || strength < 1);
  const inShear = hasShear(site, peaks.governing ?? peaks.extremes) && peakingZone(shearing, ["Qx", "Qy"], peaks);
  if (inShear && !isTold("the shear"))
    warnings.add(
      `the shear forces peak at ${described(inShear)}, ${unbounded}${type ? "" : "; take the total across a cut"}`,
    );
  const kink = peaksOf(peaks.extremes, singularFields).find(({ at }) => isBetweenChords(site, lines, [...at]));
  if (!kink) return;
  warnings.add(
    `the ${what} peak at ${formatPlace(kink.at)}, where two straight sides meet; if they stand for a curve, the peak ` +
      "may be a tenth off: give the curve a smaller size",
  );
}

/** Whether a point is a node of a free edge, at which the material spans more than a straight angle. */
function isBetweenChords({ mesh, locator }: Structure, lines: Linework, at: Point): boolean {
  const locations = locator.locateAll(...at);
  const node = locations.length > 0 ? nodeAt(mesh, { at, locations }) : undefined;
  const ends = Array.from(mesh.namedEdges.get("boundary")!)
    .filter((edge) => !lines.held.has(edge))
    .flatMap((edge) => lines.ends.get(edge)!.filter((end) => end.node === node));
  const [left, right] = ends.sort((a, b) => Number(b.materialOnLeft) - Number(a.materialOnLeft));
  const opening = right ? angleBetween(left.chord, right.chord) : 0;
  return opening < 0 && opening > CHORDS - Math.PI;
}

export function warnOfSingularProbes(site: Structure, zones: readonly Zone[]): void {
  const zonesAt = zoneFinder(zones);
  const [first, ...others] = site.probes.flatMap(({ at }, i) =>
    zonesAt(at)
      .filter((zone) => isOn(site, zone, at))
      .slice(0, 1)
      .map((zone) => ({ i, zone })),
  );
  if (!first) return;
  const { unbounded, strength } = first.zone;
  const what = unbounded === "moments" ? "moments and shear forces" : unbounded;
  site.warnings.add(
    `probes[${first.i}] is on the singular point ${described(first.zone)}: its ${what} have no finite value` +
      `${strength === 0 ? ", nor has its displacement" : ""}, and those shown mean nothing` +
      (others.length > 0 ? `; so it is with ${others.length} more of the probes` : ""),
  );
}

/** Warns of the shear forces at the probes and the peak, where the mesh does not settle them. */
export function warnOfShear(
  site: Structure,
  { recovery, probe }: FieldSolution,
  zones: readonly Zone[],
  { extremes, governing = extremes }: Peaks,
): void {
  const { locator, probes, warnings } = site;
  if (!recovery || [...warnings].some((told) => told.includes("may be off by about") && told.includes("shear force")))
    return;
  const zonesAt = zoneFinder(zones);
  const largest = greatestOf(governing, /^Q/);
  if (!hasShear(site, governing)) return;
  const peaks = peaksOf(governing, ["Qx", "Qy"]).map(({ at: [x, y] }) => ({
    place: { at: [x, y] as Point, locations: locator.locateAll(x, y) },
    name: "the greatest shear force",
  }));
  const asked = probes.map((place, i) => ({ place, name: `the shear force of probes[${i}]` }));
  for (const { place, name } of [...asked, ...peaks]) {
    if (place.locations.length === 0 || zonesAt(place.at).some((zone) => isOn(site, zone, place.at))) continue;
    const { Qx, Qy } = probe(place);
    const doubt = recovery.doubtAt(place);
    const isSteep = zones.some((zone) => distance(zone.at, place.at) < 1.1 * zone.radius);
    if (!(doubt > (isSteep ? STEEP : 1) * DOUBTFUL * Math.max(Math.hypot(Qx, Qy), largest / 5))) continue;
    warnings.add(
      `${name}, at ${formatPlace(place.at)}, may be off by about ${formatLength(doubt, 1)}; give the mesh a smaller size there, or ` +
        "take the total across a cut",
    );
    return;
  }
}

/** A probe on a line is the mean of its two sides, which is neither's shear force. */
export function noteProbesOnLines({ mesh, probes, notes }: Structure, interruptions: Uint8Array): void {
  const isOnLine = ({ triangle, L }: Location): boolean =>
    L.some((part, k) => {
      const edge = mesh.triangleEdges[3 * triangle + k];
      return part < 1e-9 && isInterior(mesh, edge) && (interruptions[edge] & (FORCE | MOMENT | STRAIN)) !== 0;
    });
  const first = probes.findIndex(({ locations }) => locations.some(isOnLine));
  if (first < 0) return;
  notes.add(
    `probes[${first}] is on a wall, a beam, a loaded line or a step, and gives the mean of its two sides; for shear ` +
      "forces and whatever else jumps there, probe just to either side",
  );
}
