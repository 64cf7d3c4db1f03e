/** Derivatives in the dofs. They are taken at a point, in the few slots of the solution, and come out as ordinary forms. */
import { stateName, stateSlotsIn } from "../language/symbols.js";
import type { Slot, Terms } from "../language/value.js";
import { gradientOf, hessianOf } from "../program/derivatives.js";
import type { Expression } from "../program/expression.js";
import { isZero, sum } from "../program/expression.js";
import type { Integrand } from "./integrand.js";
import { isSymmetric } from "./integrand.js";

const nonzero = (terms: Terms): Terms => terms.filter(({ coefficient }) => !isZero(coefficient));

export const vectorTerms = (slots: readonly Slot[], entries: readonly Expression[]): Terms =>
  nonzero(slots.map((test, i) => ({ test, coefficient: entries[i] })));

export const matrixTerms = (slots: readonly Slot[], rows: readonly Expression[][]): Terms =>
  nonzero(slots.flatMap((test, i) => slots.map((trial, j) => ({ test, trial, coefficient: rows[i][j] }))));

/** The same domains, rules and inputs, with other terms. */
export function withTerms(integrand: Integrand, kind: "vector" | "matrix", terms: readonly Terms[]): Integrand {
  const { form, integrals, polynomial, traits } = integrand;
  const isLinear = terms.every((each) => stateSlotsIn(each.map(({ coefficient }) => coefficient)).length === 0);
  return {
    ...integrand,
    form: { ...form, kind },
    integrals: integrals.map((integral, k) => ({ ...integral, terms: terms[k] })),
    symmetric: kind === "matrix" && terms.every(isSymmetric),
    quadrature: !(isLinear && polynomial && form.quadrature === undefined && !traits.sides),
  };
}

/** An energy's gradient and Hessian. */
export function energyDerivatives(energy: Integrand): [Integrand, Integrand] {
  const parts = energy.integrals.map(({ terms }) => {
    const density = sum(terms.map(({ coefficient }) => coefficient));
    const slots = stateSlotsIn([density]);
    const gradient = gradientOf(density, slots.map(stateName));
    return [vectorTerms(slots, gradient), matrixTerms(slots, hessianOf(gradient, slots.map(stateName)))];
  });
  const [gradients, hessians] = [0, 1].map((k) => parts.map((part) => part[k]));
  return [withTerms(energy, "vector", gradients), withTerms(energy, "matrix", hessians)];
}

/** A residual's derivative. */
export function tangentOf(residual: Integrand): Integrand {
  const terms = residual.integrals.map((integral) =>
    integral.terms.flatMap(({ test, coefficient }) => {
      const trials = stateSlotsIn([coefficient]);
      const slopes = gradientOf(coefficient, trials.map(stateName));
      return nonzero(trials.map((trial, k) => ({ test, trial, coefficient: slopes[k] })));
    }),
  );
  return withTerms(residual, "matrix", terms);
}
