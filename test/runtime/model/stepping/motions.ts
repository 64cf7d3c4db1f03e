import type { TransientResult } from "../../../../runtime/index.js";
import { D, PI, density, h, strip } from "./models.js";

export const m = density * h;
/** The strip's first circular frequency, and its deflection under a unit sine load. */
export const [omega, unit] = [PI ** 2 * Math.sqrt(D / m), 1 / (D * PI ** 4)];
export const period = (2 * PI) / omega;
export const bent = (more: object) => strip({ inPlane: undefined, ...more }, 8);
export const SINE = "sin(pi * x)";

/** The greatest difference of a probe's field from a function of time, as a part of that function's peak. */
export function gap(steps: TransientResult["steps"], exact: (t: number) => number, field = "w") {
  const peak = Math.max(...steps.map(({ time }) => Math.abs(exact(time))));
  return Math.max(...steps.map(({ time, probes }) => Math.abs(probes[0][field] - exact(time)))) / peak;
}
export const imbalance = (steps: TransientResult["steps"]) => {
  const totals = steps.map((s) => s.strainEnergy + s.kineticEnergy + s.dissipated - s.work);
  return (Math.max(...totals) - Math.min(...totals)) / Math.max(...steps.map((s) => s.strainEnergy));
};
