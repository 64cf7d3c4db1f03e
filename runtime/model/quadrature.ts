import { lineRule } from "../quadrature.js";

// These rules sample the model's loads and springs. Element matrices come from the kernels.

/** Gauss's five points, at fractions `s` of a line. */
export const LINE_RULE: readonly { readonly s: number; readonly weight: number }[] = lineRule(9).map(
  ({ point: [, s], weight }) => ({ s, weight }),
);

/** Dunavant's (1985) twelve points, exact to degree 6, and the same for every order of the vertices. Weights add to 1. */
export const TRIANGLE_RULE: readonly { readonly L: readonly number[]; readonly weight: number }[] = [
  [0.116786275726379, 0.24928674517091, 0.24928674517091],
  [0.050844906370207, 0.063089014491502, 0.063089014491502],
  [0.082851075618374, 0.053145049844817, 0.310352451033784],
  [0.082851075618374, 0.310352451033784, 0.053145049844817],
].flatMap(([weight, a, b]) => {
  const L = [a, b, 1 - a - b];
  return [0, 1, 2].map((k) => ({ L: [L[k], L[(k + 1) % 3], L[(k + 2) % 3]], weight }));
});
