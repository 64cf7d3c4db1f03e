import { findContact } from "../analysis/contact.js";
import { outOfRange } from "../analysis/equations.js";
import { findEquilibrium } from "../analysis/equilibrium.js";
import { addTimes } from "../analysis/vectors.js";
import type { LocalArrays } from "../assembly/integrate.js";
import { ModelError } from "../errors.js";
import { type Point, formatPlace } from "../mesh/mesh-data.js";
import { quote } from "../nearest.js";
import type { Factorisation } from "../solver/factorise.js";
import { refuseBuckled } from "./results/modes.js";
import { createSolution } from "./results/solution.js";
import { pointIn } from "./site.js";
import type { Springs } from "./structure/structure.js";
import { holdsOf } from "./supports/point-terms.js";
import type { Contact } from "./supports/seats.js";
import type { CaseLoads, System } from "./system.js";

/** A load case, solved. */
export interface Equilibrium extends CaseLoads {
  readonly u: Float64Array;
  /** A bound on its relative error from round-off. */
  readonly error: number;
  /** The stiffness, with the springs that touch. */
  readonly terms: readonly LocalArrays[];
  readonly springs: ReadonlyMap<number, Springs>;
  readonly factorisation: Factorisation;
  /** The forces on the assembled dofs that the loads and settled springs give, and those that prescribed values do. */
  readonly forces: Float64Array;
  readonly lift: Float64Array;
  /** The work of the springs' forces in the motion of their far ends. */
  readonly settlingWork: number;
  /** Where the plate leaves a rigid line that cannot pull. */
  readonly liftOffs: readonly Point[];
  /** False if the supports that cannot pull had to. */
  readonly lifts: boolean;
}

/** A function that solves a load case. Cases share one factorisation for as long as every support touches. */
export function createStatics(system: System): (index: number) => Equilibrium {
  const { structure, restraints, condensation } = system;
  const { seats, mechanism, looseMotions } = restraints;
  if (mechanism) throw mechanism.error;
  const factorise = (terms: readonly LocalArrays[]): Factorisation =>
    system.factorise(system.matrix(terms), () => refuseBuckled(system));
  const all = [...system.elastic, ...system.geometric];
  const shared = factorise(all);
  const lifting = [...seats.values()].filter(({ lifts }) => lifts);
  const contacts = lifting.flatMap((seat) => seat.contacts);
  const motions = holdsOf(structure, contacts).map(looseMotions);
  const [stiffness, hardness] = [contacts.map(({ size }) => size), contacts.map((each) => each.hardness)];

  return (index) => {
    const loading = system.loadsOf(index);
    const { loads, folded, offset, bases } = loading;
    let state!: Equilibrium;

    function compression(touching: Float64Array): Float64Array {
      let first = 0;
      const marks = new Map(lifting.map((seat) => [seat, touching.subarray(first, (first += seat.contacts.length))]));
      const springs = system.springsOn(bases, marks);
      const isWhole = touching.every((part) => part === 1);
      const terms = isWhole ? all : [...system.stiffnessWith(springs), ...system.geometric];
      const factorisation = isWhole ? shared : factorise(terms);
      const [forces, lift] = [system.withSettled(folded, springs), system.lift(terms, offset)];
      const rightHandSide = system.rightHandSide(forces, lift);
      if (!rightHandSide.every(Number.isFinite)) throw outOfRange();
      const { u, error } = findEquilibrium(system, terms, factorisation, rightHandSide);
      condensation.recover(addTimes(u, 1, offset), loads);

      const { evaluate } = createSolution(system, structure.unloaded, u);
      const values = new Float64Array(structure.fields.length);
      let settlingWork = 0;
      const depths = [...seats].flatMap(([support, seat]) => {
        const [base, mark] = [bases.get(support)!, marks.get(seat)];
        const own = seat.contacts.map(({ triangle, L, size, beyond }, i) => {
          evaluate(triangle, L, values);
          const w = beyond ? values[0] + beyond[0] * values[1] + beyond[1] * values[2] : values[0];
          if (!mark || mark[i]) settlingWork += size * base[i] * (base[i] - w);
          return w - base[i];
        });
        return seat.lifts ? own : [];
      });
      const liftOffs = lifting.flatMap((seat) => seat.liftOffs(marks.get(seat)!));
      state = {
        ...loading,
        liftOffs,
        u,
        error,
        terms,
        springs,
        factorisation,
        forces,
        lift,
        settlingWork,
        lifts: true,
      };
      return Float64Array.from(depths);
    }

    const outcome = findContact({ stiffness, hardness, motions, compression });
    if (outcome === "found") return state;
    const { model, cases, warnings } = structure;
    const { name, factors } = cases[index];
    const own = model.cases ? `cases[${index}]` : "loads";
    const where = factors ? `combinations[${index - (model.cases?.length ?? 1)}]` : own;
    if (outcome === "rocks") {
      warnings.add(
        `${where}: the plate is balanced on supports that cannot pull, and could rock; its forces hold, but its ` +
          "deflection has an arbitrary tilt",
      );
      return state;
    }
    if (outcome === "unsettled") {
      const reason = "the supports that cannot pull find no state of rest; the plate may be about to tip over";
      throw new ModelError("numerical", where, reason);
    }
    const cause = tipping(system, contacts, compression(new Float64Array(contacts.length).fill(1)), motions[0].length);
    if (!cases.some((other) => other.factors && Object.hasOwn(other.factors, name)))
      throw new ModelError("mechanism", where, cause);
    warnings.add(
      `${where}: under ${quote(name)} alone ${cause}. That case is solved as if the supports could pull; ` +
        "its combinations are not",
    );
    return { ...state, lifts: false };
  };
}

/** Why springs that only push cannot carry what they do when they also pull. */
function tipping({ structure }: System, contacts: readonly Contact[], depth: Float64Array, free: number): string {
  let [total, gross, x, y] = [0, 0, 0, 0];
  contacts.forEach(({ triangle, L, size }, i) => {
    const [force, at] = [size * depth[i], pointIn(structure.mesh, triangle, L)];
    [total, gross, x, y] = [total + force, gross + Math.abs(force), x + force * at[0], y + force * at[1]];
  });
  const tips = "the plate would tip over, as its supports cannot pull";
  if (free !== structure.rigidMotions.count) return tips;
  if (total < 1e-7 * gross) return "the plate would lift off: nothing presses it onto its supports, which cannot pull";
  const at = formatPlace([x / total, y / total]);
  return `${tips}: the resultant of the loads acts at ${at}, which is outside them, or too near their edge for this mesh`;
}
