import { formatLength } from "../../mesh/allowance.js";
import type { Site } from "../site.js";

/** With this error in the energy, moments are about a fifth off. */
export const LARGE_ERROR = 0.04;

export function warnIfFewer({ warnings }: Pick<Site, "warnings">, found: number, wanted: number, what: string): void {
  if (found < wanted) warnings.add(`this mesh has only ${found} of the ${wanted} ${what} asked for; refine it`);
}

/** `error` is the relative one of `what`. */
export function warnIfCoarse(
  { warnings }: Pick<Site, "warnings">,
  error: number | undefined,
  what: string,
  advice: string = "refine it, or give a tolerance, such as 0.005",
): void {
  if (error === undefined || !(error > LARGE_ERROR)) return;
  warnings.add(
    `the mesh is too coarse: the estimated error of ${what} is ${formatLength(100 * error, 2)}%, and that ` +
      `of moments and stresses is greater; ${advice}`,
  );
}
