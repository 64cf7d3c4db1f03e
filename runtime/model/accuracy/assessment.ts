/** The fields of a solved load case, their extremes, and how far all that can be trusted. */
import { findExtremes } from "../results/extremes.js";
import { governingOf } from "../results/governing.js";
import type { Extremes } from "../results/result.js";
import { isUnstrained } from "../results/scales.js";
import { noteProbesOnLines, warnOfShear, warnOfSingularPeaks } from "../results/singular-peaks.js";
import { type FieldSolution, solutionOf } from "../results/solution.js";
import type { System } from "../system.js";
import { type Estimate, estimateError } from "./estimate.js";
import { interruptionsOf } from "./interruptions.js";
import { netLoadOf } from "./net-load.js";
import { recoverShear } from "./shear-recovery.js";
import { type Survey, type Zone, zonesUnder } from "./survey.js";
import { warnOfThinTheory } from "./thin-theory.js";

const MOST_SUSPECTS = 100;

interface Assessment {
  /** With the shear forces recovered. */
  readonly solution: FieldSolution;
  readonly zones: readonly Zone[];
  readonly extremes: Extremes;
  readonly governing?: Extremes;
  readonly estimate?: Estimate;
}

/** `own` has the element's own fields, and `energy` is what their error is measured against. */
export function assess(
  { structure, dofs }: System,
  survey: Survey,
  index: number,
  own: FieldSolution,
  energy: number,
): Assessment {
  const { fields, cases, bending, stretching, prestress } = structure;
  const { loads } = cases[index];
  const interruptions = interruptionsOf(structure, survey.lines, loads);
  // A shell, or a plate under in-plane forces, carries a part of its load otherwise than by bending.
  const load = bending && stretching ? undefined : netLoadOf(structure, loads);
  const recovery = recoverShear(structure, survey.lines, own.evaluate, interruptions, prestress ? undefined : load);
  const solution = recovery ? { ...solutionOf(structure, recovery.evaluate), recovery } : own;

  const zones = zonesUnder(survey.zones, loads);
  const suspects = zones.slice(0, MOST_SUSPECTS).flatMap(({ fan, strength }) => (strength < 1 ? fan : []));
  const extremes = findExtremes(dofs, fields, solution, { suspects });
  const governing = zones.length > 0 ? governingOf(dofs, fields, solution, zones, extremes) : undefined;
  noteProbesOnLines(structure, interruptions);
  if (zones.length > 0 && !governing) {
    structure.warnings.add(
      "no point is further than half the thickness from all singular points, so there are no governing values, and the " +
        "extremes depend on the mesh; design from cuts and reactions",
    );
  } else if (!isUnstrained(structure, governing ?? extremes)) {
    warnOfSingularPeaks(structure, survey, zones, { extremes, governing });
    warnOfShear(structure, solution, zones, { extremes, governing });
    warnOfThinTheory(structure, own, zones, energy);
  }
  const subject = load && { evaluate: own.evaluate, load, loads, interruptions, zones, energy, prestress: 1 };
  return { solution, zones, extremes, governing, estimate: subject && estimateError(structure, survey, subject) };
}
