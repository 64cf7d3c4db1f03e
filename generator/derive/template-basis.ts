/** Separates template functions into reference functions and factors of geometry. */
import { groupBy } from "../algebra/lists.js";
import type { Monomial, Powers } from "../algebra/polynomial.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { TemplateBasis } from "../language/field.js";
import { homogenise } from "../language/reference-cell.js";
import { corners, simplify } from "../language/triangle.js";
import { fromPolynomial } from "../program/expression.js";
import type { ReferenceBasis } from "./basis.js";
import type { Piecewise } from "./span.js";

const isReference = (name: string): boolean => /^(A|B|L\d)$/.test(name);

const powersOf = ({ powers }: Monomial, reference: boolean): Powers =>
  Object.fromEntries(Object.entries(powers).filter(([name]) => isReference(name) === reference));

export function deriveTemplateBasis(basis: TemplateBasis): ReferenceBasis {
  const products = basis.functions.flatMap(({ value, entity }, dof) => {
    const geometryOf = (term: Monomial): Polynomial =>
      Polynomial.monomial(Object.keys(powersOf(term, false)), Object.values(powersOf(term, false)));
    return groupBy(homogenise(basis.cell, value, basis.degree).terms, (term) => geometryOf(term).toString()).map(
      (terms) => {
        const whole = Polynomial.of(terms.map((term) => ({ ...term, powers: powersOf(term, true) })));
        const scale = whole.terms[0].coefficient;
        const shape = whole.scale(scale.pow(-1));
        const pieces: Piecewise = basis.edgeOnly
          ? corners.map((k) => (k === entity.index ? shape : Polynomial.zero))
          : [shape];
        return { dof, pieces, weight: geometryOf(terms[0]).scale(scale) };
      },
    );
  });
  const shared = groupBy(products, ({ pieces }) => pieces.join(";"));
  return {
    functions: shared.map(([{ pieces }]) => pieces),
    map: shared.map((uses, target) => ({
      target,
      fromDofs: groupBy(uses, ({ dof }) => `${dof}`).map((same) => [
        same[0].dof,
        fromPolynomial(simplify(Polynomial.sum(same.map(({ weight }) => weight)))),
      ]),
      fromEarlier: [],
    })),
  };
}
