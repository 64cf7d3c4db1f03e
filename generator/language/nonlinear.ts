/** Forms that are any function of the solution u: energies, residuals, and values at a point. */
import { DeclarationError } from "./error.js";
import type { Coefficients, EnergyOptions, Fields, FormOptions, Integrals, Law, NonlinearForm } from "./form.js";
import type { AssumedLaw, AssumedOptions, AssumedStrainForm, PointwiseForm } from "./form.js";
import { checkArguments, OPTIONS } from "./form.js";
import type { Operand, Value } from "./value.js";
import { tensor } from "./value.js";

type Values<C> = Record<keyof C, Value>;

/**
 * An energy called `stored` gives the kernels `stored`, `storedGradient` and `storedHessian`, whose `c` has the
 * coefficients and then the dofs. As a strain and a density, it also gives kernels that keep the two apart.
 */
export function energy<C extends Coefficients>(
  coefficients: C,
  stored: ((u: Fields, c: Values<C>) => Integrals) | Law<C>,
  options: EnergyOptions = {},
): NonlinearForm {
  const law = typeof stored === "object" ? (stored as Law) : undefined;
  if (
    law &&
    (Object.keys(law).sort().join() !== "density,strain" || Object.values(law).some((f) => typeof f !== "function"))
  )
    throw new DeclarationError(
      "energy() takes one function, or two as { strain: (u, c) => ..., density: (e, c) => ... }",
    );
  if (typeof stored === "function" && stored.length > 2)
    throw new DeclarationError("an energy has no test function: its function is (u, c) => ..., or use residual()");
  checkArguments(coefficients, law?.density ?? stored, options, [...OPTIONS, "objective"]);
  const integrals: NonlinearForm["integrals"] = (u, _, c) =>
    typeof stored === "function" ? stored(u, c as Values<C>) : tensor(law!.density(tensor(law!.strain(u, c)), c));
  return { ...options, kind: "energy", coefficients, integrals, law };
}

/**
 * An energy whose strain is projected within each triangle, against locking or to give a kink a curvature. It gives the
 * kernels of an `energy` with a strain and a density, and `LinearStrain` too. A `sampled` coefficient lies at the points
 * of the cell, or at those of its edges if that is where it is used.
 */
export function assumedEnergy<C extends Coefficients>(
  coefficients: C,
  law: AssumedLaw<C>,
  options: AssumedOptions = {},
): AssumedStrainForm {
  if (
    Object.keys(law ?? {})
      .sort()
      .join() !== "assumedStrain,density" ||
    typeof law.assumedStrain !== "function"
  )
    throw new DeclarationError(
      "assumedEnergy() takes two functions, as { assumedStrain: (u, c) => [...], density: (e, c) => ... }",
    );
  checkArguments(coefficients, law.density, options, ["summary", "quadrature", "sampleInputs"]);
  return { ...options, kind: "assumed strain", coefficients, ...(law as AssumedLaw) };
}

/** Integrals that are linear in v and any function of u. One called `flow` gives the kernels `flow` and `flowTangent`. */
export function residual<C extends Coefficients>(
  coefficients: C,
  integrals: (u: Fields, v: Fields, c: Values<C>) => Integrals,
  options: Omit<FormOptions, "rigidModes"> = {},
): NonlinearForm {
  checkArguments(coefficients, integrals, options, ["summary", "quadrature", "sampleInputs", "compact"]);
  return { ...options, kind: "residual", coefficients, integrals: (u, v, c) => integrals(u, v, c as Values<C>) };
}

/**
 * Named values at a point, such as stress resultants. A vector or a matrix gives one for each entry: `M` gives `Mxx`,
 * `Mxy` and so on. `c` has the point `L` and the `dofs`, as far as the values depend on them, and then the coefficients.
 */
export function pointwise<C extends Coefficients>(
  coefficients: C,
  values: (u: Fields, c: Values<C>) => Readonly<Record<string, Operand>>,
  options: Pick<FormOptions, "summary" | "sampleInputs"> = {},
): PointwiseForm {
  checkArguments(coefficients, values, options, ["summary", "sampleInputs"]);
  return { ...options, kind: "pointwise", coefficients, values: (u, c) => values(u, c as Values<C>) };
}
