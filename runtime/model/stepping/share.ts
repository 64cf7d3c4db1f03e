/** One system's part in an analysis in steps: what its loads and supports do, and what it takes in a state. */
import type { Action } from "../../analysis/stepping/mechanics.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { blend, dot } from "../../analysis/vectors.js";
import { constrain } from "../../assembly/constraints.js";
import { ModelError } from "../../errors.js";
import { formatPoint } from "../../mesh/mesh-data.js";
import { largest } from "../../mesh/small-systems.js";
import { thermalLoad } from "../loads/thermal.js";
import type { Piecewise } from "../projection.js";
import { byAxis, reactionsOf, rimWork } from "../results/reactions.js";
import { resultantsOf } from "../results/resultants.js";
import { createSolution } from "../results/solution.js";
import type { Solution } from "../results/result.js";
import type { Step } from "../results/stepped-result.js";
import type { HistorySpec } from "../schema/values.js";
import { type Body, type Layer, layersOf } from "../structure/body.js";
import type { CaseLoads, System } from "../system.js";
import { type History, createHistory } from "./history.js";
import { groupByHistory } from "./load-groups.js";

export type Totals = Omit<Step, "factor" | "time" | "iterations" | "probes" | "displacement" | "solution">;

export interface Frame {
  readonly u: Float64Array;
  readonly amplitudes: Amplitudes;
}

/** A state, with what its supports take. */
export interface Balanced extends Frame {
  readonly unbalanced: Float64Array;
  /** With damping: where springs alone would have to be to give the forces of their dampers too. */
  readonly felt?: Frame;
}

/** The loads of one history, or the values of some supports. */
export interface Drive extends Action {
  readonly history: History;
  /** Its place among the structure's `cases`. The first stands for the supports. */
  readonly group: number;
}

export class Share {
  readonly drives: readonly Drive[];
  private readonly groups: readonly CaseLoads[];
  private readonly translations: readonly Float64Array[];
  private readonly isHeated: boolean;

  /**
   * @param prefix What the keys of its loads and supports start with.
   * @param isStrained Whether a nonlinear term takes the temperatures, which are then no load.
   */
  constructor(
    readonly system: System,
    prefix: string = "",
    private readonly isStrained: boolean = false,
  ) {
    const { structure, dofs, condensation } = system;
    this.groups = structure.cases.map((_, group) => system.loadsOf(group));
    this.translations = structure.translations(dofs, condensation.recover);
    this.isHeated = !isStrained && layersOf(structure).some(({ temperatures }) => temperatures.some(Boolean));
    const forces = this.groups.map(({ folded, initial, bases }) =>
      system.withSettled(isStrained ? blend([1, folded], [-1, initial]) : folded, system.springsOn(bases)),
    );
    // Of a rim's forces, those of the first group come of its support's values.
    const carried = this.groups.map(({ bases }) =>
      blend(
        [1, system.withSettled(new Float64Array(dofs.size), system.springsOn(bases))],
        ...[...this.groups[0].rimForces.values()].map((own) => [1, own] as const),
      ),
    );
    const isTimed = structure.model.analysis?.type === "transient";
    // Every group has what the supports' own values bring.
    const loads = structure.cases.slice(1).map(({ loads: [{ spec, where }] }, k): Drive => ({
      group: k + 1,
      history: createHistory(isTimed ? spec.history : undefined, `${prefix}${where}.history`),
      forces: blend([1, forces[k + 1]], [-1, forces[0]]),
      carried: unlessZero(blend([1, carried[k + 1]], [-1, carried[0]])),
      offset: unlessZero(blend([1, this.groups[k + 1].offset], [-1, this.groups[0].offset])),
    }));
    this.drives = [...supportDrives(system, forces[0], prefix), ...loads];
  }

  /** The factor on each of the structure's `cases`. */
  private weights(amplitudes: Amplitudes): number[] {
    const weights = this.groups.map(() => 0);
    this.drives.forEach(({ group }, k) => {
      if (group > 0) [weights[group], weights[0]] = [amplitudes[k], weights[0] - amplitudes[k]];
      else if (k === 0) weights[0] += amplitudes[k];
    });
    return weights;
  }

  private sum(amplitudes: Amplitudes, of: (group: CaseLoads) => Float64Array): Float64Array {
    return blend(...this.weights(amplitudes).map((weight, k) => [weight, of(this.groups[k])] as const));
  }

  /** The structure with the temperatures of a moment as those of its first case. */
  heated(amplitudes: Amplitudes): Body {
    const { structure } = this.system;
    const weights = this.weights(amplitudes);
    const layerOf = (layer?: Layer): Layer | undefined =>
      layer && {
        ...layer,
        temperatures: [layer.temperatures.some(Boolean) ? combined(layer.temperatures, weights) : undefined],
      };
    return { ...structure, bending: layerOf(structure.bending), stretching: layerOf(structure.stretching) };
  }

  /** With the condensed dofs. */
  private whole(u: Float64Array, amplitudes: Amplitudes): Float64Array {
    const { condensation, dofs } = this.system;
    if (dofs.metadata.dofs.condensed.length === 0) return u;
    const all = u.slice();
    condensation.recover(
      all,
      this.sum(amplitudes, ({ loads }) => loads),
    );
    return all;
  }

  /** The fields of the linear theory. */
  fields(u: Float64Array, amplitudes: Amplitudes): Solution["evaluate"] {
    const { labels, results, unloaded } = this.system.structure;
    const rule = this.isHeated ? resultantsOf(this.heated(amplitudes), labels, results).ruleIn(0) : unloaded;
    return createSolution(this.system, rule, this.whole(u, amplitudes)).evaluate;
  }

  /** For each seat, where the far ends of its contacts are. */
  private bases(amplitudes: Amplitudes): Map<number, number[]> {
    const weights = this.weights(amplitudes);
    const at = (support: number, i: number): number =>
      weights.reduce((sum, weight, k) => sum + weight * this.groups[k].bases.get(support)![i], 0);
    return new Map([...this.groups[0].bases].map(([support, base]) => [support, base.map((_, i) => at(support, i))]));
  }

  /** The work of the springs' forces in the motion of their far ends, for dofs `u`; with `part` 1/2, what those ends add to the energy. */
  settling(u: Float64Array, amplitudes: Amplitudes, part: number = 1): number {
    const { system } = this;
    const bases = this.bases(amplitudes);
    if (bases.size === 0) return 0;
    let work = -dot(u, system.withSettled(new Float64Array(u.length), system.springsOn(bases)));
    for (const [support, { contacts }] of system.restraints.seats)
      contacts.forEach(({ size }, i) => (work += part * size * bases.get(support)![i] ** 2));
    return work;
  }

  /** Its `strainEnergy` is what the matrices and the nonlinear terms leave out. */
  totals({ u: assembled, amplitudes, unbalanced, felt = { u: assembled, amplitudes } }: Balanced): Totals {
    const { system, translations } = this;
    const { structure, restraints, constraints } = system;
    const [u, moved] = [this.whole(assembled, amplitudes), this.whole(felt.u, felt.amplitudes)];
    const rimForces = new Map(
      [...restraints.membraneRims.keys()].map((key) => [
        key,
        this.sum(felt.amplitudes, (group) => group.rimForces.get(key)!),
      ]),
    );
    const [springs, onRim] = [system.springsOn(this.bases(felt.amplitudes)), rimWork(system, moved, rimForces)];
    const balance = { system, u: moved, springs, multipliers: constraints.multipliers(unbalanced) };
    const { reactions, totals } = reactionsOf(balance, onRim, translations);
    const [loads, initial] = (["loads", "initial"] as const).map((key) => this.sum(amplitudes, (group) => group[key]));
    const applied = translations.map((along) => dot(along, loads) - dot(along, initial) - onRim(-1, along));

    let energy = this.isHeated ? thermalLoad(this.heated(amplitudes), 0, structure).energy : 0;
    if (!this.isStrained) energy -= dot(u, initial);
    if (u !== assembled) energy += dot(loads, this.whole(new Float64Array(u.length), amplitudes)) / 2;
    for (const { stiffness } of restraints.membraneRims.values())
      for (const term of stiffness) energy -= system.product(term, u, u) / 2;
    energy += this.settling(u, amplitudes, 0.5);
    return { ...byAxis("load", applied), ...byAxis("reaction", totals), reactions, strainEnergy: energy };
  }

  /** The totals along z, x and y of forces on its dofs. */
  resultant(forces: Float64Array): number[] {
    return this.translations.map((along) => dot(along, forces));
  }
}

const unlessZero = (vector: Float64Array): Float64Array | undefined => (largest(vector) > 0 ? vector : undefined);

function combined(fields: readonly (Piecewise | undefined)[], weights: readonly number[]): Piecewise {
  const sum = (of: (field: Piecewise) => number): number =>
    fields.reduce((total, field, k) => (field ? total + weights[k] * of(field) : total), 0);
  const isConstant = fields.every((field) => !field || field.constant !== undefined);
  return {
    constant: isConstant ? sum(({ constant }) => constant!) : undefined,
    at: (t, L) => sum((field) => field.at(t, L)),
    slope: (t, L, axis) => sum((field) => field.slope(t, L, axis)),
  };
}

/** The supports' values, one drive for each history. `forces` are what the rims of curves make of all of them. */
function supportDrives(system: System, forces: Float64Array, prefix: string): Drive[] {
  const { structure, restraints, dofs, constraints } = system;
  const { model, supports } = structure;
  const specOf = (support: number): HistorySpec | undefined => {
    const { spec } = supports[support];
    return model.analysis?.type === "transient" && "history" in spec ? spec.history : undefined;
  };
  const keyOf = (support: number): string => `${prefix}${supports[support].where}.history`;
  const moving = [
    ...new Set(restraints.conditions.flatMap(({ support, value }) => (support >= 0 && value ? [support] : []))),
  ];
  const idle = supports.findIndex((_, support) => specOf(support) !== undefined && !moving.includes(support));
  if (idle >= 0) {
    const reason =
      "multiplies the support's prescribed values, but they are all zero; give one, such as deflection: 1 or ux: 1";
    throw new ModelError("invalid-model", keyOf(idle), reason);
  }
  const groups = groupByHistory(model, moving, specOf);
  if (groups.length > 1 && largest(forces) > 0) {
    const reason = "supports that move must share one history if any of them lies on a curve with this element";
    throw new ModelError("unsupported", keyOf(moving.find(specOf)!), reason);
  }
  return groups.map((group) => {
    const own = restraints.conditions.map((each) => (group.includes(each.support) ? each : { ...each, value: 0 }));
    const { offset, conflicts } = groups.length > 1 ? constrain(dofs, own) : constraints;
    const conflict = conflicts.find((i) => own[i].order === 0);
    if (conflict !== undefined) {
      const reason = `another support moves ${formatPoint(...own[conflict].at)} too, with another history`;
      throw new ModelError("invalid-model", keyOf(group[0]), reason);
    }
    return {
      group: 0,
      history: createHistory(specOf(group[0]), keyOf(group[0])),
      forces,
      carried: unlessZero(forces),
      offset,
    };
  });
}
