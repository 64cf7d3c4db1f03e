/**
 * The hybridised Lagrangian of Neunteufel, Pechstein and Schoeberl (2021), about an intermediate configuration. `du`
 * moves the body on from there and has a continuous tangential part; `alpha` is the facets' motion along their normals.
 * The multiplier `P` ties an independent deformation gradient to them, and `Sigma` an independent Cauchy-Green tensor.
 * Variant F has the first pair, C the second, and FC both.
 *
 * The fields `dF` and `dE` are not those tensors, but what each adds to the part that is linear in the fields before it.
 * Newton's method is blind to such a change of unknowns. The solver is not: it scales by the diagonal, where all but the
 * multipliers now have the stiffness of the material in place of round-off.
 */
import { type Fields, type Integrals, type Value, add, area, boundary, determinant } from "bellwright/generator";
import { divide, dot, grad, length, normal, sqrt, subtract, sym, times, transpose } from "bellwright/generator";
import { configuration } from "./configuration.js";
import type { StoredEnergy } from "./materials.js";

/** All from the undeformed body. H is F - F0, and P and S are the first and the second Piola-Kirchhoff stress. */
type State = Readonly<Record<"u" | "H" | "F" | "C" | "J" | "P", Value>> & { readonly S?: Value };

/** `P` is the multiplier: in variants F and FC, the stress without the part that is skew in the intermediate body. */
export function state({ du, dF, P, dE, Sigma }: Fields, u0: Value): State {
  const { F0, C0, J0, covariant } = configuration(u0);
  const step = times(covariant, du);
  const H = dF ? add(grad(step), times(covariant, dF)) : grad(step);
  const F = add(F0, H);
  const C = dE ? add(C0, times(2, add(sym(times(transpose(F0), H)), dE))) : times(transpose(F), F);
  const J = dE ? sqrt(determinant(C)) : determinant(F);
  const S = Sigma && divide(Sigma, J0);
  return { u: add(u0, step), H, F, C, J, S, P: P ? divide(times(F0, P), J0) : times(F, S) };
}

/** The reverse of `state` where `du` is zero: the strains and the stress of a cell that has F, or C and S, or all three. */
export function localFieldsOf({ u0, F, C, S }: Fields): Fields {
  const { F0, C0, J0 } = configuration(u0);
  const dF = F && subtract(sym(times(transpose(F0), F)), C0);
  if (!C) return { dF };
  const E = times(0.5, subtract(C, C0));
  return { dF, dE: dF ? subtract(E, dF) : E, Sigma: times(J0, S) };
}

/** On a facet: its intermediate normal, its displacement from there, and the gap between it and the cell. */
export function facetMotion({ du, alpha }: Fields, u0: Value): Record<"n0" | "moved" | "gap", Value> {
  const { J0, covariant } = configuration(u0);
  const nanson = times(J0, covariant, normal);
  const stretch = sqrt(dot(nanson, nanson));
  const [n0, step] = [divide(nanson, stretch), times(covariant, du)];
  const gap = subtract(divide(alpha, stretch), dot(step, n0));
  return { n0, moved: add(step, times(gap, n0)), gap };
}

/** Without the work of the loads. The penalties c1 and c2 vanish for the exact solution. */
export function lagrangian(storedEnergy: StoredEnergy, fields: Fields, constants: Fields): Integrals {
  const { u0, c1, c2 } = constants;
  const { H, C, J, P, S } = state(fields, u0);
  const { n0, gap } = facetMotion(fields, u0);
  const height = divide(times(2, area), length);
  const terms: Integrals[] = [
    storedEnergy(C, J, constants),
    boundary(times(gap, add(dot(n0, times(P, normal)), divide(times(c1, gap), height)))),
  ];
  if (fields.dF) terms.push(divide(times(-1, dot(fields.P, fields.dF)), configuration(u0).J0));
  if (S) {
    const mismatch = subtract(times(transpose(H), H), times(2, fields.dE)); // F^T F - C
    terms.push(times(0.5, dot(S, mismatch)), times(c2, dot(mismatch, mismatch)));
  }
  return terms;
}
