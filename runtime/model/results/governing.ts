import type { DofMap } from "../../assembly/dof-map.js";
import { type Zone, zoneFinder } from "../accuracy/survey.js";
import { pointIn } from "../site.js";
import { type Searched, findExtremes } from "./extremes.js";
import type { Extremes, FieldInfo } from "./result.js";

/** The fields that are finite everywhere. */
const FINITE = /^(w|u|theta|bearing)/;

/** Whether a field grows without bound at a singular point. */
export const spoils = ({ unbounded }: Pick<Zone, "unbounded">, field: string): boolean =>
  !FINITE.test(field) && (unbounded !== "shear forces" || field.startsWith("Q"));

/** The extremes outside the zones. A field that is finite in them keeps its own. Nothing if they cover the mesh. */
export function governingOf(
  dofs: DofMap,
  fields: readonly FieldInfo[],
  solution: Searched,
  zones: readonly Zone[],
  extremes: Extremes,
): Extremes | undefined {
  const zonesAt = zoneFinder(zones);
  const isSpoilt = (field: string, end: "min" | "max", among: Extremes = extremes): boolean =>
    zonesAt(among[field][end].at).some((zone) => spoils(zone, field));
  const wanted = (field: number, sign: number): boolean => isSpoilt(fields[field].name, sign > 0 ? "max" : "min");
  if (!fields.some((_, i) => wanted(i, 1) || wanted(i, -1))) return extremes;

  const spoilt = new Map(zones.map((zone) => [zone, [...fields.keys()].filter((i) => spoils(zone, fields[i].name))]));
  const masked =
    (evaluate: Searched["evaluate"]): Searched["evaluate"] =>
    (t, L, out) => {
      evaluate(t, L, out);
      for (const zone of zonesAt(pointIn(dofs.mesh, t, L))) for (const i of spoilt.get(zone)!) out[i] = NaN;
    };
  const { evaluate, recovery } = solution;
  const outside = {
    evaluate: masked(evaluate),
    recovery: recovery && { ...recovery, own: masked(recovery.own) },
  };
  const found = findExtremes(dofs, fields, outside, { wanted, otherwise: extremes });
  return fields.some(({ name }) => isSpoilt(name, "min", found) || isSpoilt(name, "max", found)) ? undefined : found;
}
