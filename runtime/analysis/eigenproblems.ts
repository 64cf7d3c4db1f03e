import type { LocalArrays } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import type { Place } from "../model/site.js";
import { findExtremes } from "../model/results/extremes.js";
import { type BucklingResult, type ModeResult, type VibrationResult, withHidden } from "../model/results/result.js";
import { createSolution } from "../model/results/solution.js";
import { combine } from "../solver/block-matrix.js";
import { type Eigenpairs, lowestEigenpairs } from "../solver/eigen/eigenpairs.js";
import { type Equations, judgeRoundOff } from "./equations.js";

type Buckling = "bucklingFactors" | "modes" | "reversedBucklingFactors" | "reversedModes";

/** Eigenpairs in ascending order, and a bound on their relative error from round-off. */
type Spectrum = Pick<Eigenpairs, "values" | "vectors"> & { readonly error: number };

const NONE: Spectrum = { values: [], vectors: [], error: 0 };

/** An eigenvalue that round-off can have moved by only this part is left as it is. */
const NEGLIGIBLE = 1e-7;

/** A motion that the element strains a little counts as rigid below this part of the next frequency. */
const NEARLY_RIGID = 0.1;

/** Natural frequencies, under the in-plane forces if there are any. */
export function vibration(
  equations: Equations,
  count: number,
  probes: readonly Place[],
): Pick<VibrationResult, "frequencies" | "modes"> {
  const { site, structure, elastic, geometric } = equations;
  const { mechanism } = equations.restraints;
  if (mechanism && (mechanism.count === undefined || geometric.length > 0)) throw mechanism.error;
  const rigid = mechanism?.count ?? 0;

  const { mass, eigenvalue } = equations.inertia();
  const M = equations.matrix(mass);
  // A free structure has a singular stiffness, so its spectrum is moved up.
  const shift = rigid > 0 ? eigenvalue : 0;
  const terms = [...elastic, ...geometric];
  const stiffness = equations.matrix(terms);
  const K = rigid > 0 ? combine(1, stiffness, shift, M) : stiffness;
  const factorisation = equations.factorise(K, () => refuseBuckled(equations));
  const pairs = lowestEigenpairs(K, M, count, { factorisation, progress: equations.progress });
  const { values, vectors, error } = polish(equations, terms, pairs, shift);
  judgeRoundOff(site, error);
  warnIfFewer(equations, values.length, count, "frequencies");
  const frequencies = values.map((value) => Math.sqrt(Math.max(0, value - shift)) / (2 * Math.PI));
  if (structure.rigidMotions.approximate && frequencies[rigid - 1] > NEARLY_RIGID * frequencies[rigid]) {
    const cause = "but this mesh or theory strains it in them, so the lowest frequencies are too high";
    site.warnings.add(`${mechanism!.error.reason}; ${rigid} motions should have no frequency, ${cause}`);
  } else if (mechanism) {
    site.notes.add(`${mechanism.error.reason}; so ${rigid} of the frequencies are zero`);
    frequencies.fill(0, 0, rigid);
  }
  return {
    frequencies,
    modes: vectors.map((vector, i) => modeOf(equations, vector, { frequency: frequencies[i] }, probes)),
  };
}

/** The multiples of the in-plane forces, of either sign, at which the structure buckles. */
export function buckling(
  equations: Equations,
  count: number,
  probes: readonly Place[],
): Pick<BucklingResult, Buckling> {
  const { site, structure, restraints } = equations;
  const { prestress } = structure;
  if (!prestress) throw new ModelError("invalid-model", "inPlane", "is missing or zero, and buckling needs it");
  if (restraints.mechanism) throw restraints.mechanism.error;
  const search = bucklingSearch(equations);
  const forward = prestress.compresses ? search(1, count) : NONE;
  const reversed = prestress.stretches ? search(-1, count) : NONE;
  judgeRoundOff(site, Math.max(forward.error, reversed.error));
  if (prestress.compresses) warnIfFewer(equations, forward.values.length, count, "buckling factors");
  else site.notes.add("the in-plane forces compress the plate nowhere, so it does not buckle");

  const modes = ({ values, vectors }: Spectrum, sign: number): ModeResult[] =>
    vectors.map((vector, i) => modeOf(equations, vector, { factor: sign * values[i] }, probes));
  return {
    bucklingFactors: forward.values,
    modes: modes(forward, 1),
    reversedBucklingFactors: reversed.values.map((value) => -value),
    reversedModes: modes(reversed, -1),
  };
}

/** Throws if the in-plane forces, as they stand, buckle the structure. */
export function refuseBuckled(equations: Equations): void {
  if (!equations.structure.prestress?.compresses) return;
  const [factor] = bucklingSearch(equations)(1, 1).values;
  if (!(factor < 1.001)) return;
  const reason = `the plate buckles at ${factor.toPrecision(5)} times these forces, so it has no stable state under them`;
  throw new ModelError("invalid-model", "inPlane", reason);
}

/** Finds the lowest factors on the in-plane forces times a sign. */
function bucklingSearch(equations: Equations): (sign: number, count: number) => Spectrum {
  const K = equations.matrix(equations.elastic);
  const G = equations.matrix(equations.geometric);
  const factorisation = equations.factorise(K);
  return (sign, count) => {
    const B = combine(-sign, G, 0, G);
    const pairs = lowestEigenpairs(K, B, count, { factorisation, progress: equations.progress });
    return polish(equations, equations.elastic, pairs);
  };
}

/**
 * The eigensolver sees only the rounded global matrix, whose error grows as h^-4. Rayleigh's quotient, from the
 * energies of the single triangles, shows that error and removes most of it. The vectors come with a denominator of 1.
 */
function polish(
  equations: Equations,
  stiffness: readonly LocalArrays[],
  { values, vectors, residuals, roundOff }: Eigenpairs,
  shift: number = 0,
): Spectrum {
  let moved = 0;
  const pairs = vectors.map((vector, i) => {
    if (roundOff[i] < NEGLIGIBLE) return { vector, value: values[i] };
    const u = equations.constraints.expand(vector);
    const value = stiffness.reduce((sum, term) => sum + equations.product(term, u, u), shift);
    moved = Math.max(moved, Math.abs(values[i] / value - 1));
    return { vector, value };
  });
  pairs.sort((a, b) => a.value - b.value);
  return {
    values: pairs.map(({ value }) => value),
    vectors: pairs.map(({ vector }) => vector),
    error: Math.max(moved, ...residuals),
  };
}

function warnIfFewer({ site }: Equations, found: number, wanted: number, what: string): void {
  if (found < wanted) site.warnings.add(`this mesh has only ${found} of the ${wanted} ${what} asked for; refine it`);
}

function modeOf(
  { site, structure, constraints, condensation, dofs }: Equations,
  unknowns: Float64Array,
  value: Pick<ModeResult, "frequency" | "factor">,
  probes: readonly Place[],
): ModeResult {
  const u = constraints.expand(unknowns);
  condensation.recover(u);
  const solution = createSolution(site, dofs, structure.fields, structure.unloaded, u);
  const peak = Object.values(findExtremes(dofs, structure.fields, solution, structure.modeFields ?? 1))
    .flatMap(({ min, max }) => [max, min])
    .reduce((best, next) => (Math.abs(next.value) > Math.abs(best.value) * (1 + 1e-9) ? next : best));
  if (peak.value !== 0) for (let i = 0; i < u.length; i++) u[i] /= peak.value;
  structure.judge?.(solution);
  const data = { ...value, peak: peak.at, probes: probes.map(solution.probe) };
  return withHidden(data, { at: solution.at, evaluate: solution.evaluate });
}
