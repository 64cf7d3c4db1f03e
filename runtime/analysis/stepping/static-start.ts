import { ModelError, isFault } from "../../errors.js";
import { factorGoal } from "./goals.js";
import type { Mechanics } from "./mechanics.js";
import { Equilibria, type NewtonSettings } from "./path-points.js";
import { followPath } from "./path.js";
import type { Amplitudes } from "./terms.js";

/**
 * The unknowns in equilibrium under all actions at the time 0, or under those that move supports: a support that jumped
 * would put an energy into the cells beside it that grows as they shrink. It yields 0 between its steps.
 */
export function* staticStart(
  mechanics: Mechanics,
  amplitudes: Amplitudes,
  settings: NewtonSettings,
  acting: "all" | "supports",
): Generator<number, Float64Array> {
  const { actions, terms } = mechanics.parts;
  let unknowns: Float64Array = new Float64Array(mechanics.constraints.size);
  const own = amplitudes.map((each, k) =>
    acting === "all" || actions[k].offset || (terms.length === 0 && actions[k].stiffness?.length) ? each : 0,
  );
  if (!own.some((each, k) => each !== 0 && (acting === "all" || actions[k].offset))) return unknowns;
  try {
    const path = new Equilibria(mechanics, own, settings);
    for (const step of followPath(path, factorGoal(1), { steps: 1, arcLength: false, branch: true })) {
      if (step) ({ unknowns } = step.point);
      yield 0;
    }
  } catch (error) {
    if (!isFault(error, "numerical")) throw error;
    throw new ModelError("numerical", "analysis", `on the way to the state at the time 0, ${error.reason}`);
  }
  return unknowns;
}
