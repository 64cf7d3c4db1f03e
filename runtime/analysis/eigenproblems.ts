import type { CellDofMap } from "../assembly/dof-map.js";
import type { CellArrays } from "../assembly/integrate.js";
import { combine } from "../solver/block-matrix.js";
import { type Eigenpairs, lowestEigenpairs } from "../solver/eigen/eigenpairs.js";
import { Equations } from "./equations.js";

/** Eigenpairs in ascending order, and a bound on their relative error from round-off. */
export type Spectrum = Pick<Eigenpairs, "values" | "vectors"> & { readonly error: number };

/** An eigenvalue that round-off can have moved by only this part is left as it is. */
const NEGLIGIBLE = 1e-7;

/**
 * The lowest squares of the circular frequencies. A free structure has a singular stiffness, and needs a `shift` of about
 * its lowest value above zero. `explain` may throw a better error if the stiffness is not positive definite.
 */
export function naturalModes(
  equations: Equations<CellDofMap>,
  { stiffness, mass }: Readonly<Record<"stiffness" | "mass", readonly CellArrays[]>>,
  count: number,
  shift: number = 0,
  explain?: () => void,
): Spectrum {
  const M = equations.matrix(mass);
  const unshifted = equations.matrix(stiffness);
  const K = shift === 0 ? unshifted : combine(1, unshifted, shift, M);
  const factorisation = equations.factorise(K, explain);
  const pairs = lowestEigenpairs(K, M, count, { factorisation, progress: equations.progress });
  const spectrum = polish(equations, stiffness, pairs, shift);
  return { ...spectrum, values: spectrum.values.map((value) => value - shift) };
}

/** Finds the lowest factors on the geometric stiffness, times a sign, at which it cancels the elastic one. */
export function bucklingSearch(
  equations: Equations<CellDofMap>,
  elastic: readonly CellArrays[],
  geometric: readonly CellArrays[],
): (sign: number, count: number) => Spectrum {
  const K = equations.matrix(elastic);
  const G = equations.matrix(geometric);
  const factorisation = equations.factorise(K);
  return (sign, count) => {
    const B = combine(-sign, G, 0, G);
    const pairs = lowestEigenpairs(K, B, count, { factorisation, progress: equations.progress });
    return polish(equations, elastic, pairs);
  };
}

/**
 * The eigensolver sees only the rounded global matrix, whose error grows as h^-4. Rayleigh's quotient, from the
 * energies of the single triangles, shows that error and removes most of it. The vectors come with a denominator of 1.
 */
function polish(
  equations: Equations<CellDofMap>,
  stiffness: readonly CellArrays[],
  { values, vectors, residuals, roundOff }: Eigenpairs,
  shift: number = 0,
): Spectrum {
  let moved = 0;
  const pairs = vectors.map((vector, i) => {
    if (roundOff[i] < NEGLIGIBLE) return { vector, value: values[i] };
    const u = equations.constraints.expand(vector);
    const value = stiffness.reduce((sum, term) => sum + equations.product(term, u, u), shift);
    moved = Math.max(moved, Math.abs(values[i] / value - 1));
    return { vector, value };
  });
  pairs.sort((a, b) => a.value - b.value);
  return {
    values: pairs.map(({ value }) => value),
    vectors: pairs.map(({ vector }) => vector),
    error: Math.max(moved, ...residuals),
  };
}
