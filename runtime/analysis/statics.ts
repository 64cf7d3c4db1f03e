import { sumVectors } from "../assembly/assemble.js";
import { perDof } from "../assembly/dof-map.js";
import { type Placed, type PlacedCase, supportName } from "../model/placement.js";
import type { Support } from "../model/schema.js";
import { type Place, type Site, extentOf } from "../model/site.js";
import { findExtremes } from "../model/results/extremes.js";
import { type CaseResult, type Reaction, withHidden } from "../model/results/result.js";
import { warnOfSingularPeaks } from "../model/results/singular-peaks.js";
import { createSolution } from "../model/results/solution.js";
import type { Factorisation } from "../solver/factorise.js";
import type { Dual } from "../model/theory.js";
import { refuseBuckled } from "./eigenproblems.js";
import { type Equations, judgeRoundOff, outOfRange } from "./equations.js";
import { findEquilibrium } from "./equilibrium.js";
import { addTimes, dot, weightedSize } from "./vectors.js";

/** Where rigid motions are approximate, a residual of this size goes with errors of a few per cent. */
const OUT_OF_BALANCE = 1e-4;

/** Solves every load case with one factorisation. */
export function statics(
  equations: Equations,
  supports: readonly Placed<Support>[],
  cases: readonly PlacedCase[],
  probes: readonly Place[],
): CaseResult[] {
  const { site, structure, restraints, constraints, dofs, geometric } = equations;
  if (restraints.mechanism) throw restraints.mechanism.error;
  if (geometric.length > 0) site.notes.add("the in-plane forces stiffen or soften the plate in this static analysis");
  const terms = [...equations.elastic, ...geometric];
  const factorisation = equations.factorise(equations.matrix(terms), () => refuseBuckled(equations));
  const lift = equations.lift(terms);
  const translations = structure.translations?.(dofs, equations.condensation.recover) ?? [
    perDof(dofs, (q) => Number(q.field === structure.deflection && q.component + q.derivative === "")),
  ];
  const extent = extentOf(site.mesh);
  const toForce = perDof(dofs, ({ derivative }) => extent ** -derivative.length);
  const assembled = dofs.entityStart.at(-1)!;
  // The strain energy is that of the mesh and its springs.
  const unstrained = [...geometric, ...[...restraints.membraneRims.values()].flatMap(({ stiffness }) => stiffness)];

  let roundOff = 0;
  const results = equations.loadings.map((loading, number) => {
    const loads = equations.loads(loading);
    const folded = equations.folded(loads);
    const rimForces = equations.rimForces(number, loads);
    for (const forces of rimForces.values()) addTimes(folded, 1, forces);
    if (!Number.isFinite(dot(folded, toForce) + dot(lift, toForce))) throw outOfRange();
    const { u, error } = findEquilibrium(equations, terms, factorisation, equations.rightHandSide(folded, lift));
    addTimes(u, 1, constraints.offset);
    equations.condensation.recover(u, loads);

    // Only the entries of dofs under a condition are complete, and only they are used.
    const unbalanced = equations.apply(terms, u, constraints.touched);
    addTimes(unbalanced, -1, folded.subarray(0, assembled));
    const onRim = (support: number, along: Float64Array): number =>
      rimForces.has(support) ? forceOnRim(equations, support, rimForces.get(support)!, u, along) : 0;
    const { reactions, totals, gross } = reactionsOf(equations, supports, u, unbalanced, onRim, translations);
    const initial = loading.initial && sumVectors(dofs, loading.initial.forces);
    // A rim that belongs to no support only moves the bounds of the loads onto its curve.
    const applied = translations.map(
      (along) => dot(along, loads) - (initial ? dot(along, initial) : 0) - onRim(-1, along),
    );
    const weights = toForce.subarray(0, assembled);
    const acting = gross + weightedSize(weights, folded) + weightedSize(weights, lift);
    const residual = acting === 0 ? 0 : Math.hypot(...applied.map((load, i) => load - totals[i])) / acting;

    let work = dot(u, loads) + dot(constraints.offset, unbalanced);
    for (const forces of rimForces.values()) work += dot(u, forces);
    for (const term of unstrained) work -= equations.product(term, u, u);
    const strainEnergy = Math.max(0, work / 2 + (initial ? loading.initial!.energy - dot(u, initial) : 0));
    if (!Number.isFinite(strainEnergy + residual)) throw outOfRange();
    if (structure.rigidMotions.approximate && residual > OUT_OF_BALANCE) {
      const cause =
        "the mesh is too coarse for this shell, or its theory strains it in a rigid motion, as Donnell's does";
      site.warnings.add(`the reactions do not quite balance the loads: ${cause}`);
    }
    roundOff = Math.max(roundOff, structure.rigidMotions.approximate ? 0 : residual, error);

    const solution = createSolution(site, dofs, structure.fields, loading.fields, u);
    const extremes = findExtremes(dofs, structure.fields, solution);
    warnOfSingularPeaks(site, structure, extremes, supports, cases[number].loads, restraints.decisions);
    structure.judge?.(solution, () => dualOf(equations, factorisation, u));
    if (structure.thickness && extremes.w.max.value - extremes.w.min.value > structure.thickness) {
      site.notes.add("the deflection exceeds the thickness, where linear theory may not hold; check the units");
    }
    const { name } = cases[number];
    const data = {
      name,
      probes: probes.map(solution.probe),
      extremes,
      ...byAxis("load", applied),
      ...byAxis("reaction", totals),
      reactions,
      strainEnergy,
      residual,
    };
    equations.progress?.("load cases", (number + 1) / cases.length);
    return withHidden(data, { at: solution.at, evaluate: solution.evaluate });
  });
  judgeRoundOff(site, roundOff);
  noteSharedNodes(site, supports);
  return results;
}

function dualOf(equations: Equations, factorisation: Factorisation, u: Float64Array): Dual {
  const { site, structure, constraints, dofs } = equations;
  const loads = u.slice().fill(0, dofs.entityStart.at(-1));
  const largest = loads.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  for (let i = 0; i < loads.length; i++) loads[i] /= largest;
  const response = constraints.expand(factorisation.solve(constraints.reduce(loads)));
  equations.condensation.recover(response);
  const solution = createSolution(site, dofs, structure.fields, structure.unloaded, response);
  return { solution, work: dot(loads, u) };
}

/** The force at a node of two rigid supports is shared by convention, so each one's reaction converges slowly. */
function noteSharedNodes({ mesh, notes }: Site, supports: readonly Placed<Support>[]): void {
  const owners = new Map<number, string>();
  for (const { spec, where, edges = [] } of supports) {
    if (["free", "spring", "symmetry"].includes(spec.type)) continue;
    for (const node of edges.flatMap((edge) => [mesh.edges[2 * edge], mesh.edges[2 * edge + 1]])) {
      const owner = owners.get(node) ?? where;
      owners.set(node, owner);
      if (owner === where) continue;
      notes.add(
        `where supports meet, as ${owner} and ${where} do, the split of the reaction between them depends on the mesh`,
      );
      return;
    }
  }
}

/** The work in a translation of what a membrane's rim takes from the mesh. */
function forceOnRim(
  equations: Equations,
  support: number,
  forces: Float64Array,
  u: Float64Array,
  translation: Float64Array,
): number {
  const { stiffness } = equations.restraints.membraneRims.get(support)!;
  return stiffness.reduce((sum, term) => sum + equations.product(term, translation, u), -dot(translation, forces));
}

/** The force of each support is the work of its conditions, springs or rim in a unit translation. `gross` adds their sizes. */
function reactionsOf(
  equations: Equations,
  supports: readonly Placed<Support>[],
  u: Float64Array,
  unbalanced: Float64Array,
  onRim: (support: number, translation: Float64Array) => number,
  translations: readonly Float64Array[],
): { reactions: Reaction[]; totals: number[]; gross: number } {
  const { conditions, elastic, membraneRims } = equations.restraints;
  const forces = supports.map(({ points }) =>
    Array.from({ length: points?.length ?? 1 }, () => translations.map(() => 0)),
  );
  let gross = 0;
  const add = (support: number, point: number, workIn: (translation: Float64Array) => number): void => {
    translations.forEach((translation, axis) => {
      const force = workIn(translation);
      forces[support][point][axis] += force;
      gross += Math.abs(force);
    });
  };
  const multipliers = equations.constraints.multipliers(unbalanced);
  conditions.forEach(({ support, point = 0, dofs, weights }, i) => {
    if (support >= 0)
      add(
        support,
        point,
        (translation) => -multipliers[i] * dofs.reduce((sum, dof, j) => sum + weights[j] * translation[dof], 0),
      );
  });
  for (const [support, { stiffness }] of elastic) {
    stiffness.forEach((term, point) => add(support, point, (translation) => equations.product(term, translation, u)));
  }
  for (const support of membraneRims.keys()) if (support >= 0) add(support, 0, (along) => onRim(support, along));
  const total = (list: number[][]): number[] =>
    translations.map((_, axis) => list.reduce((sum, each) => sum + each[axis], 0));
  const reactions = supports.map((placed, support) => ({
    support,
    name: supportName(placed),
    ...byAxis("force", total(forces[support])),
    ...(placed.points
      ? { points: placed.points.map(({ at }, point) => ({ at, ...byAxis("force", forces[support][point]) })) }
      : {}),
  }));
  return { reactions, totals: total(forces.flat()), gross };
}

/** A force along z under its name, and those along x and y, if there are any, with X and Y after it. */
function byAxis<Name extends string>(name: Name, forces: readonly number[]): Record<Name, number> {
  return Object.fromEntries(forces.map((force, axis) => [name + ["", "X", "Y"][axis], force])) as Record<Name, number>;
}
