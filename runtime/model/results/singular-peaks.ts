/** Warnings of values that are taken where the theory, or the mesh, has none to trust. */
import { formatLength } from "../../mesh/allowance.js";
import { distance, formatPlace } from "../../mesh/mesh-data.js";
import { signedArea } from "../../mesh/mesh.js";
import { type Survey, type Zone, isOn, zoneFinder } from "../accuracy/survey.js";
import { nodeAt } from "../site.js";
import type { Structure } from "../structure/structure.js";
import { angleBetween } from "../supports/curves.js";
import { byNode } from "../supports/edge-ends.js";
import { spoils } from "./governing.js";
import type { Extreme, Extremes } from "./result.js";
import type { FieldSolution } from "./solution.js";

/** From this turn, the corner between two chords of a hole raises the stress there by a few per cent. */
const CHORDS = (5 * Math.PI) / 180;
/** A shear force is doubtful if it may be off by this part of itself, and of a fifth of the greatest. */
const DOUBTFUL = 0.1;

const described = ({ at, kind }: Zone): string => `${formatPlace(at)}, a ${kind}`;

/** The greater in size of the extremes of each of some fields, if it is not small beside the others. */
function peaksOf(extremes: Extremes, fields: readonly string[]): (Extreme & { field: string })[] {
  const largest = Math.max(...fields.flatMap((name) => [-extremes[name].min.value, extremes[name].max.value]));
  return fields.flatMap((field) => {
    const { min, max } = extremes[field];
    const peak = max.value > -min.value ? max : min;
    return max.value - min.value > 1e-6 * largest && Math.abs(peak.value) > 0.2 * largest ? [{ ...peak, field }] : [];
  });
}

/** Warns if an extreme lies where the theory has no finite value. */
export function warnOfSingularPeaks(
  site: Structure,
  { lines }: Survey,
  zones: readonly Zone[],
  extremes: Extremes,
): void {
  const { mesh, singularFields, warnings, bending } = site;
  const zonesAt = zoneFinder(zones);
  const what = bending ? "moments" : "stresses";
  for (const { field, at } of peaksOf(extremes, singularFields)) {
    const zone = zonesAt(at).find((each) => spoils(each, field));
    if (zone) {
      warnings.add(
        `the ${what} peak at ${described(zone)}, where they are singular and may grow without bound as the mesh is ` +
          `refined; design from the governing values, which are read at a distance${bending ? ", and take the shear force there from a cut" : ""}`,
      );
      return;
    }
    const locations = site.locator.locateAll(...at);
    const node = locations.length > 0 ? nodeAt(mesh, { at: [...at], locations }) : undefined;
    const free = mesh.namedEdges.get("boundary")!.filter((edge) => !lines.held.has(edge));
    const meeting = byNode(Array.from(free).flatMap((edge) => lines.ends.get(edge)!)).get(node!) ?? [];
    const [left, right] = meeting.toSorted((a, b) => Number(b.materialOnLeft) - Number(a.materialOnLeft));
    const opening = right ? angleBetween(left.chord, right.chord) : 0;
    if (opening < 0 && opening > CHORDS - Math.PI && signedArea(mesh, locations[0].triangle) !== 0) {
      warnings.add(
        `the ${what} peak at ${formatPlace(at)}, where two straight sides meet; if they stand for a curve, the peak ` +
          "may be a tenth off: give the curve a smaller size",
      );
      return;
    }
  }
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
  { extremes, governing = extremes }: { extremes: Extremes; governing?: Extremes },
): void {
  const { locator, probes, warnings, mesh } = site;
  if (!extremes.Qx) return;
  const zonesAt = zoneFinder(zones);
  const sizeOf = (fields: readonly string[]): number =>
    Math.max(...fields.flatMap((name) => [-governing[name].min.value, governing[name].max.value]));
  const largest = sizeOf(["Qx", "Qy"]);
  if (largest * site.boundary.allowance() < 1e-6 * sizeOf(["M1", "M2"]) || mesh.triangles.length === 0) return;
  const [singular] = peaksOf(extremes, ["Qx", "Qy"]).flatMap(({ at }) => zonesAt(at));
  const isTold = [...warnings].some((warning) => warning.includes("are singular"));
  if (singular && !isTold) {
    warnings.add(
      `the shear forces peak at ${described(singular)}, where they are singular and may grow without bound as the mesh ` +
        "is refined; take the total across a cut",
    );
  }
  if (!recovery) return;
  const isClear = ({ at }: Extreme): boolean => zones.every((zone) => distance(zone.at, [...at]) > 1.1 * zone.radius);
  const peaks = peaksOf(governing, ["Qx", "Qy"])
    .filter(isClear)
    .map(({ at: [x, y] }) => ({
      place: { at: [x, y] as [number, number], locations: locator.locateAll(x, y) },
      name: "the greatest shear force",
    }));
  const asked = probes.map((place, i) => ({ place, name: `the shear force of probes[${i}]` }));
  for (const { place, name } of [...asked, ...peaks]) {
    if (place.locations.length === 0 || zonesAt(place.at).some((zone) => isOn(site, zone, place.at))) continue;
    const { Qx, Qy } = probe(place);
    const doubt = recovery.doubtAt(place);
    if (!(doubt > DOUBTFUL * Math.max(Math.hypot(Qx, Qy), largest / 5))) continue;
    warnings.add(
      `${name}, at ${formatPlace(place.at)}, may be off by about ${formatLength(doubt, 1)}; refine the mesh there, or ` +
        "take the total across a cut",
    );
    return;
  }
}
