/** The estimated error beside the true one. */
import { type Result, solve } from "../../runtime/index.js";
import { PLANE, type Problem, THICK, THIN } from "./estimate-problems.js";
import { table } from "./measure.js";

/** The problems of each kind of element. The first element gives the solution that stands in for the true one. */
const FAMILIES: readonly (readonly [readonly Problem[], readonly string[]])[] = [
  [THIN, ["bell", "argyris", "hct12", "hct9", "morley", "trplt1", "hhj1", "hhj2", "hhj3"]],
  [THICK, ["tdnns3", "tdnns2", "tdnns1"]],
  [PLANE, ["lagrange3", "lagrange2", "lagrange1", "hermite", "tdnns-plane"]],
];

/** The strain energy or the last eigenvalue, and its estimated error. */
function valueOf(result: Result): { value: number; estimate: number } {
  if (result.analysis === "static") return { value: result.strainEnergy, estimate: result.estimatedError! };
  if (!("modes" in result)) throw new Error(`a ${result.analysis} analysis has no estimate`);
  const { frequency, factor, estimatedError } = result.modes.at(-1)!;
  return { value: frequency === undefined ? factor! : frequency ** 2, estimate: estimatedError! };
}

export async function estimateBenchmark(): Promise<void> {
  const row = table("The estimated error over the true one", ["element", "meshes", "within 3", "least", "most"], 14);
  for (const [problems, elements] of FAMILIES) {
    const ratios = elements.map((): number[] => []);
    for (const { model, meshes, exact, tolerance } of problems) {
      const truth = exact
        ? { value: exact, estimate: 1e-11 }
        : valueOf(await solve({ ...model, element: elements[0], mesh: meshes.at(-1)!, tolerance }));
      for (const [k, element] of elements.entries()) {
        for (const mesh of meshes) {
          const { value, estimate } = valueOf(await solve({ ...model, element, mesh }));
          const error = Math.abs(value - truth.value) / Math.max(value, truth.value);
          if (error > 5 * truth.estimate) ratios[k].push(estimate / error);
        }
      }
    }
    ratios.forEach((own, k) => {
      const within = own.filter((ratio) => ratio >= 1 / 3 && ratio <= 3).length;
      row(elements[k], `${own.length}`, `${within}`, Math.min(...own), Math.max(...own));
    });
  }
}
