import { type Spectrum, bucklingSearch, naturalModes } from "../../analysis/eigenproblems.js";
import { ModelError } from "../../errors.js";
import { type Found, estimateError } from "../accuracy/estimate.js";
import { interruptionsOf } from "../accuracy/interruptions.js";
import { netLoadOf } from "../accuracy/net-load.js";
import { warnIfFewer } from "../accuracy/coarseness.js";
import type { Survey } from "../accuracy/survey.js";
import { System, judgeRoundOff } from "../system.js";
import { participationOf } from "./effective-mass.js";
import { findExtremes } from "./extremes.js";
import { judgeLaminates } from "./plies.js";
import { type BucklingResult, type ModeResult, type VibrationResult, withHidden } from "./result.js";
import { createSolution } from "./solution.js";

type Buckling = "bucklingFactors" | "modes" | "reversedBucklingFactors" | "reversedModes";

interface WithFound {
  /** The modes that are no rigid motions. */
  readonly found: readonly Found<ModeResult>[];
}

const NONE: Spectrum = { values: [], vectors: [], error: 0 };

/** A motion that the element strains a little counts as rigid below this part of the next frequency. */
const NEARLY_RIGID = 0.1;

/** Natural frequencies, under the in-plane forces if there are any. */
export function vibration(
  system: System,
  count: number,
  survey: Survey,
): Pick<VibrationResult, "frequencies" | "mass" | "modes"> & WithFound {
  const { structure, elastic, geometric } = system;
  const { mechanism } = system.restraints;
  if (mechanism && (mechanism.count === undefined || geometric.length > 0)) throw mechanism.error;
  const rigid = mechanism?.count ?? 0;

  const { mass, eigenvalue } = system.inertia();
  const terms = { stiffness: [...elastic, ...geometric], mass };
  const shift = rigid > 0 ? eigenvalue : 0;
  const { values, vectors, error } = naturalModes(system, terms, count, shift, () => refuseBuckled(system));
  judgeRoundOff(structure, error);
  warnIfFewer(system.structure, values.length, count, "frequencies");
  const frequencies = values.map((value) => Math.sqrt(Math.max(0, value)) / (2 * Math.PI));
  if (structure.rigidMotions.approximate && frequencies[rigid - 1] > NEARLY_RIGID * frequencies[rigid]) {
    const cause = "but this mesh or theory strains it in them, so the lowest frequencies are too high";
    structure.warnings.add(`${mechanism!.error.reason}; ${rigid} motions should have no frequency, ${cause}`);
  } else if (mechanism) {
    structure.notes.add(`${mechanism.error.reason}; so ${rigid} of the frequencies are zero`);
    frequencies.fill(0, 0, rigid);
  }
  const modeOf = modeReader(system, survey, error);
  const { total, of } = participationOf(system, mass);
  const found = vectors.map((vector, i) =>
    modeOf(vector, { frequency: frequencies[i], ...of(vector) }, i < rigid ? 0 : values[i]),
  );
  return { frequencies, mass: total, modes: found.map(({ result }) => result), found: found.slice(rigid) };
}

/** The multiples of the in-plane forces, of either sign, at which the structure buckles. */
export function buckling(system: System, count: number, survey: Survey): Pick<BucklingResult, Buckling> & WithFound {
  const { structure, restraints } = system;
  const { prestress } = structure;
  if (!prestress) throw new ModelError("invalid-model", "inPlane", "is missing or zero, and buckling needs it");
  if (restraints.mechanism) throw restraints.mechanism.error;
  const search = bucklingSearch(system, system.elastic, system.geometric);
  const forward = prestress.compresses ? search(1, count) : NONE;
  const reversed = prestress.stretches ? search(-1, count) : NONE;
  const error = Math.max(forward.error, reversed.error);
  judgeRoundOff(structure, error);
  if (prestress.compresses) warnIfFewer(system.structure, forward.values.length, count, "buckling factors");
  else structure.notes.add("the in-plane forces compress the plate nowhere, so it does not buckle");

  const modeOf = modeReader(system, survey, error);
  const [ahead, back] = [forward, reversed].map(({ values, vectors }, k) =>
    vectors.map((vector, i) => modeOf(vector, { factor: (k === 0 ? 1 : -1) * values[i] }, values[i])),
  );
  return {
    bucklingFactors: forward.values,
    modes: ahead.map(({ result }) => result),
    reversedBucklingFactors: reversed.values.map((value) => -value),
    reversedModes: back.map(({ result }) => result),
    found: [...ahead, ...back],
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

type Value = Pick<ModeResult, "frequency" | "factor">;

/** The vectors come with a denominator of 1 in Rayleigh's quotient. The `eigenvalue` of a rigid motion is 0. */
function modeReader(
  system: System,
  survey: Survey,
  roundOff: number,
): (unknowns: Float64Array, value: Value, eigenvalue: number) => Found<ModeResult> {
  const { structure, constraints, condensation, dofs } = system;
  const { probes, bending, stretching, modeFields = 1 } = structure;
  const interruptions = interruptionsOf(structure, survey.lines, []);
  return (unknowns, value, eigenvalue) => {
    const u = constraints.expand(unknowns);
    condensation.recover(u);
    const solution = createSolution(system, structure.unloaded, u);
    const { evaluate, at } = solution;
    const load = netLoadOf(structure, [], value.factor === undefined ? eigenvalue : 0);
    const subject = {
      evaluate,
      load,
      loads: [],
      interruptions,
      zones: survey.zones,
      energy: eigenvalue / 2,
      prestress: value.factor ?? 1,
    };
    const estimate =
      eigenvalue === 0 || (bending && stretching) ? undefined : estimateError(structure, survey, subject);

    const peak = Object.values(findExtremes(dofs, structure.fields, solution, { count: modeFields }))
      .flatMap(({ min, max }) => [max, min])
      .reduce((best, next) => (Math.abs(next.value) > Math.abs(best.value) * (1 + 1e-9) ? next : best));
    if (peak.value !== 0) for (let i = 0; i < u.length; i++) u[i] /= peak.value;
    judgeLaminates(structure, solution.evaluate);
    structure.judge?.(solution);
    const data = {
      ...value,
      peak: peak.at,
      probes: probes.map(solution.probe),
      ...(estimate && { estimatedError: estimate.error }),
    };
    return { result: withHidden(data, { at, evaluate }), estimate, roundOff };
  };
}
