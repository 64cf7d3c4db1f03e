/** The estimated error of shells in space beside the true one. */
import { solve } from "../../runtime/index.js";
import type { SpatialModel } from "../../runtime/model/spatial/schema.js";
import { MODAL_SHELLS, STATIC_SHELLS } from "./estimate-shell-problems.js";
import { table } from "./measure.js";

/** The meshes for each degree. */
const MESHES = { 2: [1, 2, 4, 8, 16], 3: [1, 2, 4, 8] };
/** A mesh counts if its error is so many times that which is estimated for the finest, and not round-off. */
const [CLEARLY, LEAST] = [3, 1e-8];

/** The strain energy or the last eigenvalue, and its estimated error. */
async function valueOf(model: SpatialModel, element: string): Promise<{ value: number; estimate: number }> {
  const result = await solve({ ...model, element });
  if (result.analysis === "static") return { value: result.strainEnergy, estimate: result.estimatedError! };
  if (!("modes" in result)) throw new Error(`a ${result.analysis} analysis has no estimate`);
  const { frequency, factor, estimatedError } = result.modes.at(-1)!;
  return { value: frequency === undefined ? factor! : frequency ** 2, estimate: estimatedError! };
}

export async function shellEstimateBenchmark(): Promise<void> {
  for (const [kind, problems] of Object.entries({ statics: STATIC_SHELLS, modes: MODAL_SHELLS })) {
    const headings = ["element", "meshes", "0.5 to 5", "least", "median", "most", "unwarned"];
    const row = table(`The estimated error over the true one: ${kind}`, headings, 14);
    for (const family of ["hhj-shell", "tdnns-shell"]) {
      const truths = [];
      for (const { model, finest } of problems) truths.push(await valueOf(model(finest), `${family}3`));
      for (const [degree, meshes] of Object.entries(MESHES)) {
        const ratios: number[] = [];
        /** The greatest true error that gives no warning. */
        let unwarned = 0;
        for (const [k, truth] of truths.entries()) {
          for (const n of meshes) {
            const { value, estimate } = await valueOf(problems[k].model(n), family + degree);
            const error = Math.abs(value - truth.value) / Math.max(value, truth.value);
            if (error > Math.max(LEAST, CLEARLY * truth.estimate)) ratios.push(estimate / error);
            if (estimate <= 0.04) unwarned = Math.max(unwarned, error);
          }
        }
        ratios.sort((a, b) => a - b);
        const within = ratios.filter((ratio) => ratio >= 0.5 && ratio <= 5).length;
        row(
          family + degree,
          `${ratios.length}`,
          `${within}`,
          ratios[0],
          ratios[ratios.length >> 1],
          ratios.at(-1)!,
          unwarned,
        );
      }
    }
  }
}
