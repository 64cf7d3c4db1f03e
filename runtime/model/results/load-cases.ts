import { outOfRange } from "../../analysis/equations.js";
import { addTimes, dot, weightedSize } from "../../analysis/vectors.js";
import { perDof } from "../../assembly/dof-map.js";
import { largest } from "../../mesh/small-systems.js";
import type { Factorisation } from "../../solver/factorise.js";
import { assess } from "../accuracy/assessment.js";
import type { Found } from "../accuracy/estimate.js";
import { type Survey, liftOffZones } from "../accuracy/survey.js";
import { beamResults } from "../beams/results.js";
import { createStatics } from "../equilibrium.js";
import { extentOf } from "../site.js";
import type { Dual } from "../structure/structure.js";
import { notePrescribed } from "../supports/settlements.js";
import { System, judgeRoundOff } from "../system.js";
import { cutTotals } from "../totals/cut-totals.js";
import { noteUplift } from "./bearing.js";
import { judgeLaminates, pliesOf, strainingOf } from "./plies.js";
import { byAxis, noteSharedNodes, reactionsOf, rimWork } from "./reactions.js";
import { type CaseResult, withHidden } from "./result.js";
import { BEYOND_LINEAR, flexibilityOf } from "./scales.js";
import { createSolution } from "./solution.js";

/** Where rigid motions are approximate, a residual of this size goes with errors of a few per cent. */
const OUT_OF_BALANCE = 1e-4;

/** A free expansion, a rigid settlement or a load on a support has no energy. Its error is measured against this part of what cancels. */
const LEAST_ENERGY = 1e-12;

/** Solves every load case with one factorisation. */
export function statics(system: System, survey: Survey): Found<CaseResult>[] {
  const { structure, restraints, constraints, dofs, geometric } = system;
  const { mesh, cases, probes, notes, warnings } = structure;
  const solveCase = createStatics(system);
  if (geometric.length > 0) notes.add("the in-plane forces stiffen or soften the plate in this static analysis");
  const translations = structure.translations(dofs, system.condensation.recover);
  const extent = extentOf(mesh);
  const toForce = perDof(dofs, ({ derivative }) => extent ** -derivative.length);
  const assembled = dofs.entityStart.at(-1)!;
  // The strain energy is that of the mesh and its springs.
  const unstrained = [...geometric, ...[...restraints.membraneRims.values()].flatMap(({ stiffness }) => stiffness)];

  let roundOff = 0;
  const results = structure.loadings.map((loading, number) => {
    const state = solveCase(number);
    const { loads, initial, rimForces, folded, forces, lift, offset, u, error, terms, springs } = state;
    if (!Number.isFinite(dot(folded, toForce) + dot(lift, toForce))) throw outOfRange();

    // Only the entries of dofs under a condition are complete, and only they are used.
    const unbalanced = system.apply(terms, u, constraints.touched);
    addTimes(unbalanced, -1, forces.subarray(0, assembled));
    const onRim = rimWork(system, u, rimForces);
    let work = dot(u, loads) + dot(offset, unbalanced) + state.settlingWork;
    for (const known of rimForces.values()) work += dot(u, known);
    const potential = work;
    for (const term of unstrained) work -= system.product(term, u, u);
    const strainEnergy = Math.max(0, work / 2 + (loading.energy - dot(u, initial)));
    if (!Number.isFinite(strainEnergy)) throw outOfRange();
    const weights = toForce.subarray(0, assembled);
    const loaded = weightedSize(weights, folded);
    const parts = [
      loading.energy,
      dot(u, initial),
      dot(offset, lift),
      dot(u, forces),
      (loaded * loaded * flexibilityOf(structure)) / 100,
    ];
    // Compression magnifies the deflection, and any error in the stiffness with it.
    const magnified = geometric.length > 0 && potential > 0 ? Math.max(1, (2 * work) / potential - 1) : 1;
    const energy = parts.reduce((sum, part) => sum + LEAST_ENERGY * Math.abs(part), strainEnergy / magnified);
    const own = createSolution(system, loading.fields, u, state.lifts);
    const liftOffs = liftOffZones(structure, state.liftOffs);
    const { solution, zones, extremes, governing, estimate } = assess(
      system,
      { ...survey, zones: [...survey.zones, ...liftOffs] },
      number,
      own,
      energy,
    );

    const multipliers = constraints.multipliers(unbalanced);
    const balance = { system, index: number, u, solution, zones, multipliers, springs };
    const { reactions, totals, gross } = reactionsOf(balance, onRim, translations);
    // A rim that belongs to no support only moves the bounds of the loads onto its curve.
    const applied = translations.map((along) => dot(along, loads) - dot(along, initial) - onRim(-1, along));
    const acting = gross + loaded + weightedSize(weights, lift);
    const residual = acting === 0 ? 0 : Math.hypot(...applied.map((load, i) => load - totals[i])) / acting;

    if (!Number.isFinite(residual)) throw outOfRange();
    if (structure.rigidMotions.approximate && residual > OUT_OF_BALANCE) {
      const cause =
        "the mesh is too coarse for this shell, or its theory strains it in a rigid motion, as Donnell's does";
      warnings.add(`the reactions do not quite balance the loads: ${cause}`);
    }
    // Prescribed values on tiny triangles are forces so large that they would hide any loss of the loads' digits.
    const lost =
      loaded === 0 ? 0 : (residual * acting) / reactions.reduce((sum, { force }) => sum + Math.abs(force), loaded);
    roundOff = Math.max(roundOff, structure.rigidMotions.approximate ? 0 : Math.max(residual, lost), error);

    judgeLaminates(structure, own.evaluate);
    structure.judge?.(solution, () => dualOf(system, state.factorisation, u));
    if (structure.thickness && extremes.w.max.value - extremes.w.min.value > structure.thickness) {
      notes.add(`${BEYOND_LINEAR}; check the units, or use analysis: { type: nonlinear }`);
    }
    const { name, factors } = cases[number];
    const data = {
      name,
      ...(factors && { factors }),
      probes: probes.map(solution.probe),
      extremes,
      ...(governing && { governing }),
      ...pliesOf(structure, own.evaluate, strainingOf(structure, number, structure.prestress), zones),
      ...byAxis("load", applied),
      ...byAxis("reaction", totals),
      reactions,
      ...beamResults(balance),
      ...cutTotals(balance),
      strainEnergy,
      residual,
      ...(estimate && { estimatedError: estimate.error }),
    };
    system.progress?.("load cases", (number + 1) / cases.length);
    return { result: withHidden(data, { at: solution.at, evaluate: solution.evaluate }), estimate, roundOff, liftOffs };
  });
  judgeRoundOff(structure, roundOff);
  noteSharedNodes(structure, survey.zones);
  notePrescribed(structure);
  noteUplift(
    structure,
    results.map(({ result }) => result),
  );
  return results;
}

function dualOf(system: System, factorisation: Factorisation, u: Float64Array): Dual {
  const { structure, constraints, dofs } = system;
  const loads = u.slice().fill(0, dofs.entityStart.at(-1));
  const size = largest(loads) || 1;
  for (let i = 0; i < loads.length; i++) loads[i] /= size;
  const response = constraints.expand(factorisation.solve(constraints.reduce(loads)));
  system.condensation.recover(response);
  return { solution: createSolution(system, structure.unloaded, response), work: dot(loads, u) };
}
