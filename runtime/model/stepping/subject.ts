/** What an analysis in steps is run on, and how its states are read. */
import type { Parts, State } from "../../analysis/stepping/mechanics.js";
import type { Amplitudes } from "../../analysis/stepping/terms.js";
import { sumVectors } from "../../assembly/assemble.js";
import type { CellArrays } from "../../assembly/integrate.js";
import type { Element } from "../../element.js";
import { refuseBuckled } from "../results/modes.js";
import { type Straining, strainingOf } from "../results/plies.js";
import type { Extremes, FieldInfo, Solution } from "../results/result.js";
import { BEYOND_LINEAR } from "../results/scales.js";
import { createSolution } from "../results/solution.js";
import type { Place, Site } from "../site.js";
import type { FieldRule } from "../structure/structure.js";
import { atPlace, pointForces } from "../supports/point-terms.js";
import type { System } from "../system.js";
import { type History, STEADY } from "./history.js";
import { type Balanced, type Frame, Share, type Totals } from "./share.js";

export interface Subject {
  /** That of the model's own element, supports and loads. */
  readonly system: System;
  readonly parts: Parts;
  /** One for each action. */
  readonly histories: readonly History[];
  readonly fields: readonly FieldInfo[];
  mass(): readonly CellArrays[];
  /** A vector on the system's dofs, as one on those of the parts. */
  widen(vector: Float64Array): Float64Array;
  /** The weights on all dofs that give each component of the displacement at a place. */
  components(place: Place): Float64Array[];
  evaluator(u: Float64Array, amplitudes: Amplitudes): Solution["evaluate"];
  /** For a theory that takes laminates. */
  straining?(amplitudes: Amplitudes): Straining;
  /** Its `strainEnergy` is what the parts' own leaves out. */
  totals(state: Balanced & Pick<State, "applied">): Totals;
  /** The work of springs' forces in the motion of their far ends. */
  settling(frame: Frame): number;
  /** Warns if the theory does not hold in a state. */
  judge(evaluate: Solution["evaluate"], extremes: Extremes): void;
}

/** A theory of large deformations, for a system and its element's companion. What it gives takes an imperfection. */
export type LargeTheory = (
  system: System,
  element: Element,
  site: Site,
) => Promise<(imperfection?: Float64Array) => Subject>;

export function componentsAt(system: System, place: Place): Float64Array[] {
  const { structure, dofs } = system;
  return structure.continuous
    .filter(({ derivative }) => derivative === "")
    .map((trace) => sumVectors(dofs, [pointForces(structure, atPlace(place, trace, 1), "analysis.until.at")]));
}

/** Gives ux and uy of a plane element at a point, and then their gradient, row by row. */
export function displacementsOf(system: System, u: Float64Array): Solution["evaluate"] {
  const { quantities } = system.dofs.metadata;
  const places = ["ux", "uy", "ux_x", "ux_y", "uy_x", "uy_y"].map((name) =>
    quantities.findIndex((each) => each.name === name),
  );
  const pick: FieldRule = (_, __, values, out) => {
    for (let i = 0; i < places.length; i++) out[i] = values[places[i]];
  };
  return createSolution(system, pick, u).evaluate;
}

/** Any element, with its linear theory. */
export function linearSubject(system: System): Subject {
  const { structure, constraints, condensation, elastic, geometric, dofs } = system;
  if (!system.restraints.mechanism) refuseBuckled(system);
  const share = new Share(system);
  const prestress = {
    history: STEADY,
    forces: new Float64Array(dofs.size),
    stiffness: geometric.map(condensation.matrices),
  };
  const actions = [...share.drives, ...(geometric.length > 0 ? [prestress] : [])];
  if (geometric.length > 0) structure.notes.add("the in-plane forces are steady, and stiffen or soften the plate");
  return {
    system,
    parts: { constraints, stiffness: elastic.map(condensation.matrices), terms: [], actions },
    histories: actions.map(({ history }) => history),
    fields: structure.fields,
    mass: () => system.inertia().mass.map(condensation.matrices),
    widen: (vector) => vector,
    components: (place) => componentsAt(system, place),
    evaluator: (u, amplitudes) => share.fields(u, amplitudes),
    straining: (amplitudes) => strainingOf(share.heated(amplitudes), 0, structure.prestress),
    totals: (state) => share.totals(state),
    settling: ({ u, amplitudes }) => share.settling(u, amplitudes),
    judge(_, { w }) {
      if (structure.thickness && w.max.value - w.min.value > structure.thickness && !system.restraints.mechanism)
        structure.notes.add(`${BEYOND_LINEAR}; check the units, or give the analysis nonlinear: true`);
    },
  };
}
