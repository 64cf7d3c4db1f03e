/** Natural frequencies, and buckling under the stresses that the loads cause. */
import { type Spectrum, bucklingSearch, naturalModes } from "../../analysis/eigenproblems.js";
import { blend, dot } from "../../analysis/vectors.js";
import type { CellArrays } from "../../assembly/integrate.js";
import { ModelError } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import { CENTROID } from "../../mesh/mesh.js";
import type { Progress } from "../../progress.js";
import { LARGE_ERROR, warnIfCoarse, warnIfFewer } from "../accuracy/coarseness.js";
import { withHidden } from "../results/result.js";
import { chosenCase } from "../stepping/load-groups.js";
import { judgeRoundOff } from "../system.js";
import { errorEstimator } from "./estimate.js";
import { findExtremes } from "./extremes.js";
import { createSolution, fieldsOf } from "./fields.js";
import { bucklingUnderForces } from "./flat-plate-loads.js";
import { linearSolver } from "./linear.js";
import { type PlacedLoad, loadingOf } from "./loads.js";
import { interpolate } from "./nodes.js";
import type { SpatialBucklingResult, SpatialMode, SpatialVibrationResult, Vector } from "./result.js";
import { type Shell, equationsOf, massOf } from "./shell.js";
import { AXES } from "./vectors.js";

/** A mode on all dofs whose displacement peaks at 1, in the sense that makes its largest component there positive. */
export function normalised(shell: Shell, unknowns: Float64Array): { u: Float64Array; peak: Vector } {
  const u = shell.constraints.expand(unknowns);
  const solution = createSolution(shell, { u, strain: shell.energy.table("LinearStrain", u) });
  const { value, at } = findExtremes(shell, solution.evaluate, 1).u.max;
  const { ux, uy, uz } = solution.at(...at);
  const sense = Math.sign([ux, uy, uz].reduce((most, part) => (Math.abs(part) > Math.abs(most) ? part : most)));
  return { u: blend([value > 0 ? sense / value : 1, u]), peak: at };
}

/** An eigenvalue errs by less than its mode's strains would suggest. This is fitted, as the estimate's weights are. */
const MODAL_SHARE = 0.6;

/** Gives a function that makes a mode of an eigenvector. */
function modeMaker(shell: Shell): (unknowns: Float64Array, own: Partial<SpatialMode>) => SpatialMode {
  const errorOf = errorEstimator(shell, { share: MODAL_SHARE });
  return (unknowns, own) => {
    const { u, peak } = normalised(shell, unknowns);
    const state = { u, strain: shell.energy.table("LinearStrain", u) };
    const { at, evaluate, probe } = createSolution(shell, state);
    const estimatedError = own.frequency === 0 ? 0 : errorOf(state, []);
    return withHidden({ ...own, estimatedError, peak, probes: shell.probes.map(probe) }, { at, evaluate });
  };
}

/** The worst estimated error of some modes, with a warning if it is large. */
function judgeMesh(shell: Shell, modes: readonly SpatialMode[]): number {
  const worst = Math.max(0, ...modes.map(({ estimatedError }) => estimatedError!));
  warnIfCoarse(shell, worst, "the worst eigenvalue", "refine it");
  return worst;
}

export function vibration(shell: Shell, count: number, progress?: Progress): Partial<SpatialVibrationResult> {
  const { energy, springs, mechanism, constraints, sections, size, notes } = shell;
  const [equations, mass] = [equationsOf(shell, progress), massOf(shell, true)];
  const translations = AXES.map((axis) => interpolate(shell, () => axis));
  const momenta = translations.map((along) => equations.apply(mass, along));
  const total = dot(translations[0], momenta[0]);
  // Roughly the lowest eigenvalue of a free plate of this size.
  const [{ laminate, scale }, area] = [sections.of(0), energy.weights.reduce((sum, each) => sum + each)];
  const shift = mechanism ? (500 * laminate.ABD[3][3] * scale.at(0, CENTROID) ** 3 * area) / total / size ** 4 : 0;
  const { values, vectors, error } = naturalModes(
    equations,
    { stiffness: [energy.elastic(), ...springs], mass },
    count,
    shift,
  );
  judgeRoundOff(shell, error);
  warnIfFewer(shell, values.length, count, "frequencies");
  if (mechanism) notes.add(`${mechanism.error.reason}; so ${mechanism.count} of the frequencies are zero`);
  if (shell.cases.some(({ loads }) => loads.length > 0)) notes.add("the loads play no part in vibration");
  const frequencies = values.map((value, i) =>
    i < (mechanism?.count ?? 0) ? 0 : Math.sqrt(Math.max(0, value)) / (2 * Math.PI),
  );
  const forces = momenta.map((momentum) => constraints.reduce(momentum));
  const modeOf = modeMaker(shell);
  const modes = vectors.map((vector, i) => {
    const [effectiveMassX, effectiveMassY, effectiveMass] = forces.map((force) => dot(force, vector) ** 2);
    return modeOf(vector, { frequency: frequencies[i], effectiveMassX, effectiveMassY, effectiveMass });
  });
  return { analysis: "vibration", frequencies, mass: total, modes, estimatedError: judgeMesh(shell, modes) };
}

/** Less than this part of the energy in stretching is round-off. */
const UNSTRETCHED = 1e-14;
/** A compression or tension counts if it is this part of the greatest force. The reversed load is of less interest. */
const COUNTS = [1e-6, 1e-2];
const NONE: Spectrum = { values: [], vectors: [], error: 0 };

/** Minus the symmetric part of some matrices. */
function lostBy(arrays: CellArrays): CellArrays {
  const { rows } = arrays;
  const own = new Float64Array(rows * rows);
  const forEach: CellArrays["forEach"] = (visit, only) =>
    arrays.forEach((t, values, at) => {
      for (let i = 0; i < rows; i++)
        for (let j = 0; j < rows; j++) own[i * rows + j] = -(values[at + i * rows + j] + values[at + j * rows + i]) / 2;
      visit(t, own, 0);
    }, only);
  return { rows, kind: "symmetric matrix", forEach };
}

/** Finds the multiples of some loads, of a sign, at which their membrane forces and the turning of their pressure undo the stiffness. */
export function bucklingUnder(
  shell: Shell,
  loads: readonly PlacedLoad[],
  progress?: Progress,
): (sign: number, count: number) => Spectrum {
  const { energy, springs, dofs, warnings, size } = shell;
  const equations = equationsOf(shell, progress);
  const state = linearSolver(shell, equations)(loads);
  const { rows, columns } = energy.layout;
  const membrane = state.stress.map((value, k) => (Math.floor(k / columns) % rows < 3 ? value : 0));
  const { N1, N2, u } = findExtremes(
    shell,
    createSolution(shell, state).evaluate,
    1 + fieldsOf(shell).findIndex(({ name }) => name === "N2"),
  );
  const scale = Math.max(
    state.strainEnergy,
    state.heat ? Math.abs(energy.work(energy.stressOf(state.strain), state.strain)) : 0,
  );
  if (!(Math.abs(energy.work(membrane, state.elasticStrain)) > UNSTRETCHED * scale)) return () => NONE;
  const { follower } = loadingOf(
    shell,
    loads.filter(({ spec }) => "pressure" in spec),
  );
  const search = bucklingSearch(
    equations,
    [energy.elastic(), ...springs],
    [energy.geometric(membrane), ...(follower?.tangent(new Float64Array(dofs.size)) ?? []).map(lostBy)],
  );
  const [compression, tension] = [-N2.min.value, N1.max.value];
  return (sign, count) => {
    if (!((sign > 0 ? compression : tension) > COUNTS[+(sign < 0)] * Math.max(compression, tension))) return NONE;
    const found = search(sign, count);
    const moved = found.values[0] * u.max.value;
    if (sign > 0 && moved > 0.05 * size)
      warnings.add(
        `by its first buckling load the shell would have moved ${formatLength(moved, 2)}, which linear buckling leaves out; try a nonlinear analysis`,
      );
    return found;
  };
}

export function buckling(
  shell: Shell,
  analysis: { readonly modes?: number; readonly case?: string },
  progress?: Progress,
): Partial<SpatialBucklingResult> {
  const { modes: count = 3 } = analysis;
  const { loads } = chosenCase(shell.cases, { ...analysis, type: "buckling" });
  const forces = shell.plate?.forces;
  if (forces && shell.mechanism) throw shell.mechanism.error;
  if (!forces && loads.length === 0 && shell.constraints.offset.every((value) => value === 0))
    throw new ModelError("invalid-model", "loads", "buckling needs a load, or a support that moves");
  const search = forces
    ? bucklingUnderForces(shell, equationsOf(shell, progress), forces)
    : bucklingUnder(shell, loads, progress);
  const [forward, reversed] = [1, -1].map((sign) => search(sign, count) ?? NONE);
  judgeRoundOff(shell, Math.max(forward.error, reversed.error));
  if (forward === NONE) shell.notes.add("the loads compress the shell nowhere, so it does not buckle");
  else {
    warnIfFewer(shell, forward.values.length, count, "buckling factors");
    shell.notes.add(
      "these factors are those of the perfect shell in linear theory; a curved shell with imperfections may buckle far sooner",
    );
  }
  const modeOf = modeMaker(shell);
  const [modes, reversedModes] = [forward, reversed].map(({ values, vectors }, k) =>
    vectors.map((vector, i) => modeOf(vector, { factor: (k === 0 ? 1 : -1) * values[i] })),
  );
  const reversedError = Math.max(0, ...reversedModes.map(({ estimatedError }) => estimatedError!));
  if (reversedError > LARGE_ERROR)
    shell.notes.add(
      `the mesh is too coarse for the reversed loads: their factors have an estimated error of up to ${formatLength(100 * reversedError, 2)}%, which that of the result leaves out`,
    );
  return {
    analysis: "buckling",
    bucklingFactors: forward.values,
    modes,
    reversedBucklingFactors: reversed.values.map((value) => -value),
    reversedModes,
    estimatedError: judgeMesh(shell, modes),
  };
}
