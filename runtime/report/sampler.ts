import type { FieldInfo, Result, Solution } from "../model/results/result.js";
import type { Tracer } from "./contours.js";
import { listedFields } from "./fields.js";
import { sampleFields } from "./lattice.js";
import { type State, envelopedCases } from "./states.js";

/** The most samples that are kept, of 8 bytes each. */
const MAX_KEPT = 12e6;

/**
 * A function that samples some fields of a state on a tracer's lattice. The cases of an envelope serve both its bounds
 * and their own plots, so their samples are kept.
 */
export function samplerOf(
  result: Result,
  { lattice, small }: Tracer,
): (solution: State["solution"], fields: readonly FieldInfo[]) => Float64Array[] {
  const read = (solution: Solution, fields: readonly FieldInfo[]): Float64Array[] => {
    const indices = fields.map((field) => result.fields.indexOf(field));
    return sampleFields(result.mesh, lattice, solution, result.fields.length, indices, small);
  };
  const cases = result.analysis === "static" && result.envelope ? envelopedCases(result.cases, result.envelope) : [];
  const listed = listedFields(result.fields);
  const room = MAX_KEPT / (listed.length * result.triangles * lattice.points.length);
  const kept = new Map<Solution, Float64Array[] | undefined>(cases.slice(0, room).map((each) => [each, undefined]));

  function samplesOf(solution: Solution, fields: readonly FieldInfo[]): Float64Array[] {
    if (!kept.has(solution) || !fields.every((field) => listed.includes(field))) return read(solution, fields);
    const all = kept.get(solution) ?? read(solution, listed);
    kept.set(solution, all);
    return fields.map((field) => all[listed.indexOf(field)]);
  }

  return (solution, fields) => {
    if (!("bound" in solution)) return samplesOf(solution, fields);
    const pick = Math[solution.bound];
    const bounds = samplesOf(cases[0], fields).map((values) => values.slice());
    for (const each of cases.slice(1)) {
      samplesOf(each, fields).forEach((values, k) => {
        for (let i = 0; i < values.length; i++) bounds[k][i] = pick(bounds[k][i], values[i]);
      });
    }
    return bounds;
  };
}
