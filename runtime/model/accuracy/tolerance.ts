/** Refines a mesh until the strain energies and the probes, or the eigenvalues, are within a tolerance. */
import { isFault } from "../../errors.js";
import { formatLength } from "../../mesh/allowance.js";
import type { Bisection } from "../../mesh/bisection.js";
import type { Analysed } from "../analyse.js";
import type { Pass } from "../results/result.js";
import { type Errors, errorsOf, valueOf } from "./changes.js";
import { nextSizes } from "./sizes.js";

/** About the most unknowns of a refined mesh, and the most meshes. */
const MOST_DOFS = 400_000;
const MOST_PASSES = 14;

/** @param analyseNow Analyses the present state of the bisection. */
export async function refineToTolerance(
  first: Analysed,
  bisection: Bisection,
  analyseNow: () => Promise<Analysed>,
  tolerance: number,
): Promise<Analysed> {
  const passes: Pass[] = [];
  let [current, errors] = [first, errorsOf(first)];
  let obstacle: string | undefined;
  for (let isFull = false; ;) {
    const { triangles, dofs } = current.result;
    const probeError = Math.max(0, ...errors.probes);
    passes.push({
      triangles,
      dofs,
      value: valueOf(current.found[0]?.result),
      estimatedError: Math.min(1, errors.energy),
      ...(errors.probes.length > 0 && probeError < Infinity && { probeError }),
    });
    if (Math.max(errors.energy, probeError) <= tolerance) break;
    const roundOff = Math.max(0, ...current.found.map((each) => each.roundOff));
    const most = (MOST_DOFS * triangles) / dofs;
    if (roundOff > tolerance / 4) obstacle = "round-off would spoil a finer mesh";
    else if (errors.energy <= tolerance && stalls(passes)) obstacle = "the values at a probe do not settle";
    else if (passes.length === MOST_PASSES) obstacle = `${MOST_PASSES} meshes were not enough`;
    else if (!isFull) isFull = !bisection.refine(nextSizes(current, errors, tolerance), most);
    if (!obstacle && bisection.count === triangles) {
      obstacle = isFull
        ? `a finer mesh would pass the limit of about ${MOST_DOFS} dofs`
        : "round-off forbids smaller triangles where the error lies";
    }
    if (obstacle) break;
    try {
      const next = await analyseNow();
      [current, errors] = [next, errorsOf(next, { analysed: current, errors })];
    } catch (error) {
      if (!isFault(error, "numerical", "too-large", "invalid-mesh")) throw error;
      obstacle = `on the next mesh, ${error.reason}`;
      break;
    }
  }
  // The estimate knows the model only as the mesh has it.
  const misfit = [...current.structure.warnings].find((warning) => /varies too fast|its border cuts/.test(warning));
  if (misfit) obstacle ??= `the mesh does not follow ${misfit.split(/[ :]/)[0]}, whose error is not counted`;
  report(current, errors, tolerance, obstacle);
  const convergence = { tolerance, reached: obstacle === undefined, passes };
  Object.assign(current.result, { estimatedError: passes.at(-1)!.estimatedError, convergence });
  return current;
}

/** Whether the probes' error has failed to halve over the last three refinements. */
function stalls(passes: readonly Pass[]): boolean {
  const [first, ...later] = passes.slice(-4).map(({ probeError }) => probeError ?? Infinity);
  return later.length === 3 && later.at(-1)! > first / 2;
}

function report({ structure, result, survey }: Analysed, errors: Errors, tolerance: number, obstacle?: string): void {
  const { warnings } = structure;
  if (survey.zones.some(({ strength }) => strength === 0)) {
    warnings.add(
      "tolerance: the energy is infinite at some singular points, such as a force at a point, so the tolerance holds only " +
        "for the stresses away from them",
    );
  }
  if (obstacle === undefined) return;
  const shown = (error: number): string => (error < Infinity ? formatLength(error, 2) : "unknown");
  const worst = errors.probes.indexOf(Math.max(...errors.probes));
  const probes = worst < 0 ? "" : `, and ${shown(errors.probes[worst])} at probes[${worst}]`;
  const what = result.analysis === "static" ? "the strain energy" : "the worst eigenvalue";
  warnings.add(
    `tolerance: ${tolerance} is not reached, as ${obstacle}. The estimated error is ${shown(errors.energy)} in ` +
      `${what}${probes}`,
  );
}
