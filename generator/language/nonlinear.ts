/** Forms that are any function of the solution u: energies, residuals, and values at a point. */
import { DeclarationError } from "./error.js";
import type { Coefficients, EnergyOptions, Fields, FormOptions, Integrals, Law, NonlinearForm } from "./form.js";
import type { PointwiseForm } from "./form.js";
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

/** Integrals that are linear in v and any function of u. One called `flow` gives the kernels `flow` and `flowTangent`. */
export function residual<C extends Coefficients>(
  coefficients: C,
  integrals: (u: Fields, v: Fields, c: Values<C>) => Integrals,
  options: Omit<FormOptions, "rigidModes"> = {},
): NonlinearForm {
  checkArguments(coefficients, integrals, options, ["summary", "quadrature", "sampleInputs"]);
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
