import { dot } from "../../analysis/vectors.js";
import type { LocalArrays } from "../../assembly/integrate.js";
import type { System } from "../system.js";
import { byAxis } from "./reactions.js";
import type { ModeResult } from "./result.js";

interface Participation {
  /** The whole mass. */
  readonly total: number;
  /** The effective masses of a mode on the free unknowns, scaled to a modal mass of 1. */
  of(mode: Float64Array): Pick<ModeResult, "effectiveMass" | "effectiveMassX" | "effectiveMassY">;
}

/** The translations move the supported dofs too, since the mass beside a support is shaken with the rest. */
export function participationOf(system: System, mass: readonly LocalArrays[]): Participation {
  const { structure, dofs, condensation, constraints } = system;
  const translations = structure.translations(dofs, condensation.recover);
  const momenta = translations.map((along) => system.apply(mass, along));
  const forces = momenta.map((momentum) => constraints.reduce(momentum));
  // A plane model has no translation along z.
  const axis = structure.bending ? 0 : 1;
  return {
    total: dot(translations[axis], momenta[axis]),
    of: (mode) =>
      byAxis(
        "effectiveMass",
        forces.map((force) => dot(force, mode) ** 2),
      ),
  };
}
