import { type Spectrum, bucklingSearch, naturalModes } from "../../analysis/eigenproblems.js";
import { ModelError } from "../../errors.js";
import type { Place } from "../site.js";
import { System, judgeRoundOff } from "../system.js";
import { participationOf } from "./effective-mass.js";
import { findExtremes } from "./extremes.js";
import { type BucklingResult, type ModeResult, type VibrationResult, withHidden } from "./result.js";
import { createSolution } from "./solution.js";

type Buckling = "bucklingFactors" | "modes" | "reversedBucklingFactors" | "reversedModes";

const NONE: Spectrum = { values: [], vectors: [], error: 0 };

/** A motion that the element strains a little counts as rigid below this part of the next frequency. */
const NEARLY_RIGID = 0.1;

/** Natural frequencies, under the in-plane forces if there are any. */
export function vibration(
  system: System,
  count: number,
  probes: readonly Place[],
): Pick<VibrationResult, "frequencies" | "mass" | "modes"> {
  const { structure, elastic, geometric } = system;
  const { mechanism } = system.restraints;
  if (mechanism && (mechanism.count === undefined || geometric.length > 0)) throw mechanism.error;
  const rigid = mechanism?.count ?? 0;

  const { mass, eigenvalue } = system.inertia();
  const terms = { stiffness: [...elastic, ...geometric], mass };
  const shift = rigid > 0 ? eigenvalue : 0;
  const { values, vectors, error } = naturalModes(system, terms, count, shift, () => refuseBuckled(system));
  judgeRoundOff(structure, error);
  warnIfFewer(system, values.length, count, "frequencies");
  const frequencies = values.map((value) => Math.sqrt(Math.max(0, value)) / (2 * Math.PI));
  if (structure.rigidMotions.approximate && frequencies[rigid - 1] > NEARLY_RIGID * frequencies[rigid]) {
    const cause = "but this mesh or theory strains it in them, so the lowest frequencies are too high";
    structure.warnings.add(`${mechanism!.error.reason}; ${rigid} motions should have no frequency, ${cause}`);
  } else if (mechanism) {
    structure.notes.add(`${mechanism.error.reason}; so ${rigid} of the frequencies are zero`);
    frequencies.fill(0, 0, rigid);
  }
  const { total, of } = participationOf(system, mass);
  return {
    frequencies,
    mass: total,
    modes: vectors.map((vector, i) => modeOf(system, vector, { frequency: frequencies[i], ...of(vector) }, probes)),
  };
}

/** The multiples of the in-plane forces, of either sign, at which the structure buckles. */
export function buckling(system: System, count: number, probes: readonly Place[]): Pick<BucklingResult, Buckling> {
  const { structure, restraints } = system;
  const { prestress } = structure;
  if (!prestress) throw new ModelError("invalid-model", "inPlane", "is missing or zero, and buckling needs it");
  if (restraints.mechanism) throw restraints.mechanism.error;
  const search = bucklingSearch(system, system.elastic, system.geometric);
  const forward = prestress.compresses ? search(1, count) : NONE;
  const reversed = prestress.stretches ? search(-1, count) : NONE;
  judgeRoundOff(structure, Math.max(forward.error, reversed.error));
  if (prestress.compresses) warnIfFewer(system, forward.values.length, count, "buckling factors");
  else structure.notes.add("the in-plane forces compress the plate nowhere, so it does not buckle");

  const modes = ({ values, vectors }: Spectrum, sign: number): ModeResult[] =>
    vectors.map((vector, i) => modeOf(system, vector, { factor: sign * values[i] }, probes));
  return {
    bucklingFactors: forward.values,
    modes: modes(forward, 1),
    reversedBucklingFactors: reversed.values.map((value) => -value),
    reversedModes: modes(reversed, -1),
  };
}

/** Throws if the in-plane forces, as they stand, buckle the structure. */
export function refuseBuckled(system: System): void {
  if (!system.structure.prestress?.compresses) return;
  const [factor] = bucklingSearch(system, system.elastic, system.geometric)(1, 1).values;
  if (!(factor < 1.001)) return;
  const reason = `the plate buckles at ${factor.toPrecision(5)} times these forces, so it has no stable state under them`;
  throw new ModelError("invalid-model", "inPlane", reason);
}

function warnIfFewer({ structure }: System, found: number, wanted: number, what: string): void {
  if (found < wanted)
    structure.warnings.add(`this mesh has only ${found} of the ${wanted} ${what} asked for; refine it`);
}

function modeOf(
  system: System,
  unknowns: Float64Array,
  value: Pick<ModeResult, "frequency" | "factor">,
  probes: readonly Place[],
): ModeResult {
  const { structure, constraints, condensation, dofs } = system;
  const u = constraints.expand(unknowns);
  condensation.recover(u);
  const solution = createSolution(system, structure.unloaded, u);
  const peak = Object.values(findExtremes(dofs, structure.fields, solution, structure.modeFields ?? 1))
    .flatMap(({ min, max }) => [max, min])
    .reduce((best, next) => (Math.abs(next.value) > Math.abs(best.value) * (1 + 1e-9) ? next : best));
  if (peak.value !== 0) for (let i = 0; i < u.length; i++) u[i] /= peak.value;
  structure.judge?.(solution);
  const data = { ...value, peak: peak.at, probes: probes.map(solution.probe) };
  return withHidden(data, { at: solution.at, evaluate: solution.evaluate });
}
